# Built from src/core/pose/skin_spheres.ts. Edit the source and run "npm run build".
@tool
## For each joint, a sphere in its parent's space that holds the skin on it and below it, however those joints turn.
## A ray that misses the sphere need not pose any of them.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _HeldPoses = preload("res://addons/gat/core/play/held_poses.gd")
const _HitBoxes = preload("res://addons/gat/core/pose/hit_boxes.gd")
const _Sampler = preload("res://addons/gat/core/pose/sampler.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

## By joint: a centre, and a radius that is negative where there is no skin.
var words: PackedFloat32Array = PackedFloat32Array()
var _sampler: _Sampler
var _hit_boxes: _HitBoxes
# By slot: 1 once the next two allow for it.
var _is_included: PackedByteArray = PackedByteArray()
# By joint: the farthest that any of those clips takes its position and its scale from the rest pose.
var _slides: PackedFloat64Array = PackedFloat64Array()
var _swells: PackedFloat64Array = PackedFloat64Array()
# By joint: how far the skin may lie from it, in its own space.
var _reaches: PackedFloat64Array = PackedFloat64Array()
var _held_stamp: int = 0
var _pose: _Pose = _Pose.new()
var _offset: _Rows = _Rows.new()
var _corner: _Vector = _Vector.new()

func _init(sampler: _Sampler, hit_boxes: _HitBoxes):
	# ERROR: Unsupported expression: SuperKeyword
	_sampler = sampler
	_hit_boxes = hit_boxes

func reset() -> void:
	var joint_count: int = _sampler.skeleton.count
	_held_stamp = 0
	_is_included.clear()
	_is_included.resize(_sampler.store.originals.size())
	_slides.clear()
	_slides.resize(joint_count)
	_swells.clear()
	_swells.resize(joint_count)
	_reaches.resize(joint_count)
	words.resize(joint_count * WORDS)

## Grows them to hold for a clip, which the store must have. That may move the sampler.
func include(slot: int) -> void:
	if _is_included[slot] == 1:
		return
	var sampler: _Sampler = _sampler
	_is_included[slot] = 1
	sampler.seek(slot, 0.0, sampler.store.interpolations[slot])
	for joint in range(sampler.skeleton.count):
		var entry: int = sampler.joint_entry(slot, joint)
		_slides[joint] = maxf(_slides[joint], sampler.measure_vector(joint, entry, false))
		_swells[joint] = maxf(_swells[joint], sampler.measure_vector(joint, entry, true))
	self._measure_all()

## Grows them to hold for every pose that has been held.
func include_held(held: _HeldPoses) -> void:
	if held.stamp == _held_stamp:
		return
	_held_stamp = held.stamp
	for joint in range(held.slides.size()):
		_slides[joint] = maxf(_slides[joint], held.slides[joint])
		_swells[joint] = maxf(_swells[joint], held.swells[joint])
	self._measure_all()

func _measure_all() -> void:
	_reaches.fill(-1.0)
	for joint in range(_sampler.skeleton.count - 1, -1, -1):
		self._measure(joint)

## Its children must have been measured.
func _measure(joint: int) -> void:
	var skeleton: _Skeleton = _sampler.skeleton
	var reach: float = maxf(_reaches[joint], self._find_farthest_corner(joint))
	var at: int = joint * WORDS
	words[at + RADIUS] = -1.0
	if reach < 0.0:
		return
	var centre: _Vector = _pose.position
	skeleton.read_rest(joint, _pose)
	_offset.read(skeleton.offsets, joint * _Layout.MATRIX_WORDS)
	_offset.map_point(centre, centre)
	var rest_scale: float = maxf(absf(_pose.scale.x), maxf(absf(_pose.scale.y), absf(_pose.scale.z)))
	var strays: float = MOST_WEIGHT * (_slides[joint] + _swells[joint] * reach)
	var radius: float = _offset.find_stretch() * (rest_scale * reach + strays) * ROUNDED_UP
	centre.write(words, at)
	words[at + RADIUS] = radius
	var parent: int = skeleton.parents[joint]
	if parent >= 0:
		_reaches[parent] = maxf(_reaches[parent], centre.length() + radius)

func _find_farthest_corner(joint: int) -> float:
	var at: int = joint * _Layout.BOX_WORDS
	var boxes: PackedFloat32Array = _hit_boxes.boxes
	var corner: _Vector = _corner
	corner.read(boxes, at + _Layout.BOX_HALF_SIZE)
	if corner.x < 0.0:
		return -1.0
	corner.put(corner.x + absf(boxes[at]), corner.y + absf(boxes[at + 1]), corner.z + absf(boxes[at + 2]))
	return corner.length()

const RADIUS: int = 3

const WORDS: int = 4

## A clip and two additive overrides, and room for smooth interpolation to overshoot.
const MOST_WEIGHT: float = 4.0

const ROUNDED_UP: float = 1.001
