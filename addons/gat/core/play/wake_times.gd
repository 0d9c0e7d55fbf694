# Built from src/core/play/wake_times.ts. Edit the source and run "npm run build".
@tool
## When each instance next needs the CPU. A change is one store, and nothing is kept in order. Each block of ids, and each
## group of blocks, has a time before which none of its own is due, so a search passes over those that have long to wait.
extends RefCounted

## What `find_due` found, rising. Only the first `due_count` count.
var due: PackedInt32Array = PackedInt32Array()
var due_count: int = 0
## By id. It ends after the last block that ever had a wake.
var times: PackedFloat64Array = PackedFloat64Array()
var _block_times: PackedFloat64Array = PackedFloat64Array()
var _group_times: PackedFloat64Array = PackedFloat64Array()
var _blank_block: PackedFloat64Array = PackedFloat64Array()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_blank_block.resize(WIDTH)
	_blank_block.fill(INF)

func clear() -> void:
	times.clear()
	_block_times.clear()
	_group_times.clear()
	due_count = 0

## INF takes the instance out.
func put(id: int, time: float) -> void:
	if id >= times.size():
		if time == INF:
			return
		self._grow_to(id)
	times[id] = time
	var block: int = id >> SHIFT
	var group: int = block >> SHIFT
	_block_times[block] = minf(time, _block_times[block])
	_group_times[group] = minf(time, _group_times[group])

## Lists the instances that are due by a time. They stay due until they are given another.
func find_due(until: float) -> void:
	var block_times: PackedFloat64Array = _block_times
	var group_times: PackedFloat64Array = _group_times
	due_count = 0
	for group in range(group_times.size()):
		if group_times[group] > until:
			continue
		var first: int = group << SHIFT
		var soonest: float = INF
		for block in range(first, mini(first + WIDTH, block_times.size())):
			if block_times[block] <= until:
				self._search_block(block, until)
			soonest = minf(block_times[block], soonest)
		group_times[group] = soonest

## INF if none has a wake. It looks at them all.
func find_soonest() -> float:
	var soonest: float = INF
	for time in times:
		soonest = minf(time, soonest)
	return soonest

func _search_block(block: int, until: float) -> void:
	var times: PackedFloat64Array = self.times
	var due: PackedInt32Array = self.due
	var count: int = due_count
	if count + WIDTH > due.size():
		due.resize(count + (count >> 2) + WIDTH)
	var soonest: float = INF
	# No branch, since a processor cannot guess which are due.
	for id in range(block << SHIFT, (block + 1) << SHIFT):
		var time: float = times[id]
		due[count] = id
		count += int(time <= until)
		soonest = minf(time, soonest)
	due_count = count
	_block_times[block] = soonest

func _grow_to(id: int) -> void:
	while times.size() <= id:
		if (_block_times.size() & (WIDTH - 1)) == 0:
			_group_times.append(INF)
		_block_times.append(INF)
		times.append_array(_blank_block)

## The ids of a block, and the blocks of a group.
const WIDTH: int = 32

const SHIFT: int = 5
