import { _Format } from '../data/format';
import { _MeshPart } from '../data/mesh_part';
import { _Words } from '../data/words';
import { _Body } from './body';

/** Turns an attachment's mesh into what a baked rigid part is: moved to its place at rest, and bound to one joint. */
export class _AttachmentLevels extends RefCounted {
  /** The engine's own simplifier makes the coarser levels, since a game may have no bake library. */
  static build(mesh: Mesh, placement: Transform3D, bind: int): _Body {
    const simplifier: ImporterMesh = new ImporterMesh();
    for (const surface of range(mesh.get_surface_count())) {
      if (mesh instanceof ArrayMesh && mesh.surface_get_primitive_type(surface) !== Mesh.PRIMITIVE_TRIANGLES) continue;
      const arrays: unknown[] = _AttachmentLevels.place(mesh.surface_get_arrays(surface), placement);
      simplifier.add_surface(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, mesh.surface_get_material(surface) as Material);
    }
    simplifier.generate_lods(60.0, 25.0, []);
    let depth: int = 0;
    for (const surface of range(simplifier.get_surface_count()))
      depth = maxi(depth, simplifier.get_surface_lod_count(surface));

    const body: _Body = new _Body();
    for (const surface of range(simplifier.get_surface_count()))
      body.geometry_hash = hash([body.geometry_hash, simplifier.get_surface_arrays(surface)]);
    const stride: int = maxi(1, ceili(float(depth) / _AttachmentLevels.COARSER_LEVELS));
    for (const level of range(0, depth + stride, stride)) _AttachmentLevels.add_level(body, simplifier, level, bind);
    const part: _MeshPart = new _MeshPart();
    part.has_space = true;
    part.is_rigid = true;
    part.placement = placement;
    part.bind = bind;
    const parts: unknown[] = [];
    parts.resize(simplifier.get_surface_count());
    parts.fill(part);
    for (const level_mesh of body.meshes) level_mesh.set_meta(_MeshPart.META, parts);
    return body;
  }

  /** For a ring or a bar, which is two triangles and so has one level. `source` is the bar or the region that it shows. */
  static make_marker(body: _Body, source: int): void {
    const part = _MeshPart.of_surface(body.meshes[0], 0) as _MeshPart;
    part.is_marker = true;
    part.uniforms.set('marker_source', source);
    body.settings.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
  }

  static add_level(body: _Body, simplifier: ImporterMesh, level: int, bind: int): void {
    const mesh: ArrayMesh = new ArrayMesh();
    mesh.set_meta(_Format.RIGID_MESH, true);
    let error: float = 0.0;
    for (const surface of range(simplifier.get_surface_count())) {
      const arrays: unknown[] = simplifier.get_surface_arrays(surface).duplicate();
      const lod: int = mini(level, simplifier.get_surface_lod_count(surface)) - 1;
      if (lod >= 0) {
        arrays[Mesh.ARRAY_INDEX] = simplifier.get_surface_lod_indices(surface, lod);
        error = maxf(error, simplifier.get_surface_lod_size(surface, lod));
      }
      // The shader gives the first influence whatever weight the others leave.
      const binds: PackedInt32Array = PackedInt32Array();
      const weights: PackedFloat32Array = PackedFloat32Array();
      binds.resize((arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array).size() * 4);
      binds.fill(bind);
      weights.resize(binds.size());
      arrays[Mesh.ARRAY_BONES] = binds;
      arrays[Mesh.ARRAY_WEIGHTS] = weights;
      const mesh_numbers: PackedFloat32Array = weights.slice(0, weights.size() >> 2);
      mesh_numbers.fill(-1.0);
      arrays[Mesh.ARRAY_CUSTOM2] = mesh_numbers;
      const flags: int = Mesh.ARRAY_CUSTOM_R_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM2_SHIFT;
      mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags);
      mesh.surface_set_material(surface, simplifier.get_surface_material(surface) as Material);
    }
    body.meshes.append(mesh);
    body.surfaces.append(PackedInt32Array(range(mesh.get_surface_count())));
    body.errors.append(error);
  }

  static place(source: unknown[], placement: Transform3D): unknown[] {
    const arrays: unknown[] = source.duplicate();
    for (const unused of range(Mesh.ARRAY_CUSTOM0, Mesh.ARRAY_INDEX)) arrays[unused] = null;
    const positions: PackedVector3Array = gd.ops.mul(placement, arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array);
    arrays[Mesh.ARRAY_VERTEX] = positions;
    const is_mirrored: boolean = placement.basis.determinant() < 0.0;
    if (arrays[Mesh.ARRAY_INDEX] === null) arrays[Mesh.ARRAY_INDEX] = PackedInt32Array(range(positions.size()));
    if (is_mirrored) (arrays[Mesh.ARRAY_INDEX] as PackedInt32Array).reverse();

    const normals = arrays[Mesh.ARRAY_NORMAL] as PackedVector3Array | null;
    const tangents = arrays[Mesh.ARRAY_TANGENT] as PackedFloat32Array | null;
    const normal_basis: Basis = placement.basis.inverse().transposed();
    for (const vertex of range(positions.size())) {
      if (normals !== null) normals.set(vertex, gd.ops.mul(normal_basis, normals.get(vertex)).normalized());
      if (tangents === null) continue;
      _Words.write_vector(
        tangents,
        vertex * 4,
        gd.ops.mul(placement.basis, _Words.vector_at(tangents, vertex * 4)).normalized(),
      );
      if (is_mirrored) tangents[vertex * 4 + 3] *= -1.0;
    }
    return arrays;
  }
}

export namespace _AttachmentLevels {
  /** Each level costs draw calls, and an attachment is small. */
  export const COARSER_LEVELS: int = 2;
}
