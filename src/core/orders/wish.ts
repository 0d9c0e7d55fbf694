import { _Agent } from '../agents/agent';
import { _Parties } from '../agents/parties';
import { _Guide } from '../route/guide';
import { _Book } from './book';
import { _Duty } from './duty';

/** What an agent wants in one step, and the two things that every order is made of: to stand, and to walk. */
export class _Wish extends RefCounted {
  want_x: float = 0.0;
  want_z: float = 0.0;
  /** The way to face while it is slow, or 0 and 0. */
  look_x: float = 0.0;
  look_z: float = 0.0;
  /** It is where it wants to be: it gives way, and may fall asleep. */
  is_settled: boolean = true;
  /** Those with the same number above 0 keep their pace however close they march. */
  company: int = 0;
  _book: _Book;
  _guide: _Guide;

  constructor(book: _Book, guide: _Guide) {
    super();
    this._book = book;
    this._guide = guide;
  }

  /** One who has given way walks back, when all is quiet again. If its place has been taken, it makes do with where it is. */
  stand(agent: int, seconds: float): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const notes: PackedFloat32Array = book.notes;
    const duty: int = agent >> _Duty.SHIFT;
    const state: int = book.marks[duty + _Duty.STATE];
    const radius: float = words[agent + _Agent.RADIUS];
    const is_moving: boolean = !this.is_slow(agent, _Wish.STILL * radius);
    this.is_settled = true;
    if (state === _Duty.BRAKING || words[agent + _Agent.PUSH_X] !== 0.0 || words[agent + _Agent.PUSH_Z] !== 0.0) {
      // Two steps must pass, so that those who were put on one spot have parted.
      const is_over: boolean = !is_moving && notes[duty + _Duty.TIMER] > 0.0;
      book.enter(agent, is_over ? _Duty.STANDING : _Duty.BRAKING);
      if (!is_over && !is_moving) notes[duty + _Duty.TIMER] = seconds;
      return;
    }
    const way_x: float = notes[duty + _Duty.HOME_X] - words[agent + _Agent.X];
    const way_z: float = notes[duty + _Duty.HOME_Z] - words[agent + _Agent.Z];
    const distance: float = sqrt(way_x * way_x + way_z * way_z);
    if (state === _Duty.STANDING) {
      const is_waiting: boolean = distance > _Wish.SLACK * radius && !is_moving;
      this.is_settled = !is_waiting;
      notes[duty + _Duty.TIMER] = is_waiting ? notes[duty + _Duty.TIMER] + seconds : 0.0;
      if (notes[duty + _Duty.TIMER] < _Wish.QUIET) return;
      book.marks[duty + _Duty.STATE] = _Duty.RETURNING;
      notes[duty + _Duty.BEST] = 0.0;
    }
    this.note_headway(agent, distance, 0.25 * radius, seconds);
    if (distance < _Wish.THERE * radius || notes[duty + _Duty.TIMER] > _Wish.QUIET) {
      book.enter(agent, _Duty.BRAKING);
      return;
    }
    const speed: float = minf(this.ease(agent, distance, seconds), _Wish.AMBLE * words[agent + _Agent.SPEED]);
    this.want_x = (way_x * speed) / distance;
    this.want_z = (way_z * speed) / distance;
  }

  /** Call after the guide has found the way. */
  follow_guide(speed: float): void {
    this.want_x = this._guide.way_x * speed;
    this.want_z = this._guide.way_z * speed;
  }

  /** The speed at which it can still stop within a distance. */
  ease(agent: int, distance: float, seconds: float): float {
    const party: int = this._book.agents.tags[agent + _Agent.PARTY];
    const braking: float = sqrt(
      this._book.agents.parties.read(party, _Parties.ACCELERATION) * distance * _Wish.GENTLENESS,
    );
    return minf(this._book.agents.words[agent + _Agent.SPEED], minf(braking, distance / seconds));
  }

  /** Counts the seconds since it last came nearer by a stride. A distance that has leapt up is a new route. */
  note_headway(agent: int, distance: float, stride: float, seconds: float): void {
    const notes: PackedFloat32Array = this._book.notes;
    const duty: int = agent >> _Duty.SHIFT;
    const best: float = notes[duty + _Duty.BEST];
    if (best === 0.0 || distance < best - stride || distance > best + _Wish.LEAP * stride) {
      notes[duty + _Duty.BEST] = distance;
      notes[duty + _Duty.TIMER] = 0.0;
    } else notes[duty + _Duty.TIMER] += seconds;
  }

  /** Counts the seconds for which it has been held up, for a goal that moves. Returns whether someone slow is in its way. */
  note_delay(agent: int, seconds: float): boolean {
    const at: int = (agent >> _Duty.SHIFT) + _Duty.TIMER;
    const words: PackedFloat64Array = this._book.agents.words;
    const headway: float = words[agent + _Agent.VX] * this.want_x + words[agent + _Agent.VZ] * this.want_z;
    const is_delayed: boolean = headway < _Wish.DELAYED * (this.want_x * this.want_x + this.want_z * this.want_z);
    this._book.notes[at] = is_delayed ? this._book.notes[at] + seconds : 0.0;
    return this.is_blocked(agent);
  }

  /** Turns what it wants to its right, by an angle with this tangent. */
  veer(tangent: float): void {
    const scale: float = 1.0 / sqrt(1.0 + tangent * tangent);
    const x: float = this.want_x;
    this.want_x = (x - this.want_z * tangent) * scale;
    this.want_z = (this.want_z + x * tangent) * scale;
  }

  /** At the back of a throng it edges to one side, and then to the other, so that the throng grows round and not long. */
  edge_round(agent: int): void {
    const waited: float = this._book.notes[(agent >> _Duty.SHIFT) + _Duty.TIMER];
    if (waited === 0.0 || !this._guide.is_in_sight) return;
    const is_left: boolean = (this._book.agents.tags[agent + _Agent.ID] & 1) === int(waited > 0.5 * _Wish.EDGING);
    this.veer(is_left ? -_Wish.EDGE_TANGENT : _Wish.EDGE_TANGENT);
  }

  is_blocked(agent: int): boolean {
    const other: int = this._book.agents.tags[agent + _Agent.TOUCHED];
    return other !== _Agent.NONE && this.is_slow(other, _Wish.SLOW * this._book.agents.words[other + _Agent.RADIUS]);
  }

  is_slow(agent: int, speed: float): boolean {
    const words: PackedFloat64Array = this._book.agents.words;
    return (
      words[agent + _Agent.VX] * words[agent + _Agent.VX] + words[agent + _Agent.VZ] * words[agent + _Agent.VZ] <
      speed * speed
    );
  }

  /** True once in so many steps, a power of two, and for each agent in other ones. */
  is_due(agent: int, steps: int): boolean {
    const tags: PackedInt32Array = this._book.agents.tags;
    return ((tags[agent + _Agent.AGE] + tags[agent + _Agent.ID]) & (steps - 1)) === 0;
  }

  look_at_point(agent: int, x: float, z: float): void {
    this.look_x = x - this._book.agents.words[agent + _Agent.X];
    this.look_z = z - this._book.agents.words[agent + _Agent.Z];
  }

  aim_at_spot(agent: int): void {
    const notes: PackedFloat32Array = this._book.notes;
    const duty: int = agent >> _Duty.SHIFT;
    this._guide.aim(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Y], notes[duty + _Duty.SPOT_Z]);
  }
}

export namespace _Wish {
  /** Speeds, in radii a second. */
  export const STILL: float = 0.4;
  export const SLOW: float = 2.0;
  /** In radii: how far it may be from home without minding, and how near to a place is there. */
  export const SLACK: float = 0.8;
  export const THERE: float = 0.2;
  /** Seconds. */
  export const QUIET: float = 0.5;
  /** How long it tries to get round those who stand. */
  export const EDGING: float = 1.2;
  export const EDGE_TANGENT: float = 3.0;
  /** Shares of its speed. */
  export const AMBLE: float = 0.6;
  export const DELAYED: float = 0.35;
  /** 2 would brake as hard as it can accelerate. */
  export const GENTLENESS: float = 0.8;
  /** In strides. */
  export const LEAP: float = 24.0;
}
