import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Routes } from './routes';

/** Tells an agent which way its goal is. */
export class _Guide extends RefCounted {
  way_x: float = 0.0;
  way_z: float = 0.0;
  distance: float = 0.0;
  is_in_sight: boolean = true;
  _routes: _Routes;

  constructor(routes: _Routes, _footing: _Footing) {
    super();
    this._routes = routes;
  }

  aim(agent: int, x: float, y: float, z: float): void {
    this._routes.send(agent, x, y, z, 0);
  }

  find_way(agent: int): boolean {
    const words: PackedFloat64Array = this._routes.agents.words;
    const x: float = words[agent + _Agent.GOAL_X] - words[agent + _Agent.X];
    const z: float = words[agent + _Agent.GOAL_Z] - words[agent + _Agent.Z];
    this.distance = sqrt(x * x + z * z);
    this.way_x = x / maxf(this.distance, 1e-9);
    this.way_z = z / maxf(this.distance, 1e-9);
    return true;
  }
}
