# Built from src/editor/attachments/worn_attachment.ts. Edit the source and run "npm run build".
@tool
## One attachment on one instance of a crowd: what a subgizmo stands for.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

## Null if the crowd no longer has it or the instance, or cannot draw it.
var attachment: GatAttachment = null
var id: int
var _number: int
var _crowd: GatMultiMeshInstance3D
var _state: _CrowdState
var _joint: int = -1

func _init(crowd: GatMultiMeshInstance3D, subgizmo: int):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = crowd._gat_state
	_number = subgizmo % _FrameLayout.SWITCHES_PER_WORD
	id = floori(float(subgizmo) / _FrameLayout.SWITCHES_PER_WORD)
	if _state.playback == null or _number >= crowd.attachments.size() or not crowd.has_instance(id):
		return
	var listed: GatAttachment = crowd.attachments[_number]
	if listed == null or listed._find_problem() != "":
		return
	_joint = _state.poses.joint_numbers.get(listed.joint, -1)
	if _joint >= 0 or listed.joint == "":
		attachment = listed

## `number` is the attachment's place in the crowd's list.
static func number_subgizmo(id: int, number: int) -> int:
	return id * _FrameLayout.SWITCHES_PER_WORD + number

func is_carried() -> bool:
	var worn: GatAttachment = attachment
	return worn.visible_by_default if worn.name == "" else _crowd.is_instance_mesh_visible(id, worn.name)

## In the crowd's space, as the next two are.
func find_joint() -> Transform3D:
	if _joint < 0:
		return _state.get_drawn_transform(id)
	return _state.poses.get_transform(id, _joint, true)

func find_transform() -> Transform3D:
	return (self.find_joint() * (attachment)._place_on(self._get_rig()))

## What its position, rotation and scale are measured in.
func find_space() -> Transform3D:
	return (self.find_joint() * (attachment)._find_metric_space(self._get_rig()))

func _get_rig() -> GatRig:
	return _state.playback.table.rig
