# Built from src/core/play/layers.ts. Edit the source and run "npm run build".
@tool
## How a layer's phase and weight follow from the clock. shaders/parts/layers.inc has the same rules under the same names.
extends "res://addons/gat/core/play/layer_pool.gd"

const _LayerPool = preload("res://addons/gat/core/play/layer_pool.gd")

func has_mask(layer: int) -> bool:
	return tags[layer + _Layer.CHANNEL] > 0 or self.is_of_graph(layer)

## Whether its weight counts as it is, as in a deterministic AnimationMixer.
func is_of_graph(layer: int) -> bool:
	return (tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_GRAPH) != 0

func is_held(layer: int) -> bool:
	return (tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_HELD) != 0

## As in an AnimationTree, a graph's layer or an override takes a missing track for the rest pose.
func is_from_rest(layer: int) -> bool:
	var flags: int = _FrameLayout.FLAG_GRAPH | _FrameLayout.FLAG_FROM_REST
	return tags[layer + _Layer.CHANNEL] > 0 or (tags[layer + _Layer.GRAPH_FLAGS] & flags) != 0

## Puts a graph's loop ahead by an instance's random offset.
func shift(layer: int, offset: float) -> void:
	if offset == 0.0 or (tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_EXACT) != 0:
		return
	words[layer + _Layer.PHASE] += offset
	words[layer + _Layer.CUE] += offset
	tags[layer + _Layer.IS_FRESH] = 0

## Starts at the end that it plays away from.
func begin(layer: int, clock: float, is_backwards: bool) -> void:
	self.jump_to(layer, clock, float(is_backwards))
	tags[layer + _Layer.HEADING] = -1 if is_backwards else 1
	tags[layer + _Layer.IS_FRESH] = 1

## No event between the old phase and the new one fires.
func jump_to(layer: int, clock: float, phase: float) -> void:
	self.rebase(layer, clock)
	words[layer + _Layer.PHASE] = phase
	words[layer + _Layer.CUE] = phase
	tags[layer + _Layer.IS_FRESH] = 0

## Moves its time to the clock and changes nothing else, so that the rates can change from there.
func rebase(layer: int, clock: float) -> void:
	var words: PackedFloat64Array = self.words
	var elapsed: float = clock - words[layer + _Layer.TIME]
	if elapsed == 0.0:
		return
	words[layer + _Layer.PHASE] = self.phase_at(layer, clock)
	words[layer + _Layer.RATE] += words[layer + _Layer.ACCELERATION] * elapsed
	words[layer + _Layer.SHARE] = self.share_at(layer, clock)
	words[layer + _Layer.TIME] = clock

## Call `rebase` first.
func set_rate(layer: int, rate: float, acceleration: float) -> void:
	var words: PackedFloat64Array = self.words
	var heading: int = tags[layer + _Layer.HEADING]
	words[layer + _Layer.RATE] = rate
	words[layer + _Layer.ACCELERATION] = acceleration
	if rate * float(heading) >= 0.0:
		return
	tags[layer + _Layer.HEADING] = -heading
	# Turning round on an event must not report it again.
	var phase: float = words[layer + _Layer.PHASE]
	if absf(words[layer + _Layer.CUE] - phase) > _Layer.SAME_CUE:
		words[layer + _Layer.CUE] = phase

func set_loop_mode(layer: int, clock: float, mode: int) -> void:
	var tags: PackedInt32Array = self.tags
	if mode == tags[layer + _Layer.LOOP_MODE]:
		return
	var was_fresh: int = tags[layer + _Layer.IS_FRESH]
	self.jump_to(layer, clock, self.wrap_phase(layer, self.phase_at(layer, clock)))
	tags[layer + _Layer.IS_FRESH] = was_fresh
	tags[layer + _Layer.LOOP_MODE] = mode

## Treats all that it has passed by now as reported.
func catch_up(layer: int, now: float) -> void:
	var phase: float = self.phase_at(layer, now)
	if (phase - words[layer + _Layer.CUE]) * float(tags[layer + _Layer.HEADING]) <= 0.0:
		return
	words[layer + _Layer.CUE] = phase
	tags[layer + _Layer.IS_FRESH] = 0

func phase_at(layer: int, clock: float) -> float:
	var words: PackedFloat64Array = self.words
	var elapsed: float = clock - words[layer + _Layer.TIME]
	var pace: float = words[layer + _Layer.RATE] + 0.5 * words[layer + _Layer.ACCELERATION] * elapsed
	var phase: float = words[layer + _Layer.PHASE] + pace * elapsed
	return clampf(phase, 0.0, 1.0) if tags[layer + _Layer.LOOP_MODE] == Animation.LOOP_NONE else phase

## The place in the section, from 0 to 1, that a phase stands for.
func wrap_phase(layer: int, phase: float) -> float:
	var mode: int = tags[layer + _Layer.LOOP_MODE]
	if mode == Animation.LOOP_NONE:
		return phase
	if mode == Animation.LOOP_PINGPONG:
		return pingpong(phase, 1.0)
	return maxf(0.0, phase - floorf(phase + _FrameLayout.PHASE_EPSILON))

