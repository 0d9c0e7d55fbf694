# Built from src/data/gat_attachment.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_attachment.svg")
## A rigid mesh on a joint, such as a sword, drawn by the GPU in the same frame as the hand that holds it.
##
## Put it in [member GatMultiMeshInstance3D.attachments], and choose who carries it with
## [method GatMultiMeshInstance3D.set_instance_mesh_visible].
extends Resource
class_name GatAttachment

const _DropDown = preload("res://addons/gat/data/drop_down.gd")

## What to pass to [method GatMultiMeshInstance3D.set_instance_mesh_visible].
@export
var name: StringName = StringName(""):
	set(value):
		name = value
		self.emit_changed()

## Drawn with its own materials. Coarser levels are made from it.
@export
var mesh: Mesh = null:
	set(value):
		if mesh != null:
			mesh.changed.disconnect(self.emit_changed)
		mesh = value
		if value != null:
			value.changed.connect(self.emit_changed)
		self.emit_changed()

## One of [method GatRig.get_joint_names].
@export
var joint: StringName = StringName(""):
	set(value):
		joint = value
		self.emit_changed()

## In the joint's space, as for a child of a [BoneAttachment3D].
@export
var transform: Transform3D = Transform3D.IDENTITY:
	set(value):
		transform = value
		self.emit_changed()

## Whether an instance carries it until it is told otherwise. Changing it turns every instance's choice round.
@export
var visible_by_default: bool = true:
	set(value):
		visible_by_default = value
		self.emit_changed()

# From the crowd that last held it.
var _offered_joints: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "joint":
		_DropDown.offer(property, _offered_joints)

# Why it cannot be drawn, or an empty string. Its joint is the crowd's to check.
func _find_problem() -> String:
	if mesh == null or mesh.get_surface_count() == 0:
		return "it has no mesh. Give it one."
	if transform.is_finite() and transform.basis.determinant() != 0.0:
		return ""
	return "its transform is " + str(transform) + ". Give it finite numbers, and a scale above 0."
