/** How exporters put a vector into a texel. Each map takes a texel to a vector in Godot's axes. */
export class _VatAxes extends RefCounted {
  /** `values` holds what a texel from 0 to 1 stands for. */
  static map_values(values: AABB, is_openvat: boolean): Transform3D {
    const axes: Basis = Basis(Vector3.RIGHT, is_openvat ? Vector3.FORWARD : Vector3.BACK, Vector3.UP);
    return gd.ops.mul(Transform3D(axes, Vector3.ZERO), _VatAxes.stretch(values));
  }

  static map_raw(is_openvat: boolean): Transform3D {
    return _VatAxes.map_values(AABB(Vector3.ZERO, Vector3.ONE), is_openvat);
  }

  static map_normals(is_openvat: boolean): Transform3D {
    return _VatAxes.map_values(AABB(Vector3(-1.0, -1.0, -1.0), Vector3(2.0, 2.0, 2.0)), is_openvat);
  }

  /** With OpenVAT's No Remap, packed normals have been through the range of the positions. */
  static map_unmapped_normals(values: AABB): Transform3D {
    return gd.ops.mul(_VatAxes.map_normals(true), _VatAxes.stretch(values).affine_inverse());
  }

  static stretch(values: AABB): Transform3D {
    return Transform3D(Basis.from_scale(values.size), values.position);
  }
}
