# Built from src/core/space/saved_roll.ts. Edit the source and run "npm run build".
@tool
## Checks and restores the looks, removed ids and groups of a saved state.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

var _roll: _Roll
var _looks: _Looks
var _moves: _Journal
var _sorted: PackedInt32Array = PackedInt32Array()

func _init(roll: _Roll, looks: _Looks, moves: _Journal):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_looks = looks
	_moves = moves

## Whether the removed ids are exactly those that the looks call removed.
func check_looks(count: int, looks: PackedFloat32Array, free_ids: PackedInt32Array) -> bool:
	if looks.size() != count * _FrameLayout.LOOK_WORDS:
		return false
	var sorted: PackedInt32Array = _sorted
	sorted.clear()
	sorted.append_array(free_ids)
	sorted.sort()
	var passed: int = 0
	for id in range(count):
		var presence: float = looks[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_PRESENCE]
		if presence == float(_FrameLayout.PRESENCE_SHOWN) or presence == float(_FrameLayout.PRESENCE_HIDDEN):
			continue
		if presence != float(_FrameLayout.PRESENCE_REMOVED) or passed == sorted.size() or sorted[passed] != id:
			return false
		passed += 1
	return passed == sorted.size()

## A state from before there were groups has none. A removed instance is in no group.
func check_groups(count: int, groups: PackedInt64Array, free_ids: PackedInt32Array) -> bool:
	if groups.is_empty():
		return true
	if groups.size() != count:
		return false
	for bits in groups:
		if bits < 0 or bits > _Roll.GROUP_BITS:
			return false
	for id in free_ids:
		if id < 0 or id >= count or groups[id] != 0:
			return false
	return true

## Call once both checks have passed for the roll's count.
func restore(looks: PackedFloat32Array, free_ids: PackedInt32Array, groups: PackedInt64Array) -> void:
	var roll: _Roll = _roll
	var presences: PackedByteArray = roll.presences
	_looks.records.write(0, looks, 0, roll.count)
	for id in range(roll.count):
		presences[id] = int(looks[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_PRESENCE])
		_looks.note_hidden_meshes(id)
	roll.free_ids.clear()
	roll.free_ids.append_array(free_ids)
	roll.groups.clear()
	roll.groups.append_array(groups)
	roll.groups.resize(roll.count)
	roll.ids.clear()
	_moves.note_all()
