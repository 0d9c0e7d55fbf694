import { GatCharacter } from '../data/gat_character';
import { _CrowdState } from '../playback/crowd_state';
import { _HandBack } from '../playback/hand_back';
import { _CrowdGuard } from './crowd_guard';

/** Has an instance take the pose and the place of a scene. */
export class _PoseCommands extends RefCounted {
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  /** `space` is the crowd's global transform. */
  copy_pose_from(id: int, space: Transform3D, source: Node3D | null): void {
    const ids: PackedInt32Array = _CrowdGuard.one(id);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (source === null) guard.fail('the source is null. Pass a Skeleton3D, or a scene that has one.');
    if (guard.check_players(ids)) guard.fail(this._find_obstacle(space));
    if (guard.is_clean()) guard.fail(this._hold(id, space, source as Node3D));
    guard.passes('copy a pose to %', ids);
  }

  _find_obstacle(space: Transform3D): string {
    if (this._state.playback.table.rig._vertex_frame_count > 0)
      return 'its character is vertex animation, which has no joints to pose. Play a clip instead.';
    if ((this._state.character as GatCharacter)._fit_scale !== 0.0)
      return "its character is fitted to another skeleton's rig. Bake it with a rig of its own.";
    return space.basis.determinant() === 0.0 ? 'the crowd has a scale of 0. Give it a size first.' : '';
  }

  /** Returns why it cannot, or nothing. */
  _hold(id: int, space: Transform3D, source: Node3D): string {
    const state: _CrowdState = this._state;
    const hand_back: _HandBack = new _HandBack(state.playback.table.rig, state.poses.read_local_poses(id), source);
    if (!hand_back.read_source())
      return `"${source.name}" has none of the character's joints. Pass the scene that it was baked from.`;
    const unsound: string = `"${source.name}" has a transform that is not finite, or is vast. If it is a ragdoll, check its joints and shapes.`;
    if (!state.core.are_poses_sound(hand_back.poses)) return unsound;
    state.poses.send_hit_boxes(state.character as GatCharacter);
    const skin: AABB = state.core.measure_pose(hand_back.poses);
    // Every instance is culled and picked by the widest pose that the crowd has held.
    if (
      skin.get_longest_axis_size() >
      _PoseCommands.MOST_SPREAD * state.playback.table.rig._find_bounds().get_longest_axis_size()
    )
      return `a part of "${source.name}" lies far from the rest. If it is a ragdoll, check its joints and shapes.`;
    hand_back.follow_body(skin);
    const drawn: Transform3D = gd.ops.mul(space.affine_inverse(), hand_back.placement);
    const transform: Transform3D = drawn.scaled_local(gd.ops.div(Vector3.ONE, state.core.get_size(id)));
    if (!transform.is_finite() || !state.core.are_poses_sound(hand_back.poses)) return unsound;
    state.core.hold_pose(id, hand_back.poses);
    state.set_transform(id, transform);
    state.core.teleport(id, 1);
    // The pose is sent at once, so its place must not wait for an upload interval.
    state.arrivals += 1;
    state.follow_held_poses();
    return '';
  }
}

export namespace _PoseCommands {
  /** How many times the character's size a pose may measure. */
  export const MOST_SPREAD: float = 10.0;
}
