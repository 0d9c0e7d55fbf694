/** Turns places towards a node. */
export class _Facing extends RefCounted {
  /** About each one's own up axis, so that it keeps its tilt and its scale. A Path3D is faced where it is nearest. */
  static turn_all(places: Transform3D[], crowd: Node3D, target: Node3D): Transform3D[] {
    const to_crowd: Transform3D = gd.ops.mul(crowd.global_transform.affine_inverse(), target.global_transform);
    const curve: Curve3D | null = target instanceof Path3D ? target.curve : null;
    const has_curve: boolean = curve !== null && curve.point_count > 1 && to_crowd.basis.determinant() !== 0.0;
    const to_target: Transform3D = has_curve ? to_crowd.affine_inverse() : Transform3D.IDENTITY;
    const turned: Transform3D[] = [];
    for (const place of places) {
      let goal: Vector3 = to_crowd.origin;
      if (has_curve)
        goal = gd.ops.mul(to_crowd, (curve as Curve3D).get_closest_point(gd.ops.mul(to_target, place.origin)));
      const up: Vector3 = place.basis.y.normalized();
      if (up.is_normalized()) {
        const angle: float = place.basis.z.signed_angle_to(gd.ops.sub(goal, place.origin).slide(up), up);
        turned.append(Transform3D(place.basis.rotated(up, angle), place.origin));
      } else turned.append(place);
    }
    return turned;
  }

  /** An upright basis whose front, +Z, looks along a direction. */
  static look_along(direction: Vector3): Basis {
    return Basis(Vector3.UP, atan2(direction.x, direction.z));
  }
}
