# Built from src/render/raster/roster.ts. Edit the source and run "npm run build".
@tool
## What the core's cull found for a frame: the cells that are needed, and which of them each list draws.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")

var cells: PackedByteArray
var cell_count: int
## These come first, and have poses of their own.
var own_cells: int
var lists: PackedByteArray
var list_words: int
## By list, in instances.
var counts: PackedInt32Array

## Takes how many levels each body has, the errors of all those levels, and which bodies are markers.
func _init(core, sharing_distance: float, most_own_cells: int, level_counts: PackedInt32Array, level_errors: PackedFloat32Array, markers: PackedByteArray):
	# ERROR: Unsupported expression: SuperKeyword
	own_cells = core.list_roster(sharing_distance, most_own_cells)
	counts = core.fill_roster_lists(level_counts, level_errors, markers)
	cells = core.read_roster()
	cell_count = cells.size() >> 2
	lists = core.read_roster_lists()
	list_words = lists.size() >> 2
