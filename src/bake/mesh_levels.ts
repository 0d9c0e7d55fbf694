import { _Format } from '../data/format';
import { _Protocol } from '../data/protocol';
import { _KernelMessage } from '../native/kernel_message';
import { _SurfaceTable } from './surfaces/surface_table';

/** Turns the kernel's answer into one ArrayMesh for each level of detail. */
export class _MeshLevels extends RefCounted {
  static build(answer: _KernelMessage, table: _SurfaceTable): ArrayMesh[] {
    const meshes: ArrayMesh[] = [];
    const entries: PackedInt32Array[] = [];
    for (const at of range(_Protocol.BUILT_SURFACES, answer.sections.size(), _Protocol.SURFACE_SECTIONS)) {
      const level: int = answer.get_int(at + _Protocol.SURFACE_LEVEL);
      if (level === meshes.size()) {
        meshes.append(new ArrayMesh());
        entries.append(PackedInt32Array());
      }
      const mesh: ArrayMesh = meshes[level];
      const arrays: unknown[] = _MeshLevels.read_arrays(answer.sections.slice(at, at + _Protocol.SURFACE_SECTIONS));
      let flags: int = 0;
      if (arrays[Mesh.ARRAY_CUSTOM1] !== null) flags = Mesh.ARRAY_CUSTOM_R_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM1_SHIFT;
      if (!answer.sections[at + _Protocol.SURFACE_CUSTOMS].is_empty()) {
        arrays[Mesh.ARRAY_CUSTOM0] = answer.sections[at + _Protocol.SURFACE_CUSTOMS].to_float32_array();
        flags = flags | (Mesh.ARRAY_CUSTOM_RGBA_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT);
      }
      if (arrays[Mesh.ARRAY_CUSTOM2] !== null)
        flags = flags | (Mesh.ARRAY_CUSTOM_R_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM2_SHIFT);
      if (arrays[Mesh.ARRAY_CUSTOM3] !== null)
        flags = flags | (Mesh.ARRAY_CUSTOM_RGBA_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM3_SHIFT);
      mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags);
      entries[level].append(answer.get_int(at + _Protocol.ARRAY_SURFACE));
    }
    const influences: PackedInt32Array = answer.sections[_Protocol.BUILT_INFLUENCES].to_int32_array();
    for (const level of range(meshes.size())) {
      table.apply(meshes[level], entries[level]);
      if (influences[level] === 1) meshes[level].set_meta(_Format.RIGID_MESH, true);
    }
    return meshes;
  }

  static read_arrays(sections: PackedByteArray[]): unknown[] {
    const arrays: unknown[] = [];
    arrays.resize(Mesh.ARRAY_MAX);
    arrays[Mesh.ARRAY_VERTEX] = sections[_Protocol.ARRAY_POSITIONS].to_vector3_array();
    arrays[Mesh.ARRAY_NORMAL] = sections[_Protocol.ARRAY_NORMALS].to_vector3_array();
    arrays[Mesh.ARRAY_TANGENT] = sections[_Protocol.ARRAY_TANGENTS].to_float32_array();
    arrays[Mesh.ARRAY_COLOR] = sections[_Protocol.ARRAY_COLORS].to_color_array();
    arrays[Mesh.ARRAY_TEX_UV] = sections[_Protocol.ARRAY_UVS].to_vector2_array();
    arrays[Mesh.ARRAY_TEX_UV2] = sections[_Protocol.ARRAY_UV2S].to_vector2_array();
    arrays[Mesh.ARRAY_CUSTOM1] = sections[_Protocol.SURFACE_SHAPE_LISTS].to_float32_array();
    arrays[Mesh.ARRAY_CUSTOM2] = sections[_Protocol.SURFACE_MESH_NUMBERS].to_float32_array();
    arrays[Mesh.ARRAY_CUSTOM3] = sections[_Protocol.SURFACE_EXTRA_INFLUENCES].to_float32_array();
    arrays[Mesh.ARRAY_BONES] = sections[_Protocol.ARRAY_BINDS].to_int32_array();
    arrays[Mesh.ARRAY_WEIGHTS] = sections[_Protocol.ARRAY_WEIGHTS].to_float32_array();
    arrays[Mesh.ARRAY_INDEX] = sections[_Protocol.ARRAY_INDICES].to_int32_array();
    for (const index of range(Mesh.ARRAY_MAX)) {
      const array = arrays[index] as PackedInt32Array | null;
      if (array !== null && array.is_empty()) arrays[index] = null;
    }
    return arrays;
  }
}
