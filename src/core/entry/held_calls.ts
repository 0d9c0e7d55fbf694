import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _HeldPoses } from '../play/held_poses';
import { _PoseExtent } from '../pose/pose_extent';
import { _PoseCalls } from './pose_calls';

/** The calls that have instances hold poses, each of which is the local pose of every joint. The core must have the hit boxes. */
export class _HeldCalls extends _PoseCalls {
  _extent: _PoseExtent = new _PoseExtent(this.sampler.skeleton, this.picker.hit_boxes);
  _held_pose: _Pose = new _Pose();
  _resting_pose: _Pose = new _Pose();
  _held_ids: PackedInt32Array = PackedInt32Array();

  /** Whether every number is one that poses can be computed with. */
  are_poses_sound(poses: PackedFloat32Array): boolean {
    for (const word of poses) if (!(absf(word) <= _HeldCalls.LARGEST)) return false;
    return true;
  }

  /** A box around the skin. It ends below at the lowest skin, and not at the corners of the joints' boxes. */
  measure_pose(pose: PackedFloat32Array): AABB {
    this._extent.measure(pose, 0);
    this._extent.box.low_y = this._extent.bottom;
    return this._extent.box.to_aabb();
  }

  /** The pose takes the place of all that the instance plays. */
  hold_pose(id: int, pose: PackedFloat32Array): void {
    this._store_pose(id, pose, 0);
    const player: int = this.timeline.edit(id);
    this.timeline.base.hold_pose(player, this.stage.clock);
    this.timeline.commit(id, player);
  }

  /** How many poses there is room for. */
  count_held_places(): int {
    return this.stage.held.capacity;
  }

  /** The farthest that a held pose has taken the skin from the origin. */
  get_held_reach(): float {
    return this.stage.held.box.find_farthest();
  }

  /** The farthest that a held pose has taken a joint's scale from the rest pose. */
  get_held_swell(): float {
    let most: float = 0.0;
    for (const swell of this.stage.held.swells) most = maxf(most, swell);
    return most;
  }

  /** Where the tables have them. */
  get_held_address(): int {
    return this.layer_records.held.address;
  }

  /** The first and the end of the places that were encoded since the last call. */
  take_changed_held_places(): PackedInt32Array {
    this._held_ids.clear();
    this.layer_records.held.take_changed(this._held_ids);
    return this._held_ids.duplicate();
  }

  /** The instances that show a held pose, in rising order. */
  list_held_ids(): PackedInt32Array {
    const held: _HeldPoses = this.stage.held;
    this._held_ids.clear();
    for (const id of range(held.capacity === 0 ? 0 : this.roll.count))
      if (held.find_shown(id, this.stage.clock) >= 0) this._held_ids.append(id);
    return this._held_ids.duplicate();
  }

  read_held_pose(id: int): PackedFloat32Array {
    const held: _HeldPoses = this.stage.held;
    const at: int = held.find_place(id) * held.pose_words;
    return held.words.slice(at + _FrameLayout.HELD_JOINTS, at + held.pose_words);
  }

  /** Call on a fresh playback, before its players are restored. */
  restore_held_poses(ids: PackedInt32Array, poses: PackedFloat32Array): void {
    this.stage.held.reserve(ids.size());
    for (const index of range(ids.size()))
      this._store_pose(ids[index], poses, index * this.sampler.skeleton.count * _Layout.POSE_WORDS);
  }

  _store_pose(id: int, poses: PackedFloat32Array, first: int): void {
    const held: _HeldPoses = this.stage.held;
    const pose: _Pose = this._held_pose;
    const rest: _Pose = this._resting_pose;
    const at: int = held.claim(id, this.stage.clock);
    held.slides.resize(this.sampler.skeleton.count);
    held.swells.resize(this.sampler.skeleton.count);
    for (const joint of range(this.sampler.skeleton.count)) {
      pose.read(poses, first + joint * _Layout.POSE_WORDS);
      // One that is nearly a unit stays as it is, so that loading and saving again gives the same bytes.
      if (absf(pose.rotation.dot(pose.rotation) - 1.0) > _HeldCalls.NEARLY_UNIT) pose.rotation.unit();
      pose.write(held.words, at + _FrameLayout.HELD_JOINTS + joint * _Layout.POSE_WORDS);
      this.sampler.skeleton.read_rest(joint, rest);
      pose.position.add(rest.position, -1.0);
      pose.scale.add(rest.scale, -1.0);
      held.slides[joint] = maxf(held.slides[joint], pose.position.length());
      held.swells[joint] = maxf(held.swells[joint], pose.scale.length());
    }
    this._extent.measure(held.words, at + _FrameLayout.HELD_JOINTS);
    this._extent.box.write(held.words, at + _FrameLayout.HELD_BOX);
    held.box.merge_at(held.words, at + _FrameLayout.HELD_BOX);
  }
}

export namespace _HeldCalls {
  export const LARGEST: float = 1000000.0;
  export const NEARLY_UNIT: float = 0.00001;
}
