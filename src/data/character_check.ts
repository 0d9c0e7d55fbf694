import { _AppearanceValues } from './appearance/appearance_values';
import { _BlendShapes } from './blend_shapes';
import { _ClipCheck } from './clip_check';
import { _Layout } from './layout';
import { _MeshPart } from './mesh_part';
import { _RigCheck } from './rig_check';
import { _VertexFrames } from './vertex_frames';

/** Proves that the parts of a character agree with each other, before any is sent to the GPU. Each gives a cause or nothing. */
export class _CharacterCheck extends RefCounted {
  static check_meshes(meshes: ArrayMesh[], errors: PackedFloat32Array): string {
    if (meshes.is_empty() || meshes.has(null as never) || meshes[0].get_surface_count() === 0) return 'it has no mesh';
    if (errors.size() !== meshes.size() || _ClipCheck.find_unusable(errors) >= 0)
      return 'its levels of detail have no distances';
    for (const mesh of meshes) {
      for (const surface of range(mesh.get_surface_count()))
        if ((mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_BONES) === 0) return 'a mesh of it has no skin';
    }
    return '';
  }

  static check_parts(meshes: ArrayMesh[], bind_count: int): string {
    for (const mesh of meshes) {
      if (mesh === null || !mesh.has_meta(_MeshPart.META)) continue;
      const parts = mesh.get_meta(_MeshPart.META) as unknown[];
      if (gd.typeof(parts as never as int) !== Variant.Type.TYPE_ARRAY || parts.size() !== mesh.get_surface_count())
        return 'its parts do not match its surfaces';
      for (const part of parts)
        if (part !== null && !(part instanceof _MeshPart && _CharacterCheck._is_sound(part, bind_count)))
          return 'a part of its mesh is out of range';
    }
    return '';
  }

  static _is_sound(part: _MeshPart, bind_count: int): boolean {
    const count: int = part.sort_centres.size();
    if (count > _MeshPart.MOST_SORTED || part.sort_offsets.size() !== count || part.sort_index >= count) return false;
    let last_bind: float = maxf(part.bind, part.centre.w);
    for (const centre of part.sort_centres) last_bind = maxf(last_bind, centre.w);
    const is_placed: boolean = part.placement.is_finite() && part.placement.basis.determinant() !== 0.0;
    return last_bind < bind_count && is_placed && is_finite(part.cull_margin);
  }

  static check_binds(joints: PackedStringArray, matrices: PackedFloat32Array, boxes: PackedFloat32Array): string {
    if (joints.is_empty()) return 'it is bound to no joint';
    const problem: string = _RigCheck.check_table('bind', matrices, _Layout.MATRIX_WORDS, joints);
    return problem === '' ? _RigCheck.check_table('bind box', boxes, _Layout.BOX_WORDS, joints) : problem;
  }

  static check_fit(scale: float, shifts: Dictionary<string, Vector3>): string {
    const numbers: PackedFloat32Array = PackedVector3Array(shifts.values()).to_byte_array().to_float32_array();
    numbers.append(scale);
    return scale >= 0.0 && _ClipCheck.find_unusable(numbers) < 0 ? '' : 'its fit to the rig is not finite';
  }

  static check_frames(frames: _VertexFrames | null): string {
    if (frames === null) return '';
    const is_known: boolean = [_Layout.VERTEX_WORDS, _Layout.VERTEX_WORDS_WITH_TANGENT].has(frames.record_words);
    const size: float = float(frames.column_count) * frames.frame_count * frames.record_words * 4;
    if (!is_known || frames.column_count < 1 || frames.frame_count < 1 || size !== frames.bytes.size())
      return `its ${frames.bytes.size()} bytes of frames are not ${frames.frame_count} frames of ${frames.column_count} vertices`;
    return frames.offset_range.is_finite() ? '' : 'the range of its frames is not finite';
  }

  static check_appearance(values: _AppearanceValues | null, meshes: ArrayMesh[], mesh_count: int): string {
    if (values === null) return '';
    const count: int = values.joints.size();
    for (const size of [values.uniforms.size(), values.own_values.size(), values.factors.size()])
      if (size !== count) return 'its appearance tracks do not each have a uniform, a value and a factor';
    if (_ClipCheck.find_unusable(gd.ops.add(values.own_values, values.factors)) >= 0)
      return 'its appearance tracks are not finite';
    for (const uniform of values.uniforms)
      if (uniform !== '' && !uniform.is_valid_ascii_identifier())
        return `its appearance tracks name "${uniform}", which is no uniform`;
    let is_sound: boolean =
      _CharacterCheck._is_column(values.hidings, 0, 2, count) &&
      _CharacterCheck._is_column(values.hidings, 1, 2, mesh_count);
    for (const mesh of meshes) {
      // Parts that do not match their surfaces have a cause of their own.
      const parts: unknown = mesh === null ? null : mesh.get_meta(_MeshPart.META, []);
      if (gd.typeof(parts as int) !== Variant.Type.TYPE_ARRAY) continue;
      for (const part of parts as unknown[])
        if (part instanceof _MeshPart)
          is_sound =
            is_sound &&
            _CharacterCheck._is_column(
              part.tracked_values,
              _AppearanceValues.USE_VALUE,
              _AppearanceValues.USE_WORDS,
              count,
            );
    }
    return is_sound ? '' : 'an appearance track of it is out of range';
  }

  /** Whether the table has whole rows, with numbers below `end` in one column. */
  static _is_column(table: PackedInt32Array, column: int, width: int, end: int): boolean {
    for (const at of range(column, table.size(), width)) if (table[at] < 0 || table[at] >= end) return false;
    return table.size() % width === 0;
  }

  static check_shapes(shapes: _BlendShapes | null): string {
    if (shapes === null) return '';
    for (const size of [shapes.meshes.size(), shapes.rest_values.size(), shapes.reaches.size()])
      if (size !== shapes.names.size()) return 'its blend shapes do not each have a mesh, a value and a reach';
    const numbers: PackedFloat32Array = gd.ops.add(shapes.rest_values, shapes.reaches);
    numbers.append(shapes.offset_step);
    if (_ClipCheck.find_unusable(numbers) >= 0) return 'its blend shapes are not finite';
    const record_bytes: int = _Layout.DELTA_WORDS * 4;
    const last: int = shapes.bytes.size() - record_bytes;
    // The shader reads on until a record says that it is the last.
    const is_ended: boolean = last < 0 || ((shapes.bytes.decode_u32(last + 4) >> 16) & _Layout.DELTA_IS_LAST) !== 0;
    return shapes.bytes.size() % record_bytes === 0 && is_ended ? '' : 'its blend shapes are cut short';
  }
}
