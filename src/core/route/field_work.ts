import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Footing } from '../ground/footing';
import { _FieldPages } from './field_pages';
import { _FlowFields } from './flow_fields';
import { _March } from './march';
import { _RouteParts } from './route_parts';
import { _Traveller } from './traveller';

/** Works out flow fields, one at a time and within a budget, each only as far as its users are. */
export class _FieldWork extends RefCounted {
  march: _March;
  /** Junctions settled in the last step. */
  spent: int = 0;
  _parts: _RouteParts;
  _footing: _Footing;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
    this._footing = new _Footing(parts.ground);
    this.march = new _March(parts.ground, parts.junctions, parts.jams, parts.pages);
  }

  /** The budget grows with the crowd, so it is the same small share of any step. */
  work(): void {
    const fields: _FlowFields = this._parts.fields;
    const awake: int = this._parts.agents.awake_count;
    const urgent_budget: int = _FieldWork.URGENT_BUDGET + (awake >> 1) + (this._parts.junctions.count >> 3);
    this.spent = 0;
    let next: int = this._choose();
    while (next !== 0 || fields.in_work !== 0) {
      // While somebody waits, the field at hand is hurried too.
      const is_urgent: boolean = fields.is_urgent[next] === 1;
      const budget: int = is_urgent ? urgent_budget : _FieldWork.BUDGET + (awake >> 4);
      if (this.spent >= budget) return;
      if (fields.in_work === 0) this._begin(next);
      if (!this._reach_users(budget)) return;
      this._finish();
      next = this._choose();
    }
  }

  /** Measures the jams, and closes the fields that nobody walks by. */
  count_crowd(): void {
    const fields: _FlowFields = this._parts.fields;
    const agents: _Agents = this._parts.agents;
    for (const page of range(agents.awake_bits.size())) {
      let bits: int = agents.awake_bits[page];
      let agent: int = page << _Agents.PAGE_OF_ADDRESS;
      while (bits !== 0) {
        if ((bits & 1) === 1) this._count(agent);
        bits = bits >> 1;
        agent += _Agent.SIZE;
      }
    }
    const has_changed: boolean = this._parts.jams.finish_count();
    for (const field of range(1, fields.end)) {
      if (fields.islands[field] === _FlowFields.CLOSED) continue;
      if (has_changed) fields.is_stale[field] = 1;
      fields.ages[field] = mini(fields.ages[field] + 1, _FieldWork.MOST_AGE);
      fields.idle_times[field] += 1;
      if (fields.idle_times[field] > _FieldWork.MOST_IDLE_TIME) fields.close(field);
    }
  }

  _count(agent: int): void {
    const parts: _RouteParts = this._parts;
    const cell: int = parts.agents.tags[agent + _Agent.CELL];
    if (cell >= 0) parts.jams.count_agent(parts.agents.words, agent, cell);
    if (parts.travellers.read(agent, _Traveller.STATE) !== _Traveller.STATE_STRAIGHT)
      parts.fields.idle_times[parts.travellers.read(agent, _Traveller.FIELD)] = 0;
  }

  /** The urgent field that has waited longest, or else such a stale one, or 0. */
  _choose(): int {
    const fields: _FlowFields = this._parts.fields;
    let chosen: int = 0;
    let best: int = -1;
    for (const field of range(1, fields.end)) {
      if (fields.first_users[field] === _Agent.NONE || fields.is_urgent[field] + fields.is_stale[field] === 0) continue;
      const rank: int = fields.ages[field] + fields.is_urgent[field] * (_FieldWork.MOST_AGE + 1);
      if (rank <= best) continue;
      best = rank;
      chosen = field;
    }
    return chosen;
  }

  _begin(field: int): void {
    const parts: _RouteParts = this._parts;
    const fields: _FlowFields = parts.fields;
    const footing: _Footing = this._footing;
    fields.in_work = field;
    fields.is_stale[field] = 0;
    footing.locate(fields.x[field], fields.y[field], fields.z[field], fields.islands[field]);
    parts.pages.open(fields.spare_page, footing.cell, footing.x, footing.z);
    const start: int = parts.pages.jam_start_of(fields.spare_page);
    for (const cell of parts.jams.cells) parts.jams.levels[start + cell] = parts.jams.levels[cell];
    this.march.begin(fields.spare_page);
    this.spent += 1 + (parts.junctions.count >> _FieldWork.CLEARING_SHIFT);
  }

  /** Returns false if the budget ran out. Where it stops does not depend on the order of the users. */
  _reach_users(budget: int): boolean {
    const parts: _RouteParts = this._parts;
    const pages: _FieldPages = parts.pages;
    const page: int = this.march.page;
    const island: int = parts.fields.islands[parts.fields.in_work];
    const margin: float = _FieldWork.MARGIN * parts.ground.cell_size * parts.junctions.cheapest;
    let agent: int = parts.fields.first_users[parts.fields.in_work];
    while (agent !== _Agent.NONE && !this.march.is_finished()) {
      const cell: int = parts.agents.tags[agent + _Agent.CELL];
      if (cell >= 0 && parts.ground.islands[cell] === island) {
        const at: int = pages.start_of(page) + parts.junctions.of_cell(cell);
        while (pages.reaches[page] < pages.costs[at] * _FieldWork.MARGIN_RATIO + margin && !this.march.is_finished()) {
          if (this.spent >= budget) return false;
          this.march.advance();
          this.spent += 1;
        }
      }
      agent = parts.travellers.read(agent, _Traveller.NEXT_USER);
    }
    return true;
  }

  _finish(): void {
    const fields: _FlowFields = this._parts.fields;
    const field: int = fields.in_work;
    fields.spare_page = fields.pages[field];
    fields.pages[field] = this.march.page;
    fields.is_urgent[field] = 0;
    fields.ages[field] = 0;
    fields.in_work = 0;
  }
}

export namespace _FieldWork {
  /** Junctions in a step, besides those for the size of the crowd and of the map. The first covers a map of about 100 m x 100 m. */
  export const URGENT_BUDGET: int = 4096;
  export const BUDGET: int = 96;
  /** Clearing so many junctions, as a power of 2, is as much work as settling one. */
  export const CLEARING_SHIFT: int = 7;
  /** A field goes this far beyond its users, in cell sizes and as a ratio, since they may be pushed back. */
  export const MARGIN: float = 4.0;
  export const MARGIN_RATIO: float = 1.1;
  /** In counts of the crowd. */
  export const MOST_IDLE_TIME: int = 8;
  export const MOST_AGE: int = 1000000;
}
