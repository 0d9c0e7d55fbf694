# Built from src/core/graph/space_weights.ts. Edit the source and run "npm run build".
@tool
## Sets the POINT_WEIGHT of each input of a blend space.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Singles = preload("res://addons/gat/core/graph/singles.gd")

var _tags: PackedInt64Array
var _reals: PackedFloat64Array
var _singles: _Singles = _Singles.new()
# Rounded to 32 bits: the position, the nearest spot of a triangle, and a spot that is being tried.
var _spots: PackedFloat32Array = PackedFloat32Array()

func _init(tags: PackedInt64Array, reals: PackedFloat64Array):
	# ERROR: Unsupported expression: SuperKeyword
	_tags = tags
	_reals = reals
	_spots.resize(6)

## Returns the first of the heaviest inputs.
func weigh(node: int, x: float, y: float) -> int:
	var reals: PackedFloat64Array = _reals
	var first: int = node + _Node.INPUTS
	var end: int = first + _tags[node + _Node.INPUT_COUNT] * _Node.INPUT_SIZE
	_spots[0] = x
	_spots[1] = y
	for point in range(first, end, _Node.INPUT_SIZE):
		reals[point + _Node.POINT_WEIGHT] = NOT_AROUND
	if _tags[node + _Node.SPACE_IS_DISCRETE] == 1:
		return self._weigh_nearest(first, end)
	if _tags[node + _Node.SPACE_IS_FLAT] == 0:
		return self._weigh_neighbours(first, end)
	return self._weigh_corners(self._find_triangle(node))

func _weigh_nearest(first: int, end: int) -> int:
	var nearest: int = first
	var least: float = INF
	for point in range(first, end, _Node.INPUT_SIZE):
		var x: float = _spots[0] - _reals[point + _Node.X]
		var y: float = _spots[1] - _reals[point + _Node.Y]
		var squared: float = _singles.dot(x, y, x, y)
		if squared >= least:
			continue
		nearest = point
		least = squared
	_reals[nearest + _Node.POINT_WEIGHT] = 1.0
	return nearest

func _weigh_neighbours(first: int, end: int) -> int:
	var reals: PackedFloat64Array = _reals
	var position: float = _spots[0]
	var low: int = -1
	var high: int = -1
	for point in range(first, end, _Node.INPUT_SIZE):
		var place: float = reals[point + _Node.X]
		if place <= position:
			if low < 0 or place > reals[low + _Node.X]:
				low = point
		elif high < 0 or place < reals[high + _Node.X]:
			high = point
	if low < 0 or high < 0:
		reals[maxi(low, high) + _Node.POINT_WEIGHT] = 1.0
		return maxi(low, high)
	var weight: float = (position - reals[low + _Node.X]) / (reals[high + _Node.X] - reals[low + _Node.X])
	reals[high + _Node.POINT_WEIGHT] = weight
	reals[low + _Node.POINT_WEIGHT] = 1.0 - weight
	if weight == 0.5:
		return mini(low, high)
	return high if weight > 0.5 else low

## Also sets the nearest spot. Outside every triangle, it is on an edge.
func _find_triangle(node: int) -> int:
	var tags: PackedInt64Array = _tags
	var spots: PackedFloat32Array = _spots
	var first: int = tags[node + _Node.SPACE_TRIANGLES]
	var end: int = tags[node + _Node.SPACE_TRIANGLES_END]
	spots[2] = spots[0]
	spots[3] = spots[1]
	for triangle in range(first, end, 3):
		var turns_left: bool = self._cross(tags[triangle], tags[triangle + 1]) > 0.0
		var second_turns_left: bool = self._cross(tags[triangle + 1], tags[triangle + 2]) > 0.0
		if second_turns_left != turns_left:
			continue
		var third_turns_left: bool = self._cross(tags[triangle + 2], tags[triangle]) > 0.0
		if third_turns_left == turns_left:
			return triangle
	var nearest: int = first
	var least: float = INF
	for triangle in range(first, end, 3):
		for edge in range(3):
			var distance: float = self._try_edge(tags[triangle + edge], tags[triangle + ((edge + 1) % 3)])
			if distance >= least:
				continue
			nearest = triangle
			least = distance
			spots[2] = spots[4]
			spots[3] = spots[5]
	return nearest

## Tries the spot of an edge that is nearest to the position, and returns its distance.
func _try_edge(start: int, end: int) -> float:
	var reals: PackedFloat64Array = _reals
	var spots: PackedFloat32Array = _spots
	spots[4] = reals[end + _Node.X] - reals[start + _Node.X]
	spots[5] = reals[end + _Node.Y] - reals[start + _Node.Y]
	var x: float = spots[4]
	var y: float = spots[5]
	var along: float = _singles.dot(x, y, spots[0] - reals[start + _Node.X], spots[1] - reals[start + _Node.Y])
	var share: float = _singles.narrow(along / _singles.dot(x, y, x, y)) if along > 0.0 else 0.0
	spots[4] = x * share
	spots[5] = y * share
	spots[4] = reals[start + _Node.X] + spots[4] if share < 1.0 else reals[end + _Node.X]
	spots[5] = reals[start + _Node.Y] + spots[5] if share < 1.0 else reals[end + _Node.Y]
	return _singles.length_of(spots[4] - spots[0], spots[5] - spots[1])

## Twice the signed area between two points and the nearest spot.
func _cross(first: int, second: int) -> float:
	var reals: PackedFloat64Array = _reals
	var x: float = _spots[2]
	var y: float = _spots[3]
	return _singles.dot(reals[first + _Node.X] - x, y - reals[first + _Node.Y], reals[second + _Node.Y] - y, reals[second + _Node.X] - x)

func _weigh_corners(triangle: int) -> int:
	var first: int = _tags[triangle]
	var second: int = _tags[triangle + 1]
	var third: int = _tags[triangle + 2]
	var first_area: float = absf(self._cross(second, third))
	var second_area: float = absf(self._cross(third, first))
	var third_area: float = absf(self._cross(first, second))
	var whole: float = first_area + second_area + third_area
	_reals[first + _Node.POINT_WEIGHT] = first_area / whole if whole > 0.0 else 1.0
	_reals[second + _Node.POINT_WEIGHT] = second_area / whole if whole > 0.0 else 0.0
	_reals[third + _Node.POINT_WEIGHT] = third_area / whole if whole > 0.0 else 0.0
	if third_area > maxf(first_area, second_area):
		return third
	return second if second_area > first_area else first

const NOT_AROUND: float = -1.0
