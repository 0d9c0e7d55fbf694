# Built from src/playback/layer.ts. Edit the source and run "npm run build".
@tool
## One clip playing, as a function of the crowd's clock. shaders/parts/layers.inc follows the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var slot: int = _FrameLayout.SLOT_STILL
var loop_mode: int = Animation.LOOP_NONE
## False while the loop mode follows the clip's.
var has_own_loop_mode: bool = false
## The section that plays, in shares of the clip's length.
var start: float = 0.0
var span: float = 1.0
var speed: float = 1.0
## The clock at which the phase, the rate and the share have these values.
var time: float = 0.0
## In lengths of the section. It is never wrapped, so every crossing of an event has a phase of its own.
var phase: float = 0.0
var rate: float = 0.0
var acceleration: float = 0.0
## Its part of a sequence or a mix, and where in a sequence it plays alone, or which of a graph's clips it is.
var share: float = 1.0
var share_rate: float = 0.0
var position: float = 0.0
var fade_time: float = 0.0
var fade_seconds: float = 0.0
var fade_from: float = 1.0
var fade_to: float = 1.0
var easing: int = _FrameLayout.EASING_LINEAR
## The phase up to which events were reported, and the way it was going.
var cue: float = 0.0
var heading: float = 1.0
## True until the events at its very start are reported.
var is_fresh: bool = true
## 0 for what the instance plays, and 1 or 2 for an override, which alone has the fields below.
var channel: int = 0
var mask: int = 0
var is_additive: bool = false
var fade_out_seconds: float = 0.0
var stage: int = self.STAGE_PLAYING
## The layout's flags for a graph's layers. Those with FLAG_GRAPH also have a mask.
var graph_flags: int = 0
## Set by the player each time it lists its layers. It is not state.
var weight: float = 0.0

## Each word's place is stored in saved crowd state: add new ones at the end.
func encode(words: PackedFloat64Array) -> void:
	words.append_array([slot, loop_mode, has_own_loop_mode, start, span, speed, time, phase, rate, acceleration, share, share_rate, position, fade_time, fade_seconds, fade_from, fade_to, easing, cue, heading, is_fresh, channel, mask, int(is_additive) + graph_flags, fade_out_seconds, stage])

func decode(words: PackedFloat64Array) -> void:
	slot = int(words[0])
	loop_mode = int(words[1])
	has_own_loop_mode = words[2] != 0.0
	start = words[3]
	span = words[4]
	speed = words[5]
	time = words[6]
	phase = words[7]
	rate = words[8]
	acceleration = words[9]
	share = words[10]
	share_rate = words[11]
	position = words[12]
	fade_time = words[13]
	fade_seconds = words[14]
	fade_from = words[15]
	fade_to = words[16]
	easing = int(words[17])
	cue = words[18]
	heading = words[19]
	is_fresh = words[20] != 0.0
	channel = int(words[21])
	mask = int(words[22])
	is_additive = (int(words[23]) & 1) != 0
	graph_flags = int(words[23]) & ~1
	fade_out_seconds = words[24]
	stage = int(words[25])

## The mask of the layer whose numbers begin at `at`, or -1 if it has none.
static func read_mask(words: PackedFloat64Array, at: int) -> int:
	var has_one: bool = words[at + 21] > 0.0 or (int(words[at + 23]) & _FrameLayout.FLAG_GRAPH) != 0
	return int(words[at + 22]) if has_one else -1

func copy(other: RefCounted) -> void:
	var words: PackedFloat64Array = PackedFloat64Array()
	other.call("encode", words)
	self.decode(words)

func has_mask() -> bool:
	return channel > 0 or self.is_of_graph()

## Whether its weight counts as it is, as in a deterministic AnimationMixer.
func is_of_graph() -> bool:
	return (graph_flags & _FrameLayout.FLAG_GRAPH) != 0

## As in an AnimationTree, a graph's layer or an override takes a missing track for the rest pose.
func is_from_rest() -> bool:
	return self.has_mask() or (graph_flags & _FrameLayout.FLAG_FROM_REST) != 0

## Puts a graph's loop ahead by an instance's random offset.
func shift(offset: float) -> void:
	if offset == 0.0 or (graph_flags & _FrameLayout.FLAG_EXACT) != 0:
		return
	phase += offset
	cue += offset
	is_fresh = false

