# Built from src/render/compute/compute_passes.ts. Edit the source and run "npm run build".
@tool
## The compute pipelines, which all crowds share. Render thread only.
extends RefCounted

static var shaders: Array[RID] = []
static var pipelines: Array[RID] = []
static var _users: int = 0

## On the main thread. A path in a preload would stop this script from loading before the first import.
static func load_sources() -> Array[RDShaderFile]:
	var sources: Array[RDShaderFile] = []
	for name in ["sweep", "grid", "cull", "pose", "fill"]:
		sources.append(load("res://addons/gat/shaders/" + str(name) + ".glsl"))
	return sources

static func acquire(device: RenderingDevice, sources: Array[RDShaderFile]) -> void:
	_users += 1
	if _users > 1:
		return
	for source in sources:
		var shader: RID = device.shader_create_from_spirv(source.get_spirv(), source.resource_path)
		shaders.append(shader)
		pipelines.append(device.compute_pipeline_create(shader))

static func release(device: RenderingDevice) -> void:
	_users -= 1
	if _users > 0:
		return
	for shader in shaders:
		device.free_rid(shader)
	shaders.clear()
	pipelines.clear()

const SWEEP: int = 0

const GRID: int = 1

const CULL: int = 2

const POSE: int = 3

const FILL: int = 4
