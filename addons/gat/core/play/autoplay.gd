# Built from src/core/play/autoplay.ts. Edit the source and run "npm run build".
@tool
## What every instance plays until it is told otherwise, with no state of its own: one of a few shared layers, and an
## offset, both by a hash of its id. shaders/parts/layers.inc has the same hash.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

var slots: PackedInt32Array = PackedInt32Array()
var least_speed: float = 1.0
var most_speed: float = 1.0
var has_offsets: bool = false
## 24 bits, which a float holds.
var seed_bits: int = 0
## It had played `seconds` at the clock `time`, and has gone on in the stage's direction since.
var time: float = 0.0
var seconds: float = 0.0
var _stage: _Stage

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	self.reset()

## From 0 up to 1.
static func draw(id: int, salt: int, bits_of_seed: int) -> float:
	return float(autoplay_hash(id, salt, bits_of_seed)) / STEPS

## 16 bits. Each salt, 0 or 1, gives an instance others.
static func autoplay_hash(id: int, salt: int, bits_of_seed: int) -> int:
	var bits: int = ((id * 2 + salt + 1) * _FrameLayout.AUTOPLAY_HASH + bits_of_seed) & WORD_MASK
	bits = ((bits ^ (bits >> 15)) * _FrameLayout.AUTOPLAY_HASH) & WORD_MASK
	bits = ((bits ^ (bits >> 13)) * _FrameLayout.AUTOPLAY_HASH) & WORD_MASK
	return bits >> 16

func reset() -> void:
	slots.clear()
	slots.append(_FrameLayout.SLOT_STILL)
	least_speed = 1.0
	most_speed = 1.0
	has_offsets = false
	seed_bits = 0
	self.start_over()

func start_over() -> void:
	time = _stage.clock
	seconds = 0.0

func count_layers() -> int:
	return slots.size() * (1 if least_speed == most_speed else SPEEDS)

func create_layer(index: int) -> int:
	var layers: _Layers = _stage.players.layers
	var slot: int = slots[index % slots.size()]
	var layer: int = layers.create(slot, _stage.clips.loop_modes[slot])
	var frequency: float = _stage.clips.frequency_of(layers, layer) * self._speed_of(index)
	layers.begin(layer, time, frequency < 0.0)
	layers.words[layer + _Layer.PHASE] += frequency * seconds
	layers.set_rate(layer, frequency * _stage.direction, 0.0)
	return layer

## Into a cleared player. `start` is INF, but for a newcomer whose one-shot must not be over before it is seen.
func fill_player(player: int, id: int, heard_until: float, start: float) -> void:
	var players: _Players = _stage.players
	var layers: _Layers = players.layers
	var index: int = self.autoplay_hash(id, 0, seed_bits) % self.count_layers()
	var layer: int = self.create_layer(index)
	if start != INF:
		layers.begin(layer, start, layers.words[layer + _Layer.RATE] < 0.0)
	if has_offsets:
		layers.words[layer + _Layer.PHASE] += self.offset_of(id)
		layers.tags[layer + _Layer.IS_FRESH] = 0
	if has_offsets or seconds != 0.0:
		layers.words[layer + _Layer.CUE] = layers.phase_at(layer, layers.words[layer + _Layer.TIME])
	layers.catch_up(layer, heard_until)
	players.tags[player + _Player.FIRST] = layer
	players.tags[player + _Player.SOURCE] = layers.tags[layer + _Layer.SLOT]
	players.words[player + _Player.SPEED] = self._speed_of(index)
	players.set_flag(player, _Player.HAS_ENDED, players.has_run_out(player, heard_until))
	players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, start == INF)

## In cycles.
func offset_of(id: int) -> float:
	return self.draw(id, 1, seed_bits) if has_offsets else 0.0

## Call before the stage's direction changes.
func note_turn() -> void:
	seconds += (_stage.clock - time) * _stage.direction
	time = _stage.clock

func has_begun() -> bool:
	return seconds != 0.0 or _stage.clock > time

func _speed_of(index: int) -> float:
	var step: float = floorf(float(index) / float(slots.size()))
	return lerpf(least_speed, most_speed, step / float(SPEEDS - 1))

## A range of speeds is this many steps, so that instances can share layers.
const SPEEDS: int = 32

const STEPS: float = 65536.0

const WORD_MASK: int = 4294967295
