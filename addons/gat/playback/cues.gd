# Built from src/playback/cues.ts. Edit the source and run "npm run build".
@tool
## Finds the phases at which a layer passes an event or the end of a cycle, and what there is to report at each.
extends RefCounted

const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

var wants_events: bool = false
var wants_loops: bool = false
var _table: _ClipTable

func _init(table: _ClipTable):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table

## The phase of the first cue past the layer's last one, or NAN. A fresh layer's start may be a cue itself.
func find_next(layer: _Layer) -> float:
	var places: PackedFloat64Array = self._list_places(layer)
	if layer.is_fresh and not self._list_at(places, layer.cue).is_empty():
		return layer.cue
	var loops: bool = layer.loop_mode != Animation.LOOP_NONE
	if loops and wants_loops:
		places.append(0.0)
	var nearest: float = INF
	for place in places:
		if is_nan(place):
			continue
		if not loops:
			var gap: float = (place - layer.cue) * layer.heading
			if gap > SAME_PHASE:
				nearest = minf(nearest, gap)
		elif layer.loop_mode == Animation.LOOP_LINEAR:
			nearest = minf(nearest, self._measure_gap(layer, place, 1.0))
		else:
			var there: float = self._measure_gap(layer, place, 1.0 if place == 0.0 and wants_loops else 2.0)
			nearest = minf(nearest, minf(there, self._measure_gap(layer, -place, 2.0)))
	return NAN if nearest == INF else layer.cue + nearest * layer.heading

## Moves the layer past a cue. Returns the indices of its events in order, with LOOPED where a cycle ends.
func pass_cue(layer: _Layer, phase: float) -> PackedInt32Array:
	var places: PackedFloat64Array = self._list_places(layer)
	var is_start: bool = layer.is_fresh and phase == layer.cue
	var is_seam: bool = absf(phase - roundf(phase)) < SAME_PHASE
	layer.cue = phase
	layer.is_fresh = false
	if is_start or layer.loop_mode == Animation.LOOP_NONE:
		return self._list_passed(layer, places, phase)
	if layer.loop_mode == Animation.LOOP_LINEAR and not is_seam:
		return self._list_passed(layer, places, fposmod(phase, 1.0))
	var wraps: bool = layer.loop_mode == Animation.LOOP_LINEAR
	var passed: PackedInt32Array = self._list_passed(layer, places, float(layer.heading > 0.0) if wraps else pingpong(phase, 1.0))
	if is_seam and wants_loops:
		passed.append(LOOPED)
	if wraps:
		passed.append_array(self._list_passed(layer, places, float(layer.heading < 0.0)))
	return passed

## Treats all that a layer has passed by now as reported.
static func catch_up(layer: _Layer, now: float) -> void:
	var phase: float = layer.phase_at(now)
	if (phase - layer.cue) * layer.heading <= 0.0:
		return
	layer.cue = phase
	layer.is_fresh = false

## Each event's place in the layer's section, from 0 to 1, or NAN for one outside it.
func _list_places(layer: _Layer) -> PackedFloat64Array:
	var places: PackedFloat64Array = PackedFloat64Array()
	if not wants_events:
		return places
	var clip: GatClip = _table.clips[layer.slot]
	for time in clip._event_times:
		var place: float = (time / _table.lengths[layer.slot] - layer.start) / layer.span
		# A section's ends are 32-bit, and the markers that made them must lie exactly on them.
		var snapped: float = roundf(place) if absf(place - roundf(place)) < NEAR_END else place
		places.append(snapped if snapped >= 0.0 and snapped <= 1.0 else NAN)
	return places

func _list_at(places: PackedFloat64Array, place: float) -> PackedInt32Array:
	var found: PackedInt32Array = PackedInt32Array()
	for index in range(places.size()):
		if absf(places[index] - place) <= SAME_PHASE:
			found.append(index)
	return found

func _list_passed(layer: _Layer, places: PackedFloat64Array, place: float) -> PackedInt32Array:
	var found: PackedInt32Array = self._list_at(places, place)
	if layer.heading < 0.0:
		found.reverse()
	return found

## The way to the next of the phases that lie whole periods from `place`.
func _measure_gap(layer: _Layer, place: float, period: float) -> float:
	return fposmod((place - layer.cue) * layer.heading - SAME_PHASE, period) + SAME_PHASE

const LOOPED: int = -1

const SAME_PHASE: float = 0.0000001

const NEAR_END: float = 0.00001
