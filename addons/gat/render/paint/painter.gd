# Built from src/render/paint/painter.ts. Edit the source and run "npm run build".
@tool
## Works out what a crowd's variation asks of each of its materials. A palette is no part of that, so editing one changes nothing here.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _MaterialSlots = preload("res://addons/gat/data/material_slots.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _WornMaterials = preload("res://addons/gat/playback/worn_materials.gd")
const _PaintSurvey = preload("res://addons/gat/render/paint/paint_survey.gd")
const _RegionBrightness = preload("res://addons/gat/render/paint/region_brightness.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")

var _state: _CrowdState
var _slots: _MaterialSlots
var _mesh_names: PackedStringArray
# By a surface's own material, and its attachment or null.
var _paints: Dictionary = Dictionary()
var _surveys: Dictionary = Dictionary()
# What the paints were last planned for.
var _terms: Array = []

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_slots = (state.character)._list_material_slots()
	_mesh_names = (state.character)._mesh_names

## The same for every level of a surface. `attachment` is null for the character's own. A marker has none.
func find_paint(baked: Material, attachment: GatAttachment) -> _SurfacePaint:
	if attachment != null and attachment._is_marker():
		return null
	var key: Array = [baked, attachment]
	if not _paints.has(key) and attachment == null:
		_paints.set(key, _SurfacePaint.new(_slots.names[_slots.find(baked)], _mesh_names, false))
	elif not _paints.has(key) and attachment != null:
		var names: PackedStringArray = PackedStringArray([String(attachment.name)])
		_paints.set(key, _SurfacePaint.new(_MaterialSlots.name_of(baked), names, true))
	return _paints.get(key)

## What a surface wears, unless the crowd has a material_override.
func find_material(paint: _SurfacePaint, baked: Material) -> Material:
	return baked if paint == null or paint.is_attachment else _WornMaterials.find(_state, paint.material_name, baked)

## False while the variation has nothing to paint, and had nothing when it was last planned.
func has_work() -> bool:
	return not _terms.is_empty() or self._has_rules()

## `worn` has each paint's material. Returns whether any paint has changed.
func plan(worn: Dictionary) -> bool:
	var terms: Array = self._describe(worn) if self._has_rules() else []
	var is_outdated: bool = terms != _terms
	for old in worn.keys():
		is_outdated = is_outdated or old.is_outdated()
	if not is_outdated:
		return false
	_terms = terms
	var variation: GatVariation = (_state.variation) if self._has_rules() else GatVariation.new()
	var regions: Array[GatColorRegion] = variation.color_regions.slice(0, _DressLayout.MAX_REGIONS)
	var brightnesses: Array[_RegionBrightness] = []
	for _region in regions:
		brightnesses.append(_RegionBrightness.new())
	for paint in worn.keys():
		var number: int = -1 if paint.is_attachment else _WornMaterials.find_variants(_state, paint.material_name)
		var textures: Array[Texture2D] = []
		if number >= 0:
			textures.assign(variation.texture_variants[number].textures)
		# With no rules this is the last plan, so it must not be tied to a material.
		paint.plan(worn.get(paint) if self._has_rules() else null, regions, number, textures)
		if not _surveys.has(paint):
			_surveys.set(paint, _PaintSurvey.new(paint))
		if not paint.is_attachment:
			_surveys.get(paint).measure(brightnesses)
	# The character's materials keep their contrast to each other. An attachment must not change them, so it stands alone.
	for planned in worn.keys():
		var own: Array[_RegionBrightness] = []
		for shared in brightnesses:
			own.append(_RegionBrightness.new() if planned.is_attachment else shared)
		if planned.is_attachment:
			_surveys.get(planned).measure(own)
		_surveys.get(planned).give_brightnesses(own)
	return true

func _has_rules() -> bool:
	var variation: GatVariation = _state.variation
	return variation != null and not (variation.color_regions.is_empty() and variation.texture_variants.is_empty())

func _describe(worn: Dictionary) -> Array:
	var variation: GatVariation = _state.variation
	var terms: Array = [worn.keys(), worn.values()]
	for region in variation.color_regions:
		if region == null:
			terms.append(null)
		else:
			var names: Array = [region.meshes.duplicate(), region.materials.duplicate()]
			terms.append([names, region.mask, region.mask_channel, region.source_colors.duplicate(), region.color_tolerance])
	for variants in variation.texture_variants:
		terms.append([] if variants == null else [variants.material, variants.textures.duplicate()])
	return terms
