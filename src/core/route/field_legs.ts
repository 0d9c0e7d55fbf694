import { _Descent } from './descent';
import { _FieldPages } from './field_pages';
import { _Jams } from './jams';
import { _Junctions } from './junctions';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';
import { _Trail } from './trail';

/**
 * Chooses a leg from a flow field: to the farthest of the next few points down it that is in sight. Safe in a lane.
 * Where there is no free way round a jam, the field only picks the door or street, and agents queue straight towards that.
 */
export class _FieldLegs extends RefCounted {
  /** Whether the last leg was chosen in or beside a jam. */
  is_at_jam: boolean = false;
  _parts: _RouteParts;
  _leg: _Leg;
  _trail: _Trail;
  _is_queuing: boolean = false;
  /** The field's cost from where the agent is. */
  _cost: float = 0.0;

  constructor(parts: _RouteParts, leg: _Leg) {
    super();
    this._parts = parts;
    this._leg = leg;
    this._trail = new _Trail(parts);
  }

  /** Returns false if the field leads nowhere from there. */
  choose(page: int): boolean {
    this._leg.sight.jam_start = this._parts.pages.jam_start_of(page);
    this.is_at_jam = this._is_near_jam();
    const is_found: boolean = this.is_at_jam ? this._choose_at_jam(page) : this._choose_in_the_clear(page);
    this._leg.sight.jam_start = _Jams.NOW;
    return is_found;
  }

  _is_near_jam(): boolean {
    const junctions: _Junctions = this._parts.junctions;
    const first_corner: PackedInt32Array = this._parts.ground.first_corner;
    const start: int = this._leg.sight.jam_start;
    for (const corner of range(first_corner[this._leg.cell], first_corner[this._leg.cell + 1])) {
      const junction: int = junctions.of_corner[corner];
      for (const at of range(junctions.first_cell[junction], junctions.first_cell[junction + 1]))
        if (this._parts.jams.levels[start + junctions.cells[at]] > 0) return true;
    }
    return false;
  }

