import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Footing } from '../ground/footing';
import { _RouteParts } from './route_parts';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** Turns the point that an agent wishes to go to into a goal that it can reach. Safe in a lane. */
export class _Destination extends RefCounted {
  _parts: _RouteParts;
  _footing: _Footing;

  constructor(parts: _RouteParts, footing: _Footing) {
    super();
    this._parts = parts;
    this._footing = footing;
  }

  /** Keeps all arithmetic finite. */
  static limit(value: float): float {
    return is_nan(value) ? 0.0 : clampf(value, -_AgentPool.FARTHEST, _AgentPool.FARTHEST);
  }

  /** Returns false if the goal is only the nearest point. */
  choose(agent: int, given_x: float, given_y: float, given_z: float): boolean {
    const parts: _RouteParts = this._parts;
    const footing: _Footing = this._footing;
    const x: float = _Destination.limit(given_x);
    const y: float = _Destination.limit(given_y);
    const z: float = _Destination.limit(given_z);
    const at: int = _Travellers.words_of(agent);
    parts.travellers.words[at + _Traveller.WISH_X] = x;
    parts.travellers.words[at + _Traveller.WISH_Y] = y;
    parts.travellers.words[at + _Traveller.WISH_Z] = z;
    if (parts.junctions.count === 0) {
      this._put(agent, -1, x, y, z, true);
      return true;
    }
    const cell: int = parts.agents.tags[agent + _Agent.CELL];
    footing.locate(x, y, z, -1);
    const is_apart: boolean = cell >= 0 && parts.ground.islands[footing.cell] !== parts.ground.islands[cell];
    if (is_apart) footing.locate(x, y, z, parts.ground.islands[cell]);
    const margin: float = _Destination.MARGIN + parts.agents.words[agent + _Agent.RADIUS];
    const is_near: boolean = (footing.x - x) * (footing.x - x) + (footing.z - z) * (footing.z - z) <= margin * margin;
    this._put(agent, footing.cell, footing.x, footing.y, footing.z, is_near && !is_apart);
    return is_near && !is_apart;
  }

  /** For when the ground has changed, or the agent is on another island. */
  choose_again(agent: int): boolean {
    const words: PackedFloat64Array = this._parts.agents.words;
    const wishes: PackedFloat32Array = this._parts.travellers.words;
    const at: int = _Travellers.words_of(agent);
    // A goal that is the wish itself has more digits.
    const is_exact: boolean =
      absf(words[agent + _Agent.GOAL_X] - wishes[at + _Traveller.WISH_X]) < 0.001 &&
      absf(words[agent + _Agent.GOAL_Z] - wishes[at + _Traveller.WISH_Z]) < 0.001;
    const x: float = is_exact ? words[agent + _Agent.GOAL_X] : wishes[at + _Traveller.WISH_X];
    const z: float = is_exact ? words[agent + _Agent.GOAL_Z] : wishes[at + _Traveller.WISH_Z];
    return this.choose(agent, x, wishes[at + _Traveller.WISH_Y], z);
  }

  /** As `choose`, for an agent that has a goal already. It is quick if that moves by a little. */
  shift(agent: int, x: float, y: float, z: float): void {
    const parts: _RouteParts = this._parts;
    const words: PackedFloat64Array = parts.agents.words;
    const wishes: PackedFloat32Array = parts.travellers.words;
    const at: int = _Travellers.words_of(agent);
    const cell: int = parts.travellers.read(agent, _Traveller.GOAL_CELL);
    if (cell >= 0 && absf(y - wishes[at + _Traveller.WISH_Y]) < _Destination.SAME_LEVEL) {
      const wish_x: float = wishes[at + _Traveller.WISH_X];
      const wish_z: float = wishes[at + _Traveller.WISH_Z];
      if (parts.travellers.read(agent, _Traveller.IS_CUT_OFF) === 1) {
        // The nearest point to one far away is slow to find, and matters little.
        const gap: float = absf(words[agent + _Agent.GOAL_X] - wish_x) + absf(words[agent + _Agent.GOAL_Z] - wish_z);
        if (absf(x - wish_x) + absf(z - wish_z) < _Destination.SHARE_OF_GAP * gap) return;
      } else if (parts.ground.holds(cell, x, z, 0.0)) {
        words[agent + _Agent.GOAL_X] = x;
        words[agent + _Agent.GOAL_Z] = z;
        wishes[at + _Traveller.WISH_X] = x;
        wishes[at + _Traveller.WISH_Z] = z;
        return;
      }
    }
    this.choose(agent, x, y, z);
  }

  _put(agent: int, cell: int, x: float, y: float, z: float, is_reached: boolean): void {
    const words: PackedFloat64Array = this._parts.agents.words;
    words[agent + _Agent.GOAL_X] = x;
    words[agent + _Agent.GOAL_Y] = y;
    words[agent + _Agent.GOAL_Z] = z;
    this._parts.travellers.write(agent, _Traveller.GOAL_CELL, cell);
    this._parts.travellers.write(agent, _Traveller.IS_CUT_OFF, is_reached ? 0 : 1);
  }
}

export namespace _Destination {
  /** A mesh keeps clear of walls. A point this near to it, in metres besides the agent's radius, counts as reached. */
  export const MARGIN: float = 0.5;
  export const SAME_LEVEL: float = 1.0;
  export const SHARE_OF_GAP: float = 0.1;
}
