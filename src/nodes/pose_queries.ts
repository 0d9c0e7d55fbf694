import { _Core } from '../core/core';
import { GatCharacter } from '../data/gat_character';
import { _AppearanceQuery } from '../playback/appearance_query';
import { _CrowdState } from '../playback/crowd_state';
import { _HandOff } from '../playback/hand_off';
import { _ShapeQuery } from '../playback/shape_query';
import { _CrowdGuard } from './crowd_guard';
import { _SceneDresser } from './scene_dresser';

/** Asks where instances' joints are, and how far their roots have moved. */
export class _PoseQueries extends RefCounted {
  _state: _CrowdState;
  _core: _Core;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._core = state.core;
  }

  get_joint_transform(id: int, joint: StringName): Transform3D {
    const found: Transform3D = this._core.get_joint_transform(id, this._state.poses.joint_numbers.get(joint, -1), true);
    if (found.is_finite()) return found;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!this._passes_joint(guard, _CrowdGuard.one(id), joint)) return Transform3D.IDENTITY;
    return this._state.poses.get_transform(id, this._state.poses.joint_numbers.get(joint), true);
  }

  /** For a selection, as the next is. */
  read_joint_transforms(ids: PackedInt32Array, joint: StringName): PackedFloat32Array {
    const rows: PackedFloat32Array = this._core.read_joint_transforms(
      ids,
      this._state.poses.joint_numbers.get(joint, -1),
    );
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    return rows.is_empty() && this._may_retry(guard, ids, joint) ? this.read_joint_transforms(ids, joint) : rows;
  }

  read_joint_positions(ids: PackedInt32Array, joint: StringName): PackedVector3Array {
    const bytes: PackedByteArray = this._core.read_joint_positions(ids, this._state.poses.joint_numbers.get(joint, -1));
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    return bytes.is_empty() && this._may_retry(guard, ids, joint)
      ? this.read_joint_positions(ids, joint)
      : bytes.to_vector3_array();
  }

  /** `track` is the crowd's root_motion_track. */
  get_root_position(id: int, track: NodePath, is_local: boolean): Vector3 {
    const way: Vector3 = this._core.get_root_position(id, is_local);
    if (way.is_finite()) return gd.ops.mul(way, this._state.playback.table.rig._bounds_scale * this._core.get_size(id));
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._explain_root(guard, id, track);
    return Vector3.ZERO;
  }

  get_root_rotation(id: int, track: NodePath): Quaternion {
    const turn: Quaternion = this._core.get_root_rotation(id);
    if (turn.is_finite()) return turn;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._explain_root(guard, id, track);
    return Quaternion.IDENTITY;
  }

  /** Returns false if the track names a joint that the rig lacks. */
  follow_root_motion(track: NodePath, is_applied: boolean): boolean {
    if (this._state.playback === null) return true;
    const joint: int = this._state.poses.joint_numbers.get(this.name_root_joint(track), -1);
    this._state.poses.set_root_motion(joint, is_applied && !Engine.is_editor_hint());
    return joint >= 0 || track.is_empty();
  }

  check_root_name(track: NodePath): void {
    if (track.is_empty()) return;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.find_joint(this.name_root_joint(track));
    guard.passes(`take root motion from "${track}"`);
  }

  /** `space` is the crowd's global transform. */
  copy_pose(id: int, space: Transform3D, target: Node3D | null, dresser: _SceneDresser, mode: int): void {
    const ids: PackedInt32Array = _CrowdGuard.one(id);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (target === null) guard.fail('the target is null. Pass a Skeleton3D, or a scene that has one.');
    if (mode < 0 || mode > _PoseQueries.HAND_OFF_AUTO) guard.fail(`the mode is ${mode}. Pass a HAND_OFF_ constant.`);
    if (this._state.character !== null && this._state.character._fit_scale !== 0.0)
      guard.fail("its character is fitted to another skeleton's rig. Bake it with a rig of its own.");
    if (guard.check_players(ids) && target !== null) {
      const hand_off: _HandOff = new _HandOff(
        this._state.playback.table.rig,
        this._state.poses.read_local_poses(id),
        target,
      );
      const joint: int = hand_off.pose_target();
      if (joint < 0)
        guard.fail(`"${target.name}" has none of the character's joints. Pass the scene that it was baked from.`);
      else {
        hand_off.place_target(gd.ops.mul(space, this._state.poses.get_transform(id, joint, true)));
        new _ShapeQuery(this._state, id).copy_to(target);
        const appearance: _AppearanceQuery = new _AppearanceQuery(this._state, id);
        dresser.undress(target);
        appearance.copy_materials_to(target);
        appearance.copy_visibility_to(target);
        if (mode === _PoseQueries.HAND_OFF_AUTO ? this._is_dressed() : mode === _PoseQueries.HAND_OFF_LOOK)
          dresser.dress(id, space, target);
      }
    }
    guard.passes('copy the pose of %', ids);
  }

  // A game that uses none of these may dress the scene itself, and would get each attachment twice.
  _is_dressed(): boolean {
    const has_slots: boolean = !(this._state.character as GatCharacter).material_overrides.is_empty();
    return this._state.variation !== null || has_slots || !this._state.slot_materials.is_empty();
  }

  _may_retry(guard: _CrowdGuard, ids: PackedInt32Array, joint: StringName): boolean {
    return this._passes_joint(guard, this._core.drop_removed(ids), joint) && this._state.poses.send_wanted_clips();
  }

  _passes_joint(guard: _CrowdGuard, ids: PackedInt32Array, joint: StringName): boolean {
    if (guard.check_players(ids) && guard.find_joint(joint) >= 0) return true;
    return guard.passes(`get the joint "${joint}" of %`, ids);
  }

  /** A track that names no joint has had its error. */
  _explain_root(guard: _CrowdGuard, id: int, track: NodePath): void {
    if (track.is_empty()) guard.fail('root motion is off. Set root_motion_track to the root joint.');
    guard.can_play(id, 'get the root motion of %');
  }

  name_root_joint(track: NodePath): StringName {
    if (this._state.poses.joint_numbers.has(StringName(str(track)))) return StringName(str(track));
    return StringName(track.get_subname_count() > 0 ? track.get_concatenated_subnames() : str(track).get_file());
  }
}

export namespace _PoseQueries {
  export const HAND_OFF_LOOK: int = 1;
  export const HAND_OFF_AUTO: int = 2;
}
