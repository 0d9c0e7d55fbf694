# Built from src/playback/layer.ts. Edit that file and run "npm run build".
@tool
## One clip playing, as a function of the crowd's clock. shaders/parts/layers.inc follows the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var slot: int = _FrameLayout.SLOT_STILL
var anchor: int = 0
## In clip lengths, at the anchor.
var phase: float = 0.0
## Clip lengths a second.
var rate: float = 0.0
var rate_fraction: int = 0
## The outgoing layer that is blended after this one, or 0.
var next: int = 0
var weight: float = 0.0
var fade_rate: float = 0.0

## Sets the phase that the layer has at `clock`.
func set_phase(clock: float, new_phase: float) -> void:
	var new_anchor: int = floori(clock)
	self.weight -= self.fade_rate * (new_anchor - self.anchor)
	self.anchor = new_anchor
	self.phase = new_phase - self.rate * (clock - new_anchor)

## Follow it with `set_phase`.
func set_rate(new_rate: float) -> void:
	self.rate = new_rate
	self.rate_fraction = roundi(fposmod(new_rate / 2.0, 1.0) * self.FIXED_ONE) & self.WORD_MASK

func fade_out(clock: float, from_weight: float, seconds: float) -> void:
	self.fade_rate = 1.0 / seconds
	self.weight = from_weight + self.fade_rate * (clock - self.anchor)

func weight_at(clock: float) -> float:
	return maxf(0.0, self.weight - self.fade_rate * (clock - self.anchor))

## From 0 to 1, or on to 2 on the way back of a ping-pong.
func phase_at(clock: float, loop_mode: int) -> float:
	if loop_mode == Animation.LOOP_NONE:
		return clampf(self.phase + self.rate * (clock - self.anchor), 0.0, 1.0)
	var seconds: int = floori(clock)
	var cycles: float = (((seconds - self.anchor) * self.rate_fraction) & self.WORD_MASK) / self.FIXED_ONE
	var unwrapped: float = self.phase + 2.0 * cycles + self.rate * (clock - seconds)
	var period: float = 2.0 if loop_mode == Animation.LOOP_PINGPONG else 1.0
	return maxf(0.0, unwrapped - period * floorf((unwrapped + _FrameLayout.PHASE_EPSILON) / period))

## The share of the clip's length at which it is posed.
func progress_at(clock: float, loop_mode: int) -> float:
	return 1.0 - absf(1.0 - self.phase_at(clock, loop_mode))

## The clock time at which a one-shot ends, or INF.
func find_end(loop_mode: int) -> float:
	if loop_mode != Animation.LOOP_NONE or self.rate == 0.0:
		return INF
	var last_phase: float = 1.0 - _FrameLayout.PHASE_EPSILON if self.rate > 0.0 else _FrameLayout.PHASE_EPSILON
	return self.anchor + (last_phase - self.phase) / self.rate

const FIXED_ONE: float = 4294967296.0

const WORD_MASK: int = 4294967295
