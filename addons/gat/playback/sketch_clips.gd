# Built from src/playback/sketch_clips.ts. Edit the source and run "npm run build".
@tool
## A crowd's joints and clips as they are now, which a sketcher can be given on any thread.
extends RefCounted

const _Sketcher = preload("res://addons/gat/core/sketcher.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _Cores = preload("res://addons/gat/native/cores.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

var _joints: Array
var _posing: Array
# By slot.
var _data: Array[PackedByteArray] = []
var _is_mirrored: Array[bool] = []
var _interpolations: PackedInt32Array
var _lengths: PackedFloat64Array

## The state must have a playback.
func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	var table: _ClipTable = state.playback.table
	var rig: GatRig = table.rig
	var mirroring: _Mirroring = table.mirroring
	var twins: PackedInt32Array = PackedInt32Array()
	if mirroring != null:
		for joint in range(rig._parents.size()):
			twins.append(mirroring.source_of(joint))
	var records: PackedFloat32Array = PackedFloat32Array() if mirroring == null else mirroring.records
	_joints = [rig._parents, rig._offsets, rig._rest_poses, twins, records].duplicate(true)
	_posing = [state.core.get_root_joint(), state.core.read_root_pose(), state.graphs.is_running]
	_interpolations = state.poses.interpolations
	_lengths = table.lengths.duplicate()
	for slot in range(table.clips.size()):
		_is_mirrored.append(table.clips[slot]._original != null)
		_data.append(table.data_of(slot - rig._clips.size() if _is_mirrored[slot] else slot))

## Equal for two crowds whose shared poses are the same.
static func describe(state: _CrowdState) -> Array:
	var table: _ClipTable = state.playback.table
	var terms: Array = [table.rig, table.mirroring, table.clips, table.replaced_data]
	terms.append_array([state.poses.interpolations, state.core.get_root_joint(), state.graphs.is_running])
	return terms

## Main thread.
func create_sketcher():
	return _Cores.create_sketcher()

func send_joints(sketcher) -> void:
	sketcher.callv("set_sketch_joints", _joints)
	sketcher.callv("set_sketch_posing", _posing)

## Held poses have no sheet.
func start_sheet(sketcher, slot: int, band: int) -> void:
	if slot < _FrameLayout.SLOT_STILL or slot >= _data.size():
		sketcher.start_sheet(PackedByteArray(), false, 0, 0.0, band)
		return
	var seconds: float = 0.0 if slot == _FrameLayout.SLOT_STILL else _lengths[slot]
	sketcher.start_sheet(_data[slot], _is_mirrored[slot], _interpolations[slot], seconds, band)
