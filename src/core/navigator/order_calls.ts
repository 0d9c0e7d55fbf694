import { _Agent } from '../agents/agent';
import { _AgentCalls } from './agent_calls';

/** The calls that give orders. */
export class _OrderCalls extends _AgentCalls {
  /** Takes three floats for each id. */
  order_points(party: int, ids: PackedInt32Array, points: PackedFloat32Array): void {
    for (const index of range(ids.size())) {
      const agent: int = this.agents.find(party, ids[index]);
      if (agent === _Agent.NONE) continue;
      this.routes.send(agent, points[index * 3], points[index * 3 + 1], points[index * 3 + 2], 0);
      this.orders.kinds[agent >> _Agent.SIZE_SHIFT] = 1;
      this.agents.wake(agent);
    }
  }
}
