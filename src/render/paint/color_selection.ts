import { _TexelGrid } from './texel_grid';

/**
 * The texels that a region's source colours select. It starts wherever the texture has such a colour, and spreads for as long as
 * the colour changes gently. So it takes a whole gradient, and stops at a swatch of nearly the same colours next to it.
 */
export class _ColorSelection extends RefCounted {
  /** NONE, WHOLE or MIXED for each cell, and the cells that are not NONE. */
  states: PackedByteArray = PackedByteArray();
  touched: PackedInt32Array = PackedInt32Array();
  // By texel in the mixed cells, if it has a share: its selected colour, and in w the share.
  _parts: Dictionary<Vector2i, Vector4> = Dictionary();
  _grid: _TexelGrid;
  _step: float;
  // Each source colour, and in w how near to it a texel must be to start from.
  _seeds: PackedVector4Array = PackedVector4Array();
  // 1 for each cell whose sample is selected.
  _taken: PackedByteArray = PackedByteArray();

  /** The colours are as the texture has them. */
  constructor(grid: _TexelGrid, sources: PackedVector3Array, tolerance: float) {
    super();
    this._grid = grid;
    this._step = maxf(tolerance * _ColorSelection.STEP, _ColorSelection.ROUNDING);
    // A cell's mean has less noise than one texel.
    this._step += grid.noise / grid.side;
    this._taken.resize(grid.samples.size());
    for (const source of sources) this._spread(source, tolerance);
    this.states = this._taken.duplicate();
    for (const cell of this._list_mixed_cells()) this._test_texels(cell);
    // In a small texture every texel is a colour of its own.
    if (maxi(grid.cells.x, grid.cells.y) > _ColorSelection.LARGEST_PALETTE) this._soften_edges();
    for (const cell of range(this.states.size()))
      if (this.states[cell] !== _ColorSelection.NONE) this.touched.append(cell);
  }

  /** A texel's selected colour, and in w its share from 0 to 1. */
  get_part(x: int, y: int): Vector4 {
    const grid: _TexelGrid = this._grid;
    const state: int = this.states[int(float(y) / grid.side) * grid.cells.x + int(float(x) / grid.side)];
    if (state !== _ColorSelection.WHOLE) return this._parts.get(Vector2i(x, y), Vector4.ZERO);
    const color: Vector3 = grid.get_color(x, y);
    return Vector4(color.x, color.y, color.z, 1.0);
  }

  _spread(source: Vector3, tolerance: float): void {
    const samples: PackedVector3Array = this._grid.samples;
    let nearest: float = INF;
    for (const sample of samples) nearest = minf(nearest, sample.distance_to(source));
    // A colour that was typed in may be a little off, and one of a fine detail may be in no cell's sample.
    const slack: float = maxf(tolerance * _ColorSelection.SEED, _ColorSelection.ROUNDING) + this._grid.noise / 3.0;
    const radius: float = nearest <= tolerance ? nearest + slack : slack;
    this._seeds.append(Vector4(source.x, source.y, source.z, radius + this._grid.noise / 2.0));
    const reached: PackedByteArray = PackedByteArray();
    reached.resize(samples.size());
    const queue: PackedInt32Array = PackedInt32Array();
    for (const cell of range(samples.size())) {
      if (samples[cell].distance_to(source) > radius) continue;
      reached[cell] = 1;
      queue.append(cell);
    }
    const width: int = this._grid.cells.x;
    const reach: float = tolerance * _ColorSelection.REACH;
    let head: int = 0;
    while (head < queue.size()) {
      const cell: int = queue[head];
      head += 1;
      this._taken[cell] = 1;
      const column: int = cell % width;
      for (const next of [cell - width, cell + width, column > 0 ? cell - 1 : -1, column + 1 < width ? cell + 1 : -1]) {
        if (next < 0 || next >= samples.size() || reached[next] !== 0) continue;
        if (samples[next].distance_to(samples[cell]) > this._step || samples[next].distance_to(source) > reach)
          continue;
        reached[next] = 1;
        queue.append(next);
      }
    }
  }

  /** Those with a detail in them, and those on either side of the selection's outline. */
  _list_mixed_cells(): PackedInt32Array {
    const found: Dictionary<int, boolean> = {};
    for (const cell of this._grid.uneven) found.set(cell, true);
    const taken: PackedByteArray = this._taken;
    const width: int = this._grid.cells.x;
    for (const cell of range(taken.size())) {
      const right: int = mini(cell + 1, taken.size() - 1);
      const below: int = cell + width < taken.size() ? cell + width : cell;
      if (taken[right] === taken[cell] && taken[below] === taken[cell]) continue;
      found.set(cell, true);
      found.set(right, true);
      found.set(below, true);
    }
    return PackedInt32Array(found.keys());
  }

