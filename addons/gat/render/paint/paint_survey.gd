# Built from src/render/paint/paint_survey.ts. Edit the source and run "npm run build".
@tool
## Finds how bright a paint's regions are on the model, from points on its surfaces.
extends RefCounted

const _ColorScale = preload("res://addons/gat/render/paint/color_scale.gd")
const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")
const _RegionArea = preload("res://addons/gat/render/paint/region_area.gd")
const _RegionBrightness = preload("res://addons/gat/render/paint/region_brightness.gd")
const _RegionLayout = preload("res://addons/gat/render/paint/region_layout.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _SurfaceSamples = preload("res://addons/gat/render/paint/surface_samples.gd")
const _TexelGrid = preload("res://addons/gat/render/paint/texel_grid.gd")

var _paint: _SurfacePaint
# Both are kept for the next edit of the variation.
var _samples: Array[_SurfaceSamples] = []
var _small_grids: Array[_TexelGrid] = []

func _init(paint: _SurfacePaint):
	# ERROR: Unsupported expression: SuperKeyword
	_paint = paint

## Adds the samples to the brightness of each region that they lie in.
func measure(brightnesses: Array[_RegionBrightness]) -> void:
	if _paint.rule_terms.is_empty():
		return
	if _samples.is_empty():
		for surface in _paint.surfaces:
			_samples.append(_SurfaceSamples.new(_paint.mesh, surface))
	var grids: Array[_TexelGrid] = self._list_grids()
	for samples in _samples:
		for index in range(samples.areas.size()):
			self._measure_point(samples, index, grids, index % grids.size(), brightnesses)

func give_brightnesses(brightnesses: Array[_RegionBrightness]) -> void:
	for rule in range(_paint.rule_terms.size()):
		var terms: Vector4 = _paint.rule_terms.get(rule)
		terms.y = brightnesses[int(terms.x)].find_median(terms.y)
		_paint.rule_terms.set(rule, terms)

## One for each texture. With no maps, small ones will do.
func _list_grids() -> Array[_TexelGrid]:
	if _paint.has_maps():
		return (_paint.layout).grids
	var grids: Array[_TexelGrid] = []
	for source in _paint.textures:
		var size: Vector2i = source.get_size().mini(_TexelGrid.MOST_CELLS)
		var key: Array = ["grid", source.get_instance_id(), size, false]
		grids.append(_PaintCache.find_or_create(key, func(): return _TexelGrid.new(source, size, false)))
	_small_grids = grids
	return grids

## The point counts for the last region that it lies in. The textures take turns.
func _measure_point(samples: _SurfaceSamples, index: int, grids: Array[_TexelGrid], variant: int, brightnesses: Array[_RegionBrightness]) -> void:
	var texel: Vector2i = _paint.albedo.find_texel(samples.uvs.get(index), grids[variant].image.get_size())
	var seen: Vector3 = _paint.scale.perceive_point(grids[variant].image.get_pixelv(texel), samples.colors[index])
	for rule in range(_paint.rule_terms.size() - 1, -1, -1):
		var terms: Vector4 = _paint.rule_terms.get(rule)
		if not _paint.does_rule_hold(rule, samples.meshes[index], seen):
			continue
		if terms.z >= 0.0:
			var areas: Array[_RegionArea] = (_paint.layout).areas[variant]
			if areas[int(terms.z) - 1].get_part(texel.x, texel.y).w < 0.5:
				continue
		brightnesses[int(terms.x)].add(_ColorScale.find_brightness(seen), samples.areas[index])
		return
