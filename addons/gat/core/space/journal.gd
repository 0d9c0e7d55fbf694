# Built from src/core/space/journal.ts. Edit the source and run "npm run build".
@tool
## The latest ids that something happened to, in a ring. A reader keeps the `total` up to which it has read, and one that
## falls too far behind starts again from the whole crowd. So a change costs one store, however many readers there are.
extends RefCounted

## Grows with every change. A reader starts at -1.
var total: int = 0
var _ids: PackedInt32Array = PackedInt32Array()
var _mask: int = 0
var _oldest: int = 0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	self.fit(0)

## Makes room for a quarter of a crowd. A pass over all is about as fast as following more changes than that.
func fit(count: int) -> void:
	if _mask * 4 > count:
		return
	var size: int = maxi(_ids.size(), LEAST_SIZE)
	while size * 4 < count:
		size *= 2
	if size == _ids.size():
		return
	_ids.resize(size)
	_mask = size - 1
	_oldest = total

func note(id: int) -> void:
	_ids[total & _mask] = id
	total += 1

## Has every reader start again.
func note_all() -> void:
	total += 1
	_oldest = total

## Whether some of the changes from this position on are no longer kept.
func is_lost(position: int) -> bool:
	return position < _oldest or total - position > _mask

func id_at(position: int) -> int:
	return _ids[position & _mask]

const LEAST_SIZE: int = 64