  _test_texels(cell: int): void {
    const grid: _TexelGrid = this._grid;
    const rect: Rect2i = grid.get_rect(cell);
    const targets: PackedVector4Array = this._list_targets(cell);
    this.states[cell] = _ColorSelection.NONE;
    for (const y of range(rect.position.y, rect.end.y)) {
      for (const x of range(rect.position.x, rect.end.x)) {
        const color: Vector3 = grid.get_color(x, y);
        for (const target of targets) {
          if (color.distance_to(Vector3(target.x, target.y, target.z)) > target.w) continue;
          this._parts.set(Vector2i(x, y), Vector4(color.x, color.y, color.z, 1.0));
          this.states[cell] = _ColorSelection.MIXED;
          break;
        }
      }
    }
  }

  /** The colours that a texel of this cell may be near: those of the selected cells around it, and the seeds. */
  _list_targets(cell: int): PackedVector4Array {
    const grid: _TexelGrid = this._grid;
    const targets: PackedVector4Array = PackedVector4Array();
    for (const row of [cell, cell - grid.cells.x, cell + grid.cells.x]) {
      for (const near of range(maxi(row - 1, 0), mini(row + 2, this._taken.size()))) {
        const sample: Vector3 = grid.samples[near];
        const target: Vector4 = Vector4(sample.x, sample.y, sample.z, this._step + grid.noise / 2.0);
        if (this._taken[near] !== 0 && !targets.has(target)) targets.append(target);
      }
    }
    targets.append_array(this._seeds);
    return targets;
  }

  /** A painted edge is smoothed, so the texels next to the selection are partly of its colour. This finds their shares. */
  _soften_edges(): void {
    const inside: Rect2i = Rect2i(Vector2i.ZERO, this._grid.image.get_size());
    const found: Dictionary<Vector2i, Vector4> = Dictionary();
    for (const texel of this._parts.keys()) {
      for (const way of [Vector2i.LEFT, Vector2i.RIGHT, Vector2i.UP, Vector2i.DOWN]) {
        const edge: Vector2i = gd.ops.add(texel, way);
        if (this._parts.has(edge)) continue;
        const beyond: Vector2i = gd.ops.add(edge, gd.ops.add(way, way));
        if (!inside.has_point(beyond) || this.get_part(edge.x, edge.y).w > 0.0) continue;
        const own: Vector4 = this._parts.get(texel);
        for (const blended of [edge, gd.ops.add(edge, way)]) {
          const share: float = this._unmix(blended, Vector3(own.x, own.y, own.z), beyond);
          if (share > found.get(blended, Vector4.ZERO).w) found.set(blended, Vector4(own.x, own.y, own.z, share));
        }
      }
    }
    this._parts.merge(found);
    const grid: _TexelGrid = this._grid;
    for (const texel of found.keys()) {
      const cell: int = int(float(texel.y) / grid.side) * grid.cells.x + int(float(texel.x) / grid.side);
      if (this.states[cell] === _ColorSelection.NONE) this.states[cell] = _ColorSelection.MIXED;
    }
  }

  /** How much of `own` a texel has, if it is a blend of that and of the texel `beyond`. Else 0. */
  _unmix(texel: Vector2i, own: Vector3, beyond: Vector2i): float {
    const other: Vector3 = this._grid.get_color(beyond.x, beyond.y);
    const span: Vector3 = gd.ops.sub(own, other);
    if (span.length() < 2.0 * this._step) return 0.0;
    const offset: Vector3 = gd.ops.sub(this._grid.get_color(texel.x, texel.y), other);
    if (offset.length() < this._grid.noise) return 0.0;
    const share: float = clampf(offset.dot(span) / span.length_squared(), 0.0, 1.0);
    const is_blend: boolean = offset.distance_to(gd.ops.mul(span, share)) <= 0.15 * span.length();
    return is_blend && share > 0.04 ? share : 0.0;
  }
}

export namespace _ColorSelection {
  export const NONE: int = 0;
  export const WHOLE: int = 1;
  export const MIXED: int = 2;
  // In tolerances: how near a source colour the selection starts, how much the colour may change from one cell to the next,
  // and how far from the source colour it may get.
  export const SEED: float = 0.15;
  export const STEP: float = 0.45;
  export const REACH: float = 8.0;
  /** One level of a byte in each channel. */
  export const ROUNDING: float = 0.007;
  /** Texels along a side. */
  export const LARGEST_PALETTE: int = 64;
}
