import { _Words } from '../data/words';

/**
 * A skeleton's pose as it is drawn. The engine undoes the work of modifiers and physical bones at the end of each update,
 * so this has the skeleton update now, with no time passing, and reads it in the middle of that.
 */
export class _FinalPose extends RefCounted {
  // True during such an update, in which a handler of the skeleton's signals may ask again.
  static _is_updating: boolean = false;

  /** Each bone's local pose. */
  bones: PackedFloat32Array[] = [];
  _skeleton: Skeleton3D;

  constructor(skeleton: Skeleton3D) {
    super();
    this._skeleton = skeleton;
    if (skeleton.is_inside_tree() && !_FinalPose._is_updating && this._has_modifiers()) this._update();
    // It sends no signal if no modifier changed anything.
    if (this.bones.is_empty()) this._read();
  }

  _has_modifiers(): boolean {
    for (const child of this._skeleton.get_children(true)) {
      if (child instanceof PhysicalBoneSimulator3D && !child.is_simulating_physics()) continue;
      if (child instanceof SkeletonModifier3D && child.active) return true;
    }
    return false;
  }

  _update(): void {
    _FinalPose._is_updating = true;
    this._skeleton.skeleton_updated.connect(this._read);
    this._skeleton.advance(0.0);
    this._skeleton.notification(Skeleton3D.NOTIFICATION_UPDATE_SKELETON);
    this._skeleton.skeleton_updated.disconnect(this._read);
    _FinalPose._is_updating = false;
  }

  _read(): void {
    const skeleton: Skeleton3D = this._skeleton;
    for (const bone of range(skeleton.get_bone_count())) {
      const position: Vector3 = skeleton.get_bone_pose_position(bone);
      const rotation: Quaternion = skeleton.get_bone_pose_rotation(bone);
      this.bones.append(_Words.pose_of(position, rotation, skeleton.get_bone_pose_scale(bone)));
    }
  }
}
