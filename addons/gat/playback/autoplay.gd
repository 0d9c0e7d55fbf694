# Built from src/playback/autoplay.ts. Edit the source and run "npm run build".
@tool
## What the core was last told to autoplay. Telling it again would take players from instances for nothing.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipVariety = preload("res://addons/gat/playback/clip_variety.gd")

var slots: PackedInt32Array = PackedInt32Array([_FrameLayout.SLOT_STILL])
var speed_range: Vector2 = Vector2.ONE
var has_offsets: bool = false
var seed_bits: int = 0
## Whether its clips have weights that differ, or change over time.
var draws_clips: bool = false
var _core
var _variety: _ClipVariety = _ClipVariety.new()
# What the core was last told of that.
var _draws: Array = []
# The arguments of the last change, and those of `stand_in`.
var _asked: Array = []
var _replaced: PackedInt32Array = PackedInt32Array()
var _standing: int = _FrameLayout.SLOT_STILL
var _is_frozen: bool = false

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

## 24 bits, which a float holds. Near seeds give quite different ones.
static func scramble(user_seed: int) -> int:
	return (rand_from_seed(user_seed)).get(0) & 16777215

## Has a crowd with gaits stand, where autoplay would have it walk on the spot or hold its still pose.
func stand_in(replaced: PackedInt32Array, standing: int, plays: bool) -> void:
	_replaced = replaced
	_standing = standing
	_is_frozen = not plays
	if not _asked.is_empty():
		self.callv("change", _asked)

## Follow it with `change`.
func vary(variety: _ClipVariety) -> void:
	_variety = variety

## The clips that were found stand in for the slots of -1, by turns. If none was found, the clips stay as they are.
func change(asked: PackedInt32Array, asked_speeds: Vector2, is_asked_offset: bool, user_seed: int) -> void:
	_asked = [asked, asked_speeds, is_asked_offset, user_seed]
	var wanted: PackedInt32Array = PackedInt32Array()
	for slot in asked:
		wanted.append(_standing if _replaced.has(slot) else slot)
	var stands: bool = not _replaced.is_empty() and wanted.has(_standing)
	var speeds: Vector2 = Vector2.ZERO if stands and _is_frozen else asked_speeds
	var is_offset: bool = is_asked_offset or stands
	var found: PackedInt32Array = PackedInt32Array()
	for slot in wanted:
		if slot >= 0:
			found.append(slot)
	for index in range(0 if found.is_empty() else wanted.size()):
		if wanted[index] < 0:
			wanted[index] = found[index % found.size()]
	var has_new_clips: bool = not found.is_empty() and wanted != slots
	var bits: int = self.scramble(user_seed)
	if has_new_clips or has_offsets != is_offset or seed_bits != bits or speed_range != speeds:
		if has_new_clips:
			slots = wanted
		speed_range = speeds
		has_offsets = is_offset
		seed_bits = bits
		_core.set_autoplay(wanted if has_new_clips else PackedInt32Array(), speeds.x, speeds.y, is_offset, bits)
	self._send_draws(has_new_clips)

func _send_draws(has_new_clips: bool) -> void:
	var variety: _ClipVariety = _variety
	var weights: PackedFloat64Array = variety.list_weights(slots)
	var bits: int = seed_bits ^ variety.seed_bits
	var draws: Array = [] if weights.is_empty() else [weights, variety.least, variety.most, variety.blend_time, bits]
	draws_clips = not weights.is_empty()
	if has_new_clips:
		_draws = []
	if draws == _draws:
		return
	_draws = draws
	_core.set_clip_draws(weights, variety.least, variety.most, variety.blend_time, bits)
