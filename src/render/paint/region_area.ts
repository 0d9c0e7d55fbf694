import { _ColorSelection } from './color_selection';
import { _TexelGrid } from './texel_grid';

/** The part of one texture that a region covers: what its source colours select, times its mask. It has at least one of the two. */
export class _RegionArea extends RefCounted {
  selection: _ColorSelection | null = null;
  mask: _TexelGrid | null = null;
  mask_channel: int = 0;
  _grid: _TexelGrid;

  constructor(grid: _TexelGrid) {
    super();
    this._grid = grid;
  }

  /** One of the selection's states for each cell. */
  list_states(): PackedByteArray {
    if (this.mask === null) return (this.selection as _ColorSelection).states;
    const means: PackedByteArray = this.mask.means.get_data();
    const states: PackedByteArray = PackedByteArray();
    states.resize(means.size() >> 2);
    for (const cell of this.list_cells()) {
      const mean: int = means[cell * 4 + this.mask_channel];
      if (mean === 0) continue;
      if (mean < 255) states[cell] = _ColorSelection.MIXED;
      else states[cell] = this.selection === null ? _ColorSelection.WHOLE : this.selection.states[cell];
    }
    return states;
  }

  /** No other cell has any of the region. */
  list_cells(): PackedInt32Array {
    return this.selection === null ? PackedInt32Array(range(this._grid.samples.size())) : this.selection.touched;
  }

  /** A texel's colour in the region, and in w its share from 0 to 1. */
  get_part(x: int, y: int): Vector4 {
    let part: Vector4 = Vector4.ONE;
    if (this.selection === null) {
      const color: Vector3 = this._grid.get_color(x, y);
      part = Vector4(color.x, color.y, color.z, 1.0);
    } else {
      part = this.selection.get_part(x, y);
    }
    if (this.mask !== null) part.w *= (this.mask.image.get_pixel(x, y) as unknown as float[])[this.mask_channel];
    return part;
  }
}
