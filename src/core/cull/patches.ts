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
  /** For its body and its shadow: one of the far lists, AS_MESH or UNDRAWN. */
  color_shapes: PackedInt32Array = PackedInt32Array();
  shadow_shapes: PackedInt32Array = PackedInt32Array();

  /** It is drawn as meshes. */
  add(first_cell: int, end_cell: int, color_error: float, shadow_error: float, apparent_distance: float): void {
    const patch: int = this.count;
    if (patch === this.first_cells.size()) {
      const room: int = maxi(16, patch * 2);
      this.first_cells.resize(room);
      this.end_cells.resize(room);
      this.color_errors.resize(room);
      this.shadow_errors.resize(room);
      this.apparent_distances.resize(room);
      this.color_shapes.resize(room);
      this.shadow_shapes.resize(room);
    }
    this.first_cells[patch] = first_cell;
    this.end_cells[patch] = end_cell;
    this.color_errors[patch] = color_error;
    this.shadow_errors[patch] = shadow_error;
    this.apparent_distances[patch] = apparent_distance;
    this.color_shapes[patch] = color_error === _Patches.UNWANTED ? _Patches.UNDRAWN : _Patches.AS_MESH;
    this.shadow_shapes[patch] = shadow_error === _Patches.UNWANTED ? _Patches.UNDRAWN : _Patches.AS_MESH;
    this.count += 1;
  }

  /** Gives the last patch other shapes from one of its cells on, which may cut it in two. What is unwanted stays undrawn. */
  reshape_from(cell: int, color_shape: int, shadow_shape: int): void {
    const last: int = this.count - 1;
    const color_error: float = this.color_errors[last];
    const shadow_error: float = this.shadow_errors[last];
    const color: int = color_error === _Patches.UNWANTED ? _Patches.UNDRAWN : color_shape;
    const shadow: int = shadow_error === _Patches.UNWANTED ? _Patches.UNDRAWN : shadow_shape;
    if (color === this.color_shapes[last] && shadow === this.shadow_shapes[last]) return;
    if (cell > this.first_cells[last]) {
      this.add(cell, this.end_cells[last], color_error, shadow_error, this.apparent_distances[last]);
      this.end_cells[last] = cell;
    }
    this.color_shapes[this.count - 1] = color;
    this.shadow_shapes[this.count - 1] = shadow;
  }

  /** An impostor reads its clip from where its shared pose is found, so a patch that has any always shares. */
  shares_poses(patch: int, sharing_distance: float): boolean {
    return (
      this.apparent_distances[patch] > sharing_distance ||
      this.color_shapes[patch] >= 0 ||
      this.shadow_shapes[patch] >= 0
    );
  }
}

export namespace _Patches {
  export const UNWANTED: float = -1.0;
  export const AS_MESH: int = -1;
  export const UNDRAWN: int = -2;
}
