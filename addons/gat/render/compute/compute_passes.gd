# Built from src/render/compute/compute_passes.ts. Edit the source and run "npm run build".
@tool
## The compute pipelines, which all crowds share. Render thread only, unless a method says otherwise.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _DeviceLimits = preload("res://addons/gat/render/device_limits.gd")

static var shaders: Array[RID] = []
# The passes of occlusion culling, which are made on first use.
static var _further_shaders: Dictionary = Dictionary()
# By shader and USES_ flags. They are freed with their shaders.
static var _pipelines: Dictionary = Dictionary()
static var _users: int = 0
static var _is_kept: bool = false

## On the main thread. Compiling them stalls a frame, so they outlive the last crowd, until the tree ends.
static func keep(tree: SceneTree) -> void:
	if _is_kept:
		return
	_is_kept = true
	tree.root.tree_exiting.connect(func(): _let_go(), Object.CONNECT_ONE_SHOT)

static func _let_go() -> void:
	_is_kept = false
	var device: RenderingDevice = RenderingServer.get_rendering_device()
	RenderingServer.call_on_render_thread(func(): _free_unused(device))

## On the main thread. A path in a preload would stop this script from loading before the first import.
static func load_sources() -> Array[RDShaderFile]:
	var sources: Array[RDShaderFile] = []
	for name in ["sweep", "grid", "cull", "pose", "fill", "scatter"]:
		sources.append(load_source(name))
	return sources

## On the main thread.
static func load_source(name: String) -> RDShaderFile:
	return load("res://addons/gat/shaders/" + str(name) + ".glsl")

## For a pass that not every crowd has.
static func get_shader(device: RenderingDevice, source: RDShaderFile) -> RID:
	if not _further_shaders.has(source):
		_further_shaders.set(source, _create_shader(device, source))
	return _further_shaders.get(source)

static func get_pipeline(device: RenderingDevice, source: RDShaderFile, uses: int) -> RID:
	return _find_pipeline(device, get_shader(device, source), uses)

static func _create_shader(device: RenderingDevice, source: RDShaderFile) -> RID:
	return device.shader_create_from_spirv(source.get_spirv(), source.resource_path)

static func _find_pipeline(device: RenderingDevice, shader: RID, uses: int) -> RID:
	var key: Array = [shader, uses]
	if _pipelines.has(key):
		return _pipelines.get(key)
	var constant: RDPipelineSpecializationConstant = RDPipelineSpecializationConstant.new()
	constant.value = uses
	_pipelines.set(key, device.compute_pipeline_create(shader, [constant]))
	return _pipelines.get(key)

## Makes no shader on a device that cannot run them, where no crowd draws.
static func acquire(device: RenderingDevice, sources: Array[RDShaderFile]) -> void:
	_users += 1
	if not shaders.is_empty() or _DeviceLimits.new().check_passes() != "":
		return
	for source in sources:
		shaders.append(_create_shader(device, source))

## Every pass, with the cull, the pose and the fill specialised for the layout's USES_ flags.
static func list_pipelines(device: RenderingDevice, uses: int) -> Array[RID]:
	var pipelines: Array[RID] = []
	for pass_index in range(shaders.size()):
		var flags: int = uses if pass_index == CULL else 0
		if pass_index == POSE:
			flags = uses & ~(_FrameLayout.USES_LOADOUTS | _FrameLayout.USES_DRESS | _FrameLayout.USES_OCCLUSION)
		if pass_index == FILL:
			flags = uses & _FrameLayout.USES_OCCLUSION
		pipelines.append(_find_pipeline(device, shaders[pass_index], flags))
	return pipelines

static func release(device: RenderingDevice) -> void:
	_users -= 1
	_free_unused(device)

static func _free_unused(device: RenderingDevice) -> void:
	if _users > 0 or _is_kept:
		return
	for shader in shaders:
		device.free_rid(shader)
	for shader in _further_shaders.values():
		device.free_rid(shader)
	_further_shaders.clear()
	shaders.clear()
	_pipelines.clear()

const SWEEP: int = 0

const GRID: int = 1

const CULL: int = 2

const POSE: int = 3

const FILL: int = 4

const SCATTER: int = 5
