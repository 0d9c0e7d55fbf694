# Built from src/render/raster/raster_plan.ts. Edit the source and run "npm run build".
@tool
## Where things are in a crowd's two drawn textures. The joint texture has the lists, then the poses, then the roster.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Demand = preload("res://addons/gat/render/demand.gd")
const _DeviceLimits = preload("res://addons/gat/render/device_limits.gd")
const _DressPlan = preload("res://addons/gat/render/dress_plan.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _SharedRows = preload("res://addons/gat/render/shared_rows.gd")

var words: PackedInt32Array = PackedInt32Array()
var dress: _DressPlan
## 2 while each line of the roster is followed by one of dresses.
var roster_lines: int
var step_count: int
var bind_count: int
var shared_rows: int = 0
var held_places: int
var most_own_cells: int
var first_pose_block: int = 0
var first_roster_block: int = 0
var locals_size: Vector2i = Vector2i.ZERO
var joints_size: Vector2i = Vector2i.ZERO
var _bind_run: int
# For words of the lists, own cells and cells of the roster.
var _demand: _Demand = _Demand.new(self.PATIENCE)
var _rooms: Vector3i = Vector3i.ZERO
var _most_rooms: Vector3i = Vector3i.ZERO

func _init(table: _ClipTable, program: _PoseProgram, texels: int, shares: bool, dress_plan: _DressPlan):
	# ERROR: Unsupported expression: SuperKeyword
	dress = dress_plan
	roster_lines = 1 if dress_plan.texels == 0 else 2
	held_places = table.held_places
	step_count = program.step_count
	bind_count = program.bind_steps.size()
	_bind_run = 4 if texels == _FrameLayout.TEXELS_DUAL_QUATERNION else 8
	most_own_cells = self.count_own_cells(program)
	words.resize(_FrameLayout.PLAN_BODIES)
	words[_FrameLayout.PLAN_STEP_COUNT] = program.step_count
	words[_FrameLayout.PLAN_BIND_COUNT] = bind_count
	self._add_table(_FrameLayout.PLAN_PARENTS_ADDRESS, program.parent_steps)
	self._add_table(_FrameLayout.PLAN_BIND_STEPS_ADDRESS, program.bind_steps)
	if shares:
		self._add_shared_rows(table)
	self._add_table(_FrameLayout.PLAN_STEPS_ADDRESS, program.steps)
	dress_plan.add_to(words)

## How many cells can have poses of their own.
static func count_own_cells(program: _PoseProgram) -> int:
	return maxi(1, floori(OWN_STEPS / (program.step_count * _FrameLayout.CELL_SIZE)))

## Sets the most room that it may take. Returns why the device cannot hold all these cells in view, or nothing.
func limit(cells: int, list_words: int, limits: _DeviceLimits) -> String:
	var own_cells: int = mini(cells, most_own_cells)
	var poses: int = self._count_pose_lines(own_cells, step_count, _FrameLayout.LOCAL_RUN)
	var size: Vector2i = Vector2i(_FrameLayout.RASTER_WIDTH, poses)
	var way_out: String = "Keep fewer held poses, or spread them over several crowds." if held_places > 0 else _DeviceLimits.SMALLER_RIG
	if poses > limits.texture_side:
		return limits.check_texture("its poses", size, way_out)
	_most_rooms = Vector3i(list_words, own_cells, cells)
	size.y = self._find_lines(_most_rooms).z
	# Where there are lines to spare, a crowd that grows keeps its textures for a while.
	if maxi(size.y, poses) * 2 <= limits.texture_side:
		_most_rooms = (_most_rooms * 2)
	_most_rooms.y = mini(_most_rooms.y, most_own_cells)
	return limits.check_texture("its instances and their joints", size, _DeviceLimits.FEWER_INSTANCES)

## Call once a frame. Returns whether the textures changed in size, which loses what they held.
func make_room(list_words: int, own_cells: int, roster_cells: int) -> bool:
	var least: PackedInt32Array = PackedInt32Array([0, 0, 0])
	_demand.follow(PackedInt32Array([list_words, own_cells, roster_cells]), least)
	var wanted: PackedInt32Array = _demand.rooms
	var rooms: Vector3i = Vector3i(wanted[0], wanted[1], wanted[2]).min(_most_rooms)
	if rooms == _rooms:
		return false
	_rooms = rooms
	var lines: Vector3i = self._find_lines(rooms)
	first_pose_block = self._find_block(lines.x, _bind_run)
	first_roster_block = self._find_block(lines.y, _FrameLayout.ROSTER_RUN)
	joints_size = Vector2i(_FrameLayout.RASTER_WIDTH, lines.z)
	var local_lines: int = self._count_pose_lines(rooms.y, step_count, _FrameLayout.LOCAL_RUN)
	locals_size = Vector2i(_FrameLayout.RASTER_WIDTH, local_lines)
	return true

## Has the next frame take only the room that it needs. Returns whether there is room for any cell now.
func forget_demand() -> bool:
	_demand.forget()
	return _rooms.z > 0

## Where the lists, the poses and the roster end in the joint texture.
func _find_lines(rooms: Vector3i) -> Vector3i:
	var lists: int = self._count_lines(rooms.x, 1)
	var poses: int = lists + self._count_pose_lines(rooms.y, bind_count, _bind_run)
	var roster: int = self._count_lines(rooms.z * _FrameLayout.CELL_SIZE, _FrameLayout.ROSTER_RUN)
	return Vector3i(lists, poses, poses + roster * roster_lines)

func _count_pose_lines(own_cells: int, blocks: int, run: int) -> int:
	return self._count_lines((shared_rows + own_cells * _FrameLayout.CELL_SIZE) * blocks, run)

func _add_shared_rows(table: _ClipTable) -> void:
	var starts: PackedInt32Array = _SharedRows.list_starts(table, SHARED_STEPS / step_count)
	self._add_table(_FrameLayout.PLAN_SLOTS_ADDRESS, starts)
	var slots: PackedInt32Array = PackedInt32Array()
	for slot in range(starts.size() - 1):
		for _row in range(starts[slot], starts[slot + 1]):
			slots.append(slot)
	self._add_table(_FrameLayout.PLAN_ROW_SLOTS_ADDRESS, slots)
	shared_rows = slots.size()
	words[_FrameLayout.PLAN_SHARED_ROWS] = shared_rows

func _add_table(address_word: int, table: PackedInt32Array) -> void:
	words[address_word] = words.size()
	words.append_array(table)

func _find_block(line: int, run: int) -> int:
	return floori(float(line * _FrameLayout.RASTER_WIDTH) / run)

## Two at least, since the engine draws no viewport of one line.
func _count_lines(blocks: int, run: int) -> int:
	return maxi(2, ceili(float(blocks * run) / _FrameLayout.RASTER_WIDTH))

## Some seconds' worth of frames.
const PATIENCE: int = 300

## Together these keep the texture of local transforms within 2,048 lines, but for held poses.
const OWN_STEPS: float = 262144.0

const SHARED_STEPS: float = 196608.0
