# Built from src/data/gat_ik_chain.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_ik_chain.svg")
## Joints that turn towards a target: a limb that reaches for it, or a head that looks at it.
##
## Set chains up in the Crowd dock or in [member GatCharacter.ik_chains], and give them targets with
## [method GatMultiMeshInstance3D.set_ik_target] and [method GatMultiMeshInstance3D.set_default_ik_target].
extends Resource
class_name GatIKChain

const _DropDown = preload("res://addons/gat/data/drop_down.gd")

## The name by which scripts give this chain a target.
@export
var name: StringName = StringName(""):
	set(value):
		name = value
		self.emit_changed()

## Whether it is a limb that reaches ([constant TYPE_TWO_BONE]) or a joint that looks ([constant TYPE_LOOK_AT]).
@export_enum("Two Bone", "Look At")
var type: int = GatIKChain.TYPE_TWO_BONE:
	set(value):
		type = value
		self.emit_changed()
		self.notify_property_list_changed()

## The joint that reaches the target, such as a foot, or that looks at it.
@export
var joint: StringName = StringName(""):
	set(value):
		joint = value
		self.emit_changed()

## The knee or elbow. While empty, it is the parent of [member joint].
@export
var middle_joint: StringName = StringName(""):
	set(value):
		middle_joint = value
		self.emit_changed()

## The hip or shoulder. While empty, it is the parent of the middle joint.
@export
var root_joint: StringName = StringName(""):
	set(value):
		root_joint = value
		self.emit_changed()

## Keeps the foot or hand facing as the clips have it. Otherwise it turns with the limb.
@export
var keep_end_rotation: bool = true:
	set(value):
		keep_end_rotation = value
		self.emit_changed()

## Which way a looking joint faces, or which way a straight limb's knee or elbow bends. It is in the character's
## space, at rest.
@export
var direction: Vector3 = Vector3(0.0, 0.0, 1.0):
	set(value):
		direction = value
		self.emit_changed()

## How far a looking joint may turn to each side of where the clips have it, in radians.
@export_range(0.0, 180.0, 0.1, "radians_as_degrees")
var yaw_limit: float = 1.2:
	set(value):
		yaw_limit = value
		self.emit_changed()

## How far a looking joint may turn up and down, in radians.
@export_range(0.0, 90.0, 0.1, "radians_as_degrees")
var pitch_limit: float = 0.7:
	set(value):
		pitch_limit = value
		self.emit_changed()

## Lets overrides win over this chain, so that a wave takes the arm away and a recoil shakes the aim.
@export
var before_overrides: bool = false:
	set(value):
		before_overrides = value
		self.emit_changed()

# From the character that last held it.
var _offered_joints: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	var key: String = str(property.get("name"))
	if key.ends_with("joint"):
		_DropDown.offer(property, _offered_joints)
	if not self._uses(key):
		property.set("usage", PropertyUsageFlags.PROPERTY_USAGE_STORAGE | PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE)

func _uses(property: String) -> bool:
	var unused: Array[String] = GatIKChain._LIMB_PROPERTIES if type == GatIKChain.TYPE_LOOK_AT else GatIKChain._LOOK_PROPERTIES
	return not unused.has(property)

## Bends a limb so that its end is on the target, or as near as it gets.
const TYPE_TWO_BONE: int = 0

## Turns one joint to face the target, within limits.
const TYPE_LOOK_AT: int = 1

const _LIMB_PROPERTIES: Array[String] = ["middle_joint", "root_joint", "keep_end_rotation"]

const _LOOK_PROPERTIES: Array[String] = ["yaw_limit", "pitch_limit"]
