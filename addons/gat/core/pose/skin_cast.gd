# Built from src/core/pose/skin_cast.ts. Edit the source and run "npm run build".
@tool
## Tests a ray against the boxes on one instance's joints. It takes the ray down the skeleton, as far as it comes near.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Box = preload("res://addons/gat/core/math/box.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Segment = preload("res://addons/gat/core/math/segment.gd")
const _HitBoxes = preload("res://addons/gat/core/pose/hit_boxes.gd")
const _JointQuery = preload("res://addons/gat/core/pose/joint_query.gd")
const _RayHit = preload("res://addons/gat/core/pose/ray_hit.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")
const _SkinSpheres = preload("res://addons/gat/core/pose/skin_spheres.gd")

var spheres: _SkinSpheres
var _query: _JointQuery
var _boxes: _HitBoxes
# The ray in the character's space and then in each joint's, and 1 for those that it has come down to.
var _rays: PackedFloat64Array = PackedFloat64Array()
var _is_reached: PackedByteArray = PackedByteArray()
var _ray: _Segment = _Segment.new()
var _pose: _Pose = _Pose.new()
var _offset: _Rows = _Rows.new()
var _box: _Box = _Box.new()

func _init(query: _JointQuery, boxes: _HitBoxes):
	# ERROR: Unsupported expression: SuperKeyword
	spheres = _SkinSpheres.new(query.blend.sampler, boxes)
	_query = query
	_boxes = boxes

## `ray` is in the character's space. Returns false while a clip or the meshes' parts are lacking.
func cast(id: int, player: int, ray: _Segment, hit: _RayHit) -> bool:
	var skeleton: _Skeleton = _query.skeleton
	var is_reached: PackedByteArray = _is_reached
	var is_switched: bool = _boxes.lacks_meshes(id)
	if not _query.blend.gather(player):
		return false
	var is_partial: bool = _boxes.hides_meshes(_query) or is_switched
	if _boxes.wants_parts:
		return false
	for index in range(_query.blend.playing.count):
		spheres.include(_query.blend.playing.slots[index])
	if skeleton.root_joint >= 0:
		spheres.include(_FrameLayout.SLOT_STILL)
	_query.solve_chains(id, _JointQuery.ALL_CHAINS)
	if is_reached.size() <= skeleton.count:
		is_reached.resize(skeleton.count + 1)
		_rays.resize((skeleton.count + 1) * _Segment.WORDS)
	is_reached.fill(0)
	is_reached[0] = 1
	ray.write(_rays, 0)
	for joint in range(skeleton.count):
		if is_reached[skeleton.parents[joint] + 1] == 0 or not self._enter_joint(joint, minf(hit.share, 1.0)):
			continue
		is_reached[joint + 1] = 1
		_ray.write(_rays, (joint + 1) * _Segment.WORDS)
		if not _boxes.has_skin(joint):
			continue
		_boxes.read_box(id, joint, is_partial, _box)
		if not _box.is_empty():
			hit.offer(id, joint, _ray.enter_box(_box))
	return true

## Takes the ray into a joint's space, unless the part of it up to a share cannot hit anything from there down.
func _enter_joint(joint: int, share: float) -> bool:
	var skeleton: _Skeleton = _query.skeleton
	var ray: _Segment = _ray
	ray.read(_rays, (skeleton.parents[joint] + 1) * _Segment.WORDS)
	if not ray.meets_sphere(spheres.words, joint * _SkinSpheres.WORDS, share):
		return false
	if skeleton.read_offset(joint, _offset) and not ray.put_within(_offset, ray.start, ray.way):
		return false
	_query.turned_pose(joint, _pose)
	return ray.go_within_pose(_pose)
