extends PhysicalBoneSimulator3D
## The physical bones of one soldier. A game would make these once, with the skeleton's Create Physical Skeleton menu.

## Each bone's far end, as another bone or as an offset in its own space, and its radius.
const LIMBS := {
	"Hips": ["Chest", 0.15],
	"Chest": ["Neck", 0.16],
	"Head": [Vector3(0.0, 0.34, 0.0), 0.17],
	"LeftUpperArm": ["LeftLowerArm", 0.06],
	"LeftLowerArm": ["LeftMiddleProximal", 0.055],
	"RightUpperArm": ["RightLowerArm", 0.06],
	"RightLowerArm": ["RightMiddleProximal", 0.055],
	"LeftUpperLeg": ["LeftLowerLeg", 0.09],
	"LeftLowerLeg": [Vector3(0.0, -0.44, 0.0), 0.085],
	"RightUpperLeg": ["RightLowerLeg", 0.09],
	"RightLowerLeg": [Vector3(0.0, -0.44, 0.0), 0.085],
}
## The axis that a knee or an elbow bends about.
const HINGES := {
	"LeftLowerArm": Vector3.UP,
	"RightLowerArm": Vector3.DOWN,
	"LeftLowerLeg": Vector3.LEFT,
	"RightLowerLeg": Vector3.LEFT,
}
## Degrees that a joint swings in any direction.
const SWINGS := {"Chest": 25.0, "Head": 35.0, "LeftUpperLeg": 55.0, "RightUpperLeg": 55.0}
const ARM_SWING := 80.0
const DENSITY := 1000.0
## Metres a second. A body has settled once all its bones have been slower for SETTLING_TIME.
const RESTING_SPEED := 0.15
const SETTLING_TIME := 0.4
const LONGEST_FALL := 8.0

signal settled

var _bones: Array[PhysicalBone3D] = []
var _seconds := 0.0
var _still_seconds := 0.0


## Joints take their limits from the pose that they are made in, so add this to a skeleton at rest.
func _ready() -> void:
	for bone_name: String in LIMBS:
		_add_bone(bone_name)
	set_physics_process(false)


## Lets go of the skeleton in its present pose.
func throw(velocity: Vector3) -> void:
	physical_bones_start_simulation()
	for bone in _bones:
		# The higher a bone, the faster, so that the body topples.
		bone.linear_velocity = velocity * remap(bone.global_position.y - global_position.y, 0.0, 1.5, 0.6, 1.2)
	set_physics_process(true)


func _physics_process(delta: float) -> void:
	var is_moving := _bones.any(func(bone: PhysicalBone3D) -> bool: return bone.linear_velocity.length() > RESTING_SPEED)
	_seconds += delta
	_still_seconds = 0.0 if is_moving else _still_seconds + delta
	if _still_seconds > SETTLING_TIME or _seconds > LONGEST_FALL:
		set_physics_process(false)
		settled.emit()


func _add_bone(bone_name: String) -> void:
	var far_end: Variant = LIMBS[bone_name][0]
	var way: Vector3 = far_end if far_end is Vector3 else _find_rest(bone_name).affine_inverse() * _find_rest(far_end).origin
	var capsule := CapsuleShape3D.new()
	capsule.radius = LIMBS[bone_name][1]
	capsule.height = maxf(way.length(), 2.0 * capsule.radius)
	var shape := CollisionShape3D.new()
	shape.shape = capsule
	shape.basis = Basis(Quaternion(Vector3.UP, way.normalized()))

	var bone := PhysicalBone3D.new()
	bone.add_child(shape)
	bone.mass = maxf(4.0, DENSITY * PI * capsule.radius ** 2.0 * capsule.height * 0.6)
	bone.angular_damp = 3.0
	# Bones collide with the world, and not with each other.
	bone.collision_layer = 0
	bone.set("bone_name", bone_name)
	bone.body_offset = Transform3D(Basis(), way / 2.0)
	add_child(bone)
	_bones.append(bone)
	if bone_name != "Hips":
		_join(bone, bone_name, way)


## A cone's axis is the joint's X, and a hinge's its Z.
func _join(bone: PhysicalBone3D, bone_name: String, way: Vector3) -> void:
	var along := way.normalized()
	var axis: Vector3 = HINGES.get(bone_name, Vector3.BACK)
	bone.joint_offset = Transform3D(Basis(along, axis.cross(along), axis), -way / 2.0)
	if HINGES.has(bone_name):
		bone.joint_type = PhysicalBone3D.JOINT_TYPE_HINGE
		bone.set("joint_constraints/angular_limit_enabled", true)
		bone.set("joint_constraints/angular_limit_lower", -10.0)
		bone.set("joint_constraints/angular_limit_upper", 110.0)
	else:
		bone.joint_type = PhysicalBone3D.JOINT_TYPE_CONE
		bone.set("joint_constraints/swing_span", SWINGS.get(bone_name, ARM_SWING))
		bone.set("joint_constraints/twist_span", 20.0)


func _find_rest(bone_name: String) -> Transform3D:
	var skeleton := get_skeleton()
	return skeleton.get_bone_global_rest(skeleton.find_bone(bone_name))
