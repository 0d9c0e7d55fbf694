# Built from src/render/paint/paint_code.ts. Edit the source and run "npm run build".
@tool
## Adds colour regions, texture variants and the flash to a shader, and gives meaning to the calls of shaders/crowd.gdshaderinc.
## One varying, gat_place, serves them all: the instance's look, the regions that its mesh may have, and its texture variant.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")
const _AlbedoLookups = preload("res://addons/gat/render/paint/albedo_lookups.gd")
const _RegionLayout = preload("res://addons/gat/render/paint/region_layout.gd")
const _RegionMaps = preload("res://addons/gat/render/paint/region_maps.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")

var _text: _ShaderText
# Null for a pass that is not painted, such as an outline.
var _paint: _SurfacePaint
# For a node that took over from an instance, whose values are all uniforms.
var _is_still: bool
var _header: PackedStringArray = PackedStringArray()
var _has_variants: bool = false
var _needs_place: bool = false
var _shows_flash: bool

func _init(text: _ShaderText, paint: _SurfacePaint, is_still: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_text = text
	_paint = paint
	_is_still = is_still
	_shows_flash = paint != null and not self._calls("gat_get_flash")

## `is_tinted` says that the shader's own code has multiplied the instance's colour in.
func add_paint(is_tinted: bool) -> void:
	var paint: _SurfacePaint = _paint
	if paint != null:
		var lookups: _AlbedoLookups = _AlbedoLookups.new(_text, paint.albedo.sampler)
		if not paint.rule_terms.is_empty():
			self._add_regions(paint, lookups, is_tinted)
		if paint.variants != null:
			self._add_variants(paint, lookups)
	if _is_still:
		self._rename_call("gat_get_region_color", "gat_still_color(")
		self._rename_call("gat_get_texture_variant", "gat_still_variant(")
	else:
		for name in GETTERS.keys():
			self._rename_call(name, GETTERS.get(name))

## Call after all else that changes ALBEDO. It glows, so that it shows in the dark.
func add_flash() -> void:
	if not _shows_flash:
		return
	_needs_place = true
	var code: String = "ALBEDO *= 1.0 - gat_flash.a; EMISSION = mix(EMISSION, gat_flash.rgb, gat_flash.a);"
	if _ShaderText.mentions(_text.code, "unshaded"):
		code = "ALBEDO = mix(ALBEDO, gat_flash.rgb, gat_flash.a);"
	self._append("fragment", "vec4 gat_flash = gat_instance_flash(gat_instance_at(gat_place)); " + str(code))

## What to declare after skin.gdshaderinc. Nothing, for a shader that has none of this.
func list_declarations() -> PackedStringArray:
	if not _needs_place and not _is_still:
		return PackedStringArray()
	var lines: PackedStringArray = PackedStringArray(["#define GAT_STILL" if _is_still else ""])
	if not _has_variants:
		lines.append(self._declare_place())
	lines.append_array(_header)
	if self._tells_meshes():
		lines.append("uniform int gat_mesh_regions[" + str((_paint).mesh_regions.size()) + "];")
	lines.append("#include \"" + str(INCLUDE.resource_path) + "\"")
	return lines

## For a crowd: what starts vertex(), once it has gat_instance.
func write_opening() -> String:
	if not _needs_place:
		return ""
	var regions: String = "float(gat_mesh_regions[max(int(CUSTOM2.x) - 1, 0)])" if self._tells_meshes() else "255.0"
	var number: int = (_paint).variant_set if _has_variants else -1
	var variant: String = "0.0" if number < 0 else "float(gat_texture_variant(gat_instance, " + str(number) + "))"
	return "gat_place = vec4(gat_look_place(gat_instance), " + str(regions) + ", " + str(variant) + ");"

## The statement that tints a user's shader.
func write_tinting(tint: String) -> String:
	var is_painted: bool = _paint != null and not _paint.rule_terms.is_empty()
	return "COLOR.rgb *= max(" + str(tint) + ", " + str(LEAST_TINT) + ");" if is_painted else "COLOR.rgb *= " + str(tint) + ";"

func _declare_place() -> String:
	return "uniform vec4 gat_place;" if _is_still else "varying vec4 gat_place;"

func _tells_meshes() -> bool:
	if _is_still or _paint == null or _paint.rule_terms.is_empty():
		return false
	var regions: PackedInt32Array = _paint.mesh_regions
	return regions.count(regions[0]) < regions.size()

func _add_regions(paint: _SurfacePaint, lookups: _AlbedoLookups, is_tinted: bool) -> void:
	var is_asked: bool = self._calls("gat_paint")
	_needs_place = true
	_header.append("#define GAT_RULES " + str(paint.rule_terms.size()))
	if paint.scale.is_linear:
		_header.append("#define GAT_LINEAR")
	if paint.scale.is_squared:
		_header.append("#define GAT_SQUARED")
	if paint.is_by_vertex():
		self._paint_vertices(paint.albedo.uses_vertex_colors)
		return
	var call: String = "gat_paint_plain(gat_place, "
	if paint.has_maps():
		var hints: String = ", ".join(lookups.list_hints())
		_header.append("#define GAT_MAPS " + str(((paint.layout).maps).layers_each))
		_header.append("uniform sampler2DArray gat_maps" + str("" if hints == "" else " : ") + str(hints) + ";")
		lookups.note_first()
		call = "gat_paint_mapped(gat_place, gat_uv, gat_texel, "
	if is_asked:
		var asking: RegEx = RegEx.create_from_string("\\bgat_paint\\s*\\(")
		_text.set_body("fragment", asking.sub(_text.get_body("fragment"), call, true))
	elif is_tinted and paint.albedo.uses_vertex_colors:
		var tint: String = "gat_still_tint" if _is_still else "gat_instance_color(gat_instance_at(gat_place))"
		self._append("fragment", "vec3 gat_tint = max(" + str(tint) + ", " + str(LEAST_TINT) + "); ALBEDO = " + str(call) + "ALBEDO / gat_tint) * gat_tint;")
	else:
		self._append("fragment", "ALBEDO = " + str(call) + "ALBEDO);")

## For a standard material with no texture. A triangle between two regions blends their colours, and not the model's.
func _paint_vertices(uses_vertex_colors: bool) -> void:
	_header.append("varying vec4 gat_painted;")
	var own: String = "gat_own_color * COLOR.rgb" if uses_vertex_colors else "gat_own_color"
	_header.append("uniform vec3 gat_own_color;")
	self._append("vertex", "gat_painted = IN_SHADOW_PASS ? vec4(0.0) : gat_paint_whole(gat_place, " + str(own) + ");")
	# If the material's colour is animated, a region follows its brightness, as on a texture.
	var change: String = "(gat_brightness(ALBEDO) + 0.0001) / (gat_brightness(" + str(own) + ") + 0.0001)"
	self._append("fragment", "ALBEDO = gat_painted.a > 0.0 ? gat_painted.rgb * (" + str(change) + ") : ALBEDO;")

func _add_variants(paint: _SurfacePaint, lookups: _AlbedoLookups) -> void:
	_has_variants = lookups.read_variants(self._declare_place())
	_needs_place = _needs_place or _has_variants
	if _has_variants or paint.has_warned or self._calls("gat_get_texture_variant"):
		return
	paint.has_warned = true
	var way: String = "Give its shader a sampler2D with the hint source_color and \"albedo\" in its name, and read that only with texture()."
	push_warning("The material \"" + str(paint.material_name) + "\" cannot show texture variants. " + str(way))

func _calls(name: String) -> bool:
	for stage in STAGES:
		if _text.has_function(stage) and _ShaderText.mentions(_text.get_body(stage), name):
			return true
	return false

## `start` takes the place of the name and its opening bracket.
func _rename_call(name: String, start: String) -> void:
	# The first is the include's own definition.
	if _text.code.count(name) < 2 or not self._calls(name):
		return
	_needs_place = true
	var call: RegEx = RegEx.create_from_string("\\b%\\s*\\(".replace("%", name))
	for stage in STAGES:
		if _text.has_function(stage):
			_text.set_body(stage, call.sub(_text.get_body(stage), start, true))

func _append(stage: String, code: String) -> void:
	_text.set_body(stage, "" + str(_text.get_body(stage)) + " " + str(code))

const INCLUDE: ShaderInclude = preload("res://addons/gat/shaders/paint.gdshaderinc")

## A user's shader is painted with its tint divided out, so there no channel of the tint may be 0.
const LEAST_TINT: String = "vec3(0.0002)"

const STAGES: Array[String] = ["vertex", "fragment", "light"]

const GETTERS: Dictionary = {
	"gat_get_region_color": "gat_region_color(gat_instance_at(gat_place), ",
	"gat_get_texture_variant": "gat_texture_variant(gat_instance_at(gat_place), ",
	"gat_get_flash": "gat_instance_flash(gat_instance_at(gat_place)",
	"gat_get_bar_value": "gat_bar_value(gat_instance_at(gat_place), ",
}
