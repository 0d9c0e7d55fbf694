import { _BlendShapes } from './blend_shapes';
import { _ClipCheck } from './clip_check';
import { _Layout } from './layout';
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
