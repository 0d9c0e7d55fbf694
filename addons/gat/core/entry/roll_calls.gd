# Built from src/core/entry/roll_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about which instances there are, and their groups. Those that take a list pass over ids that are not in use.
extends "res://addons/gat/core/entry/core_parts.gd"

const _CoreParts = preload("res://addons/gat/core/entry/core_parts.gd")

var _listed: PackedInt32Array = PackedInt32Array()

func get_count() -> int:
	return roll.count

func has_instance(id: int) -> bool:
	return roll.has_instance(id)

## The place of the first id that is not in use, or -1.
func find_absent(ids: PackedInt32Array) -> int:
	for id in ids:
		if not roll.has_instance(id):
			return ids.find(id)
	return -1

func list_ids() -> PackedInt32Array:
	roll.list_ids()
	return roll.ids.duplicate()

func count_free_ids() -> int:
	return roll.free_ids.size()

func list_free_ids() -> PackedInt32Array:
	return roll.free_ids.duplicate()

## Ids that are out of range stay.
func drop_removed(ids: PackedInt32Array) -> PackedInt32Array:
	_listed.clear()
	for id in ids:
		if id < 0 or id >= roll.count or roll.has_instance(id):
			_listed.append(id)
	return _listed.duplicate()

func get_groups(id: int) -> int:
	return roll.groups[id] if roll.has_instance(id) else 0

func set_groups(ids: PackedInt32Array, bits: int) -> void:
	for id in ids:
		if not roll.has_instance(id):
			continue
		roll.groups[id] = bits & _Roll.GROUP_BITS
		link.outbox.edits.note(id)

func list_in_groups(bits: int) -> PackedInt32Array:
	var roll: _Roll = self.roll
	_listed.clear()
	for id in range(roll.count):
		if roll.is_in_groups(id, bits) and roll.has_instance(id):
			_listed.append(id)
	return _listed.duplicate()

func read_groups() -> PackedInt64Array:
	return roll.groups.duplicate()
