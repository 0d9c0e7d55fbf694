# Built from src/render/raster/raster_passes.ts. Edit the source and run "npm run build".
@tool
## The draws that do the compute passes' work, and the two viewports that they are on. Call `release` when done.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _FloatTarget = preload("res://addons/gat/render/raster/float_target.gd")
const _LinePass = preload("res://addons/gat/render/raster/line_pass.gd")
const _RasterPlan = preload("res://addons/gat/render/raster/raster_plan.gd")
const _Roster = preload("res://addons/gat/render/raster/roster.gd")
const _StateTexture = preload("res://addons/gat/render/raster/state_texture.gd")
const _WordTexture = preload("res://addons/gat/render/raster/word_texture.gd")

var joint_target: _FloatTarget
var _local_target: _FloatTarget
var _locals: _LinePass
var _joints: _LinePass
var _roster: _LinePass
var _lists: _LinePass
# Null while materials read no dress.
var _dress: _LinePass = null
var _dress_uses: int = 0
# Like the first two, for the rows of the held poses that have changed. Empty until there are any.
var _held: Array[_LinePass] = []
var _uses: int

func _init(parent_viewport: RID, texels: int, uses: int):
	# ERROR: Unsupported expression: SuperKeyword
	_uses = uses
	joint_target = _FloatTarget.new(parent_viewport)
	_local_target = _FloatTarget.new(joint_target.viewport)
	_locals = _LinePass.new("raster_locals", _local_target.canvas, uses)
	_joints = _LinePass.new("raster_joints", joint_target.canvas, 0)
	_roster = _LinePass.new("raster_roster", joint_target.canvas, uses & _FrameLayout.USES_CLIP_DRAWS)
	_lists = _LinePass.new("raster_lists", joint_target.canvas, 0)
	_joints.material.set_shader_parameter("gat_texels", texels)
	_joints.material.set_shader_parameter("gat_joints", _local_target.get_texture())

func release() -> void:
	for lines in self._list_passes():
		lines.release()
	for lines in _held:
		lines.release()
	_local_target.release()
	joint_target.release()

func _list_passes() -> Array[_LinePass]:
	var passes: Array[_LinePass] = [_locals, _joints, _roster, _lists]
	if _dress != null:
		passes.append(_dress)
	return passes

## Takes a dress plan's USES_ flags. Returns whether passes were made anew, which then need `follow_words`.
func follow_dress(uses: int) -> bool:
	if uses == _dress_uses:
		return false
	_dress_uses = uses
	_roster.specialize(uses)
	if _dress != null:
		_dress.release()
	_dress = null
	if (uses & _FrameLayout.USES_DRESS) != 0:
		_dress = _LinePass.new("raster_dress", joint_target.canvas, 0)
	return true

func count_bytes() -> int:
	return joint_target.count_bytes() + _local_target.count_bytes()

func fit(plan: _RasterPlan) -> void:
	_local_target.resize(plan.locals_size)
	joint_target.resize(plan.joints_size)

## Call whenever the words have been allocated.
func follow_words(words: _StateTexture, rig: _WordTexture) -> void:
	for lines in self._list_passes():
		lines.material.set_shader_parameter("gat_words", words.texture)
		lines.material.set_shader_parameter("gat_page_shift", words.page_shift)
		lines.material.set_shader_parameter("gat_bases", words.bases.duplicate())
		lines.material.set_shader_parameter("gat_rig", rig.texture)
		lines.material.set_shader_parameter("gat_rig_page_shift", rig.page_shift)

## Poses the rows from `first_row` on, and those from `held.x` to before `held.y`.
func run(plan: _RasterPlan, roster: _Roster, frame: PackedFloat32Array, first_row: int, held: Vector2i) -> void:
	var own_count: int = roster.own_cells * _FrameLayout.CELL_SIZE
	var end_row: int = plan.shared_rows + own_count
	var header: PackedFloat32Array = frame.slice(0, _FrameLayout.FRAME_VIEWS)
	for lines in [_locals, _roster]:
		lines.material.set_shader_parameter("gat_frame", header)
	_locals.run(first_row * plan.step_count, end_row * plan.step_count, 0, own_count)
	_joints.run(first_row * plan.bind_count, end_row * plan.bind_count, plan.first_pose_block, own_count)
	_roster.material.set_shader_parameter("gat_first_pose_block", plan.first_pose_block)
	_roster.run(0, roster.cell_count * _FrameLayout.CELL_SIZE, plan.first_roster_block, own_count)
	if _dress != null:
		_dress.material.set_shader_parameter("gat_frame", header)
		_dress.run(0, roster.cell_count * _FrameLayout.CELL_SIZE, plan.first_roster_block, own_count)
	_lists.material.set_shader_parameter("gat_roster_lines", plan.roster_lines)
	_lists.material.set_shader_parameter("gat_first_roster_block", plan.first_roster_block)
	_lists.run(0, roster.list_words, 0, 0)
	if held.y > held.x or not _held.is_empty():
		self._run_held(plan, held)
	if end_row > first_row or held.y > held.x:
		_local_target.draw()
	joint_target.draw()

func _run_held(plan: _RasterPlan, rows: Vector2i) -> void:
	if _held.is_empty():
		_held.append(_LinePass.new("raster_locals", _local_target.canvas, _uses))
		_held.append(_LinePass.new("raster_joints", joint_target.canvas, 0))
	if rows.y > rows.x:
		_held[0].imitate(_locals.material)
		_held[1].imitate(_joints.material)
	_held[0].run(rows.x * plan.step_count, rows.y * plan.step_count, 0, 0)
	_held[1].run(rows.x * plan.bind_count, rows.y * plan.bind_count, plan.first_pose_block, 0)
