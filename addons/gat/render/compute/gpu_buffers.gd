# Built from src/render/compute/gpu_buffers.ts. Edit the source and run "npm run build".
@tool
## A crowd's storage buffers and joint texture, by binding, and the uniform sets that name them. Render thread only.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _DeviceLimits = preload("res://addons/gat/render/device_limits.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")

var device: RenderingDevice = RenderingServer.get_rendering_device()
## Stays the same object, so materials keep it when the texture behind it is replaced.
var joint_texture: Texture2DRD = Texture2DRD.new()
## A copy from the frame before. It exists only while motion vectors are wanted.
var last_joint_texture: Texture2DRD = Texture2DRD.new()
## By pass.
var pipelines: Array[RID] = []
var rids: Array[RID] = []
## In bytes.
var sizes: PackedInt64Array = PackedInt64Array()
## One for each pass before the fill, then one for each list's fill. Empty once a buffer is replaced.
var sets: Array[RID] = []
# By the binding that they write.
var _scatter_sets: Dictionary = {}
# By shader, for the passes that not every crowd has.
var further_sets: Dictionary = Dictionary()
var _texture_size: Vector2i = Vector2i.ZERO
var _last_joints: RID = RID()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	rids.resize(_FrameLayout.BINDING_JOINTS + 1)
	sizes.resize(_FrameLayout.BINDING_JOINTS + 1)

func release() -> void:
	joint_texture.texture_rd_rid = RID()
	self._replace_last_joints(RID())
	self.free_sets()
	for rid in rids:
		if rid.is_valid():
			device.free_rid(rid)

## A buffer that has this size already keeps what it holds.
func resize(binding: int, words: int) -> void:
	if sizes.get(binding) == words * 4:
		return
	var old: RID = self._replace(binding, words * 4)
	if old.is_valid():
		device.free_rid(old)

func clear(binding: int) -> void:
	device.buffer_clear(rids[binding], 0, sizes.get(binding))

## A buffer that is too small grows, and keeps what it held.
func reserve(binding: int, bytes: int) -> void:
	var old_size: int = sizes.get(binding)
	if bytes <= old_size:
		return
	var old: RID = self._replace(binding, maxi(bytes, mini(old_size * 2, _DeviceLimits.BUFFER_BYTES)))
	if not old.is_valid():
		return
	device.buffer_copy(old, rids[binding], 0, 0, old_size)
	device.free_rid(old)

func upload(upload: _Upload) -> void:
	self.reserve(upload.binding, upload.offset + upload.bytes.size())
	device.buffer_update(rids[upload.binding], upload.offset, upload.bytes.size(), upload.bytes)

func resize_texture(size: Vector2i, keeps_last: bool) -> void:
	if size == _texture_size and keeps_last == _last_joints.is_valid():
		return
	self.free_sets()
	_texture_size = size
	var old: RID = rids[_FrameLayout.BINDING_JOINTS]
	rids[_FrameLayout.BINDING_JOINTS] = self._create_texture()
	sizes.set(_FrameLayout.BINDING_JOINTS, size.x * size.y * (32 if keeps_last else 16))
	# In this order: replacing the texture frees a view of the old one.
	joint_texture.texture_rd_rid = rids[_FrameLayout.BINDING_JOINTS]
	if old.is_valid():
		device.free_rid(old)
	if not keeps_last and not _last_joints.is_valid():
		return
	self._replace_last_joints(self._create_texture() if keeps_last else RID())
	# So that no instance seems to have been drawn in the frame before.
	device.texture_clear(rids[_FrameLayout.BINDING_JOINTS], Color(-2.0, -2.0, -2.0), 0, 1, 0, 1)

func keep_last_joints() -> void:
	if not _last_joints.is_valid():
		return
	var size: Vector3 = Vector3(_texture_size.x, _texture_size.y, 1.0)
	device.texture_copy(rids[_FrameLayout.BINDING_JOINTS], _last_joints, Vector3.ZERO, Vector3.ZERO, size, 0, 0, 0, 0)

func _create_texture() -> RID:
	var format: RDTextureFormat = RDTextureFormat.new()
	format.format = RenderingDevice.DATA_FORMAT_R32G32B32A32_SFLOAT
	format.width = _texture_size.x
	format.height = _texture_size.y
	format.usage_bits = RenderingDevice.TEXTURE_USAGE_STORAGE_BIT | RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT | RenderingDevice.TEXTURE_USAGE_CAN_COPY_FROM_BIT | RenderingDevice.TEXTURE_USAGE_CAN_COPY_TO_BIT
	return device.texture_create(format, RDTextureView.new())

func _replace_last_joints(texture: RID) -> void:
	last_joint_texture.texture_rd_rid = texture
	if _last_joints.is_valid():
		device.free_rid(_last_joints)
	_last_joints = texture

## A shader takes from `buffers` the bindings that it declares.
func create_set(pass_index: int, buffers: Array[RID]) -> RID:
	return self.create_shader_set(_ComputePasses.shaders[pass_index], buffers)

func create_shader_set(shader: RID, buffers: Array[RID]) -> RID:
	var uniforms: Array[RDUniform] = []
	for binding in range(buffers.size()):
		var uniform: RDUniform = RDUniform.new()
		var is_image: bool = binding == _FrameLayout.BINDING_JOINTS
		uniform.uniform_type = RenderingDevice.UNIFORM_TYPE_IMAGE if is_image else RenderingDevice.UNIFORM_TYPE_STORAGE_BUFFER
		uniform.binding = binding
		uniform.add_id(buffers[binding])
		uniforms.append(uniform)
	return device.uniform_set_create(uniforms, shader, 0)

func get_scatter_set(binding: int) -> RID:
	if not _scatter_sets.has(binding):
		var bound: Array[RID] = []
		bound.resize(_FrameLayout.BINDING_SCATTERED + 1)
		bound.fill(rids[_FrameLayout.BINDING_SCATTERED])
		bound[_FrameLayout.BINDING_SCATTER_TARGET] = rids[binding]
		_scatter_sets.set(binding, self.create_set(_ComputePasses.SCATTER, bound))
	return _scatter_sets.get(binding)

func free_sets() -> void:
	for scatter_set in _scatter_sets.values():
		sets.append(scatter_set)
	for further_set in further_sets.values():
		sets.append(further_set)
	for rid in sets:
		if device.uniform_set_is_valid(rid):
			device.free_rid(rid)
	sets.clear()
	_scatter_sets.clear()
	further_sets.clear()

## Binds a pass that has one set, in an open compute list.
func begin_pass(list: int, pass_index: int) -> void:
	device.compute_list_bind_compute_pipeline(list, pipelines[pass_index])
	device.compute_list_bind_uniform_set(list, sets[pass_index], 0)

func push(list: int, first: int, second: int = 0, third: int = 0, fourth: int = 0) -> void:
	device.compute_list_set_push_constant(list, PackedInt32Array([first, second, third, fourth]).to_byte_array(), 16)

func dispatch(list: int, threads: int) -> void:
	device.compute_list_dispatch(list, ceili(float(threads) / _FrameLayout.GROUP_SIZE), 1, 1)

## Returns the old buffer.
func _replace(binding: int, size: int) -> RID:
	self.free_sets()
	var old: RID = rids[binding]
	var is_indirect: bool = binding == _FrameLayout.BINDING_DISPATCHES or binding == _FrameLayout.BINDING_GRID_DISPATCH
	rids[binding] = device.storage_buffer_create(size, PackedByteArray(), RenderingDevice.STORAGE_BUFFER_USAGE_DISPATCH_INDIRECT if is_indirect else 0)
	sizes.set(binding, size)
	return old
