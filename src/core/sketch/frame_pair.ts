import { _Vector } from '../math/vector';
import { _JointPoses } from './joint_poses';

/**
 * Plays vertex animation, as shaders/parts/skin_frames.inc does. All the frames can be hundreds of megabytes, so it is
 * handed only the two around a moment.
 */
export class _FramePair extends RefCounted {
  /** 0 for a character with a skeleton. */
  record_words: int = 0;
  /** The box that holds every offset. */
  low: _Vector = new _Vector();
  size: _Vector = new _Vector();
  _before: PackedByteArray = PackedByteArray();
  _after: PackedByteArray = PackedByteArray();
  _before_number: int = -1;
  _after_number: int = -1;
  _unfolded: _Vector = new _Vector();

  /** A frame that the moment needs and that is not here, or -1. */
  find_lacking(poses: _JointPoses): int {
    if (poses.get_frame(0) !== this._before_number) return poses.get_frame(0);
    return poses.get_frame(1) !== this._after_number ? poses.get_frame(1) : -1;
  }

  put(poses: _JointPoses, number: int, bytes: PackedByteArray): void {
    if (number === poses.get_frame(0)) {
      this._before_number = number;
      this._before.clear();
      this._before.append_array(bytes);
    }
    if (number === poses.get_frame(1)) {
      this._after_number = number;
      this._after.clear();
      this._after.append_array(bytes);
    }
  }

  apply(column: int, blend: float, position: _Vector, normal: _Vector): void {
    normal.put(0.0, 0.0, 0.0);
    this._add(this._before, column * this.record_words * 4, 1.0 - blend, position, normal);
    this._add(this._after, column * this.record_words * 4, blend, position, normal);
  }

  _add(frame: PackedByteArray, at: int, weight: float, position: _Vector, normal: _Vector): void {
    if (at + 8 > frame.size()) return;
    const first: int = frame.decode_u32(at);
    const second: int = frame.decode_u32(at + 4);
    position.x += (this.low.x + this.size.x * (float(first & 65535) / 65535.0)) * weight;
    position.y += (this.low.y + this.size.y * (float(first >> 16) / 65535.0)) * weight;
    position.z += (this.low.z + this.size.z * (float(second & 65535) / 65535.0)) * weight;
    const x: float = float((second >> 16) & 255) / 127.5 - 1.0;
    const y: float = float(second >> 24) / 127.5 - 1.0;
    const height: float = 1.0 - absf(x) - absf(y);
    const fold: float = maxf(-height, 0.0);
    this._unfolded.put(x - signf(x) * fold, y - signf(y) * fold, height);
    this._unfolded.normalize();
    normal.add(this._unfolded, weight);
  }
}
