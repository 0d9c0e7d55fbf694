import { _HandOff } from '../../playback/hand_off';
import { _JointQuery } from '../../playback/joint_query';
import { _Picker } from '../../playback/picker';
import { _Playback } from '../../playback/playback';
import { _RootMotion } from '../../playback/root_motion';
import { _RootStep } from '../../playback/root_step';
import { _ShapeQuery } from '../../playback/shape_query';
import { _CrowdPlaying } from './crowd_playing';

// What a game asks of a crowd. All of it is worked out on the CPU, so it also works headless.
export class _CrowdGameplay extends _CrowdPlaying {
  /**
   * The joint whose motion is taken out of the pose and reported, as in [member AnimationMixer.root_motion_track].
   * Its name alone will do, such as [code]"Root"[/code]. While empty, there is no root motion.
   */
  @export_group('Root Motion') @exports root_motion_track: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.root_motion_track = value;
      this._follow_root_motion();
    },
  });
  /** Has [method get_root_motion_position] answer in the root's own space, as in [AnimationMixer]. */
  @exports root_motion_local: boolean = false;
  /**
   * Moves and turns each instance by its root motion. That costs CPU time for each one whose root is moving. In the
   * editor they stay where they were placed.
   */
  @exports apply_root_motion: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.apply_root_motion = value;
      this._follow_root_motion();
    },
  });

  /** Where a joint is now, in this node's space. */
  get_joint_transform(id: int, joint: StringName): Transform3D {
    const index: int = this._gat_guard.check_players(this._one(id)) ? this._gat_guard.find_joint(joint) : -1;
    if (index < 0) {
      this._gat_guard.passes(`get the joint "${joint}" of %`, this._one(id));
      return Transform3D.IDENTITY;
    }
    return gd.ops.mul(this.get_instance_transform(id), new _JointQuery(this._gat_state, id).get_transform(index));
  }

  /** How far the root moved in the last step, in the units of its skeleton. On a shared rig, it is scaled to the character. */
  get_root_motion_position(id: int): Vector3 {
    const step: _RootStep = this._find_root_step(id);
    const size: float = this._gat_state.playback === null ? 1.0 : this._gat_state.playback.table.rig._bounds_scale;
    return gd.ops.mul(this.root_motion_local ? step.local_offset : step.offset, size);
  }

  /** How far the root turned in the last step. */
  get_root_motion_rotation(id: int): Quaternion {
    return this._find_root_step(id).turn;
  }

  /**
   * Poses [param target] as the instance is, blend shapes included, and moves it to the same spot, for a ragdoll or a close-up. The target
   * is an instance of the source scene, or its [Skeleton3D]. Stop its own [AnimationPlayer], or seek it to the same time.
   */
  copy_pose_to(id: int, target: Node3D | null): void {
    if (target === null) this._gat_guard.fail('the target is null. Pass a Skeleton3D, or a scene that has one.');
    if (this._gat_state.character !== null && this._gat_state.character._fit_scale !== 0.0)
      this._gat_guard.fail("its character is fitted to another skeleton's rig. Bake it with a rig of its own.");
    if (!this._can_play(id, 'copy the pose of %') || target === null) return;
    const playback: _Playback = this._gat_state.playback;
    const placement: Transform3D = gd.ops.mul(this._find_space(), this.get_instance_transform(id));
    if (new _HandOff(playback.table.rig, new _JointQuery(this._gat_state, id), target).perform(placement)) {
      new _ShapeQuery(this._gat_state, id).copy_to(target);
      return;
    }
    this._gat_guard.fail(`"${target.name}" has none of the character's joints. Pass the scene that it was baked from.`);
    this._gat_guard.passes('copy the pose of %', this._one(id));
  }

  /**
   * The first instance that the line between two global points hits, tested against a box around each joint's skin in
   * its present pose, switched-off meshes included. Returns [code]id[/code], [code]joint[/code] and the global [code]position[/code], or nothing.
   */
  intersect_ray(ray_from: Vector3, ray_to: Vector3): Dictionary {
    this._gat_guard.check_players(PackedInt32Array());
    this._gat_guard.check_finite(ray_from.is_finite() && ray_to.is_finite(), [ray_from, ray_to]);
    if (!this._passes('cast the ray')) return {};
    const inverse: Transform3D = this._find_space().affine_inverse();
    const hit: Dictionary = _Picker.cast(this._gat_state, gd.ops.mul(inverse, ray_from), gd.ops.mul(inverse, ray_to));
    if (!hit.is_empty()) hit.set('position', gd.ops.mul(this._find_space(), hit.get('position') as Vector3));
    return hit;
  }

  _find_space(): Transform3D {
    return this.is_inside_tree() ? this.global_transform : this.transform;
  }

  _find_root_step(id: int): _RootStep {
    if (this.root_motion_track.is_empty())
      this._gat_guard.fail('root motion is off. Set root_motion_track to the root joint.');
    if (!this._can_play(id, 'get the root motion of %')) return new _RootStep();
    const playback: _Playback = this._gat_state.playback;
    return playback.root_motion === null
      ? new _RootStep()
      : playback.root_motion.gather(id, playback.peek(id), playback.clock);
  }

  _name_root_joint(): StringName {
    const path: NodePath = this.root_motion_track;
    if (this._gat_state.playback.table.rig._joint_names.has(str(path))) return StringName(str(path));
    return StringName(path.get_subname_count() > 0 ? path.get_concatenated_subnames() : str(path).get_file());
  }

  _follow_root_motion(): void {
    const playback: _Playback = this._gat_state.playback;
    if (playback === null) return;
    const joint: int = playback.table.rig._joint_names.find(String(this._name_root_joint()));
    if (joint < 0 && !this.root_motion_track.is_empty()) this._check_names_soon();
    const applies: boolean = this.apply_root_motion && !Engine.is_editor_hint();
    if (playback.root_motion !== null && playback.root_motion.joint === joint) {
      if (playback.root_motion.applies === applies) return;
      playback.root_motion.set_applied(applies);
    } else {
      playback.root_motion = joint < 0 ? null : new _RootMotion(playback.table, joint, applies, playback.clock);
    }
    playback.schedule.is_stale = true;
  }

  _check_root_name(): void {
    if (this.root_motion_track.is_empty()) return;
    this._gat_guard.find_joint(this._name_root_joint());
    this._passes(`take root motion from "${this.root_motion_track}"`);
  }
}
