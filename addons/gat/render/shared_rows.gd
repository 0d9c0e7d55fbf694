# Built from src/render/shared_rows.ts. Edit the source and run "npm run build".
@tool
## The poses that distant instances share: each clip gets evenly spaced moments from its start to its end, and each held pose a row.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")

## Each slot's first row, and then the end of the last one's. There are about `most_rows` at most.
static func list_starts(table: _ClipTable, most_rows: float) -> PackedInt32Array:
	var seconds: float = 0.0
	for slot in range(_FrameLayout.SLOT_FIRST_CLIP, table.clips.size()):
		seconds += table.lengths[slot]
	var rate: float = minf(RATE, most_rows / maxf(seconds, 0.001))
	var starts: PackedInt32Array = PackedInt32Array([0])
	for slot in range(table.clips.size()):
		var intervals: int = 1 if slot < _FrameLayout.SLOT_FIRST_CLIP else maxi(1, ceili(table.lengths[slot] * rate - 0.001))
		starts.append(starts[slot] + (table.held_places if slot == _FrameLayout.SLOT_HELD else intervals + 1))
	return starts

## A crowd of no more than this has a row for each instance, which takes less room than shared poses would.
const FEW: int = 256

## Poses a second.
const RATE: float = 60.0
