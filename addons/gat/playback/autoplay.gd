# Built from src/playback/autoplay.ts. Edit the source and run "npm run build".
@tool
## What every instance plays until it is told otherwise, with no state of its own: one of a few shared layers, and an
## offset, both by a hash of its id. shaders/parts/layers.inc has the same hash.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Cues = preload("res://addons/gat/playback/cues.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var slots: PackedInt32Array = PackedInt32Array([_FrameLayout.SLOT_STILL])
var speed_range: Vector2 = Vector2.ONE
var has_offsets: bool = false
## 24 bits, which a float holds.
var seed_bits: int = 0
## It had played `seconds` at the clock `time`, and has gone on in `direction` since.
var time: float = 0.0
var seconds: float = 0.0
var direction: float = 1.0

## Has the clips that were found stand in for the slots of -1, by turns. Returns false if none was found.
static func replace_missing(wanted: PackedInt32Array) -> bool:
	var found: PackedInt32Array = PackedInt32Array()
	for slot in wanted:
		if slot >= 0:
			found.append(slot)
	for index in range(0 if found.is_empty() else wanted.size()):
		if wanted[index] < 0:
			wanted[index] = found[index % found.size()]
	return not found.is_empty()

func count_layers() -> int:
	return slots.size() * (1 if speed_range.x == speed_range.y else SPEEDS)

func create_layer(table: _ClipTable, index: int) -> _Layer:
	var layer: _Layer = table.create_layer(slots[index % slots.size()])
	var frequency: float = table.frequency_of(layer) * self._speed_of(index)
	layer.begin(time, frequency < 0.0)
	layer.phase += frequency * seconds
	layer.set_rate(frequency * direction, 0.0)
	return layer

## `start` is INF, but for a newcomer whose one-shot must not be over before it is seen.
func create_player(table: _ClipTable, id: int, heard_until: float, start: float) -> _Player:
	var index: int = (self._hash(id, 0) >> 16) % self.count_layers()
	var layer: _Layer = self.create_layer(table, index)
	if start != INF:
		layer.begin(start, layer.rate < 0.0)
	if has_offsets:
		layer.phase += self.offset_of(id)
		layer.is_fresh = false
	if not layer.is_fresh or seconds != 0.0:
		layer.cue = layer.phase_at(layer.time)
	_Cues.catch_up(layer, heard_until)
	var player: _Player = _Player.new()
	player.current.append(layer)
	player.source = layer.slot
	player.speed = self._speed_of(index)
	player.has_ended = player.has_run_out(heard_until)
	player.follows_autoplay = start == INF
	return player

## In cycles.
func offset_of(id: int) -> float:
	return (self._hash(id, 1) >> 16) / 65536.0 if has_offsets else 0.0

func turn_round(clock: float) -> void:
	seconds += (clock - time) * direction
	time = clock
	direction = -direction

func has_begun(clock: float) -> bool:
	return seconds != 0.0 or clock > time

func _speed_of(index: int) -> float:
	var step: float = floorf(float(index) / slots.size())
	return lerpf(speed_range.x, speed_range.y, step / (SPEEDS - 1))

func _hash(id: int, salt: int) -> int:
	var bits: int = ((id * 2 + salt + 1) * _FrameLayout.AUTOPLAY_HASH + seed_bits) & WORD_MASK
	bits = ((bits ^ (bits >> 15)) * _FrameLayout.AUTOPLAY_HASH) & WORD_MASK
	return ((bits ^ (bits >> 13)) * _FrameLayout.AUTOPLAY_HASH) & WORD_MASK

## A range of speeds is this many steps, so that instances can share layers.
const SPEEDS: int = 32

const WORD_MASK: int = 4294967295
