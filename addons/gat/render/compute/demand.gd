# Built from src/render/compute/demand.ts. Edit the source and run "npm run build".
@tool
## How much room the lists and the own poses are given, following the counts that come back from the GPU.
extends RefCounted

## By counter. 0 leaves a size at its least.
var rooms: PackedInt32Array = PackedInt32Array()
var _peaks: PackedInt32Array = PackedInt32Array()
var _reports: int = 0

## `least` is what each counter has room for anyway. Returns whether `rooms` changed.
func follow(counts: PackedInt32Array, least: PackedInt32Array) -> bool:
	var before: PackedInt32Array = rooms.duplicate()
	rooms.resize(counts.size())
	_peaks.resize(counts.size())
	_reports += 1
	var may_shrink: bool = _reports % PATIENCE == 0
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

func room_of(counter: int) -> int:
	return rooms[counter] if counter < rooms.size() else 0

## Room that went unused through this many reports, some seconds' worth, is given back.
const PATIENCE: int = 100
