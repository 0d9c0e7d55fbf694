import { _Agents } from '../agents/agents';
import { _Ground } from '../ground/ground';
import { _Routes } from '../route/routes';

/** What each agent was told to do. */
export class _Orders extends RefCounted {
  agents: _Agents;
  routes: _Routes;
  kinds: PackedByteArray = PackedByteArray();

  constructor(all_agents: _Agents, _ground: _Ground, all_routes: _Routes) {
    super();
    this.agents = all_agents;
    this.routes = all_routes;
  }

  fit(count: int): void {
    this.kinds.resize(count);
  }

  prepare(_seconds: float): void {}
  answer(_agent: int, _asks: int): void {}
  follow_ground(): void {}
  drop(_agent: int): void {}
  note_placed(_agent: int): void {}
}
