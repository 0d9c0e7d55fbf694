import { _Agent } from '../agents/agent';
import { _FieldPages } from './field_pages';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** The flow fields, numbered from 1, and who uses them. Each leads to the point of one island that is nearest to its target. */
export class _FlowFields extends RefCounted {
  /** No field from this number on is open. */
  end: int = 1;
  /** By field. The island is CLOSED for one that is not in use. */
  islands: PackedInt32Array = PackedInt32Array();
  x: PackedFloat64Array = PackedFloat64Array();
  y: PackedFloat64Array = PackedFloat64Array();
  z: PackedFloat64Array = PackedFloat64Array();
  pages: PackedInt32Array = PackedInt32Array();
  /** 1 while somebody waits for it. */
  is_urgent: PackedInt32Array = PackedInt32Array();
  /** 1 if the jams or its target have changed. */
  is_stale: PackedInt32Array = PackedInt32Array();
  /** How many counts of the crowd ago it was last worked out, and last walked by. */
  ages: PackedInt32Array = PackedInt32Array();
  idle_times: PackedInt32Array = PackedInt32Array();
  first_users: PackedInt32Array = PackedInt32Array();
  /** The field that is being worked out, or 0. It goes on the spare page, so its users keep the old one meanwhile. */
  in_work: int = 0;
  spare_page: int = 1;
  _travellers: _Travellers;
  _pages: _FieldPages;

  constructor(travellers: _Travellers, field_pages: _FieldPages) {
    super();
    this._travellers = travellers;
    this._pages = field_pages;
  }

  /** Closes all, and allows as many as fit into the memory for a ground with so many junctions. */
  reset(junction_count: int): void {
    for (const field of range(1, this.end)) this.close(field);
    const size: int = 1 + clampi(_FlowFields.MOST_COSTS / maxi(junction_count, 1), 2, _FlowFields.MOST);
    this.islands.resize(size);
    this.x.resize(size);
    this.y.resize(size);
    this.z.resize(size);
    this.pages.resize(size);
    this.is_urgent.resize(size);
    this.is_stale.resize(size);
    this.ages.resize(size);
    this.idle_times.resize(size);
    this.first_users.resize(size);
    this.islands.fill(_FlowFields.CLOSED);
    for (const field of range(size)) this.pages[field] = field + 1;
    this.spare_page = 1;
    this._pages.reset(size);
  }

  /** A closed field, or else one that nobody uses, or 0. */
  find_room(): int {
    const closed: int = this.islands.find(_FlowFields.CLOSED, 1);
    return closed > 0 ? closed : maxi(0, this.first_users.find(_Agent.NONE, 1));
  }

  open(field: int, island: int, x: float, y: float, z: float): void {
    this.close(field);
    this.end = maxi(this.end, field + 1);
    this.islands[field] = island;
    this.x[field] = x;
    this.y[field] = y;
    this.z[field] = z;
    this.is_urgent[field] = 1;
    this.is_stale[field] = 0;
    this.ages[field] = 0;
    this.idle_times[field] = 0;
  }

  close(field: int): void {
    while (this.first_users[field] !== _Agent.NONE) this.leave(this.first_users[field]);
    this.islands[field] = _FlowFields.CLOSED;
    this._pages.source_cells[this.pages[field]] = -1;
    if (this.in_work === field) this.in_work = 0;
    while (this.end > 1 && this.islands[this.end - 1] === _FlowFields.CLOSED) this.end -= 1;
  }

  join(agent: int, field: int): void {
    const travellers: _Travellers = this._travellers;
    this.leave(agent);
    const first: int = this.first_users[field];
    travellers.write(agent, _Traveller.FIELD, field);
    travellers.write(agent, _Traveller.NEXT_USER, first);
    travellers.write(agent, _Traveller.PREVIOUS_USER, _Agent.NONE);
    if (first !== _Agent.NONE) travellers.write(first, _Traveller.PREVIOUS_USER, agent);
    this.first_users[field] = agent;
  }

  leave(agent: int): void {
    const travellers: _Travellers = this._travellers;
    const field: int = travellers.read(agent, _Traveller.FIELD);
    if (field === 0) return;
    const next: int = travellers.read(agent, _Traveller.NEXT_USER);
    const previous: int = travellers.read(agent, _Traveller.PREVIOUS_USER);
    if (next !== _Agent.NONE) travellers.write(next, _Traveller.PREVIOUS_USER, previous);
    if (previous !== _Agent.NONE) travellers.write(previous, _Traveller.NEXT_USER, next);
    else this.first_users[field] = next;
    travellers.write(agent, _Traveller.FIELD, 0);
  }

  /** Whether the cell is more than `ratio` times as far from the field's source as the goal's cell, or beyond its reach. */
  leads_towards(field: int, cell: int, goal_cell: int, ratio: float): boolean {
    const cost: float = this._pages.estimate(this.pages[field], cell);
    return cost === INF || cost > ratio * this._pages.estimate(this.pages[field], goal_cell);
  }
}

export namespace _FlowFields {
  export const CLOSED: int = -1;
  export const MOST: int = 128;
  /** On all pages together. They take about 40 MB, with their jam levels. */
  export const MOST_COSTS: int = 8388608;
  /** An agent leaves a field at this ratio, and takes one at a higher ratio, so it always gains by one. */
  export const LEAVING_RATIO: float = 1.5;
  export const SHARED_RATIO: float = 2.0;
  export const NEARBY_RATIO: float = 4.0;
}
