import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _ClipStore } from './clip_store';
import { _Cursor } from './cursor';
import { _Skeleton } from './skeleton';

/** A joint's pose in the clip that was last sought, mirrored or not. shaders/parts/sampling.inc has the same functions. */
export class _Sampler extends _Cursor {
  skeleton: _Skeleton = new _Skeleton();
  _track: _Turn = new _Turn();
  _mirror_turn: _Turn = new _Turn();
  _vector: _Vector = new _Vector();

  /** Needs no seek. */
  joint_entry(slot: int, joint: int): int {
    const clips: _ClipStore = this.store;
    const original: int = clips.originals[slot];
    const source: int = original === slot ? joint : this.skeleton.twins[joint];
    return clips.words[clips.addresses[original] + _Layout.CLIP_ENTRIES + source];
  }

  /** An entry with no flags gives the rest pose. */
  sample_joint(joint: int, entry: int, pose: _Pose): void {
    this.skeleton.read_rest(joint, pose);
    this.sample_rotation(joint, entry, pose.rotation);
    this.add_vectors(joint, entry, 1.0, pose);
  }

  /** A rig may rest unevenly, and a mirrored clip rests in the reflection of that. */
  rest_rotation(joint: int, rotation: _Turn): void {
    if (this._is_mirrored)
      rotation.read(this.skeleton.mirror_records, joint * _FrameLayout.MIRROR_WORDS + _FrameLayout.MIRROR_REST);
    else rotation.read(this.skeleton.rest_poses, joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION);
  }

  sample_rotation(joint: int, entry: int, rotation: _Turn): void {
    const track_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS);
    if ((track_flags & _Layout.TRACK_STORED) === 0) {
      this.rest_rotation(joint, rotation);
      return;
    }
    this.sample_track(track_flags, 4, (entry >> _Layout.ENTRY_ADDRESS_SHIFT) + this.record_words(entry, 3), rotation);
    if (this._is_mirrored) this._mirror_rotation(joint * _FrameLayout.MIRROR_WORDS, rotation);
  }

  /** Adds a share of the way from the rest to the clip's position and scale. Most joints have neither. */
  add_vectors(joint: int, entry: int, share: float, pose: _Pose): void {
    const scale_flags: int = entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS);
    if ((entry & _Layout.TRACK_STORED) !== 0)
      this._add_vector(joint, entry, entry >> _Layout.ENTRY_ADDRESS_SHIFT, false, share, pose.position);
    if ((scale_flags & _Layout.TRACK_STORED) !== 0)
      this._add_vector(joint, scale_flags, this._find_scale_record(entry), true, share, pose.scale);
  }

  /** No frame takes the joint's position, or its scale, farther than this from the rest pose. */
  measure_vector(joint: int, entry: int, is_scale: boolean): float {
    const track_flags: int = is_scale ? entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS) : entry;
    if ((track_flags & _Layout.TRACK_STORED) === 0) return 0.0;
    const record: int = is_scale ? this._find_scale_record(entry) : entry >> _Layout.ENTRY_ADDRESS_SHIFT;
    let radius: float = this.measure_track(track_flags, record, this._track);
    if (this._is_mirrored) {
      const mirror: int = joint * _FrameLayout.MIRROR_WORDS;
      const first: int = mirror + (is_scale ? _FrameLayout.MIRROR_SCALES : _FrameLayout.MIRROR_STRETCH);
      let gain: float = 0.0;
      for (const at of range(first, first + (is_scale ? 9 : 1))) gain += absf(this.skeleton.mirror_records[at]);
      radius *= gain;
      this._mirror_vector(mirror, this._track, is_scale);
    }
    this._vector.read(
      this.skeleton.rest_poses,
      joint * _Layout.POSE_WORDS + (is_scale ? _Layout.POSE_SCALE : _Layout.POSE_POSITION),
    );
    this._vector.put_difference(this._vector, this._track);
    return this._vector.length() + radius;
  }

  _find_scale_record(entry: int): int {
    const rotation_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS);
    return (entry >> _Layout.ENTRY_ADDRESS_SHIFT) + this.record_words(entry, 3) + this.record_words(rotation_flags, 4);
  }

  _add_vector(joint: int, track_flags: int, record: int, is_scale: boolean, share: float, sum: _Vector): void {
    const value: _Turn = this._track;
    const rests: PackedFloat32Array = this.skeleton.rest_poses;
    const rest: int = joint * _Layout.POSE_WORDS + (is_scale ? _Layout.POSE_SCALE : _Layout.POSE_POSITION);
    this.sample_track(track_flags, 3, record, value);
    if (this._is_mirrored) this._mirror_vector(joint * _FrameLayout.MIRROR_WORDS, value, is_scale);
    sum.x += (value.x - rests[rest]) * share;
    sum.y += (value.y - rests[rest + 1]) * share;
    sum.z += (value.z - rests[rest + 2]) * share;
  }

  _mirror_rotation(record: int, rotation: _Turn): void {
    const turn: _Turn = this._mirror_turn;
    turn.read(this.skeleton.mirror_records, record + _FrameLayout.MIRROR_BEFORE);
    rotation.multiply(turn, rotation);
    turn.read(this.skeleton.mirror_records, record + _FrameLayout.MIRROR_AFTER);
    rotation.multiply(rotation, turn);
    rotation.unit();
  }

  _mirror_vector(record: int, value: _Turn, is_scale: boolean): void {
    const records: PackedFloat32Array = this.skeleton.mirror_records;
    const vector: _Vector = this._vector;
    vector.copy(value);
    if (is_scale) {
      const rows: int = record + _FrameLayout.MIRROR_SCALES;
      value.x = records[rows] * vector.x + records[rows + 1] * vector.y + records[rows + 2] * vector.z;
      value.y = records[rows + 3] * vector.x + records[rows + 4] * vector.y + records[rows + 5] * vector.z;
      value.z = records[rows + 6] * vector.x + records[rows + 7] * vector.y + records[rows + 8] * vector.z;
      return;
    }
    this._mirror_turn.read(records, record + _FrameLayout.MIRROR_BEFORE);
    vector.rotate(this._mirror_turn);
    const shift: int = record + _FrameLayout.MIRROR_SHIFT;
    value.put(records[shift], records[shift + 1], records[shift + 2], 0.0);
    value.mix(1.0, vector, records[record + _FrameLayout.MIRROR_STRETCH]);
  }
}
