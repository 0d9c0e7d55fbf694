import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Planner } from './planner';
import { _RouteParts } from './route_parts';
import { _Routes } from './routes';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** Tells an agent which way its goal is. Each lane has one. In most steps the agent only keeps to the leg that it is on. */
export class _Guide extends RefCounted {
  /** A unit vector, or zero at the goal. */
  way_x: float = 0.0;
  way_z: float = 0.0;
  /** About how far is left. It is exact when the goal is in sight. */
  distance: float = 0.0;
  is_in_sight: boolean = true;
  _parts: _RouteParts;
  _planner: _Planner;
  _travellers: _Travellers;

  constructor(routes: _Routes, footing: _Footing) {
    super();
    this._parts = routes.parts;
    this._travellers = routes.parts.travellers;
    this._planner = new _Planner(routes.parts, footing);
  }

  /** Gives it a goal, or moves the one that it has. That is cheap if it moves by a little. */
  aim(agent: int, x: float, y: float, z: float): void {
    const words: PackedFloat64Array = this._parts.agents.words;
    const tags: PackedInt32Array = this._travellers.tags;
    const at: int = _Travellers.tags_of(agent);
    if (tags[at + _Traveller.STATE] === _Traveller.STATE_NO_GOAL) {
      this._planner.destination.choose(agent, x, y, z);
      tags[at + _Traveller.STATE] = _Traveller.STATE_WAITING;
      return;
    }
    const old_x: float = words[agent + _Agent.GOAL_X];
    const old_y: float = words[agent + _Agent.GOAL_Y];
    const old_z: float = words[agent + _Agent.GOAL_Z];
    this._planner.destination.shift(agent, x, y, z);
    const moved: float =
      absf(words[agent + _Agent.GOAL_X] - old_x) +
      absf(words[agent + _Agent.GOAL_Y] - old_y) +
      absf(words[agent + _Agent.GOAL_Z] - old_z);
    if (tags[at + _Traveller.HAS_PATH] === 1)
      this._travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT] += moved;
    if (moved < _Guide.JUMP * this._parts.ground.cell_size) return;
    tags[at + _Traveller.TIMER] = 0;
    tags[at + _Traveller.STATE] = _Traveller.STATE_WAITING;
  }

  /** Returns false while it has no way to go. */
  find_way(agent: int): boolean {
    const words: PackedFloat64Array = this._parts.agents.words;
    const legs: PackedFloat32Array = this._travellers.words;
    const tags: PackedInt32Array = this._travellers.tags;
    const at: int = (agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT;
    const leg: int = (agent >> _Agent.SIZE_SHIFT) * _Traveller.WORD_COUNT;
    const x: float = words[agent + _Agent.X];
    const z: float = words[agent + _Agent.Z];
    let state: int = tags[at + _Traveller.STATE];
    if (state !== _Traveller.STATE_NO_GOAL && tags[at + _Traveller.GOAL_CELL] < 0) state = _Traveller.STATE_STRAIGHT;
    else if (state !== _Traveller.STATE_NO_GOAL) {
      let timer: int = tags[at + _Traveller.TIMER] - 1;
      if (state === _Traveller.STATE_HEADING && this._is_off_leg(leg, x, z)) timer = 0;
      tags[at + _Traveller.TIMER] = timer;
      if (timer <= 0) this._planner.plan(agent);
      state = tags[at + _Traveller.STATE];
    }
    this.is_in_sight = state === _Traveller.STATE_STRAIGHT;
    const is_heading: boolean = state === _Traveller.STATE_HEADING;
    const dx: float = (is_heading ? legs[leg + _Traveller.WAY_X] : words[agent + _Agent.GOAL_X]) - x;
    const dz: float = (is_heading ? legs[leg + _Traveller.WAY_Z] : words[agent + _Agent.GOAL_Z]) - z;
    const length: float = sqrt(dx * dx + dz * dz);
    const scale: float = 1.0 / maxf(length, 1e-9);
    this.way_x = dx * scale;
    this.way_z = dz * scale;
    this.distance = is_heading ? length + legs[leg + _Traveller.REST] : length;
    return state >= _Traveller.STATE_HEADING;
  }

  /** Whether it has gone half of its leg, or was pushed back or aside. */
  _is_off_leg(leg: int, x: float, z: float): boolean {
    const legs: PackedFloat32Array = this._travellers.words;
    const dx: float = legs[leg + _Traveller.WAY_X] - x;
    const dz: float = legs[leg + _Traveller.WAY_Z] - z;
    const left: float = dx * legs[leg + _Traveller.HEAD_X] + dz * legs[leg + _Traveller.HEAD_Z];
    const aside: float = dx * legs[leg + _Traveller.HEAD_Z] - dz * legs[leg + _Traveller.HEAD_X];
    return absf(left - 1.0) > 0.5 || absf(aside) > _Guide.MOST_ASIDE;
  }
}

export namespace _Guide {
  /** A goal that moves by more than this at once, in cell sizes, needs a new plan. */
  export const JUMP: float = 0.5;
  /** As a share of the leg's length. */
  export const MOST_ASIDE: float = 0.25;
}
