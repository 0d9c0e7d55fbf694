import { _Navigator } from '../../core/navigator';
import { _ConvexHull } from './convex_hull';

/** Turns collision shapes into commands that give a navigator their surfaces. A shape that many share is read once. */
export class _ShapeReader extends RefCounted {
  // By the shape's id.
  _faces: Dictionary<int, PackedFloat32Array> = {};
  _revisions: Dictionary<int, int> = {};
  _box: PackedFloat32Array = PackedFloat32Array();

  /** Changes when the shape is edited. */
  find_revision(shape: Shape3D): int {
    const id: int = shape.get_instance_id();
    if (!this._revisions.has(id)) {
      this._revisions.set(id, 0);
      shape.changed.connect(this._note_edit.bind(id));
    }
    return this._revisions.get(id);
  }

  /** Call when a round of reading is over. */
  forget_faces(): void {
    this._faces.clear();
    if (this._revisions.size() < _ShapeReader.MANY) return;
    for (const id of this._revisions.keys()) if (!is_instance_id_valid(id)) this._revisions.erase(id);
  }

  read(shape: Shape3D, place: Transform3D): Callable {
    if (shape instanceof HeightMapShape3D && this._is_upright(place.basis)) {
      const heights: PackedFloat32Array = shape.map_data.duplicate();
      const width: int = shape.map_width;
      const corner: Transform3D = place.translated_local(Vector3(0.5 - width * 0.5, 0.0, 0.5 - shape.map_depth * 0.5));
      return (navigator: _Navigator) => navigator.add_height_map(heights, width, corner, 0.0);
    }
    let sized: Transform3D = place;
    let faces: PackedFloat32Array = PackedFloat32Array();
    if (shape instanceof BoxShape3D) {
      if (this._box.is_empty()) this._box = this._to_floats(new _ConvexHull(this._list_corners()).faces);
      sized = place.scaled_local(shape.size);
      faces = this._box;
    } else {
      const id: int = shape.get_instance_id();
      if (!this._faces.has(id)) this._faces.set(id, this._to_floats(this._list_faces(shape)));
      faces = this._faces.get(id);
    }
    const is_two_sided: boolean = shape instanceof ConcavePolygonShape3D && shape.backface_collision;
    return (navigator: _Navigator) => navigator.add_faces(faces, sized, is_two_sided);
  }

  _note_edit(id: int): void {
    this._revisions.set(id, this._revisions.get(id, 0) + 1);
  }

  _is_upright(basis: Basis): boolean {
    const tilt: float = absf(basis.x.normalized().y) + absf(basis.z.normalized().y);
    return tilt < 0.00001 && basis.y.normalized().y > 0.99999;
  }

  _to_floats(points: PackedVector3Array): PackedFloat32Array {
    return points.to_byte_array().to_float32_array();
  }

  _list_faces(shape: Shape3D): PackedVector3Array {
    if (shape instanceof ConcavePolygonShape3D) return shape.get_faces();
    if (shape instanceof ConvexPolygonShape3D) return new _ConvexHull(shape.points).faces;
    if (shape instanceof CylinderShape3D) return this._revolve(shape.radius, shape.height * 0.5, 0);
    if (shape instanceof CapsuleShape3D) return this._revolve(shape.radius, shape.height * 0.5 - shape.radius, 4);
    if (shape instanceof SphereShape3D) return this._revolve(shape.radius, 0.0, 4);
    if (shape instanceof WorldBoundaryShape3D) return this._spread(shape.plane);
    if (shape instanceof HeightMapShape3D) return this._split_squares(shape);
    return PackedVector3Array();
  }

  _list_corners(): PackedVector3Array {
    const corners: PackedVector3Array = PackedVector3Array();
    for (const corner of range(8)) corners.append(AABB(Vector3(-0.5, -0.5, -0.5), Vector3.ONE).get_endpoint(corner));
    return corners;
  }

  /** A cylinder, whose ends are flat, or else domes of so many `bands`. */
  _revolve(radius: float, half_height: float, bands: int): PackedVector3Array {
    const profile: PackedVector3Array = PackedVector3Array();
    for (const band of range(bands, -1, -1)) {
      const angle: float = (PI * 0.5 * band) / maxi(bands, 1);
      profile.append(Vector3(radius * cos(angle), half_height + radius * sin(angle), 0.0));
    }
    if (bands === 0) profile.insert(0, Vector3(0.0, half_height, 0.0));
    for (const point of range(profile.size() - 1, -1, -1))
      profile.append(Vector3(profile.get(point).x, -profile.get(point).y, 0.0));
    const faces: PackedVector3Array = PackedVector3Array();
    for (const side of range(_ShapeReader.SIDES)) {
      const from_angle: float = (TAU * side) / _ShapeReader.SIDES;
      const to_angle: float = (TAU * (side + 1)) / _ShapeReader.SIDES;
      for (const point of range(profile.size() - 1)) {
        const upper: Vector3 = profile.get(point);
        const lower: Vector3 = profile.get(point + 1);
        const near: Vector3 = upper.rotated(Vector3.UP, from_angle);
        const far: Vector3 = lower.rotated(Vector3.UP, to_angle);
        this._add_quad(faces, near, upper.rotated(Vector3.UP, to_angle), lower.rotated(Vector3.UP, from_angle), far);
      }
    }
    return faces;
  }

  _spread(plane: Plane): PackedVector3Array {
    const faces: PackedVector3Array = PackedVector3Array();
    const far: float = _ShapeReader.BOUNDARY_REACH;
    this._add_quad(faces, Vector3(-far, 0, -far), Vector3(far, 0, -far), Vector3(-far, 0, far), Vector3(far, 0, far));
    const turn: Basis = Basis(Quaternion(Vector3.UP, plane.normal.normalized()));
    for (const point of range(faces.size()))
      faces.set(point, gd.ops.add(gd.ops.mul(turn, faces.get(point)), plane.get_center()));
    return faces;
  }

  /** For a map that is tilted, which the core cannot keep as a grid. */
  _split_squares(shape: HeightMapShape3D): PackedVector3Array {
    const heights: PackedFloat32Array = shape.map_data;
    const width: int = shape.map_width;
    const faces: PackedVector3Array = PackedVector3Array();
    for (const row of range(shape.map_depth - 1)) {
      for (const column of range(width - 1)) {
        const x: float = column + 0.5 - width * 0.5;
        const z: float = row + 0.5 - shape.map_depth * 0.5;
        const at: int = row * width + column;
        const below: Vector3 = Vector3(x, heights[at + width], z + 1.0);
        const far: Vector3 = Vector3(x + 1.0, heights[at + width + 1], z + 1.0);
        this._add_quad(faces, Vector3(x, heights[at], z), Vector3(x + 1.0, heights[at + 1], z), below, far);
      }
    }
    return faces;
  }

  _add_quad(faces: PackedVector3Array, near: Vector3, right: Vector3, below: Vector3, far: Vector3): void {
    faces.append_array(PackedVector3Array([near, right, below, right, far, below]));
  }
}

export namespace _ShapeReader {
  export const SIDES: int = 16;
  /** A boundary has no end. This is how far it is followed, in metres. */
  export const BOUNDARY_REACH: float = 100000.0;
  export const MANY: int = 256;
}
