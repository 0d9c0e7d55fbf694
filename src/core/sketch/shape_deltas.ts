import { _Layout } from '../../data/layout';
import { _Vector } from '../math/vector';
import { _JointPoses } from './joint_poses';

/** Applies blend shapes, as shaders/parts/skin_shapes.inc does. */
export class _ShapeDeltas extends RefCounted {
  bytes: PackedByteArray = PackedByteArray();
  offset_step: float = 0.0;
  /** By shape: the joint that has its value, or -1 to keep the one that it has. */
  joints: PackedInt32Array = PackedInt32Array();
  amounts: PackedFloat32Array = PackedFloat32Array();

  follow(poses: _JointPoses): void {
    for (const shape of range(this.joints.size()))
      if (this.joints[shape] >= 0) this.amounts[shape] = poses.get_position(this.joints[shape], 0);
  }

  /** `first` is the vertex's first record, from 0. */
  apply(first: int, position: _Vector, normal: _Vector): void {
    const size: int = _Layout.DELTA_WORDS * 4;
    for (const at of range(first * size, this.bytes.size() - size + 1, size)) {
      const second: int = this.bytes.decode_u32(at + 4);
      const shape: int = (second >> 16) & (_Layout.DELTA_IS_LAST - 1);
      const value: float = shape < this.amounts.size() ? this.amounts[shape] : 0.0;
      if (value !== 0.0) {
        const offsets: int = this.bytes.decode_u32(at);
        const turns: int = this.bytes.decode_u32(at + 8);
        position.x += this._decode_offset(offsets) * value;
        position.y += this._decode_offset(offsets >> 16) * value;
        position.z += this._decode_offset(second) * value;
        normal.x += this._decode_turn(turns) * value;
        normal.y += this._decode_turn(turns >> _Layout.DELTA_TURN_BITS) * value;
        normal.z += this._decode_turn(turns >> (2 * _Layout.DELTA_TURN_BITS)) * value;
      }
      if (second >> 16 >= _Layout.DELTA_IS_LAST) return;
    }
  }

  _decode_offset(bits: int): float {
    return float((bits & 65535) - _Layout.DELTA_OFFSET_ZERO) * this.offset_step;
  }

  _decode_turn(bits: int): float {
    return float((bits & ((1 << _Layout.DELTA_TURN_BITS) - 1)) - _Layout.DELTA_TURN_ZERO) * _Layout.DELTA_TURN_STEP;
  }
}
