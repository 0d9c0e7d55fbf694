# Built from src/movement/ground/shape_reader.ts. Edit the source and run "npm run build".
@tool
## Turns collision shapes into commands that give a navigator their surfaces. A shape that many share is read once.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _ConvexHull = preload("res://addons/gat/movement/ground/convex_hull.gd")

# By the shape's id.
var _faces: Dictionary = {}
var _revisions: Dictionary = {}
var _box: PackedFloat32Array = PackedFloat32Array()

## Changes when the shape is edited.
func find_revision(shape: Shape3D) -> int:
	var id: int = shape.get_instance_id()
	if not _revisions.has(id):
		_revisions.set(id, 0)
		shape.changed.connect(_note_edit.bind(id))
	return _revisions.get(id)

## Call when a round of reading is over.
func forget_faces() -> void:
	_faces.clear()
	if _revisions.size() < MANY:
		return
	for id in _revisions.keys():
		if not is_instance_id_valid(id):
			_revisions.erase(id)

func read(shape: Shape3D, place: Transform3D) -> Callable:
	if shape is HeightMapShape3D and self._is_upright(place.basis):
		var heights: PackedFloat32Array = shape.map_data.duplicate()
		var width: int = shape.map_width
		var corner: Transform3D = place.translated_local(Vector3(0.5 - width * 0.5, 0.0, 0.5 - shape.map_depth * 0.5))
		return func(navigator): return navigator.add_height_map(heights, width, corner, 0.0)
	var sized: Transform3D = place
	var faces: PackedFloat32Array = PackedFloat32Array()
	if shape is BoxShape3D:
		if _box.is_empty():
			_box = self._to_floats(_ConvexHull.new(self._list_corners()).faces)
		sized = place.scaled_local(shape.size)
		faces = _box
	else:
		var id: int = shape.get_instance_id()
		if not _faces.has(id):
			_faces.set(id, self._to_floats(self._list_faces(shape)))
		faces = _faces.get(id)
	var is_two_sided: bool = shape is ConcavePolygonShape3D and shape.backface_collision
	return func(navigator): navigator.add_faces(faces, sized, is_two_sided)

func _note_edit(id: int) -> void:
	_revisions.set(id, _revisions.get(id, 0) + 1)

func _is_upright(basis: Basis) -> bool:
	var tilt: float = absf(basis.x.normalized().y) + absf(basis.z.normalized().y)
	return tilt < 0.00001 and basis.y.normalized().y > 0.99999

func _to_floats(points: PackedVector3Array) -> PackedFloat32Array:
	return points.to_byte_array().to_float32_array()

func _list_faces(shape: Shape3D) -> PackedVector3Array:
	if shape is ConcavePolygonShape3D:
		return shape.get_faces()
	if shape is ConvexPolygonShape3D:
		return _ConvexHull.new(shape.points).faces
	if shape is CylinderShape3D:
		return self._revolve(shape.radius, shape.height * 0.5, 0)
	if shape is CapsuleShape3D:
		return self._revolve(shape.radius, shape.height * 0.5 - shape.radius, 4)
	if shape is SphereShape3D:
		return self._revolve(shape.radius, 0.0, 4)
	if shape is WorldBoundaryShape3D:
		return self._spread(shape.plane)
	if shape is HeightMapShape3D:
		return self._split_squares(shape)
	return PackedVector3Array()

func _list_corners() -> PackedVector3Array:
	var corners: PackedVector3Array = PackedVector3Array()
	for corner in range(8):
		corners.append(AABB(Vector3(-0.5, -0.5, -0.5), Vector3.ONE).get_endpoint(corner))
	return corners

## A cylinder, whose ends are flat, or else domes of so many `bands`.
func _revolve(radius: float, half_height: float, bands: int) -> PackedVector3Array:
	var profile: PackedVector3Array = PackedVector3Array()
	for band in range(bands, -1, -1):
		var angle: float = (PI * 0.5 * band) / maxi(bands, 1)
		profile.append(Vector3(radius * cos(angle), half_height + radius * sin(angle), 0.0))
	if bands == 0:
		profile.insert(0, Vector3(0.0, half_height, 0.0))
	for point in range(profile.size() - 1, -1, -1):
		profile.append(Vector3(profile.get(point).x, -profile.get(point).y, 0.0))
	var faces: PackedVector3Array = PackedVector3Array()
	for side in range(SIDES):
		var from_angle: float = (TAU * side) / SIDES
		var to_angle: float = (TAU * (side + 1)) / SIDES
		for point in range(profile.size() - 1):
			var upper: Vector3 = profile.get(point)
			var lower: Vector3 = profile.get(point + 1)
			var near: Vector3 = upper.rotated(Vector3.UP, from_angle)
			var far: Vector3 = lower.rotated(Vector3.UP, to_angle)
			self._add_quad(faces, near, upper.rotated(Vector3.UP, to_angle), lower.rotated(Vector3.UP, from_angle), far)
	return faces

func _spread(plane: Plane) -> PackedVector3Array:
	var faces: PackedVector3Array = PackedVector3Array()
	var far: float = BOUNDARY_REACH
	self._add_quad(faces, Vector3(-far, 0, -far), Vector3(far, 0, -far), Vector3(-far, 0, far), Vector3(far, 0, far))
	var turn: Basis = Basis(Quaternion(Vector3.UP, plane.normal.normalized()))
	for point in range(faces.size()):
		faces.set(point, ((turn * faces.get(point)) + plane.get_center()))
	return faces

## For a map that is tilted, which the core cannot keep as a grid.
func _split_squares(shape: HeightMapShape3D) -> PackedVector3Array:
	var heights: PackedFloat32Array = shape.map_data
	var width: int = shape.map_width
	var faces: PackedVector3Array = PackedVector3Array()
	for row in range(shape.map_depth - 1):
		for column in range(width - 1):
			var x: float = column + 0.5 - width * 0.5
			var z: float = row + 0.5 - shape.map_depth * 0.5
			var at: int = row * width + column
			var below: Vector3 = Vector3(x, heights[at + width], z + 1.0)
			var far: Vector3 = Vector3(x + 1.0, heights[at + width + 1], z + 1.0)
			self._add_quad(faces, Vector3(x, heights[at], z), Vector3(x + 1.0, heights[at + 1], z), below, far)
	return faces

func _add_quad(faces: PackedVector3Array, near: Vector3, right: Vector3, below: Vector3, far: Vector3) -> void:
	faces.append_array(PackedVector3Array([near, right, below, right, far, below]))

const SIDES: int = 16

## A boundary has no end. This is how far it is followed, in metres.
const BOUNDARY_REACH: float = 100000.0

const MANY: int = 256
