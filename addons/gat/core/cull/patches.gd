# Built from src/core/cull/patches.ts. Edit the source and run "npm run build".
@tool
## The runs of neighbouring cells that a frame needs, in the order of their cells. A patch is drawn alike throughout.
extends RefCounted

## The columns may be longer.
var count: int = 0
var first_cells: PackedInt32Array = PackedInt32Array()
var end_cells: PackedInt32Array = PackedInt32Array()
## The mesh errors, in the character's space, that its body and its shadow may have. UNWANTED for one that is not drawn.
var color_errors: PackedFloat64Array = PackedFloat64Array()
var shadow_errors: PackedFloat64Array = PackedFloat64Array()
var apparent_distances: PackedFloat64Array = PackedFloat64Array()

func add(first_cell: int, end_cell: int, color_error: float, shadow_error: float, apparent_distance: float) -> void:
	var patch: int = count
	if patch == first_cells.size():
		var room: int = maxi(16, patch * 2)
		first_cells.resize(room)
		end_cells.resize(room)
		color_errors.resize(room)
		shadow_errors.resize(room)
		apparent_distances.resize(room)
	first_cells[patch] = first_cell
	end_cells[patch] = end_cell
	color_errors[patch] = color_error
	shadow_errors[patch] = shadow_error
	apparent_distances[patch] = apparent_distance
	count += 1

const UNWANTED: float = -1.0
