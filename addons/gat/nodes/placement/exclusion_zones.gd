# Built from src/nodes/placement/exclusion_zones.ts. Edit the source and run "npm run build".
@tool
## The parts of the world that a placement keeps empty.
extends RefCounted

const _ConvexHull = preload("res://addons/gat/movement/ground/convex_hull.gd")
const _MeshList = preload("res://addons/gat/nodes/placement/mesh_list.gd")
const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")
const _SurfaceProbe = preload("res://addons/gat/nodes/placement/surface_probe.gd")

var _margin: float
# For each zone, a box around it, and what tells whether it holds a point of that box.
var _boxes: Array[AABB] = []
var _tests: Array[Callable] = []

func _init(margin: float):
	# ERROR: Unsupported expression: SuperKeyword
	_margin = margin

## Adds what is at and below a node. Returns whether any of that covers an area.
func add(node: Node) -> bool:
	var before: int = _boxes.size()
	self._add_shapes(node)
	self._add_faces(_MeshList.new(node, true).list_faces())
	return _boxes.size() > before

func is_empty() -> bool:
	return _boxes.is_empty()

func has_point(point: Vector3) -> bool:
	for zone in range(_boxes.size()):
		if _boxes[zone].has_point(point) and (_tests[zone].call(point)):
			return true
	return false

func _add_shapes(node: Node) -> void:
	if node is Path3D and node.curve != null:
		self._add_outline(_Polyline.new((node.global_transform * node.curve.tessellate(5, 1.0))))
	elif node is CollisionShape3D and node.shape != null:
		if node.global_basis.determinant() != 0.0:
			self._add_shape(node.shape, node.global_transform)
	elif node is CollisionPolygon3D:
		for part in Geometry2D.decompose_polygon_in_convex(node.polygon):
			var corners: PackedVector3Array = PackedVector3Array()
			for corner in part:
				for side in [-0.5, 0.5]:
					corners.append(Vector3(corner.x, corner.y, side * node.depth))
			self._add_hull((node.global_transform * corners))
	for child in node.get_children():
		self._add_shapes(child)

func _add_shape(shape: Shape3D, place: Transform3D) -> void:
	if shape is BoxShape3D:
		var box: AABB = AABB((shape.size * -0.5), shape.size)
		var corners: PackedVector3Array = PackedVector3Array()
		for corner in range(8):
			corners.append(box.get_endpoint(corner))
		self._add_hull((place * corners))
	elif shape is ConvexPolygonShape3D:
		self._add_hull((place * shape.points))
	elif shape is SphereShape3D:
		self._add_round(place, 0.0, 0.0, shape.radius)
	elif shape is CapsuleShape3D:
		self._add_round(place, 0.0, shape.height * 0.5 - shape.radius, shape.radius)
	elif shape is CylinderShape3D:
		self._add_round(place, shape.radius, shape.height * 0.5, 0.0)
	elif shape is ConcavePolygonShape3D:
		self._add_faces((place * shape.get_faces()))
	elif shape is WorldBoundaryShape3D:
		var all: AABB = AABB().grow(FAR)
		self._add_zone(all, _is_behind.bind([(place * shape.plane)]))

func _add_hull(points: PackedVector3Array) -> void:
	var faces: PackedVector3Array = _ConvexHull.new(points).faces
	if faces.is_empty():
		return
	var planes: Array[Plane] = []
	for at in range(0, faces.size(), 3):
		planes.append(Plane(faces.get(at), faces.get(at + 1), faces.get(at + 2)))
	self._add_zone(self._find_bounds(points), _is_behind.bind(planes))

## All that is within `rounding` of a cylinder.
func _add_round(place: Transform3D, radius: float, half_height: float, rounding: float) -> void:
	var half: Vector3 = Vector3(radius, half_height, radius)
	var box: AABB = AABB((half * -1.0), (half * 2.0)).grow(rounding)
	self._add_zone((place * box), _is_in_round.bind(place, place.affine_inverse(), half, rounding))

