import { _LinkCalls } from './link_calls';

/** The calls that write, check and restore the players of a saved state. Long lists pass in pieces, so the core keeps no copy. */
export class _SavedCalls extends _LinkCalls {
  /** Returns the fields of the changes, for the ids from `first_id` to before `end_id`. Begin at 0, and leave none out. */
  save_players(first_id: int, end_id: int): PackedInt32Array {
    this.player_writer.write(first_id, end_id);
    return this.player_writer.fields.duplicate();
  }

  get_saved_values(): PackedFloat64Array {
    return this.player_writer.numbers.duplicate();
  }

  /** The core's number for each sequence that the saved players use. */
  list_saved_sequences(): PackedInt32Array {
    return this.player_writer.sequences.originals.duplicate();
  }

  count_saved_masks(): int {
    return this.player_writer.masks.originals.size();
  }

  get_saved_mask(saved: int): PackedFloat32Array {
    const first: int = this.player_writer.masks.originals[saved] * this.stage.masks.joint_count;
    return this.stage.masks.weights.slice(first, first + this.stage.masks.joint_count);
  }

  get_autoplay_time(): float {
    return this.timeline.autoplay.time;
  }

  get_autoplay_seconds(): float {
    return this.timeline.autoplay.seconds;
  }

  /** Call before `begin_player_check`, with what `check_saved_looks` accepted. */
  set_checked_ids(count: int, free_ids: PackedInt32Array): void {
    this.player_check.set_ids(count, free_ids);
  }

  /** A state with a graph must have the one that runs. */
  begin_player_check(
    clock: float,
    clip_count: int,
    has_sequence: PackedByteArray,
    has_mask: PackedByteArray,
    has_graph: boolean,
  ): void {
    this.player_check.start(clock, clip_count, has_sequence, has_mask, has_graph ? this.stage.players.graph_size : 0);
  }

  check_saved_players(fields: PackedInt32Array, values: PackedFloat64Array): boolean {
    return this.player_check.accepts(fields, values);
  }

  end_player_check(): boolean {
    return this.player_check.is_complete();
  }

  /** By saved number: 1 for each clip or sequence that the checked players use. */
  get_checked_uses(): PackedByteArray {
    return this.player_check.is_used.duplicate();
  }

  /** Call on a fresh playback at the saved clock. Autoplay had played `seconds` at the clock `time`. */
  restore_autoplay(time: float, seconds: float): void {
    this.timeline.autoplay.time = time;
    this.timeline.autoplay.seconds = seconds;
    this.timeline.follow_autoplay(true);
  }

  /** `sources` and `masks` have the present number for each saved one, and `old_lengths` is by present slot. */
  begin_restoring_players(
    sources: PackedInt32Array,
    masks: PackedInt32Array,
    old_lengths: PackedFloat64Array,
    is_rebaked: boolean,
    has_graph: boolean,
  ): void {
    this.player_loader.start(sources, masks, this.runner.is_running && !has_graph);
    this.player_loader.rebake.start(old_lengths, is_rebaked);
  }

  /** Takes only what `check_saved_players` accepted. */
  restore_players(fields: PackedInt32Array, values: PackedFloat64Array): void {
    this.player_loader.restore(fields, values);
  }

  /** A graph has worked out ahead which clips are heard, by the threshold that was saved. */
  end_restoring_players(event_weight_threshold: float): void {
    if (event_weight_threshold !== this.stage.event_weight_threshold) this.timeline.wake_graphs();
  }
}
