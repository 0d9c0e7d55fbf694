/** The triangles that a crowd may stand on, in the crowd's space. */
export class _Ground extends RefCounted {
  /** Whether any triangle was seen, however steep. */
  has_faces: boolean = false;
  _to_crowd: Transform3D;
  _least_rise: float;
  _corners: PackedVector3Array = PackedVector3Array();
  _normals: PackedVector3Array = PackedVector3Array();
  // For each triangle, its area and that of all before it.
  _areas: PackedFloat64Array = PackedFloat64Array();
  _area: float = 0.0;

  constructor(crowd: Node3D, max_slope: float) {
    super();
    this._to_crowd = crowd.global_transform.affine_inverse();
    this._least_rise = cos(max_slope) - _Ground.SLOPE_SLACK;
  }

  is_empty(): boolean {
    return this._areas.is_empty();
  }

  pick(random: RandomNumberGenerator, is_aligned: boolean): Transform3D {
    const face: int = mini(this._areas.bsearch(random.randf() * this._area), this._areas.size() - 1);
    const on_edge: Vector3 = this._corners.get(face * 3 + 1).lerp(this._corners.get(face * 3 + 2), random.randf());
    // A triangle widens away from its corner, which the root makes up for.
    const point: Vector3 = this._corners.get(face * 3).lerp(on_edge, sqrt(random.randf()));
    return Transform3D(is_aligned ? Basis(Quaternion(Vector3.UP, this._normals.get(face))) : Basis.IDENTITY, point);
  }

  add_faces(faces: PackedVector3Array, to_world: Transform3D): void {
    const to_crowd: Transform3D = gd.ops.mul(this._to_crowd, to_world);
    for (const at of range(0, faces.size(), 3)) {
      this.has_faces = true;
      if (this._find_front(faces, at, to_world.basis).normalized().y < this._least_rise) continue;
      const front: Vector3 = this._find_front(faces, at, to_crowd.basis);
      if (!(front.length() > 0.0)) continue;
      this._area += front.length() * 0.5;
      this._areas.append(this._area);
      this._normals.append(front.normalized());
      for (const corner of range(at, at + 3)) this._corners.append(gd.ops.mul(to_crowd, faces.get(corner)));
    }
  }

  /** The normal, as long as twice the area. Front faces wind clockwise, unless they are mirrored. */
  _find_front(faces: PackedVector3Array, at: int, basis: Basis): Vector3 {
    const first: Vector3 = gd.ops.mul(basis, gd.ops.sub(faces.get(at + 1), faces.get(at)));
    const second: Vector3 = gd.ops.mul(basis, gd.ops.sub(faces.get(at + 2), faces.get(at)));
    return basis.determinant() < 0.0 ? first.cross(second) : second.cross(first);
  }
}

export namespace _Ground {
  /** So that rounding does not drop a face that is exactly at the limit. */
  export const SLOPE_SLACK: float = 0.00001;
}
