/** The runs of neighbouring cells that a frame needs, in the order of their cells. A patch is drawn alike throughout. */
export class _Patches extends RefCounted {
  /** The columns may be longer. */
  count: int = 0;
  first_cells: PackedInt32Array = PackedInt32Array();
  end_cells: PackedInt32Array = PackedInt32Array();
  /** The mesh errors, in the character's space, that its body and its shadow may have. UNWANTED for one that is not drawn. */
  color_errors: PackedFloat64Array = PackedFloat64Array();
  shadow_errors: PackedFloat64Array = PackedFloat64Array();
  apparent_distances: PackedFloat64Array = PackedFloat64Array();

  add(first_cell: int, end_cell: int, color_error: float, shadow_error: float, apparent_distance: float): void {
    const patch: int = this.count;
    if (patch === this.first_cells.size()) {
      const room: int = maxi(16, patch * 2);
      this.first_cells.resize(room);
      this.end_cells.resize(room);
      this.color_errors.resize(room);
      this.shadow_errors.resize(room);
      this.apparent_distances.resize(room);
    }
    this.first_cells[patch] = first_cell;
    this.end_cells[patch] = end_cell;
    this.color_errors[patch] = color_error;
    this.shadow_errors[patch] = shadow_error;
    this.apparent_distances[patch] = apparent_distance;
    this.count += 1;
  }
}

export namespace _Patches {
  export const UNWANTED: float = -1.0;
}
