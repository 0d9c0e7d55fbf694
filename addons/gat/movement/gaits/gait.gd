# Built from src/movement/gaits/gait.ts. Edit the source and run "npm run build".
@tool
## One clip of a crowd's gaits.
extends RefCounted

var slot: int
var clip: GatClip
## On the crowd's character, in metres a second. 0 for standing.
var speed: float = 0.0
## As in a sequence.
var position: float = 0.0
var pace: float = 1.0
## The phase that it has when the others have theirs.
var footfall: float = 0.0

func _init(clip_slot: int, played: GatClip):
	# ERROR: Unsupported expression: SuperKeyword
	slot = clip_slot
	clip = played

## Metres for each time through the loop.
func get_stride() -> float:
	return speed * clip.length

## Loops a second, where it plays alone.
func get_frequency() -> float:
	return pace / clip.length
