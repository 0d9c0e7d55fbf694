# Built from src/bake/retarget/rig_fitting.ts. Edit the source and run "npm run build".
@tool
## Binds a model to a shared rig of another skeleton. The rig's joints move to where the model's are, and keep their axes.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _BindPalette = preload("res://addons/gat/bake/bind_palette.gd")
const _JointTree = preload("res://addons/gat/bake/joint_tree.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")
const _BonePairs = preload("res://addons/gat/bake/retarget/bone_pairs.gd")
const _Figure = preload("res://addons/gat/bake/retarget/figure.gd")

## For each of the model's joints, the rig's that it follows.
var joint_names: PackedStringArray
var _pairs: _BonePairs
# Where each of the rig's joints stands in the model, and how far that is from its own place, in its parent's axes.
var _frames: Array[Transform3D] = []
var _shifts: Dictionary = {}

## Where the model is to be retargeted, the palette is changed to follow the rig's joints.
func _init(model: Node, tree: _JointTree, palette: _BindPalette, options: GatBakeOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	joint_names = tree.list_names()
	if options.rig == null:
		return
	var rig: GatRig = options.rig
	var source: _Figure = _Figure.new()
	# Without the blend shapes, or one named "Jaw" would be taken for a bone.
	source.names = rig.get_joint_names()
	source.parents = rig._parents.slice(0, source.names.size())
	source.rests = rig._list_rest_transforms().slice(0, source.names.size())
	var missing: int = 0
	for joint in palette.joints:
		missing += int(not rig._joint_names.has(joint_names[joint]))
	_pairs = _BonePairs.new(source, model, options)
	if not source.rests.is_empty():
		_pairs.pair(missing * 2 > palette.joints.size(), "The shared rig", report)
	if _pairs.parts.is_empty():
		return
	self._place_joints()
	self._rebind(tree, palette)

func store_in(character: GatCharacter) -> void:
	if _frames.is_empty():
		return
	character._fit_scale = _pairs.ratio
	character._fit_shifts = _shifts

func _place_joints() -> void:
	var source: _Figure = _pairs.source
	var growth: Transform3D = Transform3D.IDENTITY.scaled((Vector3.ONE * _pairs.ratio))
	for joint in range(source.parents.size()):
		var above: Transform3D = growth if source.parents[joint] < 0 else _frames[source.parents[joint]]
		var frame: Transform3D = ((above * self._invert(source.get_parent_rest(joint))) * source.rests[joint])
		var part: String = str(source.bones.find_key(joint))
		if _pairs.parts.has(part):
			var place: Vector3 = _pairs.target.rests[_pairs.target.bones.get(part)].origin
			if not _pairs.is_placed(part):
				_shifts.set(source.names[joint], (self._invert(above).basis * (place - frame.origin)))
			frame.origin = place
		_frames.append(frame)

func _rebind(tree: _JointTree, palette: _BindPalette) -> void:
	var changes: Array[Transform3D] = []
	var posed: Array[Transform3D] = []
	var followed: PackedInt32Array = PackedInt32Array()
	var hips: int = _pairs.source.bones.get(String(_pairs.profile.scale_base_bone), _pairs.source.bones.get(_pairs.parts[0]))
	for index in range(tree.joints.size()):
		var joint: _SourceJoint = tree.joints[index]
		var is_own: bool = joint.node == _pairs.skeleton and joint.bone >= 0
		var part: String = str(_pairs.target.bones.find_key(joint.bone)) if is_own else ""
		var pose: Transform3D = _pairs.target.rests[joint.bone] if is_own else joint.neutral
		if not is_own and joint.parent >= 0:
			pose = ((posed[joint.parent] * self._invert(tree.joints[joint.parent].neutral)) * pose)
		posed.append(pose)
		var inherited: int = hips if joint.parent < 0 else followed[joint.parent]
		followed.append(_pairs.source.bones.get(part) if _pairs.parts.has(part) else inherited)
		changes.append((self._invert(_frames[followed[index]]) * pose))
		joint_names[index] = _pairs.source.names[followed[index]]
	for bind in range(palette.joints.size()):
		var matrix: Transform3D = (changes[palette.joints[bind]] * _Words.transform_at(palette.matrices, bind))
		_Words.write_transform(palette.matrices, bind * _Layout.MATRIX_WORDS, matrix)

func _invert(transform: Transform3D) -> Transform3D:
	return Transform3D.IDENTITY if transform.basis.determinant() == 0.0 else transform.affine_inverse()
