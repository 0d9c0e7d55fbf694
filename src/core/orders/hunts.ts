import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Report } from '../agents/report';
import { _Arrivals } from './arrivals';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _PreySearch } from './prey_search';
import { _Wish } from './wish';

/** Chasers. They are looked over in rounds, and the farther one is from its prey, the more rounds pass between its searches. */
export class _Hunts extends RefCounted {
  /** Seconds until the next round. */
  timer: float = 0.0;
  _book: _Book;
  _arrivals: _Arrivals;
  _search: _PreySearch;
  _searchers: PackedInt32Array = PackedInt32Array();

  constructor(book: _Book, arrivals: _Arrivals) {
    super();
    this._book = book;
    this._arrivals = arrivals;
    this._search = new _PreySearch(book.agents);
  }

  /** Takes the parties that have chasers, in rising order. */
  run_round(parties: PackedInt32Array): void {
    const book: _Book = this._book;
    const searchers: PackedInt32Array = this._searchers;
    this.timer = _Hunts.ROUND;
    searchers.clear();
    for (const party of parties) {
      for (const id of range(book.agents.parties.sizes[party])) {
        const agent: int = book.agents.find(party, id);
        if (book.mark_of(agent, _Duty.KIND) === _Order.KIND_CHASE && book.is_present(agent) && this._must_search(agent))
          searchers.append(agent);
      }
    }
    while (!searchers.is_empty()) this._search_for(this._read(searchers[0], _Order.GROUPS));
  }

  come_in_reach(agent: int): void {
    const book: _Book = this._book;
    const prey: int = book.find_present(book.mark_of(agent, _Duty.MARK));
    if (prey === _Agent.NONE || book.has_flag(agent, _Duty.IS_IN_REACH)) return;
    book.set_flag(agent, _Duty.IS_BLOCKED | _Duty.FALLS_SHORT, false);
    book.set_flag(agent, _Duty.IS_IN_REACH, true);
    book.routes.drop(agent);
    book.begin(agent, _Duty.BRAKING);
    book.agents.report(_Report.IN_REACH, agent, prey);
  }

