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
    // A mesh of many triangles has a point on some, and one of few has many points on each.
    const stride: int = maxi(1, ceili(indices.size() / 3.0 / _SurfaceSamples.MOST));
    const each: int = maxi(1, floori((_SurfaceSamples.MOST * 3.0) / maxi(indices.size(), 3)));
    for (const at of range(0, indices.size() - 2, stride * 3)) {
      const first: int = indices[at];
      const second: int = indices[at + 1];
      const third: int = indices[at + 2];
      const side: Vector3 = gd.ops.sub(points[second], points[first]);
      const area: float = side.cross(gd.ops.sub(points[third], points[first])).length();
      for (const point of range(each)) {
        let uv: Vector2 = Vector2.ZERO;
        if (all_uvs !== null) {
          // Even over the triangle: along one side by the golden ratio, and then out from the corner that faces it.
          const edge: Vector2 = all_uvs.get(second).lerp(all_uvs.get(third), fmod(0.5 + point * 0.618034, 1.0));
          uv = all_uvs.get(first).lerp(edge, sqrt((point + 0.5) / each));
        }
        this.uvs.append(uv);
        this.areas.append((area * stride) / each);
        this.colors.append(all_colors === null ? Color.WHITE : all_colors[indices[at + (point % 3)]]);
        this.meshes.append(numbers === null ? 0 : maxi(int(numbers[first]) - 1, 0));
      }
    }
  }
}

export namespace _SurfaceSamples {
  export const MOST: int = 2000;
}
