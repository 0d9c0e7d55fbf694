# Built from src/core/play/autoplay.ts. Edit the source and run "npm run build".
@tool
## What every instance plays until it is told otherwise, with no state of its own: one of a few shared layers, and an
## offset, both by a hash of its id. shaders/parts/layers.inc has the same hash.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipDraws = preload("res://addons/gat/core/play/clip_draws.gd")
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
var draws: _ClipDraws = _ClipDraws.new()
var _stage: _Stage

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	self.reset()

## From 0 up to 1.
static func draw(id: int, salt: int, bits_of_seed: int) -> float:
	return float(_ClipDraws.autoplay_hash(id, salt, bits_of_seed)) / _ClipDraws.STEPS

func reset() -> void:
	slots.clear()
	slots.append(_FrameLayout.SLOT_STILL)
	least_speed = 1.0
	most_speed = 1.0
	has_offsets = false
	seed_bits = 0
	draws.turn_off()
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
	var index: int = _ClipDraws.autoplay_hash(id, 0, seed_bits) % self.count_layers()
	var layer: int = self._create_drawn_layers(player, id, index, start) if draws.is_on else self._create_own_layer(id, index, start)
	layers.catch_up(layer, heard_until)
	players.tags[player + _Player.FIRST] = layer
	players.tags[player + _Player.SOURCE] = layers.tags[layer + _Layer.SLOT]
	players.words[player + _Player.SPEED] = self._speed_of(index)
	players.set_flag(player, _Player.HAS_ENDED, players.has_run_out(player, heard_until))
	players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, start == INF)

## Takes a player that follows autoplay into its next turn.
func take_turn(player: int, id: int, heard_until: float) -> void:
	var players: _Players = _stage.players
	var turn: int = self._find_turn(id)
	if not self._starts_clip(id, turn):
		players.words[player + _Player.NEXT_TURN] = draws.find_start(id, turn + 1)
		return
	players.clear(player)
	players.tags[player + _Player.ID] = id
	self.fill_player(player, id, heard_until, INF)

## What the instance plays while clips are not drawn.
func find_dealt_slot(id: int) -> int:
	return slots[_ClipDraws.autoplay_hash(id, 0, seed_bits) % slots.size()]

## In cycles.
func offset_of(id: int) -> float:
	return self.draw(id, 1, seed_bits) if has_offsets else 0.0

## Call before the stage's direction changes.
func note_turn() -> void:
	seconds += (_stage.clock - time) * _stage.direction
	time = _stage.clock

func has_begun() -> bool:
	return seconds != 0.0 or _stage.clock > time

func _create_own_layer(id: int, index: int, start: float) -> int:
	var layers: _Layers = _stage.players.layers
	var layer: int = self.create_layer(index)
	if start != INF:
		layers.begin(layer, start, layers.words[layer + _Layer.RATE] < 0.0)
	if has_offsets:
		layers.words[layer + _Layer.PHASE] += self.offset_of(id)
		layers.tags[layer + _Layer.IS_FRESH] = 0
	if has_offsets or seconds != 0.0:
		layers.words[layer + _Layer.CUE] = layers.phase_at(layer, layers.words[layer + _Layer.TIME])
	return layer

## The layer of the present turn, and after it that of the turn before while it fades out. `dealt` gives the speed.
func _create_drawn_layers(player: int, id: int, dealt: int, start: float) -> int:
	var draws: _ClipDraws = self.draws
	var first_index: int = dealt - (dealt % slots.size())
	if draws.period == 0.0:
		return self._create_own_layer(id, first_index + draws.pick_clip(id, 0), start)
	var layers: _Layers = _stage.players.layers
	var turn: int = self._find_turn(id)
	var turn_start: float = draws.find_start(id, turn)
	var layer: int = self._create_turn_layer(id, first_index, turn)
	_stage.players.words[player + _Player.NEXT_TURN] = draws.find_start(id, turn + 1)
	if _stage.clock >= turn_start + draws.blend_time or not self._starts_clip(id, turn):
		return layer
	var outgoing: int = self._create_turn_layer(id, first_index, turn - 1)
	layers.tags[outgoing + _Layer.ROLE] = _Layer.ROLE_OUTGOING
	layers.fade(outgoing, turn_start, 1.0, 0.0, draws.blend_time, _FrameLayout.EASING_IN_OUT)
	return layers.join(layer, outgoing)

## A loop is where it would be had it always played. A one-shot starts with its turn.
func _create_turn_layer(id: int, first_index: int, turn: int) -> int:
	var clip: int = draws.pick_clip(id, turn)
	if not self._is_one_shot(clip):
		return self._create_own_layer(id, first_index + clip, INF)
	var layers: _Layers = _stage.players.layers
	var layer: int = self.create_layer(first_index + clip)
	layers.begin(layer, draws.find_start(id, turn), layers.words[layer + _Layer.RATE] < 0.0)
	return layer

func _find_turn(id: int) -> int:
	return draws.find_turn(id, _stage.clock + EARLIEST_TURN)

## A loop that is drawn again just plays on.
func _starts_clip(id: int, turn: int) -> bool:
	var clip: int = draws.pick_clip(id, turn)
	return self._is_one_shot(clip) or clip != draws.pick_clip(id, turn - 1)

func _is_one_shot(clip: int) -> bool:
	return _stage.clips.loop_modes[slots[clip]] == Animation.LOOP_NONE

func _speed_of(index: int) -> float:
	var step: float = floorf(float(index) / float(slots.size()))
	return lerpf(least_speed, most_speed, step / float(SPEEDS - 1))

## A range of speeds is this many steps, so that instances can share layers.
const SPEEDS: int = 32

## Seconds. A wake comes up to twice SAME_TIME early, and must find its turn begun.
const EARLIEST_TURN: float = 3.0 * _Player.SAME_TIME
