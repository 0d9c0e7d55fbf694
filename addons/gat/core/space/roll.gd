# Built from src/core/space/roll.ts. Edit the source and run "npm run build".
@tool
## Which instances there are, which of them are shown, and the groups that each is in.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

## Ids run from 0 to one less than this. Some may be removed.
var count: int = 0
## A PRESENCE_ constant for each instance. The looks change it, since the shaders read it there.
var presences: PackedByteArray = PackedByteArray()
## 32 bits for each instance.
var groups: PackedInt64Array = PackedInt64Array()
## Removed ids, to be used again from the end.
var free_ids: PackedInt32Array = PackedInt32Array()
## Every id in use, rising, once `list_ids` has been called.
var ids: PackedInt32Array = PackedInt32Array()

func resize(count: int) -> void:
	if count < self.count:
		var kept: int = 0
		for place in range(free_ids.size()):
			free_ids[kept] = free_ids[place]
			if free_ids[kept] < count:
				kept += 1
		free_ids.resize(kept)
	self.count = count
	presences.resize(count)
	groups.resize(count)
	ids.clear()

## Takes any number.
func has_instance(id: int) -> bool:
	return id >= 0 and id < count and presences[id] != _FrameLayout.PRESENCE_REMOVED

func is_shown(id: int) -> bool:
	return presences[id] == _FrameLayout.PRESENCE_SHOWN

## Whether the instance is in any of the groups. ANY_GROUPS also passes one that is in none.
func is_in_groups(id: int, bits: int) -> bool:
	return bits == ANY_GROUPS or (groups[id] & bits) != 0

## Removed ids count as in range.
func are_in_range(ids: PackedInt32Array) -> bool:
	for id in ids:
		if id < 0 or id >= count:
			return false
	return true

func remove(id: int) -> void:
	groups[id] = 0
	free_ids.append(id)
	ids.clear()

## The id that was removed last, or -1.
func take_free_id() -> int:
	if free_ids.is_empty():
		return -1
	var id: int = free_ids[free_ids.size() - 1]
	free_ids.resize(free_ids.size() - 1)
	ids.clear()
	return id

func list_ids() -> void:
	var ids: PackedInt32Array = self.ids
	if not ids.is_empty():
		return
	var presences: PackedByteArray = self.presences
	ids.resize(count)
	if free_ids.is_empty():
		for id in range(count):
			ids[id] = id
		return
	var listed: int = 0
	for id in range(count):
		ids[listed] = id
		if presences[id] != _FrameLayout.PRESENCE_REMOVED:
			listed += 1
	ids.resize(listed)

const ANY_GROUPS: int = -1

const GROUP_BITS: int = 4294967295
