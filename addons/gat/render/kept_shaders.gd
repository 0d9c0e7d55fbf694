# Built from src/render/kept_shaders.ts. Edit the source and run "npm run build".
@tool
## Compiling a shader stalls a frame. So crowds share each for as long as any uses it, and those used last are kept even
## when none does, as between two levels of a game.
extends RefCounted

const _Samplers = preload("res://addons/gat/render/samplers.gd")

# By code.
static var _shared: Dictionary = {}
# Oldest first.
static var _recent: Dictionary = Dictionary()

static func find_or_create(code: String) -> Shader:
	var shared: Dictionary = _shared
	for key in shared.keys():
		if (shared.get(key)).get_ref() == null:
			shared.erase(key)
	if shared.has(code):
		return keep((shared.get(code)).get_ref())
	var shader: Shader = Shader.new()
	shader.code = code
	shared.set(code, weakref(shader))
	return keep(shader)

## Returns it.
static func keep(shader: Shader) -> Shader:
	_hold(shader, shader)
	return shader

## A user's shader, unless it would keep textures alive.
static func keep_own(shader: Shader) -> void:
	if shader.get_class() != "Shader":
		return
	# Its list of uniforms leaves out those that have a default texture.
	var code: String = RenderingServer.shader_get_code(shader.get_rid())
	for found in RegEx.create_from_string(_Samplers.DECLARATION).search_all(code):
		if shader.get_default_texture_parameter(found.get_string(3)) != null:
			return
	keep(shader)

## The engine frees the shader of a standard material with the last one that has its features. `code` is that shader's.
static func keep_standard(material: BaseMaterial3D, code: String) -> void:
	var bare = _recent.get(code)
	if bare == null:
		bare = material.duplicate()
		bare.next_pass = null
		for slot in range(BaseMaterial3D.TEXTURE_MAX):
			bare.set_texture(slot, null)
		for name in bare.get_meta_list():
			bare.remove_meta(name)
		# It takes its share of the shader only now.
		bare.get_rid()
	_hold(code, bare)

## Freeing a shader waits for its pipelines, so it must happen while the engine's worker threads still run.
static func _let_go() -> void:
	_recent.clear()

static func _hold(key, resource: Resource) -> void:
	var recent: Dictionary = _recent
	var root: Window = (Engine.get_main_loop()).root
	if recent.is_empty():
		root.tree_exiting.connect(func(): _let_go(), Object.CONNECT_ONE_SHOT)
	recent.erase(key)
	recent.set(key, resource)
	if recent.size() > MOST_KEPT:
		recent.erase(recent.keys()[0])

## A material takes about three: its own, and a skinned and a rigid copy.
const MOST_KEPT: int = 128
