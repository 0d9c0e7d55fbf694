# Built from src/core/entry/play_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that command instances and ask about them. Those on many pass over ids that are not in use.
extends "res://addons/gat/core/entry/time_calls.gd"

const _Format = preload("res://addons/gat/data/format.gd")
const _Edits = preload("res://addons/gat/core/play/edits.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Lookahead = preload("res://addons/gat/core/play/lookahead.gd")
const _Readings = preload("res://addons/gat/core/play/readings.gd")
const _ShownLayers = preload("res://addons/gat/core/play/shown_layers.gd")
const _Starts = preload("res://addons/gat/core/play/starts.gd")
const _TimeCalls = preload("res://addons/gat/core/entry/time_calls.gd")

var _starts: _Starts = _Starts.new(self.timeline)
# What the last command on many started.
var _started: _Notices = _Notices.new()
var _weighed: _ShownLayers = _ShownLayers.new(self.stage)
var _answers: PackedFloat32Array = PackedFloat32Array()
var _weights: PackedFloat64Array = PackedFloat64Array()
var _sources: PackedInt32Array = PackedInt32Array()

## Checks its own arguments. Returns 1 if the clip started, 0 if it was playing, and -1 if an argument is bad.
func play_clip(id: int, slot: int, blend_time: float, speed: float) -> int:
	if slot < 0 or not roll.has_instance(id):
		return -1
	if not (absf(blend_time) <= _Format.MAX_SECONDS and absf(speed) <= _Format.MAX_SPEED):
		return -1
	return int(_starts.play(id, slot, blend_time, speed, 0.0, 1.0))

func play(ids: PackedInt32Array, source: int, blend_time: float, speed: float, start: float, span: float) -> void:
	_started.count = 0
	for index in range(ids.size()):
		var id: int = ids[index]
		if self._visits(ids, index) and _starts.play(id, source, blend_time, speed, start, span):
			self._note(id)

## `choices` has an index into `sources` for each id, or is empty for the first. An index of -1 leaves an instance alone.
func play_choices(ids: PackedInt32Array, sources: PackedInt32Array, choices: PackedInt32Array, blend_time: float, speed: float, keeps_phase: bool) -> void:
	_started.count = 0
	for index in range(ids.size()):
		var id: int = ids[index]
		var choice: int = 0 if choices.is_empty() else choices[index]
		if not self._visits(ids, index) or choice < 0:
			continue
		var has_started: bool = _starts.play_in_phase(id, sources[choice], blend_time, speed) if keeps_phase else _starts.play(id, sources[choice], blend_time, speed, 0.0, 1.0)
		if has_started:
			self._note(id)

func play_varied(ids: PackedInt32Array, source: int, blend_time: float, least_speed: float, most_speed: float, spread: float, seed_bits: int) -> void:
	_started.count = 0
	for id in ids:
		if not roll.has_instance(id):
			continue
		_starts.play_varied(id, source, blend_time, least_speed, most_speed, spread, seed_bits)
		self._note(id)

func play_mix(ids: PackedInt32Array, slots: PackedInt32Array, shares: PackedFloat32Array, times: PackedFloat64Array, blend_time: float, speed: float) -> void:
	_started.count = 0
	for id in ids:
		if roll.has_instance(id) and _starts.mix(id, slots, shares, times, blend_time, speed):
			self._note(id)

func queue_source(ids: PackedInt32Array, source: int) -> void:
	_started.count = 0
	for id in ids:
		if roll.has_instance(id) and _starts.queue(id, source):
			self._note(id)

## The notices of the last of the calls above.
func list_starts() -> PackedInt32Array:
	return _started.words.slice(0, _started.count * _Notices.SIZE)

func play_override(ids: PackedInt32Array, slot: int, mask: int, channel: int, is_additive: bool, loops: bool, speed: float, weight: float, fade_in_time: float, fade_out_time: float) -> void:
	var model: int = timeline.overrides.create(slot, mask, channel, is_additive, loops, speed)
	for id in ids:
		if not roll.has_instance(id):
			continue
		var player: int = timeline.edit(id)
		var now: float = stage.players.time_at(player, stage.clock)
		timeline.overrides.play(player, now, model, weight, fade_in_time, fade_out_time)
		timeline.commit(id, player)
	stage.players.layers.release(model)

## `edit` is a constant of _Edits.
func edit_players(ids: PackedInt32Array, edit: int, value: float, seconds: float, channel: int) -> void:
	for index in range(ids.size()):
		if self._visits(ids, index):
			_Edits.apply(timeline, ids[index], edit, value, seconds, channel)

## The same with a value for each id.
func edit_each_player(ids: PackedInt32Array, edit: int, values: PackedFloat32Array, seconds: float) -> void:
	for index in range(ids.size()):
		if self._visits(ids, index):
			_Edits.apply(timeline, ids[index], edit, values[index], seconds, 0)

## The index of the first value that is not within `limit` of 0, or -1.
func find_value_beyond(values: PackedFloat32Array, limit: float) -> int:
	for index in range(values.size()):
		if not (absf(values[index]) <= limit):
			return index
	return -1

## The index of the first choice that is neither -1 nor below `count`, or -1.
func find_bad_choice(choices: PackedInt32Array, count: int) -> int:
	for index in range(choices.size()):
		if choices[index] < -1 or choices[index] >= count:
			return index
	return -1

## `reading` is a constant of _Readings. NAN if there is no such instance, or nothing to play.
func read_player(id: int, reading: int, channel: int) -> float:
	if stage.clips.count == 0 or not roll.has_instance(id):
		return NAN
	return _Readings.read(timeline, id, reading, channel)

## A removed instance has 0.
func read_players(ids: PackedInt32Array, reading: int) -> PackedFloat32Array:
	_answers.resize(ids.size())
	for index in range(ids.size()):
		var id: int = ids[index]
		_answers[index] = _Readings.read(timeline, id, reading, 0) if self._visits(ids, index) else 0.0
	return _answers.duplicate()

func is_true_of_any(ids: PackedInt32Array, reading: int) -> bool:
	for id in ids:
		if roll.has_instance(id) and _Readings.read(timeline, id, reading, 0) != 0.0:
			return true
	return false

## What `numbers` has for each instance's source. A removed instance has what it has for slot 0.
func map_sources(ids: PackedInt32Array, numbers: PackedInt32Array) -> PackedInt32Array:
	_sources.resize(ids.size())
	for index in range(ids.size()):
		var id: int = ids[index]
		var source: int = stage.players.tags[timeline.peek(id) + _Player.SOURCE] if roll.has_instance(id) else 0
		_sources[index] = numbers[source]
	return _sources.duplicate()

func list_queue(id: int) -> PackedInt32Array:
	var tags: PackedInt32Array = stage.players.layers.tags
	var entry: int = stage.players.tags[timeline.peek(id) + _Player.QUEUE]
	_sources.clear()
	while entry != _Layer.NONE:
		_sources.append(tags[entry + _Layer.MASK])
		entry = tags[entry + _Layer.NEXT]
	return _sources.duplicate()

## For each layer beneath the overrides: its slot, its weight, and 1 if it is a graph's.
func list_clip_weights(id: int) -> PackedFloat64Array:
	var player: int = timeline.peek(id)
	var tags: PackedInt32Array = stage.players.layers.tags
	_weighed.list(player, stage.players.time_at(player, stage.clock))
	_weights.clear()
	for index in range(_weighed.count):
		var layer: int = _weighed.layers[index]
		if tags[layer + _Layer.CHANNEL] > 0:
			break
		_weights.append(float(tags[layer + _Layer.SLOT]))
		_weights.append(_weighed.weights[index])
		_weights.append(float(stage.players.layers.is_of_graph(layer)))
	return _weights.duplicate()

## Whether the id at an index is in use. Call it for each index in turn.
func _visits(ids: PackedInt32Array, index: int) -> bool:
	if timeline.lookahead.is_on and (index & (_Lookahead.BATCH - 1)) == 0:
		timeline.lookahead.read(ids, index, ids.size())
	return roll.has_instance(ids[index])

func _note(id: int) -> void:
	_started.add(_Notices.STARTED, id, stage.players.tags[stage.players.by_id[id] + _Player.SOURCE], 0)
