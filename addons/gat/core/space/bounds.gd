# Built from src/core/space/bounds.ts. Edit the source and run "npm run build".
@tool
## A box around the origins of the whole crowd, never too small. In a large crowd, single moves only make it grow.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")

var low_x: float = INF
var low_y: float = INF
var low_z: float = INF
var high_x: float = -INF
var high_y: float = -INF
var high_z: float = -INF
## The largest of the instances' squared sizes.
var squared_size: float = 0.0
## No instance stretches anything by more than the root of this. It is closer than `squared_size` for a small crowd.
var squared_stretch: float = 0.0
var _places: _Places
var _seen: int = -1
var _scanned: int = 0
var _frames_waited: int = 0
# The count of moves when the last scan began.
var _started_at: int = 0

func _init(places: _Places):
	# ERROR: Unsupported expression: SuperKeyword
	_places = places

## Call once a frame. A script spreads a large crowd over frames, and waits a frame after a bulk move, so it never scans
## a crowd that moves in bulk in every frame.
func measure() -> void:
	var count: int = _places.current.count
	if _seen == _places.moves.total and _scanned == count:
		return
	if not _places.current.is_scripted or count <= SCAN_STEP:
		self.finish()
	elif self._follow_moves():
		self._scan_to(mini(count, _scanned + SCAN_STEP))

## Ask once a frame. After a bulk move it is true for some frames, so a crowd that keeps moving is seldom scanned.
func puts_off_scan() -> bool:
	var waits: bool = _places.moves.is_lost(_seen) and _frames_waited < PATIENCE
	_frames_waited = _frames_waited + 1 if waits else 0
	return waits

func finish() -> void:
	self._follow_moves()
	self._scan_to(_places.current.count)

## Spares a large crowd a look at each move since `first_move`. They must have changed no sizes, and ended between the two
## corners. Now and then it starts again, or the box would come to hold every place that the crowd has been to.
func take_walk(first_move: int, low: _Vector, high: _Vector) -> void:
	var total: int = _places.moves.total
	var count: int = _places.current.count
	if _seen != first_move or count <= SMALL:
		return
	_seen = -1 if total - _started_at > count * STEPS_PER_SCAN else total
	low_x = minf(low_x, low.x)
	low_y = minf(low_y, low.y)
	low_z = minf(low_z, low.z)
	high_x = maxf(high_x, high.x)
	high_y = maxf(high_y, high.y)
	high_z = maxf(high_z, high.z)

## False while a scan is under way, and for an empty crowd.
func is_known() -> bool:
	return _scanned >= _places.current.count and low_x <= high_x

## As last measured, or vast until a scan ends. `reach` is how far an unscaled instance reaches from its origin.
func get_box(reach: float) -> AABB:
	var vast: float = VAST
	if _scanned < _places.current.count:
		return AABB(Vector3(-vast, -vast, -vast), Vector3(2.0 * vast, 2.0 * vast, 2.0 * vast))
	if low_x > high_x:
		return AABB(Vector3(0.0, 0.0, 0.0), Vector3(0.0, 0.0, 0.0))
	var margin: float = reach * sqrt(squared_size)
	return AABB(Vector3(low_x - margin, low_y - margin, low_z - margin), Vector3(high_x - low_x + 2.0 * margin, high_y - low_y + 2.0 * margin, high_z - low_z + 2.0 * margin))

## Returns false if it had to start again.
func _follow_moves() -> bool:
	var moves: _Journal = _places.moves
	var seen: int = _seen
	_seen = moves.total
	var count: int = _places.current.count
	# Or the box of a squad would come to hold every place that it has been to.
	var is_old: bool = count <= SMALL and moves.total - _started_at > count * MOVES_PER_SCAN
	if not moves.is_lost(seen) and not is_old:
		for position in range(seen, moves.total):
			self._include(moves.id_at(position), 1)
		return true
	low_x = INF
	low_y = INF
	low_z = INF
	high_x = -INF
	high_y = -INF
	high_z = -INF
	squared_size = 0.0
	squared_stretch = 0.0
	_scanned = 0
	_started_at = moves.total
	return false

func _scan_to(end: int) -> void:
	if end > _scanned:
		self._include(_scanned, end - _scanned)
	_scanned = end

# A gliding instance is drawn between its two places.
func _include(first: int, count: int) -> void:
	self._include_rows(_places.rows, first, count)
	if _places.previous.count > 0:
		self._include_rows(_places.previous.words, first, count)

func _include_rows(rows: PackedFloat32Array, first: int, count: int) -> void:
	var is_small: bool = _places.current.count <= SMALL
	for id in range(first, first + count):
		var at: int = id * _Layout.MATRIX_WORDS
		var x: float = rows[at + 3]
		var y: float = rows[at + 7]
		var z: float = rows[at + 11]
		var size: float = _Places.find_squared_size(rows, at)
		if x < low_x:
			low_x = x
		if x > high_x:
			high_x = x
		if y < low_y:
			low_y = y
		if y > high_y:
			high_y = y
		if z < low_z:
			low_z = z
		if z > high_z:
			high_z = z
		if size > squared_size:
			squared_size = size
		if is_small:
			squared_stretch = maxf(squared_stretch, _Places.find_squared_stretch(rows, at))
	if not is_small:
		squared_stretch = squared_size

## How many instances a script measures in a frame.
const SCAN_STEP: int = 512

## Up to this many instances are measured closely, and again after this many moves of each.
const SMALL: int = 64

const MOVES_PER_SCAN: int = 16

## Frames.
const PATIENCE: int = 30

## A large crowd that walks is measured again after this many steps of each instance.
const STEPS_PER_SCAN: int = 128

## Metres.
const VAST: float = 1000000.0
