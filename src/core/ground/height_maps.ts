import { _Ring } from './ring';

/** Grids of heights, each with its own place, turn and scale. They stay grids, however large they are. */
export class _HeightMaps extends RefCounted {
  count: int = 0;
  frames: PackedFloat64Array = PackedFloat64Array();
  heights: PackedFloat32Array = PackedFloat32Array();

  clear(): void {
    this.count = 0;
    this.frames.clear();
    this.heights.clear();
  }

  /**
   * `place` takes (column, height, row) to global space, and must keep heights upright. Fills `corners`. Returns false
   * if the map has no area.
   */
  add(heights: PackedFloat32Array, width: int, depth: int, place: Transform3D, reach: float, corners: _Ring): boolean {
    const determinant: float = place.basis.x.x * place.basis.z.z - place.basis.z.x * place.basis.x.z;
    if (!(absf(determinant) > 0.0)) return false;
    const frames: PackedFloat64Array = this.frames;
    const at: int = frames.size();
    frames.resize(at + _HeightMaps.SIZE);
    frames[at + _HeightMaps.X] = place.origin.x;
    frames[at + _HeightMaps.Y] = place.origin.y;
    frames[at + _HeightMaps.Z] = place.origin.z;
    frames[at + _HeightMaps.COLUMN_X] = place.basis.z.z / determinant;
    frames[at + _HeightMaps.COLUMN_Z] = -place.basis.z.x / determinant;
    frames[at + _HeightMaps.ROW_X] = -place.basis.x.z / determinant;
    frames[at + _HeightMaps.ROW_Z] = place.basis.x.x / determinant;
    frames[at + _HeightMaps.SCALE] = place.basis.y.y;
    frames[at + _HeightMaps.WIDTH] = float(width);
    frames[at + _HeightMaps.DEPTH] = float(depth);
    frames[at + _HeightMaps.FIRST] = float(this.heights.size());
    frames[at + _HeightMaps.LEAST_REACH] = reach;
    this.heights.append_array(heights);
    this.count += 1;
    corners.count = 0;
    for (const corner of range(4)) {
      const column: float = float((corner & 1) * (width - 1));
      const row: float = float((corner >> 1) * (depth - 1));
      const x: float = place.origin.x + place.basis.x.x * column + place.basis.z.x * row;
      corners.add(x, 0.0, place.origin.z + place.basis.x.z * column + place.basis.z.z * row);
    }
    return true;
  }
}

export namespace _HeightMaps {
  // A frame: the first height's place, columns and rows to a metre, the scale of heights, and where they are stored.
  export const X: int = 0;
  export const Y: int = 1;
  export const Z: int = 2;
  export const COLUMN_X: int = 3;
  export const COLUMN_Z: int = 4;
  export const ROW_X: int = 5;
  export const ROW_Z: int = 6;
  export const SCALE: int = 7;
  export const WIDTH: int = 8;
  export const DEPTH: int = 9;
  export const FIRST: int = 10;
  /** It is used this far from the mesh, even if colliders are not. */
  export const LEAST_REACH: int = 11;
  export const SIZE: int = 12;
}
