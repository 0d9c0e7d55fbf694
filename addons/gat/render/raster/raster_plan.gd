# Built from src/render/raster/raster_plan.ts. Edit the source and run "npm run build".
@tool
## Where things are in a crowd's two drawn textures. The joint texture has the lists, then the poses, then the roster.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _SharedRows = preload("res://addons/gat/render/shared_rows.gd")

var words: PackedInt32Array = PackedInt32Array()
var step_count: int
var bind_count: int
var shared_rows: int = 0
var most_own_cells: int
var first_pose_block: int = 0
var first_roster_block: int = 0
var locals_size: Vector2i = Vector2i.ZERO
var joints_size: Vector2i = Vector2i.ZERO
var _bind_run: int
# For words of the lists, own cells and cells of the roster.
var _rooms: Vector3i = Vector3i.ZERO
var _roomy_frames: int = 0

func _init(table: _ClipTable, program: _PoseProgram, texels: int, shares: bool):
	# ERROR: Unsupported expression: SuperKeyword
	step_count = program.step_count
	bind_count = program.bind_steps.size()
	_bind_run = 4 if texels == _FrameLayout.TEXELS_DUAL_QUATERNION else 8
	most_own_cells = self.count_own_cells(program)
	words.resize(_FrameLayout.PLAN_BODIES)
	words[_FrameLayout.PLAN_STEPS_ADDRESS] = _RigBuffer.find_steps_address(table)
	words[_FrameLayout.PLAN_STEP_COUNT] = program.step_count
	words[_FrameLayout.PLAN_BIND_COUNT] = bind_count
	self._add_table(_FrameLayout.PLAN_PARENTS_ADDRESS, program.parent_steps)
	self._add_table(_FrameLayout.PLAN_BIND_STEPS_ADDRESS, program.bind_steps)
	if shares:
		self._add_shared_rows(table)

## How many cells can have poses of their own.
static func count_own_cells(program: _PoseProgram) -> int:
	return maxi(1, floori(OWN_STEPS / (program.step_count * _FrameLayout.CELL_SIZE)))

## Call once a frame. Returns whether the textures changed in size, which loses what they held.
func make_room(list_words: int, own_cells: int, roster_cells: int) -> bool:
	_roomy_frames = _roomy_frames + 1 if roster_cells * 4 + SPARE_CELLS < _rooms.z else 0
	if _roomy_frames > PATIENCE:
		_rooms = Vector3i.ZERO
	if list_words <= _rooms.x and own_cells <= _rooms.y and roster_cells <= _rooms.z:
		return false
	var own_room: int = mini(self._grow(_rooms.y, own_cells), most_own_cells)
	_rooms = Vector3i(self._grow(_rooms.x, list_words), own_room, self._grow(_rooms.z, roster_cells))
	var rows: int = shared_rows + _rooms.y * _FrameLayout.CELL_SIZE
	var pose_line: int = self._count_lines(_rooms.x, 1)
	var roster_line: int = pose_line + self._count_lines(rows * bind_count, _bind_run)
	var end: int = roster_line + self._count_lines(_rooms.z * _FrameLayout.CELL_SIZE, _FrameLayout.ROSTER_RUN)
	first_pose_block = self._find_block(pose_line, _bind_run)
	first_roster_block = self._find_block(roster_line, _FrameLayout.ROSTER_RUN)
	joints_size = Vector2i(_FrameLayout.RASTER_WIDTH, end)
	locals_size = Vector2i(_FrameLayout.RASTER_WIDTH, self._count_lines(rows * step_count, _FrameLayout.LOCAL_RUN))
	return true

func _grow(room: int, wanted: int) -> int:
	return wanted + (wanted >> 2) + 8 if wanted > room else room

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

## Room that went mostly unused for this many frames is given back, unless it is as little as this.
const PATIENCE: int = 300

const SPARE_CELLS: int = 256

## Together these keep the texture of local transforms within 2,048 lines.
const OWN_STEPS: float = 262144.0

const SHARED_STEPS: float = 196608.0
