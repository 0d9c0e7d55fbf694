# Built from src/core/play/clip_draws.ts. Edit the source and run "npm run build".
@tool
## Which of autoplay's clips an instance plays, where they have weights or change. An instance's time is cut into turns,
## and each turn draws a clip. Turns start a period apart, each late by a random share of it, so the turn at any moment
## is found with no memory of the earlier ones. shaders/parts/clip_draws.inc has the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var is_on: bool = false
## Seconds. 0 while clips never change, which makes all time one turn.
var period: float = 0.0
var blend_time: float = 0.0
var _most_delay: float = 0.0
var _seed_bits: int = 0
# By clip: its share of the weights, plus those of the clips before it.
var _limits: PackedFloat32Array = PackedFloat32Array()

## 16 bits. Each salt, 0 or 1, gives an instance others.
static func autoplay_hash(id: int, salt: int, bits_of_seed: int) -> int:
	var bits: int = ((id * 2 + salt + 1) * _FrameLayout.AUTOPLAY_HASH + bits_of_seed) & WORD_MASK
	bits = ((bits ^ (bits >> 15)) * _FrameLayout.AUTOPLAY_HASH) & WORD_MASK
	bits = ((bits ^ (bits >> 13)) * _FrameLayout.AUTOPLAY_HASH) & WORD_MASK
	return bits >> 16

func turn_off() -> void:
	is_on = false
	period = 0.0

## Some weight must be above 0. A turn lasts from `least` to `most` seconds, and no fade outlasts it.
func turn_on(weights: PackedFloat64Array, least: float, most: float, fade_seconds: float, seed_bits: int) -> void:
	is_on = true
	period = 0.5 * (least + most)
	blend_time = fade_seconds
	_most_delay = (most - least) / (most + least) if most > 0.0 else 0.0
	_seed_bits = seed_bits
	var total: float = 0.0
	for weight in weights:
		total += weight
	var sum: float = 0.0
	_limits.clear()
	for weight in weights:
		sum += weight
		_limits.append(sum / total)

func find_turn(id: int, clock: float) -> int:
	if period == 0.0:
		return 0
	var turn: int = floori(clock / period + self._draw(id, 0, _FrameLayout.DRAW_SHIFT))
	return turn if self.find_start(id, turn) <= clock else turn - 1

## The clock at which a turn starts.
func find_start(id: int, turn: int) -> float:
	var delay: float = _most_delay * self._draw(id, turn, _FrameLayout.DRAW_DELAY)
	return (float(turn) + delay - self._draw(id, 0, _FrameLayout.DRAW_SHIFT)) * period

## An index into autoplay's clips.
func pick_clip(id: int, turn: int) -> int:
	var lot: float = self._draw(id, turn, _FrameLayout.DRAW_CLIP)
	var clip: int = 0
	while lot >= _limits[clip]:
		clip += 1
	return clip

## False for a clip with no weight.
func may_pick(clip: int) -> bool:
	return not is_on or _limits[clip] > (0.0 if clip == 0 else _limits[clip - 1])

func count_words() -> int:
	return _FrameLayout.DRAWS_LIMITS + _limits.size() if is_on else 0

func encode(words: PackedFloat32Array, at: int) -> void:
	words[at + _FrameLayout.DRAWS_SEED] = float(_seed_bits)
	words[at + _FrameLayout.DRAWS_PERIOD] = period
	words[at + _FrameLayout.DRAWS_MOST_DELAY] = _most_delay
	words[at + _FrameLayout.DRAWS_BLEND_TIME] = blend_time
	words[at + _FrameLayout.DRAWS_CLIP_COUNT] = float(_limits.size())
	for clip in range(_limits.size()):
		words[at + _FrameLayout.DRAWS_LIMITS + clip] = _limits[clip]

## From 0 up to 1.
func _draw(id: int, turn: int, kind: int) -> float:
	var number: int = posmod(turn, _FrameLayout.DRAW_TURNS) * _FrameLayout.DRAW_KINDS + kind + 1
	var bits: int = self.autoplay_hash(id, 0, _seed_bits + number * _FrameLayout.DRAW_HASH)
	return float(bits) / STEPS

const STEPS: float = 65536.0

const WORD_MASK: int = 4294967295
