import { _Agent } from '../agents/agent';
import { _Report } from '../agents/report';
import { _Footing } from '../ground/footing';
import { _Destination } from '../route/destination';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';

/** The end of a walk to a spot: whether it can be reached, when an agent has got as near as it will, and the reports of both. */
export class _Arrivals extends RefCounted {
  _book: _Book;

  constructor(book: _Book) {
    super();
    this._book = book;
  }

  /** Sends it to its spot, or to the nearest point if there is no way there. */
  set_off(agent: int, route: int): void {
    if (!this._book.send(agent, route) && !this._can_reach_spot(agent)) this.fall_short(agent);
  }

  note_cut_off(agent: int): void {
    const kind: int = this._book.mark_of(agent, _Duty.KIND);
    const has_end: boolean = kind <= _Order.KIND_FORMATION || kind === _Order.KIND_PATH;
    const is_walking: boolean = this._book.mark_of(agent, _Duty.STATE) === _Duty.WALKING;
    if (has_end && is_walking && !this._can_reach_spot(agent)) this.fall_short(agent);
  }

  /** Reports it once. */
  fall_short(agent: int): void {
    if (!this._book.has_flag(agent, _Duty.FALLS_SHORT))
      this._book.agents.report(_Report.UNREACHABLE, agent, _Agent.NONE);
    this._book.set_flag(agent, _Duty.FALLS_SHORT, true);
  }

  /** The mesh keeps away from walls, so a point that is a little off it still counts. */
  can_reach(agent: int, x: float, y: float, z: float): boolean {
    const book: _Book = this._book;
    const footing: _Footing = book.footing;
    footing.locate(x, y, z, -1);
    if (book.island_of(footing.cell) !== book.island_of(book.agents.tags[agent + _Agent.CELL])) return false;
    return this._is_close(agent, footing.x - x, footing.z - z);
  }

  can_reach_goal(agent: int, order: int): boolean {
    const records: PackedFloat64Array = this._book.records;
    return this.can_reach(agent, records[order + _Order.X], records[order + _Order.Y], records[order + _Order.Z]);
  }

  arrive(agent: int): void {
    const book: _Book = this._book;
    if (!book.has_flag(agent, _Duty.FALLS_SHORT)) book.agents.report(_Report.ARRIVED, agent, _Agent.NONE);
    book.sites.remove(agent);
    book.routes.drop(agent);
    book.set_flag(agent, _Duty.IS_DONE, true);
    book.begin(agent, _Duty.BRAKING);
  }

  /** One who stands is in its way. It stops here if that one is at the place where it is going. */
  meet_blocker(agent: int): void {
    const book: _Book = this._book;
    const other: int = book.agents.tags[agent + _Agent.TOUCHED];
    const is_held: boolean = book.agents.tags[other + _Agent.MODE] === _Agent.MODE_HELD;
    if (other === _Agent.NONE || (book.mark_of(other, _Duty.STATE) > _Duty.RETURNING && !is_held)) return;
    const duty: int = agent >> _Duty.SHIFT;
    const order: int = book.marks[duty + _Duty.ORDER];
    const waited: float = book.notes[duty + _Duty.TIMER];
    const has_place: boolean =
      book.marks[duty + _Duty.MARK] !== 0 && book.marks[duty + _Duty.KIND] !== _Order.KIND_PATH;
    const is_done: boolean = book.has_flag(other, _Duty.IS_DONE);
    if (is_done && order !== _Order.NONE && book.mark_of(other, _Duty.ORDER) === order) {
      const is_crowded_out: boolean = book.has_flag(other, _Duty.IS_CROWDED_OUT);
      book.set_flag(agent, _Duty.IS_CROWDED_OUT, is_crowded_out);
      if (!has_place && book.has_flag(other, _Duty.FALLS_SHORT)) this.fall_short(agent);
      if (!has_place || is_crowded_out || waited > _Arrivals.PATIENCE) this.arrive(agent);
      return;
    }
    if (book.marks[duty + _Duty.STATE] !== _Duty.WALKING) return;
    const words: PackedFloat64Array = book.agents.words;
    const touch: float = words[agent + _Agent.RADIUS] + words[other + _Agent.RADIUS];
    const from_goal: float = book.measure_to(other, words[agent + _Agent.GOAL_X], words[agent + _Agent.GOAL_Z]);
    const left: float = book.notes[duty + _Duty.BEST];
    if (is_done && this._has_taken_place(other, agent, touch) && left < 2.0 * from_goal + 4.0 * touch) {
      book.set_flag(agent, _Duty.IS_CROWDED_OUT, true);
      this.arrive(agent);
    } else if (from_goal < touch && left < 3.0 * touch) this.arrive(agent);
    else if (waited > _Arrivals.PATIENCE && left < 2.0 * book.records[order + _Order.RADIUS] + touch * 3.0 * waited)
      this.arrive(agent);
  }

  /** For one with a spot of its own, after the ground has changed. */
  try_again(agent: int): void {
    if (!this._can_reach_spot(agent)) return;
    this._book.set_flag(agent, _Duty.FALLS_SHORT | _Duty.IS_DONE | _Duty.IS_CROWDED_OUT, false);
    this._book.send(agent, 0);
  }

  /** Whether one who has arrived was sent to the same spot, or is in a gathering that covers it. */
  _has_taken_place(other: int, agent: int, touch: float): boolean {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const duty: int = other >> _Duty.SHIFT;
    const order: int = book.marks[duty + _Duty.ORDER];
    const is_gathered: boolean = order !== _Order.NONE && book.marks[duty + _Duty.KIND] === _Order.KIND_MOVE;
    const x: float = is_gathered ? records[order + _Order.CENTER_X] : book.notes[duty + _Duty.SPOT_X];
    const z: float = is_gathered ? records[order + _Order.CENTER_Z] : book.notes[duty + _Duty.SPOT_Z];
    const off_x: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X] - x;
    const off_z: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z] - z;
    const reach: float = is_gathered ? records[order + _Order.RADIUS] + touch : touch;
    if (off_x * off_x + off_z * off_z < reach * reach) return true;
    // Those who are cut off wait at one place, wherever their spots are.
    const words: PackedFloat64Array = book.agents.words;
    if (!book.has_flag(other, _Duty.FALLS_SHORT)) return false;
    const goal_x: float = words[agent + _Agent.GOAL_X];
    const goal_z: float = words[agent + _Agent.GOAL_Z];
    return !this._is_close(agent, goal_x - x - off_x, goal_z - z - off_z);
  }

  _can_reach_spot(agent: int): boolean {
    const notes: PackedFloat32Array = this._book.notes;
    const duty: int = agent >> _Duty.SHIFT;
    return this.can_reach(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Y], notes[duty + _Duty.SPOT_Z]);
  }

  _is_close(agent: int, x: float, z: float): boolean {
    const most: float = _Destination.MARGIN + this._book.agents.words[agent + _Agent.RADIUS];
    return x * x + z * z <= most * most;
  }
}

export namespace _Arrivals {
  /** Seconds with no headway, after which one who has a place of its own gives it up. */
  export const PATIENCE: float = 1.5;
}
