extends "res://demo/demo.gd"
## A flock that never leaves the GPU: a compute shader of the game's own writes the crowd's transforms.

const GRID_BYTES := 512 * 512 * 5 * 4
const SPACING := 1.2

var _source: RDShaderFile = load("res://demo/flock.glsl")
var _shader: RID
var _pipeline: RID
var _boids: RID
var _cells: RID
var _delta := 0.0


func _start(_character: GatCharacter) -> void:
	if RenderingServer.get_current_rendering_method() == "gl_compatibility":
		printerr("This demo needs compute shaders. Use the Forward+ or Mobile renderer.")
		return
	crowd.instance_count = count
	crowd.autoplay = "run"
	crowd.rand_anim_offset = true
	crowd.transform_writer = _move_flock
	camera.look_at_from_position(Vector3(0.0, 9.0, 14.0), Vector3(0.0, 0.0, -10.0))


func _process(delta: float) -> void:
	_delta = minf(delta, 0.1)


func _exit_tree() -> void:
	if _shader.is_valid():
		RenderingServer.call_on_render_thread(_free_all.bind([_shader, _boids, _cells]))
	_shader = RID()


## Runs on the render thread, before the crowd is culled.
func _move_flock(device: RenderingDevice, transforms: RID, instances: int) -> void:
	if not _shader.is_valid():
		_shader = device.shader_create_from_spirv(_source.get_spirv())
		_pipeline = device.compute_pipeline_create(_shader)
		_boids = device.storage_buffer_create(instances * 16)
		_cells = device.storage_buffer_create(GRID_BYTES)
		device.buffer_clear(_boids, 0, instances * 16)
	device.buffer_clear(_cells, 0, GRID_BYTES)
	var uniforms: Array[RDUniform] = []
	for buffer: RID in [_boids, _cells, transforms]:
		var uniform := RDUniform.new()
		uniform.uniform_type = RenderingDevice.UNIFORM_TYPE_STORAGE_BUFFER
		uniform.binding = uniforms.size()
		uniform.add_id(buffer)
		uniforms.append(uniform)
	# The cache makes a new set when the crowd has another buffer.
	var uniform_set := UniformSetCacheRD.get_cache(_shader, 0, uniforms)
	var list := device.compute_list_begin()
	device.compute_list_bind_compute_pipeline(list, _pipeline)
	device.compute_list_bind_uniform_set(list, uniform_set, 0)
	for stage in 2:
		var step := PackedFloat32Array([stage, instances, _delta, sqrt(instances) * SPACING])
		device.compute_list_set_push_constant(list, step.to_byte_array(), 16)
		device.compute_list_dispatch(list, ceili(instances / 64.0), 1, 1)
		device.compute_list_add_barrier(list)
	device.compute_list_end()


static func _free_all(rids: Array) -> void:
	for rid: RID in rids:
		RenderingServer.get_rendering_device().free_rid(rid)
