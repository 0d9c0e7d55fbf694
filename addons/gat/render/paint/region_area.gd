# Built from src/render/paint/region_area.ts. Edit the source and run "npm run build".
@tool
## The part of one texture that a region covers: what its source colours select, times its mask. It has at least one of the two.
extends RefCounted

const _ColorSelection = preload("res://addons/gat/render/paint/color_selection.gd")
const _TexelGrid = preload("res://addons/gat/render/paint/texel_grid.gd")

var selection: _ColorSelection = null
var mask: _TexelGrid = null
var mask_channel: int = 0
var _grid: _TexelGrid

func _init(grid: _TexelGrid):
	# ERROR: Unsupported expression: SuperKeyword
	_grid = grid

## One of the selection's states for each cell.
func list_states() -> PackedByteArray:
	if mask == null:
		return (selection).states
	var means: PackedByteArray = mask.means.get_data()
	var states: PackedByteArray = PackedByteArray()
	states.resize(means.size() >> 2)
	for cell in self.list_cells():
		var mean: int = means[cell * 4 + mask_channel]
		if mean == 0:
			continue
		if mean < 255:
			states[cell] = _ColorSelection.MIXED
		else:
			states[cell] = _ColorSelection.WHOLE if selection == null else selection.states[cell]
	return states

## No other cell has any of the region.
func list_cells() -> PackedInt32Array:
	return PackedInt32Array(range(_grid.samples.size())) if selection == null else selection.touched

## A texel's colour in the region, and in w its share from 0 to 1.
func get_part(x: int, y: int) -> Vector4:
	var part: Vector4 = Vector4.ONE
	if selection == null:
		var color: Vector3 = _grid.get_color(x, y)
		part = Vector4(color.x, color.y, color.z, 1.0)
	else:
		part = selection.get_part(x, y)
	if mask != null:
		part.w *= (mask.image.get_pixel(x, y))[mask_channel]
	return part
