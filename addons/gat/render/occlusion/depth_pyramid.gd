# Built from src/render/occlusion/depth_pyramid.ts. Edit the source and run "npm run build".
@tool
## The farthest depth in each cell of a view, for cells of every size. shaders/parts/pyramid.inc has its layout.
## Views are drawn one after another, so one serves them all. Render thread only, but for its constructor.
extends RefCounted

const _OcclusionLayout = preload("res://addons/gat/data/occlusion_layout.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")

## Whether a view has its depth before it draws its shadow maps, as with the depth prepass of Forward+.
static var precedes_shadows: bool = RenderingServer.get_current_rendering_method() == "forward_plus" and (ProjectSettings.get_setting_with_override("rendering/driver/depth_prepass/enable"))
## Of the view that it was last built for, in pixels.
var size: Vector2i = Vector2i.ZERO
var _device: RenderingDevice = RenderingServer.get_rendering_device()
var _base: RDShaderFile = _ComputePasses.load_source("pyramid_base")
var _msaa_base: RDShaderFile = _ComputePasses.load_source("pyramid_base_msaa")
var _levels: RDShaderFile = _ComputePasses.load_source("pyramid_levels")
var _texture: RID = RID()
var _room: Vector2i = Vector2i.ZERO
var _sampler: RID = RID()
var _image: RDUniform = RDUniform.new()

func release() -> void:
	for rid in [_texture, _sampler]:
		if rid.is_valid():
			_device.free_rid(rid)

func build(buffers: RenderSceneBuffersRD, eye: int) -> void:
	size = buffers.get_internal_size()
	var cells: Vector2i = self._divide(size, _OcclusionLayout.CELL_PIXELS)
	self._reserve(Vector2i(2 * nearest_po2(maxi(cells.x, cells.y)), cells.y + 2))
	var samples: int = 1 << buffers.get_texture_samples()
	var base: RDShaderFile = _msaa_base if samples > 1 else _base
	var depth: RDUniform = RDUniform.new()
	depth.uniform_type = RenderingDevice.UNIFORM_TYPE_SAMPLER_WITH_TEXTURE
	depth.add_id(_sampler)
	# Never the resolved depth: one far sample at a wall's edge may be all that shows of an instance.
	depth.add_id(buffers.get_depth_layer(eye, samples > 1))
	var list: int = _device.compute_list_begin()
	self._begin(list, base, 1)
	_device.compute_list_bind_uniform_set(list, UniformSetCacheRD.get_cache(_ComputePasses.get_shader(_device, base), 0, [depth]), 0)
	self._dispatch(list, samples, cells)
	var level: int = 0
	while maxi(cells.x, cells.y) > _OcclusionLayout.TESTED_CELLS:
		_device.compute_list_add_barrier(list)
		if level == 0:
			self._begin(list, _levels, 0)
		cells = self._divide(cells, 4)
		self._dispatch(list, level, cells)
		level += 2
	_device.compute_list_end()

## Gives it to a pass that includes pyramid.inc, in an open compute list.
func attach(list: int, source: RDShaderFile, set_index: int) -> void:
	var shader: RID = _ComputePasses.get_shader(_device, source)
	var uniforms: RID = UniformSetCacheRD.get_cache(shader, set_index, [_image])
	_device.compute_list_bind_uniform_set(list, uniforms, set_index)

func _begin(list: int, source: RDShaderFile, set_index: int) -> void:
	_device.compute_list_bind_compute_pipeline(list, _ComputePasses.get_pipeline(_device, source, 0))
	self.attach(list, source, set_index)

func _dispatch(list: int, setting: int, threads: Vector2i) -> void:
	var words: PackedInt32Array = PackedInt32Array([size.x, size.y, setting, 0])
	var groups: Vector2i = self._divide(threads, _OcclusionLayout.GROUP_SIDE)
	_device.compute_list_set_push_constant(list, words.to_byte_array(), 16)
	_device.compute_list_dispatch(list, groups.x, groups.y, 1)

func _divide(size: Vector2i, side: int) -> Vector2i:
	return Vector2i(ceili(float(size.x) / side), ceili(float(size.y) / side))

func _reserve(room: Vector2i) -> void:
	if room.x <= _room.x and room.y <= _room.y:
		return
	self.release()
	_room = _room.max(room)
	var format: RDTextureFormat = RDTextureFormat.new()
	format.format = RenderingDevice.DATA_FORMAT_R32_SFLOAT
	format.width = _room.x
	format.height = _room.y
	format.usage_bits = RenderingDevice.TEXTURE_USAGE_STORAGE_BIT
	_texture = _device.texture_create(format, RDTextureView.new())
	_sampler = _device.sampler_create(RDSamplerState.new())
	_image.uniform_type = RenderingDevice.UNIFORM_TYPE_IMAGE
	_image.clear_ids()
	_image.add_id(_texture)
