# Built from src/render/occlusion/gpu_occlusion.ts. Edit the source and run "npm run build".
@tool
## A crowd's passes in the middle of a view. The opaque pass has drawn its lists by then, so they are filled again with the
## late instances for the transparent pass, and afterwards with all, for the next view. Render thread only, but for its constructor.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _OcclusionLayout = preload("res://addons/gat/data/occlusion_layout.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")
const _GpuBuffers = preload("res://addons/gat/render/compute/gpu_buffers.gd")
const _GpuCrowd = preload("res://addons/gat/render/compute/gpu_crowd.gd")
const _DepthPyramid = preload("res://addons/gat/render/occlusion/depth_pyramid.gd")
const _LateLists = preload("res://addons/gat/render/occlusion/late_lists.gd")

var _gpu: _GpuCrowd
var _source: RDShaderFile = _ComputePasses.load_source("reveal")
var _lists: _LateLists
var _margin: float = 0.0
var _was_tested: bool = false

func _init(gpu: _GpuCrowd):
	# ERROR: Unsupported expression: SuperKeyword
	_gpu = gpu

## Call before the crowd's own passes. `margin` is its extra_cull_margin.
func begin_frame(lists: _LateLists, margin: float, is_cut: bool) -> void:
	var mode: int = _OcclusionLayout.OCCLUSION_WITHHOLDS_SHADOWS if _DepthPyramid.precedes_shadows else _OcclusionLayout.OCCLUSION_WITHHOLDS
	# A frame that no view drew has left everybody unseen.
	if is_cut or not _was_tested:
		mode = _OcclusionLayout.OCCLUSION_TESTS
	_gpu.occlusion = Vector2i(mode, lists.exempt_attachments)
	_lists = lists
	_margin = margin
	_was_tested = false

func begin_view() -> void:
	if _gpu.has_stopped:
		return
	var buffers: _GpuBuffers = _gpu.buffers
	buffers.device.buffer_copy(buffers.rids[_FrameLayout.BINDING_COUNTERS], buffers.rids[_FrameLayout.BINDING_EARLY_COUNTERS], 0, 0, buffers.sizes.get(_FrameLayout.BINDING_EARLY_COUNTERS))
	_was_tested = true

## `projection` takes an offset from `eye`, in the world, to the clip space of the pyramid's view.
func test(pyramid: _DepthPyramid, projection: Projection, eye: Vector3) -> void:
	var gpu: _GpuCrowd = _gpu
	if gpu.has_stopped:
		return
	var device: RenderingDevice = gpu.buffers.device
	var constants: PackedByteArray = gpu.describe_cull().to_byte_array()
	var place: Vector4 = Vector4(eye.x, eye.y, eye.z, _margin)
	var floats: PackedFloat32Array = PackedFloat32Array()
	for part in [projection.x, projection.y, projection.z, projection.w, place]:
		floats.append_array([part.x, part.y, part.z, part.w])
	constants.append_array(floats.to_byte_array())
	constants.append_array(PackedInt32Array([pyramid.size.x, pyramid.size.y, 0, 0]).to_byte_array())
	var list: int = device.compute_list_begin()
	device.compute_list_bind_compute_pipeline(list, _ComputePasses.get_pipeline(device, _source, gpu.uses))
	device.compute_list_bind_uniform_set(list, gpu.get_set(_ComputePasses.get_shader(device, _source)), 0)
	pyramid.attach(list, _source, 1)
	device.compute_list_set_push_constant(list, constants, constants.size())
	gpu.dispatch_instances(list)
	device.compute_list_end()

## Call after the tests of all eyes.
func pose_late() -> void:
	if _gpu.has_stopped:
		return
	var list: int = _gpu.buffers.device.compute_list_begin()
	_gpu.pose(list, _FrameLayout.COUNTER_LATE_POSES)
	if _gpu.occlusion.x == _OcclusionLayout.OCCLUSION_WITHHOLDS_SHADOWS:
		_gpu.fill(list, _lists.shadows, _OcclusionLayout.FILL_RESTORE, _lists.blended)
	_gpu.buffers.device.compute_list_end()

func show_late() -> void:
	self._fill_colors(_OcclusionLayout.FILL_LATE)

func end_view() -> void:
	self._fill_colors(_OcclusionLayout.FILL_RESTORE)
	if not _gpu.has_stopped:
		_gpu.request_counts()

func _fill_colors(purpose: int) -> void:
	if _gpu.has_stopped:
		return
	var list: int = _gpu.buffers.device.compute_list_begin()
	_gpu.fill(list, _lists.colors, purpose, _lists.blended)
	_gpu.buffers.device.compute_list_end()
