# Built from src/render/paint/surface_paint.ts. Edit the source and run "npm run build".
@tool
## The colour regions and texture variants on one material of a character, or on one surface of an attachment.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _ColorScale = preload("res://addons/gat/render/paint/color_scale.gd")
const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")
const _RegionLayout = preload("res://addons/gat/render/paint/region_layout.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")
const _VariantArray = preload("res://addons/gat/render/paint/variant_array.gd")

## The names by which a region chooses it. An attachment is one mesh.
var material_name: String
var mesh_names: PackedStringArray
var is_attachment: bool
## What it wore when it was last planned.
var material: Material = null
var albedo: _Albedo = _Albedo.new(null)
var scale: _ColorScale = _ColorScale.new(self.albedo, false)
## Which of the variation's texture variants it has, or -1, and those as a texture.
var variant_set: int = -1
var variants: _VariantArray = null
var layout: _RegionLayout = null
## For each mesh, a bit for each region that may lie on it.
var mesh_regions: PackedInt32Array = PackedInt32Array()
## The uniforms of that name in shaders/paint.gdshaderinc.
var rule_colors: PackedVector4Array = PackedVector4Array()
var rule_terms: PackedVector4Array = PackedVector4Array()
var has_warned: bool = false
## The mesh that it is first seen on, and its surfaces there.
var mesh: Mesh = null
var surfaces: PackedInt32Array = PackedInt32Array()
var textures: Array[_TextureSource] = []
var _material_terms: Array = []

func _init(material_name: String, mesh_names: PackedStringArray, is_attachment: bool):
	# ERROR: Unsupported expression: SuperKeyword
	self.material_name = material_name
	self.mesh_names = PackedStringArray([""]) if mesh_names.is_empty() else mesh_names
	self.is_attachment = is_attachment

## Call for each surface that wears it, finest first.
func add_surface(seen: Mesh, surface: int) -> void:
	if mesh == null:
		mesh = seen
	if seen == mesh and not surfaces.has(surface):
		surfaces.append(surface)

## Whether the material has another shader or texture by now, or a texture has changed.
func is_outdated() -> bool:
	for source in textures:
		if source.is_outdated:
			return true
	if layout != null:
		for mask in layout.masks:
			if mask.is_outdated:
				return true
	return self._describe_material() != _material_terms

## Whether each vertex's colour is all that there is to paint, which is cheapest.
func is_by_vertex() -> bool:
	return albedo.is_known and not self._has_texture() and not self.has_maps()

func has_maps() -> bool:
	return layout != null and layout.maps != null

## Whether a colour on one of its meshes fits a rule, as gat_rule_holds has it. The maps have the last word.
func does_rule_hold(rule: int, mesh_index: int, seen: Vector3) -> bool:
	var regions: int = mesh_regions[mini(mesh_index, mesh_regions.size() - 1)]
	if ((regions >> int(rule_terms.get(rule).x)) & 1) == 0:
		return false
	var source: Vector4 = rule_colors.get(rule)
	return source.w < 0.0 or _ColorScale.is_like(seen, Vector3(source.x, source.y, source.z), source.w)

## For a copy, which stays as it is when the paint `planned` is planned anew.
func take_plan(planned: RefCounted) -> void:
	for field in PLANNED:
		self.set(field, planned.get(field))

## `regions` are all the variation's, and `choices` the variants of `number` if that is not -1.
func plan(worn: Material, regions: Array[GatColorRegion], number: int, choices: Array[Texture2D]) -> void:
	material = worn
	albedo = _Albedo.new(worn)
	_material_terms = self._describe_material()
	self._plan_variants(number, choices)
	var is_linear: bool = albedo.uses_vertex_colors and not albedo.are_vertex_colors_srgb
	scale = _ColorScale.new(albedo, is_linear and not self._has_texture() and self._has_vertex_colors())
	var selects: bool = self._has_texture() and albedo.has_lookup
	var present: Array[GatColorRegion] = []
	var textured: Array[GatColorRegion] = []
	mesh_regions = PackedInt32Array()
	mesh_regions.resize(mesh_names.size())
	for index in range(regions.size()):
		var region: GatColorRegion = regions[index]
		var is_present: bool = region != null and self._mark_meshes(region, index)
		present.append((region if is_present else null))
		if is_present and (region.mask != null or (selects and not region.source_colors.is_empty())):
			textured.append(region)
	layout = _RegionLayout.new(textured, textures, albedo, scale, selects)
	rule_colors = PackedVector4Array()
	rule_terms = PackedVector4Array()
	for index in range(present.size()):
		var channel: int = layout.mapped.find(present[index])
		if present[index] == null or (channel < 0 and textured.has(present[index])):
			continue
		self._add_rules(present[index], index, channel, selects)

