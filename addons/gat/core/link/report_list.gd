# Built from src/core/link/report_list.ts. Edit the source and run "npm run build".
@tool
## The instances with one kind of report that the game has not taken. Each is in it once, so it cannot outgrow the crowd.
extends RefCounted

## What `take` found. For each id, the other crowd's object id and the other instance.
var ids: PackedInt32Array = PackedInt32Array()
var other_crowds: PackedInt64Array = PackedInt64Array()
var other_ids: PackedInt32Array = PackedInt32Array()
# ENTRY_WORDS for each. The id of a forgotten one is negative, and keeps its place.
var _entries: PackedInt64Array = PackedInt64Array()
# By id: where its entry ends, or 0.
var _ends: PackedInt32Array = PackedInt32Array()

## A later report replaces an earlier one.
func add(id: int, other_crowd: int, other_id: int) -> void:
	var entries: PackedInt64Array = _entries
	if id >= _ends.size():
		_ends.resize(id + 1)
	if _ends[id] == 0:
		entries.resize(entries.size() + ENTRY_WORDS)
		_ends[id] = entries.size()
	var at: int = _ends[id] - ENTRY_WORDS
	entries[at] = id
	entries[at + 1] = other_crowd
	entries[at + 2] = other_id

func forget(id: int) -> void:
	if id < _ends.size() and _ends[id] != 0:
		_entries[_ends[id] - ENTRY_WORDS] = -1 - id

func forget_from(first: int) -> void:
	for id in range(first, _ends.size()):
		self.forget(id)

func take() -> void:
	var entries: PackedInt64Array = _entries
	ids.clear()
	other_crowds.clear()
	other_ids.clear()
	for at in range(0, entries.size(), ENTRY_WORDS):
		var id: int = entries[at]
		_ends[-1 - id if id < 0 else id] = 0
		if id < 0:
			continue
		ids.append(id)
		other_crowds.append(entries[at + 1])
		other_ids.append(entries[at + 2])
	entries.clear()

const ENTRY_WORDS: int = 3
