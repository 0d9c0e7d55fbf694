import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Exchange } from '../agents/exchange';
import { _Parties } from '../agents/parties';
import { _Footing } from '../ground/footing';
import { _Motion } from './motion';
import { _Slot } from './slot';
import { _Step } from './step';

/** The last pass: each agent takes its new place and height, turns, and may come to rest. */
export class _Commit extends RefCounted {
  _step: _Step;
  _footing: _Footing;

  constructor(step: _Step, footing: _Footing) {
    super();
    this._step = step;
    this._footing = footing;
  }

  /** Takes a place in the muster. */
  finish(index: int): void {
    const step: _Step = this._step;
    const words: PackedFloat64Array = step.agents.words;
    const tags: PackedInt32Array = step.agents.tags;
    const agent: int = step.muster.agents[index];
    const slot: int = step.slots[index] << _Slot.SIZE_SHIFT;
    if (tags[agent + _Agent.BUCKET] !== 0) {
      step.motion.outcomes[index] = step.marks[slot + _Slot.IS_NUDGED] * _Motion.WAKES;
      return;
    }
    const was_still: boolean = words[agent + _Agent.VX] === 0.0 && words[agent + _Agent.VZ] === 0.0;
    const is_thrown: boolean = words[agent + _Agent.PUSH_X] !== 0.0 || words[agent + _Agent.PUSH_Z] !== 0.0;
    const speed: float = this._move(agent, slot);
    const has_turned: boolean = !is_thrown && this._turn(agent, index, speed);
    if (is_thrown) this._slow_push(agent);
    tags[agent + _Agent.TOUCHED] = step.marks[slot + _Slot.BLOCKER];
    tags[agent + _Agent.CROWDING] = step.marks[slot + _Slot.CROWDING];
    tags[agent + _Agent.CONFLICT] = step.marks[slot + _Slot.CONFLICT];
    tags[agent + _Agent.AGE] = (tags[agent + _Agent.AGE] + 1) & _Agent.AGE_MASK;

    // A step after waking always has a record, since the ground may have moved it.
    let outcome: int = speed > 0.0 || has_turned || !was_still || tags[agent + _Agent.CALM] <= 0 ? _Motion.MOVED : 0;
    const radius: float = words[agent + _Agent.RADIUS];
    const is_calm: boolean = speed < _Commit.STILL * radius && !has_turned && !is_thrown;
    tags[agent + _Agent.CALM] = is_calm ? mini(tags[agent + _Agent.CALM] + 1, _Agent.MOST_STEPS) : 0;
    const calm: float = float(tags[agent + _Agent.CALM]) * step.seconds;
    const may_rest: boolean = radius < 0.25 * step.agents.resting.width;
    if (may_rest && calm >= _Commit.SECONDS_TO_REST) {
      words[agent + _Agent.VX] = 0.0;
      words[agent + _Agent.VZ] = 0.0;
      outcome += _Motion.RESTS;
    }
    if ((outcome & _Motion.MOVED) !== 0) {
      const footing: _Footing = this._footing;
      step.motion.describe(agent, footing.slope_x, footing.slope_z, step.motion.records, index * _Exchange.MOTION_SIZE);
    }
    step.motion.outcomes[index] = tags[agent + _Agent.ASKS] === 0 ? outcome : outcome + _Motion.ASKS;
  }

  /** Returns its speed. */
  _move(agent: int, slot: int): float {
    const step: _Step = this._step;
    const words: PackedFloat64Array = step.agents.words;
    const tags: PackedInt32Array = step.agents.tags;
    const x: float = clampf(step.ends[slot + _Slot.END_X], -_AgentPool.FARTHEST, _AgentPool.FARTHEST);
    const z: float = clampf(step.ends[slot + _Slot.END_Z], -_AgentPool.FARTHEST, _AgentPool.FARTHEST);
    const cell: int = step.marks[slot + _Slot.END_CELL];
    const has_leapt: boolean = step.marks[slot + _Slot.HAS_LEAPT] === 1;
    const rate: float = has_leapt ? 0.0 : 1.0 / step.seconds;
    const vx: float = (x - words[agent + _Agent.X]) * rate;
    const vz: float = (z - words[agent + _Agent.Z]) * rate;
    this._footing.measure(cell, x, words[agent + _Agent.Y], z);
    words[agent + _Agent.X] = x;
    words[agent + _Agent.Y] = this._footing.y;
    words[agent + _Agent.Z] = z;
    words[agent + _Agent.VX] = vx;
    words[agent + _Agent.VZ] = vz;
    tags[agent + _Agent.CELL] = cell;
    if (has_leapt) tags[agent + _Agent.CALM] = -1;
    const headway: float = vx * step.plans[slot + _Slot.AHEAD_X] + vz * step.plans[slot + _Slot.AHEAD_Z];
    const is_stuck: boolean = headway < _Commit.HEADWAY * step.plans[slot + _Slot.SPEED];
    tags[agent + _Agent.STUCK] = is_stuck ? mini(tags[agent + _Agent.STUCK] + 1, _Agent.MOST_STEPS) : 0;
    return sqrt(vx * vx + vz * vz);
  }

