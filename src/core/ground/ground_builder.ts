import { _ConvexParts } from './convex_parts';
import { _Cutouts } from './cutouts';
import { _Ground } from './ground';
import { _Knife } from './knife';
import { _Merger } from './merger';
import { _Pinches } from './pinches';
import { _Polygons } from './polygons';
import { _Ring } from './ring';
import { _Seams } from './seams';
import { _Stitcher } from './stitcher';

/**
 * Turns regions and obstacles into the ground's cells. It stitches twice: loosely, to mend what it was given, and
 * after the cuts so tightly that no cell loses its shape.
 */
export class _GroundBuilder extends RefCounted {
  /** The caller fills this, for `add_polygon` and `cutouts.add_outline`. */
  ring: _Ring = new _Ring();
  cutouts: _Cutouts = new _Cutouts();
  /** How many polygons the last build could not use in full, because their edges cross. */
  tangled_count: int = 0;
  _given: _Polygons = new _Polygons();
  _area: float = 0.0;
  _perimeter: float = 0.0;
  // By region.
  _costs: PackedFloat64Array = PackedFloat64Array();
  _joins: PackedByteArray = PackedByteArray();
  // The stages: convex parts of the polygons, pieces that are yet to be merged, and cells.
  _parts: _Polygons = new _Polygons();
  _pieces: _Polygons = new _Polygons();
  _cells: _Polygons = new _Polygons();
  _merger: _Merger = new _Merger();
  _mesh: _Stitcher = new _Stitcher();
  _splitter: _ConvexParts = new _ConvexParts();
  _knife: _Knife = new _Knife();
  _strip: _Ring = new _Ring();
  _square: _Ring = new _Ring();
  _seams: _Seams;
  _pinches: _Pinches = new _Pinches(this._mesh);

  constructor() {
    super();
    this._seams = new _Seams(this._mesh, this.cutouts, this._pieces);
  }

  clear_regions(): void {
    this._given.clear();
    this._costs.clear();
    this._joins.clear();
    this._area = 0.0;
    this._perimeter = 0.0;
  }

  begin_region(cost: float, joins_edges: boolean): void {
    this._costs.append(cost);
    this._joins.append(joins_edges ? 1 : 0);
  }

  /** Adds `ring` to the last region. One with no width is left out, and stitching closes the crack. */
  add_polygon(): void {
    const ring: _Ring = this.ring;
    ring.orient();
    const perimeter: float = ring.find_perimeter();
    if (!(ring.area * 4.0 > perimeter * _GroundBuilder.THINNEST)) return;
    this._area += ring.area;
    this._perimeter += perimeter;
    this._given.add(ring, this._costs.size() - 1);
  }

  /** `margin` is the edge connection margin. */
  build(ground: _Ground, margin: float): void {
    const step: float = maxf(margin, _GroundBuilder.LEAST_STEP) + _Seams.SLACK;
    const by_area: float = sqrt(this._area / _GroundBuilder.SQUARES);
    const size: float = maxf(_GroundBuilder.LEAST_SIZE, maxf(by_area, this._perimeter / _GroundBuilder.MOST_CUTS));
    const obstacle_count: int = this.cutouts.size();
    this._mesh.stitch(this._given, this._find_spacing(this._given), _GroundBuilder.LOOSE_REACH, step);
    this._split_into_parts();
    this._seams.join(this._joins, margin);
    this.cutouts.build();
    this._merger.merge_runs(this._pieces, this._parts);
    this._pieces.clear();
    for (const part of range(this._parts.count)) this._cut_into_strips(part, size);
    this.cutouts.keep(obstacle_count);
    this._merger.merge_squares(this._pieces, size, this._cells);
    this._mesh.stitch(this._cells, this._find_spacing(this._cells), _GroundBuilder.TIGHT_REACH, step);
    ground.choose_hair(this._mesh.welder.vertices);
    this._pinches.close_all(ground.hair * _Ground.NARROW_HAIRS);
    ground.adopt(this._mesh, this._cells, this._costs, size);
  }

  _find_spacing(polygons: _Polygons): float {
    return sqrt(this._area / float(polygons.count + 1)) * 0.7;
  }

  _split_into_parts(): void {
    this._pieces.clear();
    this.tangled_count = 0;
    for (const polygon of range(this._mesh.count)) {
      this._mesh.read(polygon, this.ring);
      const region: int = this._mesh.regions[polygon];
      if (!this._splitter.split(this.ring, region, this._pieces)) this.tangled_count += 1;
    }
  }

  _cut_into_strips(part: int, size: float): void {
    const rest: _Ring = this.ring;
    this._parts.read(part, rest);
    rest.measure_box();
    for (const line of range(floori(rest.low_x / size) + 1, floori(rest.high_x / size) + 1)) {
      this._knife.cut(rest, 1.0, 0.0, float(line) * size, _GroundBuilder.GRID_SNAP, this._strip);
      if (this._strip.count > 0) this._cut_into_squares(this._strip, this._parts.regions[part], size);
    }
    if (rest.count > 0) this._cut_into_squares(rest, this._parts.regions[part], size);
  }

  _cut_into_squares(rest: _Ring, region: int, size: float): void {
    rest.measure_box();
    for (const line of range(floori(rest.low_z / size) + 1, floori(rest.high_z / size) + 1)) {
      this._knife.cut(rest, 0.0, 1.0, float(line) * size, _GroundBuilder.GRID_SNAP, this._square);
      if (this._square.count > 0) this.cutouts.subtract(this._square, region, this._pieces);
    }
    if (rest.count > 0) this.cutouts.subtract(rest, region, this._pieces);
  }
}

export namespace _GroundBuilder {
  /** How far from the origin ground may lie. 32-bit positions are 6 cm apart there. All these are in metres. */
  export const FARTHEST: float = 1000000.0;
  export const LEAST_SIZE: float = 2.0;
  /** A large map is cut into about so many squares, and its edges into at most so many pieces. */
  export const SQUARES: float = 60000.0;
  export const MOST_CUTS: float = 2000000.0;
  export const GRID_SNAP: float = 0.0113;
  export const THINNEST: float = 0.001;
  export const LOOSE_REACH: float = 0.01;
  export const TIGHT_REACH: float = 0.000001;
  /** Edges that meet from above are joined across this much height, or across the margin if that is more. */
  export const LEAST_STEP: float = 0.25;
}
