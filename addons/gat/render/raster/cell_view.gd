# Built from src/render/raster/cell_view.ts. Edit the source and run "npm run build".
@tool
## One view of a frame, for testing boxes on the CPU. shaders/parts/visibility.inc follows the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var position: Vector3
# A base, and so much for each metre away.
var error: Vector2
var apparent: Vector2
var _planes: Array[Plane] = []

func _init(frame: PackedFloat32Array, at: int):
	# ERROR: Unsupported expression: SuperKeyword
	for plane in range(at + _FrameLayout.VIEW_PLANES, at + _FrameLayout.VIEW_PLANES + 24, 4):
		_planes.append(_Words.plane_at(frame, plane))
	position = _Words.vector_at(frame, at + _FrameLayout.VIEW_POSITION)
	error = Vector2(frame[at + _FrameLayout.VIEW_ERROR_BASE], frame[at + _FrameLayout.VIEW_ERROR_PER_METRE])
	apparent = Vector2(frame[at + _FrameLayout.VIEW_APPARENT_BASE], frame[at + _FrameLayout.VIEW_APPARENT_PER_METRE])

func sees(box: AABB) -> bool:
	for plane in _planes:
		if plane.is_point_over(box.get_support(-plane.normal)):
			return false
	return true

## Slides the box along a sun's rays, and asks whether it ever meets the first `distance` metres of the view.
func is_shaded_by(box: AABB, ray: Vector3, distance: float) -> bool:
	var enters: float = 0.0
	var leaves: float = INF
	for index in range(7):
		var plane: Plane = _planes[index] if index < 6 else Plane(-_planes[0].normal, distance - _planes[0].d)
		var gap: float = plane.distance_to(box.get_support(-plane.normal))
		var drift: float = plane.normal.dot(ray)
		if drift < -1e-6:
			enters = maxf(enters, gap / -drift)
		else:
			leaves = minf(leaves, -gap / maxf(drift, 1e-6))
	return enters <= leaves
