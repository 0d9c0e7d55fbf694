# Built from src/nodes/gat_joint_attachment_3d.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_joint_attachment_3d.svg")
## Follows one joint of one instance of a crowd, as [BoneAttachment3D] follows a bone.
##
## Use it for a light, particles or a hit box. It costs CPU time each frame: for a mesh on many instances, use
## [GatAttachment]. While the instance does not exist, it stays where it was.
extends Node3D
class_name GatJointAttachment3D

const _DropDown = preload("res://addons/gat/data/drop_down.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _CrowdWarnings = preload("res://addons/gat/nodes/editing/crowd_warnings.gd")
const _EditorWatch = preload("res://addons/gat/nodes/editing/editor_watch.gd")

## The crowd that has the instance. While empty, it is this node's parent.
@export
var crowd: GatMultiMeshInstance3D = null
## The instance to follow.
@export_range(0, 1000, 1, "or_greater")
var instance_id: int = 0
## The joint to follow, such as a hand. See [method GatRig.get_joint_names].
@export
var joint: StringName = StringName("")
var _reported: String = ""
var _gat_watch: _EditorWatch = null

## Moves to the joint now. That happens by itself at the end of each frame.
func update_transform() -> void:
	var followed: GatMultiMeshInstance3D = self._find_crowd()
	if not self.is_inside_tree() or followed == null or followed._gat_state.playback == null:
		return
	if followed._gat_state.playback.table.is_outdated():
		return
	var index: int = followed._gat_state.poses.joint_numbers.get(joint, -1)
	if index < 0 and not Engine.is_editor_hint():
		self._report_joint(followed)
	if index < 0 or not followed.has_instance(instance_id) or not followed.is_inside_tree():
		return
	var instance: Transform3D = followed._gat_state.get_drawn_transform(instance_id)
	var pose: Transform3D = followed._gat_state.poses.get_transform(instance_id, index, false)
	global_transform = ((followed.get_global_transform_interpolated() * instance) * pose)

func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_ENTER_TREE:
		# It is placed each frame where the instance is drawn, which is interpolated already.
		physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
		self.set_process_internal(true)
	elif what == Node.NOTIFICATION_POST_ENTER_TREE and Engine.is_editor_hint() and _gat_watch == null:
		_gat_watch = _EditorWatch.new(self)
		_gat_watch.add(_get_configuration_warnings, update_configuration_warnings)
		_gat_watch.add(_list_joint_names, notify_property_list_changed)
	elif what == Node.NOTIFICATION_INTERNAL_PROCESS:
		# After every script has had its turn to move the instance.
		update_transform.call_deferred()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "joint":
		_DropDown.offer(property, self._list_joint_names())

func _get_configuration_warnings() -> PackedStringArray:
	var followed: GatMultiMeshInstance3D = self._find_crowd()
	if followed == null and self._find_named_crowd() != null:
		return PackedStringArray(["It follows only in the game, since its crowd's script has no @tool. Add that, and reload the scene."])
	if followed == null:
		return PackedStringArray(["It has no crowd to follow. Put it under a GatMultiMeshInstance3D, or set Crowd."])
	if followed._gat_state.playback == null:
		return PackedStringArray(["Its crowd has no character to play. Select \"" + str(followed.name) + "\" and set Character."])
	var warnings: _CrowdWarnings = _CrowdWarnings.new(followed._gat_state)
	warnings.check_joint(String(joint), "Joint")
	if not followed.has_instance(instance_id):
		var advice: String = "Change Instance ID, or raise the crowd's Instance Count."
		warnings.lines.append("\"" + str(followed.name) + "\" has no instance " + str(instance_id) + ". " + str(advice))
	return warnings.lines

func _list_joint_names() -> PackedStringArray:
	var followed: GatMultiMeshInstance3D = self._find_crowd()
	return PackedStringArray() if followed == null else followed._gat_state.list_joint_names()

# In the editor, a crowd whose own script is no tool script has none of its methods.
func _find_crowd() -> GatMultiMeshInstance3D:
	var named: GatMultiMeshInstance3D = self._find_named_crowd()
	return null if named != null and Engine.is_editor_hint() and not (named.get_script()).is_tool() else named

func _find_named_crowd() -> GatMultiMeshInstance3D:
	return crowd if is_instance_valid(crowd) else self.get_parent() as GatMultiMeshInstance3D

func _report_joint(followed: GatMultiMeshInstance3D) -> void:
	if _reported == joint:
		return
	_reported = String(joint)
	var guard: _CrowdGuard = _CrowdGuard.new(followed._gat_state)
	guard.find_joint(joint)
	guard.passes("have \"" + str(name) + "\" follow \"" + str(joint) + "\"")
