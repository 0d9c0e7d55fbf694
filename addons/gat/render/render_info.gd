# Built from src/render/render_info.ts. Edit the source and run "npm run build".
@tool
## A crowd's figures. The GPU's counts come back a few frames late, on the render thread, and nothing waits for them.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")

## Without the rig's, which its crowds split evenly.
var video_memory: int = 0
var rig: _RigBuffer
var uploaded_bytes: int = 0
## The character's, whose lists come first.
var level_count: int = 0
var first_far_list: int = 0
var impostor_memory: int = 0
var pending_impostors: int = 0
var is_drawn: bool = false
var _wishes: PackedInt32Array = PackedInt32Array()
var _counts: PackedInt32Array = PackedInt32Array()
# What each list had room for then. Those that a full list passed on are counted by the next one too.
var _rooms: PackedInt32Array = PackedInt32Array()
var _is_waiting: bool = false
var _has_news: bool = false
var _mutex: Mutex = Mutex.new()

func request_counts(device: RenderingDevice, counters: RID, rooms: PackedInt32Array) -> void:
	if _is_waiting:
		return
	_is_waiting = true
	device.buffer_get_data_async(counters, _receive.bind(rooms))

## Empty unless counts have arrived since the last call.
func take_news() -> PackedInt32Array:
	if not _has_news:
		return PackedInt32Array()
	_mutex.lock()
	_has_news = false
	var counts: PackedInt32Array = _counts
	_mutex.unlock()
	return counts

## For each slot, the bands that the cull pass last asked for.
func get_wishes() -> PackedInt32Array:
	_mutex.lock()
	var wishes: PackedInt32Array = _wishes
	_mutex.unlock()
	return wishes

## Takes one of the constants, and for instances and shadows a level, or -1 for all with the impostors.
func find(figure: int, level: int) -> int:
	if figure == IMPOSTOR_MEMORY:
		return impostor_memory
	if figure == VIDEO_MEMORY:
		return video_memory + impostor_memory + floori(float(rig.video_memory) / maxi(1, rig.users))
	if not is_drawn:
		return 0
	if figure == UPLOADED_BYTES:
		return uploaded_bytes
	if figure == PENDING_IMPOSTORS:
		return pending_impostors
	_mutex.lock()
	var counts: PackedInt32Array = _counts
	var rooms: PackedInt32Array = _rooms
	_mutex.unlock()
	if counts.is_empty():
		return 0
	if figure == POSES:
		return counts[_FrameLayout.COUNTER_POSES] + counts[_FrameLayout.COUNTER_LATE_POSES]
	if figure == OCCLUDED:
		return counts[_FrameLayout.COUNTER_OCCLUDED]
	var total: int = 0
	for list in self._find_lists(figure, level):
		if list < rooms.size():
			total += mini(counts[_FrameLayout.COUNTER_LISTS + list], rooms[list])
	return total

## Those whose items a figure counts.
func _find_lists(figure: int, level: int) -> PackedInt32Array:
	var cards: int = first_far_list + _ImpostorLayout.FAR_CARDS
	var points: int = first_far_list + _ImpostorLayout.FAR_POINTS
	if figure == IMPOSTORS:
		return PackedInt32Array([cards])
	if figure == POINTS:
		return PackedInt32Array([points])
	var first: int = level_count if figure == SHADOWS else 0
	if level >= 0:
		return PackedInt32Array([first + level]) if level < level_count else PackedInt32Array()
	var lists: PackedInt32Array = PackedInt32Array(range(first, first + level_count))
	if figure == SHADOWS:
		lists.append(first_far_list + _ImpostorLayout.FAR_SHADOWS)
	else:
		lists.append_array([cards, points])
	return lists

## `counts` are by counter, and `rooms` by list.
func report(counts: PackedInt32Array, rooms: PackedInt32Array) -> void:
	_mutex.lock()
	_counts = counts
	_rooms = rooms
	_mutex.unlock()

func _receive(bytes: PackedByteArray, rooms: PackedInt32Array) -> void:
	var counters: PackedInt32Array = bytes.to_int32_array()
	var first_wish: int = _FrameLayout.COUNTER_LISTS + rooms.size()
	_mutex.lock()
	self.report(counters.slice(0, first_wish), rooms)
	_wishes = counters.slice(first_wish)
	_mutex.unlock()
	_is_waiting = false
	_has_news = true

const INSTANCES: int = 0

const SHADOWS: int = 1

const POSES: int = 2

const UPLOADED_BYTES: int = 3

const VIDEO_MEMORY: int = 4

const IMPOSTORS: int = 5

const POINTS: int = 6

const IMPOSTOR_MEMORY: int = 7

const PENDING_IMPOSTORS: int = 8

const OCCLUDED: int = 9

const FIGURE_COUNT: int = 10

## The figures that are bytes.
const SIZES: Array[int] = [UPLOADED_BYTES, VIDEO_MEMORY, IMPOSTOR_MEMORY]
