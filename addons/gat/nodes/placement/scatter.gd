# Built from src/nodes/placement/scatter.ts. Edit the source and run "npm run build".
@tool
## Takes random places, and keeps them apart by trying again. A larger count keeps the places of a smaller one.
extends RefCounted

const _PlaceFilter = preload("res://addons/gat/nodes/placement/place_filter.gd")

var _distance: float
# The points so far, by cells twice as wide as the distance, so that a point's neighbours lie in eight of them.
var _cells: Dictionary = Dictionary()
var _crowded: int = 0
var _is_shut_out: bool = false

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

## Picks again for each place that the filter turns down, and leaves the others. `pick` draws from `random`. Returns
## whether there was room.
func move_unwanted(places: Array[Transform3D], pick: Callable, random: RandomNumberGenerator, filter: _PlaceFilter) -> bool:
	var lots: RandomNumberGenerator = filter.create_random()
	var unwanted: PackedInt32Array = PackedInt32Array()
	for id in range(places.size()):
		var point: Vector3 = places[id].origin
		if not filter.accepts(point, lots) or (_distance > 0.0 and not self.claim(point)):
			unwanted.append(id)
	var pick_wanted: Callable = _pick_wanted.bind(pick, random, filter)
	for id in unwanted:
		# So that where one goes does not depend on how many others must move.
		random.seed = hash(Vector3i(filter.random_seed, id, 0))
		places[id] = (pick_wanted.call()) if _distance == 0.0 else self._pick_apart(pick_wanted)
		if _is_shut_out:
			return false
	return true

## Takes a point, unless one that was taken is too near.
func claim(point: Vector3) -> bool:
	if not self._has_room(point):
		return false
	var cell: Vector3i = self._cell_of(point, 0.0)
	if not _cells.has(cell):
		_cells.set(cell, PackedVector3Array())
	_cells.get(cell).append(point)
	return true

func describe_shortcoming() -> String:
	if _crowded == 0:
		return ""
	return "" + str(_crowded) + " instances found no room and stand closer than Min Distance. Lower it, or give them more space."

func _pick_apart(pick: Callable) -> Transform3D:
	for _attempt in range(ATTEMPTS if _crowded < FULL_AFTER else 0):
		var place: Transform3D = pick.call()
		if self.claim(place.origin):
			return place
	_crowded += 1
	return pick.call()

func _pick_wanted(pick: Callable, random: RandomNumberGenerator, filter: _PlaceFilter) -> Transform3D:
	for _attempt in range(0 if _is_shut_out else FILTER_ATTEMPTS):
		var place: Transform3D = pick.call()
		if filter.accepts(place.origin, random):
			return place
	_is_shut_out = true
	return Transform3D.IDENTITY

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

## Enough to find a thousandth of the area every time.
const FILTER_ATTEMPTS: int = 20000

## Once this many have found no room the space is full, and searching it for the rest would stall the editor.
const FULL_AFTER: int = 100