func _add_outline(line: _Polyline) -> void:
	if line.length == 0.0 or (not line.is_closed and _margin == 0.0):
		return
	var flat: PackedVector2Array = PackedVector2Array()
	for point in line.points:
		flat.append(self._flatten(point))
	var margin: float = _margin * OUTLINE_SCALE
	var outlines: Array[PackedVector2Array] = [flat]
	if not line.is_closed:
		outlines = Geometry2D.offset_polyline(flat, margin, Geometry2D.JOIN_ROUND, Geometry2D.END_ROUND)
	elif _margin > 0.0:
		outlines = Geometry2D.offset_polygon(flat, margin, Geometry2D.JOIN_ROUND)
	var box: AABB = self._find_bounds(line.points)
	var tall: AABB = box.expand(Vector3(box.end.x, FAR, box.end.z))
	self._add_zone(tall.expand(Vector3(box.end.x, -FAR, box.end.z)), _is_outlined.bind(outlines))

func _add_faces(faces: PackedVector3Array) -> void:
	if faces.is_empty():
		return
	var box: AABB = self._find_bounds(faces)
	var deep: AABB = box.expand(Vector3(box.end.x, -FAR, box.end.z))
	self._add_zone(deep, _is_covered.bind(_SurfaceProbe.new(faces), box.end.y))

func _add_zone(box: AABB, test: Callable) -> void:
	_boxes.append(box.grow(_margin + SUNK))
	_tests.append(test)

func _is_behind(point: Vector3, planes: Array) -> bool:
	for plane in planes:
		if (plane).distance_to(point) > _margin + SKIN:
			return false
	return true

func _is_in_round(point: Vector3, place: Transform3D, inverse: Transform3D, half: Vector3, rounding: float) -> bool:
	var local: Vector3 = (inverse * point)
	var flat: Vector2 = Vector2(local.x, local.z).limit_length(half.x)
	var on_cylinder: Vector3 = Vector3(flat.x, clampf(local.y, -half.y, half.y), flat.y)
	var nearest: Vector3 = (place * on_cylinder.move_toward(local, rounding))
	return nearest.distance_to(point) <= _margin + SKIN

# An outline inside another is a hole.
func _is_outlined(point: Vector3, outlines: Array[PackedVector2Array]) -> bool:
	var is_inside: bool = false
	for outline in outlines:
		if Geometry2D.is_point_in_polygon(self._flatten(point), outline):
			is_inside = not is_inside
	return is_inside

func _is_covered(point: Vector3, probe: _SurfaceProbe, top: float) -> bool:
	var reach: float = top - point.y + 1.0
	if probe.find_height(point, -SUNK, reach) > -INF:
		return true
	# A spiral of points fills the margin, so that a thin wall or a post is found too.
	for turn in range(MARGIN_PROBES if _margin > 0.0 else 0):
		var radius: float = _margin * minf(1.0, (2.0 * (turn + 1)) / MARGIN_PROBES)
		var beside: Vector3 = Vector3(radius, 0.0, 0.0).rotated(Vector3.UP, turn * GOLDEN_ANGLE)
		if probe.find_height((point + beside), -SUNK, reach) > -INF:
			return true
	return false

func _flatten(point: Vector3) -> Vector2:
	return (Vector2(point.x, point.z) * OUTLINE_SCALE)

func _find_bounds(points: PackedVector3Array) -> AABB:
	var box: AABB = AABB(points.get(0), Vector3.ZERO)
	for point in points:
		box = box.expand(point)
	return box

## Metres added to a shape, so that one that rests on the ground holds the feet that stand there.
const SKIN: float = 0.01

## Metres by which a mesh, such as a road, may lie below the feet.
const SUNK: float = 0.1

## The engine rounds an outline's corners to a quarter of a unit, as suits pixels.
const OUTLINE_SCALE: float = 25.0

const FAR: float = 100000.0

const MARGIN_PROBES: int = 26

const GOLDEN_ANGLE: float = 2.399963
