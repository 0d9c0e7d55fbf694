/** Finds the height of triangles above or below a point, with no physics. */
export class _SurfaceProbe extends RefCounted {
  _triangles: TriangleMesh = new TriangleMesh();

  /** There must be at least one face. */
  constructor(faces: PackedVector3Array) {
    super();
    this._triangles.create_from_faces(faces);
  }

  /** The first height that is met on the way from `start` metres above the point to `end` above it, or -INF. */
  find_height(point: Vector3, start: float, end: float): float {
    // Models and layouts both like round numbers, and a ray along an edge may slip between its triangles.
    const x: float = point.x + 0.00037;
    const z: float = point.z + 0.00061;
    const hit: Dictionary = this._triangles.intersect_segment(
      Vector3(x, point.y + start, z),
      Vector3(x, point.y + end, z),
    );
    return hit.is_empty() ? -INF : (hit.get('position') as Vector3).y;
  }
}
