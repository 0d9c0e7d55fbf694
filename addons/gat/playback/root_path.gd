# Built from src/playback/root_path.ts. Edit the source and run "npm run build".
@tool
## One joint's way through one clip, unpacked once, since root motion reads it for every instance in every step.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipCursor = preload("res://addons/gat/playback/clip_cursor.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

var moves: bool = false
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
	self._end = clip.length * clip.frame_rate
	for frame in range(clip._count_frames()):
		var cursor: _ClipCursor = _ClipCursor.new(clip._data, minf(1.0, frame / self._end), _FrameLayout.INTERPOLATION_LINEAR)
		cursor.sample(joint, rest_poses)
		self._positions.append(cursor.position)
		self._rotations.append(cursor.rotation)
		self._turns = self._turns or cursor.rotation != self._rotations[0]
		self.moves = self.moves or self._turns or cursor.position != self._positions[0]

## Follows a layer from one phase to another, a cycle at a time.
func travel(layer: _Layer, first: float, last: float) -> void:
	self.offset = Vector3.ZERO
	self.local_offset = Vector3.ZERO
	self.turn = Quaternion.IDENTITY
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
	self.offset = (self.offset + step)
	var facing: Quaternion = self._rotations[0]
	if self._turns:
		facing = self._rotation_at(last)
		var piece_turn: Quaternion = (self._rotation_at(first).inverse() * facing).normalized()
		self.local_offset = (piece_turn.inverse() * self.local_offset)
		self.turn = (self.turn * piece_turn).normalized()
	self.local_offset = (self.local_offset + (facing.inverse() * step))

## With the last interval stretched to a whole frame.
func _frame_of(progress: float) -> float:
	var last_start: int = self._positions.size() - 2
	var frame: float = clampf(progress, 0.0, 1.0) * self._end
	return frame if frame <= last_start else last_start + (frame - last_start) / (self._end - last_start)

func _position_at(frame: float) -> Vector3:
	var index: int = mini(int(frame), self._positions.size() - 2)
	return self._positions[index].lerp(self._positions[index + 1], frame - index)

func _rotation_at(frame: float) -> Quaternion:
	var index: int = mini(int(frame), self._rotations.size() - 2)
	return self._rotations[index].slerp(self._rotations[index + 1], frame - index).normalized()
