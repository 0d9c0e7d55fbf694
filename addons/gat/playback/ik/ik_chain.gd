# Built from src/playback/ik/ik_chain.ts. Edit the source and run "npm run build".
@tool
## A GatIKChain as it was when it was looked up on a rig.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var name: String
## Why it cannot be used, or an empty string.
var problem: String = ""
var looks: bool
var is_beneath: bool
## The joints from the top of the rig to the chain's end.
var path: PackedInt32Array = PackedInt32Array()
## A looking joint, or a limb's root, its middle, and its end if that keeps its rotation.
var turned: PackedInt32Array = PackedInt32Array()
## In the first turned joint's own axes, at right angles.
var direction: Vector3 = Vector3.ZERO
var up: Vector3 = Vector3.ZERO
var limits: Vector2
var _rig: GatRig

func _init(source: GatIKChain, rig: GatRig):
	# ERROR: Unsupported expression: SuperKeyword
	_rig = rig
	name = String(source.name)
	looks = source.type == GatIKChain.TYPE_LOOK_AT
	is_beneath = source.before_overrides
	limits = Vector2(source.yaw_limit, source.pitch_limit)
	if name == "":
		problem = "it has no name. Give it one."
	elif rig._vertex_frame_count > 0:
		problem = "vertex animation has no joints to turn. Remove the chain."
	elif not source.direction.is_finite() or source.direction.is_zero_approx():
		problem = "its direction is " + str(source.direction) + ". Give it one such as (0, 0, 1)."
	elif not (limits.x >= 0.0 and limits.y >= 0.0):
		problem = "its limits are below 0. Give it angles of 0 or more."
	else:
		self._find_joints(source)
	if problem == "":
		self._find_axes(source.direction)

## From its first turned joint to its last. No other chain may turn these.
func list_claimed() -> PackedInt32Array:
	return path.slice(path.find(turned[0]), path.find(turned[turned.size() - 1]) + 1)

## Its numbers, at the frame layout's CHAIN_ offsets.
func create_record() -> PackedFloat32Array:
	var record: PackedFloat32Array = PackedFloat32Array()
	record.resize(_FrameLayout.CHAIN_WORDS)
	record[_FrameLayout.CHAIN_LOOKS] = float(looks)
	record[_FrameLayout.CHAIN_IS_BENEATH] = float(is_beneath)
	_Words.write_vector(record, _FrameLayout.CHAIN_DIRECTION, direction)
	_Words.write_vector(record, _FrameLayout.CHAIN_UP, up)
	record[_FrameLayout.CHAIN_LIMITS] = limits.x
	record[_FrameLayout.CHAIN_LIMITS + 1] = limits.y
	return record

func _find_joints(source: GatIKChain) -> void:
	var end: int = self._find_joint(source.joint)
	var link: int = end
	while link >= 0:
		path.insert(0, link)
		link = _rig._parents[link]
	if not looks:
		var middle: int = self._find_above(source.middle_joint, end)
		turned = PackedInt32Array([self._find_above(source.root_joint, middle), middle])
	if looks or source.keep_end_rotation:
		turned.append(end)

func _find_joint(joint: StringName) -> int:
	var index: int = _rig._joint_names.find(String(joint))
	if index < 0:
		problem = "the rig has no joint \"" + str(joint) + "\". " + str(_Names.suggest(String(joint), _rig._joint_names))
	return index

func _find_above(joint: StringName, below: int) -> int:
	if problem != "":
		return -1
	var index: int = _rig._parents[below] if joint == "" else self._find_joint(joint)
	if problem != "" or (index < below and path.has(index)):
		return index
	var which: String = "no joint is" if joint == "" else "\"" + str(joint) + "\" is not"
	problem = "" + str(which) + " above \"" + str(_rig._joint_names[below]) + "\". Choose three joints of one limb."
	return -1

func _find_axes(wanted: Vector3) -> void:
	var joint: int = turned[0]
	var scale: Vector3 = _Words.vector_at(_rig._rest_poses, joint * _Layout.POSE_WORDS + _Layout.POSE_SCALE)
	var basis: Basis = _rig._list_rest_transforms()[joint].basis
	if basis.determinant() == 0.0:
		problem = "\"" + str(_rig._joint_names[joint]) + "\" has a scale of 0 at rest. Choose another joint."
		return
	var into_joint: Basis = (Basis.from_scale(scale) * basis.inverse())
	var above: Vector3 = Vector3.FORWARD if absf(wanted.normalized().y) > 0.99 else Vector3.UP
	direction = (into_joint * wanted).normalized()
	up = (into_joint * above).slide(direction).normalized()
