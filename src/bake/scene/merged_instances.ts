import { _Words } from '../../data/words';
import { _BakeReport } from '../bake_report';

/** Makes one mesh of the instances of a MultiMesh. */
export class _MergedInstances extends RefCounted {
  /** Null if it draws nothing, or cannot be baked. */
  static build(node: MultiMeshInstance3D, report: _BakeReport): ArrayMesh | null {
    const multimesh: MultiMesh | null = node.multimesh;
    if (multimesh === null || multimesh.mesh === null) return null;
    const mesh: Mesh = multimesh.mesh;
    const count: int =
      multimesh.visible_instance_count < 0 ? multimesh.instance_count : multimesh.visible_instance_count;
    if (count === 0) return null;
    // Without a renderer, only the buffer has the instances.
    const buffer: PackedFloat32Array = multimesh.buffer;
    let problem: string = '';
    if (multimesh.transform_format !== MultiMesh.TRANSFORM_3D || buffer.is_empty())
      problem = 'its MultiMesh has no 3D transforms.';
    else if (count * mesh.get_faces().size() > _MergedInstances.MOST_CORNERS)
      problem = 'its instances have too many triangles. Use fewer.';
    if (problem !== '') {
      report.leave_out('node', node.name, problem);
      return null;
    }
    if (multimesh.use_custom_data)
      report.leave_out('custom data of the node', node.name, "in a crowd, INSTANCE_CUSTOM is the whole character's.");
    const stride: int = roundi(float(buffer.size()) / multimesh.instance_count);
    const merged: ArrayMesh = new ArrayMesh();
    for (const surface of range(mesh.get_surface_count())) {
      const primitive: int =
        mesh instanceof ArrayMesh ? mesh.surface_get_primitive_type(surface) : Mesh.PRIMITIVE_TRIANGLES;
      if (primitive !== Mesh.PRIMITIVE_TRIANGLES) {
        report.warn(`Surface ${surface} of "${node.name}" is left out: it is not a list of triangles.`);
        continue;
      }
      const own: unknown[] = mesh.surface_get_arrays(surface);
      const arrays: unknown[] = [];
      arrays.resize(Mesh.ARRAY_MAX);
      for (const index of range(count)) {
        const words: PackedFloat32Array = buffer.slice(index * stride, (index + 1) * stride);
        const placed: unknown[] = _MergedInstances._place(own, _Words.transform_at(words, 0), index);
        if (multimesh.use_colors) _MergedInstances._tint(placed, Color(words[12], words[13], words[14], words[15]));
        for (const array of range(Mesh.ARRAY_MAX)) {
          if (index === 0) arrays[array] = placed[array];
          else if (placed[array] !== null)
            (arrays[array] as PackedInt32Array).append_array(placed[array] as PackedInt32Array);
        }
      }
      const format: int = mesh instanceof ArrayMesh ? mesh.surface_get_format(surface) : 0;
      merged.add_surface_from_arrays(
        Mesh.PRIMITIVE_TRIANGLES,
        arrays,
        [],
        {},
        format & _MergedInstances.CUSTOM_FORMATS,
      );
      merged.surface_set_material(merged.get_surface_count() - 1, mesh.surface_get_material(surface) as Material);
    }
    return merged;
  }

  /** A copy of a surface as the instance with this number. Godot turns an instance's normals like its tangents. */
  static _place(source: unknown[], place: Transform3D, number: int): unknown[] {
    const arrays: unknown[] = source.slice(0, Mesh.ARRAY_BONES).duplicate(true);
    arrays.resize(Mesh.ARRAY_MAX);
    const positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    for (const vertex of range(positions.size())) positions[vertex] = gd.ops.mul(place, positions[vertex]);
    if (arrays[Mesh.ARRAY_NORMAL] !== null) {
      const normals: PackedVector3Array = arrays[Mesh.ARRAY_NORMAL] as PackedVector3Array;
      for (const vertex of range(normals.size()))
        normals[vertex] = gd.ops.mul(place.basis, normals[vertex]).normalized();
    }
    if (arrays[Mesh.ARRAY_TANGENT] !== null) {
      const tangents: PackedFloat32Array = arrays[Mesh.ARRAY_TANGENT] as PackedFloat32Array;
      for (const at of range(0, tangents.size(), 4))
        _Words.write_vector(tangents, at, gd.ops.mul(place.basis, _Words.vector_at(tangents, at)).normalized());
    }
    if (source[Mesh.ARRAY_INDEX] === null) return arrays;
    const indices: PackedInt32Array = (source[Mesh.ARRAY_INDEX] as PackedInt32Array).duplicate();
    for (const at of range(indices.size())) indices[at] += number * positions.size();
    arrays[Mesh.ARRAY_INDEX] = indices;
    return arrays;
  }

  static _tint(arrays: unknown[], tint: Color): void {
    const colors: PackedColorArray = PackedColorArray();
    const own = arrays[Mesh.ARRAY_COLOR] as PackedColorArray | null;
    for (const vertex of range((arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array).size()))
      colors.append(own === null ? tint : gd.ops.mul(own[vertex], tint));
    arrays[Mesh.ARRAY_COLOR] = colors;
  }
}

export namespace _MergedInstances {
  /** About as many as a bake takes vertices. */
  export const MOST_CORNERS: int = 4194304;
  /** The bits of a surface's format that say how its four custom channels are stored. */
  export const CUSTOM_FORMATS: int = 0xfff << Mesh.ARRAY_FORMAT_CUSTOM_BASE;
}
