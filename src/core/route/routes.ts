import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Ground } from '../ground/ground';

/** How agents get to their goals. */
export class _Routes extends RefCounted {
  agents: _Agents;
  ground: _Ground;

  constructor(all_agents: _Agents, the_ground: _Ground) {
    super();
    this.agents = all_agents;
    this.ground = the_ground;
  }

  fit(_count: int): void {}
  prepare(_seconds: float): void {}
  answer(_agent: int, _asks: int): void {}
  follow_ground(): void {}
  drop(_agent: int): void {}
  move_shared(_route: int, _x: float, _y: float, _z: float): void {}

  share(_x: float, _y: float, _z: float, _spread: float): int {
    return 0;
  }

  send(agent: int, x: float, y: float, z: float, _route: int): boolean {
    this.agents.words[agent + _Agent.GOAL_X] = x;
    this.agents.words[agent + _Agent.GOAL_Y] = y;
    this.agents.words[agent + _Agent.GOAL_Z] = z;
    return true;
  }
}
