# Built from src/playback/saved/state_check.ts. Edit the source and run "npm run build".
@tool
## Proves that the parts of a saved state agree with each other. A checksum says nothing of who wrote them.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var _saved: Dictionary
var _count: int = 0
var _core
# By number: 1 for those that are not null.
var _has_sequence: PackedByteArray = PackedByteArray()
var _has_mask: PackedByteArray = PackedByteArray()

func _init(saved: Dictionary, core):
	# ERROR: Unsupported expression: SuperKeyword
	_saved = saved
	_core = core

## Whether it has exactly the keys of the model, each with a value of the same type.
static func is_like(given: Dictionary, model: Dictionary) -> bool:
	for key in model.keys():
		if typeof(given.get(key)) != typeof(model.get(key)):
			return false
	return given.size() == model.size()

static func create_sequence(fields: Array) -> GatSequence:
	var sequence: GatSequence = GatSequence.new()
	sequence.name = fields[0]
	sequence.clips = fields[1]
	sequence.positions = fields[2]
	sequence.speeds = fields[3]
	return sequence

## The name of the first part that is wrong, or an empty string. Each part must already have its type, and a graph must be the one that runs.
func find_damage() -> String:
	if not self._check_settings():
		return "settings"
	if not self._has_records(_saved.get("transforms"), _Layout.MATRIX_WORDS):
		return "transforms"
	if not self._check_looks():
		return "looks"
	if not self._check_groups():
		return "groups"
	if not self._check_shapes():
		return "blend shapes"
	if not self._check_goals():
		return "IK goals"
	if not self._check_sources():
		return "clips"
	if not self._check_masks():
		return "masks"
	if not self._check_graph():
		return "graph parameters"
	return "" if self._check_players() else "playing clips"

## The clips that instances play, or are to. Call it once no damage has been found.
func list_used_clips() -> PackedStringArray:
	var clips: PackedStringArray = _saved.get("clips")
	var sequences = _saved.get("sequences")
	var properties: Dictionary = _saved.get("properties")
	var used: PackedStringArray = PackedStringArray()
	var uses: PackedByteArray = _core.get_checked_uses()
	for source in range(uses.size()):
		if uses[source] == 0:
			continue
		if source < clips.size():
			used.append(clips[source])
		else:
			used.append_array(self.create_sequence(sequences[source - clips.size()]).clips)
	var dealt: PackedStringArray = properties.get("autoplay_clips")
	for clip in clips:
		if clip == str(properties.get("autoplay")) if dealt.is_empty() else dealt.has(clip):
			used.append(clip)
	return used

func _has_types(items, types: Array[int]) -> bool:
	if typeof(items) != Variant.Type.TYPE_ARRAY or len(items) != types.size():
		return false
	for index in range(types.size()):
		if typeof((items)[index]) != types[index]:
			return false
	return true

func _has_records(words: PackedFloat32Array, record_words: int) -> bool:
	return words.size() == _count * record_words and _Words.are_finite(words.to_byte_array())

func _check_settings() -> bool:
	var properties: Dictionary = _saved.get("properties")
	var speeds: Vector2 = properties.get("autoplay_speed_range")
	for speed in [speeds.x, speeds.y, properties.get("speed_scale")]:
		if not (absf(speed) <= _Format.MAX_SPEED):
			return false
	var times: PackedFloat64Array = (_saved.get("autoplay")).duplicate()
	var clock: float = _saved.get("clock")
	times.append(clock)
	for time in times:
		if not (absf(time) <= LATEST):
			return false
	_count = properties.get("instance_count")
	return times.size() == 3 and clock >= 0.0 and _count >= 0 and _count <= _Format.MAX_INSTANCES

func _check_looks() -> bool:
	var looks: PackedFloat32Array = _saved.get("looks")
	if not self._has_records(looks, _SavedLayout.LOOK_WORDS):
		return false
	if not _core.check_saved_looks(_count, looks, self._get_free_ids()):
		return false
	var features: int = _saved.get("features")
	return features >= 0 and features <= _Looks.SAVED_FEATURES

func _check_groups() -> bool:
	var groups: PackedInt64Array = _saved.get("groups")
	return _core.check_saved_groups(_count, groups, self._get_free_ids())

func _get_free_ids() -> PackedInt32Array:
	return _saved.get("free_ids")

