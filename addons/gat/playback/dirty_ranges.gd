# Built from src/playback/dirty_ranges.ts. Edit the source and run "npm run build".
@tool
## Remembers which records of an array changed, in blocks, so that only those are uploaded.
extends RefCounted

var _is_dirty: PackedByteArray = PackedByteArray()
var has_any: bool = false

func mark(record: int) -> void:
	var block: int = record >> self.BLOCK_SHIFT
	if block >= self._is_dirty.size():
		self._is_dirty.resize(block + 1)
	self._is_dirty[block] = 1
	self.has_any = true

func mark_range(first: int, count: int) -> void:
	if count <= 0:
		return
	self.mark(first + count - 1)
	for block in range(first >> self.BLOCK_SHIFT, (first + count - 1) >> self.BLOCK_SHIFT):
		self._is_dirty[block] = 1

## Returns the start and end of each changed run of the first `count` records, and forgets them.
func take(count: int) -> Array[Vector2i]:
	var runs: Array[Vector2i] = []
	if not self.has_any:
		return runs
	self._is_dirty.append(0)
	var start: int = self._is_dirty.find(1)
	while start >= 0 and start << self.BLOCK_SHIFT < count:
		var end: int = self._is_dirty.find(0, start)
		runs.append(Vector2i(start << self.BLOCK_SHIFT, mini(end << self.BLOCK_SHIFT, count)))
		start = self._is_dirty.find(1, end)
	self._is_dirty.clear()
	self.has_any = false
	return runs

const BLOCK_SHIFT: int = 8
