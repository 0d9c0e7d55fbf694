import { _Descent } from './descent';
import { _Jams } from './jams';
import { _Junctions } from './junctions';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';

/** The next few points down a flow field. Safe in a lane. */
export class _Trail extends RefCounted {
  descent: _Descent;
  count: int = 0;
  x: PackedFloat64Array = PackedFloat64Array();
  z: PackedFloat64Array = PackedFloat64Array();
  cells: PackedInt32Array = PackedInt32Array();
  /** The field's cost from each point on, and the regions' cost up to it. */
  rests: PackedFloat64Array = PackedFloat64Array();
  ground_costs: PackedFloat64Array = PackedFloat64Array();
  /** The junction on a wall that each point is at or close to, or -1. */
  corners: PackedInt32Array = PackedInt32Array();
  /** Where to walk past each: that junction's pass, or else the point itself. */
  pass_x: PackedFloat64Array = PackedFloat64Array();
  pass_z: PackedFloat64Array = PackedFloat64Array();
  pass_cells: PackedInt32Array = PackedInt32Array();
  /** What jams add to the whole trail, and how much of that is from their thick. */
  jam_cost: float = 0.0;
  thick_cost: float = 0.0;
  _parts: _RouteParts;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
    this.descent = new _Descent(parts.ground, parts.junctions, parts.jams, parts.pages);
    this.x.resize(_Trail.MOST_POINTS);
    this.z.resize(_Trail.MOST_POINTS);
    this.cells.resize(_Trail.MOST_POINTS);
    this.rests.resize(_Trail.MOST_POINTS);
    this.ground_costs.resize(_Trail.MOST_POINTS);
    this.corners.resize(_Trail.MOST_POINTS);
    this.pass_x.resize(_Trail.MOST_POINTS);
    this.pass_z.resize(_Trail.MOST_POINTS);
    this.pass_cells.resize(_Trail.MOST_POINTS);
  }

  /** Goes on with a descent that began at that point, until it is `ahead` metres from there. */
  extend(page: int, from_x: float, from_z: float, ahead: float): void {
    const descent: _Descent = this.descent;
    const jam_start: int = this._parts.pages.jam_start_of(page);
    let x: float = from_x;
    let z: float = from_z;
    let ground_cost: float = 0.0;
    this.jam_cost = 0.0;
    this.thick_cost = 0.0;
    for (const point of range(_Trail.MOST_POINTS)) {
      const length: float = sqrt((descent.x - x) * (descent.x - x) + (descent.z - z) * (descent.z - z));
      ground_cost += length * this._parts.ground.costs[descent.cell];
      const jam_cost: float = length * _Jams.COST_OF_LEVEL * float(this._parts.jams.levels[jam_start + descent.cell]);
      this.jam_cost += jam_cost;
      this.thick_cost += _Leg.find_thick(jam_cost, length);
      x = descent.x;
      z = descent.z;
      this.x[point] = x;
      this.z[point] = z;
      this.cells[point] = descent.cell;
      this.rests[point] = descent.cost;
      this.ground_costs[point] = ground_cost;
      this._find_pass(point);
      this.count = point + 1;
      if ((x - from_x) * (x - from_x) + (z - from_z) * (z - from_z) >= ahead * ahead || !descent.advance()) return;
    }
  }

  _find_pass(point: int): void {
    const junctions: _Junctions = this._parts.junctions;
    let corner: int = -1;
    if (this._is_at_wall(this.descent.a)) corner = this.descent.a;
    if (this._is_at_wall(this.descent.b)) corner = this.descent.b;
    this.corners[point] = corner;
    this.pass_x[point] = corner < 0 ? this.x[point] : junctions.passes[corner * 2];
    this.pass_z[point] = corner < 0 ? this.z[point] : junctions.passes[corner * 2 + 1];
    this.pass_cells[point] = corner < 0 ? this.cells[point] : junctions.pass_cells[corner];
  }

  _is_at_wall(junction: int): boolean {
    const junctions: _Junctions = this._parts.junctions;
    if (this.descent.is_at_source || junctions.on_wall[junction] === 0) return false;
    return junctions.find_distance(junction, this.descent.x, this.descent.z) < junctions.find_clearance(junction);
  }
}

export namespace _Trail {
  export const MOST_POINTS: int = 40;
}
