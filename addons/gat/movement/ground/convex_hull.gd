# Built from src/movement/ground/convex_hull.ts. Edit the source and run "npm run build".
@tool
## Wraps points in triangles, by adding one point after another to a tetrahedron.
extends RefCounted

## Three points for each triangle, clockwise from outside. Empty if the points are on one line.
var faces: PackedVector3Array = PackedVector3Array()
var _points: PackedVector3Array
var _triangles: Array[Vector3i] = []

func _init(points: PackedVector3Array):
	# ERROR: Unsupported expression: SuperKeyword
	_points = points.duplicate()
	if points.size() < 3 or not self._start():
		return
	for point in range(points.size()):
		self._add(point)
	for triangle in _triangles:
		faces.append(_points.get(triangle.x))
		faces.append(_points.get(triangle.y))
		faces.append(_points.get(triangle.z))

func _start() -> bool:
	var points: PackedVector3Array = _points
	var a: Vector3 = points.get(0)
	var second: int = self._find_farthest(func(point: Vector3): return point.distance_to(a))
	var edge: Vector3 = (points.get(second) - a)
	var third: int = self._find_farthest(func(point: Vector3): return edge.cross((point - a)).length())
	if not (edge.cross((points.get(third) - a)).length() > FLAT):
		return false
	var base: Plane = Plane(a, points.get(second), points.get(third))
	var apex: int = self._find_farthest(func(point: Vector3): return absf(base.distance_to(point)))
	if absf(base.distance_to(points.get(apex))) <= FLAT:
		# A flat shape gets a little depth, on its lower side.
		var middle: Vector3 = a.lerp(points.get(second), 0.5).lerp(points.get(third), 0.3)
		apex = points.size()
		points.append((middle + (base.normal * (-0.01 if base.normal.y > 0.0 else 0.01))))
	_triangles.append(Vector3i(0, second, third))
	_triangles.append(Vector3i(0, third, second))
	self._add(apex)
	return true

func _find_farthest(measure: Callable) -> int:
	var best: int = 0
	var most: float = 0.0
	for point in range(_points.size()):
		var distance = measure.call(_points.get(point))
		if not (distance > most):
			continue
		most = distance
		best = point
	return best

## Replaces the triangles that face the point with a cone from their rim.
func _add(point: int) -> void:
	var points: PackedVector3Array = _points
	var kept: Array[Vector3i] = []
	var edges: Array[Vector2i] = []
	for triangle in _triangles:
		var plane: Plane = Plane(points.get(triangle.x), points.get(triangle.y), points.get(triangle.z))
		if plane.distance_to(points.get(point)) > FLAT:
			edges.append(Vector2i(triangle.x, triangle.y))
			edges.append(Vector2i(triangle.y, triangle.z))
			edges.append(Vector2i(triangle.z, triangle.x))
		else:
			kept.append(triangle)
	for edge in edges:
		if not edges.has(Vector2i(edge.y, edge.x)):
			kept.append(Vector3i(edge.x, edge.y, point))
	_triangles = kept

## A point so near to a plane is in it.
const FLAT: float = 0.0001
