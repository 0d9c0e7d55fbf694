import { _DropDown } from './drop_down';

/**
 * Joints that turn towards a target: a limb that reaches for it, or a head that looks at it.
 *
 * Set chains up in the Crowd dock or in [member GatCharacter.ik_chains], and give them targets with
 * [method GatMultiMeshInstance3D.set_ik_target] and [method GatMultiMeshInstance3D.set_default_ik_target].
 */
export class GatIKChain extends Resource {
  /** The name by which scripts give this chain a target. */
  @exports name: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.name = value;
      this.emit_changed();
    },
  });
  /** Whether it is a limb that reaches ([constant TYPE_TWO_BONE]) or a joint that looks ([constant TYPE_LOOK_AT]). */
  @export_enum('Two Bone', 'Look At') type: int = gd.getset({
    value: GatIKChain.TYPE_TWO_BONE,
    get: null,
    set: (value: int) => {
      this.type = value;
      this.emit_changed();
      this.notify_property_list_changed();
    },
  });
  /** The joint that reaches the target, such as a foot, or that looks at it. */
  @exports joint: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.joint = value;
      this.emit_changed();
    },
  });
  /** The knee or elbow. While empty, it is the parent of [member joint]. */
  @exports middle_joint: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.middle_joint = value;
      this.emit_changed();
    },
  });
  /** The hip or shoulder. While empty, it is the parent of the middle joint. */
  @exports root_joint: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.root_joint = value;
      this.emit_changed();
    },
  });
  /** Keeps the foot or hand facing as the clips have it. Otherwise it turns with the limb. */
  @exports keep_end_rotation: boolean = gd.getset({
    value: true,
    get: null,
    set: (value: boolean) => {
      this.keep_end_rotation = value;
      this.emit_changed();
    },
  });
  /**
   * Which way a looking joint faces, or which way a straight limb's knee or elbow bends. It is in the character's
   * space, at rest.
   */
  @exports direction: Vector3 = gd.getset({
    value: Vector3(0.0, 0.0, 1.0),
    get: null,
    set: (value: Vector3) => {
      this.direction = value;
      this.emit_changed();
    },
  });
  /** How far a looking joint may turn to each side of where the clips have it, in radians. */
  @export_range(0.0, 180.0, 0.1, 'radians_as_degrees') yaw_limit: float = gd.getset({
    value: 1.2,
    get: null,
    set: (value: float) => {
      this.yaw_limit = value;
      this.emit_changed();
    },
  });
  /** How far a looking joint may turn up and down, in radians. */
  @export_range(0.0, 90.0, 0.1, 'radians_as_degrees') pitch_limit: float = gd.getset({
    value: 0.7,
    get: null,
    set: (value: float) => {
      this.pitch_limit = value;
      this.emit_changed();
    },
  });
  /** Lets overrides win over this chain, so that a wave takes the arm away and a recoil shakes the aim. */
  @exports before_overrides: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.before_overrides = value;
      this.emit_changed();
    },
  });

  // From the character that last held it.
  _offered_joints: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    const key: string = str(property.get('name'));
    if (key.ends_with('joint')) _DropDown.offer(property, this._offered_joints);
    if (!this._uses(key))
      property.set(
        'usage',
        PropertyUsageFlags.PROPERTY_USAGE_STORAGE | PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE,
      );
  }

  _uses(property: string): boolean {
    const unused: string[] =
      this.type === GatIKChain.TYPE_LOOK_AT ? GatIKChain._LIMB_PROPERTIES : GatIKChain._LOOK_PROPERTIES;
    return !unused.has(property);
  }
}

export namespace GatIKChain {
  /** Bends a limb so that its end is on the target, or as near as it gets. */
  export const TYPE_TWO_BONE: int = 0;
  /** Turns one joint to face the target, within limits. */
  export const TYPE_LOOK_AT: int = 1;
  export const _LIMB_PROPERTIES: string[] = ['middle_joint', 'root_joint', 'keep_end_rotation'];
  export const _LOOK_PROPERTIES: string[] = ['yaw_limit', 'pitch_limit'];
}
