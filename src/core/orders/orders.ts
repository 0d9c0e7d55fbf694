import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Exchange } from '../agents/exchange';
import { _Ground } from '../ground/ground';
import { _Routes } from '../route/routes';
import { _Arrivals } from './arrivals';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Escorts } from './escorts';
import { _Formations } from './formations';
import { _Gatherings } from './gatherings';
import { _Hunts } from './hunts';
import { _Meetings } from './meetings';
import { _Order } from './order';
import { _Pairing } from './pairing';
import { _Paths } from './paths';
import { _SavedOrders } from './saved_orders';
import { _SpotSwaps } from './spot_swaps';
import { _StandingOrders } from './standing_orders';
import { _Strolls } from './strolls';

/** The serial side of all orders: what they need before a step, after it, and when the ground changes. */
export class _Orders extends RefCounted {
  book: _Book;
  gatherings: _Gatherings;
  meetings: _Meetings;
  formations: _Formations;
  escorts: _Escorts;
  standing: _StandingOrders;
  saved: _SavedOrders;
  _arrivals: _Arrivals;
  _swaps: _SpotSwaps;
  _hunts: _Hunts;
  _strolls: _Strolls;
  _paths: _Paths;
  _pairing: _Pairing = new _Pairing();
  // Orders, each after the lowest key of its members, so that sorting them does not depend on their addresses.
  _due: PackedInt64Array = PackedInt64Array();
  _cut_off: PackedInt32Array = PackedInt32Array();
  _hunting_parties: PackedInt32Array = PackedInt32Array();

  constructor(agents: _Agents, ground: _Ground, routes: _Routes) {
    super();
    this.book = new _Book(agents, ground, routes);
    this._arrivals = new _Arrivals(this.book);
    this.gatherings = new _Gatherings(this.book, this._arrivals, this._pairing);
    this.meetings = new _Meetings(this.book, this.gatherings);
    this.formations = new _Formations(this.book, this._arrivals, this._pairing);
    this.escorts = new _Escorts(this.book, this._arrivals);
    this._swaps = new _SpotSwaps(this.book);
    this._hunts = new _Hunts(this.book, this._arrivals);
    this._strolls = new _Strolls(this.book);
    this._paths = new _Paths(this.book, this._arrivals);
    this.standing = new _StandingOrders(this.book, this.escorts, this._strolls, this._paths);
    this.saved = new _SavedOrders(this.book, this.standing, this._hunts);
  }

  fit(count: int): void {
    this.book.fit(count);
  }

  drop(agent: int): void {
    this.book.clear_duty(agent);
  }

  /** It joined, or a script moved it. */
  note_placed(agent: int): void {
    const book: _Book = this.book;
    const kind: int = book.mark_of(agent, _Duty.KIND);
    const state: int = book.mark_of(agent, _Duty.STATE);
    if (kind === _Order.KIND_NONE && !book.has_flag(agent, _Duty.IS_OWN)) this.standing.resume_behavior(agent);
    else if (kind === _Order.KIND_PATH && state === _Duty.MARCHING) book.begin(agent, _Duty.STARTING);
    else if (kind === _Order.KIND_FOLLOW || kind === _Order.KIND_FLEE)
      this.escorts.join(agent, book.mark_of(agent, _Duty.ORDER));
    if (book.mark_of(agent, _Duty.STATE) <= _Duty.RETURNING) book.begin(agent, _Duty.BRAKING);
  }

  prepare(seconds: float): void {
    const book: _Book = this.book;
    const records: PackedFloat64Array = book.records;
    this.meetings.gather();
    this._strolls.advance(seconds);
    this._due.clear();
    this._hunting_parties.clear();
    for (const order of range(_Order.SIZE, records.size(), _Order.SIZE)) {
      const kind: int = book.read(order, _Order.KIND);
      if (kind === _Order.KIND_CHASE && !this._hunting_parties.has(book.read(order, _Order.PARTY)))
        this._hunting_parties.append(book.read(order, _Order.PARTY));
      if (records[order + _Order.IS_ASTIR] === 0.0) continue;
      records[order + _Order.TIMER] -= seconds;
      if (kind === _Order.KIND_FORMATION) this.formations.advance(order, seconds);
      if (records[order + _Order.TIMER] <= 0.0) this._add_due(order);
    }
    this._due.sort();
    for (const key of this._due) {
      const order: int = key & _Orders.ORDER_MASK;
      if (book.read(order, _Order.KIND) === _Order.KIND_FORMATION) this.formations.review(order);
      else this.escorts.review(order);
    }
    this._hunts.timer = this._hunting_parties.is_empty() ? 0.0 : this._hunts.timer - seconds;
    this._hunting_parties.sort();
    if (this._hunts.timer < 0.0) this._hunts.run_round(this._hunting_parties);
  }

