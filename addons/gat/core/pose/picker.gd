# Built from src/core/pose/picker.ts. Edit the source and run "npm run build".
@tool
## Finds the first instance that a ray hits. The index lists those near it, and only those that may come first are posed.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Box = preload("res://addons/gat/core/math/box.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Segment = preload("res://addons/gat/core/math/segment.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _RaySearch = preload("res://addons/gat/core/space/ray_search.gd")
const _ClipBounds = preload("res://addons/gat/core/pose/clip_bounds.gd")
const _Goals = preload("res://addons/gat/core/pose/goals.gd")
const _HitBoxes = preload("res://addons/gat/core/pose/hit_boxes.gd")
const _JointQuery = preload("res://addons/gat/core/pose/joint_query.gd")
const _RayHit = preload("res://addons/gat/core/pose/ray_hit.gd")
const _SkinCast = preload("res://addons/gat/core/pose/skin_cast.gd")

var clip_bounds: _ClipBounds
var hit_boxes: _HitBoxes
var _stage: _Stage
var _timeline: _Timeline
var _places: _Places
var _looks: _Looks
var _search: _RaySearch
var _query: _JointQuery
var _goals: _Goals
var _skin: _SkinCast
# The instances that the ray comes near and that are yet to be posed, the nearest last.
var _waiting: PackedInt32Array = PackedInt32Array()
var _entries: PackedFloat64Array = PackedFloat64Array()
var _rows: _Rows = _Rows.new()
# What holds any instance's skin, and what holds one's.
var _any_box: _Box = _Box.new()
var _box: _Box = _Box.new()
var _in_instance: _Segment = _Segment.new()

func _init(stage: _Stage, timeline: _Timeline, places: _Places, looks: _Looks, search: _RaySearch, query: _JointQuery, goals: _Goals):
	# ERROR: Unsupported expression: SuperKeyword
	clip_bounds = _ClipBounds.new(stage)
	hit_boxes = _HitBoxes.new(looks)
	_stage = stage
	_timeline = timeline
	_places = places
	_looks = looks
	_search = search
	_query = query
	_goals = goals
	_skin = _SkinCast.new(query, hit_boxes)

## Takes a joint and a box for each bind.
func set_boxes(bind_joints: PackedInt32Array, bind_boxes: PackedFloat32Array) -> void:
	hit_boxes.reset(_query.skeleton.count, bind_joints, bind_boxes)
	_skin.spheres.reset()

## `ray` is in the crowd's space. Returns false while something that it needs has not been handed over.
func cast_at_joints(ray: _Segment, groups: int, excluded: PackedInt32Array, shooter: int, hit: _RayHit) -> bool:
	var search: _RaySearch = _search
	var length: float = ray.way.length()
	clip_bounds.measure_used(_timeline.autoplay.slots, _any_box)
	_any_box.grow(BLEND_SLACK)
	self._list_near(ray, _any_box.find_farthest(), groups)
	_waiting.clear()
	_entries.clear()
	for place in range(search.count):
		var least: float = search.distances[place] / length if length > 0.0 else 0.0
		if not self._pose_waiting(ray, least, hit):
			return false
		if least > hit.share:
			break
		var id: int = search.ids[place]
		if id == shooter or not self._enter_instance(ray, id):
			continue
		var entry: float = _in_instance.enter_box(_any_box)
		if entry != INF and self._can_be_hit(id, excluded):
			self._add_waiting(id, entry)
	return self._pose_waiting(ray, 1.0, hit)

## Each instance is an upright capsule, as tall as the character stands. Nothing is posed.
func cast_at_capsules(ray: _Segment, radius: float, groups: int, excluded: PackedInt32Array, shooter: int, hit: _RayHit) -> void:
	var search: _RaySearch = _search
	var length: float = ray.way.length()
	var still: int = _FrameLayout.SLOT_STILL * _Layout.BOX_WORDS
	var middle: float = clip_bounds.boxes[still + 1]
	var half: float = maxf(0.0, clip_bounds.boxes[still + _Layout.BOX_HALF_SIZE + 1] - radius)
	self._list_near(ray, absf(middle) + half + radius, groups)
	for place in range(search.count):
		if search.distances[place] > hit.share * length:
			break
		var id: int = search.ids[place]
		if id == shooter or not self._enter_instance(ray, id):
			continue
		var entry: float = _in_instance.enter_capsule(middle - half, middle + half, radius)
		if entry != INF and self._can_be_hit(id, excluded):
			hit.offer(id, -1, entry)

func _list_near(ray: _Segment, reach: float, groups: int) -> void:
	var x: float = ray.start.x
	var y: float = ray.start.y
	var z: float = ray.start.z
	_search.search(x, y, z, x + ray.way.x, y + ray.way.y, z + ray.way.z, reach * _places.sizes.most, groups)

func _enter_instance(ray: _Segment, id: int) -> bool:
	_places.read_drawn(id, _rows)
	return _in_instance.put_within(_rows, ray.start, ray.way)

func _can_be_hit(id: int, excluded: PackedInt32Array) -> bool:
	var may_be_clear: bool = (_looks.features & _Looks.FEATURE_ALPHA) != 0
	return not (may_be_clear and _looks.get_alpha(id, _stage.clock) == 0.0) and not excluded.has(id)

func _add_waiting(id: int, entry: float) -> void:
	var place: int = 0
	while place < _entries.size() and _entries[place] > entry:
		place += 1
	_waiting.insert(place, id)
	_entries.insert(place, entry)

## Poses those that the ray reaches by a share of its length, unless it hits another first.
func _pose_waiting(ray: _Segment, share: float, hit: _RayHit) -> bool:
	var last: int = _waiting.size() - 1
	while last >= 0 and _entries[last] <= minf(share, hit.share):
		var id: int = _waiting[last]
		_waiting.remove_at(last)
		_entries.remove_at(last)
		last -= 1
		if not self._cast_at_instance(ray, id, hit):
			return false
	return true

func _cast_at_instance(ray: _Segment, id: int, hit: _RayHit) -> bool:
	var player: int = _timeline.peek(id)
	var layer_count: int = clip_bounds.measure(player, _box)
	var is_as_baked: bool = layer_count == 1 and _query.skeleton.root_joint < 0 and not _goals.may_be_active()
	_box.grow(CLIP_SLACK if is_as_baked else BLEND_SLACK)
	self._enter_instance(ray, id)
	if _in_instance.enter_box(_box) > minf(hit.share, 1.0):
		return true
	if _stage.held.capacity > 0:
		_skin.spheres.include_held(_stage.held)
	return _skin.cast(id, player, _in_instance, hit)

const CLIP_SLACK: float = 0.1

const BLEND_SLACK: float = 0.5
