import { _Words } from './words';

/** A box around what each of a character's meshes has on each bind, in the space of that bind's joint. */
export class _MeshBoxes extends RefCounted {
  /** What they were measured on. */
  source: ArrayMesh;
  /** By bind and mesh, each counted from 0. */
  boxes: Dictionary<unknown, AABB> = Dictionary();
  _matrices: Transform3D[] = [];

  constructor(mesh: ArrayMesh, bind_matrices: PackedFloat32Array, bind_count: int) {
    super();
    this.source = mesh;
    for (const bind of range(bind_count)) this._matrices.append(_Words.transform_at(bind_matrices, bind));
    for (const surface of range(mesh.get_surface_count())) this._add_surface(mesh.surface_get_arrays(surface));
  }

  _add_surface(arrays: unknown[]): void {
    if (arrays.is_empty() || arrays[Mesh.ARRAY_CUSTOM2] === null || arrays[Mesh.ARRAY_BONES] === null) return;
    const points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    const numbers: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM2] as PackedFloat32Array;
    const binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES] as PackedInt32Array;
    const weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS] as PackedFloat32Array;
    for (const at of range(weights.size()))
      if (weights[at] > 0.0) this._include(binds[at], int(numbers[at >> 2]) - 1, points[at >> 2]);
    if (arrays[Mesh.ARRAY_CUSTOM3] === null) return;
    // The fifth to the eighth influence: each is a bind, with its weight in the fraction.
    const extras: PackedFloat32Array = arrays[Mesh.ARRAY_CUSTOM3] as PackedFloat32Array;
    for (const at of range(extras.size()))
      if (extras[at] > floorf(extras[at])) this._include(int(extras[at]), int(numbers[at >> 2]) - 1, points[at >> 2]);
  }

  _include(bind: int, mesh: int, point: Vector3): void {
    if (bind < 0 || bind >= this._matrices.size() || mesh < 0) return;
    const key: Vector2i = Vector2i(bind, mesh);
    const in_joint: Vector3 = gd.ops.mul(this._matrices[bind], point);
    const box: AABB = this.boxes.get(key, AABB(in_joint, Vector3.ZERO));
    this.boxes.set(key, box.expand(in_joint));
  }
}
