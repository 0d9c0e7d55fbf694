# Built from src/render/gpu_crowd.ts. Edit the source and run "npm run build".
@tool
## A crowd's buffers and joint texture, and the dispatches of its frame. Render thread only, but for `queue`.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _ComputePasses = preload("res://addons/gat/render/compute_passes.gd")
const _DrawPlan = preload("res://addons/gat/render/draw_plan.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

## Stays the same object, so materials keep it when the texture behind it is replaced.
var joint_texture: Texture2DRD = Texture2DRD.new()
var _device: RenderingDevice = RenderingServer.get_rendering_device()
var _plan: _DrawPlan
var _joints: RID = RID()
# By binding.
var _buffers: Array[RID] = []
var _sizes: PackedInt64Array = PackedInt64Array()
var _multimeshes: Array[RID] = []
var _commands: Array[RID] = []
var _witnesses: Array[RID] = []
# Cull, pose, then a fill for each list.
var _uniform_sets: Array[RID] = []
var _idle_dispatches: PackedByteArray = PackedByteArray()

## Runs one of the other methods on the render thread. A lambda, unlike a method's Callable, keeps this alive.
func queue(work: Callable) -> void:
	RenderingServer.call_on_render_thread(func(): self._run(work))

func _run(work: Callable) -> void:
	work.call()

func start(sources: Array[RDShaderFile]) -> void:
	_ComputePasses.acquire(_device, sources)
	_buffers.resize(_FrameLayout.BINDING_JOINTS)
	_sizes.resize(_FrameLayout.BINDING_JOINTS)

## Call once the MultiMeshes are freed.
func stop() -> void:
	joint_texture.texture_rd_rid = RID()
	self._free_lists()
	for rid in (_buffers + [_joints]):
		if rid.is_valid():
			_device.free_rid(rid)
	_ComputePasses.release(_device)

## Call once the previous MultiMeshes are freed. The caller uploads every instance afterwards.
func allocate(plan: _DrawPlan, multimeshes: Array[RID]) -> void:
	self._free_lists()
	_plan = plan
	_multimeshes = multimeshes
	for multimesh in multimeshes:
		var commands: RID = RenderingServer.multimesh_get_command_buffer_rd_rid(multimesh)
		_commands.append(commands)
		_witnesses.append(self._create_witness(commands))
	# A fill always runs one group, to write a count of zero.
	var dispatches: PackedInt32Array = PackedInt32Array([0, 1, 1])
	for _list in multimeshes:
		dispatches.append_array([1, 1, 1])
	_idle_dispatches = dispatches.to_byte_array()
	self._resize(_FrameLayout.BINDING_DISPATCHES, dispatches.size())
	self._resize(_FrameLayout.BINDING_COUNTERS, _FrameLayout.COUNTER_LISTS + multimeshes.size())
	self._resize(_FrameLayout.BINDING_TRANSFORMS, plan.capacity * _Layout.MATRIX_WORDS)
	self._resize(_FrameLayout.BINDING_LAYERS, plan.capacity * _FrameLayout.LAYER_WORDS)
	self._resize(_FrameLayout.BINDING_LOOKS, plan.capacity * _FrameLayout.LOOK_WORDS)
	self._resize(_FrameLayout.BINDING_PREVIOUS_TRANSFORMS, _Layout.MATRIX_WORDS)
	self._resize(_FrameLayout.BINDING_ITEMS, plan.item_count * 2)
	self._resize(_FrameLayout.BINDING_POSED, plan.pose_capacity)
	self._create_joint_texture()
	self._upload(_Upload.new(_FrameLayout.BINDING_PLAN, 0, plan.words.to_byte_array()))

func run_frame(uploads: Array[_Upload]) -> void:
	var device: RenderingDevice = _device
	for upload in uploads:
		self._upload(upload)
	if _uniform_sets.is_empty():
		self._create_uniform_sets()
	var dispatches: RID = _buffers[_FrameLayout.BINDING_DISPATCHES]
	device.buffer_update(dispatches, 0, _idle_dispatches.size(), _idle_dispatches)
	device.buffer_clear(_buffers[_FrameLayout.BINDING_COUNTERS], 0, _sizes.get(_FrameLayout.BINDING_COUNTERS))
	var list: int = device.compute_list_begin()
	device.compute_list_bind_compute_pipeline(list, _ComputePasses.pipelines[_ComputePasses.CULL])
	device.compute_list_bind_uniform_set(list, _uniform_sets[0], 0)
	device.compute_list_dispatch(list, ceili(float(_plan.capacity) / _FrameLayout.GROUP_SIZE), 1, 1)
	device.compute_list_end()
	# One list cannot both write a buffer and take its dispatch sizes from it.
	list = device.compute_list_begin()
	device.compute_list_bind_compute_pipeline(list, _ComputePasses.pipelines[_ComputePasses.POSE])
	self._dispatch(list, _FrameLayout.COUNTER_POSES, _plan.texels_per_bind)
	device.compute_list_bind_compute_pipeline(list, _ComputePasses.pipelines[_ComputePasses.FILL])
	for index in range(_multimeshes.size()):
		self._dispatch(list, _FrameLayout.COUNTER_LISTS + index, index)
	device.compute_list_end()

func _dispatch(list: int, counter: int, setting: int) -> void:
	_device.compute_list_bind_uniform_set(list, _uniform_sets[1 + counter], 0)
	_device.compute_list_set_push_constant(list, PackedInt32Array([setting, 0, 0, 0]).to_byte_array(), 16)
	_device.compute_list_dispatch_indirect(list, _buffers[_FrameLayout.BINDING_DISPATCHES], counter * 12)

## A buffer that is too small grows, and keeps what it held.
func _upload(upload: _Upload) -> void:
	var end: int = upload.offset + upload.bytes.size()
	var old_size: int = _sizes.get(upload.binding)
	if end > old_size:
		var old: RID = _buffers[upload.binding]
		_buffers[upload.binding] = RID()
		self._resize(upload.binding, maxi(end, old_size * 2) >> 2)
		if old.is_valid():
			_device.buffer_copy(old, _buffers[upload.binding], 0, 0, old_size)
			_device.free_rid(old)
	_device.buffer_update(_buffers[upload.binding], upload.offset, upload.bytes.size(), upload.bytes)

func _resize(binding: int, words: int) -> void:
	self._free_uniform_sets()
	if _buffers[binding].is_valid():
		_device.free_rid(_buffers[binding])
	var is_indirect: bool = binding == _FrameLayout.BINDING_DISPATCHES
	var usage: int = RenderingDevice.STORAGE_BUFFER_USAGE_DISPATCH_INDIRECT if is_indirect else 0
	_buffers[binding] = _device.storage_buffer_create(words * 4, PackedByteArray(), usage)
	_sizes.set(binding, words * 4)

func _create_joint_texture() -> void:
	var format: RDTextureFormat = RDTextureFormat.new()
	format.format = RenderingDevice.DATA_FORMAT_R32G32B32A32_SFLOAT
	format.width = _plan.texture_size.x
	format.height = _plan.texture_size.y
	format.usage_bits = RenderingDevice.TEXTURE_USAGE_STORAGE_BIT | RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT | RenderingDevice.TEXTURE_USAGE_CAN_COPY_FROM_BIT
	var old: RID = _joints
	_joints = _device.texture_create(format, RDTextureView.new())
	# In this order: replacing the texture frees a view of the old one.
	joint_texture.texture_rd_rid = _joints
	if old.is_valid():
		_device.free_rid(old)

func _create_uniform_sets() -> void:
	var shared: Array[RDUniform] = []
	for binding in range(_buffers.size()):
		shared.append(self._bind(binding, _buffers[binding]))
	shared.append(self._bind(_FrameLayout.BINDING_JOINTS, _joints))
	self._add_uniform_set(_ComputePasses.CULL, shared)
	self._add_uniform_set(_ComputePasses.POSE, shared)
	for list in range(_multimeshes.size()):
		var uniforms: Array[RDUniform] = shared.duplicate()
		var instances: RID = RenderingServer.multimesh_get_buffer_rd_rid(_multimeshes[list])
		uniforms.append(self._bind(_FrameLayout.BINDING_MULTIMESH, instances))
		uniforms.append(self._bind(_FrameLayout.BINDING_COMMANDS, _commands[list]))
		self._add_uniform_set(_ComputePasses.FILL, uniforms)

func _add_uniform_set(pass_index: int, uniforms: Array[RDUniform]) -> void:
	_uniform_sets.append(_device.uniform_set_create(uniforms, _ComputePasses.shaders[pass_index], 0))

func _bind(binding: int, rid: RID) -> RDUniform:
	var uniform: RDUniform = RDUniform.new()
	var is_image: bool = binding == _FrameLayout.BINDING_JOINTS
	uniform.uniform_type = RenderingDevice.UNIFORM_TYPE_IMAGE if is_image else RenderingDevice.UNIFORM_TYPE_STORAGE_BUFFER
	uniform.binding = binding
	uniform.add_id(rid)
	return uniform

func _free_uniform_sets() -> void:
	for rid in _uniform_sets:
		if _device.uniform_set_is_valid(rid):
			_device.free_rid(rid)
	_uniform_sets.clear()

## Godot 4.6 leaks the command buffer of a freed MultiMesh. Its witness is still valid only if it did.
func _free_lists() -> void:
	self._free_uniform_sets()
	for list in range(_commands.size()):
		if _device.uniform_set_is_valid(_witnesses[list]):
			_device.free_rid(_commands[list])
	_commands.clear()
	_witnesses.clear()

## A uniform set that dies with the command buffer and with nothing else: a buffer has no validity test of its own.
func _create_witness(commands: RID) -> RID:
	var uniforms: Array[RDUniform] = []
	for binding in range(_FrameLayout.BINDING_COMMANDS + 1):
		if binding != _FrameLayout.BINDING_JOINTS:
			uniforms.append(self._bind(binding, commands))
	return _device.uniform_set_create(uniforms, _ComputePasses.shaders[_ComputePasses.FILL], 0)
