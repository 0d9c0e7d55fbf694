# Built from src/render/compute/gpu_grid.ts. Edit the source and run "npm run build".
@tool
## Keeps a large crowd sorted by place, so that the cull pass visits only the chunks that may be needed. A chunk's
## box follows its instances as they move, so an old order is slower but never wrong. Render thread only.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ComputePasses = preload("res://addons/gat/render/compute/compute_passes.gd")
const _GpuBuffers = preload("res://addons/gat/render/compute/gpu_buffers.gd")

var is_used: bool = false
var _buffers: _GpuBuffers
var _capacity: int = 0
var _chunks: int = 0
# The first id and the end of each run that moved since the last frame.
var _runs: Array[Vector2i] = []
# Where each list of moved instances starts in BINDING_SCATTERED, and its length.
var _scattered: Array[Vector2i] = []
var _moved_in_frame: int = 0
var _moved_since_sort: int = 0
var _frames_since_sort: int = 0

func _init(buffers: _GpuBuffers):
	# ERROR: Unsupported expression: SuperKeyword
	_buffers = buffers

func allocate(capacity: int) -> void:
	if capacity == _capacity:
		return
	_capacity = capacity
	_chunks = ceili(float(capacity) / _FrameLayout.GROUP_SIZE)
	is_used = capacity > FEW
	var words: int = _FrameLayout.GRID_CELLS + _FrameLayout.GRID_BANDS + _chunks * (_FrameLayout.CHUNK_WORDS + 1) + capacity * 2
	_buffers.resize(_FrameLayout.BINDING_GRID, words if is_used else 1)
	_buffers.resize(_FrameLayout.BINDING_GRID_DISPATCH, 3)
	_moved_since_sort = capacity
	_frames_since_sort = SORT_INTERVAL

func note_move(first: int, end: int) -> void:
	if not is_used:
		return
	_runs.append(Vector2i(first, mini(end, _capacity)))
	_moved_in_frame += end - first

## For this frame's scattered transforms.
func note_scattered(start: int, count: int) -> void:
	if not is_used:
		return
	_scattered.append(Vector2i(start, count))
	_moved_in_frame += count

func note_all_moved() -> void:
	self.note_move(0, _capacity)

## Leaves the cull pass's size in BINDING_GRID_DISPATCH.
func choose_chunks() -> void:
	var device: RenderingDevice = _buffers.device
	_moved_since_sort += _moved_in_frame
	var sorts: bool = _moved_since_sort * 4 >= _capacity and _frames_since_sort >= SORT_INTERVAL
	if sorts:
		device.buffer_clear(_buffers.rids[_FrameLayout.BINDING_GRID], 0, _FrameLayout.GRID_CELLS * 4)
	device.buffer_update(_buffers.rids[_FrameLayout.BINDING_GRID_DISPATCH], 0, 12, PackedInt32Array([0, 1, 1]).to_byte_array())
	var list: int = device.compute_list_begin()
	_buffers.begin_pass(list, _ComputePasses.GRID)
	var measures_all: bool = sorts or _moved_in_frame * 4 >= _capacity
	if sorts:
		self._sort(list)
	if not measures_all:
		self._mark_moved(list)
	_buffers.push(list, _FrameLayout.GRID_CHOOSE, 0, _chunks, int(measures_all))
	_buffers.dispatch(list, _chunks)
	device.compute_list_end()
	_runs.clear()
	_scattered.clear()
	_moved_in_frame = 0
	_frames_since_sort += 1

func _mark_moved(list: int) -> void:
	for run in _runs:
		self._run_stage(list, _FrameLayout.GRID_MARK, run.x, run.y)
	for ids in _scattered:
		self._run_stage(list, _FrameLayout.GRID_MARK_SCATTERED, 0, ids.y, ids.x)

# A counting sort.
func _sort(list: int) -> void:
	self._run_stage(list, _FrameLayout.GRID_COUNT, 0, _capacity)
	self._run_stage(list, _FrameLayout.GRID_SUM, 0, _FrameLayout.GRID_BANDS)
	self._run_stage(list, _FrameLayout.GRID_PLACE, 0, _FrameLayout.GRID_BANDS)
	self._run_stage(list, _FrameLayout.GRID_SORT, 0, _capacity)
	_moved_since_sort = 0
	_frames_since_sort = 0

func _run_stage(list: int, stage: int, first: int, end: int, start: int = 0) -> void:
	_buffers.push(list, stage, first, end, start)
	_buffers.dispatch(list, end - first)
	_buffers.device.compute_list_add_barrier(list)

## Up to this many, testing every instance is cheaper than the grid's own passes.
const FEW: int = 4096

## The fewest frames between two sorts.
const SORT_INTERVAL: int = 30
