# Built from src/core/entry/saved_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that write, check and restore the players of a saved state. Long lists pass in pieces, so the core keeps no copy.
extends "res://addons/gat/core/entry/link_calls.gd"

const _LinkCalls = preload("res://addons/gat/core/entry/link_calls.gd")

## Returns the fields of the changes, for the ids from `first_id` to before `end_id`. Begin at 0, and leave none out.
func save_players(first_id: int, end_id: int) -> PackedInt32Array:
	player_writer.write(first_id, end_id)
	return player_writer.fields.duplicate()

func get_saved_values() -> PackedFloat64Array:
	return player_writer.numbers.duplicate()

## The core's number for each sequence that the saved players use.
func list_saved_sequences() -> PackedInt32Array:
	return player_writer.sequences.originals.duplicate()

func count_saved_masks() -> int:
	return player_writer.masks.originals.size()

func get_saved_mask(saved: int) -> PackedFloat32Array:
	var first: int = player_writer.masks.originals[saved] * stage.masks.joint_count
	return stage.masks.weights.slice(first, first + stage.masks.joint_count)

func get_autoplay_time() -> float:
	return timeline.autoplay.time

func get_autoplay_seconds() -> float:
	return timeline.autoplay.seconds

## Call before `begin_player_check`, with what `check_saved_looks` accepted.
func set_checked_ids(count: int, free_ids: PackedInt32Array) -> void:
	player_check.set_ids(count, free_ids)

## A state with a graph must have the one that runs.
func begin_player_check(clock: float, clip_count: int, has_sequence: PackedByteArray, has_mask: PackedByteArray, has_graph: bool) -> void:
	player_check.start(clock, clip_count, has_sequence, has_mask, stage.players.graph_size if has_graph else 0)

func check_saved_players(fields: PackedInt32Array, values: PackedFloat64Array) -> bool:
	return player_check.accepts(fields, values)

func end_player_check() -> bool:
	return player_check.is_complete()

## By saved number: 1 for each clip or sequence that the checked players use.
func get_checked_uses() -> PackedByteArray:
	return player_check.is_used.duplicate()

## Call on a fresh playback at the saved clock. Autoplay had played `seconds` at the clock `time`.
func restore_autoplay(time: float, seconds: float) -> void:
	timeline.autoplay.time = time
	timeline.autoplay.seconds = seconds
	timeline.follow_autoplay(true)

## `sources` and `masks` have the present number for each saved one, and `old_lengths` is by present slot.
func begin_restoring_players(sources: PackedInt32Array, masks: PackedInt32Array, old_lengths: PackedFloat64Array, is_rebaked: bool, has_graph: bool) -> void:
	player_loader.start(sources, masks, runner.is_running and not has_graph)
	player_loader.rebake.start(old_lengths, is_rebaked)

## Takes only what `check_saved_players` accepted.
func restore_players(fields: PackedInt32Array, values: PackedFloat64Array) -> void:
	player_loader.restore(fields, values)

## A graph has worked out ahead which clips are heard, by the threshold that was saved.
func end_restoring_players(event_weight_threshold: float) -> void:
	if event_weight_threshold != stage.event_weight_threshold:
		timeline.wake_graphs()
