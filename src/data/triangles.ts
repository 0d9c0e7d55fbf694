/** Counts what a mesh draws. */
export class _Triangles extends RefCounted {
  static count(mesh: ArrayMesh): int {
    let corners: int = 0;
    for (const surface of range(mesh.get_surface_count())) corners += mesh.surface_get_array_index_len(surface);
    return floori(corners / 3.0);
  }
}
