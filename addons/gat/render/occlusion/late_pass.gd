# Built from src/render/occlusion/late_pass.ts. Edit the source and run "npm run build".
@tool
## Instances that turn out to be in sight after the opaque pass are drawn in the transparent one. An opaque material does that
## through a further pass, its late copy, which blends nothing and writes depth.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

## The flags for a shader, by the engine's own rules. `source` has been through the preprocessor.
static func classify(source: String) -> int:
	var code: String = _ShaderText.new(source).code
	var flags: int = IGNORES_DEPTH if _ShaderText.mentions(code, UNTESTED) else 0
	if not _is_blended(code):
		return flags | HAS_COPY
	return flags | IS_BLENDED | (HAS_COPY if _has_prepass(code) else 0)

## Turns a shader into its late copy. Its vertex() must still leave out the instances that are not late.
static func convert(text: _ShaderText) -> void:
	# Such a copy stands in for the depth prepass, and the material itself then blends over it.
	if _is_blended(text.code):
		text.set_body("fragment", "" + str(text.get_body("fragment")) + " if (ALPHA < 0.99) { discard; } ALPHA = 1.0;")
	var modes: PackedStringArray = PackedStringArray([MODES])
	var statement: RegEx = RegEx.create_from_string("\\brender_mode\\b([^;]*);")
	for found in statement.search_all(text.code):
		for mode in found.get_string(1).split(","):
			if not _ShaderText.mentions(mode, REPLACED_MODES):
				modes.append(mode.strip_edges())
	var type: RegEx = RegEx.create_from_string("\\bshader_type\\s+spatial\\s*;")
	text.code = type.sub(statement.sub(text.code, "", true), "shader_type spatial; render_mode " + str(", ".join(modes)) + ";")

static func _is_blended(code: String) -> bool:
	if _ShaderText.mentions(code, BLENDING_MODES):
		return true
	for found in RegEx.create_from_string(SCREEN_SAMPLER).search_all(code):
		if RegEx.create_from_string("\\b" + str(found.get_string(1)) + "\\b").search_all(code).size() > 1:
			return true
	var is_cut_out: bool = _ShaderText.mentions(code, "ALPHA_SCISSOR_THRESHOLD|ALPHA_HASH_SCALE")
	return _ShaderText.mentions(code, "ALPHA") and (not is_cut_out or _ShaderText.mentions(code, ANTIALIASING))

static func _has_prepass(code: String) -> bool:
	return (RenderingServer.get_current_rendering_method() == "forward_plus" and _ShaderText.mentions(code, "depth_prepass_alpha|" + str(ANTIALIASING)) and not _ShaderText.mentions(code, "depth_draw_never"))

## It is drawn in the transparent pass anyway.
const IS_BLENDED: int = 1

const HAS_COPY: int = 2

## It may show though its instance's box is behind a wall.
const IGNORES_DEPTH: int = 4

## Unlike writing ALPHA, these also move a material with an alpha scissor to the transparent pass.
const MODES: String = "blend_premul_alpha, depth_draw_always"

const UNTESTED: String = "depth_test_disabled|depth_test_inverted|write_depth_fail|shadow_to_opacity|DEPTH|POSITION|Z_CLIP_SCALE"

const BLENDING_MODES: String = "blend_(add|sub|mul|premul_alpha)|depth_draw_never|depth_test_disabled|depth_test_inverted"

const ANTIALIASING: String = "ALPHA_ANTIALIASING_EDGE|ALPHA_TEXTURE_COORDINATE"

## Its group is the uniform's name.
const SCREEN_SAMPLER: String = "(\\w+)\\s*:[^;]*\\bhint_(screen|depth|normal_roughness)_texture\\b"

const REPLACED_MODES: String = "blend_\\w+|depth_draw_\\w+|depth_prepass_alpha|alpha_to_coverage\\w*"

## Whether the fill has marked an instance as late.
const CONDITION: String = "fract(INSTANCE_CUSTOM.x) > 0.0"
