import { _ConvexHull } from '../../movement/ground/convex_hull';
import { _MeshList } from './mesh_list';
import { _Polyline } from './polyline';
import { _SurfaceProbe } from './surface_probe';

/** The parts of the world that a placement keeps empty. */
export class _ExclusionZones extends RefCounted {
  _margin: float;
  // For each zone, a box around it, and what tells whether it holds a point of that box.
  _boxes: AABB[] = [];
  _tests: Callable[] = [];

  constructor(margin: float) {
    super();
    this._margin = margin;
  }

  /** Adds what is at and below a node. Returns whether any of that covers an area. */
  add(node: Node): boolean {
    const before: int = this._boxes.size();
    this._add_shapes(node);
    this._add_faces(new _MeshList(node, true).list_faces());
    return this._boxes.size() > before;
  }

  is_empty(): boolean {
    return this._boxes.is_empty();
  }

  has_point(point: Vector3): boolean {
    for (const zone of range(this._boxes.size()))
      if (this._boxes[zone].has_point(point) && (this._tests[zone].call(point) as boolean)) return true;
    return false;
  }

  _add_shapes(node: Node): void {
    if (node instanceof Path3D && node.curve !== null) {
      this._add_outline(new _Polyline(gd.ops.mul(node.global_transform, node.curve.tessellate(5, 1.0))));
    } else if (node instanceof CollisionShape3D && node.shape !== null) {
      if (node.global_basis.determinant() !== 0.0) this._add_shape(node.shape, node.global_transform);
    } else if (node instanceof CollisionPolygon3D) {
      for (const part of Geometry2D.decompose_polygon_in_convex(node.polygon)) {
        const corners: PackedVector3Array = PackedVector3Array();
        for (const corner of part)
          for (const side of [-0.5, 0.5]) corners.append(Vector3(corner.x, corner.y, side * node.depth));
        this._add_hull(gd.ops.mul(node.global_transform, corners));
      }
    }
    for (const child of node.get_children()) this._add_shapes(child);
  }

  _add_shape(shape: Shape3D, place: Transform3D): void {
    if (shape instanceof BoxShape3D) {
      const box: AABB = AABB(gd.ops.mul(shape.size, -0.5), shape.size);
      const corners: PackedVector3Array = PackedVector3Array();
      for (const corner of range(8)) corners.append(box.get_endpoint(corner));
      this._add_hull(gd.ops.mul(place, corners));
    } else if (shape instanceof ConvexPolygonShape3D) {
      this._add_hull(gd.ops.mul(place, shape.points));
    } else if (shape instanceof SphereShape3D) {
      this._add_round(place, 0.0, 0.0, shape.radius);
    } else if (shape instanceof CapsuleShape3D) {
      this._add_round(place, 0.0, shape.height * 0.5 - shape.radius, shape.radius);
    } else if (shape instanceof CylinderShape3D) {
      this._add_round(place, shape.radius, shape.height * 0.5, 0.0);
    } else if (shape instanceof ConcavePolygonShape3D) {
      this._add_faces(gd.ops.mul(place, shape.get_faces()));
    } else if (shape instanceof WorldBoundaryShape3D) {
      const all: AABB = AABB().grow(_ExclusionZones.FAR);
      this._add_zone(all, this._is_behind.bind([gd.ops.mul(place, shape.plane)]));
    }
  }

  _add_hull(points: PackedVector3Array): void {
    const faces: PackedVector3Array = new _ConvexHull(points).faces;
    if (faces.is_empty()) return;
    const planes: Plane[] = [];
    for (const at of range(0, faces.size(), 3))
      planes.append(Plane(faces.get(at), faces.get(at + 1), faces.get(at + 2)));
    this._add_zone(this._find_bounds(points), this._is_behind.bind(planes));
  }

  /** All that is within `rounding` of a cylinder. */
  _add_round(place: Transform3D, radius: float, half_height: float, rounding: float): void {
    const half: Vector3 = Vector3(radius, half_height, radius);
    const box: AABB = AABB(gd.ops.mul(half, -1.0), gd.ops.mul(half, 2.0)).grow(rounding);
    this._add_zone(gd.ops.mul(place, box), this._is_in_round.bind(place, place.affine_inverse(), half, rounding));
  }

