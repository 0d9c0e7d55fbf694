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
import { _TrackPlace } from './track_place';
import { _Tracks } from './tracks';

/** Marches a formation along its track. It waits for those who lag, and deals the slots out again when they are in disorder. */
export class _Formations extends RefCounted {
  _book: _Book;
  _arrivals: _Arrivals;
  _pairing: _Pairing;
  _track: _MarchTrack;
  _place: _TrackPlace;
  _group: PackedInt32Array = PackedInt32Array();

  constructor(book: _Book, arrivals: _Arrivals, pairing: _Pairing) {
    super();
    this._book = book;
    this._arrivals = arrivals;
    this._pairing = pairing;
    this._track = new _MarchTrack(book);
    this._place = new _TrackPlace(book.tracks, book.records);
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
    const change: float = records[order + _Order.WANTED_PACE] - records[order + _Order.PACE];
    const length: float = this._measure_track(order);
    records[order + _Order.PACE] += change * minf(1.0, seconds / _Formations.EASING);
    records[order + _Order.PROGRESS] = minf(
      records[order + _Order.PROGRESS] + records[order + _Order.PACE] * seconds,
      length,
    );
    if (records[order + _Order.PROGRESS] === length) records[order + _Order.TIMER] = 0.0;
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
    if (lag > _Formations.DISORDER * count) this._deal(order);
    if (records[order + _Order.PROGRESS] >= this._measure_track(order)) this._finish(order);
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
    records[order + _Order.TIMER] = _Formations.FIRST_REVIEW;
    this._deal(order);
  }

  /** Each is measured along and across the track, so that the order of a column holds round a corner. */
  _deal(order: int): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const points: PackedFloat64Array = book.tracks.points;
    this._pairing.clear();
    for (const agent of this._group) {
      const duty: int = agent >> _Duty.SHIFT;
      const x: float = words[agent + _Agent.X];
      const z: float = words[agent + _Agent.Z];
      const index: int = book.tracks.descend(order, book.marks[duty + _Duty.MARK], x, words[agent + _Agent.Y], z);
      const at: int = book.tracks.find_point(order, index);
      const off_x: float = x - points[at + _Tracks.X];
      const off_z: float = z - points[at + _Tracks.Z];
      const lead: float = off_x * points[at + _Tracks.AHEAD_X] + off_z * points[at + _Tracks.AHEAD_Z];
      const right: float = off_z * points[at + _Tracks.AHEAD_X] - off_x * points[at + _Tracks.AHEAD_Z];
      book.marks[duty + _Duty.MARK] = index;
      this._pairing.add_walker(
        right - points[at + _Tracks.SHIFT],
        -lead - float(index) * book.records[order + _Order.TRACK_STEP],
      );
    }
    this._take_slots(order);
  }

  /** Call with a walker for each of the group. */
  _take_slots(order: int): void {
    const book: _Book = this._book;
    const pairing: _Pairing = this._pairing;
    let depth: float = 0.0;
    for (const agent of this._group) {
      const duty: int = agent >> _Duty.SHIFT;
      pairing.add_place(book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z]);
      depth = maxf(depth, book.notes[duty + _Duty.SPOT_Z]);
    }
    pairing.pair(int(depth > 0.9 * book.records[order + _Order.RADIUS]), 1);
    for (const index of range(this._group.size())) {
      const at: int = pairing.choices[index] * 2;
      book.set_spot(this._group[index], pairing.places[at], 0.0, pairing.places[at + 1]);
    }
  }

  /** Each gets its last slot as a spot to walk to. */
  _finish(order: int): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const footing: _Footing = book.footing;
    const place: _TrackPlace = this._place;
    const ahead_x: float = records[order + _Order.AXIS_X];
    const ahead_z: float = records[order + _Order.AXIS_Z];
    const has_facing: boolean = ahead_x !== 0.0 || ahead_z !== 0.0;
    if (has_facing) this._deal_for_facing(order);
    let depth: float = 0.0;
    for (const agent of book.members) depth = maxf(depth, book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z]);
    place.find_slot(order, 0.0, 0.5 * depth);
    footing.locate(place.x, place.y, place.z, -1);
    const cell: int = footing.cell;
    const x: float = footing.x;
    const y: float = footing.y;
    const z: float = footing.z;
    const route: int = book.routes.share(x, y, z, records[order + _Order.RADIUS] + 0.5 * depth);
    for (const agent of book.members) {
      const right: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X];
      const behind: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z];
      const lead: float = 0.5 * depth - behind;
      if (has_facing) {
        footing.cast(cell, x, z, x + ahead_x * lead - ahead_z * right, z + ahead_z * lead + ahead_x * right, 1024);
        footing.measure(footing.cell, footing.x, y, footing.z);
        book.set_spot(agent, footing.x, footing.y, footing.z);
      } else {
        place.find_slot(order, right, behind);
        book.set_spot(agent, place.x, place.y, place.z);
      }
      book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = 1;
      book.send(agent, route);
    }
    place.find_slot(order, 0.0, 0.0);
    records[order + _Order.SIDE_X] = has_facing ? ahead_x : place.ahead_x;
    records[order + _Order.SIDE_Z] = has_facing ? ahead_z : place.ahead_z;
    records[order + _Order.IS_ASTIR] = 0.0;
    book.tracks.remove(order);
  }

  _deal_for_facing(order: int): void {
    const words: PackedFloat64Array = this._book.agents.words;
    const ahead_x: float = this._book.records[order + _Order.AXIS_X];
    const ahead_z: float = this._book.records[order + _Order.AXIS_Z];
    this._pairing.clear();
    for (const agent of this._group) {
      const x: float = words[agent + _Agent.X];
      const z: float = words[agent + _Agent.Z];
      this._pairing.add_walker(z * ahead_x - x * ahead_z, -x * ahead_x - z * ahead_z);
    }
    this._take_slots(order);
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
  /** It goes as fast as its slowest, but no slower than this share of the mean. */
  export const SLOWEST: float = 0.3;
  /** The share of its pace that it keeps however many lag, so that it always gets there. */
  export const CREEP: float = 0.1;
}