  _choose_in_the_clear(page: int): boolean {
    const leg: _Leg = this._leg;
    const descent: _Descent = this._trail.descent;
    const ahead: float = _Leg.AHEAD * this._parts.ground.cell_size;
    const is_free: boolean = leg.distance > ahead && leg.is_free_ahead(ahead) && !this._grazes_corner();
    const cost_ahead: float = is_free ? descent.begin(page, leg.sight.cell, leg.sight.x, leg.sight.z) : INF;
    this._cost = descent.begin(page, leg.cell, leg.x, leg.z);
    if (this._cost === INF) return false;
    if (cost_ahead < this._cost && this._agrees(page, this._cost - cost_ahead)) {
      leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, cost_ahead);
      return true;
    }
    this._trail.extend(page, leg.x, leg.z, ahead);
    this._is_queuing = false;
    return this._take_farthest(this._trail.count - 1);
  }

  /** Whether the line just looked along all but touches a corner of the agent's own cell. */
  _grazes_corner(): boolean {
    const leg: _Leg = this._leg;
    const first_corner: PackedInt32Array = this._parts.ground.first_corner;
    leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, 0.0);
    for (const corner of range(first_corner[leg.cell], first_corner[leg.cell + 1]))
      if (leg.grazes(this._parts.junctions.of_corner[corner])) return true;
    return false;
  }

  /**
   * Whether the line just looked along, towards the agent's own goal, gains what it would on open ground. Then nothing
   * is in the way, and a wide crowd keeps its width instead of closing in on the field's source.
   */
  _agrees(page: int, gain: float): boolean {
    const pages: _FieldPages = this._parts.pages;
    const sight: _SightLine = this._leg.sight;
    const dx: float = pages.source_x[page] - sight.x;
    const dz: float = pages.source_z[page] - sight.z;
    const nearer: float = this._leg.find_distance(pages.source_x[page], pages.source_z[page]) - sqrt(dx * dx + dz * dz);
    const rate: float = clampf(nearer / maxf(sight.length, 1e-9), 0.5, 1.0);
    const least: float = sight.find_cost() * (rate - 0.25 * (1.0 - rate) - _FieldLegs.LEEWAY);
    return sight.length > this._parts.junctions.clearance && gain >= least;
  }

  _choose_at_jam(page: int): boolean {
    const leg: _Leg = this._leg;
    const trail: _Trail = this._trail;
    this._cost = trail.descent.begin(page, leg.cell, leg.x, leg.z);
    if (this._cost === INF) return false;
    trail.extend(page, leg.x, leg.z, _Leg.SIGHT * this._parts.ground.cell_size);
    // The trail is long, so this halves its way to about where it goes out of sight.
    let seen: int = 0;
    let hidden: int = trail.count;
    let point: int = trail.count - 1;
    let straight_jam_cost: float = 0.0;
    while (point > seen) {
      if (leg.look_at_point(trail.cells[point], trail.x[point], trail.z[point]) === _SightLine.REACHED) seen = point;
      else hidden = point;
      straight_jam_cost = maxf(straight_jam_cost, leg.sight.jam_cost);
      point = (seen + hidden) >> 1;
    }
    this._is_queuing = _Leg.is_queue(trail.jam_cost, trail.thick_cost, straight_jam_cost, this._parts.ground.cell_size);
    if (!this._take_farthest(mini(hidden, trail.count - 1))) return false;
    if (this._is_queuing && hidden === trail.count) this._keep_own_line();
    return true;
  }

  /** In a long queue, all would else close in on the one line that is a little cheaper. */
  _keep_own_line(): void {
    const leg: _Leg = this._leg;
    const length: float = leg.find_distance(leg.to_x, leg.to_z);
    const along: float = (leg.to_x - leg.x) * (leg.goal_x - leg.x) + (leg.to_z - leg.z) * (leg.goal_z - leg.z);
    if (along <= _FieldLegs.SAME_WAY * length * leg.distance) return;
    const most: float = leg.sight.ground_cost * _Leg.COST_SLACK;
    if (leg.is_free_ahead(length) && leg.sight.ground_cost <= most)
      leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, leg.rest);
  }

  _take_farthest(last: int): boolean {
    const leg: _Leg = this._leg;
    const trail: _Trail = this._trail;
    for (const point of range(last, -1, -1)) {
      this._end_at_pass(point);
      if (this._is_at_pass(point)) {
        const next: int = this._find_next(point);
        if (next < 0 || !this._leads_on(point)) continue;
        this._end_at_pass(next);
        return true;
      }
      if (this._is_clear(point) && (leg.sight.length > this._parts.ground.cell_size || this._leads_on(point)))
        return true;
    }
    // In a very tight place it follows the trail itself, and slides along the walls.
    for (const point of range(trail.count)) {
      leg.end_at(trail.cells[point], trail.x[point], trail.z[point], trail.rests[point]);
      if (leg.find_distance(leg.to_x, leg.to_z) > _Leg.SHORTEST) return true;
    }
    return false;
  }

  _is_at_pass(point: int): boolean {
    const trail: _Trail = this._trail;
    if (trail.corners[point] < 0) return false;
    const clearance: float = this._parts.junctions.find_clearance(trail.corners[point]);
    return this._leg.find_distance(trail.pass_x[point], trail.pass_z[point]) < 0.5 * clearance;
  }

  _end_at_pass(point: int): void {
    const trail: _Trail = this._trail;
    this._leg.end_at(trail.pass_cells[point], trail.pass_x[point], trail.pass_z[point], trail.rests[point]);
  }

  /** The first later point that is not at the same corner, or -1. */
  _find_next(point: int): int {
    for (const next of range(point + 1, this._trail.count))
      if (this._trail.corners[next] !== this._trail.corners[point]) return next;
    return -1;
  }

  /** Whether it can go on from the pass that the leg ends at. If not, it would be drawn back to that for ever. */
  _leads_on(point: int): boolean {
    const trail: _Trail = this._trail;
    const leg: _Leg = this._leg;
    const next: int = this._find_next(point);
    if (trail.corners[point] < 0 || next < 0) return true;
    const x: float = trail.pass_x[next];
    const z: float = trail.pass_z[next];
    return (
      leg.sight.look(leg.to_cell, leg.to_x, leg.to_z, trail.pass_cells[next], x, z, _Leg.MOST_CELLS) ===
      _SightLine.REACHED
    );
  }

  /** Whether the leg to a point of the trail is in sight, is cheap enough, and grazes no corner before that point. */
  _is_clear(point: int): boolean {
    const leg: _Leg = this._leg;
    const trail: _Trail = this._trail;
    const junctions: _Junctions = this._parts.junctions;
    for (const before of range(point)) {
      const corner: int = trail.corners[before];
      if (corner >= 0 && corner !== trail.corners[point] && !this._is_at_pass(before) && leg.grazes(corner))
        return false;
    }
    if (leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z) !== _SightLine.REACHED) return false;
    const cost: float = this._is_queuing ? leg.sight.ground_cost : leg.sight.find_cost();
    const trail_cost: float = this._is_queuing ? trail.ground_costs[point] : this._cost - trail.rests[point];
    const most: float = trail_cost * _FieldLegs.COST_SLACK + 2.0 * junctions.clearance * junctions.cheapest;
    return leg.sight.length > _Leg.SHORTEST && cost <= most;
  }
}

export namespace _FieldLegs {
  /** The field's own error, as a share of its slope. */
  export const LEEWAY: float = 0.012;
  export const COST_SLACK: float = 1.1;
  /** The cosine of 35 degrees. */
  export const SAME_WAY: float = 0.82;
}