## Starts at the end that it plays away from.
func begin(clock: float, is_backwards: bool) -> void:
	self.jump_to(clock, float(is_backwards))
	heading = -1.0 if is_backwards else 1.0
	is_fresh = true

## No event between the old phase and the new one fires.
func jump_to(clock: float, new_phase: float) -> void:
	self.rebase(clock)
	phase = new_phase
	cue = new_phase
	is_fresh = false

## Moves `time` to the clock and changes nothing else, so that the rates can change from there.
func rebase(clock: float) -> void:
	if clock == time:
		return
	phase = self.phase_at(clock)
	rate += acceleration * (clock - time)
	share = self.share_at(clock)
	time = clock

## Call `rebase` first.
func set_rate(new_rate: float, new_acceleration: float) -> void:
	rate = new_rate
	acceleration = new_acceleration
	if new_rate * heading >= 0.0:
		return
	heading = -heading
	# Turning round on an event must not report it again.
	if absf(cue - phase) > SAME_CUE:
		cue = phase

func set_loop_mode(clock: float, mode: int) -> void:
	if mode == loop_mode:
		return
	var was_fresh: bool = is_fresh
	self.jump_to(clock, self.wrap(self.phase_at(clock)))
	is_fresh = was_fresh
	loop_mode = mode

func phase_at(clock: float) -> float:
	var elapsed: float = clock - time
	var unwrapped: float = phase + (rate + 0.5 * acceleration * elapsed) * elapsed
	return clampf(unwrapped, 0.0, 1.0) if loop_mode == Animation.LOOP_NONE else unwrapped

## The place in the section, from 0 to 1, that a phase stands for.
func wrap(unwrapped: float) -> float:
	if loop_mode == Animation.LOOP_NONE:
		return unwrapped
	if loop_mode == Animation.LOOP_PINGPONG:
		return pingpong(unwrapped, 1.0)
	return maxf(0.0, unwrapped - floorf(unwrapped + _FrameLayout.PHASE_EPSILON))

## The share of the clip's length at which it is posed.
func progress_at(clock: float) -> float:
	return start + span * self.wrap(self.phase_at(clock))

## When it reaches a phase that lies ahead, or INF.
func find_time(target: float) -> float:
	var way: float = target - phase
	var squared: float = rate * rate + 2.0 * acceleration * way
	if rate == 0.0 or squared < 0.0:
		return INF
	return time + (2.0 * way) / (rate + signf(rate) * sqrt(squared))

## When a one-shot ends, or INF.
func find_end() -> float:
	return self.find_time(float(rate > 0.0)) if loop_mode == Animation.LOOP_NONE else INF

func share_at(clock: float) -> float:
	return clampf(share + share_rate * (clock - time), 0.0, 1.0)

func fade(clock: float, from_weight: float, to_weight: float, seconds: float, curve: int) -> void:
	var is_cut: bool = seconds < SHORTEST_FADE
	fade_time = clock
	fade_seconds = 0.0 if is_cut else seconds
	fade_from = to_weight if is_cut else from_weight
	fade_to = to_weight
	easing = curve

func fade_at(clock: float) -> float:
	if clock >= fade_time + fade_seconds or fade_seconds == 0.0:
		return fade_to
	var progress: float = maxf(0.0, (clock - fade_time) / fade_seconds)
	if easing == _FrameLayout.EASING_IN:
		progress *= progress
	elif easing == _FrameLayout.EASING_OUT:
		progress *= 2.0 - progress
	elif easing == _FrameLayout.EASING_IN_OUT:
		progress = smoothstep(0.0, 1.0, progress)
	return lerpf(fade_from, fade_to, progress)

func has_faded_out(clock: float) -> bool:
	if share_rate < 0.0 and self.share_at(clock) == 0.0:
		return true
	return fade_to == 0.0 and clock >= fade_time + fade_seconds

const WORDS: int = 26

## An override plays, then fades out towards its end, and is stopped once it ends or is told to.
const STAGE_PLAYING: int = 0

const STAGE_ENDING: int = 1

const STAGE_STOPPED: int = 2

## Seconds. A shorter fade is a cut, since a 32-bit weight could not follow it.
const SHORTEST_FADE: float = 0.0001

const SAME_CUE: float = 0.0001
