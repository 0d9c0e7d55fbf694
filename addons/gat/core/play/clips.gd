# Built from src/core/play/clips.ts. Edit the source and run "npm run build".
@tool
## What playback needs to know of a rig's clips, by slot. The mirrored clips follow the others, in the same order.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")

## Of the slots. 0 while the crowd has nothing to play.
var count: int = 0
## How many clips have a mirror image.
var mirrored_count: int = 0
var lengths: PackedFloat64Array = PackedFloat64Array()
var loop_modes: PackedInt32Array = PackedInt32Array()
## A slot's events lie from its entry to the next slot's, in order of time.
var event_starts: PackedInt32Array = PackedInt32Array()
## Each event's time, as a share of its clip's length.
var event_shares: PackedFloat64Array = PackedFloat64Array()
## Events of one name have one number.
var event_names: PackedInt32Array = PackedInt32Array()

func reset(new_lengths: PackedFloat64Array, new_loop_modes: PackedInt32Array, new_mirrored_count: int) -> void:
	count = new_lengths.size()
	mirrored_count = new_mirrored_count
	lengths.clear()
	lengths.append_array(new_lengths)
	loop_modes.clear()
	loop_modes.append_array(new_loop_modes)
	event_starts.clear()
	event_starts.resize(count + 1)
	event_shares.clear()
	event_names.clear()

## Returns whether they differ from those that it had.
func set_events(slot: int, times: PackedFloat64Array, names: PackedInt32Array) -> bool:
	var first: int = event_starts[slot]
	var old_count: int = event_starts[slot + 1] - first
	var is_changed: bool = old_count != times.size()
	for _added in range(old_count, times.size()):
		event_shares.insert(first, 0.0)
		event_names.insert(first, 0)
	for _removed in range(times.size(), old_count):
		event_shares.remove_at(first)
		event_names.remove_at(first)
	for later in range(slot + 1, count + 1):
		event_starts[later] += times.size() - old_count
	for index in range(times.size()):
		var share: float = times[index] / lengths[slot]
		if event_shares[first + index] != share or event_names[first + index] != names[index]:
			is_changed = true
		event_shares[first + index] = share
		event_names[first + index] = names[index]
	return is_changed

func has_event(slot: int, name: int) -> bool:
	for event in range(event_starts[slot], event_starts[slot + 1]):
		if event_names[event] == name:
			return true
	return false

## The slot of a clip's mirror image. Mirroring must be on.
func reflect_slot(slot: int) -> int:
	if slot < _FrameLayout.SLOT_FIRST_CLIP:
		return slot
	return slot + mirrored_count if slot < _FrameLayout.SLOT_FIRST_CLIP + mirrored_count else slot - mirrored_count

## Sections a second, at a speed of 1 for the instance.
func frequency_of(layers: _Layers, layer: int) -> float:
	var slot: int = layers.tags[layer + _Layer.SLOT]
	if slot == _FrameLayout.SLOT_STILL:
		return 0.0
	return layers.words[layer + _Layer.SPEED] / (lengths[slot] * layers.words[layer + _Layer.SPAN])
