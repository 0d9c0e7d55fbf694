# Built from src/render/standard_shader.ts. Edit the source and run "npm run build".
@tool
## Shader code for a BaseMaterial3D whose own code the engine did not hand out, and for a surface with no material.
extends RefCounted

const _BackEnd = preload("res://addons/gat/render/back_end.gd")

static func write_code(material: BaseMaterial3D) -> String:
	var features: Dictionary = {
		"TWO_SIDED": material.cull_mode == BaseMaterial3D.CULL_DISABLED,
		"UNSHADED": material.shading_mode == BaseMaterial3D.SHADING_MODE_UNSHADED,
		"VERTEX_COLOR": material.vertex_color_use_as_albedo,
		"ORM": material is ORMMaterial3D,
		"NORMAL_MAPPED": material.normal_enabled,
		"EMISSIVE": material.emission_enabled,
		"TRANSPARENT": material.transparency != BaseMaterial3D.TRANSPARENCY_DISABLED,
		"SCISSORED": material.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR,
	}
	var channel: int = material.roughness_texture_channel % 4
	var lines: PackedStringArray = PackedStringArray(["#define GAT_ROUGHNESS_CHANNEL " + str(channel)])
	for feature in features.keys():
		if features.get(feature):
			lines.append("#define GAT_" + str(feature))
	lines.append(SOURCE.code)
	return "
".join(lines)

## Looks as the renderer draws a surface with no material.
static func create_default() -> StandardMaterial3D:
	var material: StandardMaterial3D = StandardMaterial3D.new()
	# Its albedo is 0.6 on every renderer, which on Compatibility is an sRGB value.
	var grey: Color = Color(0.6, 0.6, 0.6)
	material.albedo_color = grey.linear_to_srgb() if _BackEnd.has_compute() else grey
	material.diffuse_mode = BaseMaterial3D.DIFFUSE_LAMBERT
	material.roughness = 0.8
	material.metallic = 0.2
	return material

const SOURCE: Shader = preload("res://addons/gat/shaders/standard.gdshader")
