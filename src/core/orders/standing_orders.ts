import { _Agent } from '../agents/agent';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Escorts } from './escorts';
import { _Order } from './order';
import { _Paths } from './paths';
import { _Strolls } from './strolls';

/** The orders that anyone can join at any time: to follow, flee, chase, walk a path or wander. One may be a party's behaviour. */
export class _StandingOrders extends RefCounted {
  // By party: the order of those who have none of their own.
  _behaviors: PackedInt32Array = PackedInt32Array();
  _book: _Book;
  _escorts: _Escorts;
  _strolls: _Strolls;
  _paths: _Paths;

  constructor(book: _Book, escorts: _Escorts, strolls: _Strolls, paths: _Paths) {
    super();
    this._book = book;
    this._escorts = escorts;
    this._strolls = strolls;
    this._paths = paths;
  }

  /** Opens an order with these settings. Release it when its members have joined. */
  open(party: int, settings: PackedFloat64Array, points: PackedFloat32Array): int {
    const book: _Book = this._book;
    const kind: int = int(settings[_Order.KIND]);
    const order: int = book.open(party, kind);
    for (const field of range(_Order.SETTINGS_SIZE)) book.records[order + field] = settings[field];
    for (const axis of range(3)) book.records[order + _Order.CENTER_X + axis] = settings[_Order.X + axis];
    if (kind === _Order.KIND_PATH) this._paths.lay(order, points);
    return order;
  }

  /**
   * The same, but those who are told the same thing one by one get one order, and so make room for each other. `likely` is
   * the one to try first. Each wanderer may have an area of its own, so theirs are not searched beyond that.
   */
  open_shared(party: int, settings: PackedFloat64Array, points: PackedFloat32Array, likely: int): int {
    if (this._matches(likely, party, settings, points)) {
      this._book.retain(likely);
      return likely;
    }
    if (int(settings[_Order.KIND]) === _Order.KIND_WANDER) return this.open(party, settings, points);
    for (const order of range(_Order.SIZE, this._book.records.size(), _Order.SIZE)) {
      if (!this._matches(order, party, settings, points)) continue;
      this._book.retain(order);
      return order;
    }
    return this.open(party, settings, points);
  }

  /** With NONE it halts. One who has the order already goes on with it. */
  join(agent: int, order: int, flags: int): void {
    const book: _Book = this._book;
    const kind: int = book.read(order, _Order.KIND);
    if (order !== _Order.NONE && book.mark_of(agent, _Duty.ORDER) === order && !book.has_flag(agent, _Duty.IS_DONE)) {
      book.set_flag(agent, _Duty.IS_OWN, flags !== 0);
      return;
    }
    book.appoint(agent, kind, order, flags);
    book.routes.drop(agent);
    if (kind === _Order.KIND_FOLLOW || kind === _Order.KIND_FLEE) this._escorts.join(agent, order);
    else if (kind === _Order.KIND_PATH) this._paths.join(agent, order);
    else if (kind === _Order.KIND_WANDER) this._strolls.join(agent, order);
  }

  resume_behavior(agent: int): void {
    this.join(agent, this.find_behavior(this._book.agents.tags[agent + _Agent.PARTY]), 0);
  }

  find_behavior(party: int): int {
    return party < this._behaviors.size() ? this._behaviors[party] : _Order.NONE;
  }

  /** Takes over the caller's hold on the order. Nobody joins it. */
  keep_behavior(party: int, order: int): void {
    this._book.release(this.find_behavior(party));
    if (party >= this._behaviors.size()) this._behaviors.resize(party + 1);
    this._behaviors[party] = order;
  }

  /** Settings of no kind take the behaviour away. The same ones again change nothing. */
  set_behavior(party: int, settings: PackedFloat64Array, points: PackedFloat32Array): void {
    const book: _Book = this._book;
    const old: int = this.find_behavior(party);
    const has_kind: boolean = int(settings[_Order.KIND]) !== _Order.KIND_NONE;
    if (has_kind ? this._matches(old, party, settings, points) : old === _Order.NONE) return;
    this.keep_behavior(party, has_kind ? this.open_shared(party, settings, points, _Order.NONE) : _Order.NONE);
    for (const id of range(book.agents.parties.sizes[party])) {
      const agent: int = book.agents.find(party, id);
      if (!book.has_flag(agent, _Duty.IS_OWN)) this.resume_behavior(agent);
    }
  }

  /** Returns whether any order follows or flees that node. */
  move_target(party: int, target: int, x: float, y: float, z: float): boolean {
    let is_used: boolean = false;
    for (const order of range(_Order.SIZE, this._book.records.size(), _Order.SIZE)) {
      if (!this._has_target(order, party, target)) continue;
      this._escorts.move_target(order, x, y, z);
      is_used = true;
    }
    return is_used;
  }

  /** Halts those who follow or flee a node, and returns how many they were. */
  end_target(party: int, target: int): int {
    const book: _Book = this._book;
    let count: int = 0;
    if (this._has_target(this.find_behavior(party), party, target)) this.keep_behavior(party, _Order.NONE);
    for (const id of range(book.agents.parties.sizes[party])) {
      const agent: int = book.agents.find(party, id);
      if (!this._has_target(book.mark_of(agent, _Duty.ORDER), party, target)) continue;
      this.join(agent, _Order.NONE, book.mark_of(agent, _Duty.FLAGS) & _Duty.IS_OWN);
      count += 1;
    }
    return count;
  }

  _has_target(order: int, party: int, target: int): boolean {
    const kind: int = this._book.read(order, _Order.KIND);
    if (kind !== _Order.KIND_FOLLOW && kind !== _Order.KIND_FLEE) return false;
    return this._book.read(order, _Order.PARTY) === party && this._book.read(order, _Order.TARGET) === target;
  }

  _matches(order: int, party: int, settings: PackedFloat64Array, points: PackedFloat32Array): boolean {
    const records: PackedFloat64Array = this._book.records;
    const kind: int = this._book.read(order, _Order.KIND);
    if (float(kind) !== settings[_Order.KIND] || this._book.read(order, _Order.PARTY) !== party) return false;
    const first: int = kind === _Order.KIND_FOLLOW || kind === _Order.KIND_FLEE ? _Order.DISTANCE : _Order.X;
    for (const field of range(first, _Order.SETTINGS_SIZE))
      if (records[order + field] !== settings[field]) return false;
    return kind !== _Order.KIND_PATH || this._paths.has_points(order, points);
  }
}
