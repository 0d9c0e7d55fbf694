import { _BlendShapes } from './blend_shapes';
import { _EvenPose } from './even_pose';
import { _Format } from './format';
import { GatClip } from './gat_clip';
import { _JointTwins } from './joint_twins';
import { _Layout } from './layout';
import { _Mirroring } from './mirroring';
import { _Names } from './names';
import { _Words } from './words';

/**
 * A character's skeleton and animations, which any number of [GatCharacter] resources can share.
 *
 * [GatBaker] makes one with each character, unless [member GatBakeOptions.rig] names one to use.
 */
export class GatRig extends Resource {
  /**
   * Lets any clip play with left and right swapped. Play [code]"mirrored/"[/code] and the clip's name, or use
   * [method GatMultiMeshInstance3D.set_instance_mirrored]. A change puts every instance back on autoplay.
   */
  @exports mirroring_enabled: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      if (value === this.mirroring_enabled) return;
      this.mirroring_enabled = value;
      this.emit_changed();
    },
  });
  /**
   * Pairs of joint names that mirror each other, where the detected ones are wrong. A joint that is paired with itself
   * is on the middle. After changing the dictionary itself, assign it again.
   */
  @exports mirror_pairs: Dictionary<string, string> = gd.getset({
    value: {},
    get: null,
    set: (value: Dictionary<string, string>) => {
      this.mirror_pairs = value;
      this.emit_changed();
    },
  });
  /** The version of the stored data. 0 until baked. */
  @export_storage format_version: int = 0;
  // Each is named by its resource_name.
  @export_storage _clips: GatClip[] = [];
  // The pose that the scene has while nothing plays.
  @export_storage _still_clip: GatClip | null = null;
  // Animated blend shapes come last, and then the values of appearance tracks: see blend_shapes.ts and appearance_values.ts.
  @export_storage _joint_names: PackedStringArray = PackedStringArray();
  // Parents come before their children. A root has -1.
  @export_storage _parents: PackedInt32Array = PackedInt32Array();
  // A joint's transform is its parent's, times this fixed offset, times its local pose.
  @export_storage _offsets: PackedFloat32Array = PackedFloat32Array();
  // The local poses that blending is measured from.
  @export_storage _rest_poses: PackedFloat32Array = PackedFloat32Array();
  // The skin on each joint that the clips' tolerance and bounds were measured with.
  @export_storage _skin_boxes: PackedFloat32Array = PackedFloat32Array();
  // Each joint's transform in a few bent poses of the clips, in which a mesh's levels of detail are measured.
  @export_storage _sample_poses: PackedFloat32Array = PackedFloat32Array();
  // Each joint's transform when its skin was bound, or zeros for one with no skin. It may be empty.
  @export_storage _bound_poses: PackedFloat32Array = PackedFloat32Array();
  // The paths of the source's tracks that move no joint. A node of a graph runs while it has weight in any track.
  @export_storage _other_tracks: PackedStringArray = PackedStringArray();
  // Above 0 where the clips name frames of vertex animation.
  @export_storage _vertex_frame_count: int = 0;

  // What the clips' bounds are multiplied by, and then grown by, to hold for a rig that is fitted to a character.
  _bounds_scale: float = 1.0;
  _bounds_margin: float = 0.0;
  // What it held when it was last found sound.
  _checked_contents: unknown[] = [];
  // What crowds have measured of its gaits, by the still clip of the bake that it holds for.
  _measures: Dictionary = {};
  _mirroring: _Mirroring | null = null;
  // What that was made from.
  _mirrored_terms: unknown[] = [];

  /** The scene's bones and its animated or rigid nodes, by their names there. Parents come first. */
  get_joint_names(): PackedStringArray {
    return this._joint_names.slice(0, _BlendShapes.count_true_joints(this._joint_names));
  }

  /** The names of the clips, as the scene's [AnimationPlayer] lists them. */
  get_clip_names(): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const clip of this._clips) names.append(clip.resource_name);
    return names;
  }

  /** Whether the rig has a clip of this name. */
  has_clip(name: StringName): boolean {
    return this.get_clip_names().has(String(name));
  }

  /** Returns the clip of this name. Logs an error and returns null if there is none. */
  get_clip(name: StringName): GatClip | null {
    const index: int = this.get_clip_names().find(String(name));
    if (index >= 0) return this._clips[index];
    const advice: string = _Names.suggest(String(name), this.get_clip_names());
    push_error(`Cannot get the clip "${name}": ${_Format.name_of(this)} has no such clip. ${advice}`);
    return null;
  }

  /**
   * The joint that mirrors [param joint]: itself if it is on the middle, and an empty name if only one side has it.
   * Logs an error if there is no such joint.
   */
  get_mirror_joint(joint: StringName): StringName {
    const index: int = this._joint_names.find(String(joint));
    const twin: int = index < 0 ? -1 : this._pair_joints().twins[index];
    if (index < 0) {
      const advice: string = _Names.suggest(String(joint), this._joint_names);
      push_error(`Cannot mirror the joint "${joint}": ${_Format.name_of(this)} has no such joint. ${advice}`);
    }
    return StringName(twin < 0 ? '' : this._joint_names[twin]);
  }

  /** The joint of a bone or node, or -1. One whose name was taken has its owner's before it. */
  _find_owned_joint(owner: string, name: string): int {
    const joint: int = this._joint_names.find(`${owner}/${name}`);
    return joint >= 0 ? joint : this._joint_names.find(name);
  }

  /** The saved rig that this one is, or was fitted from. */
  _get_original(): GatRig {
    return this;
  }

  _list_sample_poses(): PackedFloat32Array {
    return this._sample_poses;
  }

  /** A box around the skin all through a clip, or while nothing plays. */
  _find_bounds(clip: GatClip | null = null): AABB {
    const bounds: AABB = ((clip === null ? this._still_clip : clip) as GatClip).get_bounds();
    return AABB(gd.ops.mul(bounds.position, this._bounds_scale), gd.ops.mul(bounds.size, this._bounds_scale)).grow(
      this._bounds_margin,
    );
  }

  /** The farthest that a clip takes the skin from the origin. */
  _find_reach(clip: GatClip): float {
    const bounds: AABB = this._find_bounds(clip);
    return bounds.position.abs().max(bounds.end.abs()).length();
  }

  _pair_joints(): _JointTwins {
    return new _JointTwins(this._joint_names, this._parents, this._list_rest_transforms(), this.mirror_pairs);
  }

  /** Null while it is off. Vertex animation has no joints to swap. */
  _find_mirroring(): _Mirroring | null {
    if (!this.mirroring_enabled || this._vertex_frame_count > 0) return null;
    const terms: unknown[] = [this._clips.duplicate(), this.mirror_pairs.duplicate(), hash(this._rest_poses)];
    if (terms === this._mirrored_terms) return this._mirroring;
    const pairs: _JointTwins = this._pair_joints();
    const even: _EvenPose = new _EvenPose(pairs, this._list_rest_transforms(), this._bound_poses);
    this._mirroring = new _Mirroring(pairs, even.transforms, this._offsets, this._rest_poses, this._clips);
    this._mirrored_terms = terms;
    return this._mirroring;
  }

  /** The baked clips, and then any mirrored ones. */
  _list_playable(): GatClip[] {
    const clips: GatClip[] = this._clips.duplicate();
    const mirroring: _Mirroring | null = this._find_mirroring();
    if (mirroring !== null) clips.append_array(mirroring.clips);
    return clips;
  }

  _list_playable_names(): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const clip of this._list_playable()) names.append(clip.resource_name);
    return names;
  }

  /** A weight for each joint: the one named for it or for the nearest above it, else 0. */
  _spread_weights(named: Dictionary<string, float>): PackedFloat32Array {
    const weights: PackedFloat32Array = PackedFloat32Array();
    for (const joint of range(this._parents.size())) {
      const inherited: float = this._parents[joint] < 0 ? 0.0 : weights[this._parents[joint]];
      weights.append(named.get(this._joint_names[joint], inherited));
    }
    return weights;
  }

  /** Each joint's transform at rest, in the character's space. */
  _list_rest_transforms(): Transform3D[] {
    const transforms: Transform3D[] = [];
    for (const joint of range(this._parents.size())) {
      const pose: Transform3D = _Words.pose_at(this._rest_poses, joint * _Layout.POSE_WORDS);
      const local: Transform3D = gd.ops.mul(_Words.transform_at(this._offsets, joint), pose);
      const parent: int = this._parents[joint];
      transforms.append(parent < 0 ? local : gd.ops.mul(transforms[parent], local));
    }
    return transforms;
  }
}
