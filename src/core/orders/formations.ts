import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Arrivals } from './arrivals';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Gatherings } from './gatherings';
import { _MarchTrack } from './march_track';
import { _Order } from './order';
import { _Pairing } from './pairing';
import { _Ranks } from './ranks';
import { _SlotDealer } from './slot_dealer';

/** Marches a formation along its track. It waits for those who lag, and deals the slots out again when they are in disorder. */
export class _Formations extends RefCounted {
  _book: _Book;
  _arrivals: _Arrivals;
  _pairing: _Pairing;
  _track: _MarchTrack;
  _slots: _SlotDealer;
  _group: PackedInt32Array = PackedInt32Array();

  constructor(book: _Book, arrivals: _Arrivals, pairing: _Pairing) {
    super();
    this._book = book;
    this._arrivals = arrivals;
    this._pairing = pairing;
    this._track = new _MarchTrack(book);
    this._slots = new _SlotDealer(book, pairing);
  }

  /** The members must be present, and on one island. */
  form_up(order: int, members: PackedInt32Array): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const given: float = records[order + _Order.DISTANCE];
    const usual: float = _Gatherings.choose_spacing(book, members);
    const spacing: float = given > 0.0 ? maxf(given, usual * _Formations.TIGHTEST) : usual * _Formations.USUAL;
    const places: PackedFloat64Array = this._pairing.places;
    this._pairing.clear();
    _Ranks.lay_out(
      this._pairing,
      book.read(order, _Order.MODE),
      members.size(),
      book.read(order, _Order.LIMIT),
      spacing,
    );
    records[order + _Order.SPACING] = spacing;
    for (const index of range(members.size())) {
      book.appoint(members[index], _Order.KIND_FORMATION, order, _Duty.IS_OWN);
      book.routes.drop(members[index]);
      book.set_spot(members[index], places[index * 2], 0.0, places[index * 2 + 1]);
      book.begin(members[index], _Duty.MARCHING);
      records[order + _Order.RADIUS] = maxf(records[order + _Order.RADIUS], absf(places[index * 2]));
    }
    this._set_out(order);
  }

  /** Lays a new track from where they are. One that stopped short forms up again if there is a way now. */
  follow_ground(order: int): void {
    if (this._book.tracks.count_points(order) > 0) this._set_out(order);
    else if (this._may_go_on(order)) {
      this._book.retain(order);
      this.form_up(order, this._group);
      this._book.release(order);
    }
  }

  advance(order: int, seconds: float): void {
    const records: PackedFloat64Array = this._book.records;
    const left: float = maxf(this._measure_track(order) - records[order + _Order.PROGRESS], 0.0);
    const share: float = minf(1.0, seconds / _Formations.EASING);
    const pace: float = lerpf(records[order + _Order.PACE], records[order + _Order.WANTED_PACE], share);
    const is_last: boolean = pace * seconds >= left;
    records[order + _Order.PACE] = is_last ? 0.0 : pace;
    records[order + _Order.PROGRESS] += pace * seconds;
    if (is_last) records[order + _Order.PROGRESS] = this._measure_track(order);
    if (is_last && left > 0.0) records[order + _Order.TIMER] = 0.0;
  }

  review(order: int): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const spacing: float = records[order + _Order.SPACING];
    this._list_present(order);
    let lag: float = 0.0;
    let slowest: float = INF;
    let sum: float = 0.0;
    for (const agent of this._group) {
      const is_held: boolean = book.agents.tags[agent + _Agent.MODE] === _Agent.MODE_HELD;
      if (!is_held) lag += minf(book.notes[(agent >> _Duty.SHIFT) + _Duty.BEST] / spacing, _Formations.MOST_LAG);
      slowest = minf(slowest, book.agents.words[agent + _Agent.SPEED]);
      sum += book.agents.words[agent + _Agent.SPEED];
    }
    const count: float = maxf(float(this._group.size()), 1.0);
    const pace: float = this._group.is_empty() ? 0.0 : maxf(slowest, (_Formations.SLOWEST * sum) / count);
    records[order + _Order.WANTED_PACE] = pace * clampf(1.3 - (0.7 * lag) / count, _Formations.CREEP, 1.0);
    records[order + _Order.TIMER] = _Formations.INTERVAL + count * _Formations.INTERVAL_OF_A_MEMBER;
    if (lag > _Formations.DISORDER * count) this._slots.deal(order, this._group);
    if (records[order + _Order.PROGRESS] >= this._measure_track(order) && this._is_dressed(order, lag / count))
      this._slots.send_to_last(order, this._group);
  }

  /** Whether it is in good order, or as good as it will get. */
  _is_dressed(order: int, lag: float): boolean {
    const records: PackedFloat64Array = this._book.records;
    const is_better: boolean =
      records[order + _Order.LEAST_LAG] === 0.0 || lag < 0.97 * records[order + _Order.LEAST_LAG];
    if (is_better) records[order + _Order.LEAST_LAG] = lag;
    records[order + _Order.IDLE_REVIEWS] = is_better ? 0.0 : records[order + _Order.IDLE_REVIEWS] + 1.0;
    return lag < 0.5 * _Formations.DISORDER || records[order + _Order.IDLE_REVIEWS] >= _Formations.MOST_IDLE_REVIEWS;
  }

  _set_out(order: int): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const records: PackedFloat64Array = book.records;
    const group: PackedInt32Array = this._group;
    this._list_present(order);
    if (group.is_empty()) return;
    let x: float = 0.0;
    let z: float = 0.0;
    let depth: float = 0.0;
    for (const agent of group) {
      x += words[agent + _Agent.X] / float(group.size());
      z += words[agent + _Agent.Z] / float(group.size());
      depth = maxf(depth, book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z]);
    }
    let middle: int = group[0];
    for (const agent of group) if (book.measure_to(agent, x, z) < book.measure_to(middle, x, z)) middle = agent;
    const footing: _Footing = book.footing;
    footing.cast(book.agents.tags[middle + _Agent.CELL], words[middle + _Agent.X], words[middle + _Agent.Z], x, z, 256);
    this._track.lay(order, middle, footing.x, footing.z, depth);
    const start: int = roundi(
      maxf(records[order + _Order.PROGRESS] - 0.5 * depth, 0.0) / records[order + _Order.TRACK_STEP],
    );
    const is_reachable: boolean = this._arrivals.can_reach_goal(middle, order);
    for (const agent of book.members) {
      book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = start;
      if (!is_reachable) this._arrivals.fall_short(agent);
      else book.set_flag(agent, _Duty.FALLS_SHORT, false);
    }
    records[order + _Order.IS_ASTIR] = 1.0;
    records[order + _Order.LEAST_LAG] = 0.0;
    records[order + _Order.TIMER] = _Formations.FIRST_REVIEW;
    this._slots.deal(order, this._group);
  }

  _may_go_on(order: int): boolean {
    this._list_present(order);
    const first: int = this._group.is_empty() ? _Agent.NONE : this._group[0];
    return (
      first !== _Agent.NONE &&
      this._book.has_flag(first, _Duty.FALLS_SHORT) &&
      this._arrivals.can_reach_goal(first, order)
    );
  }

  _list_present(order: int): void {
    this._book.list_members(order);
    this._group.clear();
    for (const agent of this._book.members) if (this._book.is_present(agent)) this._group.append(agent);
  }

  _measure_track(order: int): float {
    return this._book.records[order + _Order.TRACK_STEP] * float(this._book.tracks.count_points(order) - 1);
  }
}

export namespace _Formations {
  /** Spacings, as shares of a gathering's. */
  export const TIGHTEST: float = 0.57;
  export const USUAL: float = 1.1;
  /** Seconds. */
  export const EASING: float = 0.4;
  export const FIRST_REVIEW: float = 0.1;
  export const INTERVAL: float = 0.5;
  export const INTERVAL_OF_A_MEMBER: float = 0.00002;
  /** In spacings: the most lag that counts for one, and the mean at which slots are dealt again. */
  export const MOST_LAG: float = 8.0;
  export const DISORDER: float = 0.3;
  export const MOST_IDLE_REVIEWS: float = 6.0;
  /** It goes as fast as its slowest, but no slower than this share of the mean. */
  export const SLOWEST: float = 0.3;
  /** The share of its pace that it keeps however many lag, so that it always gets there. */
  export const CREEP: float = 0.1;
}
