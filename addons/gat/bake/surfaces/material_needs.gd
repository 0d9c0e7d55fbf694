# Built from src/bake/surfaces/material_needs.ts. Edit the source and run "npm run build".
@tool
## What a material and its next passes ask of the mesh that wears them. A headless engine has no code for a standard one.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

## It works about the mesh's own origin or along its axes.
var uses_space: bool = false
## It moves vertices along their normals, for which only the mesh's scale matters.
var grows: bool = false
# Of the first pass: whether it is drawn in the order of distance, and whether that order cannot show among its like.
var is_blended: bool = false
var is_additive: bool = false
## Of all its own shaders, with their includes.
var code: String = ""

func _init(first: Material):
	# ERROR: Unsupported expression: SuperKeyword
	var material: Material = first
	while material != null:
		if material is BaseMaterial3D:
			self._read_standard(material, material == first)
		elif material is ShaderMaterial and material.shader != null:
			self._read_shader(material.shader, material == first)
		material = material.next_pass

func reads(names: String) -> bool:
	return _ShaderText.mentions(code, names)

func _read_standard(material: BaseMaterial3D, is_first: bool) -> void:
	var is_triplanar: bool = (material.uv1_triplanar and not material.uv1_world_triplanar) or (material.uv2_triplanar and not material.uv2_world_triplanar)
	var uses_origin: bool = material.billboard_mode != BaseMaterial3D.BILLBOARD_DISABLED or material.fixed_size or material.distance_fade_mode == BaseMaterial3D.DISTANCE_FADE_OBJECT_DITHER
	uses_space = uses_space or is_triplanar or uses_origin
	grows = grows or material.grow
	if not is_first:
		return
	is_additive = material.blend_mode == BaseMaterial3D.BLEND_MODE_ADD
	is_blended = material.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA or material.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS or material.blend_mode != BaseMaterial3D.BLEND_MODE_MIX or material.distance_fade_mode == BaseMaterial3D.DISTANCE_FADE_PIXEL_ALPHA or material.depth_draw_mode == BaseMaterial3D.DEPTH_DRAW_DISABLED or material.refraction_enabled or material.proximity_fade_enabled or material.no_depth_test

func _read_shader(shader: Shader, is_first: bool) -> void:
	var text: _ShaderText = _ShaderText.new(self._expand(shader.code, shader.resource_path, PackedStringArray()))
	code += text.code
	uses_space = uses_space or text.uses_own_space()
	if not is_first:
		return
	is_additive = _ShaderText.mentions(text.code, "blend_add")
	var is_cut_out: bool = _ShaderText.mentions(text.code, "ALPHA_SCISSOR_THRESHOLD|ALPHA_HASH_SCALE")
	is_blended = (_ShaderText.mentions(text.code, "ALPHA") and not is_cut_out) or _ShaderText.mentions(text.code, BLENDING)

## Puts each include in once. Conditions are not worked out, so all their branches count.
func _expand(source: String, path: String, seen: PackedStringArray) -> String:
	var expanded: String = source
	for found in RegEx.create_from_string("#\\s*include\\s+\"([^\"]+)\"").search_all(source):
		var named: String = found.get_string(1)
		var file: String = path.get_base_dir().path_join(named).simplify_path() if named.is_relative_path() else named
		if seen.has(file) or not ResourceLoader.exists(file):
			continue
		seen.append(file)
		var included: ShaderInclude = load(file) as ShaderInclude
		if included != null:
			expanded = expanded.replace(found.get_string(), self._expand(included.code, file, seen))
	return expanded

## Besides ALPHA, what puts a shader in the transparent pass.
const BLENDING: String = "blend_(add|sub|mul|premul_alpha)|depth_draw_never|depth_test_disabled|hint_(screen|depth)_texture"
