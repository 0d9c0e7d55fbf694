/**
 * Finds how many of a character's levels can be drawn with some of its meshes hidden. A coarser one is a single surface
 * around several meshes, or has lost a mesh that others cover. It goes by the vertices, so it serves any stored character.
 */
export class _PartedLevels extends RefCounted {
  /** What they were counted for. */
  source: ArrayMesh[];
  count: int;
  // Of the level last surveyed: the pairs of meshes that share a point, and each mesh's mean width.
  _joints: Dictionary<Vector2i, boolean> = Dictionary();
  _widths: Dictionary<int, float> = {};

  constructor(meshes: ArrayMesh[], errors: PackedFloat32Array) {
    super();
    this.source = meshes.duplicate();
    this.count = 1;
    while (this.count < meshes.size() && this._count_triangles(meshes[this.count]) > _PartedLevels.SOUND_TRIANGLES)
      this.count += 1;
    if (this.count === meshes.size()) return;
    this._survey(meshes[this.count - 1]);
    const joints: Dictionary<Vector2i, boolean> = this._joints;
    const widths: Dictionary<int, float> = this._widths;
    while (this.count < meshes.size()) {
      this._survey(meshes[this.count]);
      if (!joints.has_all(this._joints.keys()) || this._has_shrunk(widths, errors[this.count])) return;
      this.count += 1;
    }
  }

  _count_triangles(mesh: ArrayMesh): int {
    let corners: int = 0;
    for (const surface of range(mesh.get_surface_count())) corners += mesh.surface_get_array_index_len(surface);
    return floori(corners / 3.0);
  }

  /** A stand-in for several meshes, which has the number -1, is never hidden and may replace any. */
  _has_shrunk(widths: Dictionary<int, float>, error: float): boolean {
    if (this._widths.has(-1)) return false;
    for (const number of widths.keys())
      if (widths.get(number) - this._widths.get(number, 0.0) > _PartedLevels.SEEN_SHRINKAGE * error) return true;
    return false;
  }

  _survey(mesh: ArrayMesh): void {
    this._joints = Dictionary();
    this._widths = {};
    const owners: Dictionary<Vector3, int> = Dictionary();
    // Two boxes at an angle measure a mesh along six axes.
    const upright: Dictionary<int, AABB> = {};
    const slanted: Dictionary<int, AABB> = {};
    const slant: Basis = Basis(Vector3.ONE.normalized(), PI / 3.0);
    for (const surface of range(mesh.get_surface_count())) {
      const arrays: unknown[] = mesh.surface_get_arrays(surface);
      if (arrays.is_empty() || arrays[Mesh.ARRAY_CUSTOM2] === null) continue;
      const points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
      const numbers: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM2] as PackedFloat32Array;
      for (const vertex of range(points.size())) {
        const number: int = int(numbers[vertex]);
        const other: int = owners.get_or_add(points[vertex], number);
        if (other !== number && mini(other, number) > 0)
          this._joints.set(Vector2i(mini(other, number), maxi(other, number)), true);
        this._include(upright, number, points[vertex]);
        this._include(slanted, number, gd.ops.mul(slant, points[vertex]));
      }
    }
    for (const measured of upright.keys())
      this._widths.set(
        measured,
        gd.ops.add(upright.get(measured).size, slanted.get(measured).size).dot(Vector3.ONE) / 6.0,
      );
  }

  _include(boxes: Dictionary<int, AABB>, number: int, point: Vector3): void {
    const box: AABB = boxes.get(number, AABB(point, Vector3.ZERO));
    boxes.set(number, box.expand(point));
  }
}

export namespace _PartedLevels {
  /** A bake simplifies each mesh for its own sake down to fewer triangles than this. */
  export const SOUND_TRIANGLES: int = 1000;
  /** In the level's errors. Where the level first shows, this is about a pixel of a mesh's width. */
  export const SEEN_SHRINKAGE: float = 3.0;
}
