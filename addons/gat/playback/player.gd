# Built from src/playback/player.ts. Edit the source and run "npm run build".
@tool
## All that one instance is playing: the counterpart of an AnimationPlayer.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

## One clip, or the clips of a sequence, a mix or a graph. Never empty.
var current: Array[_Layer] = []
## Fading out behind the current ones, oldest first.
var outgoing: Array[_Layer] = []
## By channel, then oldest first.
var overrides: Array[_Layer] = []
var kind: int = self.KIND_CLIP
## The number, in the clip table, of the clip or sequence. A mix has its heaviest clip's.
var source: int = _FrameLayout.SLOT_STILL
var speed: float = 1.0
var queue: PackedInt32Array = PackedInt32Array()
## The clock at which it was paused, or INF.
var paused_at: float = INF
## True after a stop, so that the next play starts over.
var must_restart: bool = false
## True once the end of a one-shot is reported, or is not to be.
var has_ended: bool = false
## True after a seek in a clip that had ended. That clip stands still until it is played or resumed.
var is_halted: bool = false
## True while it is exactly what the shaders make of the shared autoplay layers.
var follows_autoplay: bool = false
## True once a command has changed it, after which a new autoplay clip leaves it alone.
var is_commanded: bool = false
## True while all that it plays is shown reflected.
var is_mirrored: bool = false
## The blend position glides from one value to the other.
var blend_from: float = 0.0
var blend_to: float = 0.0
var blend_time: float = 0.0
var blend_seconds: float = 0.0
## Its parameters and the state of the graph's nodes at `graph_time`, kept also while it plays something else.
var graph_words: PackedFloat64Array = PackedFloat64Array()
var graph_time: float = 0.0
## When the graph must be worked out again, or INF.
var graph_wake: float = INF

## Each word's place is stored in saved crowd state.
func encode() -> PackedFloat64Array:
	var words: PackedFloat64Array = PackedFloat64Array([current.size(), outgoing.size(), overrides.size(), kind, source, speed, paused_at, must_restart, has_ended, follows_autoplay, blend_from, blend_to, blend_time, blend_seconds, int(is_commanded) + 2 * int(is_mirrored) + 4 * int(not graph_words.is_empty()) + 8 * int(is_halted)])
	for layer in self.list_layers():
		layer.encode(words)
	for queued in queue:
		words.append(queued)
	if graph_words.is_empty():
		return words
	words.append_array(graph_words)
	words.append_array([graph_time, graph_wake, graph_words.size()])
	return words

func decode(words: PackedFloat64Array) -> void:
	kind = int(words[3])
	source = int(words[4])
	speed = words[5]
	paused_at = words[6]
	must_restart = words[7] != 0.0
	has_ended = words[8] != 0.0
	follows_autoplay = words[9] != 0.0
	blend_from = words[10]
	blend_to = words[11]
	blend_time = words[12]
	blend_seconds = words[13]
	is_commanded = (int(words[14]) & 1) != 0
	is_mirrored = (int(words[14]) & 2) != 0
	is_halted = (int(words[14]) & 8) != 0
	var at: int = self._decode_layers(current, int(words[0]), words, HEAD_WORDS)
	if at == words.size():
		return
	at = self._decode_layers(outgoing, int(words[1]), words, at)
	at = self._decode_layers(overrides, int(words[2]), words, at)
	var end: int = words.size()
	if (int(words[14]) & 4) != 0:
		graph_time = words[end - 3]
		graph_wake = words[end - 2]
		end -= int(self.count_graph_words(words))
		graph_words = words.slice(end, -3)
	for index in range(at, end):
		queue.append(int(words[index]))

## How many of a player's last numbers are the graph's.
static func count_graph_words(words: PackedFloat64Array) -> float:
	return 0.0 if (int(words[14]) & 4) == 0 else 3.0 + absf(words[-1])

static func find_layers_end(words: PackedFloat64Array) -> int:
	return HEAD_WORDS + int(words[0] + words[1] + words[2]) * _Layer.WORDS

static func has_overrides(words: PackedFloat64Array) -> bool:
	return words[2] > 0.0

static func read_source(words: PackedFloat64Array) -> int:
	return int(words[4])

## Whether the numbers of a player have a layer in one of the slots that are marked with 1.
static func plays_any(words: PackedFloat64Array, slots: PackedByteArray) -> bool:
	for at in range(HEAD_WORDS, find_layers_end(words), _Layer.WORDS):
		if slots[int(words[at])] == 1:
			return true
	return false

## Its own time, which stands still while it is paused.
func time_at(clock: float) -> float:
	return minf(clock, paused_at)

## Whether playing this whole clip or sequence at this speed would change nothing. Games ask for that every frame.
func is_settled_on(wanted: int, wanted_speed: float, clock: float) -> bool:
	if source != wanted or speed != wanted_speed or not self.has_one_source():
		return false
	return is_commanded and current[0].span == 1.0 and queue.is_empty() and self.is_playing(clock)

