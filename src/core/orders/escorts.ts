import { _Agent } from '../agents/agent';
import { _Arrivals } from './arrivals';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';

/** Those who follow or flee a node. Each keeps a distance that leaves room for all who are nearer to it. */
export class _Escorts extends RefCounted {
  _book: _Book;
  _arrivals: _Arrivals;
  // By ring around the node: the area of all who are in the rings inside it, in whole units so that sums have no order.
  _rings: PackedInt64Array = PackedInt64Array();

  constructor(book: _Book, arrivals: _Arrivals) {
    super();
    this._book = book;
    this._arrivals = arrivals;
  }

  /** They start at the next review. */
  join(agent: int, order: int): void {
    this._book.records[order + _Order.IS_ASTIR] = 1.0;
    this._book.records[order + _Order.TIMER] = 0.0;
    this._book.set_flag(agent, _Duty.IS_NEW, true);
  }

  move_target(order: int, x: float, y: float, z: float): void {
    const records: PackedFloat64Array = this._book.records;
    records[order + _Order.X] = x;
    records[order + _Order.Y] = y;
    records[order + _Order.Z] = z;
    if (this._has_moved(order)) records[order + _Order.IS_ASTIR] = 1.0;
  }

  review(order: int): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const has_moved: boolean = this._has_moved(order);
    if (has_moved)
      for (const axis of range(3)) records[order + _Order.CENTER_X + axis] = records[order + _Order.X + axis];
    this._share_room(order);
    records[order + _Order.IS_ASTIR] = 0.0;
    records[order + _Order.TIMER] =
      _Escorts.INTERVAL + records[order + _Order.MEMBER_COUNT] * _Escorts.INTERVAL_OF_A_MEMBER;
    if (book.read(order, _Order.KIND) === _Order.KIND_FOLLOW) this._review_followers(order, has_moved);
    else this._review_fugitives(order, has_moved);
  }

  _review_followers(order: int, has_moved: boolean): void {
    const book: _Book = this._book;
    const x: float = book.records[order + _Order.X];
    const y: float = book.records[order + _Order.Y];
    const z: float = book.records[order + _Order.Z];
    book.list_members(order);
    let route: int = 0;
    for (const agent of book.members) if (route === 0) route = book.routes.route_of(agent);
    if (route !== 0 && has_moved) book.routes.move_shared(route, x, y, z);
    let island: int = -2;
    let is_reachable: boolean = true;
    for (const agent of book.members) {
      const is_new: boolean = book.has_flag(agent, _Duty.IS_NEW);
      if (book.mark_of(agent, _Duty.STATE) === _Duty.WALKING && book.is_present(agent))
        book.records[order + _Order.IS_ASTIR] = 1.0;
      if (!is_new && !has_moved) continue;
      if (book.island_of(book.agents.tags[agent + _Agent.CELL]) !== island) {
        island = book.island_of(book.agents.tags[agent + _Agent.CELL]);
        book.footing.locate(x, y, z, island);
        const short: float = sqrt(
          (book.footing.x - x) * (book.footing.x - x) + (book.footing.z - z) * (book.footing.z - z),
        );
        is_reachable = short <= book.records[order + _Order.DISTANCE] || this._arrivals.can_reach(agent, x, y, z);
      }
      if (is_reachable) book.set_flag(agent, _Duty.FALLS_SHORT, false);
      else this._arrivals.fall_short(agent);
      book.set_flag(agent, _Duty.IS_NEW, false);
      if (is_new) book.set_spot(agent, x, y, z);
      book.records[order + _Order.IS_ASTIR] = 1.0;
      if (is_new && route === 0) route = book.routes.share(x, y, z, 0.0);
      if (is_new) book.send(agent, route);
      else if (book.mark_of(agent, _Duty.STATE) !== _Duty.WALKING) book.begin(agent, _Duty.WALKING);
    }
  }

  _review_fugitives(order: int, has_moved: boolean): void {
    const book: _Book = this._book;
    let agent: int = book.read(order, _Order.FIRST_MEMBER);
    while (agent !== _Agent.NONE) {
      if (has_moved || book.has_flag(agent, _Duty.IS_NEW)) book.set_flag(agent, _Duty.IS_BLOCKED | _Duty.IS_NEW, false);
      const is_near: boolean = this._measure(order, agent) < book.notes[(agent >> _Duty.SHIFT) + _Duty.EXTRA];
      const stands: boolean = book.mark_of(agent, _Duty.STATE) <= _Duty.RETURNING;
      if (stands && is_near && !book.has_flag(agent, _Duty.IS_BLOCKED)) book.begin(agent, _Duty.STARTING);
      if (book.mark_of(agent, _Duty.STATE) > _Duty.RETURNING && book.is_present(agent))
        book.records[order + _Order.IS_ASTIR] = 1.0;
      agent = book.mark_of(agent, _Duty.NEXT_MEMBER);
    }
  }

  /** Counts them by ring, which ranks them with no sort. */
  _share_room(order: int): void {
    const book: _Book = this._book;
    const rings: PackedInt64Array = this._rings;
    const first: int = book.read(order, _Order.FIRST_MEMBER);
    let nearest: float = INF;
    let width: float = INF;
    let count: int = 0;
    let agent: int = first;
    while (agent !== _Agent.NONE) {
      if (book.is_present(agent)) nearest = minf(nearest, this._measure(order, agent));
      width = minf(width, book.agents.words[agent + _Agent.RADIUS]);
      count += 1;
      agent = book.mark_of(agent, _Duty.NEXT_MEMBER);
    }
    const last: float = float(mini(32 + 8 * count, _Escorts.MOST_RINGS));
    rings.clear();
    rings.resize(int(last) + 2);
    agent = first;
    while (agent !== _Agent.NONE) {
      const radius: float = book.agents.words[agent + _Agent.RADIUS];
      const ring: int = int(clampf((this._measure(order, agent) - nearest) / width, 0.0, last));
      book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = ring;
      if (book.is_present(agent)) rings[ring + 1] += ceili(radius * radius * _Escorts.UNITS);
      agent = book.mark_of(agent, _Duty.NEXT_MEMBER);
    }
    for (const ring of range(1, rings.size())) rings[ring] += rings[ring - 1];
    const distance: float = book.records[order + _Order.DISTANCE];
    const room: float =
      book.read(order, _Order.KIND) === _Order.KIND_FOLLOW ? _Escorts.FOLLOWER_ROOM : _Escorts.FUGITIVE_ROOM;
    agent = first;
    while (agent !== _Agent.NONE) {
      const inside: float = float(rings[book.mark_of(agent, _Duty.MARK)]) / _Escorts.UNITS;
      book.notes[(agent >> _Duty.SHIFT) + _Duty.EXTRA] = sqrt(distance * distance + inside * room);
      agent = book.mark_of(agent, _Duty.NEXT_MEMBER);
    }
  }

  _measure(order: int, agent: int): float {
    return this._book.measure_to(agent, this._book.records[order + _Order.X], this._book.records[order + _Order.Z]);
  }

  _has_moved(order: int): boolean {
    const records: PackedFloat64Array = this._book.records;
    let shift: float = 0.0;
    for (const axis of range(3))
      shift += absf(records[order + _Order.X + axis] - records[order + _Order.CENTER_X + axis]);
    return shift > _Escorts.LEAST_SHIFT;
  }
}

export namespace _Escorts {
  /** Seconds. */
  export const INTERVAL: float = 0.2;
  export const INTERVAL_OF_A_MEMBER: float = 0.000005;
  /** Metres that a node moves before those who stand take notice. */
  export const LEAST_SHIFT: float = 0.3;
  export const MOST_RINGS: int = 16384;
  export const UNITS: float = 65536.0;
  /** As multiples of a body's own area. Followers need more, since they fill only the side that they come from. */
  export const FOLLOWER_ROOM: float = 14.0;
  export const FUGITIVE_ROOM: float = 2.2;
}
