# Built from src/core/entry/clip_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that say what there is to play, and how.
extends "res://addons/gat/core/entry/space_calls.gd"

const _SpaceCalls = preload("res://addons/gat/core/entry/space_calls.gd")

## Forgets all that was playing. With no lengths there is nothing to play. `twins` is empty while mirroring is off.
func restart_playback(clock: float, lengths: PackedFloat64Array, loop_modes: PackedInt32Array, mirrored_count: int, joint_count: int, twins: PackedInt32Array) -> void:
	gaits.stop(false)
	saved_gaits.waiting.clear()
	stage.clips.reset(lengths, loop_modes, mirrored_count)
	stage.masks.reset(joint_count, twins)
	stage.held.reset(joint_count)
	timeline.restart(clock)
	layer_records.reset()

## `names` are numbers.
func follow_clip(slot: int, loop_mode: int, times: PackedFloat64Array, names: PackedInt32Array) -> void:
	if loop_mode != stage.clips.loop_modes[slot]:
		timeline.change_loop_mode(slot, loop_mode)
	if stage.clips.set_events(slot, times, names):
		timeline.mark_stale(slot)
	timeline.tables_version += 1

func get_tables_version() -> int:
	return timeline.tables_version - timeline.shared_wakes

func put_sequence(sequence: int, slots: PackedInt32Array, positions: PackedFloat64Array, speeds: PackedFloat64Array) -> void:
	stage.sequences.put(sequence, slots, positions, speeds)

func add_mask(weights: PackedFloat32Array) -> int:
	stage.masks.draft.clear()
	stage.masks.draft.append_array(weights)
	return stage.masks.add()

func count_masks() -> int:
	return stage.masks.count

## Frees the masks and sequences that nobody plays. Returns a 1 for each sequence that stays.
func sweep_tables() -> PackedByteArray:
	timeline.sweep()
	return stage.sequences.is_marked.duplicate()

## `pairs` has a source and a target for each of the times.
func set_blend_times(pairs: PackedInt32Array, seconds: PackedFloat64Array) -> void:
	stage.blend_times.clear()
	for index in range(seconds.size()):
		stage.blend_times.add(pairs[2 * index], pairs[2 * index + 1], seconds[index])

func set_blend_settings(default_time: float, easing: int, event_weight_threshold: float) -> void:
	stage.blend_times.default_time = default_time
	stage.easing = easing
	if event_weight_threshold == stage.event_weight_threshold:
		return
	stage.event_weight_threshold = event_weight_threshold
	timeline.wake_graphs()

## Only its sign counts here. At 0 the direction stays.
func follow_speed_scale(speed_scale: float) -> void:
	if speed_scale * stage.direction < 0.0:
		timeline.turn_round()

## With no slots, the clips stay as they are. New ones have no weights, and never change.
func set_autoplay(slots: PackedInt32Array, least_speed: float, most_speed: float, has_offsets: bool, seed_bits: int) -> void:
	if not slots.is_empty():
		timeline.autoplay.slots.clear()
		timeline.autoplay.slots.append_array(slots)
		timeline.autoplay.start_over()
		timeline.autoplay.draws.turn_off()
	timeline.autoplay.least_speed = least_speed
	timeline.autoplay.most_speed = most_speed
	timeline.autoplay.has_offsets = has_offsets
	timeline.autoplay.seed_bits = seed_bits
	timeline.follow_autoplay(not slots.is_empty())

## `weights` has one for each of autoplay's clips, or none for plain autoplay. With `most` at 0, clips never change.
func set_clip_draws(weights: PackedFloat64Array, least: float, most: float, blend_time: float, seed_bits: int) -> void:
	if weights.is_empty():
		timeline.autoplay.draws.turn_off()
	else:
		timeline.autoplay.draws.turn_on(weights, least, most, blend_time, seed_bits)
	timeline.follow_autoplay(not runner.is_running)

## Where the tables have them, or 0 while they do not count.
func find_clip_draws() -> int:
	var is_drawn: bool = timeline.autoplay.draws.is_on and not runner.is_running
	return timeline.autoplay.count_layers() * _FrameLayout.LAYER_WORDS if is_drawn else 0

func do_clips_change() -> bool:
	return timeline.do_clips_change()

## The clock, in the mean times between two changes of clip.
func count_turns() -> float:
	return stage.clock / timeline.autoplay.draws.period if timeline.do_clips_change() else 0.0

func count_autoplay_layers() -> int:
	return timeline.autoplay.count_layers()

## Brings the records of layers and tables up to date.
func encode_layers() -> void:
	layer_records.update()

func has_blends() -> bool:
	return layer_records.has_blends() or goals.may_be_active()
