import { _DropDown } from './drop_down';
import { GatRig } from './gat_rig';

/**
 * Something that the characters of a crowd hold or wear, such as a sword or a hat: a rigid mesh that follows a joint.
 *
 * Add it to [member GatMultiMeshInstance3D.attachments], and give it a mesh and a joint. While it is open in the inspector,
 * click it in the 3D viewport to move, turn and scale it. Choose who carries it with
 * [method GatMultiMeshInstance3D.set_instance_mesh_visible].
 */
export class GatAttachment extends Resource {
  /** What scripts and variations call it, as in [method GatMultiMeshInstance3D.set_instance_mesh_visible]. */
  @exports name: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.name = value;
      this.emit_changed();
    },
  });
  /** What is drawn, with its own materials. Simpler versions for far instances are made from it. */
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
  /**
   * The joint that carries it: one of [method GatRig.get_joint_names]. While this is empty, it follows the instance
   * itself and no clip moves it.
   */
  @exports joint: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.joint = value;
      this.emit_changed();
    },
  });
  /** How far it is from its joint, in metres along the joint's axes. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:m', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  position: Vector3 = gd.getset({
    value: Vector3.ZERO,
    get: () => (this._is_in_metres ? this._position : this._measure_transform().origin),
    set: (value: Vector3) => {
      this._change_to_metres();
      this._position = value;
      this.emit_changed();
    },
  });
  /** How it is turned on its joint. As for [member Node3D.rotation], the inspector shows degrees and scripts use radians. */
  @export_custom(
    PropertyHint.PROPERTY_HINT_RANGE,
    '-360,360,0.1,or_less,or_greater,radians_as_degrees',
    PropertyUsageFlags.PROPERTY_USAGE_DEFAULT,
  )
  rotation: Vector3 = gd.getset({
    value: Vector3.ZERO,
    get: () => (this._is_in_metres ? this._rotation : this._find_angles(this._measure_transform().basis)),
    set: (value: Vector3) => {
      this._change_to_metres();
      this._rotation = value;
      this.emit_changed();
    },
  });
  /** How large it is. At 1 it has the size of its mesh, even on an armature that was exported at another scale. */
  @export_custom(PropertyHint.PROPERTY_HINT_LINK, '', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  scale: Vector3 = gd.getset({
    value: Vector3.ONE,
    get: () => (this._is_in_metres ? this._scale : this._measure_transform().basis.get_scale()),
    set: (value: Vector3) => {
      this._change_to_metres();
      this._scale = value;
      this.emit_changed();
    },
  });
  /**
   * For scripts: its place in the joint's own space, as for a child of a [BoneAttachment3D]. This includes the armature's
   * scale, which is often 100 in an FBX file. Set either this, or [member position], [member rotation] and [member scale].
   * An attachment that a script makes is in the joint's space until one of those three is set.
   */
  @export_storage transform: Transform3D = gd.getset({
    value: Transform3D.IDENTITY,
    get: () => this._place_on(this._offered_rig.get_ref() as GatRig | null),
    set: (value: Transform3D) => {
      this._transform = value;
      this._is_in_metres = false;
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

  // Whether the position, rotation and scale place it, or the transform. Only those that do are stored.
  @export_storage _is_in_metres: boolean = false;
  // The editor fills such a property in a resource that the user has just made, and nothing else does.
  @export_custom(
    PropertyHint.PROPERTY_HINT_RESOURCE_TYPE,
    'Resource',
    PropertyUsageFlags.PROPERTY_USAGE_EDITOR_INSTANTIATE_OBJECT,
  )
  _made_in_editor: Resource | null = gd.getset({
    value: null,
    get: null,
    set: (value: Resource | null) => {
      if (value !== null) this._change_to_metres();
    },
  });
  _position: Vector3 = Vector3.ZERO;
  _rotation: Vector3 = Vector3.ZERO;
  _scale: Vector3 = Vector3.ONE;
  _transform: Transform3D = Transform3D.IDENTITY;
  // Those of the crowd that last held it.
  _offered_rig: WeakRef = new WeakRef();
  _offered_regions: PackedStringArray = PackedStringArray();
  _has_own_mesh: boolean = false;

  _validate_property(property: Dictionary): void {
    const key: string = str(property.get('name'));
    const rig = this._offered_rig.get_ref() as GatRig | null;
    if (key === 'joint') _DropDown.offer(property, rig === null ? PackedStringArray() : rig.get_joint_names());
    if (key === 'mesh' && this._has_own_mesh) property.set('usage', PropertyUsageFlags.PROPERTY_USAGE_NONE);
    if (this._is_in_metres ? key === 'transform' : GatAttachment._METRIC_PROPERTIES.has(key))
      property.set('usage', (property.get('usage') as int) & ~PropertyUsageFlags.PROPERTY_USAGE_STORAGE);
    // Without the rig, the joint's space cannot be turned into metres.
    if (!this._is_in_metres && rig === null && this.joint !== '' && GatAttachment._METRIC_PROPERTIES.has(key))
      property.set('usage', (property.get('usage') as int) | PropertyUsageFlags.PROPERTY_USAGE_READ_ONLY);
  }

  // Undo gives back the very transform, which the three cannot hold if it is sheared.
  _get_linked_undo_properties(property: string, _value: unknown): PackedStringArray {
    const converts: boolean = !this._is_in_metres && GatAttachment._METRIC_PROPERTIES.has(property);
    return PackedStringArray(converts ? ['transform'] : []);
  }

  /** True for a sign over or under an instance, which is no part of its look. */
  _is_marker(): boolean {
    return this._has_own_mesh;
  }

  _is_bar(): boolean {
    return false;
  }

  _become_marker(first_name: StringName, shape: PrimitiveMesh, material: ShaderMaterial, shader: Shader): void {
    material.shader = shader;
    shape.material = material;
    this.name = first_name;
    this.mesh = shape;
    this._has_own_mesh = true;
    this._is_in_metres = true;
  }

  /** The colour region that a marker takes its colour from, or nothing. */
  _get_region(): StringName {
    return StringName('');
  }

  /** Around all that it draws, in its own space. */
  _find_box(): AABB {
    return (this.mesh as Mesh).get_aabb();
  }

  /** Its transform in its joint's space. */
  _place_on(rig: GatRig | null): Transform3D {
    if (!this._is_in_metres) return this._transform;
    const basis: Basis = gd.ops.mul(Basis.from_euler(this._rotation), Basis.from_scale(this._scale));
    return gd.ops.mul(this._find_metric_space(rig), Transform3D(basis, this._position));
  }

  /** The joint's space without the scale that it has at rest, seen from the joint. */
  _find_metric_space(rig: GatRig | null): Transform3D {
    const index: int = rig === null ? -1 : rig._joint_names.find(String(this.joint));
    if (index < 0) return Transform3D.IDENTITY;
    const rest: Basis = (rig as GatRig)._list_rest_transforms()[index].basis;
    if (rest.determinant() === 0.0) return Transform3D.IDENTITY;
    return Transform3D(gd.ops.mul(rest.inverse(), rest.orthonormalized()), Vector3.ZERO);
  }

  _measure_transform(): Transform3D {
    return gd.ops.mul(
      this._find_metric_space(this._offered_rig.get_ref() as GatRig | null).affine_inverse(),
      this._transform,
    );
  }

  /** It stays where it is drawn. */
  _change_to_metres(): void {
    if (this._is_in_metres) return;
    const metric: Transform3D = this._measure_transform();
    this._position = metric.origin;
    this._rotation = this._find_angles(metric.basis);
    this._scale = metric.basis.get_scale();
    this._is_in_metres = true;
  }

  _find_angles(basis: Basis): Vector3 {
    if (!basis.is_finite() || basis.determinant() === 0.0) return Vector3.ZERO;
    const turn: Basis = basis.orthonormalized();
    const angles: Vector3 = (
      turn.determinant() < 0.0 ? gd.ops.mul(turn, Basis.from_scale(Vector3(-1.0, -1.0, -1.0))) : turn
    ).get_euler();
    // Or the inspector would show -0.
    return gd.ops.add(angles, Vector3.ZERO);
  }

  /** Why it cannot be drawn, or an empty string. Its joint is the crowd's to check. */
  _find_problem(): string {
    if (this.mesh === null || this.mesh.get_surface_count() === 0) return 'it has no mesh. Give it one.';
    const place: Transform3D = this._place_on(null);
    if (place.is_finite() && place.basis.determinant() !== 0.0) return '';
    const cause: string = this._is_in_metres
      ? `its position is ${this._position}, its rotation ${this._rotation} and its scale ${this._scale}`
      : `its transform is ${place}`;
    return `${cause}. Give it finite numbers, and a scale above 0.`;
  }
}

export namespace GatAttachment {
  export const _METRIC_PROPERTIES: string[] = ['position', 'rotation', 'scale'];
}
