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
## For its body and its shadow: one of the far lists, AS_MESH or UNDRAWN.
var color_shapes: PackedInt32Array = PackedInt32Array()
var shadow_shapes: PackedInt32Array = PackedInt32Array()

## It is drawn as meshes.
func add(first_cell: int, end_cell: int, color_error: float, shadow_error: float, apparent_distance: float) -> void:
	var patch: int = count
	if patch == first_cells.size():
		var room: int = maxi(16, patch * 2)
		first_cells.resize(room)
		end_cells.resize(room)
		color_errors.resize(room)
		shadow_errors.resize(room)
		apparent_distances.resize(room)
		color_shapes.resize(room)
		shadow_shapes.resize(room)
	first_cells[patch] = first_cell
	end_cells[patch] = end_cell
	color_errors[patch] = color_error
	shadow_errors[patch] = shadow_error
	apparent_distances[patch] = apparent_distance
	color_shapes[patch] = UNDRAWN if color_error == UNWANTED else AS_MESH
	shadow_shapes[patch] = UNDRAWN if shadow_error == UNWANTED else AS_MESH
	count += 1

## Gives the last patch other shapes from one of its cells on, which may cut it in two. What is unwanted stays undrawn.
func reshape_from(cell: int, color_shape: int, shadow_shape: int) -> void:
	var last: int = count - 1
	var color_error: float = color_errors[last]
	var shadow_error: float = shadow_errors[last]
	var color: int = UNDRAWN if color_error == UNWANTED else color_shape
	var shadow: int = UNDRAWN if shadow_error == UNWANTED else shadow_shape
	if color == color_shapes[last] and shadow == shadow_shapes[last]:
		return
	if cell > first_cells[last]:
		self.add(cell, end_cells[last], color_error, shadow_error, apparent_distances[last])
		end_cells[last] = cell
	color_shapes[count - 1] = color
	shadow_shapes[count - 1] = shadow

## An impostor reads its clip from where its shared pose is found, so a patch that has any always shares.
func shares_poses(patch: int, sharing_distance: float) -> bool:
	return (apparent_distances[patch] > sharing_distance or color_shapes[patch] >= 0 or shadow_shapes[patch] >= 0)

const UNWANTED: float = -1.0

const AS_MESH: int = -1

const UNDRAWN: int = -2
