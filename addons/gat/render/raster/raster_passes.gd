# Built from src/render/raster/raster_passes.ts. Edit the source and run "npm run build".
@tool
## The four draws that do the compute passes' work, and the two viewports that they are on. Call `release` when done.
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

func _init(parent_viewport: RID, texels: int, uses: int):
	# ERROR: Unsupported expression: SuperKeyword
	joint_target = _FloatTarget.new(parent_viewport)
	_local_target = _FloatTarget.new(joint_target.viewport)
	_locals = _LinePass.new("raster_locals", _local_target.canvas, uses)
	_joints = _LinePass.new("raster_joints", joint_target.canvas, 0)
	_roster = _LinePass.new("raster_roster", joint_target.canvas, 0)
	_lists = _LinePass.new("raster_lists", joint_target.canvas, 0)
	_joints.material.set_shader_parameter("gat_texels", texels)
	_joints.material.set_shader_parameter("gat_joints", _local_target.get_texture())

func release() -> void:
	for lines in [_locals, _joints, _roster, _lists]:
		lines.release()
	_local_target.release()
	joint_target.release()

func count_bytes() -> int:
	return joint_target.count_bytes() + _local_target.count_bytes()

func fit(plan: _RasterPlan) -> void:
	_local_target.resize(plan.locals_size)
	joint_target.resize(plan.joints_size)

## Call whenever the words have been allocated.
func follow_words(words: _StateTexture, rig: _WordTexture) -> void:
	for lines in [_locals, _joints, _roster, _lists]:
		lines.material.set_shader_parameter("gat_words", words.texture)
		lines.material.set_shader_parameter("gat_page_shift", words.page_shift)
		lines.material.set_shader_parameter("gat_bases", words.bases.duplicate())
		lines.material.set_shader_parameter("gat_rig", rig.texture)
		lines.material.set_shader_parameter("gat_rig_page_shift", rig.page_shift)

## Poses the rows from `first_row` on.
func run(plan: _RasterPlan, roster: _Roster, frame: PackedFloat32Array, first_row: int) -> void:
	var own_count: int = roster.own_cells * _FrameLayout.CELL_SIZE
	var end_row: int = plan.shared_rows + own_count
	var header: PackedFloat32Array = frame.slice(0, _FrameLayout.FRAME_VIEWS)
	for lines in [_locals, _roster]:
		lines.material.set_shader_parameter("gat_frame", header)
	_locals.run(first_row * plan.step_count, end_row * plan.step_count, 0, own_count)
	_joints.run(first_row * plan.bind_count, end_row * plan.bind_count, plan.first_pose_block, own_count)
	_roster.material.set_shader_parameter("gat_first_pose_block", plan.first_pose_block)
	_roster.run(0, roster.cell_count * _FrameLayout.CELL_SIZE, plan.first_roster_block, own_count)
	_lists.material.set_shader_parameter("gat_first_roster_block", plan.first_roster_block)
	_lists.run(0, roster.list_words, 0, 0)
	if end_row > first_row:
		_local_target.draw()
	joint_target.draw()
