# Built from src/render/render_info.ts. Edit the source and run "npm run build".
@tool
## A crowd's figures. The GPU's counts come back a few frames late, on the render thread, and nothing waits for them.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")

## Without the rig's, which its crowds split evenly.
var video_memory: int = 0
var rig: _RigBuffer
var uploaded_bytes: int = 0
## The character's, whose lists come first.
var level_count: int = 0
var is_drawn: bool = false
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

## Takes one of the constants, and for instances and shadows a level, or -1 for all.
func find(figure: int, level: int) -> int:
	if figure == VIDEO_MEMORY:
		return video_memory + floori(float(rig.video_memory) / maxi(1, rig.users))
	_mutex.lock()
	var counts: PackedInt32Array = _counts
	var rooms: PackedInt32Array = _rooms
	_mutex.unlock()
	if not is_drawn:
		return 0
	if figure == UPLOADED_BYTES:
		return uploaded_bytes
	if counts.is_empty():
		return 0
	if figure == POSES:
		return counts[_FrameLayout.COUNTER_POSES]
	var first: int = level_count if figure == SHADOWS else 0
	var total: int = 0
	for index in range(level_count):
		if level < 0 or level == index:
			total += mini(counts[_FrameLayout.COUNTER_LISTS + first + index], rooms[first + index])
	return total

## `counts` are by counter, and `rooms` by list.
func report(counts: PackedInt32Array, rooms: PackedInt32Array) -> void:
	_mutex.lock()
	_counts = counts
	_rooms = rooms
	_mutex.unlock()

func _receive(bytes: PackedByteArray, rooms: PackedInt32Array) -> void:
	self.report(bytes.to_int32_array(), rooms)
	_is_waiting = false
	_has_news = true

const INSTANCES: int = 0

const SHADOWS: int = 1

const POSES: int = 2

const UPLOADED_BYTES: int = 3

const VIDEO_MEMORY: int = 4
