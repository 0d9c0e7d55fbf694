import { _Core } from '../../core/core';
import { GatCharacter } from '../../data/gat_character';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _CrowdState } from '../crowd_state';
import { _StateCheck } from './state_check';

/** The poses that instances hold, in a saved state: their ids in rising order, and each one's local pose of every joint. */
export class _SavedPoses extends RefCounted {
  /** Empty for a crowd in which nobody holds one. */
  static write(core: _Core): Dictionary {
    const held: Dictionary = {};
    const ids: PackedInt32Array = core.list_held_ids();
    if (ids.is_empty()) return held;
    const poses: PackedFloat32Array = PackedFloat32Array();
    for (const id of ids) poses.append_array(core.read_held_pose(id));
    held.set('ids', ids);
    held.set('poses', poses);
    return held;
  }

  /** Takes the state's counts of instances and of joints. */
  static is_sound(held: Dictionary, core: _Core, count: int, joint_count: int): boolean {
    if (held.is_empty()) return true;
    const model = { ids: PackedInt32Array(), poses: PackedFloat32Array() };
    if (!_StateCheck.is_like(held, model as never)) return false;
    const ids: PackedInt32Array = held.get('ids') as PackedInt32Array;
    const poses: PackedFloat32Array = held.get('poses') as PackedFloat32Array;
    let last: int = -1;
    for (const id of ids) {
      if (id <= last) return false;
      last = id;
    }
    const pose_words: int = joint_count * _Layout.POSE_WORDS;
    return last < count && pose_words > 0 && poses.size() === ids.size() * pose_words && core.are_poses_sound(poses);
  }

  /** Call before the players are restored. Joints go by name, and a new one is at rest. */
  static restore(held: Dictionary, state: _CrowdState, joints: PackedStringArray): void {
    if (held.is_empty()) return;
    const rig: GatRig = state.playback.table.rig;
    let poses: PackedFloat32Array = held.get('poses') as PackedFloat32Array;
    if (joints !== rig._joint_names) poses = _SavedPoses._refit(poses, joints, rig);
    state.poses.send_hit_boxes(state.character as GatCharacter);
    state.core.restore_held_poses(held.get('ids') as PackedInt32Array, poses);
    state.follow_held_poses();
  }

  static _refit(poses: PackedFloat32Array, joints: PackedStringArray, rig: GatRig): PackedFloat32Array {
    const places: PackedInt32Array = PackedInt32Array();
    for (const name of rig._joint_names) places.append(joints.find(name));
    const fitted: PackedFloat32Array = PackedFloat32Array();
    for (const first of range(0, poses.size(), joints.size() * _Layout.POSE_WORDS)) {
      for (const joint of range(places.size())) {
        const is_new: boolean = places[joint] < 0;
        const at: int = is_new ? joint * _Layout.POSE_WORDS : first + places[joint] * _Layout.POSE_WORDS;
        const source: PackedFloat32Array = is_new ? rig._rest_poses : poses;
        fitted.append_array(source.slice(at, at + _Layout.POSE_WORDS));
      }
    }
    return fitted;
  }
}
