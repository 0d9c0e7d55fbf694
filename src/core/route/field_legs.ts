import { _Descent } from './descent';
import { _FieldPages } from './field_pages';
import { _Jams } from './jams';
import { _Junctions } from './junctions';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';

/** Chooses a leg from a flow field: to the farthest of the next few points down it that is in sight. Safe in a lane. */
export class _FieldLegs extends RefCounted {
  _parts: _RouteParts;
  _leg: _Leg;
  _descent: _Descent;
  _count: int = 0;
  _x: PackedFloat64Array = PackedFloat64Array();
  _z: PackedFloat64Array = PackedFloat64Array();
  _costs: PackedFloat64Array = PackedFloat64Array();
  _cells: PackedInt32Array = PackedInt32Array();
  /** The junction on a wall that each point is at or close to, or -1. */
  _corners: PackedInt32Array = PackedInt32Array();

  constructor(parts: _RouteParts, leg: _Leg) {
    super();
    this._parts = parts;
    this._leg = leg;
    this._descent = new _Descent(parts.ground, parts.junctions, parts.jams, parts.pages);
    this._x.resize(_FieldLegs.MOST_POINTS);
    this._z.resize(_FieldLegs.MOST_POINTS);
    this._costs.resize(_FieldLegs.MOST_POINTS);
    this._cells.resize(_FieldLegs.MOST_POINTS);
    this._corners.resize(_FieldLegs.MOST_POINTS);
  }

  /** Returns false if the field leads nowhere from there. */
  choose(page: int): boolean {
    const leg: _Leg = this._leg;
    const ahead: float = _Leg.AHEAD * this._parts.ground.cell_size;
    leg.sight.jam_start = this._parts.pages.jam_start_of(page);
    const is_free: boolean = leg.distance > ahead && leg.is_free_ahead(ahead);
    const cost_ahead: float = is_free ? this._descent.begin(page, leg.sight.cell, leg.sight.x, leg.sight.z) : INF;
    const cost: float = this._descent.begin(page, leg.cell, leg.x, leg.z);
    let is_found: boolean = cost < INF;
    if (is_found && cost_ahead < cost && this._agrees(page, cost - cost_ahead))
      leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, cost_ahead);
    else if (is_found) {
      this._list_points(ahead);
      is_found = this._take_farthest(cost);
    }
    leg.sight.jam_start = _Jams.NOW;
    return is_found;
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
    return (
      sight.length > this._parts.junctions.clearance &&
      gain >= sight.find_cost() * (rate - 0.25 * (1.0 - rate) - _FieldLegs.LEEWAY)
    );
  }

  _list_points(ahead: float): void {
    const descent: _Descent = this._descent;
    this._count = 0;
    while (this._count < _FieldLegs.MOST_POINTS) {
      this._x[this._count] = descent.x;
      this._z[this._count] = descent.z;
      this._costs[this._count] = descent.cost;
      this._cells[this._count] = descent.cell;
      this._corners[this._count] = -1;
      if (!descent.is_at_source && this._is_at_wall(descent.a)) this._corners[this._count] = descent.a;
      if (!descent.is_at_source && this._is_at_wall(descent.b)) this._corners[this._count] = descent.b;
      this._count += 1;
      if (this._leg.find_distance(descent.x, descent.z) >= ahead || !descent.advance()) return;
    }
  }

  _is_at_wall(junction: int): boolean {
    const junctions: _Junctions = this._parts.junctions;
    if (junctions.on_wall[junction] === 0) return false;
    return junctions.find_distance(junction, this._descent.x, this._descent.z) < junctions.find_clearance(junction);
  }

  /** One who is there goes right round it, so that it cannot be caught at the pass. */
  _is_at_corner(corner: int): boolean {
    return (
      this._parts.junctions.find_distance(corner, this._leg.x, this._leg.z) <= 1.5 * this._parts.junctions.clearance
    );
  }

  _take_farthest(cost: float): boolean {
    const leg: _Leg = this._leg;
    const junctions: _Junctions = this._parts.junctions;
    for (const point of range(this._count - 1, -1, -1)) {
      const corner: int = this._corners[point];
      const most: float = (cost - this._costs[point]) * _FieldLegs.COST_SLACK + 2.0 * junctions.clearance;
      if (corner >= 0 && !this._is_at_corner(corner)) {
        leg.end_at(
          junctions.pass_cells[corner],
          junctions.passes[corner * 2],
          junctions.passes[corner * 2 + 1],
          this._costs[point],
        );
        if (this._is_clear(point, most)) return true;
      }
      leg.end_at(this._cells[point], this._x[point], this._z[point], this._costs[point]);
      if (this._is_clear(point, most)) return true;
    }
    // Sliding along the wall gets it to the first point that it is not on.
    for (const point of range(this._count)) {
      leg.end_at(this._cells[point], this._x[point], this._z[point], this._costs[point]);
      if (leg.find_distance(leg.to_x, leg.to_z) > _FieldLegs.SHORTEST) return true;
    }
    return false;
  }

  /** Whether the leg to a point is in sight, is cheap enough, and grazes no corner before that point. */
  _is_clear(point: int, most_cost: float): boolean {
    const leg: _Leg = this._leg;
    const junctions: _Junctions = this._parts.junctions;
    for (const before of range(point)) {
      const corner: int = this._corners[before];
      if (corner < 0 || this._is_at_corner(corner)) continue;
      if (
        leg.passes(
          junctions.points[corner * 2],
          junctions.points[corner * 2 + 1],
          0.5 * junctions.find_clearance(corner),
        )
      )
        return false;
    }
    if (leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z) !== _SightLine.REACHED) return false;
    return leg.sight.length > _FieldLegs.SHORTEST && leg.sight.find_cost() <= most_cost;
  }
}

export namespace _FieldLegs {
  export const MOST_POINTS: int = 12;
  /** In metres. */
  export const SHORTEST: float = 0.01;
  /** The field's own error, as a share of its slope. */
  export const LEEWAY: float = 0.012;
  export const COST_SLACK: float = 1.1;
}
