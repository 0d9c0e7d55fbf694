import { _BoxBins } from './box_bins';
import { _HeightMaps } from './height_maps';
import { _Ring } from './ring';

/** What feet really stand on: the upward triangles of colliders, and height maps. */
export class _Surfaces extends RefCounted {
  count: int = 0;
  /** How far above or below the mesh a collider is taken for its surface. */
  reach: float = 2.0;
  bins: _BoxBins = new _BoxBins();
  /** For each surface: the address of its triangle, or -1 less the number of its height map. */
  shapes: PackedInt32Array = PackedInt32Array();
  /** Three lines like those of `_Ground.corner_lines`, a plane like those of `_Ground.planes`, and a range of heights. */
  triangles: PackedFloat64Array = PackedFloat64Array();
  maps: _HeightMaps = new _HeightMaps();
  _is_built: boolean = false;

  clear(): void {
    this.count = 0;
    this._is_built = false;
    this.bins.clear();
    this.shapes.clear();
    this.triangles.clear();
    this.maps.clear();
  }

  /** Takes a triangle that was oriented, unless it is too steep to stand on. */
  add_triangle(ring: _Ring): void {
    const triangles: PackedFloat64Array = this.triangles;
    const steepness: float = ring.slope_x * ring.slope_x + ring.slope_z * ring.slope_z;
    if (!(ring.area > _Surfaces.LEAST_AREA && steepness <= _Surfaces.STEEPEST)) return;
    ring.measure_box();
    this._add(triangles.size(), ring);
    for (const corner of range(3)) {
      const next: int = ring.after(corner) * 3;
      const x: float = (ring.points[corner * 3 + 2] - ring.points[next + 2]) / ring.find_edge_length(corner);
      const z: float = (ring.points[next] - ring.points[corner * 3]) / ring.find_edge_length(corner);
      triangles.append(x);
      triangles.append(z);
      triangles.append(_Surfaces.OVERLAP - x * ring.points[next] - z * ring.points[next + 2]);
    }
    triangles.append(ring.slope_x);
    triangles.append(ring.slope_z);
    triangles.append(ring.center_y - ring.slope_x * ring.center_x - ring.slope_z * ring.center_z);
    triangles.append(ring.low_y);
    triangles.append(ring.high_y);
  }

  /** Takes the height map that was added last to `maps`, with its four corners. */
  add_last_map(corners: _Ring): void {
    corners.measure_box();
    this._add(-this.maps.count, corners);
  }

  build(): void {
    if (!this._is_built) this.bins.build();
    this._is_built = true;
  }

  /** Gives the kind of a cell whose box was measured. If one triangle is all its surface, writes that plane at `at`. */
  classify(cell: _Ring, planes: PackedFloat64Array, at: int): int {
    const triangles: PackedFloat64Array = this.triangles;
    const margin: float = _Surfaces.STRIDE;
    this.bins.gather(cell.low_x - margin, cell.low_z - margin, cell.high_x + margin, cell.high_z + margin);
    let first: int = -1;
    let is_one_plane: boolean = true;
    let is_covered: boolean = false;
    let has_tread: boolean = false;
    for (const surface of this.bins.found) {
      const triangle: int = this.shapes[surface];
      if (triangle < 0) {
        is_one_plane = false;
        continue;
      }
      if (triangles[triangle + _Surfaces.LOW] > cell.high_y + this.reach) continue;
      if (triangles[triangle + _Surfaces.HIGH] < cell.low_y - this.reach) continue;
      if (first < 0) first = triangle;
      is_one_plane = is_one_plane && this._are_in_one_plane(first, triangle, cell);
      is_covered = is_covered || (is_one_plane && this._covers(triangle, cell));
      has_tread = has_tread || this.is_level(triangle);
    }
    if (!is_one_plane) return has_tread ? _Surfaces.STEPPED : _Surfaces.SEARCHED;
    if (first < 0) return _Surfaces.FLAT;
    if (!is_covered) return _Surfaces.SEARCHED;
    for (const part of range(3)) planes[at + part] = triangles[first + _Surfaces.PLANE + part];
    return _Surfaces.FLAT;
  }

  is_level(triangle: int): boolean {
    const at: int = triangle + _Surfaces.PLANE;
    return absf(this.triangles[at]) + absf(this.triangles[at + 1]) < _Surfaces.LEVEL;
  }

  /** The height over a point if `at` is a plane, or how far inside the point is if it is a line. */
  evaluate(at: int, x: float, z: float): float {
    return this.triangles[at] * x + this.triangles[at + 1] * z + this.triangles[at + 2];
  }

  holds(triangle: int, x: float, z: float): boolean {
    if (this.evaluate(triangle, x, z) < 0.0 || this.evaluate(triangle + 3, x, z) < 0.0) return false;
    return this.evaluate(triangle + 6, x, z) >= 0.0;
  }

  _add(shape: int, ring: _Ring): void {
    const overlap: float = _Surfaces.OVERLAP;
    this.bins.add(ring.low_x - overlap, ring.low_z - overlap, ring.high_x + overlap, ring.high_z + overlap);
    this.shapes.append(shape);
    this.count += 1;
    this._is_built = false;
  }

  _covers(triangle: int, cell: _Ring): boolean {
    for (const at of range(0, cell.count * 3, 3)) {
      const y: float = this.evaluate(triangle + _Surfaces.PLANE, cell.points[at], cell.points[at + 2]);
      if (absf(y - cell.points[at + 1]) > this.reach) return false;
      if (!this.holds(triangle, cell.points[at], cell.points[at + 2])) return false;
    }
    return true;
  }

  _are_in_one_plane(first: int, second: int, cell: _Ring): boolean {
    if (first === second) return true;
    for (const at of range(0, cell.count * 3, 3)) {
      const y: float = this.evaluate(first + _Surfaces.PLANE, cell.points[at], cell.points[at + 2]);
      const other: float = this.evaluate(second + _Surfaces.PLANE, cell.points[at], cell.points[at + 2]);
      if (absf(y - other) > _Surfaces.OVERLAP) return false;
    }
    return true;
  }
}

export namespace _Surfaces {
  // The kinds of cell: one plane gives its height, its surfaces are searched, or they are also smoothed over steps.
  export const FLAT: int = 0;
  export const SEARCHED: int = 1;
  export const STEPPED: int = 2;
  // In a triangle.
  export const PLANE: int = 9;
  export const LOW: int = 12;
  export const HIGH: int = 13;
  /** The square of the slope at 63 degrees. */
  export const STEEPEST: float = 4.0;
  export const LEVEL: float = 0.02;
  export const LEAST_AREA: float = 0.000001;
  /** Surfaces are grown by so many metres, so that rounding leaves no cracks between colliders. */
  export const OVERLAP: float = 0.002;
  /** A step is climbed over this distance. */
  export const STRIDE: float = 0.4;
}
