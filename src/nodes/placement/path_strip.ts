import { _Facing } from './facing';
import { _Polyline } from './polyline';
import { _SurfaceProbe } from './surface_probe';

/** The ground on both sides of a path. It gives places in a crowd's space. */
export class _PathStrip extends RefCounted {
  /** Metres from the path to the strip's outer and inner edges. */
  half_width: float = 0.0;
  half_clear: float = 0.0;
  facing: int = _PathStrip.FORWARD;
  ground: _SurfaceProbe | null = null;
  has_missed_ground: boolean = false;
  _line: _Polyline;
  _to_crowd: Transform3D;

  constructor(path: Path3D, crowd: Node3D) {
    super();
    this._line = new _Polyline(gd.ops.mul(path.global_transform, (path.curve as Curve3D).get_baked_points()));
    this._to_crowd = crowd.global_transform.affine_inverse();
  }

  find_bounds(): AABB {
    const to_crowd: Transform3D = this._to_crowd;
    let bounds: AABB = AABB(gd.ops.mul(to_crowd, this._line.points.get(0)), Vector3.ZERO);
    for (const shift of [-this.half_width, this.half_width])
      for (const point of this._line.list_shifted(shift)) bounds = bounds.expand(gd.ops.mul(to_crowd, point));
    return bounds;
  }

  pick(random: RandomNumberGenerator): Transform3D {
    return this._find_place(random.randf() * this._line.length, random.randf_range(-1.0, 1.0));
  }

  /** From the start on, each rank from left to right. */
  list_ranks(count: int, columns: int): Transform3D[] {
    const ranks: int = ceili(float(count) / columns);
    const gaps: int = maxi(this._line.is_closed ? ranks : ranks - 1, 1);
    const places: Transform3D[] = [];
    for (const id of range(count)) {
      const across: float = columns === 1 ? 0.0 : (2.0 * (id % columns)) / (columns - 1) - 1.0;
      places.append(this._find_place((this._line.length * floori(float(id) / columns)) / gaps, across));
    }
    return places;
  }

  /** `across` goes from -1 at the left edge to 1 at the right one. */
  _find_place(distance: float, across: float): Transform3D {
    const left: Vector3 = this._line.find_left(distance);
    const side: float = across < 0.0 ? -1.0 : 1.0;
    const shift: Vector3 = gd.ops.mul(left, -side * lerpf(this.half_clear, this.half_width, absf(across)));
    const point: Vector3 = this._drop(gd.ops.add(this._line.find_point(distance), shift));
    let front: Vector3 = left.cross(Vector3.UP);
    if (this.facing === _PathStrip.BOTH_WAYS) front = gd.ops.mul(front, side);
    else if (this.facing === _PathStrip.INWARD) front = gd.ops.mul(left, side);
    else if (this.facing === _PathStrip.OUTWARD) front = gd.ops.mul(left, -side);
    return Transform3D(_Facing.look_along(gd.ops.mul(this._to_crowd.basis, front)), gd.ops.mul(this._to_crowd, point));
  }

  // The ground below comes first, so that a path under a bridge stays under it.
  _drop(point: Vector3): Vector3 {
    if (this.ground === null) return point;
    let height: float = this.ground.find_height(point, _PathStrip.SUNK, -_PathStrip.REACH);
    if (height === -INF) height = this.ground.find_height(point, _PathStrip.SUNK, _PathStrip.REACH);
    if (height === -INF) this.has_missed_ground = true;
    return height === -INF ? point : Vector3(point.x, height, point.z);
  }
}

export namespace _PathStrip {
  export const FORWARD: int = 0;
  export const BOTH_WAYS: int = 1;
  export const INWARD: int = 2;
  export const OUTWARD: int = 3;
  /** Metres that the path may lie under the ground and still find it first, and how far ground is looked for. */
  export const SUNK: float = 1.5;
  export const REACH: float = 500.0;
}
