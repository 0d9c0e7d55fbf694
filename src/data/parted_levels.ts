import { _Triangles } from './triangles';

/**
 * Finds how many of a character's levels can be drawn with some of its meshes hidden. A coarser one is a single surface
 * around several meshes, or has lost a mesh that others cover. It goes by the vertices, so it serves any stored character.
 */
export class _PartedLevels extends RefCounted {
  /** What they were counted for. */
  source: ArrayMesh[];
  count: int;
  // Of the level last surveyed: the pairs of meshes that share a point, and each mesh's mean width,
  // with the width of a ball of its volume.
  _joints: Dictionary<Vector2i, boolean> = Dictionary();
  _widths: Dictionary<int, Vector2> = {};

  constructor(meshes: ArrayMesh[], errors: PackedFloat32Array) {
    super();
    this.source = meshes.duplicate();
    this.count = 1;
    while (this.count < meshes.size() && _Triangles.count(meshes[this.count]) > _PartedLevels.SOUND_TRIANGLES)
      this.count += 1;
    if (this.count === meshes.size()) return;
    this._survey(meshes[this.count - 1]);
    const joints: Dictionary<Vector2i, boolean> = this._joints;
    const widths: Dictionary<int, Vector2> = this._widths;
    while (this.count < meshes.size()) {
      this._survey(meshes[this.count]);
      if (!joints.has_all(this._joints.keys()) || this._has_shrunk(widths, errors[this.count])) return;
      this.count += 1;
    }
  }

  /** A stand-in for several meshes, which has the number -1, is never hidden and may replace any. */
  _has_shrunk(widths: Dictionary<int, Vector2>, error: float): boolean {
    if (this._widths.has(-1)) return false;
    for (const number of widths.keys()) {
      const whole: Vector2 = widths.get(number);
      const lost: Vector2 = gd.ops.sub(whole, this._widths.get(number, Vector2.ZERO));
      if (lost.x > _PartedLevels.SEEN_SHRINKAGE * error) return true;
      const is_bulky: boolean = whole.y > _PartedLevels.BULKY * whole.x;
      if (is_bulky && lost.y > maxf(_PartedLevels.SEEN_THINNING * whole.y, error)) return true;
    }
    return false;
  }

  _survey(mesh: ArrayMesh): void {
    this._joints = Dictionary();
    this._widths = {};
    const owners: Dictionary<Vector3, int> = Dictionary();
    // Two boxes at an angle measure a mesh along six axes.
    const upright: Dictionary<int, AABB> = {};
    const slanted: Dictionary<int, AABB> = {};
    const volumes: Dictionary<int, float> = {};
    const slant: Basis = Basis(Vector3.ONE.normalized(), PI / 3.0);
    for (const surface of range(mesh.get_surface_count())) {
      const arrays: unknown[] = mesh.surface_get_arrays(surface);
      if (arrays.is_empty() || arrays[Mesh.ARRAY_CUSTOM2] === null || arrays[Mesh.ARRAY_INDEX] === null) continue;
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
      const corners: PackedInt32Array = arrays[Mesh.ARRAY_INDEX] as PackedInt32Array;
      for (const first of range(0, corners.size() - 2, 3)) {
        const owner: int = int(numbers[corners[first]]);
        // From the mesh's own middle, so that an opening in it matters little.
        const middle: Vector3 = upright.get(owner).get_center();
        const a: Vector3 = gd.ops.sub(points[corners[first]], middle);
        const b: Vector3 = gd.ops.sub(points[corners[first + 1]], middle);
        const c: Vector3 = gd.ops.sub(points[corners[first + 2]], middle);
        volumes.set(owner, volumes.get(owner, 0.0) + a.dot(c.cross(b)) / 6.0);
      }
    }
    for (const measured of upright.keys()) {
      const size: Vector3 = upright.get(measured).size;
      const mean: float = gd.ops.add(size, slanted.get(measured).size).dot(Vector3.ONE) / 6.0;
      this._widths.set(measured, Vector2(mean, pow((absf(volumes.get(measured, 0.0)) * 6.0) / PI, 1.0 / 3.0)));
    }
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
  /** A bulky mesh, such as a head, looks wrong sooner: once it has lost this share of its thickness. */
  export const SEEN_THINNING: float = 0.15;
  /** A mesh is bulky if that ball has this share of its mean width. */
  export const BULKY: float = 0.75;
}
