import { GatMeshData } from '../meshes/gat_mesh_data';
import { GatMeshReader } from '../meshes/gat_mesh_reader';
import { _MeshSurface } from '../meshes/mesh_surface';
import { _FrameRecipe } from './frame_recipe';

/** Makes the buffer of a MultiMesh with an instance at each vertex: three rows of a transform, then a colour. */
export class _ParticleBuffer extends RefCounted {
  /** Empty also when it is the reader that failed. */
  problem: string = '';

  /** Drops the triangles and lines of `data`. */
  build(data: GatMeshData, recipe: _FrameRecipe, reader: GatMeshReader): PackedFloat32Array {
    const buffer: PackedFloat32Array = PackedFloat32Array();
    data.triangles = PackedInt32Array();
    data.lines = PackedInt32Array();
    const surfaces: _MeshSurface[] = reader._build_surfaces(data, recipe.options);
    if (surfaces.is_empty()) return buffer;
    const name: string = recipe.particle_scale_attribute;
    if (name !== '') this.problem = data._find_attribute_problem(name, 1, 1);
    if (this.problem !== '') return buffer;
    const scales: PackedFloat32Array = data.get_attribute(name);
    const arrays: unknown[] = surfaces[0].arrays;
    const positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    const has_colors: boolean = arrays[Mesh.ARRAY_COLOR] !== null;
    const colors: PackedColorArray = has_colors ? (arrays[Mesh.ARRAY_COLOR] as PackedColorArray) : PackedColorArray();
    buffer.resize(positions.size() * _ParticleBuffer.STRIDE);
    for (const index of range(positions.size())) {
      const at: int = index * _ParticleBuffer.STRIDE;
      const size: float = recipe.particle_scale * (name === '' ? 1.0 : scales[index]);
      const position: Vector3 = positions[index];
      const color: Color = has_colors ? colors.get(index) : Color.WHITE;
      const scale: float = is_finite(size) ? size : 0.0;
      buffer[at] = scale;
      buffer[at + 3] = position.x;
      buffer[at + 5] = scale;
      buffer[at + 7] = position.y;
      buffer[at + 10] = scale;
      buffer[at + 11] = position.z;
      buffer[at + 12] = color.r;
      buffer[at + 13] = color.g;
      buffer[at + 14] = color.b;
      buffer[at + 15] = color.a;
    }
    return buffer;
  }
}

export namespace _ParticleBuffer {
  export const STRIDE: int = 16;
}
