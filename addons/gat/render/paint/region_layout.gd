# Built from src/render/paint/region_layout.ts. Edit the source and run "npm run build".
@tool
## Where the regions that depend on a texture lie on one material. It takes all that it can from the cache.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _ColorScale = preload("res://addons/gat/render/paint/color_scale.gd")
const _ColorSelection = preload("res://addons/gat/render/paint/color_selection.gd")
const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")
const _RegionArea = preload("res://addons/gat/render/paint/region_area.gd")
const _RegionMaps = preload("res://addons/gat/render/paint/region_maps.gd")
const _TexelGrid = preload("res://addons/gat/render/paint/texel_grid.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")

## The regions that have a channel in the maps, in its order. One that selects nothing has none.
var mapped: Array[GatColorRegion] = []
## Null if there are no such regions.
var maps: _RegionMaps = null
## For each of the material's textures: its grid, and an area for each mapped region.
var grids: Array[_TexelGrid] = []
var areas: Array = []
var masks: Array[_TextureSource] = []
var _albedo: _Albedo
var _size: Vector2i = Vector2i.ONE

## With `selects`, source colours are looked for in the textures.
func _init(regions: Array[GatColorRegion], textures: Array[_TextureSource], albedo: _Albedo, scale: _ColorScale, selects: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_albedo = albedo
	if regions.is_empty():
		return
	for region in regions:
		masks.append(self.find_source(region.mask))
	for source in textures:
		_size = _size.max(source.get_size())
	for mask in masks:
		_size = _size.max(mask.get_size())
	_size = _TexelGrid.fit(_size)
	var key: Array = ["maps", scale.is_squared]
	for source in textures:
		grids.append(self._find_grid(source, false))
		var none: Array[_RegionArea] = []
		areas.append(none)
		key.append(grids[grids.size() - 1].get_instance_id())
	for region in regions:
		self._add(region, selects and not region.source_colors.is_empty(), key)
	if mapped.is_empty():
		return
	var create: Callable = func(): return _RegionMaps.new(grids, areas, scale)
	maps = _PaintCache.find_or_create(key, create)

static func find_source(texture: Texture2D) -> _TextureSource:
	return _PaintCache.find_or_create(_TextureSource.key_of(texture), func(): return _TextureSource.new(texture))

## It adds what the maps depend on to `key`.
func _add(region: GatColorRegion, selects: bool, key: Array) -> void:
	var found: Array[_RegionArea] = []
	var is_anywhere: bool = not selects
	for grid in grids:
		var area: _RegionArea = _RegionArea.new(grid)
		if selects:
			area.selection = self._find_selection(grid, region)
		if region.mask != null:
			area.mask = self._find_grid(self.find_source(region.mask), true)
		area.mask_channel = region.mask_channel
		is_anywhere = is_anywhere or not (area.selection).touched.is_empty()
		found.append(area)
	if not is_anywhere:
		return
	mapped.append(region)
	for index in range(found.size()):
		var added: _RegionArea = found[index]
		(areas[index]).append(added)
		key.append([_PaintCache.id_of(added.selection), _PaintCache.id_of(added.mask), added.mask_channel])

func _find_grid(source: _TextureSource, is_mask: bool) -> _TexelGrid:
	var size: Vector2i = _size
	var key: Array = ["grid", source.get_instance_id(), size, is_mask]
	return _PaintCache.find_or_create(key, func(): return _TexelGrid.new(source, size, is_mask))

func _find_selection(grid: _TexelGrid, region: GatColorRegion) -> _ColorSelection:
	# A source colour is as the model shows it, which is the texture's times the material's.
	var own: Color = _albedo.color.srgb_to_linear()
	var divisor: Color = Color(maxf(own.r, 0.0001), maxf(own.g, 0.0001), maxf(own.b, 0.0001))
	var colors: PackedVector3Array = PackedVector3Array()
	for source in region.source_colors:
		var texel: Color = (source.srgb_to_linear() / divisor).linear_to_srgb()
		colors.append(Vector3(texel.r, texel.g, texel.b))
	var tolerance: float = region.color_tolerance
	var key: Array = ["selection", grid.get_instance_id(), colors, tolerance]
	return _PaintCache.find_or_create(key, func(): return _ColorSelection.new(grid, colors, tolerance))
