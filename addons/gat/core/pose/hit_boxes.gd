# Built from src/core/pose/hit_boxes.ts. Edit the source and run "npm run build".
@tool
## The boxes around a character's skin that a ray is tested against, each in its joint's space.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Box = preload("res://addons/gat/core/math/box.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _JointQuery = preload("res://addons/gat/core/pose/joint_query.gd")
const _MeshTracks = preload("res://addons/gat/core/pose/mesh_tracks.gd")

## By joint.
var boxes: PackedFloat32Array = PackedFloat32Array()
## A ray met an instance with a mesh switched off, and the parts were not here.
var wants_parts: bool = false
var tracks: _MeshTracks = _MeshTracks.new()
var _has_parts: bool = false
# A part is what one mesh has on one joint. A joint's parts lie from its entry to the next joint's.
var _part_starts: PackedInt32Array = PackedInt32Array()
var _part_meshes: PackedInt32Array = PackedInt32Array()
var _part_boxes: PackedFloat32Array = PackedFloat32Array()
var _looks: _Looks

func _init(looks: _Looks):
	# ERROR: Unsupported expression: SuperKeyword
	_looks = looks

func reset(joint_count: int, bind_joints: PackedInt32Array, bind_boxes: PackedFloat32Array) -> void:
	boxes.resize(joint_count * _Layout.BOX_WORDS)
	boxes.fill(-1.0)
	for bind in range(bind_joints.size()):
		for word in range(_Layout.BOX_WORDS):
			boxes[bind_joints[bind] * _Layout.BOX_WORDS + word] = bind_boxes[bind * _Layout.BOX_WORDS + word]
	_has_parts = false
	wants_parts = false

func set_parts(starts: PackedInt32Array, meshes: PackedInt32Array, part_boxes: PackedFloat32Array) -> void:
	_part_starts.clear()
	_part_starts.append_array(starts)
	_part_meshes.clear()
	_part_meshes.append_array(meshes)
	_part_boxes.clear()
	_part_boxes.append_array(part_boxes)
	_has_parts = true
	wants_parts = false

func has_skin(joint: int) -> bool:
	return boxes[joint * _Layout.BOX_WORDS + _Layout.BOX_HALF_SIZE] >= 0.0

## Whether the instance may have a mesh switched off. If so, it asks for the parts that `read_box` then needs.
func lacks_meshes(id: int) -> bool:
	if _looks.dress.rules.hides_meshes():
		wants_parts = not _has_parts
		return true
	if (_looks.features & _Looks.FEATURE_MESHES) == 0:
		return false
	var at: int = id * _FrameLayout.LOOK_WORDS
	for word in range(at + _FrameLayout.LOOK_SWITCHES, at + _FrameLayout.LOOK_ATTACHMENTS):
		if _looks.words[word] == 0.0:
			continue
		wants_parts = not _has_parts
		return true
	return false

## The same for the meshes that its clips hide. The query must have gathered its layers.
func hides_meshes(query: _JointQuery) -> bool:
	if not tracks.evaluate(query):
		return false
	wants_parts = not _has_parts
	return true

## The box around what an instance shows on a joint.
func read_box(id: int, joint: int, is_partial: bool, box: _Box) -> void:
	box.reset(-INF)
	if is_partial:
		var is_whole: bool = true
		for part in range(_part_starts[joint], _part_starts[joint + 1]):
			var mesh: int = _part_meshes[part]
			if mesh < _Looks.FIRST_ATTACHMENT and _looks.is_switched(id, mesh):
				is_whole = false
			elif tracks.is_hidden(mesh):
				is_whole = false
			else:
				box.merge(_part_boxes, part)
		if not is_whole:
			return
		box.reset(-INF)
	box.merge(boxes, joint)