  /** It takes on an enemy that is in its way, and waits behind a friend who fights or waits. */
  meet_blocker(agent: int): void {
    const book: _Book = this._book;
    const other: int = book.agents.tags[agent + _Agent.TOUCHED];
    if (other === _Agent.NONE) return;
    if (this._is_enemy(agent, other)) {
      if (other !== book.find_present(book.mark_of(agent, _Duty.MARK))) this._set_prey(agent, other);
    } else if (book.has_flag(other, _Duty.IS_IN_REACH | _Duty.IS_BLOCKED) && this._is_ahead(other, agent)) {
      const duty: int = agent >> _Duty.SHIFT;
      const left: float = book.measure_to(agent, book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z]);
      const is_near: boolean =
        left < this._find_reach(agent) + 2.0 * _Hunts.FRONT * book.agents.words[agent + _Agent.RADIUS];
      const patience: float = is_near ? _Wish.EDGING : 0.0;
      if (book.notes[duty + _Duty.TIMER] > patience) this.wait(agent, other);
    }
  }

  /** Behind another, or with NONE at the nearest point to its prey. */
  wait(agent: int, other: int): void {
    const book: _Book = this._book;
    const duty: int = agent >> _Duty.SHIFT;
    book.marks[duty + _Duty.OTHER] = other === _Agent.NONE ? 0 : book.agents.tags[other + _Agent.KEY] + 1;
    book.notes[duty + _Duty.EXTRA] = _Hunts.WAIT * (1.0 + this._draw(agent));
    book.set_flag(agent, _Duty.IS_BLOCKED, true);
    book.routes.drop(agent);
    book.begin(agent, _Duty.BRAKING);
  }

  _must_search(agent: int): boolean {
    const book: _Book = this._book;
    const duty: int = agent >> _Duty.SHIFT;
    const prey: int = book.find_present(book.marks[duty + _Duty.MARK]);
    const is_fair: boolean = prey !== _Agent.NONE && this._is_enemy(agent, prey);
    if (book.has_flag(agent, _Duty.IS_IN_REACH)) {
      if (
        !is_fair ||
        this._measure_gap(agent, prey) > this._find_reach(agent) + book.agents.words[agent + _Agent.RADIUS]
      )
        return true;
      if (!book.agents.is_awake(agent) && !this._faces(agent, prey)) book.agents.wake(agent);
      return false;
    }
    book.notes[duty + _Duty.EXTRA] -= _Hunts.ROUND;
    if (book.notes[duty + _Duty.EXTRA] <= 0.0) return true;
    if (book.has_flag(agent, _Duty.IS_BLOCKED) && book.marks[duty + _Duty.OTHER] !== 0)
      return !this._is_still_blocked(agent);
    return !is_fair && book.marks[duty + _Duty.MARK] !== 0;
  }

  _is_still_blocked(agent: int): boolean {
    const other: int = this._book.find_present(this._book.mark_of(agent, _Duty.OTHER));
    if (other === _Agent.NONE || !this._is_ahead(other, agent)) return false;
    return this._measure_gap(agent, other) < _Hunts.OPENING * this._book.agents.words[agent + _Agent.RADIUS];
  }

  /** It waits only for one who is nearer to its prey, so no two wait for each other. */
  _is_ahead(other: int, agent: int): boolean {
    const x: float = this._book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X];
    const z: float = this._book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z];
    return this._book.measure_to(other, x, z) < this._book.measure_to(agent, x, z);
  }

  /** Serves the searchers who want these groups, and takes them off the list. */
  _search_for(wanted: int): void {
    const book: _Book = this._book;
    const searchers: PackedInt32Array = this._searchers;
    let shared: int = -1;
    let count: int = 0;
    for (const agent of searchers) {
      if (this._read(agent, _Order.GROUPS) !== wanted) continue;
      shared = shared & book.agents.tags[agent + _Agent.GROUPS];
      count += 1;
    }
    this._search.begin(wanted, shared, count);
    let kept: int = 0;
    for (const index of range(searchers.size())) {
      const agent: int = searchers[index];
      if (this._read(agent, _Order.GROUPS) === wanted) {
        this._set_prey(agent, this._search.find(agent, book.records[book.mark_of(agent, _Duty.ORDER) + _Order.LIMIT]));
      } else {
        searchers[kept] = agent;
        kept += 1;
      }
    }
    searchers.resize(kept);
  }

  _set_prey(agent: int, prey: int): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const duty: int = agent >> _Duty.SHIFT;
    const key: int = prey === _Agent.NONE ? 0 : book.agents.tags[prey + _Agent.KEY] + 1;
    const gap: float = prey === _Agent.NONE ? 0.0 : this._measure_gap(agent, prey);
    const is_walking: boolean = book.marks[duty + _Duty.STATE] === _Duty.WALKING;
    const is_same: boolean = key === book.marks[duty + _Duty.MARK];
    const seconds: float = (_Hunts.SHARE_OF_THE_WAY * gap) / maxf(words[agent + _Agent.SPEED], 0.01);
    book.marks[duty + _Duty.MARK] = key;
    book.notes[duty + _Duty.EXTRA] = clampf(seconds, _Hunts.SOONEST, _Hunts.LATEST) * (0.5 + this._draw(agent));
    if (prey !== _Agent.NONE && book.has_flag(agent, _Duty.IS_BLOCKED) && this._is_hemmed_in(agent, gap)) {
      book.notes[duty + _Duty.EXTRA] += _Hunts.WAIT;
      return;
    }
    book.set_flag(agent, _Duty.IS_IN_REACH | _Duty.IS_BLOCKED, false);
    if (prey === _Agent.NONE) {
      if (is_walking) book.routes.drop(agent);
      if (is_walking) book.begin(agent, _Duty.BRAKING);
    } else if (!is_same || !is_walking) this._set_off(agent, prey, gap);
  }

  /** Those near the front try again now and then, and so find a way round. Those further back do not stir until there is room. */
  _is_hemmed_in(agent: int, gap: float): boolean {
    const is_near: boolean =
      gap < this._find_reach(agent) + _Hunts.FRONT * this._book.agents.words[agent + _Agent.RADIUS];
    return !is_near && this._is_still_blocked(agent);
  }

  _set_off(agent: int, prey: int, gap: float): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    book.set_spot(agent, words[prey + _Agent.X], words[prey + _Agent.Y], words[prey + _Agent.Z]);
    if (book.send(agent, 0)) book.set_flag(agent, _Duty.FALLS_SHORT, false);
    else if (gap > this._find_reach(agent)) this._arrivals.fall_short(agent);
  }

  _is_enemy(agent: int, other: int): boolean {
    const tags: PackedInt32Array = this._book.agents.tags;
    return _PreySearch.may_chase(
      tags[agent + _Agent.GROUPS],
      this._read(agent, _Order.GROUPS),
      tags[other + _Agent.GROUPS],
    );
  }

  _faces(agent: int, prey: int): boolean {
    const words: PackedFloat64Array = this._book.agents.words;
    const x: float = words[prey + _Agent.X] - words[agent + _Agent.X];
    const z: float = words[prey + _Agent.Z] - words[agent + _Agent.Z];
    return x * words[agent + _Agent.FACE_X] + z * words[agent + _Agent.FACE_Z] >= _Hunts.FACING * sqrt(x * x + z * z);
  }

  _measure_gap(agent: int, other: int): float {
    const words: PackedFloat64Array = this._book.agents.words;
    const distance: float = this._book.measure_to(agent, words[other + _Agent.X], words[other + _Agent.Z]);
    return distance - words[agent + _Agent.RADIUS] - words[other + _Agent.RADIUS];
  }

  _find_reach(agent: int): float {
    return this._book.records[this._book.mark_of(agent, _Duty.ORDER) + _Order.DISTANCE];
  }

  _read(agent: int, field: int): int {
    return this._book.read(this._book.mark_of(agent, _Duty.ORDER), field);
  }

  _draw(agent: int): float {
    return _AgentPool.draw(this._book.agents.tags[agent + _Agent.KEY], this._book.agents.tags[agent + _Agent.AGE]);
  }
}

export namespace _Hunts {
  // Seconds.
  export const ROUND: float = 0.45;
  export const SOONEST: float = 1.0;
  export const LATEST: float = 10.0;
  export const WAIT: float = 3.0;
  /** It searches again when it has gone this share of the way. */
  export const SHARE_OF_THE_WAY: float = 0.25;
  /** In radii: the gap that is worth stepping into, and the depth of the ranks that look for one. */
  export const OPENING: float = 2.5;
  export const FRONT: float = 8.0;
  export const FACING: float = 0.97;
}
