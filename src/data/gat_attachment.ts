import { _DropDown } from './drop_down';

/**
 * A rigid mesh on a joint, such as a sword, drawn by the GPU in the same frame as the hand that holds it.
 *
 * Put it in [member GatMultiMeshInstance3D.attachments], and choose who carries it with
 * [method GatMultiMeshInstance3D.set_instance_mesh_visible].
 */
export class GatAttachment extends Resource {
  /** What to pass to [method GatMultiMeshInstance3D.set_instance_mesh_visible]. */
  @exports name: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.name = value;
      this.emit_changed();
    },
  });
  /** Drawn with its own materials. Coarser levels are made from it. */
  @exports mesh: Mesh | null = gd.getset({
    value: null,
    get: null,
    set: (value: Mesh | null) => {
      if (this.mesh !== null) this.mesh.changed.disconnect(this.emit_changed);
      this.mesh = value;
      if (value !== null) value.changed.connect(this.emit_changed);
      this.emit_changed();
    },
  });
  /** One of [method GatRig.get_joint_names]. */
  @exports joint: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.joint = value;
      this.emit_changed();
    },
  });
  /** In the joint's space, as for a child of a [BoneAttachment3D]. */
  @exports transform: Transform3D = gd.getset({
    value: Transform3D.IDENTITY,
    get: null,
    set: (value: Transform3D) => {
      this.transform = value;
      this.emit_changed();
    },
  });
  /** Whether an instance carries it until it is told otherwise. Changing it turns every instance's choice round. */
  @exports visible_by_default: boolean = gd.getset({
    value: true,
    get: null,
    set: (value: boolean) => {
      this.visible_by_default = value;
      this.emit_changed();
    },
  });

  // From the crowd that last held it.
  _offered_joints: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'joint') _DropDown.offer(property, this._offered_joints);
  }

  /** Why it cannot be drawn, or an empty string. Its joint is the crowd's to check. */
  _find_problem(): string {
    if (this.mesh === null || this.mesh.get_surface_count() === 0) return 'it has no mesh. Give it one.';
    if (this.transform.is_finite() && this.transform.basis.determinant() !== 0.0) return '';
    return `its transform is ${this.transform}. Give it finite numbers, and a scale above 0.`;
  }
}
