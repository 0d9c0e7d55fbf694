# Built from src/core/pose/root_paths.ts. Edit the source and run "npm run build".
@tool
## One joint's way through each clip, unpacked once, since root motion reads it for every instance in every step.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Trig = preload("res://addons/gat/core/math/trig.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _RootTravel = preload("res://addons/gat/core/pose/root_travel.gd")
const _Sampler = preload("res://addons/gat/core/pose/sampler.gd")

## By slot: the joint's entry in the clip, and STILL, SLIDES or TURNS.
var entries: PackedInt32Array = PackedInt32Array()
var kinds: PackedByteArray = PackedByteArray()
# By slot: its first frame in `_frames`, the number of its last, and its length in frames.
var _addresses: PackedInt32Array = PackedInt32Array()
var _last_frames: PackedInt32Array = PackedInt32Array()
var _ends: PackedFloat64Array = PackedFloat64Array()
# For each frame a position and a rotation, as in a pose, and the dot product of that rotation and the next.
var _frames: PackedFloat32Array = PackedFloat32Array()
var _pose: _Pose = _Pose.new()
var _facing: _Turn = _Turn.new()
var _piece: _RootTravel = _RootTravel.new()
var _lap: _RootTravel = _RootTravel.new()

## Every clip is STILL until it is unpacked.
func reset(new_entries: PackedInt32Array) -> void:
	entries.clear()
	entries.append_array(new_entries)
	kinds.clear()
	kinds.resize(new_entries.size())
	_addresses.resize(new_entries.size())
	_last_frames.resize(new_entries.size())
	_ends.resize(new_entries.size())
	_frames.clear()

## The sampler's store must have the clip.
func unpack(sampler: _Sampler, slot: int, joint: int) -> void:
	var frames: PackedFloat32Array = _frames
	var first: int = frames.size()
	sampler.seek(slot, 0.0, _FrameLayout.INTERPOLATION_LINEAR)
	frames.resize(first + (sampler.last_frame + 1) * FRAME_WORDS)
	_addresses[slot] = first
	_last_frames[slot] = sampler.last_frame
	_ends[slot] = sampler.clip_end
	var kind: int = STILL
	for frame in range(sampler.last_frame + 1):
		var at: int = first + frame * FRAME_WORDS
		sampler.seek(slot, float(frame) / sampler.clip_end, _FrameLayout.INTERPOLATION_LINEAR)
		sampler.sample_joint(joint, sampler.joint_entry(slot, joint), _pose)
		_pose.position.write(frames, at + _Layout.POSE_POSITION)
		_pose.rotation.write(frames, at + _Layout.POSE_ROTATION)
		if frame > 0:
			frames[at - FRAME_WORDS + COSINE] = _facing.dot(_pose.rotation)
		_facing.copy(_pose.rotation)
		for word in range(COSINE):
			if frames[at + word] != frames[first + word]:
				kind = maxi(kind, SLIDES if word < _Layout.POSE_ROTATION else TURNS)
	kinds[slot] = kind

## Follows a layer from one time to another, a cycle at a time. `slot` is the clip that it shows.
func travel(pool: _Layers, layer: int, slot: int, since: float, until: float, result: _RootTravel) -> void:
	var first: float = pool.phase_at(layer, since)
	var last: float = pool.phase_at(layer, until)
	var start: float = pool.words[layer + _Layer.START]
	var span: float = pool.words[layer + _Layer.SPAN]
	var bounces: bool = pool.tags[layer + _Layer.LOOP_MODE] == Animation.LOOP_PINGPONG
	var phase: float = first
	while phase != last:
		var cycle: float = floorf(phase) if last > phase else ceilf(phase) - 1.0
		var next: float = clampf(last, cycle, cycle + 1.0)
		# A phase can be too large to count cycles in.
		if not (absf(next - phase) > 0.0):
			break
		var is_way_back: bool = bounces and fposmod(cycle, 2.0) == 1.0
		var origin: float = start + span if is_way_back else start
		var pace: float = -span if is_way_back else span
		var piece: _RootTravel = result if phase == first else _piece
		self._read_piece(slot, origin + pace * (phase - cycle), origin + pace * (next - cycle), piece)
		if phase != first:
			result.follow_with(piece.offset, piece.way, piece.turn)
		phase = next
		if not (absf(last - phase) > MOST_CYCLES):
			continue
		# A lap is two cycles, after which a ping-pong repeats too. It begins with the cycle after this one.
		var is_reversed: bool = bounces and not is_way_back if last > phase else not bounces or is_way_back
		var laps: float = floorf(0.5 * minf(absf(last - phase), LARGEST_PHASE))
		self._read_lap(slot, start + span if is_reversed else start, start if is_reversed else start + span, bounces)
		self._repeat_lap(int(laps), result)
		phase += 2.0 * laps * signf(last - phase)
	if phase == first:
		result.reset()

