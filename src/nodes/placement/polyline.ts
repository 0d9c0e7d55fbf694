/** A line through points, walked by distance. It is closed if it ends where it starts. */
export class _Polyline extends RefCounted {
  points: PackedVector3Array;
  length: float = 0.0;
  is_closed: boolean = false;
  _distances: PackedFloat64Array = PackedFloat64Array([0.0]);

  constructor(points: PackedVector3Array) {
    super();
    this.points = points;
    for (const index of range(1, points.size())) {
      this.length += points.get(index).distance_to(points.get(index - 1));
      this._distances.append(this.length);
    }
    this.is_closed = points.size() > 3 && points.get(0).distance_to(points.get(points.size() - 1)) < _Polyline.JOINED;
  }

  /** The line must have some length. */
  find_point(distance: float): Vector3 {
    const along: float = this.is_closed ? fposmod(distance, this.length) : distance;
    const end: int = clampi(this._distances.bsearch(along), 1, this.points.size() - 1);
    const span: float = maxf(this._distances[end] - this._distances[end - 1], 0.000001);
    return this.points
      .get(end - 1)
      .lerp(this.points.get(end), clampf((along - this._distances[end - 1]) / span, 0.0, 1.0));
  }

  /** The level direction to the left of the way that the line goes, smoothed over its corners. */
  find_left(distance: float): Vector3 {
    const before: Vector3 = this.find_point(distance - _Polyline.SMOOTHING);
    const left: Vector3 = Vector3.UP.cross(gd.ops.sub(this.find_point(distance + _Polyline.SMOOTHING), before));
    return left.is_zero_approx() ? Vector3.RIGHT : left.normalized();
  }

  /** The points of the line that runs so many metres to the right of this one. */
  list_shifted(metres: float): PackedVector3Array {
    const shifted: PackedVector3Array = PackedVector3Array();
    const last: int = this.points.size() - 1;
    for (const index of range(last + 1)) {
      const first_before: int = this.is_closed ? last - 1 : 0;
      const last_after: int = this.is_closed ? 0 : last - 1;
      const before: Vector3 = this._find_left_of(index > 0 ? index - 1 : first_before);
      const after: Vector3 = this._find_left_of(index < last ? index : last_after);
      const mitre: Vector3 = gd.ops.div(gd.ops.add(before, after), maxf(1.0 + before.dot(after), 0.5));
      shifted.append(gd.ops.sub(this.points.get(index), gd.ops.mul(mitre, metres)));
    }
    return shifted;
  }

  _find_left_of(segment: int): Vector3 {
    return Vector3.UP.cross(gd.ops.sub(this.points.get(segment + 1), this.points.get(segment))).normalized();
  }
}

export namespace _Polyline {
  /** Both in metres. */
  export const JOINED: float = 0.005;
  export const SMOOTHING: float = 0.1;
}
