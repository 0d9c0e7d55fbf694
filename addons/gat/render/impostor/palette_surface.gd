# Built from src/render/impostor/palette_surface.ts. Edit the source and run "npm run build".
@tool
## What one surface of an impostor's model wears. The main thread takes it down, so that a worker reads no material.
extends RefCounted

const _BackEnd = preload("res://addons/gat/render/back_end.gd")
const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")
const _RegionLayout = preload("res://addons/gat/render/paint/region_layout.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")
const _PalettePixels = preload("res://addons/gat/render/impostor/palette_pixels.gd")
const _PaletteSamples = preload("res://addons/gat/render/impostor/palette_samples.gd")

var material_name: String = ""
## Its attachment's number or -1, and the value of that one's switch that shows it.
var attachment: int = -1
var shown_when: int = 0
var casts_shadows: bool = true
# Colours are as the shader has them: linear, or sRGB on Compatibility.
var is_linear: bool = _BackEnd.has_compute()
var color: Color = Color.WHITE
var uses_vertex_colors: bool = false
var decodes_vertex_colors: bool = false
var transparency: int = BaseMaterial3D.TRANSPARENCY_DISABLED
var scissor: float = 0.5
var side: int = BaseMaterial3D.CULL_BACK
var is_unshaded: bool = false
var render_modes: PackedStringArray = PackedStringArray()
var specular: float = 0.5
var emission: Color = Color.BLACK
var emission_energy: float = 0.0
var multiplies_emission: bool = false
var occlusion_on_light: float = 0.0
# These three go by ROUGHNESS, METALLIC and OCCLUSION. Each is its factor, times a channel of its texture if it has one.
var factors: PackedFloat32Array = PackedFloat32Array([1.0, 1.0, 1.0])
var channels: PackedInt32Array = PackedInt32Array([1, 2, 0])
var maps: Array = [null, null, null]
var emission_map: _PaletteSamples = null
## One for each texture variant. Null is white.
var albedos: Array = []
var variant_set: int = -1
## A copy. Null if no region lies on it.
var paint: _SurfacePaint = null
## All of its textures.
var samples: Array[_PaletteSamples] = []
var _key: Array

## `key` stands for the model and the surface.
func _init(key: Array, material: BaseMaterial3D, paint: _SurfacePaint):
	# ERROR: Unsupported expression: SuperKeyword
	_key = key
	var is_planned: bool = paint != null and paint.material == material
	if is_planned and paint != null and not paint.rule_terms.is_empty():
		self.paint = _SurfacePaint.new(paint.material_name, paint.mesh_names, paint.is_attachment)
		self.paint.take_plan(paint)
	if is_planned and paint != null and paint.variants != null:
		variant_set = paint.variant_set
		# Variants that differ in format have been given a common one.
		var is_srgb: bool = _PalettePixels.SRGB_FORMATS.has(paint.variants.texture.get_format())
		var decoding: int = _PaletteSamples.DECODE_ALWAYS if is_srgb else _PaletteSamples.DECODE_NEVER
		for source in paint.textures:
			albedos.append(self._sample(source.texture, material, decoding))
	else:
		albedos.append(self._sample(material.albedo_texture, material, _PaletteSamples.DECODE_BY_FORMAT))
	color = self._to_native(material.albedo_color)
	uses_vertex_colors = material.vertex_color_use_as_albedo
	decodes_vertex_colors = material.vertex_color_is_srgb and is_linear
	transparency = material.transparency
	scissor = material.alpha_scissor_threshold
	side = material.cull_mode
	is_unshaded = material.shading_mode == BaseMaterial3D.SHADING_MODE_UNSHADED
	if is_unshaded:
		return
	self._read_finish(material)
	if material.emission_enabled:
		self._read_emission(material)

## Equal for surfaces that are painted alike. It holds objects only by their ids.
func describe() -> Array:
	var terms: Array = [material_name, attachment, shown_when, casts_shadows, color]
	terms.append([uses_vertex_colors, decodes_vertex_colors, transparency, scissor, side])
	terms.append([is_unshaded, render_modes, specular, factors, channels, variant_set])
	terms.append([emission, emission_energy, multiplies_emission, occlusion_on_light])
	for samples in ((albedos + maps) + [emission_map]):
		terms.append(_PaintCache.id_of(samples))
	var paint: _SurfacePaint = self.paint
	if paint == null:
		return terms
	terms.append([paint.rule_colors, paint.rule_terms, paint.mesh_regions, paint.albedo.color])
	terms.append(_PaintCache.id_of((paint.layout).maps))
	return terms

func is_blended() -> bool:
	var kinds: Array[int] = [BaseMaterial3D.TRANSPARENCY_ALPHA, BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS]
	return kinds.has(transparency)

func _read_finish(material: BaseMaterial3D) -> void:
	if material is ORMMaterial3D:
		maps.fill(self._sample(material.orm_texture, material))
		if not material.ao_enabled:
			maps[OCCLUSION] = null
	else:
		specular = material.metallic_specular
		factors = PackedFloat32Array([material.roughness, material.metallic, 1.0])
		channels[ROUGHNESS] = material.roughness_texture_channel
		channels[METALLIC] = material.metallic_texture_channel
		channels[OCCLUSION] = material.ao_texture_channel
		maps[ROUGHNESS] = self._sample(material.roughness_texture, material)
		maps[METALLIC] = self._sample(material.metallic_texture, material)
		if material.ao_enabled:
			maps[OCCLUSION] = self._sample(material.ao_texture, material)
	occlusion_on_light = material.ao_light_affect

func _read_emission(material: BaseMaterial3D) -> void:
	emission = self._to_native(material.emission)
	emission_map = self._sample(material.emission_texture, material, _PaletteSamples.DECODE_BY_FORMAT)
	multiplies_emission = material.emission_operator == BaseMaterial3D.EMISSION_OP_MULTIPLY
	# A missing texture is black.
	if emission_map == null and (multiplies_emission or emission == Color.BLACK):
		return
	emission_energy = material.emission_energy_multiplier
	if ProjectSettings.get_setting("rendering/lights_and_shadows/use_physical_light_units"):
		emission_energy *= material.emission_intensity

func _to_native(color: Color) -> Color:
	return color.srgb_to_linear() if is_linear else color

func _sample(texture: Texture2D, material: BaseMaterial3D, asked: int = _PaletteSamples.DECODE_NEVER) -> _PaletteSamples:
	if texture == null:
		return null
	var source: _TextureSource = _RegionLayout.find_source(texture)
	var decoding: int = asked if is_linear else _PaletteSamples.DECODE_NEVER
	var lookup: Array = _PaletteSamples.describe_lookup(material)
	var key: Array = ["samples", _key, source.get_instance_id(), lookup, decoding]
	var create: Callable = func(): return _PaletteSamples.new(source, material, decoding)
	var found: _PaletteSamples = _PaintCache.find_or_create(key, create)
	samples.append(found)
	return found

const ROUGHNESS: int = 0

const METALLIC: int = 1

const OCCLUSION: int = 2
