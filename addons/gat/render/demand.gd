# Built from src/render/demand.ts. Edit the source and run "npm run build".
@tool
## How much room lists and poses are given, following the counts of what frames needed.
extends RefCounted

## By counter. 0 leaves a size at its least.
var rooms: PackedInt32Array = PackedInt32Array()
var _peaks: PackedInt32Array = PackedInt32Array()
var _reports: int = 0
var _patience: int

## Room that went unused through `patience` reports is given back.
func _init(patience: int):
	# ERROR: Unsupported expression: SuperKeyword
	_patience = patience

## `least` is what each counter has room for anyway. Returns whether `rooms` changed.
func follow(counts: PackedInt32Array, least: PackedInt32Array) -> bool:
	var before: PackedInt32Array = rooms.duplicate()
	rooms.resize(counts.size())
	_peaks.resize(counts.size())
	_reports += 1
	var may_shrink: bool = _reports % _patience == 0
	for counter in range(counts.size()):
		var peak: int = maxi(_peaks[counter], counts[counter])
		_peaks[counter] = 0 if may_shrink else peak
		# Growing before it is full hides the frames that the counts take to arrive.
		var is_tight: bool = counts[counter] * 1.2 > maxi(rooms[counter], least[counter])
		if is_tight:
			rooms[counter] = ceili(counts[counter] * 1.6)
		elif may_shrink and peak * 4 < rooms[counter]:
			rooms[counter] = peak * 2 if peak * 2 > least[counter] else 0
	before.resize(counts.size())
	return before != rooms

## Gives back all room, as if nothing had ever been needed. Returns whether there was any.
func forget() -> bool:
	var had_room: bool = rooms.count(0) < rooms.size()
	rooms.fill(0)
	_peaks.fill(0)
	return had_room

func room_of(counter: int) -> int:
	return rooms[counter] if counter < rooms.size() else 0
