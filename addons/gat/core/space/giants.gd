# Built from src/core/space/giants.ts. Edit the source and run "npm run build".
@tool
## The few instances that are much larger than the rest. A ray tests each, so that they do not widen its path through the grid.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Bounds = preload("res://addons/gat/core/space/bounds.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")

## Some may have shrunk since they were listed.
var ids: PackedInt32Array = PackedInt32Array()
## 1 for each that is listed.
var is_listed: PackedByteArray = PackedByteArray()
## No other instance has a larger squared size.
var usual_squared_size: float = 0.0
var _places: _Places
var _bounds: _Bounds
var _limit: float = 0.0
var _seen: int = -1
var _most_listed: int = 0
var _samples: PackedFloat64Array = PackedFloat64Array()

func _init(places: _Places, bounds: _Bounds):
	# ERROR: Unsupported expression: SuperKeyword
	_places = places
	_bounds = bounds

## Also finishes the bounds.
func refresh() -> void:
	var moves: _Journal = _places.moves
	if moves.total == _seen:
		return
	_bounds.finish()
	var is_lost: bool = moves.is_lost(_seen)
	if not is_lost:
		is_listed.resize(_places.current.count)
		for position in range(_seen, moves.total):
			self._judge(moves.id_at(position))
	if is_lost or ids.size() > _most_listed:
		self._list_again()
	usual_squared_size = minf(_limit, _bounds.squared_size)
	_seen = moves.total

func _list_again() -> void:
	var count: int = _places.current.count
	_samples.clear()
	for number in range(mini(count, SAMPLES)):
		_samples.append(self._find_squared_size(_places.pick_sample(number)))
	_samples.sort()
	# Up to an eighth of the crowd may be giants.
	_limit = 0.0 if count == 0 else SQUARED_RATIO * _samples[(_samples.size() * 7) >> 3]
	ids.clear()
	is_listed.clear()
	is_listed.resize(count)
	if _bounds.squared_size > _limit:
		for id in range(count):
			self._judge(id)
	_most_listed = 2 * ids.size() + (count >> 3) + SAMPLES

func _judge(id: int) -> void:
	if self._find_squared_size(id) <= _limit or is_listed[id] != 0:
		return
	is_listed[id] = 1
	ids.append(id)

func _find_squared_size(id: int) -> float:
	return _Places.find_squared_size(_places.rows, id * _Layout.MATRIX_WORDS)

const SAMPLES: int = 32

## A giant is half as large again as the larger of the usual instances.
const SQUARED_RATIO: float = 2.25