func _read_lap(slot: int, first: float, last: float, bounces: bool) -> void:
	self._read_piece(slot, first, last, _lap)
	self._read_piece(slot, last if bounces else first, first if bounces else last, _piece)
	_lap.follow_with(_piece.offset, _piece.way, _piece.turn)

## By doubling it, so that a loop of any speed takes a few dozen steps.
func _repeat_lap(count: int, result: _RootTravel) -> void:
	var lap: _RootTravel = _lap
	var copy: _RootTravel = _piece
	var left: int = count
	while left > 0:
		if (left & 1) != 0:
			result.follow_with(lap.offset, lap.way, lap.turn)
		copy.reset()
		copy.follow_with(lap.offset, lap.way, lap.turn)
		lap.follow_with(copy.offset, copy.way, copy.turn)
		left = left >> 1

## Between two shares of the clip's length.
func _read_piece(slot: int, first: float, last: float, piece: _RootTravel) -> void:
	var frames: PackedFloat32Array = _frames
	var end: float = _ends[slot]
	var last_index: int = _last_frames[slot] - 1
	var early_frame: float = minf(first, 1.0) * end if first > 0.0 else 0.0
	var late_frame: float = minf(last, 1.0) * end if last > 0.0 else 0.0
	var early_index: int = mini(int(early_frame), last_index)
	var late_index: int = mini(int(late_frame), last_index)
	var early_blend: float = early_frame - float(early_index)
	var late_blend: float = late_frame - float(late_index)
	# The last interval may be short.
	if early_index == last_index:
		early_blend /= end - float(last_index)
	if late_index == last_index:
		late_blend /= end - float(last_index)
	var early: int = _addresses[slot] + early_index * FRAME_WORDS
	var late: int = _addresses[slot] + late_index * FRAME_WORDS
	var next: int = FRAME_WORDS
	piece.offset.put(lerpf(frames[late], frames[late + next], late_blend) - lerpf(frames[early], frames[early + next], early_blend), lerpf(frames[late + 1], frames[late + next + 1], late_blend) - lerpf(frames[early + 1], frames[early + next + 1], early_blend), lerpf(frames[late + 2], frames[late + next + 2], late_blend) - lerpf(frames[early + 2], frames[early + next + 2], early_blend))
	if kinds[slot] == TURNS:
		self._read_rotation(early + _Layout.POSE_ROTATION, early_blend, piece.turn)
		self._read_rotation(late + _Layout.POSE_ROTATION, late_blend, _facing)
		piece.turn.put_difference(_facing, piece.turn)
	else:
		piece.turn.reset()
		_facing.read(frames, late + _Layout.POSE_ROTATION)
	piece.way.copy(piece.offset)
	piece.way.rotate_back(_facing)

## A slerp straight from the frames.
func _read_rotation(at: int, blend: float, rotation: _Turn) -> void:
	var frames: PackedFloat32Array = _frames
	var next: int = at + FRAME_WORDS
	var cosine: float = frames[at + COSINE - _Layout.POSE_ROTATION]
	var before: float = _Trig.share_angle(absf(cosine), 1.0 - blend)
	var weight: float = _Trig.share_angle(absf(cosine), blend)
	var after: float = -weight if cosine < 0.0 else weight
	rotation.put(frames[at] * before + frames[next] * after, frames[at + 1] * before + frames[next + 1] * after, frames[at + 2] * before + frames[next + 2] * after, frames[at + 3] * before + frames[next + 3] * after)

const STILL: int = 0

const SLIDES: int = 1

const TURNS: int = 2

## More cycles than this in one step are not followed one by one.
const MOST_CYCLES: float = 16.0

## Up to here a double still tells cycles apart.
const LARGEST_PHASE: float = 9e15

const COSINE: int = 7

const FRAME_WORDS: int = 8
