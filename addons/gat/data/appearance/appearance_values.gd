# Built from src/data/appearance/appearance_values.ts. Edit the source and run "npm run build".
@tool
## What a character stores of the numbers that its clips' appearance tracks set.
##
## The rig has a joint for each. Its x is the tracks' value, and its y how much of the result they decide: 1 in a clip with
## a track, and 0 in one without. The result is x, plus 1 - y times the character's own value.
extends Resource

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")

# One of each for every value.
@export_storage
var joints: PackedStringArray = PackedStringArray()
## Empty for visibility. A surface's part says which values its materials take.
@export_storage
var uniforms: PackedStringArray = PackedStringArray()
## What the scene has, or 0 where that is a shader's default.
@export_storage
var own_values: PackedFloat32Array = PackedFloat32Array()
## What the uniform is for a value of 1.
@export_storage
var factors: PackedFloat32Array = PackedFloat32Array()
## Pairs of a value of visibility and a mesh that it hides.
@export_storage
var hidings: PackedInt32Array = PackedInt32Array()

## The rig's joint for each value, or -1.
func list_joints(joint_names: PackedStringArray) -> PackedInt32Array:
	var found: PackedInt32Array = PackedInt32Array()
	for name in joints:
		found.append(joint_names.find(name))
	return found

## Such as "a" or "x", or empty for a plain number.
func get_component(value: int) -> String:
	var last: String = joints[value].get_slice(":", joints[value].count(":"))
	return last if last.length() == 1 and _AppearancePath.COMPONENTS.contains(last) else ""

## In rising order.
func list_hidden_meshes(value: int) -> PackedInt32Array:
	var meshes: PackedInt32Array = PackedInt32Array()
	for at in range(0, hidings.size(), 2):
		if hidings[at] == value:
			meshes.append(hidings[at + 1])
	return meshes

const USE_VALUE: int = 0

const USE_WEARER: int = 1

const USE_PASS: int = 2

const USE_WORDS: int = 3

const WEARER_SURFACE: int = 0

const WEARER_OVERLAY: int = 1

const WEARER_ANY: int = 2
