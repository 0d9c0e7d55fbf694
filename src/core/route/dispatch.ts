import { _Agent } from '../agents/agent';
import { _FlowFields } from './flow_fields';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _SharedGoals } from './shared_goals';
import { _Traveller } from './traveller';

/** Decides how an agent is routed: by a flow field if enough others go the same way, and else by a search of its own. */
export class _Dispatch extends RefCounted {
  /** A small table of the places that were asked for lately, and how often. A new place takes the slot of an old one. */
  places: PackedInt32Array = PackedInt32Array();
  demands: PackedInt32Array = PackedInt32Array();
  _parts: _RouteParts;
  _leg: _Leg;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
    this._leg = new _Leg(parts);
    this.places.resize(_Dispatch.SLOTS);
    this.demands.resize(_Dispatch.SLOTS);
  }

  /** Whether searches are far behind, so that rougher routes must do. */
  is_busy(): boolean {
    return this._parts.queue.count > _Dispatch.LONG_QUEUE;
  }

  choose_route(agent: int): void {
    const leg: _Leg = this._leg;
    this._parts.fields.leave(agent);
    leg.take_agent(agent);
    if (!leg.has_way() || leg.can_go_straight()) this._parts.queue.remove(agent);
    else if (!this._try_shared_field(agent, true) && !this._try_nearby_field(agent, true)) this._parts.queue.add(agent);
  }

  /** For one whose turn has come. Returns false if it still needs a search. */
  reconsider(agent: int): boolean {
    this._leg.take_agent(agent);
    return !this._leg.has_way() || this._try_shared_field(agent, false) || this._try_nearby_field(agent, false);
  }

  _try_shared_field(agent: int, may_open: boolean): boolean {
    const shared: _SharedGoals = this._parts.shared;
    const fields: _FlowFields = this._parts.fields;
    const slot: int = this._parts.travellers.read(agent, _Traveller.SHARED_GOAL);
    if (slot === 0) return false;
    const x: float = shared.x[slot];
    const z: float = shared.z[slot];
    const island: int = this._parts.ground.islands[this._leg.cell];
    for (const field of range(1, fields.end)) {
      if (
        fields.x[field] !== x ||
        fields.z[field] !== z ||
        fields.y[field] !== shared.y[slot] ||
        fields.islands[field] !== island
      )
        continue;
      if (!fields.leads_towards(field, this._leg.cell, this._leg.goal_cell, _FlowFields.SHARED_RATIO)) return false;
      return this._join(agent, field);
    }
    return may_open && this._join(agent, this._demand(x, shared.y[slot], z, 0));
  }

  /** Takes the field whose target is nearest to the goal, if that is near enough. */
  _try_nearby_field(agent: int, may_open: boolean): boolean {
    const fields: _FlowFields = this._parts.fields;
    const leg: _Leg = this._leg;
    const size: float = this._parts.ground.cell_size;
    const island: int = this._parts.ground.islands[leg.cell];
    const y: float = this._parts.agents.words[agent + _Agent.GOAL_Y];
    const radius: float = clampf(
      leg.distance / _FlowFields.NEARBY_RATIO,
      0.5 * size,
      this.is_busy() ? INF : _Dispatch.NEARBY * size,
    );
    let nearest: int = 0;
    let least: float = radius * radius;
    let is_crowded: boolean = false;
    for (const field of range(1, fields.end)) {
      const dx: float = fields.x[field] - leg.goal_x;
      const dy: float = fields.y[field] - y;
      const dz: float = fields.z[field] - leg.goal_z;
      const squared: float = dx * dx + dy * dy + dz * dz;
      if (squared >= least || fields.islands[field] !== island) continue;
      if (fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.NEARBY_RATIO)) {
        nearest = field;
        least = squared;
      } else if (squared < 0.25 * size * size) is_crowded = true;
    }
    if (nearest !== 0 || !may_open || is_crowded) return this._join(agent, nearest);
    // Goals in one square are within the radius of each other.
    let level: int = 1;
    while (float(1 << level) * _Dispatch.SQUARE * size * 3.0 <= radius) level += 1;
    return this._join(agent, this._demand(leg.goal_x, y, leg.goal_z, level));
  }

  /** Counts one more who goes to the square around a point. Returns a new field once that is less work than their searches, or 0. */
  _demand(x: float, y: float, z: float, level: int): int {
    const size: float = this._parts.ground.cell_size;
    const island: int = this._parts.ground.islands[this._leg.cell];
    const side: float = float(1 << level) * _Dispatch.SQUARE * size;
    const place: int = posmod(
      floori(x / side) * 1000003 + floori(z / side) * 7919 + level * 104729 + island * 15485863,
      2147483647,
    );
    const slot: int = place % _Dispatch.SLOTS;
    if (this.places[slot] !== place) this.demands[slot] = 0;
    this.places[slot] = place;
    this.demands[slot] = mini(this.demands[slot] + 1, _Dispatch.MOST_DEMAND);
    const needed: float = _Dispatch.LEAST_DEMAND + _Dispatch.DEMAND_FOR_CELL * (this._leg.distance / size);
    const field: int = float(this.demands[slot]) < needed ? 0 : this._parts.fields.find_room();
    if (field === 0) return 0;
    this.demands[slot] = 0;
    this._parts.fields.open(field, island, x, y, z);
    return field;
  }

  /** Returns false for field 0. */
  _join(agent: int, field: int): boolean {
    if (field === 0) return false;
    const parts: _RouteParts = this._parts;
    parts.queue.remove(agent);
    parts.waypoints.release_path(agent);
    parts.fields.join(agent, field);
    parts.fields.idle_times[field] = 0;
    if (parts.pages.estimate(parts.fields.pages[field], this._leg.cell) === INF) parts.fields.is_urgent[field] = 1;
    parts.travellers.write(agent, _Traveller.TIMER, 0);
    return true;
  }
}

export namespace _Dispatch {
  export const SLOTS: int = 1021;
  export const LONG_QUEUE: int = 128;
  /** While searches keep up, a field serves the goals within so many cell sizes of its target. */
  export const NEARBY: float = 3.0;
  /** Half the side of the smallest square, in cell sizes. */
  export const SQUARE: float = 0.175;
  /** How many must ask for a field, and how many more for each cell size that they are away. */
  export const LEAST_DEMAND: float = 8.0;
  export const DEMAND_FOR_CELL: float = 0.2;
  export const MOST_DEMAND: int = 1000000;
}
