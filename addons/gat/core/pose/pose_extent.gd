# Built from src/core/pose/pose_extent.ts. Edit the source and run "npm run build".
@tool
## Where the skin is in a pose, in the character's space.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Box = preload("res://addons/gat/core/math/box.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _HitBoxes = preload("res://addons/gat/core/pose/hit_boxes.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

var box: _Box = _Box.new()
## The height of the lowest skin. A turned box's corners reach lower, so this goes by the ellipsoid in each joint's box.
var bottom: float = 0.0
var _skeleton: _Skeleton
var _hit_boxes: _HitBoxes
var _globals: PackedFloat32Array = PackedFloat32Array()
var _placed: PackedFloat32Array = PackedFloat32Array()
var _rows: _Rows = _Rows.new()
var _pose: _Pose = _Pose.new()
var _point: _Vector = _Vector.new()

func _init(skeleton: _Skeleton, hit_boxes: _HitBoxes):
	# ERROR: Unsupported expression: SuperKeyword
	_skeleton = skeleton
	_hit_boxes = hit_boxes
	_placed.resize(_Layout.BOX_WORDS)

## Each joint's local pose lies in `poses`, from `at` on.
func measure(poses: PackedFloat32Array, at: int) -> void:
	var skeleton: _Skeleton = _skeleton
	var rows: _Rows = _rows
	_globals.resize(skeleton.count * _Layout.MATRIX_WORDS)
	box.reset(-INF)
	bottom = INF
	for joint in range(skeleton.count):
		if skeleton.parents[joint] < 0:
			rows.reset()
		else:
			rows.read(_globals, skeleton.parents[joint] * _Layout.MATRIX_WORDS)
		skeleton.combine_offset(rows, joint)
		_pose.read(poses, at + joint * _Layout.POSE_WORDS)
		rows.combine_pose(_pose)
		rows.write(_globals, joint * _Layout.MATRIX_WORDS)
		if _hit_boxes.has_skin(joint):
			self._include(joint)
	if not box.is_empty():
		return
	box.reset(0.0)
	bottom = 0.0

func _include(joint: int) -> void:
	var rows: _Rows = _rows
	var point: _Vector = _point
	var placed: PackedFloat32Array = _placed
	point.read(_hit_boxes.boxes, joint * _Layout.BOX_WORDS)
	rows.map_point(point, point)
	point.write(placed, 0)
	point.read(_hit_boxes.boxes, joint * _Layout.BOX_WORDS + _Layout.BOX_HALF_SIZE)
	var half: int = _Layout.BOX_HALF_SIZE
	placed[half] = absf(rows.xx) * point.x + absf(rows.xy) * point.y + absf(rows.xz) * point.z
	placed[half + 1] = absf(rows.yx) * point.x + absf(rows.yy) * point.y + absf(rows.yz) * point.z
	placed[half + 2] = absf(rows.zx) * point.x + absf(rows.zy) * point.y + absf(rows.zz) * point.z
	box.merge(placed, 0)
	point.put(rows.yx * point.x, rows.yy * point.y, rows.yz * point.z)
	bottom = minf(bottom, placed[1] - point.length())