func _check_shapes() -> bool:
	var shapes = _saved.get("shapes")
	var floats: int = Variant.Type.TYPE_PACKED_FLOAT32_ARRAY
	if not self._has_types(shapes, [Variant.Type.TYPE_PACKED_STRING_ARRAY, floats, floats]):
		return shapes.is_empty()
	var names: int = (shapes[0]).size()
	var words: PackedFloat32Array = shapes[1]
	var excesses: PackedFloat32Array = shapes[2]
	if words.size() > _count * names or excesses.size() != names:
		return false
	return words.size() % maxi(names, 1) == 0 and _Words.are_finite((words + excesses).to_byte_array())

func _check_goals() -> bool:
	var words: PackedFloat32Array = _saved.get("ik_goals")
	var record_words: int = (_saved.get("ik_chains")).size() * _SavedLayout.GOAL_WORDS
	return ([record_words, (_count + 1) * record_words].has(words.size()) and _Words.are_finite(words.to_byte_array()))

func _check_sources() -> bool:
	var clips: PackedStringArray = _saved.get("clips")
	if clips.count("") != _SavedLayout.SLOT_FIRST_CLIP or clips.rfind("") >= _SavedLayout.SLOT_FIRST_CLIP:
		return false
	var lengths = _saved.get("lengths")
	if not [0, clips.size()].has(lengths.size()) or len(_saved.get("loop_modes")) != lengths.size():
		return false
	for length in lengths:
		if not (length > 0.0 and length <= LATEST):
			return false
	var names: Dictionary = {}
	for fields in _saved.get("sequences"):
		_has_sequence.append(int(fields != null))
		if fields == null:
			continue
		if not self._has_types(fields, SEQUENCE_TYPES):
			return false
		var sequence: GatSequence = self.create_sequence(fields)
		var name: String = String(sequence.name)
		if sequence._find_problem() != "" or names.has(name):
			return false
		for clip in sequence.clips:
			if clip == "" or not clips.has(clip):
				return false
		names.set(name, true)
	return true

func _check_masks() -> bool:
	var joints: int = (_saved.get("joints")).size()
	for mask in _saved.get("masks"):
		_has_mask.append(int(mask != null))
		if mask == null:
			continue
		if typeof(mask) != Variant.Type.TYPE_PACKED_FLOAT32_ARRAY or len(mask) != joints:
			return false
		for weight in mask:
			if not (weight >= 0.0 and weight <= 1.0):
				return false
	return true

func _check_graph() -> bool:
	var graph = _saved.get("graph")
	return not (graph[1]).is_typed() if self._has_types(graph, GRAPH_TYPES) else graph.is_empty()

func _check_players() -> bool:
	var players = _saved.get("players")
	if not self._has_types(players, PLAYER_TYPES):
		return false
	var fields: PackedInt32Array = players[0]
	var values: PackedFloat64Array = players[1]
	_core.set_checked_ids(_count, self._get_free_ids())
	_core.begin_player_check(_saved.get("clock"), (_saved.get("clips")).size(), _has_sequence, _has_mask, not (_saved.get("graph")).is_empty())
	for first in range(0, fields.size(), CHANGES_AT_ONCE):
		var end: int = first + CHANGES_AT_ONCE
		if not _core.check_saved_players(fields.slice(first, end), values.slice(first, end)):
			return false
	return fields.size() == values.size() and _core.end_player_check()

## Seconds: 300 years, after which a double no longer tells the moments of a frame apart.
const LATEST: float = 1e10

## The core keeps room for the longest array that it was handed, so it gets the players in pieces.
const CHANGES_AT_ONCE: int = 8192

const SEQUENCE_TYPES: Array[int] = [Variant.Type.TYPE_STRING_NAME, Variant.Type.TYPE_PACKED_STRING_ARRAY, Variant.Type.TYPE_PACKED_FLOAT32_ARRAY, Variant.Type.TYPE_PACKED_FLOAT32_ARRAY]

const GRAPH_TYPES: Array[int] = [Variant.Type.TYPE_STRING, Variant.Type.TYPE_DICTIONARY]

const PLAYER_TYPES: Array[int] = [Variant.Type.TYPE_PACKED_INT32_ARRAY, Variant.Type.TYPE_PACKED_FLOAT64_ARRAY]
