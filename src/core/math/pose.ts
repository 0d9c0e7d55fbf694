import { _Layout } from '../../data/layout';
import { _Turn } from './turn';
import { _Vector } from './vector';

/** A joint's local pose. */
export class _Pose extends RefCounted {
  position: _Vector = new _Vector();
  rotation: _Turn = new _Turn();
  scale: _Vector = new _Vector();

  read(words: PackedFloat32Array, at: int): void {
    this.position.read(words, at + _Layout.POSE_POSITION);
    this.rotation.read(words, at + _Layout.POSE_ROTATION);
    this.scale.read(words, at + _Layout.POSE_SCALE);
  }

  write(words: PackedFloat32Array, at: int): void {
    this.position.write(words, at + _Layout.POSE_POSITION);
    this.rotation.write(words, at + _Layout.POSE_ROTATION);
    this.scale.write(words, at + _Layout.POSE_SCALE);
  }
}
