# Built from src/core/graph/graph_table.ts. Edit the source and run "npm run build".
@tool
## Takes in a converted graph, and answers questions about it.
extends "res://addons/gat/core/graph/machine_nodes.gd"

const _MachineNodes = preload("res://addons/gat/core/graph/machine_nodes.gd")
const _Singles = preload("res://addons/gat/core/graph/singles.gd")

var is_running: bool = false
## Whether a node waits for a random time.
var has_chance: bool = false
## The words of an instance that has yet to start.
var first_words: PackedFloat64Array = PackedFloat64Array()
# The offsets of the words that change with time.
var _clocks: PackedInt32Array = PackedInt32Array()
# Of each word that is an index: its offset, and the least and the most that it can be.
var _limits: PackedInt32Array = PackedInt32Array()
var _clips: PackedInt32Array = PackedInt32Array()
var _parameters: PackedInt32Array = PackedInt32Array()
var _joint_groups: PackedInt64Array = PackedInt64Array()
# The masks that it has handed out, and the joint groups of each.
var _masks: PackedInt32Array = PackedInt32Array()
var _mask_groups: PackedInt64Array = PackedInt64Array()
var _singles: _Singles = _Singles.new()

func set_lists(clocks: PackedInt32Array, limits: PackedInt32Array, clips: PackedInt32Array, parameters: PackedInt32Array) -> void:
	self._copy(clocks, _clocks)
	self._copy(limits, _limits)
	self._copy(clips, _clips)
	self._copy(parameters, _parameters)

func start(table: PackedFloat64Array, words: PackedFloat64Array, joint_groups: PackedInt64Array) -> void:
	self.stop()
	reals.append_array(table)
	first_words.append_array(words)
	_joint_groups.append_array(joint_groups)
	tags.resize(table.size())
	for at in range(table.size()):
		if absf(table[at]) < LARGEST_TAG:
			tags[at] = int(table[at])
	_jumps.resize(words.size())
	_routes.reset()
	self._reset_parts()
	is_running = true
	has_chance = tags[_Node.HAS_CHANCE] == 1

func stop() -> void:
	is_running = false
	has_chance = false
	tags.clear()
	reals.clear()
	first_words.clear()
	_joint_groups.clear()
	_masks.clear()
	_mask_groups.clear()

func count_clips() -> int:
	return _clips.size() if is_running else 0

func slot_of_clip(index: int) -> int:
	return tags[_clips[index] + _Node.CLIP_SLOT]

func loop_mode_of_clip(index: int) -> int:
	return self._loop_mode_of(_clips[index])

## Keeps the masks that it may hand out again through a sweep.
func mark_masks() -> void:
	for mask in _masks:
		_stage.masks.mark(mask)

## Whether an instance's words from a saved state are safe to run.
func accepts(words: PackedFloat64Array, at: int) -> bool:
	if not is_running or at < 0 or at + first_words.size() > words.size():
		return false
	for offset in range(first_words.size()):
		if is_nan(words[at + offset]) or (is_inf(words[at + offset]) and not is_inf(first_words[offset])):
			return false
	for limit in range(0, _limits.size(), 3):
		var word: float = words[at + _limits[limit]]
		if word != floorf(word) or word < float(_limits[limit + 1]) or word > float(_limits[limit + 2]):
			return false
	for parameter in _parameters:
		var kind: int = tags[parameter + _Node.KIND]
		if tags[parameter + _Node.PARAMETER_IS_REQUEST] == 1 or kind == _Node.FLAG:
			continue
		var first: int = at + tags[parameter + _Node.AT]
		if not self.can_take(parameter, words[first], words[first + 1] if kind == _Node.VECTOR else 0.0):
			return false
	return true

## Whether a value is in a parameter's range. Only a vector has a `y`.
func can_take(parameter: int, x: float, y: float) -> bool:
	var size: float = _singles.length_of(x, y) if tags[parameter + _Node.KIND] == _Node.VECTOR else x
	return (size >= reals[parameter + _Node.PARAMETER_LEAST] and size <= reals[parameter + _Node.PARAMETER_MOST])

func _find_mask(groups: int) -> int:
	var known: int = _mask_groups.find(groups)
	if known >= 0:
		return _masks[known]
	for joint in range(_joint_groups.size()):
		_stage.masks.draft[joint] = float((_joint_groups[joint] & groups) != 0)
	var mask: int = _stage.masks.add()
	_mask_groups.append(groups)
	_masks.append(mask)
	return mask

func _copy(source: PackedInt32Array, target: PackedInt32Array) -> void:
	target.clear()
	target.append_array(source)

## Two to the 53rd.
const LARGEST_TAG: float = 9007199254740992.0
