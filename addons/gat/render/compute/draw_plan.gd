# Built from src/render/compute/draw_plan.ts. Edit the source and run "npm run build".
@tool
## The sizes of a crowd's lists and joint texture, for one outfit, capacity and demand.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _Demand = preload("res://addons/gat/render/demand.gd")
const _DeviceLimits = preload("res://addons/gat/render/device_limits.gd")
const _DressPlan = preload("res://addons/gat/render/dress_plan.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _SharedRows = preload("res://addons/gat/render/shared_rows.gd")

var capacity: int
var texels_per_bind: int
var shared_rows: int = 0
var held_places: int
var own_rows: int = 0
var texture_size: Vector2i = Vector2i.ZERO
var has_motion: bool
var dress: _DressPlan
var list_capacities: PackedInt32Array = PackedInt32Array()
## By list. A far list's MultiMesh holds batches.
var multimesh_rooms: PackedInt32Array = PackedInt32Array()
var item_count: int = 0
var has_impostors: bool
var has_occlusion: bool = false
var slots: int
## By counter: the room that there is whatever the demand.
var least_rooms: PackedInt32Array = PackedInt32Array()
var words: PackedInt32Array = PackedInt32Array()
var _limits: _DeviceLimits
var _far_items: int = 0

func _init(outfit: _Outfit, table: _ClipTable, instance_capacity: int, texels: int, demand: _Demand, keeps_motion: bool, limits: _DeviceLimits, dress_plan: _DressPlan, draws_impostors: bool):
	# ERROR: Unsupported expression: SuperKeyword
	has_impostors = draws_impostors
	slots = table.clips.size()
	dress = dress_plan
	_limits = limits
	has_motion = keeps_motion
	capacity = instance_capacity
	held_places = table.held_places
	texels_per_bind = texels
	least_rooms.resize(_FrameLayout.COUNTER_LISTS)
	least_rooms.fill(ENOUGH)
	words.resize(_FrameLayout.PLAN_BODIES + outfit.bodies.size() * _FrameLayout.BODY_WORDS)
	words[_FrameLayout.PLAN_CAPACITY] = instance_capacity
	words[_FrameLayout.PLAN_BODY_COUNT] = outfit.bodies.size()
	words[_FrameLayout.PLAN_LISTS_ADDRESS] = words.size()
	words[_FrameLayout.PLAN_MESH_ROOM] = self._choose_mesh_room(_FrameLayout.COUNTER_MESHES, demand)
	words[_FrameLayout.PLAN_MESH_SHADOW_ROOM] = self._choose_mesh_room(_FrameLayout.COUNTER_MESH_SHADOWS, demand)
	for index in range(outfit.bodies.size()):
		self._add_body(outfit.bodies[index], index, demand)
	self._add_far_lists(demand)
	words[_FrameLayout.PLAN_FIRST_WISH] = least_rooms.size()
	var pose_texels: int = outfit.bind_joints.size() * texels
	if instance_capacity > _SharedRows.FEW:
		self._add_shared_rows(table, pose_texels)
	var least: int = maxi(_SharedRows.FEW, floori(FIRST_OWN_TEXELS / pose_texels))
	var wanted: int = self._choose_room(_FrameLayout.COUNTER_WANTED_ROWS, least, demand)
	own_rows = mini(wanted, floori(MOST_OWN_TEXELS / pose_texels))
	self._shape_texture(pose_texels)

func add_program(program: _PoseProgram) -> void:
	words[_FrameLayout.PLAN_STEPS_ADDRESS] = words.size()
	words[_FrameLayout.PLAN_STEP_COUNT] = program.step_count
	words.append_array(program.steps)
	dress.add_to(words)
	words[_FrameLayout.PLAN_OVERRULES_ADDRESS] = words.size()

## Why the device cannot hold it, or nothing.
func find_problem() -> String:
	var is_rig_at_fault: bool = words[_FrameLayout.PLAN_POSE_TEXELS] > _limits.texture_side or shared_rows * 2 > _limits.texture_side * words[_FrameLayout.PLAN_POSES_PER_LINE]
	var way_out: String = _DeviceLimits.SMALLER_RIG if is_rig_at_fault else _DeviceLimits.FEWER_INSTANCES
	var problem: String = _limits.check_texture("its instances and their joints", texture_size, way_out)
	if problem != "":
		return problem
	var bytes: int = item_count * _FrameLayout.ITEM_WORDS * 4
	return _limits.check_buffer("its instances and their attachments", bytes, _DeviceLimits.FEWER_INSTANCES)

func count_cache_words() -> int:
	var instance_words: int = _FrameLayout.MEMORY_WORDS + int(has_occlusion)
	return shared_rows + own_rows * (_FrameLayout.ROW_WORDS + 1) + capacity * instance_words

func _choose_room(counter: int, least: int, demand: _Demand) -> int:
	least_rooms[counter] = least if least < capacity else ENOUGH
	return mini(capacity, maxi(least, demand.room_of(counter)))

## The demand is followed even while there is room for all.
func _choose_mesh_room(counter: int, demand: _Demand) -> int:
	var room: int = self._choose_room(counter, FIRST_FAR_ROOM, demand)
	return room if has_impostors else capacity

func _add_shared_rows(table: _ClipTable, pose_texels: int) -> void:
	var starts: PackedInt32Array = _SharedRows.list_starts(table, SHARED_TEXELS / pose_texels)
	words[_FrameLayout.PLAN_SLOTS_ADDRESS] = words.size()
	words.append_array(starts)
	shared_rows = starts[starts.size() - 1]

func _shape_texture(pose_texels: int) -> void:
	var side: int = _limits.texture_side
	var look_texels: int = _FrameLayout.MOTION_TEXELS if has_motion else _FrameLayout.LOOK_TEXELS
	var dress_width: int = mini(capacity, _DressLayout.DRESSES_PER_LINE) * dress.texels
	var far_width: int = mini(_far_items, _ImpostorLayout.FAR_PER_LINE) * _ImpostorLayout.FAR_TEXELS
	var look_width: int = maxi(maxi(dress_width, far_width), mini(capacity, _FrameLayout.LOOKS_PER_LINE) * look_texels)
	var dress_line: int = ceili(float(capacity) / _FrameLayout.LOOKS_PER_LINE)
	var dress_lines: int = 0 if dress.texels == 0 else ceili(float(capacity) / _DressLayout.DRESSES_PER_LINE)
	var look_lines: int = dress_line + dress_lines
	var far_lines: int = ceili(float(_far_items) / _ImpostorLayout.FAR_PER_LINE)
	var free_lines: int = side - look_lines - far_lines
	var most_per_line: int = self._count_poses_per_line(pose_texels, look_width, free_lines)
	# Instances that get no row of their own share a pose.
	own_rows = mini(own_rows, maxi(_SharedRows.FEW, free_lines * most_per_line - shared_rows))
	var rows: int = shared_rows + own_rows
	var per_line: int = mini(most_per_line, rows)
	var far_line: int = look_lines + ceili(float(rows) / per_line)
	texture_size = Vector2i(maxi(per_line * pose_texels, look_width), far_line + far_lines)
	words[_FrameLayout.PLAN_DRESS_LINE] = dress_line
	words[_FrameLayout.PLAN_LOOK_TEXELS] = look_texels
	words[_FrameLayout.PLAN_FIRST_POSE_LINE] = look_lines
	words[_FrameLayout.PLAN_FIRST_FAR_LINE] = far_line if has_impostors else 0
	words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line
	words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels
	words[_FrameLayout.PLAN_SHARED_ROWS] = shared_rows
	words[_FrameLayout.PLAN_OWN_ROWS] = own_rows

## A texture that is wider than the looks wastes the rest of their lines, so it is that only if the poses need it.
func _count_poses_per_line(pose_texels: int, look_width: int, free_lines: int) -> int:
	var narrow: int = maxi(1, floori(float(look_width) / pose_texels))
	var widest: int = maxi(1, floori(minf(LINE_TEXELS, _limits.texture_side) / pose_texels))
	return mini(narrow, widest) if narrow * free_lines >= shared_rows + own_rows else widest

func _add_body(body: _Body, index: int, demand: _Demand) -> void:
	var at: int = _FrameLayout.PLAN_BODIES + index * _FrameLayout.BODY_WORDS
	var levels: int = body.meshes.size()
	var errors: PackedByteArray = body.list_errors().to_byte_array()
	words[at + _FrameLayout.BODY_FIRST_LIST] = body.first_list
	words[at + _FrameLayout.BODY_LEVEL_COUNT] = levels
	words[at + _FrameLayout.BODY_BIT] = body.bit
	words[at + _FrameLayout.BODY_SHOWN_WHEN] = body.shown_when
	if body.is_marker:
		words[_FrameLayout.PLAN_MARKERS] += body.bit
		words[_FrameLayout.PLAN_SHOWN_MARKERS] += body.bit - body.shown_when
	for list in range(levels * 2):
		var level: int = list % levels
		var counter: int = self._add_counter()
		var room: int = words[_FrameLayout.PLAN_MESH_ROOM if list < levels else _FrameLayout.PLAN_MESH_SHADOW_ROOM]
		var coarsest: int = levels - 1 - body.unused_levels
		if level > coarsest:
			room = 0
		elif level < coarsest:
			room = self._choose_room(counter, FIRST_LIST_ROOM, demand)
		elif body.is_marker and list < levels:
			room = capacity
		self._add_list(room, item_count, body.count_surfaces(level), errors.decode_s32(level * 4))
		multimesh_rooms.append(room)
		item_count += room

## Cards and points have room for all between them, with a batch to spare where they meet.
func _add_far_lists(demand: _Demand) -> void:
	words[_FrameLayout.PLAN_FIRST_FAR_LIST] = list_capacities.size()
	var shared: int = self._count_batches(capacity) * _ImpostorLayout.FAR_BATCH
	var starts: PackedInt32Array = PackedInt32Array([0, shared, shared + _ImpostorLayout.FAR_BATCH])
	for kind in range(_ImpostorLayout.FAR_LISTS):
		var counter: int = self._add_counter()
		var room: int = capacity if has_impostors else 0
		if has_impostors and kind == _ImpostorLayout.FAR_SHADOWS:
			room = self._choose_room(counter, FIRST_FAR_ROOM, demand)
		self._add_list(room, starts[kind], 1, 0)
		multimesh_rooms.append(self._count_batches(room))
	if has_impostors:
		_far_items = starts[-1] + multimesh_rooms[-1] * _ImpostorLayout.FAR_BATCH

func _count_batches(instances: int) -> int:
	return ceili(float(instances) / _ImpostorLayout.FAR_BATCH)

func _add_counter() -> int:
	least_rooms.append(ENOUGH)
	return least_rooms.size() - 1

func _add_list(room: int, first_item: int, surfaces: int, error_bits: int) -> void:
	var at: int = words.size()
	words.resize(at + _FrameLayout.LIST_WORDS)
	words[at + _FrameLayout.LIST_ERROR] = error_bits
	words[at + _FrameLayout.LIST_CAPACITY] = room
	words[at + _FrameLayout.LIST_FIRST_ITEM] = first_item
	words[at + _FrameLayout.LIST_SURFACES] = surfaces
	list_capacities.append(room)

## Shared poses take no more than this, which is 32 MiB.
const SHARED_TEXELS: float = 2097152.0

## Own poses start with 16 MiB, and may grow to 512 MiB.
const FIRST_OWN_TEXELS: float = 1048576.0

const MOST_OWN_TEXELS: float = 33554432.0

## The widest that poses make a line, where the device allows.
const LINE_TEXELS: float = 8192.0

const FIRST_LIST_ROOM: int = 8192

## With impostors: the room for meshes, for their shadows, and for the shadows of cards.
const FIRST_FAR_ROOM: int = 65536

## The least room of a counter that can never run out.
const ENOUGH: int = 1000000000
