/** Wraps points in triangles, by adding one point after another to a tetrahedron. */
export class _ConvexHull extends RefCounted {
  /** Three points for each triangle, clockwise from outside. Empty if the points are on one line. */
  faces: PackedVector3Array = PackedVector3Array();
  _points: PackedVector3Array;
  _triangles: Vector3i[] = [];

  constructor(points: PackedVector3Array) {
    super();
    this._points = points.duplicate();
    if (points.size() < 3 || !this._start()) return;
    for (const point of range(points.size())) this._add(point);
    for (const triangle of this._triangles) {
      this.faces.append(this._points.get(triangle.x));
      this.faces.append(this._points.get(triangle.y));
      this.faces.append(this._points.get(triangle.z));
    }
  }

  _start(): boolean {
    const points: PackedVector3Array = this._points;
    const a: Vector3 = points.get(0);
    const second: int = this._find_farthest((point: Vector3) => point.distance_to(a));
    const edge: Vector3 = gd.ops.sub(points.get(second), a);
    const third: int = this._find_farthest((point: Vector3) => edge.cross(gd.ops.sub(point, a)).length());
    if (!(edge.cross(gd.ops.sub(points.get(third), a)).length() > _ConvexHull.FLAT)) return false;
    const base: Plane = Plane(a, points.get(second), points.get(third));
    let apex: int = this._find_farthest((point: Vector3) => absf(base.distance_to(point)));
    if (absf(base.distance_to(points.get(apex))) <= _ConvexHull.FLAT) {
      // A flat shape gets a little depth, on its lower side.
      const middle: Vector3 = a.lerp(points.get(second), 0.5).lerp(points.get(third), 0.3);
      apex = points.size();
      points.append(gd.ops.add(middle, gd.ops.mul(base.normal, base.normal.y > 0.0 ? -0.01 : 0.01)));
    }
    this._triangles.append(Vector3i(0, second, third));
    this._triangles.append(Vector3i(0, third, second));
    this._add(apex);
    return true;
  }

  _find_farthest(measure: Callable): int {
    let best: int = 0;
    let most: float = 0.0;
    for (const point of range(this._points.size())) {
      const distance = measure.call(this._points.get(point)) as float;
      if (!(distance > most)) continue;
      most = distance;
      best = point;
    }
    return best;
  }

  /** Replaces the triangles that face the point with a cone from their rim. */
  _add(point: int): void {
    const points: PackedVector3Array = this._points;
    const kept: Vector3i[] = [];
    const edges: Vector2i[] = [];
    for (const triangle of this._triangles) {
      const plane: Plane = Plane(points.get(triangle.x), points.get(triangle.y), points.get(triangle.z));
      if (plane.distance_to(points.get(point)) > _ConvexHull.FLAT) {
        edges.append(Vector2i(triangle.x, triangle.y));
        edges.append(Vector2i(triangle.y, triangle.z));
        edges.append(Vector2i(triangle.z, triangle.x));
      } else kept.append(triangle);
    }
    for (const edge of edges) if (!edges.has(Vector2i(edge.y, edge.x))) kept.append(Vector3i(edge.x, edge.y, point));
    this._triangles = kept;
  }
}

export namespace _ConvexHull {
  /** A point so near to a plane is in it. */
  export const FLAT: float = 0.0001;
}
