import { _Agent } from '../agents/agent';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Hunts } from './hunts';
import { _Order } from './order';
import { _OrderCheck } from './order_check';
import { _StandingOrders } from './standing_orders';
import { _Tracks } from './tracks';

/** A party's orders as numbers: a head, each order with its track, and then a duty for each agent. Orders count from 1. */
export class _SavedOrders extends RefCounted {
  _book: _Book;
  _standing: _StandingOrders;
  _hunts: _Hunts;
  // While writing, by the number of a record: the order's number in the state.
  _numbers: PackedInt32Array = PackedInt32Array();
  // By number in the state: the order, or while checking, where it starts.
  _orders: PackedInt32Array = PackedInt32Array();

  constructor(book: _Book, standing: _StandingOrders, hunts: _Hunts) {
    super();
    this._book = book;
    this._standing = standing;
    this._hunts = hunts;
  }

  write(party: int, out: PackedFloat64Array): void {
    const book: _Book = this._book;
    const size: int = book.agents.parties.sizes[party];
    const head: int = out.size();
    out.resize(head + _SavedOrders.HEAD_SIZE);
    this._numbers.clear();
    this._numbers.resize(book.records.size() >> _Order.SIZE_SHIFT);
    this._write_order(this._standing.find_behavior(party), head, out);
    out[head + _SavedOrders.HEAD_BEHAVIOR] = out[head + _SavedOrders.HEAD_COUNT];
    for (const id of range(size)) this._write_order(book.mark_of(book.agents.find(party, id), _Duty.ORDER), head, out);
    for (const id of range(size)) {
      const agent: int = book.agents.find(party, id);
      const duty: int = agent >> _Duty.SHIFT;
      const is_chaser: boolean = book.marks[duty + _Duty.KIND] === _Order.KIND_CHASE;
      const place: int = book.pauses.places[agent >> _Agent.SIZE_SHIFT];
      if (is_chaser) out[head + _SavedOrders.HEAD_ROUND] = this._hunts.timer;
      for (const field of range(_Duty.SIZE)) out.append(book.notes[duty + field]);
      for (const field of range(_Duty.OTHER)) out.append(float(book.marks[duty + field]));
      out.append(is_chaser ? float(book.marks[duty + _Duty.OTHER]) : 0.0);
      out.append(float(this._numbers[book.marks[duty + _Duty.ORDER] >> _Order.SIZE_SHIFT]));
      out.append(place === 0 ? -1.0 : book.pauses.times[place - 1] - book.clock);
    }
  }

  /** Whether `read` can take these for a party of `size` agents. */
  accepts(given: PackedFloat64Array, size: int): boolean {
    for (const value of given) if (!(absf(value) <= _SavedOrders.LARGEST)) return false;
    if (given.size() < _SavedOrders.HEAD_SIZE || !_OrderCheck.is_whole(given[_SavedOrders.HEAD_COUNT], 0, size + 1))
      return false;
    const count: int = int(given[_SavedOrders.HEAD_COUNT]);
    let at: int = _SavedOrders.HEAD_SIZE;
    this._orders.resize(count + 1);
    for (const number of range(1, count + 1)) {
      if (!this._accepts_order(given, at)) return false;
      this._orders[number] = at;
      at += _Order.SAVED_SIZE + int(given[at + _Order.TRACK_SIZE]) * _Tracks.SIZE;
    }
    if (given.size() !== at + size * _SavedOrders.DUTY_SIZE) return false;
    if (!_OrderCheck.is_whole(given[_SavedOrders.HEAD_BEHAVIOR], 0, mini(count, 1))) return false;
    if (given[_SavedOrders.HEAD_BEHAVIOR] > 0.0 && int(given[this._orders[1] + _Order.KIND]) < _Order.KIND_FOLLOW)
      return false;
    for (const duty of range(at, given.size(), _SavedOrders.DUTY_SIZE))
      if (!this._accepts_duty(given, duty + _Duty.SIZE, count)) return false;
    return true;
  }

  read(party: int, given: PackedFloat64Array): void {
    const book: _Book = this._book;
    let at: int = _SavedOrders.HEAD_SIZE;
    this._orders.resize(int(given[_SavedOrders.HEAD_COUNT]) + 1);
    this._orders[0] = _Order.NONE;
    for (const number of range(1, this._orders.size())) {
      const order: int = book.open(party, _Order.KIND_NONE);
      const count: int = int(given[at + _Order.TRACK_SIZE]);
      for (const field of range(_Order.TRACK_SIZE)) book.records[order + field] = given[at + field];
      at += _Order.SAVED_SIZE;
      const first: int = book.tracks.add(order, count);
      for (const offset of range(count * _Tracks.SIZE)) book.tracks.points[first + offset] = given[at + offset];
      at += count * _Tracks.SIZE;
      this._orders[number] = order;
    }
    for (const id of range(book.agents.parties.sizes[party]))
      this._read_duty(book.agents.find(party, id), given, at + id * _SavedOrders.DUTY_SIZE);
    const behavior: int = this._orders[int(given[_SavedOrders.HEAD_BEHAVIOR])];
    book.retain(behavior);
    this._standing.keep_behavior(party, behavior);
    for (const order of this._orders) book.release(order);
  }

