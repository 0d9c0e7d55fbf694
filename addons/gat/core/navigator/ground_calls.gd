# Built from src/core/navigator/ground_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that build the ground. Regions, obstacles and surfaces are each kept until they are cleared, and take
## effect in `build_ground`, which must come before the next step. Points are three floats, and `place` makes them global.
extends "res://addons/gat/core/navigator/navigator_parts.gd"

const _GroundBuilder = preload("res://addons/gat/core/ground/ground_builder.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")
const _NavigatorParts = preload("res://addons/gat/core/navigator/navigator_parts.gd")

var _builder: _GroundBuilder = _GroundBuilder.new()
var _wall_ends: PackedFloat32Array = PackedFloat32Array()

func clear_regions() -> void:
	_builder.clear_regions()

## Each polygon is its number of corners, and then their indices. Returns how many had a bad index or point.
func add_region(points: PackedFloat32Array, polygons: PackedInt32Array, place: Transform3D, cost: float, joins_edges: bool) -> int:
	var builder: _GroundBuilder = _builder
	builder.begin_region(1.0 if is_nan(cost) else clampf(cost, LEAST_COST, MOST_COST), joins_edges)
	var bad_count: int = 0
	var at: int = 0
	while at < polygons.size():
		var end: int = at + 1 + polygons[at]
		if end <= at or end > polygons.size():
			return bad_count + 1
		builder.ring.count = 0
		for corner in range(at + 1, end):
			self._add_point(points, polygons[corner], place)
		if builder.ring.count == polygons[at]:
			builder.add_polygon()
		else:
			bad_count += 1
		at = end
	return bad_count

func clear_obstacles() -> void:
	_builder.cutouts.keep(0)

## Cuts an outline, grown by `growth`, out of the mesh between two heights. One point makes a circle. Returns false
## if a number is bad, and nothing is cut, or if the outline crosses itself, and not all of it may be.
func add_obstacle(points: PackedFloat32Array, place: Transform3D, low: float, high: float, growth: float) -> bool:
	var ring: _Ring = _builder.ring
	ring.count = 0
	for point in range(floori(float(points.size()) / 3.0)):
		if not self._add_point(points, point, place):
			return false
		ring.points[ring.count * 3 - 2] = 0.0
		if ring.count > 1 and ring.find_edge_length(ring.count - 2) < _GroundBuilder.THINNEST:
			ring.count -= 1
	if ring.count > 1 and ring.find_edge_length(ring.count - 1) < _GroundBuilder.THINNEST:
		ring.count -= 1
	if ring.count == 0 or not (low <= high and growth >= 0.0 and growth < _GroundBuilder.FARTHEST):
		return false
	return _builder.cutouts.add_outline(ring, low, high, growth)

## `reach` is how far from the mesh's height a collider is taken for its surface.
func clear_surfaces(reach: float) -> void:
	ground.surfaces.clear()
	ground.surfaces.reach = reach

## Three points for each triangle, clockwise from the front. Takes those that face up, and down if `is_two_sided`.
func add_faces(points: PackedFloat32Array, place: Transform3D, is_two_sided: bool) -> void:
	var ring: _Ring = _builder.ring
	var x: float = place.basis.y.y * place.basis.z.z - place.basis.y.z * place.basis.z.y
	var y: float = place.basis.y.z * place.basis.z.x - place.basis.y.x * place.basis.z.z
	var z: float = place.basis.y.x * place.basis.z.y - place.basis.y.y * place.basis.z.x
	var handedness: float = place.basis.x.x * x + place.basis.x.y * y + place.basis.x.z * z
	for face in range(floori(float(points.size()) / 9.0)):
		ring.count = 0
		for point in range(face * 3, face * 3 + 3):
			self._add_point(points, point, place)
		ring.measure_plane()
		if ring.count < 3 or (not is_two_sided and ring.area * handedness <= 0.0):
			continue
		ring.orient()
		ground.surfaces.add_triangle(ring)

## `place` takes (column, height, row) to global space, and keeps heights upright. The map is used up to `reach` from
## the mesh, if that is farther than colliders are. Returns false for a bad size or place.
func add_height_map(heights: PackedFloat32Array, width: int, place: Transform3D, reach: float) -> bool:
	var depth: int = floori(float(heights.size()) / float(maxi(width, 1)))
	if width < 2 or depth < 2 or width * depth != heights.size():
		return false
	var across: float = (absf(place.basis.x.x) + absf(place.basis.x.z)) * float(width)
	var along: float = (absf(place.basis.z.x) + absf(place.basis.z.z)) * float(depth)
	var size: float = across + along + absf(place.basis.y.y)
	if not (size + absf(place.origin.x) + absf(place.origin.y) + absf(place.origin.z) < _GroundBuilder.FARTHEST * 8.0):
		return false
	if not ground.surfaces.maps.add(heights, width, depth, place, reach, _builder.ring):
		return false
	ground.surfaces.add_last_map(_builder.ring)
	return true

## `margin` is the edge connection margin. Returns how many polygons cross themselves, and so were not used in full.
func build_ground(margin: float) -> int:
	_builder.build(ground, 0.0 if is_nan(margin) else clampf(margin, 0.0, MOST_MARGIN))
	self._follow_ground()
	return _builder.tangled_count

## Does for `build_ground` when only surfaces have changed, and keeps the routes.
func build_surfaces() -> void:
	ground.follow_surfaces()
	placing.follow_ground()

func get_ground_version() -> int:
	return ground.version

func count_ground_cells() -> int:
	return ground.cell_count

func find_ground_point(point: Vector3) -> Vector3:
	footing.locate(point.x, point.y, point.z, -1)
	return Vector3(footing.x, footing.y, footing.z)

## Both ends of each edge that has no neighbour, at the height of the mesh.
func list_walls() -> PackedFloat32Array:
	_wall_ends.clear()
	for cell in range(ground.cell_count):
		for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
			if ground.corner_neighbours[corner] >= 0:
				continue
			self._add_wall_end(corner)
			self._add_wall_end(ground.find_next_corner(cell, corner))
	return _wall_ends.duplicate()

func _add_wall_end(corner: int) -> void:
	var at: int = ground.corner_vertices[corner] * 3
	for part in range(at, at + 3):
		_wall_ends.append(ground.vertices[part])

## Adds it to the builder's ring, unless it is missing, too far away or no number.
func _add_point(points: PackedFloat32Array, point: int, place: Transform3D) -> bool:
	if point < 0 or point * 3 + 3 > points.size():
		return false
	var own_x: float = points[point * 3]
	var own_y: float = points[point * 3 + 1]
	var own_z: float = points[point * 3 + 2]
	var x: float = place.basis.x.x * own_x + place.basis.y.x * own_y + place.basis.z.x * own_z + place.origin.x
	var y: float = place.basis.x.y * own_x + place.basis.y.y * own_y + place.basis.z.y * own_z + place.origin.y
	var z: float = place.basis.x.z * own_x + place.basis.y.z * own_y + place.basis.z.z * own_z + place.origin.z
	var limit: float = _GroundBuilder.FARTHEST
	if not (absf(x) <= limit and absf(y) <= limit and absf(z) <= limit):
		return false
	_builder.ring.add(x, y, z)
	return true

## Routes need every step to cost something, and their sums to stay finite.
const LEAST_COST: float = 0.01

const MOST_COST: float = 10000.0

const MOST_MARGIN: float = 10.0