## The share of the clip's length at which it is posed.
func progress_at(layer: int, clock: float) -> float:
	var place: float = self.wrap_phase(layer, self.phase_at(layer, clock))
	return words[layer + _Layer.START] + words[layer + _Layer.SPAN] * place

## When it reaches a phase that lies ahead, or INF.
func find_time(layer: int, target: float) -> float:
	var words: PackedFloat64Array = self.words
	var rate: float = words[layer + _Layer.RATE]
	if rate == 0.0:
		return INF
	var way: float = target - words[layer + _Layer.PHASE]
	var acceleration: float = words[layer + _Layer.ACCELERATION]
	if acceleration == 0.0:
		return words[layer + _Layer.TIME] + way / rate
	var squared: float = rate * rate + 2.0 * acceleration * way
	return INF if squared < 0.0 else words[layer + _Layer.TIME] + (2.0 * way) / (rate + signf(rate) * sqrt(squared))

## When a one-shot ends, or INF.
func find_end(layer: int) -> float:
	if tags[layer + _Layer.LOOP_MODE] != Animation.LOOP_NONE:
		return INF
	return self.find_time(layer, float(words[layer + _Layer.RATE] > 0.0))

func share_at(layer: int, clock: float) -> float:
	var words: PackedFloat64Array = self.words
	var elapsed: float = clock - words[layer + _Layer.TIME]
	return clampf(words[layer + _Layer.SHARE] + words[layer + _Layer.SHARE_RATE] * elapsed, 0.0, 1.0)

func fade(layer: int, clock: float, from_weight: float, to_weight: float, seconds: float, easing: int) -> void:
	var words: PackedFloat64Array = self.words
	var is_cut: bool = seconds < _Layer.SHORTEST_FADE
	words[layer + _Layer.FADE_TIME] = clock
	words[layer + _Layer.FADE_SECONDS] = 0.0 if is_cut else seconds
	words[layer + _Layer.FADE_FROM] = to_weight if is_cut else from_weight
	words[layer + _Layer.FADE_TO] = to_weight
	tags[layer + _Layer.EASING] = easing

func find_fade_end(layer: int) -> float:
	return words[layer + _Layer.FADE_TIME] + words[layer + _Layer.FADE_SECONDS]

func fade_at(layer: int, clock: float) -> float:
	var words: PackedFloat64Array = self.words
	var seconds: float = words[layer + _Layer.FADE_SECONDS]
	var start: float = words[layer + _Layer.FADE_TIME]
	if seconds == 0.0 or clock >= start + seconds:
		return words[layer + _Layer.FADE_TO]
	var progress: float = self.ease_fade(tags[layer + _Layer.EASING], maxf(0.0, (clock - start) / seconds))
	return lerpf(words[layer + _Layer.FADE_FROM], words[layer + _Layer.FADE_TO], progress)

func ease_fade(easing: int, progress: float) -> float:
	if easing == _FrameLayout.EASING_LINEAR:
		return progress
	if easing == _FrameLayout.EASING_IN:
		return progress * progress
	return progress * (2.0 - progress) if easing == _FrameLayout.EASING_OUT else smoothstep(0.0, 1.0, progress)

func has_faded_out(layer: int, clock: float) -> bool:
	var words: PackedFloat64Array = self.words
	if words[layer + _Layer.SHARE_RATE] < 0.0 and self.share_at(layer, clock) == 0.0:
		return true
	return (words[layer + _Layer.FADE_TO] == 0.0 and clock >= words[layer + _Layer.FADE_TIME] + words[layer + _Layer.FADE_SECONDS])

## The clock after which neither its weight nor what it shows changes any more, or INF.
func find_last_change(layer: int) -> float:
	var words: PackedFloat64Array = self.words
	var fade_end: float = self.find_fade_end(layer) if words[layer + _Layer.FADE_SECONDS] > 0.0 else -INF
	if words[layer + _Layer.FADE_TO] == 0.0:
		return fade_end
	var share_rate: float = absf(words[layer + _Layer.SHARE_RATE])
	var share_end: float = words[layer + _Layer.TIME] + 1.0 / share_rate if share_rate > 0.0 else -INF
	if words[layer + _Layer.ACCELERATION] != 0.0:
		return INF
	return maxf(maxf(fade_end, share_end), -INF if words[layer + _Layer.RATE] == 0.0 else self.find_end(layer))

## Whether it has left for good, so that its player may drop it.
func is_spent(layer: int, clock: float) -> bool:
	var role: int = tags[layer + _Layer.ROLE]
	if role == _Layer.ROLE_OUTGOING:
		return self.has_faded_out(layer, clock)
	var is_stopped: bool = tags[layer + _Layer.STAGE] == _Layer.STAGE_STOPPED
	return role == _Layer.ROLE_OVERRIDE and is_stopped and self.has_faded_out(layer, clock)
