/** The filled cells of a GridMap. It is called by name, since an engine may be built without that class. */
export class _GridItems extends RefCounted {
  /** For each cell, its item of the mesh library and its global transform. */
  items: PackedInt32Array = PackedInt32Array();
  places: Transform3D[] = [];

  constructor(grid: Node3D) {
    super();
    const known: PackedInt32Array = (grid.get('mesh_library') as MeshLibrary).get_item_list();
    const scale: Vector3 = gd.ops.mul(Vector3.ONE, grid.get('cell_scale') as float);
    for (const cell of grid.call('get_used_cells') as Vector3i[]) {
      const item = grid.call('get_cell_item', cell) as int;
      if (!known.has(item)) continue;
      const basis = grid.call('get_cell_item_basis', cell) as Basis;
      const place: Transform3D = Transform3D(basis.scaled(scale), grid.call('map_to_local', cell) as Vector3);
      this.items.append(item);
      this.places.append(gd.ops.mul(grid.global_transform, place));
    }
  }
}
