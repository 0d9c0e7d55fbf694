import { _AppearancePath } from './appearance/appearance_path';

/** What a character stores of its meshes' blend shapes. layout.ts gives the bytes. */
export class _BlendShapes extends Resource {
  // One of each for every shape of every mesh. Meshes may have shapes of the same name.
  @export_storage names: PackedStringArray = PackedStringArray();
  @export_storage meshes: PackedStringArray = PackedStringArray();
  /** The scene's own, for a shape that the rig has no track for. */
  @export_storage rest_values: PackedFloat32Array = PackedFloat32Array();
  /** The farthest that each moves a vertex, in metres. */
  @export_storage reaches: PackedFloat32Array = PackedFloat32Array();
  /** Metres in one unit of a record's offset. */
  @export_storage offset_step: float = 0.0;
  /** A vertex has the number of its first record, from 1, in CUSTOM1. */
  @export_storage bytes: PackedByteArray = PackedByteArray();

  /**
   * A rig keeps an animated shape as a last joint with no parent, whose position's x is the value. So clips, fades,
   * masks and shared poses treat it like any other. No bone or node can have such a name.
   */
  static name_joint(mesh: string, shape: string): string {
    return mesh + _BlendShapes.JOINT_MARK + shape;
  }

  /** How many of a rig's joints come before its shapes and the values of its appearance tracks. */
  static count_true_joints(joint_names: PackedStringArray): int {
    let count: int = joint_names.size();
    while (
      count > 1 &&
      (joint_names[count - 1].contains(_BlendShapes.JOINT_MARK) || _AppearancePath.is_joint(joint_names[count - 1]))
    )
      count -= 1;
    return count;
  }

  /** The joint that has each shape's value, or -1. */
  list_joints(joint_names: PackedStringArray): PackedInt32Array {
    const joints: PackedInt32Array = PackedInt32Array();
    for (const shape of range(this.names.size())) joints.append(this.find_joint(shape, joint_names));
    return joints;
  }

  /** Another model's rig has other names for its meshes, so a track that is for none of these goes by the shape's name. */
  find_joint(shape: int, joint_names: PackedStringArray): int {
    const own: int = joint_names.find(_BlendShapes.name_joint(this.meshes[shape], this.names[shape]));
    if (own >= 0) return own;
    const ending: string = _BlendShapes.name_joint('', this.names[shape]);
    for (const joint of range(_BlendShapes.count_true_joints(joint_names), joint_names.size())) {
      const name: string = joint_names[joint];
      if (name.ends_with(ending) && !this._has(name.trim_suffix(ending), this.names[shape])) return joint;
    }
    return -1;
  }

  _has(mesh: string, name: string): boolean {
    let shape: int = this.names.find(name);
    while (shape >= 0 && this.meshes[shape] !== mesh) shape = this.names.find(name, shape + 1);
    return shape >= 0;
  }
}

export namespace _BlendShapes {
  export const JOINT_MARK: string = ':blend_shapes/';
  /** What MeshInstance3D's properties for them begin with. */
  export const PROPERTY_PREFIX: string = 'blend_shapes/';
}
