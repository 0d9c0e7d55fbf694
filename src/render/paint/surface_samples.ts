/** Points spread over one surface of a mesh, from which the usual brightness of a region is found. */
export class _SurfaceSamples extends RefCounted {
  uvs: PackedVector2Array = PackedVector2Array();
  /** As the mesh stores them, or white. */
  colors: PackedColorArray = PackedColorArray();
  /** Each one's mesh in the character's list, and the area that it stands for. */
  meshes: PackedInt32Array = PackedInt32Array();
  areas: PackedFloat32Array = PackedFloat32Array();

  constructor(mesh: Mesh, surface: int) {
    super();
    const arrays: unknown[] = mesh.surface_get_arrays(surface);
    if (arrays.is_empty()) return;
    const points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    if (arrays[Mesh.ARRAY_INDEX] === null) arrays[Mesh.ARRAY_INDEX] = PackedInt32Array(range(points.size()));
    const indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX] as PackedInt32Array;
    const all_uvs = arrays[Mesh.ARRAY_TEX_UV] as PackedVector2Array | null;
    const all_colors = arrays[Mesh.ARRAY_COLOR] as PackedColorArray | null;
    const numbers = arrays[Mesh.ARRAY_CUSTOM2] as PackedFloat32Array | null;
    const stride: int = maxi(1, ceili(indices.size() / 3.0 / _SurfaceSamples.MOST));
    for (const at of range(0, indices.size() - 2, stride * 3)) {
      const first: int = indices[at];
      const second: int = indices[at + 1];
      const third: int = indices[at + 2];
      const side: Vector3 = gd.ops.sub(points[second], points[first]);
      this.areas.append(side.cross(gd.ops.sub(points[third], points[first])).length() * stride);
      this.uvs.append(
        all_uvs === null
          ? Vector2.ZERO
          : all_uvs
              .get(first)
              .lerp(all_uvs.get(second), 0.5)
              .lerp(all_uvs.get(third), 1.0 / 3.0),
      );
      this.colors.append(all_colors === null ? Color.WHITE : all_colors[first]);
      this.meshes.append(numbers === null ? 0 : maxi(int(numbers[first]) - 1, 0));
    }
  }
}

export namespace _SurfaceSamples {
  export const MOST: int = 2000;
}
