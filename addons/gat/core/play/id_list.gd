# Built from src/core/play/id_list.ts. Edit the source and run "npm run build".
@tool
## A set of ids that keeps the order in which they came.
extends RefCounted

var count: int = 0
## Only the first `count` are in the set.
var ids: PackedInt32Array = PackedInt32Array()
var _is_listed: PackedByteArray = PackedByteArray()

## Makes room for the ids below `id_count`.
func reserve(id_count: int) -> void:
	if id_count <= ids.size():
		return
	ids.resize(id_count)
	_is_listed.resize(id_count)

func add(id: int) -> void:
	if _is_listed[id] == 1:
		return
	_is_listed[id] = 1
	ids[count] = id
	count += 1

func clear() -> void:
	for index in range(count):
		_is_listed[ids[index]] = 0
	count = 0
