# Built from src/core/space/giants.ts. Edit the source and run "npm run build".
@tool
## The few instances that are much larger than the rest. A ray tests each, so that they do not widen its path through the grid.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Bounds = preload("res://addons/gat/core/space/bounds.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")

## Some may have shrunk since they were listed.
var ids: PackedInt32Array = PackedInt32Array()
## 1 for each that is listed.
var is_listed: PackedByteArray = PackedByteArray()
## No other instance stretches anything by more than the root of this.
var usual_squared_stretch: float = 0.0
var _places: _Places
var _bounds: _Bounds
var _limit: float = 0.0
var _seen: int = -1
var _most_listed: int = 0
# How many rays there have been since they were listed.
var _rays: int = 0
var _samples: PackedFloat64Array = PackedFloat64Array()

func _init(places: _Places, bounds: _Bounds):
	# ERROR: Unsupported expression: SuperKeyword
	_places = places
	_bounds = bounds

## Call before each ray. Also finishes the bounds.
func refresh() -> void:
	var records: _Records = _places.current
	if _places.moves.total != _seen:
		self._follow_moves()
	_rays += 1
	# The closer bound narrows each ray's path, and takes a pass over the crowd. In a script, that would be a hitch.
	if _rays == (records.count >> RAY_GAIN_SHIFT) + 1 and not records.is_scripted:
		self._measure_closely()

func _follow_moves() -> void:
	var moves: _Journal = _places.moves
	_bounds.finish()
	var is_lost: bool = moves.is_lost(_seen)
	if not is_lost:
		is_listed.resize(_places.current.count)
		for position in range(_seen, moves.total):
			self._judge(moves.id_at(position))
			self._include(moves.id_at(position))
	if is_lost or ids.size() > _most_listed:
		self._list_again()
	_seen = moves.total

func _measure_closely() -> void:
	usual_squared_stretch = 0.0
	for id in range(_places.current.count):
		self._include(id)

func _include(id: int) -> void:
	if is_listed[id] != 0 or self._find_squared_size(id) <= usual_squared_stretch:
		return
	var stretch: float = _Places.find_squared_stretch(_places.rows, id * _Layout.MATRIX_WORDS)
	usual_squared_stretch = maxf(usual_squared_stretch, stretch)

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
	usual_squared_stretch = minf(_limit, _bounds.squared_size)
	_rays = 0

func _judge(id: int) -> void:
	if self._find_squared_size(id) <= _limit or is_listed[id] != 0:
		return
	is_listed[id] = 1
	ids.append(id)

func _find_squared_size(id: int) -> float:
	return _Places.find_squared_size(_places.rows, id * _Layout.MATRIX_WORDS)

const SAMPLES: int = 32

## A ray saves about as much by the closer bound as it costs to measure two to this power of instances.
const RAY_GAIN_SHIFT: int = 9

## A giant is half as large again as the larger of the usual instances.
const SQUARED_RATIO: float = 2.25