  answer(agent: int, asks: int): void {
    const book: _Book = this.book;
    const kind: int = book.mark_of(agent, _Duty.KIND);
    const starts: boolean = (asks & _Duty.ASKS_START) !== 0;
    const ends: boolean = (asks & _Duty.ASKS_END) !== 0;
    if (kind === _Order.KIND_CHASE) {
      if (ends) this._hunts.come_in_reach(agent);
      else if (starts) this._hunts.wait(agent, _Agent.NONE);
      else this._hunts.meet_blocker(agent);
    } else if (kind === _Order.KIND_WANDER) {
      if (starts) this._strolls.set_off(agent);
      else this._strolls.pause(agent);
    } else if (starts) this._paths.set_off(agent);
    else if (ends && book.mark_of(agent, _Duty.STATE) === _Duty.MARCHING) this._paths.reach_end(agent);
    else if ((ends || (asks & _Duty.ASKS_BETTER_SPOT) !== 0) && this._swaps.improve(agent)) return;
    else if (ends) this._arrivals.arrive(agent);
    else if ((asks & _Duty.ASKS_BLOCKED) !== 0) this._arrivals.meet_blocker(agent);
  }

  /**
   * Those who were cut off try again, and groups and formations find their places anew. The reports from `first_report` on
   * are of routes that were cut, which matters only to one whose goal is the end of its order.
   */
  follow_ground(first_report: int): void {
    const book: _Book = this.book;
    const reports: PackedInt32Array = book.agents.reports;
    this._cut_off.clear();
    for (const at of range(first_report, reports.size(), _Exchange.REPORT_SIZE + 1))
      this._cut_off.append(book.agents.find(reports[at], reports[at + 1 + _Exchange.REPORT_ID]));
    reports.resize(first_report);
    this._due.clear();
    for (const order of range(_Order.SIZE, book.records.size(), _Order.SIZE)) this._add_due(order);
    this._due.sort();
    for (const key of this._due) {
      const order: int = key & _Orders.ORDER_MASK;
      const kind: int = book.read(order, _Order.KIND);
      if (kind === _Order.KIND_MOVE) this.gatherings.follow_ground(order);
      else if (kind === _Order.KIND_FORMATION) this.formations.follow_ground(order);
    }
    for (const party of range(book.agents.parties.count))
      for (const id of range(book.agents.parties.sizes[party])) this._follow_ground_of(book.agents.find(party, id));
    for (const agent of this._cut_off) this._arrivals.note_cut_off(agent);
  }

  _follow_ground_of(agent: int): void {
    const book: _Book = this.book;
    const kind: int = book.mark_of(agent, _Duty.KIND);
    const order: int = book.mark_of(agent, _Duty.ORDER);
    if (book.mark_of(agent, _Duty.STATE) <= _Duty.RETURNING && book.agents.is_awake(agent))
      book.enter(agent, _Duty.BRAKING);
    if (kind === _Order.KIND_FOLLOW || kind === _Order.KIND_FLEE) this.escorts.join(agent, order);
    if (!book.has_flag(agent, _Duty.FALLS_SHORT)) return;
    if (kind === _Order.KIND_MOVE && order === _Order.NONE) this._arrivals.try_again(agent);
    if (kind !== _Order.KIND_PATH) return;
    book.set_flag(agent, _Duty.FALLS_SHORT | _Duty.IS_DONE, false);
    book.begin(agent, _Duty.STARTING);
  }

  _add_due(order: int): void {
    let agent: int = this.book.read(order, _Order.FIRST_MEMBER);
    if (agent === _Agent.NONE) return;
    let lowest: int = this.book.agents.tags[agent + _Agent.KEY];
    while (agent !== _Agent.NONE) {
      lowest = mini(lowest, this.book.agents.tags[agent + _Agent.KEY]);
      agent = this.book.mark_of(agent, _Duty.NEXT_MEMBER);
    }
    this._due.append((lowest << _Orders.ORDER_BITS) + order);
  }
}

export namespace _Orders {
  export const ORDER_BITS: int = 31;
  export const ORDER_MASK: int = 2147483647;
}
