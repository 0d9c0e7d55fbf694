import { _PoseCommands } from '../pose_commands';
import { _PoseQueries } from '../pose_queries';
import { _CrowdPlaying } from './crowd_playing';

// What a game asks of a crowd. All of it is worked out on the CPU, so it also works headless.
export class _CrowdGameplay extends _CrowdPlaying {
  /**
   * For clips that travel: the joint that carries the character along, such as [code]"Root"[/code]. Its motion is taken
   * out of the pose and reported, as with [member AnimationMixer.root_motion_track]. While empty, there is no root
   * motion.
   */
  @export_group('Root Motion') @exports root_motion_track: NodePath = gd.getset({
    value: NodePath(''),
    get: null,
    set: (value: NodePath) => {
      this.root_motion_track = value;
      this._follow_root_motion();
    },
  });
  /** Makes [method get_root_motion_position] answer along the root joint's own axes, as in [AnimationMixer]. */
  @exports root_motion_local: boolean = false;
  /**
   * Lets clips that travel move and turn their instances. That costs CPU time for each one whose root is moving. In the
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

  /** Where a joint is now, in this node's space. For many instances, [method GatSelection.get_joint_transforms] is faster. */
  get_joint_transform(id: int, joint: StringName): Transform3D {
    return this._gat_poses.get_joint_transform(id, joint);
  }

  /** How far the root moved in the last step, in the units of its skeleton. On a shared rig, it is scaled to the character. */
  get_root_motion_position(id: int): Vector3 {
    return this._gat_poses.get_root_position(id, this.root_motion_track, this.root_motion_local);
  }

  /** How far the root turned in the last step. */
  get_root_motion_rotation(id: int): Quaternion {
    return this._gat_poses.get_root_rotation(id, this.root_motion_track);
  }

  /**
   * Poses [param target] as the instance is, blend shapes included, and moves it to the same spot, for a ragdoll or a close-up. The target
   * is an instance of the source scene, or its [Skeleton3D]. Stop its own [AnimationPlayer], or seek it to the same time.
   *
   * If the crowd has a [member variation] or a replaced material, the target also gets the instance's look. Meshes that the instance does not
   * wear are hidden, its attachments are added, and the meshes get copies of their materials with its colours, texture
   * variant and tint. The next call on the same target takes all that back first. To decide that yourself, pass
   * [constant HAND_OFF_POSE] or [constant HAND_OFF_LOOK] as [param mode].
   */
  copy_pose_to(id: int, target: Node3D | null, mode: int = _PoseQueries.HAND_OFF_AUTO): void {
    this._gat_poses.copy_pose(id, this._gat_queries.find_space(), target, this._gat_dresser, mode);
  }

  /**
   * Turns a ragdoll that has come to rest back into an instance, which takes the pose and the place of [param source].
   * The source is an instance of the source scene, or its [Skeleton3D]. The pose is the one that is drawn, after physical
   * bones and other modifiers. Do not call this from the skeleton's own signals.
   *
   * The instance stops all that it plays, and holds the pose until you play a clip, which fades out of it. If the body
   * has left the scene's origin, the instance's origin is put under the body.
   */
  copy_pose_from(id: int, source: Node3D | null): void {
    new _PoseCommands(this._gat_state).copy_pose_from(id, this._gat_queries.find_space(), source);
  }

  /**
   * Finds who was clicked or shot.
   * That is the first instance that the line between two global points hits, tested against a box around each joint's skin in
   * its present pose. Returns [code]id[/code], [code]joint[/code] and the global [code]position[/code], or nothing.
   *
   * It passes through hidden instances, meshes that are switched off, the ids in [param exclude], and instances that are
   * in none of the [param groups]. With groups of -1, all instances count.
   *
   * With a [param capsule_radius] above 0 nothing is posed, which is faster. Each instance is then an upright capsule of
   * that radius, as tall as the character stands. It is scaled with the instance, and [code]joint[/code] is empty.
   */
  intersect_ray(
    ray_from: Vector3,
    ray_to: Vector3,
    groups: int = -1,
    exclude: PackedInt32Array = PackedInt32Array(),
    capsule_radius: float = 0.0,
  ): Dictionary {
    return this._gat_rays.cast(this._gat_queries.find_space(), ray_from, ray_to, groups, exclude, capsule_radius);
  }

  /**
   * [method intersect_ray] for many rays in one call. [param shooters] may have an id for each ray, which that ray passes
   * through, or -1 for none.
   *
   * Returns three packed arrays with an entry for each ray. [code]ids[/code] has -1 for a miss. [code]joints[/code] has
   * indices into [method GatRig.get_joint_names], or -1. [code]positions[/code] has the global point of the hit, or the
   * ray's end.
   */
  intersect_rays(
    starts: PackedVector3Array,
    ends: PackedVector3Array,
    groups: int = -1,
    exclude: PackedInt32Array = PackedInt32Array(),
    capsule_radius: float = 0.0,
    shooters: PackedInt32Array = PackedInt32Array(),
  ): Dictionary {
    return this._gat_rays.cast_all(
      this._gat_queries.find_space(),
      starts,
      ends,
      groups,
      exclude,
      capsule_radius,
      shooters,
    );
  }

  _follow_root_motion(): void {
    if (!this._gat_poses.follow_root_motion(this.root_motion_track, this.apply_root_motion)) this._check_names_soon();
  }
}