  /** It faces the way that it goes, and the slower it is, the more the way that it wants to. Returns whether it turned. */
  _turn(agent: int, index: int, speed: float): boolean {
    const step: _Step = this._step;
    const words: PackedFloat64Array = step.agents.words;
    const brisk: float = _Commit.BRISK * words[agent + _Agent.RADIUS];
    const trust: float =
      step.agents.tags[agent + _Agent.MODE] === _Agent.MODE_HELD ? 0.0 : clampf(speed / brisk - 1.0, 0.0, 1.0);
    let to_x: float = step.looks[index * 2];
    let to_z: float = step.looks[index * 2 + 1];
    if (trust > 0.0) {
      const kept: float = trust < 1.0 ? (1.0 - trust) / maxf(sqrt(to_x * to_x + to_z * to_z), 1e-9) : 0.0;
      to_x = to_x * kept + (words[agent + _Agent.VX] * trust) / speed;
      to_z = to_z * kept + (words[agent + _Agent.VZ] * trust) / speed;
    }
    const face_x: float = words[agent + _Agent.FACE_X];
    const face_z: float = words[agent + _Agent.FACE_Z];
    const squared: float = to_x * to_x + to_z * to_z;
    if (!(squared > 1e-12 && squared < INF)) return false;
    const inverse: float = 1.0 / sqrt(squared);
    const cosine: float = (face_x * to_x + face_z * to_z) * inverse;
    const party: int = step.agents.tags[agent + _Agent.PARTY] * _Parties.SIZE;
    const most_cosine: float = step.agents.parties.settings[party + _Parties.TURN_COSINE];
    if (cosine > _Commit.FACING || most_cosine === 1.0) return false;
    if (cosine >= most_cosine) {
      words[agent + _Agent.FACE_X] = to_x * inverse;
      words[agent + _Agent.FACE_Z] = to_z * inverse;
      return true;
    }
    const most_sine: float = step.agents.parties.settings[party + _Parties.TURN_SINE];
    const sine: float = face_x * to_z < face_z * to_x ? -most_sine : most_sine;
    const turned_x: float = face_x * most_cosine - face_z * sine;
    const turned_z: float = face_z * most_cosine + face_x * sine;
    const correction: float = 1.5 - 0.5 * (turned_x * turned_x + turned_z * turned_z);
    words[agent + _Agent.FACE_X] = turned_x * correction;
    words[agent + _Agent.FACE_Z] = turned_z * correction;
    return true;
  }

  _slow_push(agent: int): void {
    const words: PackedFloat64Array = this._step.agents.words;
    const kept: float = maxf(0.0, 1.0 - _Commit.DRAG * this._step.seconds);
    const x: float = words[agent + _Agent.PUSH_X] * kept;
    const z: float = words[agent + _Agent.PUSH_Z] * kept;
    const least: float = _Commit.BRISK * words[agent + _Agent.RADIUS];
    const is_over: boolean = x * x + z * z < least * least;
    words[agent + _Agent.PUSH_X] = is_over ? 0.0 : x;
    words[agent + _Agent.PUSH_Z] = is_over ? 0.0 : z;
  }
}

export namespace _Commit {
  /** Speeds, in radii a second. */
  export const STILL: float = 0.3;
  export const BRISK: float = 1.2;
  export const SECONDS_TO_REST: float = 0.25;
  /** One who makes less than this share of the headway that it wants is stuck. */
  export const HEADWAY: float = 0.1;
  /** The cosine of an angle that is not worth turning by. */
  export const FACING: float = 0.99999;
  /** The share of an impulse's velocity that is lost in a second, at its first rate. */
  export const DRAG: float = 4.0;
}
