# Built from src/core/entry/ray_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that cast rays at posed instances.
extends "res://addons/gat/core/entry/root_calls.gd"

const _Box = preload("res://addons/gat/core/math/box.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Segment = preload("res://addons/gat/core/math/segment.gd")
const _RayHit = preload("res://addons/gat/core/pose/ray_hit.gd")
const _RootCalls = preload("res://addons/gat/core/entry/root_calls.gd")

var _hits: PackedByteArray = PackedByteArray()
var _hit: _RayHit = _RayHit.new()
var _into_crowd: _Rows = _Rows.new()
var _global_ray: _Segment = _Segment.new()
var _ray: _Segment = _Segment.new()
var _clip_box: _Box = _Box.new()

func set_hit_boxes(bind_joints: PackedInt32Array, bind_boxes: PackedFloat32Array) -> void:
	picker.set_boxes(bind_joints, bind_boxes)

## Takes what `_AppearanceValues` has, with the rig's joint or -1 for each value.
func set_mesh_tracks(joints: PackedInt32Array, own_values: PackedFloat32Array, hidings: PackedInt32Array) -> void:
	picker.hit_boxes.tracks.reset(joints, own_values, hidings)

func wants_hit_parts() -> bool:
	return picker.hit_boxes.wants_parts

func set_hit_parts(starts: PackedInt32Array, meshes: PackedInt32Array, boxes: PackedFloat32Array) -> void:
	picker.hit_boxes.set_parts(starts, meshes, boxes)

## The first of these ids that is neither -1 nor in range, as a place among them. Or -1.
func find_bad_ray_id(ids: PackedInt32Array) -> int:
	for place in range(ids.size()):
		if ids[place] < -1 or ids[place] >= roll.count:
			return place
	return -1

## `starts` and `ends` are the bytes of as many global points, and `shooters` has as many ids or none. Returns the bytes
## of an id for each ray, then of a joint for each, then of a point for each. Returns none for a bad id or point, and
## while a clip or the meshes' parts are wanted.
func cast_rays(node: Transform3D, starts: PackedByteArray, ends: PackedByteArray, groups: int, excluded: PackedInt32Array, capsule_radius: float, shooters: PackedInt32Array) -> PackedByteArray:
	var count: int = int(float(starts.size()) / float(_Vector.BYTES))
	var outer: _Segment = _global_ray
	if not self._can_pose() or self.find_bad_ray_id(excluded) >= 0 or self.find_bad_ray_id(shooters) >= 0:
		return _hits.slice(0, 0)
	for ray in range(count):
		if not self._read_ray(starts, ends, ray):
			return _hits.slice(0, 0)
	_into_crowd.take_transform(node)
	var has_space: bool = _into_crowd.invert()
	_hits.resize(count * (8 + _Vector.BYTES))
	for ray in range(count):
		var shooter: int = shooters[ray] if ray < shooters.size() else -1
		self._read_ray(starts, ends, ray)
		_into_crowd.map_point(outer.start, _ray.start)
		_into_crowd.map_direction(outer.way, _ray.way)
		_hit.reset()
		if has_space and capsule_radius > 0.0:
			picker.cast_at_capsules(_ray, capsule_radius, groups, excluded, shooter, _hit)
		elif has_space and not picker.cast_at_joints(_ray, groups, excluded, shooter, _hit):
			return _hits.slice(0, 0)
		self._write_hit(ray, count)
	return _hits.duplicate()

## The box of the clips that an instance is playing, in its own space. The id must be good.
func get_clip_bounds(id: int) -> AABB:
	_clip_box.reset(0.0)
	if self._can_pose():
		picker.clip_bounds.measure(timeline.peek(id), _clip_box)
	return _clip_box.to_aabb()

## Returns whether it is finite.
func _read_ray(starts: PackedByteArray, ends: PackedByteArray, ray: int) -> bool:
	var outer: _Segment = _global_ray
	outer.start.decode(starts, ray)
	outer.way.decode(ends, ray)
	outer.way.put_difference(outer.way, outer.start)
	return is_finite(outer.way.length_squared())

func _write_hit(ray: int, count: int) -> void:
	var point: _Vector = _global_ray.start
	var at: int = count * 8 + ray * _Vector.BYTES
	point.add(_global_ray.way, minf(_hit.share, 1.0))
	_hits.encode_s32(ray * 4, _hit.id)
	_hits.encode_s32((count + ray) * 4, _hit.joint)
	_hits.encode_float(at, point.x)
	_hits.encode_float(at + 4, point.y)
	_hits.encode_float(at + 8, point.z)