func has_one_source() -> bool:
	return kind == KIND_CLIP or kind == KIND_SEQUENCE

func is_playing(clock: float) -> bool:
	if kind == KIND_GRAPH:
		return paused_at == INF
	if source == _FrameLayout.SLOT_STILL or is_halted:
		return false
	return paused_at == INF and not self.has_run_out(clock)

func pause(now: float) -> void:
	paused_at = now

func resume(clock: float) -> void:
	if paused_at == INF:
		return
	var lost: float = clock - paused_at
	for layer in self.list_layers():
		layer.time += lost
		layer.fade_time += lost
	blend_time += lost
	graph_time += lost
	graph_wake += lost
	paused_at = INF

## Has the graph worked out again before any more time passes.
func wake_graph(clock: float) -> void:
	graph_wake = minf(graph_wake, self.time_at(clock))

## A graph's weights need not sum to 1, so in a crossfade with clips one more layer stands for them all.
func hold_graph_share() -> void:
	if not current[current.size() - 1].is_of_graph():
		return
	var holder: _Layer = _Layer.new()
	holder.graph_flags = _FrameLayout.FLAG_REST | _FrameLayout.FLAG_OVERLAY
	current.append(holder)

## In the order in which AnimationMixer blends.
func list_layers() -> Array[_Layer]:
	var layers: Array[_Layer] = current.duplicate()
	layers.append_array(outgoing)
	layers.append_array(overrides)
	return layers

## The layers that count at this moment, with their weights set. The first is always a current one.
func weigh_layers(now: float) -> Array[_Layer]:
	var weighed: Array[_Layer] = []
	var rest: float = self.weigh_current(now)
	for layer in current:
		layer.weight = layer.share_at(now) * rest
		if layer.is_of_graph():
			layer.weight *= layer.fade_at(now)
		if layer.share_at(now) > 0.0 or layer.is_of_graph():
			weighed.append(layer)
	if weighed.is_empty():
		weighed.append(current[0])
	for layer in (outgoing + overrides):
		layer.weight = layer.share_at(now) * layer.fade_at(now)
		if layer.weight != 0.0:
			weighed.append(layer)
	return weighed

## What the outgoing layers leave for the current ones.
func weigh_current(now: float) -> float:
	var weight: float = 1.0
	for layer in outgoing:
		if not layer.is_of_graph():
			weight -= layer.share_at(now) * layer.fade_at(now)
	return maxf(0.0, weight)

## The current layer with the largest share: the one whose time and events stand for a sequence.
func find_leader(now: float) -> _Layer:
	if kind == KIND_GRAPH:
		return self._find_graph_leader()
	var leader: _Layer = current[0]
	for layer in current:
		if layer.share_at(now) > leader.share_at(now):
			leader = layer
	return leader

## When the last of the current layers ends, or INF.
func find_end() -> float:
	if kind == KIND_GRAPH:
		return INF
	var end: float = -INF
	for layer in current:
		end = maxf(end, layer.find_end())
	return end

func has_run_out(now: float) -> bool:
	return self.find_end() <= now + SAME_TIME

func blend_position_at(now: float) -> float:
	if now >= blend_time + blend_seconds or blend_seconds == 0.0:
		return blend_to
	return lerpf(blend_from, blend_to, (now - blend_time) / blend_seconds)

func drop_faded(now: float) -> void:
	if outgoing.is_empty() and overrides.is_empty():
		return
	for index in range(outgoing.size() - 1, -1, -1):
		if outgoing[index].has_faded_out(now):
			outgoing.remove_at(index)
	for index in range(overrides.size() - 1, -1, -1):
		var layer: _Layer = overrides[index]
		if layer.stage == _Layer.STAGE_STOPPED and layer.has_faded_out(now):
			overrides.remove_at(index)

## The heaviest by the time of the next wake, so that a state leads as soon as it begins to fade in.
func _find_graph_leader() -> _Layer:
	var leader: _Layer = current[0]
	var most: float = -INF
	for layer in current:
		var weight: float = layer.fade_to * layer.share_at(layer.fade_time + layer.fade_seconds)
		if weight <= most or (layer.graph_flags & _FrameLayout.FLAG_OVERLAY) != 0:
			continue
		leader = layer
		most = weight
	return leader

func _decode_layers(layers: Array[_Layer], count: int, words: PackedFloat64Array, start: int) -> int:
	for at in range(start, start + count * _Layer.WORDS, _Layer.WORDS):
		var layer: _Layer = _Layer.new()
		layer.decode(words.slice(at, at + _Layer.WORDS))
		layers.append(layer)
	return start + count * _Layer.WORDS

const KIND_CLIP: int = 0

const KIND_SEQUENCE: int = 1

const KIND_MIX: int = 2

const KIND_GRAPH: int = 3

const HEAD_WORDS: int = 15

## Seconds. Lengths are 32-bit, so a step of exactly a clip's length may fall this far short of its end.
const SAME_TIME: float = 0.00001
