import { _Words } from '../../data/words';
import { _HumanoidGuess } from './humanoid_guess';

/** A skeleton at rest, and which of its bones are which of a SkeletonProfile's. */
export class _Figure extends RefCounted {
  names: PackedStringArray = PackedStringArray();
  parents: PackedInt32Array = PackedInt32Array();
  /** In the model's space. Only these follow `turn`. */
  rests: Transform3D[] = [];
  local_rests: Transform3D[] = [];
  /** What a bone with no parent stands in. */
  base: Transform3D = Transform3D.IDENTITY;
  /** What the positions of its clips are multiplied by. */
  motion_scale: float = 1.0;
  /** By the profile's names. */
  bones: Dictionary<string, int> = {};

  read_skeleton(skeleton: Skeleton3D): void {
    let link: Node3D | null = skeleton;
    while (link !== null) {
      this.base = gd.ops.mul(link.transform, this.base);
      link = gd.as(link.get_parent(), Node3D);
    }
    this.motion_scale = skeleton.motion_scale;
    for (const bone of range(skeleton.get_bone_count())) {
      this.names.append(skeleton.get_bone_name(bone));
      this.parents.append(skeleton.get_bone_parent(bone));
      this.local_rests.append(skeleton.get_bone_rest(bone));
      this.rests.append(gd.ops.mul(this.base, skeleton.get_bone_global_rest(bone)));
    }
  }

  /** The skeleton that Godot's importer leaves clips on when it retargets them. */
  read_profile(profile: SkeletonProfile): void {
    for (const bone of range(profile.bone_size)) {
      this.names.append(String(profile.get_bone_name(bone)));
      this.parents.append(profile.find_bone(profile.get_bone_parent(bone)));
      this.local_rests.append(profile.get_reference_pose(bone));
      this.bones.set(this.names[bone], bone);
    }
    for (const bone of range(profile.bone_size)) {
      let rest: Transform3D = Transform3D.IDENTITY;
      for (const link of this.list_upwards(bone)) rest = gd.ops.mul(this.local_rests[link], rest);
      this.rests.append(rest);
    }
    this.motion_scale = this.find_height(profile);
  }

  /** With no map, the bones are guessed. The importer may have given them the profile's names already. */
  match_bones(map: BoneMap | null): void {
    if (map === null) {
      this.bones = new _HumanoidGuess(this.names, this.parents).bones;
      return;
    }
    const profile: SkeletonProfile = map.profile as SkeletonProfile;
    for (const index of range(profile.bone_size)) {
      const part: string = String(profile.get_bone_name(index));
      const own: string = String(map.get_skeleton_bone_name(part));
      const bone: int = this.names.find(this.names.has(own) ? own : part);
      if (own !== '' && bone >= 0) this.bones.set(part, bone);
    }
  }

  /** How high the hips stand, by which moves are scaled. 1 if that is unknown. */
  find_height(profile: SkeletonProfile): float {
    const bone: int = this.bones.get(String(profile.scale_base_bone), -1);
    return bone < 0 || this.rests[bone].origin.y === 0.0 ? 1.0 : absf(this.rests[bone].origin.y);
  }

  get_parent_rest(bone: int): Transform3D {
    return this.parents[bone] < 0 ? this.base : this.rests[this.parents[bone]];
  }

  get_rotation(bone: int): Quaternion {
    return _Words.rotation_of(this.rests[bone].basis);
  }

  /** The bone and those above it. A profile may name its parents in a circle. */
  list_upwards(bone: int): PackedInt32Array {
    const path: PackedInt32Array = PackedInt32Array();
    let link: int = bone;
    while (link >= 0 && !path.has(link)) {
      path.append(link);
      link = this.parents[link];
    }
    return path;
  }

  /** Parents first. */
  list_downwards(): PackedInt32Array {
    const order: PackedInt32Array = PackedInt32Array();
    for (const bone of range(this.parents.size())) if (this.parents[bone] < 0) order.append(bone);
    for (const next of range(this.parents.size())) {
      if (next >= order.size()) break;
      for (const bone of range(this.parents.size())) if (this.parents[bone] === order[next]) order.append(bone);
    }
    return order;
  }

  /** Turns a bone about its own origin, with all below it. */
  turn(bone: int, rotation: Quaternion): void {
    const pivot: Vector3 = this.rests[bone].origin;
    const move: Transform3D = Transform3D(Basis(rotation), gd.ops.sub(pivot, gd.ops.mul(rotation, pivot)));
    for (const other of range(this.rests.size()))
      if (this.list_upwards(other).has(bone)) this.rests[other] = gd.ops.mul(move, this.rests[other]);
  }
}
