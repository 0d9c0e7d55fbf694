# Built from src/playback/dirty_ranges.ts. Edit the source and run "npm run build".
@tool
## Remembers which records of an array changed, in blocks, so that only those are uploaded.
extends RefCounted

var _is_dirty: PackedByteArray = PackedByteArray()
var has_any: bool = false
var mark_count: int = 0

func mark(record: int) -> void:
	var block: int = record >> BLOCK_SHIFT
	if block >= _is_dirty.size():
		_is_dirty.resize(block + 1)
	_is_dirty[block] = 1
	has_any = true
	mark_count += 1

func mark_range(first: int, count: int) -> void:
	if count <= 0:
		return
	self.mark(first + count - 1)
	for block in range(first >> BLOCK_SHIFT, (first + count - 1) >> BLOCK_SHIFT):
		_is_dirty[block] = 1

## Returns the start and end of each changed run of the first `count` records, and forgets them.
func take(count: int) -> Array[Vector2i]:
	var runs: Array[Vector2i] = []
	if not has_any:
		return runs
	_is_dirty.append(0)
	var start: int = _is_dirty.find(1)
	while start >= 0 and start << BLOCK_SHIFT < count:
		var end: int = _is_dirty.find(0, start)
		runs.append(Vector2i(start << BLOCK_SHIFT, mini(end << BLOCK_SHIFT, count)))
		start = _is_dirty.find(1, end)
	_is_dirty.clear()
	has_any = false
	return runs

const BLOCK_SHIFT: int = 8
