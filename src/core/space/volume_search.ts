import { _Layout } from '../../data/layout';
import { _Bounds } from './bounds';
import { _Grid } from './grid';
import { _NodeSpace } from './node_space';
import { _Places } from './places';
import { _Roll } from './roll';

/** Lists the shown instances whose origins are inside six planes, such as a box's or a camera's, with rising ids. */
export class _VolumeSearch extends RefCounted {
  ids: PackedInt32Array = PackedInt32Array();
  _roll: _Roll;
  _places: _Places;
  _bounds: _Bounds;
  _grid: _Grid;
  _space: _NodeSpace;
  // Both in the node's space. A corner's number has a bit for each pair of planes.
  _planes: PackedFloat64Array = PackedFloat64Array();
  _corners: PackedFloat64Array = PackedFloat64Array();
  // The least x and z of the ground under the volume, and the greatest.
  _ground: PackedFloat64Array = PackedFloat64Array();

  constructor(roll: _Roll, places: _Places, bounds: _Bounds, grid: _Grid, space: _NodeSpace) {
    super();
    this._roll = roll;
    this._places = places;
    this._bounds = bounds;
    this._grid = grid;
    this._space = space;
    this._planes.resize(_VolumeSearch.PLANE_FLOATS);
    this._corners.resize(24);
    this._ground.resize(4);
  }

  /** Each plane is an outward normal and a distance along it, in the world. Opposite planes come in pairs. */
  search(planes: PackedFloat64Array, groups: int): void {
    this._take_planes(planes);
    this._grid.refresh(1);
    this._gather();
    const found: PackedInt32Array = this._grid.found;
    this.ids.clear();
    for (const place of range(this._grid.count)) {
      const id: int = found[place];
      if (this._roll.is_in_groups(id, groups) && this._holds(id * _Layout.MATRIX_WORDS)) this.ids.append(id);
    }
    if (!this._grid.has_scanned) this.ids.sort();
  }

  _take_planes(planes: PackedFloat64Array): void {
    const rows: PackedFloat64Array = this._space.rows;
    for (const at of range(0, _VolumeSearch.PLANE_FLOATS, 4)) {
      for (const axis of range(4))
        this._planes[at + axis] =
          planes[at] * rows[axis] + planes[at + 1] * rows[axis + 4] + planes[at + 2] * rows[axis + 8];
      this._planes[at + 3] = planes[at + 3] - this._planes[at + 3];
    }
  }

  _holds(at: int): boolean {
    const planes: PackedFloat64Array = this._planes;
    const x: float = this._places.rows[at + 3];
    const y: float = this._places.rows[at + 7];
    const z: float = this._places.rows[at + 11];
    for (const plane of range(0, _VolumeSearch.PLANE_FLOATS, 4))
      if (!(planes[plane] * x + planes[plane + 1] * y + planes[plane + 2] * z <= planes[plane + 3])) return false;
    return true;
  }

  /** A camera that looks down sees far more ground than it does at the crowd's height, so the edges are cut to that. */
  _gather(): void {
    if (!this._find_corners()) {
      this._grid.gather(-INF, -INF, INF, INF);
      return;
    }
    if (this._grid.is_ready) this._bounds.finish();
    let extent: float = 1.0;
    for (const coordinate of this._corners) extent = maxf(extent, absf(coordinate));
    const slack: float = extent * _VolumeSearch.ROUNDING;
    const bottom: float = this._grid.is_ready ? this._bounds.low_y - slack : -INF;
    const top: float = this._grid.is_ready ? this._bounds.high_y + slack : INF;
    const ground: PackedFloat64Array = this._ground;
    for (const side of range(4)) ground[side] = side < 2 ? INF : -INF;
    for (const corner of range(8))
      for (const pair of range(3)) this._include_edge(corner * 3, (corner ^ (1 << pair)) * 3, bottom, top);
    this._grid.gather(ground[0] - slack, ground[1] - slack, ground[2] + slack, ground[3] + slack);
  }

  /** Includes the first point of an edge that is between two heights. */
  _include_edge(start: int, end: int, bottom: float, top: float): void {
    const corners: PackedFloat64Array = this._corners;
    const start_y: float = corners[start + 1];
    const end_y: float = corners[end + 1];
    if (maxf(start_y, end_y) < bottom || minf(start_y, end_y) > top) return;
    const rise: float = clampf(start_y, bottom, top) - start_y;
    const share: float = rise === 0.0 ? 0.0 : rise / (end_y - start_y);
    for (const side of range(2)) {
      const coordinate: float = lerpf(corners[start + side * 2], corners[end + side * 2], share);
      this._ground[side] = minf(this._ground[side], coordinate);
      this._ground[side + 2] = maxf(this._ground[side + 2], coordinate);
    }
  }

  /** By Cramer's rule. Returns false if some planes do not meet. */
  _find_corners(): boolean {
    for (const corner of range(8)) {
      const whole: float = this._find_determinant(corner, 0, 1, 2);
      if (whole === 0.0) return false;
      this._corners[corner * 3] = this._find_determinant(corner, 3, 1, 2) / whole;
      this._corners[corner * 3 + 1] = this._find_determinant(corner, 0, 3, 2) / whole;
      this._corners[corner * 3 + 2] = this._find_determinant(corner, 0, 1, 3) / whole;
    }
    for (const coordinate of this._corners) if (!is_finite(coordinate)) return false;
    return true;
  }

  /** Of three of the four numbers of each of a corner's planes. */
  _find_determinant(corner: int, left: int, middle: int, right: int): float {
    const planes: PackedFloat64Array = this._planes;
    const a: int = (corner & 1) * 4;
    const b: int = 8 + (corner & 2) * 2;
    const c: int = 16 + (corner & 4);
    return (
      planes[a + left] * (planes[b + middle] * planes[c + right] - planes[b + right] * planes[c + middle]) +
      planes[a + middle] * (planes[b + right] * planes[c + left] - planes[b + left] * planes[c + right]) +
      planes[a + right] * (planes[b + left] * planes[c + middle] - planes[b + middle] * planes[c + left])
    );
  }
}

export namespace _VolumeSearch {
  export const PLANE_FLOATS: int = 24;
  /** A share of the coordinates, so that rounding never drops an instance that is just inside. */
  export const ROUNDING: float = 0.000000001;
}
