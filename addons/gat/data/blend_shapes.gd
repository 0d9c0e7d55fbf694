# Built from src/data/blend_shapes.ts. Edit the source and run "npm run build".
@tool
## What a character stores of its meshes' blend shapes. layout.ts gives the bytes.
extends Resource

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")

# One of each for every shape of every mesh. Meshes may have shapes of the same name.
@export_storage
var names: PackedStringArray = PackedStringArray()
@export_storage
var meshes: PackedStringArray = PackedStringArray()
## The scene's own, for a shape that the rig has no track for.
@export_storage
var rest_values: PackedFloat32Array = PackedFloat32Array()
## The farthest that each moves a vertex, in metres.
@export_storage
var reaches: PackedFloat32Array = PackedFloat32Array()
## Metres in one unit of a record's offset.
@export_storage
var offset_step: float = 0.0
## A vertex has the number of its first record, from 1, in CUSTOM1.
@export_storage
var bytes: PackedByteArray = PackedByteArray()

## A rig keeps an animated shape as a last joint with no parent, whose position's x is the value. So clips, fades,
## masks and shared poses treat it like any other. No bone or node can have such a name.
static func name_joint(mesh: String, shape: String) -> String:
	return mesh + JOINT_MARK + shape

## How many of a rig's joints come before its shapes and the values of its appearance tracks.
static func count_true_joints(joint_names: PackedStringArray) -> int:
	var count: int = joint_names.size()
	while count > 1 and (joint_names[count - 1].contains(JOINT_MARK) or _AppearancePath.is_joint(joint_names[count - 1])):
		count -= 1
	return count

## The joint that has each shape's value, or -1.
func list_joints(joint_names: PackedStringArray) -> PackedInt32Array:
	var joints: PackedInt32Array = PackedInt32Array()
	for shape in range(names.size()):
		joints.append(self.find_joint(shape, joint_names))
	return joints

## Another model's rig has other names for its meshes, so a track that is for none of these goes by the shape's name.
func find_joint(shape: int, joint_names: PackedStringArray) -> int:
	var own: int = joint_names.find(self.name_joint(meshes[shape], names[shape]))
	if own >= 0:
		return own
	var ending: String = self.name_joint("", names[shape])
	for joint in range(self.count_true_joints(joint_names), joint_names.size()):
		var name: String = joint_names[joint]
		if name.ends_with(ending) and not self._has(name.trim_suffix(ending), names[shape]):
			return joint
	return -1

func _has(mesh: String, name: String) -> bool:
	var shape: int = names.find(name)
	while shape >= 0 and meshes[shape] != mesh:
		shape = names.find(name, shape + 1)
	return shape >= 0

const JOINT_MARK: String = ":blend_shapes/"

## What MeshInstance3D's properties for them begin with.
const PROPERTY_PREFIX: String = "blend_shapes/"
