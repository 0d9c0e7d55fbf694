# Built from src/nodes/placement/surface_probe.ts. Edit the source and run "npm run build".
@tool
## Finds the height of triangles above or below a point, with no physics.
extends RefCounted

var _triangles: TriangleMesh = TriangleMesh.new()

## There must be at least one face.
func _init(faces: PackedVector3Array):
	# ERROR: Unsupported expression: SuperKeyword
	_triangles.create_from_faces(faces)

## The first height that is met on the way from `start` metres above the point to `end` above it, or -INF.
func find_height(point: Vector3, start: float, end: float) -> float:
	# Models and layouts both like round numbers, and a ray along an edge may slip between its triangles.
	var x: float = point.x + 0.00037
	var z: float = point.z + 0.00061
	var hit: Dictionary = _triangles.intersect_segment(Vector3(x, point.y + start, z), Vector3(x, point.y + end, z))
	return -INF if hit.is_empty() else (hit.get("position")).y
