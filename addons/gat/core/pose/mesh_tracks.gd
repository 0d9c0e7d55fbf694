# Built from src/core/pose/mesh_tracks.ts. Edit the source and run "npm run build".
@tool
## Tells which meshes an instance's clips hide now, by the rule of shaders/parts/skin_tracks.inc.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _JointQuery = preload("res://addons/gat/core/pose/joint_query.gd")

# By value: the rig's joint or -1, and the character's own value.
var _joints: PackedInt32Array = PackedInt32Array()
var _own_values: PackedFloat32Array = PackedFloat32Array()
# Pairs of a value and a mesh that it hides, sorted by value.
var _hidings: PackedInt32Array = PackedInt32Array()
# By mesh, up to the last that can be hidden.
var _is_hidden: PackedByteArray = PackedByteArray()
var _pose: _Pose = _Pose.new()

func reset(joints: PackedInt32Array, own_values: PackedFloat32Array, hidings: PackedInt32Array) -> void:
	_joints.clear()
	_joints.append_array(joints)
	_own_values.clear()
	_own_values.append_array(own_values)
	_hidings.clear()
	_hidings.append_array(hidings)
	var count: int = 0
	for at in range(1, hidings.size(), 2):
		count = maxi(count, hidings[at] + 1)
	_is_hidden.resize(count)
	_is_hidden.fill(0)

## For the instance whose layers the query has gathered. Returns whether any mesh is hidden.
func evaluate(query: _JointQuery) -> bool:
	if _hidings.is_empty():
		return false
	var hides_any: bool = false
	var hides: bool = false
	_is_hidden.fill(0)
	for at in range(0, _hidings.size(), 2):
		if at == 0 or _hidings[at] != _hidings[at - 2]:
			hides = self._find_value(query, _hidings[at]) < _Layout.LEAST_VISIBLE
		if hides:
			_is_hidden[_hidings[at + 1]] = 1
		hides_any = hides_any or hides
	return hides_any

## As the last `evaluate` found.
func is_hidden(mesh: int) -> bool:
	return mesh < _is_hidden.size() and _is_hidden[mesh] != 0

func _find_value(query: _JointQuery, value: int) -> float:
	if _joints[value] < 0:
		return _own_values[value]
	query.blend.blend_joint(_joints[value], query.blend.playing.count, _pose)
	return _pose.position.x + (1.0 - _pose.position.y) * _own_values[value]
