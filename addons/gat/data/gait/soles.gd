# Built from src/data/gait/soles.ts. Edit the source and run "npm run build".
@tool
## The points on which a rig stands, found from where its skin touches the ground.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

# The rig's own arrays. It keeps what is measured on it, so this must not keep the rig.
var names: PackedStringArray
var parents: PackedInt32Array
var offsets: PackedFloat32Array
var rest_poses: PackedFloat32Array
## Of the skin.
var height: float = 0.0
var joints: PackedInt32Array = PackedInt32Array()
## Each in its joint's space.
var points: PackedVector3Array = PackedVector3Array()
## The joints that move any sole, parents first.
var path: PackedInt32Array = PackedInt32Array()
## Each joint's transform while the character stands.
var stance: Array[Transform3D] = []
var ground: float = INF

func _init(source: GatRig):
	# ERROR: Unsupported expression: SuperKeyword
	names = source.get_joint_names()
	parents = source._parents
	offsets = source._offsets
	rest_poses = source._rest_poses
	if source._vertex_frame_count > 0:
		height = source._find_bounds().size.y
		return
	stance = source._list_rest_transforms()
	var lowest: PackedVector3Array = self._measure_skin(source._skin_boxes)
	if not source._bound_poses.is_empty():
		# Some rigs rest in a pose of a clip. The skin was bound standing, unless that was in other axes or units.
		var rest_height: float = height
		self._take_bound_poses(source._bound_poses)
		lowest = self._measure_skin(source._skin_boxes)
		if not (height > 0.9 * rest_height and height < 1.5 * rest_height):
			stance = source._list_rest_transforms()
			lowest = self._measure_skin(source._skin_boxes)
	var is_above: PackedByteArray = PackedByteArray()
	is_above.resize(lowest.size())
	for joint in range(lowest.size() - 1, -1, -1):
		if is_above[joint] == 0 and not self._add(joint, lowest.get(joint)):
			continue
		path.insert(0, joint)
		if source._parents[joint] >= 0:
			is_above[source._parents[joint]] = 1

func _take_bound_poses(poses: PackedFloat32Array) -> void:
	for joint in range(names.size()):
		var pose: Transform3D = _Words.pose_at(rest_poses, joint * _Layout.POSE_WORDS)
		var local: Transform3D = (_Words.transform_at(offsets, joint) * pose)
		if parents[joint] >= 0:
			stance[joint] = (stance[parents[joint]] * local)
		var bound: Transform3D = _Words.transform_at(poses, joint)
		if bound.basis.determinant() != 0.0:
			stance[joint] = bound

## Returns the lowest point of each joint's skin, in the joint's space. It is not finite where there is none.
func _measure_skin(boxes: PackedFloat32Array) -> PackedVector3Array:
	var lowest: PackedVector3Array = PackedVector3Array()
	var top: float = -INF
	ground = INF
	for joint in range(names.size()):
		var box: AABB = _Words.box_at(boxes, joint)
		var point: Vector3 = Vector3.INF
		var least: float = INF
		# The middles of its faces, since the corners of a box that is turned lie far outside the skin.
		for face in range(0 if box.size.x < 0.0 else 6):
			var outwards: Vector3 = Vector3(float(face % 3 == 0), float(face % 3 == 1), float(face % 3 == 2))
			var way: Vector3 = ((outwards * box.size) * (0.5 if face < 3 else -0.5))
			var middle: Vector3 = (box.get_center() + way)
			var y: float = (stance[joint] * middle).y
			top = maxf(top, y)
			if y >= least:
				continue
			least = y
			point = middle
		lowest.append(point)
		ground = minf(ground, least)
	height = maxf(0.0, top - ground)
	return lowest

## Returns whether the joint has a sole. A foot rolls about its joint, so that stands for it where it is low enough.
func _add(joint: int, lowest: Vector3) -> bool:
	var limit: float = ground + height * NEAR_GROUND
	if not lowest.is_finite() or joints.size() == MOST:
		return false
	if (stance[joint] * lowest).y >= limit:
		return false
	joints.append(joint)
	points.append(Vector3.ZERO if stance[joint].origin.y < limit else lowest)
	return true

## As a share of the height.
const NEAR_GROUND: float = 0.07

const MOST: int = 16
