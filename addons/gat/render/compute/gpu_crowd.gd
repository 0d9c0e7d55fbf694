# Built from src/render/compute/gpu_crowd.ts. Edit the source and run "npm run build".
@tool
## Allocates a crowd's buffers by its plan, and runs the dispatches of its frame. Render thread only, but for `queue`.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _OcclusionLayout = preload("res://addons/gat/data/occlusion_layout.gd")
const _RenderInfo = preload("res://addons/gat/render/render_info.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _UploadBatch = preload("res://addons/gat/render/upload_batch.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")
const _DrawPlan = preload("res://addons/gat/render/compute/draw_plan.gd")
const _GpuBuffers = preload("res://addons/gat/render/compute/gpu_buffers.gd")
const _GpuGrid = preload("res://addons/gat/render/compute/gpu_grid.gd")
const _GpuRig = preload("res://addons/gat/render/compute/gpu_rig.gd")
const _GpuScatter = preload("res://addons/gat/render/compute/gpu_scatter.gd")

var buffers: _GpuBuffers = _GpuBuffers.new()
var info: _RenderInfo
## The layout's USES_ flags.
var uses: int = 0
## This frame's OCCLUSION_ mode, and the bits of the attachments that no wall hides.
var occlusion: Vector2i = Vector2i.ZERO
var has_stopped: bool = false
var _grid: _GpuGrid = _GpuGrid.new(self.buffers)
var _plan: _DrawPlan = null
var _multimeshes: Array[RID] = []
var _commands: Array[RID] = []
var _witnesses: Array[RID] = []
var _idle_dispatches: PackedByteArray = PackedByteArray()
var _frame_number: int = 1

## Runs one of the other methods on the render thread. A lambda, unlike a method's Callable, keeps this alive.
func queue(work: Callable) -> void:
	if RenderingServer.is_on_render_thread():
		work.call()
	else:
		RenderingServer.call_on_render_thread(func(): self._run(work))

func _run(work: Callable) -> void:
	work.call()

func start(sources: Array[RDShaderFile], flags: int) -> void:
	_ComputePasses.acquire(buffers.device, sources)
	buffers.resize(_FrameLayout.BINDING_GOALS, _FrameLayout.GOAL_WORDS)
	buffers.resize(_FrameLayout.BINDING_SCATTERED, 1)
	self.specialize(flags)

func specialize(flags: int) -> void:
	uses = flags
	buffers.pipelines = _ComputePasses.list_pipelines(buffers.device, flags)

## Call once the MultiMeshes are freed.
func stop() -> void:
	has_stopped = true
	buffers.release()
	for list in range(_commands.size()):
		self._free_commands(list)
	_ComputePasses.release(buffers.device)

## Call once the MultiMeshes that were replaced are freed. With a new capacity, upload every instance afterwards.
func allocate(plan: _DrawPlan, multimeshes: Array[RID]) -> void:
	var buffers: _GpuBuffers = self.buffers
	var old: _DrawPlan = _plan
	_plan = plan
	self._adopt_lists(multimeshes)
	var dispatches: PackedInt32Array = PackedInt32Array()
	# A fill always runs one group, to write a count of zero.
	for counter in range(plan.least_rooms.size()):
		dispatches.append_array([int(counter >= _FrameLayout.COUNTER_LISTS), 1, 1])
	_idle_dispatches = dispatches.to_byte_array()
	buffers.resize(_FrameLayout.BINDING_DISPATCHES, dispatches.size())
	buffers.resize(_FrameLayout.BINDING_COUNTERS, plan.least_rooms.size() + plan.slots)
	buffers.resize(_FrameLayout.BINDING_EARLY_COUNTERS, plan.least_rooms.size() if plan.has_occlusion else 1)
	buffers.resize(_FrameLayout.BINDING_ITEMS, plan.item_count * _FrameLayout.ITEM_WORDS)
	buffers.upload(_Upload.new(_FrameLayout.BINDING_PLAN, 0, plan.words.to_byte_array()))
	if old == null or old.capacity != plan.capacity:
		self._allocate_instances(plan.capacity)
	elif old.texture_size == plan.texture_size and old.own_rows == plan.own_rows and old.shared_rows == plan.shared_rows and old.has_motion == plan.has_motion and old.has_occlusion == plan.has_occlusion and old.dress.texels == plan.dress.texels:
		return
	buffers.resize(_FrameLayout.BINDING_JOBS, (plan.shared_rows + plan.own_rows) * _FrameLayout.JOB_WORDS)
	buffers.resize(_FrameLayout.BINDING_CACHE, plan.count_cache_words())
	buffers.resize_texture(plan.texture_size, plan.has_motion)
	self.forget_poses()

## The grid's boxes hold the skin's reach.
func forget_boxes() -> void:
	_grid.note_all_moved()

## Has every pose evaluated anew.
func forget_poses() -> void:
	buffers.clear(_FrameLayout.BINDING_CACHE)

## Call after frames without a run, so that the last run does not pass for the frame before.
func skip_frame() -> void:
	_frame_number += 1

## `writer`, if it is valid, is the user's own for the transforms of `count` instances. `is_tested` is for occlusion culling.
func run_frame(uploads: _UploadBatch, writer: Callable, count: int, is_tested: bool) -> void:
	if not is_tested:
		occlusion = Vector2i.ZERO
	var buffers: _GpuBuffers = self.buffers
	var device: RenderingDevice = buffers.device
	self._upload(uploads)
	if writer.is_valid():
		writer.call(device, buffers.rids[_FrameLayout.BINDING_TRANSFORMS], count)
		_grid.note_move(0, count)
	if buffers.sets.is_empty():
		self._create_sets()
	device.buffer_update(buffers.rids[_FrameLayout.BINDING_DISPATCHES], 0, _idle_dispatches.size(), _idle_dispatches)
	buffers.clear(_FrameLayout.BINDING_COUNTERS)
	buffers.keep_last_joints()
	_frame_number += 1
	if _grid.is_used:
		_grid.choose_chunks()
	self._cull()
	# One list cannot both write a buffer and take its dispatch sizes from it.
	self._pose_and_fill()
	# The counts of a frame that withholds are whole only after a view.
	if occlusion.x < _OcclusionLayout.OCCLUSION_WITHHOLDS:
		self.request_counts()

func request_counts() -> void:
	var counters: RID = buffers.rids[_FrameLayout.BINDING_COUNTERS]
	info.request_counts(buffers.device, counters, (_plan).list_capacities)

## The settings of shaders/parts/listing.inc.
func describe_cull() -> PackedInt32Array:
	return PackedInt32Array([_frame_number, int(_grid.is_used), occlusion.x, occlusion.y])

## For a pass that takes the cull's buffers.
func get_set(shader: RID) -> RID:
	var sets: Dictionary = buffers.further_sets
	if not sets.has(shader):
		sets.set(shader, buffers.create_shader_set(shader, self._list_buffers()))
	return sets.get(shader)

## A thread for each instance that may be needed, in an open compute list.
func dispatch_instances(list: int) -> void:
	var buffers: _GpuBuffers = self.buffers
	if _grid.is_used:
		buffers.device.compute_list_dispatch_indirect(list, buffers.rids[_FrameLayout.BINDING_GRID_DISPATCH], 0)
	else:
		buffers.dispatch(list, (_plan).capacity)

## Runs the jobs that `counter` has counted.
func pose(list: int, counter: int) -> void:
	var buffers: _GpuBuffers = self.buffers
	buffers.begin_pass(list, _ComputePasses.POSE)
	buffers.push(list, (_plan).texels_per_bind, counter)
	buffers.device.compute_list_dispatch_indirect(list, buffers.rids[_FrameLayout.BINDING_DISPATCHES], counter * 12)

## Writes the MultiMeshes of the lists in `numbers`. `blended` is by list, and only a late fill needs it.
func fill(list: int, numbers: PackedInt32Array, purpose: int, blended: PackedInt32Array) -> void:
	var buffers: _GpuBuffers = self.buffers
	var device: RenderingDevice = buffers.device
	var dispatches: RID = buffers.rids[_FrameLayout.BINDING_DISPATCHES]
	device.compute_list_bind_compute_pipeline(list, buffers.pipelines[_ComputePasses.FILL])
	for number in numbers:
		if not _multimeshes[number].is_valid():
			continue
		device.compute_list_bind_uniform_set(list, buffers.sets[_ComputePasses.FILL + number], 0)
		buffers.push(list, number, purpose, blended[number] if purpose == _OcclusionLayout.FILL_LATE else 0)
		device.compute_list_dispatch_indirect(list, dispatches, (_FrameLayout.COUNTER_LISTS + number) * 12)

func _cull() -> void:
	var buffers: _GpuBuffers = self.buffers
	var list: int = buffers.device.compute_list_begin()
	buffers.begin_pass(list, _ComputePasses.SWEEP)
	buffers.push(list, _frame_number)
	buffers.dispatch(list, (_plan).own_rows)
	buffers.device.compute_list_add_barrier(list)
	buffers.begin_pass(list, _ComputePasses.CULL)
	buffers.device.compute_list_set_push_constant(list, self.describe_cull().to_byte_array(), 16)
	self.dispatch_instances(list)
	buffers.device.compute_list_end()

func _pose_and_fill() -> void:
	var list: int = buffers.device.compute_list_begin()
	self.pose(list, _FrameLayout.COUNTER_POSES)
	self.fill(list, PackedInt32Array(range(_multimeshes.size())), _OcclusionLayout.FILL_FRAME, PackedInt32Array())
	buffers.device.compute_list_end()

func _upload(batch: _UploadBatch) -> void:
	for copy in batch.copies:
		buffers.upload(copy)
		if not _Upload.is_of_transforms(copy.binding):
			continue
		var moved: Vector2i = copy.find_instances()
		_grid.note_move(moved.x, moved.y)
	if batch.scatters.is_empty():
		return
	var starts: PackedInt32Array = _GpuScatter.run(buffers, batch.scatters)
	for index in range(starts.size()):
		if _Upload.is_of_transforms(batch.scatters[index].binding):
			_grid.note_scattered(starts[index], batch.scatters[index].count)

func _allocate_instances(capacity: int) -> void:
	buffers.resize(_FrameLayout.BINDING_TRANSFORMS, capacity * _Layout.MATRIX_WORDS)
	buffers.resize(_FrameLayout.BINDING_LAYERS, capacity * _FrameLayout.LAYER_WORDS)
	buffers.resize(_FrameLayout.BINDING_LOOKS, capacity * _FrameLayout.LOOK_WORDS)
	buffers.resize(_FrameLayout.BINDING_PREVIOUS_TRANSFORMS, _Layout.MATRIX_WORDS)
	_grid.allocate(capacity)

func _list_buffers() -> Array[RID]:
	var rids: Array[RID] = buffers.rids.duplicate()
	rids[_FrameLayout.BINDING_RIG] = (info.rig).rid
	return rids

func _create_sets() -> void:
	var buffers: _GpuBuffers = self.buffers
	var common: Array[RID] = self._list_buffers()
	for pass_index in range(_ComputePasses.FILL):
		buffers.sets.append(buffers.create_set(pass_index, common))
	buffers.sets.resize(_ComputePasses.FILL + _multimeshes.size())
	for list in range(_multimeshes.size()):
		if not _multimeshes[list].is_valid():
			continue
		var bound: Array[RID] = common.duplicate()
		bound.append(RenderingServer.multimesh_get_buffer_rd_rid(_multimeshes[list]))
		bound.append(_commands[list])
		buffers.sets[_ComputePasses.FILL + list] = buffers.create_set(_ComputePasses.FILL, bound)
	var bytes: int = 0
	for room in (_plan).multimesh_rooms:
		bytes += room * _FrameLayout.DRAWN_BYTES
	for size in buffers.sizes:
		bytes += size
	info.video_memory = bytes

func _adopt_lists(multimeshes: Array[RID]) -> void:
	buffers.free_sets()
	for array in [_multimeshes, _commands, _witnesses]:
		array.resize(multimeshes.size())
	for list in range(multimeshes.size()):
		if _multimeshes[list] == multimeshes[list]:
			continue
		self._free_commands(list)
		_multimeshes[list] = multimeshes[list]
		_witnesses[list] = RID()
		if not multimeshes[list].is_valid():
			continue
		_commands[list] = RenderingServer.multimesh_get_command_buffer_rd_rid(multimeshes[list])
		# A uniform set that dies with the command buffer and with nothing else: a buffer has no validity test of its own.
		var bound: Array[RID] = []
		bound.resize(_FrameLayout.BINDING_COMMANDS + 1)
		bound.fill(_commands[list])
		_witnesses[list] = buffers.create_set(_ComputePasses.FILL, bound)

## Godot 4.6 leaks the command buffer of a freed MultiMesh. Its witness is still valid only if it did.
func _free_commands(list: int) -> void:
	if buffers.device.uniform_set_is_valid(_witnesses[list]):
		buffers.device.free_rid(_commands[list])
