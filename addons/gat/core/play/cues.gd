# Built from src/core/play/cues.ts. Edit the source and run "npm run build".
@tool
## Finds the phases at which a layer passes an event or the end of a cycle, and what there is to report at each.
extends RefCounted

const _Clips = preload("res://addons/gat/core/play/clips.gd")
const _Interests = preload("res://addons/gat/core/play/interests.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

## What `pass_cue` found: events in order, with LOOPED where a cycle ends.
var passed: PackedInt32Array = PackedInt32Array()
var _clips: _Clips
var _layers: _Layers
var _interests: _Interests

func _init(stage: _Stage, interests: _Interests):
	# ERROR: Unsupported expression: SuperKeyword
	_clips = stage.clips
	_layers = stage.players.layers
	_interests = interests

## The phase of the first cue past the layer's last one, or INF. A fresh layer's start may be a cue itself.
func find_next(layer: int) -> float:
	var tags: PackedInt32Array = _layers.tags
	var cue: float = _layers.words[layer + _Layer.CUE]
	var slot: int = tags[layer + _Layer.SLOT]
	var nearest: float = INF
	for event in range(_clips.event_starts[slot], _clips.event_starts[slot + 1]):
		var place: float = self._place_of(layer, event)
		if place == INF:
			continue
		if tags[layer + _Layer.IS_FRESH] == 1 and absf(place - cue) <= SAME_PHASE:
			return cue
		nearest = minf(nearest, self._measure_way(layer, place))
	if _interests.wants_loops and tags[layer + _Layer.LOOP_MODE] != Animation.LOOP_NONE:
		nearest = minf(nearest, self._measure_way(layer, 0.0))
	return INF if nearest == INF else cue + nearest * float(tags[layer + _Layer.HEADING])

## Moves the layer past a cue.
func pass_cue(layer: int, phase: float) -> void:
	var tags: PackedInt32Array = _layers.tags
	var mode: int = tags[layer + _Layer.LOOP_MODE]
	var is_start: bool = tags[layer + _Layer.IS_FRESH] == 1 and phase == _layers.words[layer + _Layer.CUE]
	var is_seam: bool = absf(phase - roundf(phase)) < SAME_PHASE
	_layers.words[layer + _Layer.CUE] = phase
	tags[layer + _Layer.IS_FRESH] = 0
	passed.clear()
	if is_start or mode == Animation.LOOP_NONE:
		self._list_passed(layer, phase)
	elif mode == Animation.LOOP_LINEAR and not is_seam:
		self._list_passed(layer, phase - floorf(phase))
	else:
		var wraps: bool = mode == Animation.LOOP_LINEAR
		self._list_passed(layer, float(tags[layer + _Layer.HEADING] > 0) if wraps else pingpong(phase, 1.0))
		if is_seam and _interests.wants_loops:
			passed.append(LOOPED)
		if wraps:
			self._list_passed(layer, float(tags[layer + _Layer.HEADING] < 0))

## An event's place in the layer's section, from 0 to 1, or INF for one that is outside it or not wanted.
func _place_of(layer: int, event: int) -> float:
	if not _interests.wants_event(event):
		return INF
	var words: PackedFloat64Array = _layers.words
	var progress: float = _clips.event_shares[event]
	var span: float = words[layer + _Layer.SPAN]
	var place: float = progress - words[layer + _Layer.START]
	if span != 1.0:
		place /= span
	# A section's ends are 32-bit, and the markers that made them must lie exactly on them.
	if absf(place) < NEAR_END:
		return 0.0
	if absf(place - 1.0) < NEAR_END:
		return 1.0
	return place if place > 0.0 and place < 1.0 else INF

func _list_passed(layer: int, place: float) -> void:
	var slot: int = _layers.tags[layer + _Layer.SLOT]
	var first: int = _clips.event_starts[slot]
	var last: int = _clips.event_starts[slot + 1] - 1
	var is_backwards: bool = _layers.tags[layer + _Layer.HEADING] < 0
	for step in range(last - first + 1):
		var event: int = last - step if is_backwards else first + step
		if absf(self._place_of(layer, event) - place) <= SAME_PHASE:
			passed.append(event)

## How far the layer has to go from its last cue until it is next at a place, or INF.
func _measure_way(layer: int, place: float) -> float:
	var mode: int = _layers.tags[layer + _Layer.LOOP_MODE]
	if mode == Animation.LOOP_LINEAR:
		return self._measure_gap(layer, place, 1.0)
	if mode == Animation.LOOP_PINGPONG:
		var period: float = 1.0 if place == 0.0 and _interests.wants_loops else 2.0
		return minf(self._measure_gap(layer, place, period), self._measure_gap(layer, -place, 2.0))
	var way: float = self._measure_ahead(layer, place)
	return way if way > SAME_PHASE else INF

## The way to the next of the phases that lie whole periods from `place`.
func _measure_gap(layer: int, place: float, period: float) -> float:
	var way: float = self._measure_ahead(layer, place) - SAME_PHASE
	return way - period * floorf(way / period) + SAME_PHASE

func _measure_ahead(layer: int, phase: float) -> float:
	return (phase - _layers.words[layer + _Layer.CUE]) * float(_layers.tags[layer + _Layer.HEADING])

const LOOPED: int = -1

const SAME_PHASE: float = 0.0000001

const NEAR_END: float = 0.00001