  _add_outline(line: _Polyline): void {
    if (line.length === 0.0 || (!line.is_closed && this._margin === 0.0)) return;
    const flat: PackedVector2Array = PackedVector2Array();
    for (const point of line.points) flat.append(this._flatten(point));
    const margin: float = this._margin * _ExclusionZones.OUTLINE_SCALE;
    let outlines: PackedVector2Array[] = [flat];
    if (!line.is_closed)
      outlines = Geometry2D.offset_polyline(flat, margin, Geometry2D.JOIN_ROUND, Geometry2D.END_ROUND);
    else if (this._margin > 0.0) outlines = Geometry2D.offset_polygon(flat, margin, Geometry2D.JOIN_ROUND);
    const box: AABB = this._find_bounds(line.points);
    const tall: AABB = box.expand(Vector3(box.end.x, _ExclusionZones.FAR, box.end.z));
    this._add_zone(tall.expand(Vector3(box.end.x, -_ExclusionZones.FAR, box.end.z)), this._is_outlined.bind(outlines));
  }

  _add_faces(faces: PackedVector3Array): void {
    if (faces.is_empty()) return;
    const box: AABB = this._find_bounds(faces);
    const deep: AABB = box.expand(Vector3(box.end.x, -_ExclusionZones.FAR, box.end.z));
    this._add_zone(deep, this._is_covered.bind(new _SurfaceProbe(faces), box.end.y));
  }

  _add_zone(box: AABB, test: Callable): void {
    this._boxes.append(box.grow(this._margin + _ExclusionZones.SUNK));
    this._tests.append(test);
  }

  _is_behind(point: Vector3, planes: unknown[]): boolean {
    for (const plane of planes)
      if ((plane as Plane).distance_to(point) > this._margin + _ExclusionZones.SKIN) return false;
    return true;
  }

  _is_in_round(point: Vector3, place: Transform3D, inverse: Transform3D, half: Vector3, rounding: float): boolean {
    const local: Vector3 = gd.ops.mul(inverse, point);
    const flat: Vector2 = Vector2(local.x, local.z).limit_length(half.x);
    const on_cylinder: Vector3 = Vector3(flat.x, clampf(local.y, -half.y, half.y), flat.y);
    const nearest: Vector3 = gd.ops.mul(place, on_cylinder.move_toward(local, rounding));
    return nearest.distance_to(point) <= this._margin + _ExclusionZones.SKIN;
  }

  // An outline inside another is a hole.
  _is_outlined(point: Vector3, outlines: PackedVector2Array[]): boolean {
    let is_inside: boolean = false;
    for (const outline of outlines)
      if (Geometry2D.is_point_in_polygon(this._flatten(point), outline)) is_inside = !is_inside;
    return is_inside;
  }

  _is_covered(point: Vector3, probe: _SurfaceProbe, top: float): boolean {
    const reach: float = top - point.y + 1.0;
    if (probe.find_height(point, -_ExclusionZones.SUNK, reach) > -INF) return true;
    // A spiral of points fills the margin, so that a thin wall or a post is found too.
    for (const turn of range(this._margin > 0.0 ? _ExclusionZones.MARGIN_PROBES : 0)) {
      const radius: float = this._margin * minf(1.0, (2.0 * (turn + 1)) / _ExclusionZones.MARGIN_PROBES);
      const beside: Vector3 = Vector3(radius, 0.0, 0.0).rotated(Vector3.UP, turn * _ExclusionZones.GOLDEN_ANGLE);
      if (probe.find_height(gd.ops.add(point, beside), -_ExclusionZones.SUNK, reach) > -INF) return true;
    }
    return false;
  }

  _flatten(point: Vector3): Vector2 {
    return gd.ops.mul(Vector2(point.x, point.z), _ExclusionZones.OUTLINE_SCALE);
  }

  _find_bounds(points: PackedVector3Array): AABB {
    let box: AABB = AABB(points.get(0), Vector3.ZERO);
    for (const point of points) box = box.expand(point);
    return box;
  }
}

export namespace _ExclusionZones {
  /** Metres added to a shape, so that one that rests on the ground holds the feet that stand there. */
  export const SKIN: float = 0.01;
  /** Metres by which a mesh, such as a road, may lie below the feet. */
  export const SUNK: float = 0.1;
  /** The engine rounds an outline's corners to a quarter of a unit, as suits pixels. */
  export const OUTLINE_SCALE: float = 25.0;
  export const FAR: float = 100000.0;
  export const MARGIN_PROBES: int = 26;
  export const GOLDEN_ANGLE: float = 2.399963;
}