  _write_order(order: int, head: int, out: PackedFloat64Array): void {
    if (order === _Order.NONE || this._numbers[order >> _Order.SIZE_SHIFT] !== 0) return;
    const book: _Book = this._book;
    const first: int = book.read(order, _Order.TRACK);
    out[head + _SavedOrders.HEAD_COUNT] += 1.0;
    this._numbers[order >> _Order.SIZE_SHIFT] = int(out[head + _SavedOrders.HEAD_COUNT]);
    for (const field of range(_Order.SAVED_SIZE)) out.append(book.records[order + field]);
    for (const offset of range(book.tracks.count_points(order) * _Tracks.SIZE))
      out.append(book.tracks.points[first + offset]);
  }

  _read_duty(agent: int, given: PackedFloat64Array, at: int): void {
    const book: _Book = this._book;
    const duty: int = agent >> _Duty.SHIFT;
    const marks_at: int = at + _Duty.SIZE;
    book.clear_duty(agent);
    for (const field of range(_Duty.SIZE)) book.notes[duty + field] = given[at + field];
    for (const field of range(_Duty.ORDER)) book.marks[duty + field] = int(given[marks_at + field]);
    book.enlist(agent, this._orders[int(given[marks_at + _Duty.ORDER])]);
    book.sites.add(agent);
    if (book.is_newcomer(agent)) book.newcomers.append(agent);
    const pause: float = given[marks_at + _SavedOrders.PAUSE];
    if (pause >= 0.0) book.pauses.put(agent >> _Agent.SIZE_SHIFT, book.clock + pause);
    if (book.marks[duty + _Duty.KIND] === _Order.KIND_CHASE) this._hunts.timer = given[_SavedOrders.HEAD_ROUND];
  }

  _accepts_order(given: PackedFloat64Array, at: int): boolean {
    if (at + _Order.SAVED_SIZE > given.size() || !_OrderCheck.accepts_settings(given, at)) return false;
    const kind: int = int(given[at + _Order.KIND]);
    const points: float = given[at + _Order.TRACK_SIZE];
    const is_astir: boolean = given[at + _Order.IS_ASTIR] !== 0.0;
    const is_march: boolean = kind === _Order.KIND_FORMATION && is_astir;
    const has_track: boolean = is_march || kind === _Order.KIND_PATH;
    if (!_OrderCheck.is_whole(points, has_track ? 2 : 0, has_track ? _Order.MOST_TRACK_POINTS : 0)) return false;
    if (is_astir && !is_march && kind !== _Order.KIND_FOLLOW && kind !== _Order.KIND_FLEE) return false;
    if (is_march && (given[at + _Order.TRACK_STEP] < 1e-6 || given[at + _Order.IS_LOOP] !== 0.0)) return false;
    if (kind <= _Order.KIND_FORMATION && given[at + _Order.SPACING] < 0.001) return false;
    return kind !== _Order.KIND_NONE && given[at + _Order.RADIUS] >= 0.0;
  }

  /** `at` is where its marks start. */
  _accepts_duty(given: PackedFloat64Array, at: int, count: int): boolean {
    if (!_OrderCheck.is_whole(given[at + _Duty.KIND], _Order.KIND_NONE, _Order.KIND_VELOCITY)) return false;
    if (!_OrderCheck.is_whole(given[at + _Duty.STATE], _Duty.STANDING, _Duty.MARCHING)) return false;
    if (!_OrderCheck.is_whole(given[at + _Duty.FLAGS], 0, _Duty.FLAG_BITS)) return false;
    if (!_OrderCheck.is_whole(given[at + _Duty.ORDER], 0, count)) return false;
    for (const field of range(_Duty.MARK, _Duty.ORDER))
      if (!_OrderCheck.is_whole(given[at + field], 0, 2147483647)) return false;
    const kind: int = int(given[at + _Duty.KIND]);
    const state: int = int(given[at + _Duty.STATE]);
    if (given[at + _SavedOrders.PAUSE] >= 0.0 && kind !== _Order.KIND_WANDER) return false;
    if (
      state === _Duty.STARTING &&
      kind !== _Order.KIND_PATH &&
      kind !== _Order.KIND_WANDER &&
      kind !== _Order.KIND_FLEE
    )
      return false;
    if (given[at + _Duty.ORDER] === 0.0) {
      const needs_none: boolean = kind === _Order.KIND_MOVE || kind === _Order.KIND_VELOCITY;
      return (
        given[at + _Duty.MARK] === 0.0 &&
        state <= (needs_none ? _Duty.WALKING : kind === _Order.KIND_NONE ? _Duty.RETURNING : -1)
      );
    }
    const order: int = this._orders[int(given[at + _Duty.ORDER])];
    if (kind === _Order.KIND_MOVE && given[at + _Duty.MARK] > 0.0 && given[at + _Duty.MARK] < _SavedOrders.FIRST_SITE)
      return false;
    return (
      given[order + _Order.KIND] === float(kind) && (state !== _Duty.MARCHING || given[order + _Order.TRACK_SIZE] > 0.0)
    );
  }
}

export namespace _SavedOrders {
  export const HEAD_SIZE: int = 3;
  export const HEAD_COUNT: int = 0;
  /** 1 if the first order is the party's behaviour. */
  export const HEAD_BEHAVIOR: int = 1;
  /** The seconds until the next round of chasers. */
  export const HEAD_ROUND: int = 2;
  /** A duty has its notes, its marks up to the order, and then the milliseconds that are left of a pause, or -1. */
  export const DUTY_SIZE: int = 15;
  export const PAUSE: int = 6;
  export const LARGEST: float = 4294967296.0;
  /** No neighbour of a site from here on is negative. */
  export const FIRST_SITE: float = 32769.0;
}
