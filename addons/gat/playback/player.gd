# Built from src/playback/player.ts. Edit the source and run "npm run build".
@tool
## All that one instance is playing: the counterpart of an AnimationPlayer.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

## One clip, or the clips of a sequence or a mix. Never empty.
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
## True until a command changes it.
var follows_autoplay: bool = false
## The blend position glides from one value to the other.
var blend_from: float = 0.0
var blend_to: float = 0.0
var blend_time: float = 0.0
var blend_seconds: float = 0.0

## Each word's place is stored in saved crowd state.
func encode() -> PackedFloat64Array:
	var words: PackedFloat64Array = PackedFloat64Array([self.current.size(), self.outgoing.size(), self.overrides.size()])
	words.append_array([self.kind, self.source, self.speed, self.paused_at])
	words.append_array([float(self.must_restart), float(self.has_ended), float(self.follows_autoplay)])
	words.append_array([self.blend_from, self.blend_to, self.blend_time, self.blend_seconds])
	for layer in self.list_layers():
		layer.encode(words)
	for queued in self.queue:
		words.append(queued)
	return words

func decode(words: PackedFloat64Array) -> void:
	self.kind = int(words[3])
	self.source = int(words[4])
	self.speed = words[5]
	self.paused_at = words[6]
	self.must_restart = words[7] != 0.0
	self.has_ended = words[8] != 0.0
	self.follows_autoplay = words[9] != 0.0
	self.blend_from = words[10]
	self.blend_to = words[11]
	self.blend_time = words[12]
	self.blend_seconds = words[13]
	var at: int = self._decode_layers(self.current, int(words[0]), words, self.HEAD_WORDS)
	at = self._decode_layers(self.outgoing, int(words[1]), words, at)
	at = self._decode_layers(self.overrides, int(words[2]), words, at)
	for index in range(at, words.size()):
		self.queue.append(int(words[index]))

## Its own time, which stands still while it is paused.
func time_at(clock: float) -> float:
	return minf(clock, self.paused_at)

func is_playing(clock: float) -> bool:
	return self.source != _FrameLayout.SLOT_STILL and self.paused_at == INF and not self.has_run_out(clock)

func pause(now: float) -> void:
	self.paused_at = now

func resume(clock: float) -> void:
	if self.paused_at == INF:
		return
	var lost: float = clock - self.paused_at
	for layer in self.list_layers():
		layer.time += lost
		layer.fade_time += lost
	self.blend_time += lost
	self.paused_at = INF

## In the order in which AnimationMixer blends.
func list_layers() -> Array[_Layer]:
	var layers: Array[_Layer] = self.current.duplicate()
	layers.append_array(self.outgoing)
	layers.append_array(self.overrides)
	return layers

## The layers that count at this moment, with their weights set. The first is always a current one.
func weigh_layers(now: float) -> Array[_Layer]:
	var weighed: Array[_Layer] = []
	var rest: float = self.weigh_current(now)
	for layer in self.current:
		layer.weight = layer.share_at(now) * rest
		if layer.share_at(now) > 0.0:
			weighed.append(layer)
	for layer in (self.outgoing + self.overrides):
		layer.weight = layer.share * layer.fade_at(now)
		if layer.weight > 0.0:
			weighed.append(layer)
	return weighed

## What the outgoing layers leave for the current ones.
func weigh_current(now: float) -> float:
	var weight: float = 1.0
	for layer in self.outgoing:
		weight -= layer.share * layer.fade_at(now)
	return maxf(0.0, weight)

## The current layer with the largest share: the one whose time and events stand for a sequence.
func find_leader(now: float) -> _Layer:
	var leader: _Layer = self.current[0]
	for layer in self.current:
		if layer.share_at(now) > leader.share_at(now):
			leader = layer
	return leader

## When the last of the current layers ends, or INF.
func find_end() -> float:
	var end: float = -INF
	for layer in self.current:
		end = maxf(end, layer.find_end())
	return end

func has_run_out(now: float) -> bool:
	return self.find_end() <= now + self.SAME_TIME

func blend_position_at(now: float) -> float:
	if now >= self.blend_time + self.blend_seconds or self.blend_seconds == 0.0:
		return self.blend_to
	return lerpf(self.blend_from, self.blend_to, (now - self.blend_time) / self.blend_seconds)

func drop_faded(now: float) -> void:
	for index in range(self.outgoing.size() - 1, -1, -1):
		if self.outgoing[index].has_faded_out(now):
			self.outgoing.remove_at(index)
	for index in range(self.overrides.size() - 1, -1, -1):
		var layer: _Layer = self.overrides[index]
		if layer.stage == _Layer.STAGE_STOPPED and layer.has_faded_out(now):
			self.overrides.remove_at(index)

func _decode_layers(layers: Array[_Layer], count: int, words: PackedFloat64Array, start: int) -> int:
	for at in range(start, start + count * _Layer.WORDS, _Layer.WORDS):
		var layer: _Layer = _Layer.new()
		layer.decode(words.slice(at, at + _Layer.WORDS))
		layers.append(layer)
	return start + count * _Layer.WORDS

const KIND_CLIP: int = 0

const KIND_SEQUENCE: int = 1

const KIND_MIX: int = 2

const HEAD_WORDS: int = 14

## Seconds. Lengths are 32-bit, so a step of exactly a clip's length may fall this far short of its end.
const SAME_TIME: float = 0.00001
