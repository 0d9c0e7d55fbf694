# Built from src/playback/autoplay.ts. Edit the source and run "npm run build".
@tool
## What the core was last told to autoplay. Telling it again would take players from instances for nothing.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var slots: PackedInt32Array = PackedInt32Array([_FrameLayout.SLOT_STILL])
var speed_range: Vector2 = Vector2.ONE
var has_offsets: bool = false
var seed_bits: int = 0
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

## 24 bits, which a float holds. Near seeds give quite different ones.
static func scramble(user_seed: int) -> int:
	return (rand_from_seed(user_seed)).get(0) & 16777215

## The clips that were found stand in for the slots of -1, by turns. If none was found, the clips stay as they are.
func change(wanted: PackedInt32Array, speeds: Vector2, is_offset: bool, user_seed: int) -> void:
	var found: PackedInt32Array = PackedInt32Array()
	for slot in wanted:
		if slot >= 0:
			found.append(slot)
	for index in range(0 if found.is_empty() else wanted.size()):
		if wanted[index] < 0:
			wanted[index] = found[index % found.size()]
	var has_new_clips: bool = not found.is_empty() and wanted != slots
	var bits: int = self.scramble(user_seed)
	if not has_new_clips and has_offsets == is_offset and seed_bits == bits and speed_range == speeds:
		return
	if has_new_clips:
		slots = wanted
	speed_range = speeds
	has_offsets = is_offset
	seed_bits = bits
	_core.set_autoplay(wanted if has_new_clips else PackedInt32Array(), speeds.x, speeds.y, is_offset, bits)
