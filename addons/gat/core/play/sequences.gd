# Built from src/core/play/sequences.ts. Edit the source and run "npm run build".
@tool
## The sequences that have been asked for. As a source, a sequence has its number plus the count of the slots.
extends RefCounted

## A sequence's points lie from its entry to the next one's. A number that is free has none.
var starts: PackedInt32Array = PackedInt32Array()
var slots: PackedInt32Array = PackedInt32Array()
var positions: PackedFloat64Array = PackedFloat64Array()
var speeds: PackedFloat64Array = PackedFloat64Array()
## By number: whether the last sweep found a player that uses it.
var is_marked: PackedByteArray = PackedByteArray()
## One that stays though no player uses it, or -1.
var kept: int = -1

func reset() -> void:
	kept = -1
	starts.clear()
	starts.append(0)
	slots.clear()
	positions.clear()
	speeds.clear()
	is_marked.clear()

func put(sequence: int, new_slots: PackedInt32Array, new_positions: PackedFloat64Array, new_speeds: PackedFloat64Array) -> void:
	while is_marked.size() <= sequence:
		starts.append(slots.size())
		is_marked.append(0)
	self._resize(sequence, new_slots.size())
	var first: int = starts[sequence]
	for index in range(new_slots.size()):
		slots[first + index] = new_slots[index]
		positions[first + index] = new_positions[index]
		speeds[first + index] = new_speeds[index]

## Frees those that are not marked.
func sweep() -> void:
	if kept >= 0:
		is_marked[kept] = 1
	for sequence in range(is_marked.size() - 1, -1, -1):
		if is_marked[sequence] == 0:
			self._resize(sequence, 0)

func _resize(sequence: int, points: int) -> void:
	var first: int = starts[sequence]
	var added: int = points - (starts[sequence + 1] - first)
	if added == 0:
		return
	for _added in range(added):
		slots.insert(first, 0)
		positions.insert(first, 0.0)
		speeds.insert(first, 0.0)
	for _removed in range(-added):
		slots.remove_at(first)
		positions.remove_at(first)
		speeds.remove_at(first)
	for later in range(sequence + 1, starts.size()):
		starts[later] += added
