# Built from src/nodes/placement/rows/contours.ts. Edit the source and run "npm run build".
@tool
## Cuts triangles into rows, across a direction: up for a slope, and backwards for a floor. That is to each row's right.
extends RefCounted

const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")
const _EdgeChains = preload("res://addons/gat/nodes/placement/rows/edge_chains.gd")

var _faces: PackedVector3Array
var _axis: Vector3
# How far along the axis each corner is.
var _values: PackedFloat64Array = PackedFloat64Array()
var _least: float = INF
var _most: float = -INF

func _init(faces: PackedVector3Array, axis: Vector3):
	# ERROR: Unsupported expression: SuperKeyword
	_faces = faces
	_axis = axis
	for point in faces:
		_values.append(point.dot(axis))
		_least = minf(_least, point.dot(axis))
		_most = maxf(_most, point.dot(axis))

## They are `spacing` metres apart on average, as seen from above.
func list_lines(spacing: float) -> Array[_Polyline]:
	var levels: PackedFloat64Array = self._list_levels(spacing)
	var edges: _EdgeChains = _EdgeChains.new()
	for at in range(0, _faces.size(), 3):
		var span: Vector2 = self._find_span(at)
		for level in range(maxi(levels.bsearch(span.x) - 1, 0), mini(levels.bsearch(span.y) + 1, levels.size())):
			self._cut(at, levels[level], edges)
	return edges.list_lines(PI * 0.5)

func _list_levels(spacing: float) -> PackedFloat64Array:
	var levels: PackedFloat64Array = PackedFloat64Array()
	if not (_most > _least):
		return levels
	var band: float = (_most - _least) / BANDS
	var widths: PackedFloat64Array = self._measure_bands(band)
	var total: float = 0.0
	for width in widths:
		total += width
	# Metres to the next row. The rows are centred.
	var rest: float = (total - (maxi(floori(total / spacing + 0.01), 1) - 1) * spacing) * 0.5
	for index in range(BANDS):
		while rest < widths[index]:
			levels.append(_least + (index + rest / widths[index]) * band)
			rest += spacing
		rest -= widths[index]
	return levels

## How wide each band of values is, seen from above. So rows keep their spacing where a hill gets steeper.
func _measure_bands(band: float) -> PackedFloat64Array:
	var widths: PackedFloat64Array = PackedFloat64Array()
	var slopes: PackedFloat64Array = PackedFloat64Array()
	widths.resize(BANDS)
	slopes.resize(BANDS)
	for at in range(0, _faces.size(), 3):
		var corner: Vector3 = _faces.get(at)
		var front: Vector3 = (_faces.get(at + 2) - corner).cross((_faces.get(at + 1) - corner))
		var slope: float = Vector2(front.x, front.z).length() / front.y if _axis == Vector3.UP else 1.0
		var span: Vector2 = self._find_span(at)
		var first: int = clampi(floori((span.x - _least) / band), 0, BANDS - 1)
		var end: int = clampi(ceili((span.y - _least) / band), first + 1, BANDS)
		var area: float = front.y / (end - first)
		for index in range(first, end):
			widths[index] += area * band
			slopes[index] += area * slope
	for index in range(BANDS):
		if slopes[index] > 0.0:
			widths[index] /= slopes[index]
	return widths

func _find_span(at: int) -> Vector2:
	var a: float = _values[at]
	var b: float = _values[at + 1]
	var c: float = _values[at + 2]
	return Vector2(minf(a, minf(b, c)), maxf(a, maxf(b, c)))

func _cut(at: int, level: float, edges: _EdgeChains) -> void:
	var start: Vector3 = Vector3.INF
	var end: Vector3 = Vector3.INF
	for corner in range(3):
		var first: int = at + corner
		var second: int = at + ((corner + 1) % 3)
		var is_first_low: bool = _values[first] < level
		var is_second_low: bool = _values[second] < level
		if is_first_low and not is_second_low:
			end = self._find_crossing(first, second, level)
		elif is_second_low and not is_first_low:
			start = self._find_crossing(second, first, level)
	if start.is_finite():
		edges.add(start, end)

func _find_crossing(low: int, high: int, level: float) -> Vector3:
	return _faces.get(low).lerp(_faces.get(high), inverse_lerp(_values[low], _values[high], level))

const BANDS: int = 128
