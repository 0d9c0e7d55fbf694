# Built from src/render/skin_call.ts. Edit the source and run "npm run build".
@tool
## The call by which a user's shader says where the skinning goes.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")

static var _warned: Dictionary = {}

## What to add, or an empty string for a shader that has the call.
static func advise(shader: Shader) -> String:
	var vertex: String = _ShaderText.new(RenderingServer.shader_get_code(shader.get_rid())).get_body("vertex")
	if RegEx.create_from_string(PATTERN).search(vertex) != null:
		return ""
	var name: String = "A shader" if shader.resource_path == "" else "The shader " + str(shader.resource_path)
	var way: String = "Add a GatSkin node to its vertex stage, and connect it to the output." if shader is VisualShader else "Add #include \"" + str(INCLUDE) + "\" to it, and gat_skin(); to vertex()."
	return "" + str(name) + " does not say where a crowd's skinning goes, so it is put before all of its vertex code. " + str(way)

## Warns once for each shader.
static func warn_if_missing(shader: Shader) -> void:
	if _warned.has(shader.get_instance_id()):
		return
	var advice: String = advise(shader)
	if advice == "":
		return
	_warned.set(shader.get_instance_id(), true)
	push_warning(advice)

const INCLUDE: String = "res://addons/gat/shaders/crowd.gdshaderinc"

const PATTERN: String = "\\bgat_skin\\s*\\(\\s*\\)\\s*;"
