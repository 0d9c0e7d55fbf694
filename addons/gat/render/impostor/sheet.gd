# Built from src/render/impostor/sheet.ts. Edit the source and run "npm run build".
@tool
## What an atlas knows of one clip from one band.
extends RefCounted

var slot: int
var band: int
var wanted_frame: int = 0
## Where the atlas has it, or -1.
var first_line: int = -1
## Its size, once it has been drawn. -1 before that, and 0 if it cannot be.
var lines: int = -1
## The mean area of its tiles, in texels.
var area: int = 0
## The last frame in which the budget had no room for it, or -1.
var refused_frame: int = -1

func _init(clip_slot: int, seen_from: int):
	# ERROR: Unsupported expression: SuperKeyword
	slot = clip_slot
	band = seen_from

func is_there() -> bool:
	return first_line >= 0

## Whether it is still to be drawn, and may well find room.
func is_pending() -> bool:
	return not self.is_there() and lines != 0 and refused_frame < 0
