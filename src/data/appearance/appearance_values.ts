import { _AppearancePath } from './appearance_path';

/**
 * What a character stores of the numbers that its clips' appearance tracks set.
 *
 * The rig has a joint for each. Its x is the tracks' value, and its y how much of the result they decide: 1 in a clip with
 * a track, and 0 in one without. The result is x, plus 1 - y times the character's own value.
 */
export class _AppearanceValues extends Resource {
  // One of each for every value.
  @export_storage joints: PackedStringArray = PackedStringArray();
  /** Empty for visibility. A surface's part says which values its materials take. */
  @export_storage uniforms: PackedStringArray = PackedStringArray();
  /** What the scene has, or 0 where that is a shader's default. */
  @export_storage own_values: PackedFloat32Array = PackedFloat32Array();
  /** What the uniform is for a value of 1. */
  @export_storage factors: PackedFloat32Array = PackedFloat32Array();
  /** Pairs of a value of visibility and a mesh that it hides. */
  @export_storage hidings: PackedInt32Array = PackedInt32Array();

  /** The rig's joint for each value, or -1. */
  list_joints(joint_names: PackedStringArray): PackedInt32Array {
    const found: PackedInt32Array = PackedInt32Array();
    for (const name of this.joints) found.append(joint_names.find(name));
    return found;
  }

  /** Such as "a" or "x", or empty for a plain number. */
  get_component(value: int): string {
    const last: string = this.joints[value].get_slice(':', this.joints[value].count(':'));
    return last.length() === 1 && _AppearancePath.COMPONENTS.contains(last) ? last : '';
  }

  /** In rising order. */
  list_hidden_meshes(value: int): PackedInt32Array {
    const meshes: PackedInt32Array = PackedInt32Array();
    for (const at of range(0, this.hidings.size(), 2))
      if (this.hidings[at] === value) meshes.append(this.hidings[at + 1]);
    return meshes;
  }
}

export namespace _AppearanceValues {
  // A part's `tracked_values` are runs of these: the value, whose material takes it, and which pass of that.
  export const USE_VALUE: int = 0;
  export const USE_WEARER: int = 1;
  export const USE_PASS: int = 2;
  export const USE_WORDS: int = 3;
  // The surface's own material, its overlay, or any material, as with an instance uniform.
  export const WEARER_SURFACE: int = 0;
  export const WEARER_OVERLAY: int = 1;
  export const WEARER_ANY: int = 2;
}
