# Built from src/playback/saved/saved_players.ts. Edit the source and run "npm run build".
@tool
## Takes the players to and from the core. Clips and joints go by name, since the rig may be baked again in between.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")

var _core
var _table: _ClipTable

func _init(core, table: _ClipTable):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core
	_table = table

## Adds the players, and the sequences and masks that they use.
func save(saved: Dictionary) -> void:
	var fields: PackedInt32Array = PackedInt32Array()
	var values: PackedFloat64Array = PackedFloat64Array()
	for first_id in range(0, _core.get_count() + 1, IDS_AT_ONCE):
		fields.append_array(_core.save_players(first_id, first_id + IDS_AT_ONCE))
		values.append_array(_core.get_saved_values())
	var sequences: Array = []
	for number in _core.list_saved_sequences():
		var sequence: GatSequence = _table.get_sequence(_table.clips.size() + number)
		sequences.append([sequence.name, sequence.clips, sequence.positions, sequence.speeds])
	var masks: Array = []
	for number in range(_core.count_saved_masks()):
		masks.append(_core.get_saved_mask(number))
	saved.set("players", [fields, values])
	saved.set("sequences", sequences)
	saved.set("masks", masks)

## Takes a state that has been checked.
func restore(saved: Dictionary) -> void:
	var autoplay = saved.get("autoplay")
	_core.restore_autoplay(autoplay[0], autoplay[1])
	self._begin_restoring(saved)
	var players = saved.get("players")
	var fields: PackedInt32Array = players[0]
	var values: PackedFloat64Array = players[1]
	for first in range(0, fields.size(), _StateCheck.CHANGES_AT_ONCE):
		var end: int = first + _StateCheck.CHANGES_AT_ONCE
		_core.restore_players(fields.slice(first, end), values.slice(first, end))
	_core.end_restoring_players(saved.get("event_weight_threshold"))

## A clip or a sequence that is gone gets the still clip's number, and nothing shows it.
func _begin_restoring(saved: Dictionary) -> void:
	var table: _ClipTable = _table
	var lengths = saved.get("lengths")
	var loop_modes = saved.get("loop_modes")
	var sources: PackedInt32Array = PackedInt32Array()
	var old_lengths: PackedFloat64Array = PackedFloat64Array()
	old_lengths.resize(table.clips.size())
	# The first format has no lengths.
	var is_rebaked: bool = lengths.is_empty()
	for name in saved.get("clips"):
		var number: int = sources.size()
		var slot: int = number if name == "" else table.find_slot(StringName(name))
		sources.append(maxi(slot, _SavedLayout.SLOT_STILL))
		if slot < 0 or lengths.is_empty():
			continue
		old_lengths[slot] = lengths[number]
		if lengths[number] != table.lengths[slot] or loop_modes[number] != table.loop_modes[slot]:
			is_rebaked = true
	for fields in saved.get("sequences"):
		sources.append(_SavedLayout.SLOT_STILL if fields == null else self._number_sequence(fields))
	var has_graph: bool = not (saved.get("graph")).is_empty()
	_core.begin_restoring_players(sources, self._number_masks(saved), old_lengths, is_rebaked, has_graph)

func _number_sequence(fields: Array) -> int:
	var sequence: GatSequence = _StateCheck.create_sequence(fields)
	for clip in sequence.clips:
		if _table.find_slot(StringName(clip)) < 0:
			return _SavedLayout.SLOT_STILL
	return _table.add_sequence(sequence)

func _number_masks(saved: Dictionary) -> PackedInt32Array:
	var joints = saved.get("joints")
	var places: PackedInt32Array = PackedInt32Array()
	for name in _table.rig._joint_names:
		places.append(joints.find(name))
	var numbers: PackedInt32Array = PackedInt32Array()
	for mask in saved.get("masks"):
		var weights: PackedFloat32Array = PackedFloat32Array()
		for place in PackedInt32Array() if mask == null else places:
			weights.append(0.0 if place < 0 else (mask)[place])
		numbers.append(-1 if mask == null else _table.add_mask(weights))
	return numbers

## The core keeps room for the longest list that it has written, so it writes the players in pieces.
const IDS_AT_ONCE: int = 1024
