/** Where agents can walk. */
export class _Ground extends RefCounted {
  is_plane: boolean = true;
  version: int = 0;
  cell_count: int = 0;
  cell_size: float = 2.0;
  vertex_count: int = 0;
  first_corner: PackedInt32Array = PackedInt32Array();
  corner_vertices: PackedInt32Array = PackedInt32Array();
  corner_neighbours: PackedInt32Array = PackedInt32Array();
  vertices: PackedFloat64Array = PackedFloat64Array();
  centers: PackedFloat64Array = PackedFloat64Array();
  areas: PackedFloat64Array = PackedFloat64Array();
  costs: PackedFloat64Array = PackedFloat64Array();
  islands: PackedInt32Array = PackedInt32Array();
}
