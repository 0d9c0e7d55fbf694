# Built from src/core/sketch/posed_skin.ts. Edit the source and run "npm run build".
@tool
## The mesh at one moment of a clip: where its vertices are, and which of them are shown.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _BindBlend = preload("res://addons/gat/core/sketch/bind_blend.gd")
const _FramePair = preload("res://addons/gat/core/sketch/frame_pair.gd")
const _JointPoses = preload("res://addons/gat/core/sketch/joint_poses.gd")
const _ShapeDeltas = preload("res://addons/gat/core/sketch/shape_deltas.gd")
const _SketchMesh = preload("res://addons/gat/core/sketch/sketch_mesh.gd")

var mesh: _SketchMesh = _SketchMesh.new()
var poses: _JointPoses = _JointPoses.new()
var blend: _BindBlend = _BindBlend.new()
var shapes: _ShapeDeltas = _ShapeDeltas.new()
var frames: _FramePair = _FramePair.new()
## In metres.
var texel: float = 1.0
## As in a character's appearance values.
var track_joints: PackedInt32Array = PackedInt32Array()
var track_values: PackedFloat32Array = PackedFloat32Array()
var hidings: PackedInt32Array = PackedInt32Array()
## By vertex. Positions are in texels.
var positions: PackedFloat32Array = PackedFloat32Array()
var normals: PackedFloat32Array = PackedFloat32Array()
var is_shown: PackedByteArray = PackedByteArray()
var shown_vertices: PackedInt32Array = PackedInt32Array()
# By mesh, up to the last that is hidden.
var _is_hidden: PackedByteArray = PackedByteArray()
var _position: _Vector = _Vector.new()
var _normal: _Vector = _Vector.new()

## Returns false if the skin is farther from the origin than a tile's record can say.
func pose(progress: float) -> bool:
	poses.go_to(progress)
	poses.pose_joints()
	blend.follow(poses)
	shapes.follow(poses)
	self._follow_tracks()
	positions.resize(mesh.positions.size())
	normals.resize(mesh.positions.size())
	is_shown.resize(mesh.count_vertices())
	shown_vertices.clear()
	for vertex in mesh.used:
		var is_drawn: bool = not self._is_mesh_hidden(mesh.numbers[vertex]) and self._move(vertex)
		is_shown[vertex] = int(is_drawn)
		if not is_drawn:
			continue
		_position.stretch(1.0 / texel)
		if not (_position.length_squared() < FARTHEST * FARTHEST):
			return false
		_normal.normalize()
		_position.write(positions, vertex * 3)
		_normal.write(normals, vertex * 3)
		shown_vertices.append(vertex)
	return true

func _move(vertex: int) -> bool:
	var run: int = _SketchMesh.to_count(mesh.runs[vertex])
	_position.read(mesh.positions, vertex * 3)
	_normal.read(mesh.normals, vertex * 3)
	if run > 0 and frames.record_words > 0:
		frames.apply(run - 1, poses.get_frame_blend(), _position, _normal)
		return true
	if run > 0:
		shapes.apply(run - 1, _position, _normal)
	return blend.skin(mesh, vertex, _position, _normal)

## By the rule of shaders/parts/skin_tracks.inc.
func _follow_tracks() -> void:
	_is_hidden.clear()
	for at in range(0, hidings.size() - 1, 2):
		var joint: int = track_joints[hidings[at]]
		var value: float = track_values[hidings[at]]
		if joint >= 0:
			value = poses.get_position(joint, 0) + (1.0 - poses.get_position(joint, 1)) * value
		if value >= _Layout.LEAST_VISIBLE:
			continue
		var hidden: int = hidings[at + 1]
		if hidden >= _is_hidden.size():
			_is_hidden.resize(hidden + 1)
		_is_hidden[hidden] = 1

func _is_mesh_hidden(number: float) -> bool:
	if _is_hidden.is_empty() or number < 0.0:
		return false
	var index: int = maxi(_SketchMesh.to_count(number) - 1, 0)
	return index < _is_hidden.size() and _is_hidden[index] != 0

## In texels.
const FARTHEST: float = 15000.0
