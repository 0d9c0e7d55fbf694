# Built from src/render/paint/region_maps.ts. Edit the source and run "npm run build".
@tool
## Where regions lie on a material's textures, as layers of one texture array. Each texture has these:
##   - The colour of what lies outside all regions, times its share, and in alpha that share.
##   - Then channels, four to a layer: the regions' brightness times their share, and the share of each region.
## All are in proportion to area, so they stay true under filtering and in mipmaps.
extends RefCounted

const _ColorScale = preload("res://addons/gat/render/paint/color_scale.gd")
const _ColorSelection = preload("res://addons/gat/render/paint/color_selection.gd")
const _RegionArea = preload("res://addons/gat/render/paint/region_area.gd")
const _TexelGrid = preload("res://addons/gat/render/paint/texel_grid.gd")

var texture: Texture2DArray = Texture2DArray.new()
var layers_each: int
var _scale: _ColorScale
# Of the texture in hand.
var _layers: Array[Image] = []
var _channels: PackedFloat32Array = PackedFloat32Array()

## `areas` has the regions' areas for each grid.
func _init(grids: Array[_TexelGrid], areas: Array, scale: _ColorScale):
	# ERROR: Unsupported expression: SuperKeyword
	_scale = scale
	var has_mipmaps: bool = false
	for grid in grids:
		has_mipmaps = has_mipmaps or grid.has_mipmaps
	var images: Array[Image] = []
	for index in range(grids.size()):
		self._draw(grids[index], areas[index])
		images.append_array(_layers)
	_layers = []
	layers_each = int(float(images.size()) / grids.size())
	if has_mipmaps:
		for image in images:
			image.generate_mipmaps()
	texture.create_from_images(images)

func _draw(grid: _TexelGrid, areas: Array[_RegionArea]) -> void:
	var size: Vector2i = grid.image.get_size()
	_layers = [grid.image.duplicate()]
	for _layer in range(1 + (areas.size() >> 2)):
		_layers.append(Image.create_empty(size.x, size.y, false, Image.FORMAT_RGBA8))
	_channels.resize((_layers.size() - 1) * 4)
	_channels.fill(0.0)
	var states: Dictionary = {}
	for area in areas:
		var own: PackedByteArray = area.list_states()
		for cell in area.list_cells():
			if own[cell] != _ColorSelection.NONE:
				states.set(cell, maxi(own[cell], states.get(cell, 0)))
	for cell in states.keys():
		var rect: Rect2i = grid.get_rect(cell)
		if states.get(cell) == _ColorSelection.WHOLE:
			self._fill(grid, areas, rect)
			continue
		for y in range(rect.position.y, rect.end.y):
			for x in range(rect.position.x, rect.end.x):
				self._fill(grid, areas, Rect2i(x, y, 1, 1))

## With the values of the texel in its middle.
func _fill(grid: _TexelGrid, areas: Array[_RegionArea], rect: Rect2i) -> void:
	var middle: Vector2i = rect.get_center()
	var channels: PackedFloat32Array = _channels
	var sum: Vector4 = Vector4.ZERO
	var last: Vector4 = Vector4.ZERO
	for index in range(areas.size()):
		var part: Vector4 = areas[index].get_part(middle.x, middle.y)
		channels[index + 1] = part.w
		# Two regions on different meshes may select the same texels.
		if part.w == 0.0 or (part == last and areas[index].mask == null):
			continue
		last = part
		sum = (sum + (Vector4(part.x, part.y, part.z, 1.0) * part.w))
	if sum.w == 0.0:
		return
	var covered: float = minf(sum.w, 1.0)
	var own: Color = Color(sum.x / sum.w, sum.y / sum.w, sum.z / sum.w)
	channels[0] = covered * _ColorScale.find_brightness(_scale.perceive(_scale.to_native(own)))
	var rest: Color = (grid.image.get_pixelv(middle) - (own * covered))
	var open: float = 1.0 - covered
	_layers[0].fill_rect(rect, rest.clamp(Color(0.0, 0.0, 0.0, 0.0), Color(open, open, open, open)))
	for layer in range(1, _layers.size()):
		var at: int = (layer - 1) * 4
		_layers[layer].fill_rect(rect, Color(channels[at], channels[at + 1], channels[at + 2], channels[at + 3]))
