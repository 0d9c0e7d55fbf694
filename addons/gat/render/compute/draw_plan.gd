# Built from src/render/compute/draw_plan.ts. Edit the source and run "npm run build".
@tool
## The sizes of a crowd's lists and joint texture, for one outfit, capacity and demand.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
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
var item_count: int = 0
## By counter: the room that there is whatever the demand.
var least_rooms: PackedInt32Array = PackedInt32Array()
var words: PackedInt32Array = PackedInt32Array()
var _limits: _DeviceLimits

func _init(outfit: _Outfit, table: _ClipTable, instance_capacity: int, texels: int, demand: _Demand, keeps_motion: bool, limits: _DeviceLimits, dress_plan: _DressPlan):
	# ERROR: Unsupported expression: SuperKeyword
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
	for index in range(outfit.bodies.size()):
		self._add_body(outfit.bodies[index], index, demand)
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
	return shared_rows + own_rows * (_FrameLayout.ROW_WORDS + 1) + capacity * _FrameLayout.MEMORY_WORDS

func _choose_room(counter: int, least: int, demand: _Demand) -> int:
	least_rooms[counter] = least if least < capacity else ENOUGH
	return mini(capacity, maxi(least, demand.room_of(counter)))

func _add_shared_rows(table: _ClipTable, pose_texels: int) -> void:
	var starts: PackedInt32Array = _SharedRows.list_starts(table, SHARED_TEXELS / pose_texels)
	words[_FrameLayout.PLAN_SLOTS_ADDRESS] = words.size()
	words.append_array(starts)
	shared_rows = starts[starts.size() - 1]

func _shape_texture(pose_texels: int) -> void:
	var side: int = _limits.texture_side
	var most_per_line: int = maxi(1, floori(minf(LINE_TEXELS, side) / pose_texels))
	var dress_line: int = ceili(float(capacity) / _FrameLayout.LOOKS_PER_LINE)
	var dress_lines: int = 0 if dress.texels == 0 else ceili(float(capacity) / _FrameLayout.DRESSES_PER_LINE)
	var look_lines: int = dress_line + dress_lines
	# Instances that get no row of their own share a pose.
	var rows_left: int = (side - look_lines) * most_per_line - shared_rows
	own_rows = mini(own_rows, maxi(_SharedRows.FEW, rows_left))
	var rows: int = shared_rows + own_rows
	var per_line: int = mini(most_per_line, rows)
	var look_texels: int = _FrameLayout.MOTION_TEXELS if has_motion else _FrameLayout.LOOK_TEXELS
	var dress_width: int = mini(capacity, _FrameLayout.DRESSES_PER_LINE) * dress.texels
	var look_width: int = maxi(dress_width, mini(capacity, _FrameLayout.LOOKS_PER_LINE) * look_texels)
	words[_FrameLayout.PLAN_DRESS_LINE] = dress_line
	words[_FrameLayout.PLAN_LOOK_TEXELS] = look_texels
	texture_size = Vector2i(maxi(per_line * pose_texels, look_width), look_lines + ceili(float(rows) / per_line))
	words[_FrameLayout.PLAN_FIRST_POSE_LINE] = look_lines
	words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line
	words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels
	words[_FrameLayout.PLAN_SHARED_ROWS] = shared_rows
	words[_FrameLayout.PLAN_OWN_ROWS] = own_rows

func _add_body(body: _Body, index: int, demand: _Demand) -> void:
	var at: int = _FrameLayout.PLAN_BODIES + index * _FrameLayout.BODY_WORDS
	words[at + _FrameLayout.BODY_FIRST_LIST] = body.first_list
	words[at + _FrameLayout.BODY_LEVEL_COUNT] = body.meshes.size()
	words[at + _FrameLayout.BODY_BIT] = body.bit
	words[at + _FrameLayout.BODY_SHOWN_WHEN] = body.shown_when
	for list in range(body.meshes.size() * 2):
		self._add_list(body, list % body.meshes.size(), demand)

func _add_list(body: _Body, level: int, demand: _Demand) -> void:
	var is_coarsest: bool = level == body.meshes.size() - 1
	least_rooms.append(0)
	var room: int = self._choose_room(least_rooms.size() - 1, capacity if is_coarsest else FIRST_LIST_ROOM, demand)
	var at: int = words.size()
	words.resize(at + _FrameLayout.LIST_WORDS)
	words[at + _FrameLayout.LIST_ERROR] = body.errors.to_byte_array().decode_s32(level * 4)
	words[at + _FrameLayout.LIST_CAPACITY] = room
	words[at + _FrameLayout.LIST_FIRST_ITEM] = item_count
	words[at + _FrameLayout.LIST_SURFACES] = body.count_surfaces(level)
	list_capacities.append(room)
	item_count += room

## Shared poses take no more than this, which is 32 MiB.
const SHARED_TEXELS: float = 2097152.0

## Own poses start with 16 MiB, and may grow to 512 MiB.
const FIRST_OWN_TEXELS: float = 1048576.0

const MOST_OWN_TEXELS: float = 33554432.0

## A line is over half this wide, where the device allows.
const LINE_TEXELS: float = 8192.0

const FIRST_LIST_ROOM: int = 8192

## The least room of a counter that can never run out.
const ENOUGH: int = 1000000000
