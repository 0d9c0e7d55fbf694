# Built from src/core/saved/field_limits.ts. Edit the source and run "npm run build".
@tool
## The values that each field of a saved player may have.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")

# By field. The last stands for all of the graph's values.
var _lowest: PackedFloat64Array = PackedFloat64Array()
var _highest: PackedFloat64Array = PackedFloat64Array()
var _kinds: PackedByteArray = PackedByteArray()
var _field_count: int = 0
var _room_for_layers: int = 0

## Play can carry a number past any limit, such as the phase of a clip that is absurdly fast. It is saved as the nearest
## that loads, and NaN as 0.
static func saturate(field: int, value: float) -> float:
	if field == _SavedLayout.LAYER_POSITION:
		return value
	if value == INF and (field == _SavedLayout.PLAYER_PAUSED_AT or field == _SavedLayout.PLAYER_GRAPH_WAKE):
		return value
	return 0.0 if is_nan(value) else clampf(value, -LARGEST, LARGEST)

func start(clock: float, clip_count: int, source_count: int, graph_size: int) -> void:
	_field_count = _SavedLayout.PLAYER_GRAPH_VALUES + graph_size
	_room_for_layers = MOST_LAYERS
	_kinds.clear()
	_kinds.resize(_SavedLayout.PLAYER_GRAPH_VALUES + 1)
	_lowest.resize(_kinds.size())
	_highest.resize(_kinds.size())
	var largest: float = LARGEST
	for field in range(_SavedLayout.LAYER_FIELDS):
		self._allow(field, FINITE, -largest, largest)
	self._allow(_SavedLayout.LAYER_POSITION, FINITE, -FARTHEST, FARTHEST)
	self._allow_whole(_SavedLayout.LAYER_SLOT, 0, clip_count - 1)
	self._allow_whole(_SavedLayout.LAYER_LOOP_MODE, Animation.LOOP_NONE, Animation.LOOP_PINGPONG)
	self._allow_whole(_SavedLayout.LAYER_HAS_OWN_LOOP_MODE, 0, 1)
	self._allow_whole(_SavedLayout.LAYER_EASING, _SavedLayout.EASING_LINEAR, _SavedLayout.EASING_IN_OUT)
	self._allow_whole(_SavedLayout.LAYER_HEADING, -1, 1)
	self._allow_whole(_SavedLayout.LAYER_IS_FRESH, 0, 1)
	self._allow_whole(_SavedLayout.LAYER_CHANNEL, 0, CHANNELS)
	self._allow_whole(_SavedLayout.LAYER_MASK, 0, MOST_LAYERS)
	self._allow_whole(_SavedLayout.LAYER_GRAPH_FLAGS, 0, _SavedLayout.LAYER_FLAG_BITS)
	self._allow_whole(_SavedLayout.LAYER_STAGE, _SavedLayout.STAGE_PLAYING, _SavedLayout.STAGE_STOPPED)
	self._allow_whole(_SavedLayout.LAYER_IS_ADDITIVE, 0, 1)
	self._allow_whole(_SavedLayout.LAYER_ROLE, _SavedLayout.ROLE_CURRENT, _SavedLayout.ROLE_OVERRIDE)
	self._allow_whole(_SavedLayout.PLAYER_ID_STEP, 0, _Format.MAX_INSTANCES)
	self._allow_whole(_SavedLayout.PLAYER_KIND, _SavedLayout.KIND_CLIP, _SavedLayout.KIND_GRAPH)
	self._allow_whole(_SavedLayout.PLAYER_SOURCE, 0, source_count - 1)
	self._allow_whole(_SavedLayout.PLAYER_QUEUED, 0, source_count - 1)
	self._allow_whole(_SavedLayout.PLAYER_FLAGS, 0, _SavedLayout.PLAYER_FLAG_BITS)
	self._allow_whole(_SavedLayout.PLAYER_GRAPH_SIZE, 0, graph_size)
	self._allow(_SavedLayout.PLAYER_SPEED, FINITE, -_Format.MAX_SPEED, _Format.MAX_SPEED)
	self._allow(_SavedLayout.PLAYER_PAUSED_AT, MAY_BE_INF, 0.0, clock)
	for field in range(_SavedLayout.PLAYER_BLEND_FROM, _SavedLayout.PLAYER_BLEND_SECONDS + 1):
		self._allow(field, FINITE, -largest, largest)
	self._allow(_SavedLayout.PLAYER_GRAPH_TIME, FINITE, -largest, largest)
	self._allow(_SavedLayout.PLAYER_GRAPH_WAKE, MAY_BE_INF, -largest, largest)
	self._allow(_SavedLayout.PLAYER_GRAPH_VALUES, MAY_BE_INF, -largest, largest)

## Takes each piece of the list in turn.
func accepts(fields: PackedInt32Array, values: PackedFloat64Array) -> bool:
	if fields.size() != values.size():
		return false
	for index in range(fields.size()):
		if fields[index] < 0 or fields[index] >= _field_count:
			return false
		var field: int = mini(fields[index], _SavedLayout.PLAYER_GRAPH_VALUES)
		var value: float = values[index]
		var kind: int = _kinds[field]
		if kind == MAY_BE_INF and value == INF:
			continue
		if kind == UNKNOWN or not (value >= _lowest[field] and value <= _highest[field]):
			return false
		if kind == WHOLE and value != floorf(value):
			return false
		if field == _SavedLayout.LAYER_ROLE or field == _SavedLayout.PLAYER_QUEUED:
			_room_for_layers -= 1
	return _room_for_layers >= 0

func _allow_whole(field: int, lowest: int, highest: int) -> void:
	self._allow(field, WHOLE, float(lowest), float(highest))

func _allow(field: int, kind: int, lowest: float, highest: float) -> void:
	_kinds[field] = kind
	_lowest[field] = lowest
	_highest[field] = highest

const UNKNOWN: int = 0

const WHOLE: int = 1

const FINITE: int = 2

const MAY_BE_INF: int = 3

## Its square still fits the shaders' floats.
const LARGEST: float = 1e18

## A sequence's positions are any 32-bit floats, and never change.
const FARTHEST: float = 3.5e38

const CHANNELS: int = 2

## With queued clips, these take 1 GiB. A short list of changes could otherwise ask for all the memory that there is.
const MOST_LAYERS: int = 5592405
