import { _BoxBins } from './box_bins';
import { _HeightMaps } from './height_maps';
import { _Surfaces } from './surfaces';

/** Finds the surface under a point, for one lane. Its results are in its fields. */
export class _HeightProbe extends RefCounted {
  y: float = 0.0;
  slope_x: float = 0.0;
  slope_z: float = 0.0;
  /** Whether it is a level face, which may be a step of some stairs. */
  is_on_tread: boolean = false;
  _surfaces: _Surfaces;
  _near: float = 0.0;
  _least: float = INF;
  _steps: PackedFloat64Array = PackedFloat64Array([0.0, 0.0, 0.0, 0.0]);

  constructor(surfaces: _Surfaces) {
    super();
    this._surfaces = surfaces;
  }

  /** Takes the surface that is nearest to a step above `near`, of those within `reach`. Returns false if there is none. */
  sample(x: float, near: float, z: float, reach: float): boolean {
    const surfaces: _Surfaces = this._surfaces;
    const bins: _BoxBins = surfaces.bins;
    const boxes: PackedFloat64Array = bins.boxes;
    this._near = near;
    this._least = INF;
    for (const grid of range(bins.scales.size())) {
      const bin: int = bins.find_bin(grid, floori(x * bins.scales[grid]), floori(z * bins.scales[grid]));
      for (const place of range(bins.starts[bin], bins.starts[bin + 1])) {
        const surface: int = bins.items[place];
        const at: int = surface * 4;
        if (x < boxes[at] || x > boxes[at + 2] || z < boxes[at + 1] || z > boxes[at + 3]) continue;
        const shape: int = surfaces.shapes[surface];
        if (shape < 0) this._try_map((-1 - shape) * _HeightMaps.SIZE, x, z, reach);
        else if (surfaces.holds(shape, x, z) && this._takes(surfaces.evaluate(shape + _Surfaces.PLANE, x, z), reach)) {
          this.slope_x = surfaces.triangles[shape + _Surfaces.PLANE];
          this.slope_z = surfaces.triangles[shape + _Surfaces.PLANE + 1];
          this.is_on_tread = surfaces.is_level(shape);
        }
      }
    }
    return this._least < INF;
  }

  /** After `sample`: blends the heights at the corners of a square of a fixed grid, which makes a ramp of stairs. */
  smooth(x: float, z: float): void {
    const stride: float = _Surfaces.STRIDE;
    const steps: PackedFloat64Array = this._steps;
    const own: float = this.y;
    const column: float = floorf(x / stride);
    const row: float = floorf(z / stride);
    const across: float = x / stride - column;
    const along: float = z / stride - row;
    let sum: float = 0.0;
    let weights: float = 0.0;
    for (const corner of range(4)) {
      const corner_x: float = (column + float(corner & 1)) * stride;
      const is_found: boolean = this.sample(corner_x, own, (row + float(corner >> 1)) * stride, _HeightProbe.STEP);
      // Beside a drop or a wall there is no step, and that corner has no weight.
      steps[corner] = is_found && absf(this.y - own) <= _HeightProbe.STEP ? this.y - own : INF;
      if (steps[corner] === INF) continue;
      const weight: float = ((corner & 1) === 0 ? 1.0 - across : across) * (corner < 2 ? 1.0 - along : along);
      sum += steps[corner] * weight;
      weights += weight;
    }
    this.y = weights > 0.0 ? own + sum / weights : own;
    this.slope_x = this._find_slope(1, 2, along);
    this.slope_z = this._find_slope(2, 1, across);
  }

  /** Blends the slopes of two opposite sides of the square, or takes the one that is known. */
  _find_slope(ahead: int, to_other_side: int, share: float): float {
    const near: float = this._steps[ahead] - this._steps[0];
    const far: float = this._steps[3] - this._steps[to_other_side];
    if (!is_finite(near)) return is_finite(far) ? far / _Surfaces.STRIDE : 0.0;
    return (is_finite(far) ? lerpf(near, far, share) : near) / _Surfaces.STRIDE;
  }

  /** Aiming a step high picks a stair rather than the floor that it stands on. What is overhead counts double. */
  _takes(y: float, reach: float): boolean {
    const above: float = y - this._near - _HeightProbe.STEP;
    const distance: float = above > 0.0 ? above * 2.0 : -above;
    if (!(distance < this._least && absf(y - this._near) <= reach)) return false;
    this._least = distance;
    this.y = y;
    return true;
  }

  /** Each square is two triangles, split as the engine's physics splits it. NaN is a hole. */
  _try_map(at: int, x: float, z: float, reach: float): void {
    const frames: PackedFloat64Array = this._surfaces.maps.frames;
    const heights: PackedFloat32Array = this._surfaces.maps.heights;
    const from_x: float = x - frames[at + _HeightMaps.X];
    const from_z: float = z - frames[at + _HeightMaps.Z];
    const column: float = from_x * frames[at + _HeightMaps.COLUMN_X] + from_z * frames[at + _HeightMaps.COLUMN_Z];
    const row: float = from_x * frames[at + _HeightMaps.ROW_X] + from_z * frames[at + _HeightMaps.ROW_Z];
    const width: float = frames[at + _HeightMaps.WIDTH];
    const depth: float = frames[at + _HeightMaps.DEPTH];
    if (minf(minf(column, width - 1.0 - column), minf(row, depth - 1.0 - row)) < -_Surfaces.OVERLAP) return;
    const left: float = clampf(floorf(column), 0.0, width - 2.0);
    const top: float = clampf(floorf(row), 0.0, depth - 2.0);
    const first: int = int(frames[at + _HeightMaps.FIRST] + top * width + left);
    const right: float = heights[first + 1];
    const below: float = heights[first + int(width)];
    const is_near: boolean = column - left + row - top <= 1.0;
    const corner: float = is_near ? heights[first] : heights[first + int(width) + 1];
    const by_column: float = is_near ? right - corner : corner - below;
    const by_row: float = is_near ? below - corner : corner - right;
    const scale: float = frames[at + _HeightMaps.SCALE];
    const height: float = right + by_column * (column - left - 1.0) + by_row * (row - top);
    const y: float = frames[at + _HeightMaps.Y] + height * scale;
    if (!this._takes(y, maxf(reach, frames[at + _HeightMaps.LEAST_REACH]))) return;
    this.slope_x = (by_column * frames[at + _HeightMaps.COLUMN_X] + by_row * frames[at + _HeightMaps.ROW_X]) * scale;
    this.slope_z = (by_column * frames[at + _HeightMaps.COLUMN_Z] + by_row * frames[at + _HeightMaps.ROW_Z]) * scale;
    this.is_on_tread = false;
  }
}

export namespace _HeightProbe {
  /** The most that stairs rise within a stride, in metres. */
  export const STEP: float = 0.65;
}
