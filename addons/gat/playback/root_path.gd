# Built from src/playback/root_path.ts. Edit the source and run "npm run build".
@tool
## One joint's way through one clip, unpacked once, since root motion reads it for every instance in every step.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

var moves: bool = false
## Without one, AnimationMixer's root_motion_local leaves a step in the parent's space.
var has_rotation_track: bool
# What `travel` found: the step in the parent's space, the same in the joint's own space at its end, and the turn.
var offset: Vector3 = Vector3.ZERO
var local_offset: Vector3 = Vector3.ZERO
var turn: Quaternion = Quaternion.IDENTITY
var _turns: bool = false
var _positions: Array[Vector3] = []
var _rotations: Array[Quaternion] = []
# The clip's length in frames. Its last interval may be short.
var _end: float

func _init(clip: GatClip, joint: int, rest_poses: PackedFloat32Array):
	# ERROR: Unsupported expression: SuperKeyword
	has_rotation_track = (clip._entry_of(joint) & _Layout.ENTRY_ROTATION_TRACKED) != 0
	_end = clip.length * clip.frame_rate
	for frame in range(clip._count_frames()):
		var cursor: _ClipCursor = clip._open_cursor(minf(1.0, frame / _end), _FrameLayout.INTERPOLATION_LINEAR)
		cursor.sample(joint, rest_poses)
		_positions.append(cursor.position)
		_rotations.append(cursor.rotation)
		_turns = _turns or cursor.rotation != _rotations[0]
		moves = moves or _turns or cursor.position != _positions[0]

## Follows a layer from one phase to another, a cycle at a time.
func travel(layer: _Layer, first: float, last: float) -> void:
	offset = Vector3.ZERO
	local_offset = Vector3.ZERO
	turn = Quaternion.IDENTITY
	var phase: float = first
	while phase != last:
		var cycle: float = floorf(phase) if last > phase else ceilf(phase) - 1.0
		var next: float = clampf(last, cycle, cycle + 1.0)
		var is_way_back: bool = layer.loop_mode == Animation.LOOP_PINGPONG and fposmod(cycle, 2.0) == 1.0
		var origin: float = layer.start + layer.span if is_way_back else layer.start
		var span: float = -layer.span if is_way_back else layer.span
		self._add_piece(self._frame_of(origin + span * (phase - cycle)), self._frame_of(origin + span * (next - cycle)))
		phase = next

func _add_piece(first: float, last: float) -> void:
	var step: Vector3 = (self._position_at(last) - self._position_at(first))
	offset = (offset + step)
	var facing: Quaternion = _rotations[0]
	if _turns:
		facing = self._rotation_at(last)
		var piece_turn: Quaternion = (self._rotation_at(first).inverse() * facing).normalized()
		local_offset = (piece_turn.inverse() * local_offset)
		turn = (turn * piece_turn).normalized()
	local_offset = (local_offset + (facing.inverse() * step))

## With the last interval stretched to a whole frame.
func _frame_of(progress: float) -> float:
	var last_start: int = _positions.size() - 2
	var frame: float = clampf(progress, 0.0, 1.0) * _end
	return frame if frame <= last_start else last_start + (frame - last_start) / (_end - last_start)

func _position_at(frame: float) -> Vector3:
	var index: int = mini(int(frame), _positions.size() - 2)
	return _positions[index].lerp(_positions[index + 1], frame - index)

func _rotation_at(frame: float) -> Quaternion:
	var index: int = mini(int(frame), _rotations.size() - 2)
	return _rotations[index].slerp(_rotations[index + 1], frame - index).normalized()
