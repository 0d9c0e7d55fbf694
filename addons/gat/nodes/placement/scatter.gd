# Built from src/nodes/placement/scatter.ts. Edit the source and run "npm run build".
@tool
## Takes random places, and keeps them apart by trying again. A larger count keeps the places of a smaller one.
extends RefCounted

var _distance: float
# The points so far, by cells twice as wide as the distance, so that a point's neighbours lie in eight of them.
var _cells: Dictionary = Dictionary()
var _crowded: int = 0

func _init(min_distance: float):
	# ERROR: Unsupported expression: SuperKeyword
	_distance = min_distance

## `pick` returns a random Transform3D.
func take(count: int, pick: Callable) -> Array[Transform3D]:
	var transforms: Array[Transform3D] = []
	for _id in range(count):
		var is_free: bool = _distance == 0.0
		transforms.append((pick.call()) if is_free else self._pick_apart(pick))
	return transforms

func describe_shortcoming() -> String:
	if _crowded == 0:
		return ""
	return "" + str(_crowded) + " instances found no room and stand closer than Min Distance. Lower it, or give them more space."

func _pick_apart(pick: Callable) -> Transform3D:
	for _attempt in range(ATTEMPTS if _crowded < FULL_AFTER else 0):
		var place: Transform3D = pick.call()
		if not self._has_room(place.origin):
			continue
		var cell: Vector3i = self._cell_of(place.origin, 0.0)
		if not _cells.has(cell):
			_cells.set(cell, PackedVector3Array())
		_cells.get(cell).append(place.origin)
		return place
	_crowded += 1
	return pick.call()

func _has_room(point: Vector3) -> bool:
	var first: Vector3i = self._cell_of(point, 0.5)
	for corner in range(8):
		var cell: Vector3i = (first + Vector3i(corner & 1, (corner >> 1) & 1, corner >> 2))
		if not _cells.has(cell):
			continue
		for other in _cells.get(cell):
			if point.distance_to(other) < _distance:
				return false
	return true

func _cell_of(point: Vector3, shift: float) -> Vector3i:
	var width: float = 2.0 * _distance
	return Vector3i(((point / width) - (Vector3.ONE * shift)).floor())

const ATTEMPTS: int = 30

## Once this many have found no room the space is full, and searching it for the rest would stall the editor.
const FULL_AFTER: int = 100