func list_uniforms() -> Dictionary:
	var uniforms: Dictionary = {
		"gat_rule_colors": rule_colors,
		"gat_rule_terms": rule_terms,
		"gat_mesh_regions": mesh_regions,
		"gat_own_color": scale.to_native(albedo.color),
	}
	if layout != null and layout.maps != null:
		uniforms.set("gat_maps", layout.maps.texture)
	if variants != null:
		uniforms.set("gat_variants", variants.texture)
	return uniforms

func _describe_material() -> Array:
	var worn: Material = material
	if worn is BaseMaterial3D:
		return _Albedo.new(worn).list_kinds()
	if not (worn is ShaderMaterial) or worn.shader == null:
		return []
	return [worn.shader.code, null if albedo.sampler == "" else worn.get_shader_parameter(albedo.sampler)]

func _has_texture() -> bool:
	return albedo.texture != null or variants != null

func _has_vertex_colors() -> bool:
	var seen: Mesh = mesh
	return seen is ArrayMesh and (seen.surface_get_format(surfaces[0]) & Mesh.ARRAY_FORMAT_COLOR) != 0

func _plan_variants(number: int, choices: Array[Texture2D]) -> void:
	var sources: Array[_TextureSource] = []
	var key: Array = ["variants"]
	for texture in choices:
		sources.append(_RegionLayout.find_source(albedo.texture if texture == null else texture))
	for source in sources:
		key.append(source.get_instance_id())
	variant_set = number
	var create: Callable = func(): return _VariantArray.new(sources)
	variants = null if number < 0 else (_PaintCache.find_or_create(key, create))
	if number < 0:
		sources.append(_RegionLayout.find_source(albedo.texture))
	textures = sources

## Returns whether the region may lie on any of its meshes.
func _mark_meshes(region: GatColorRegion, index: int) -> bool:
	if not region.materials.is_empty() and not region.materials.has(material_name):
		return false
	# A mask is laid out for the character, so an attachment must be named.
	if is_attachment and region.mask != null and region.meshes.is_empty():
		return false
	var is_anywhere: bool = false
	for number in range(mesh_names.size()):
		if not region.meshes.is_empty() and not region.meshes.has(mesh_names[number]):
			continue
		mesh_regions[number] = mesh_regions[number] | (1 << index)
		is_anywhere = true
	return is_anywhere

## `channel` is its place among the mapped regions, or -1.
func _add_rules(region: GatColorRegion, index: int, channel: int, selects: bool) -> void:
	# The brightness stays as it is here if the region is too small for any sample to fall in.
	var typical: Vector3 = scale.perceive_point(Color.WHITE, Color.WHITE)
	if not region.source_colors.is_empty():
		typical = scale.perceive_source(region.source_colors[0])
	var terms: Vector4 = Vector4(index, _ColorScale.find_brightness(typical), -1 if channel < 0 else channel + 1, 0.0)
	if selects or region.source_colors.is_empty():
		rule_colors.append(Vector4(0.0, 0.0, 0.0, -1.0))
		rule_terms.append(terms)
		return
	if region.source_colors.size() > MOST_COMPARED:
		var limit: String = "Only the first " + str(MOST_COMPARED) + " source colours of the region \"" + str(region.name) + "\" are used"
		push_warning("" + str(limit) + " on \"" + str(material_name) + "\", which has no texture. Raise its tolerance, and list fewer.")
	for color in region.source_colors.slice(0, MOST_COMPARED):
		var seen: Vector3 = scale.perceive_source(color)
		var tolerance: float = maxf(region.color_tolerance * FLAT_TOLERANCE, ROUNDING)
		rule_colors.append(Vector4(seen.x, seen.y, seen.z, tolerance))
		rule_terms.append(terms)

## The fields that say how to paint. Planning replaces them, and never edits them.
const PLANNED: Array[String] = ["albedo", "scale", "variants", "layout", "mesh_regions", "rule_colors", "rule_terms"]

## Where colours are compared one by one, this many tolerances tell hair from leather.
const FLAT_TOLERANCE: float = 0.4

## A mesh stores its colours as bytes.
const ROUNDING: float = 0.01

## For each region. Each is compared at every vertex, and takes room among the uniforms.
const MOST_COMPARED: int = 32
