import { _FrameLayout } from '../../data/frame_layout';
import { _Words } from '../../data/words';

/** One view of a frame, for testing boxes on the CPU. shaders/parts/visibility.inc follows the same rules. */
export class _CellView extends RefCounted {
  position: Vector3;
  // A base, and so much for each metre away.
  error: Vector2;
  apparent: Vector2;
  _planes: Plane[] = [];

  constructor(frame: PackedFloat32Array, at: int) {
    super();
    for (const plane of range(at + _FrameLayout.VIEW_PLANES, at + _FrameLayout.VIEW_PLANES + 24, 4))
      this._planes.append(_Words.plane_at(frame, plane));
    this.position = _Words.vector_at(frame, at + _FrameLayout.VIEW_POSITION);
    this.error = Vector2(frame[at + _FrameLayout.VIEW_ERROR_BASE], frame[at + _FrameLayout.VIEW_ERROR_PER_METRE]);
    this.apparent = Vector2(
      frame[at + _FrameLayout.VIEW_APPARENT_BASE],
      frame[at + _FrameLayout.VIEW_APPARENT_PER_METRE],
    );
  }

  sees(box: AABB): boolean {
    for (const plane of this._planes)
      if (plane.is_point_over(box.get_support(gd.ops.minus(plane.normal)))) return false;
    return true;
  }

  /** Slides the box along a sun's rays, and asks whether it ever meets the first `distance` metres of the view. */
  is_shaded_by(box: AABB, ray: Vector3, distance: float): boolean {
    let enters: float = 0.0;
    let leaves: float = INF;
    for (const index of range(7)) {
      const plane: Plane =
        index < 6 ? this._planes[index] : Plane(gd.ops.minus(this._planes[0].normal), distance - this._planes[0].d);
      const gap: float = plane.distance_to(box.get_support(gd.ops.minus(plane.normal)));
      const drift: float = plane.normal.dot(ray);
      if (drift < -1e-6) enters = maxf(enters, gap / -drift);
      else leaves = minf(leaves, -gap / maxf(drift, 1e-6));
    }
    return enters <= leaves;
  }
}
