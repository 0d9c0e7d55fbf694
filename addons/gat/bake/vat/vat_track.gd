# Built from src/bake/vat/vat_track.ts. Edit the source and run "npm run build".
@tool
## A run of stored frames that makes a source clip.
extends RefCounted

var name: String = "default"
## Both are included.
var first: int = 0
var last: int = 0
## 0 where the list states none.
var frame_rate: float = 0.0
var loop_mode: int = GatClipOptions.LOOP_DETECT
var is_reversed: bool = false
var is_blended: bool = true
## A scene's clip is sampled up to its very end, so it never needs its first frame again.
var is_sampled: bool = false

func get_length() -> float:
	return maxi(last - first, 1) / frame_rate

## The frames nearest to a range of its time, and at least two.
func list_frames(start: float, end: float) -> PackedInt32Array:
	var frames: PackedInt32Array = PackedInt32Array()
	for index in range(roundi(start * frame_rate), roundi(end * frame_rate) + 1):
		var step: int = mini(index, last - first)
		frames.append(last - step if is_reversed else first + step)
	if frames.size() == 1:
		frames.append(frames[0])
	return frames
