import { _FrameLayout } from '../../data/frame_layout';
import { _SpaceCalls } from './space_calls';

/** The calls that say what there is to play, and how. */
export class _ClipCalls extends _SpaceCalls {
  /** Forgets all that was playing. With no lengths there is nothing to play. `twins` is empty while mirroring is off. */
  restart_playback(
    clock: float,
    lengths: PackedFloat64Array,
    loop_modes: PackedInt32Array,
    mirrored_count: int,
    joint_count: int,
    twins: PackedInt32Array,
  ): void {
    this.gaits.stop(false);
    this.saved_gaits.waiting.clear();
    this.stage.clips.reset(lengths, loop_modes, mirrored_count);
    this.stage.masks.reset(joint_count, twins);
    this.stage.held.reset(joint_count);
    this.timeline.restart(clock);
    this.layer_records.reset();
  }

  /** `names` are numbers. */
  follow_clip(slot: int, loop_mode: int, times: PackedFloat64Array, names: PackedInt32Array): void {
    if (loop_mode !== this.stage.clips.loop_modes[slot]) this.timeline.change_loop_mode(slot, loop_mode);
    if (this.stage.clips.set_events(slot, times, names)) this.timeline.mark_stale(slot);
    this.timeline.tables_version += 1;
  }

  get_tables_version(): int {
    return this.timeline.tables_version - this.timeline.shared_wakes;
  }

  put_sequence(
    sequence: int,
    slots: PackedInt32Array,
    positions: PackedFloat64Array,
    speeds: PackedFloat64Array,
  ): void {
    this.stage.sequences.put(sequence, slots, positions, speeds);
  }

  add_mask(weights: PackedFloat32Array): int {
    this.stage.masks.draft.clear();
    this.stage.masks.draft.append_array(weights);
    return this.stage.masks.add();
  }

  count_masks(): int {
    return this.stage.masks.count;
  }

  /** Frees the masks and sequences that nobody plays. Returns a 1 for each sequence that stays. */
  sweep_tables(): PackedByteArray {
    this.timeline.sweep();
    return this.stage.sequences.is_marked.duplicate();
  }

  /** `pairs` has a source and a target for each of the times. */
  set_blend_times(pairs: PackedInt32Array, seconds: PackedFloat64Array): void {
    this.stage.blend_times.clear();
    for (const index of range(seconds.size()))
      this.stage.blend_times.add(pairs[2 * index], pairs[2 * index + 1], seconds[index]);
  }

  set_blend_settings(default_time: float, easing: int, event_weight_threshold: float): void {
    this.stage.blend_times.default_time = default_time;
    this.stage.easing = easing;
    if (event_weight_threshold === this.stage.event_weight_threshold) return;
    this.stage.event_weight_threshold = event_weight_threshold;
    this.timeline.wake_graphs();
  }

  /** Only its sign counts here. At 0 the direction stays. */
  follow_speed_scale(speed_scale: float): void {
    if (speed_scale * this.stage.direction < 0.0) this.timeline.turn_round();
  }

  /** With no slots, the clips stay as they are. New ones have no weights, and never change. */
  set_autoplay(
    slots: PackedInt32Array,
    least_speed: float,
    most_speed: float,
    has_offsets: boolean,
    seed_bits: int,
  ): void {
    if (!slots.is_empty()) {
      this.timeline.autoplay.slots.clear();
      this.timeline.autoplay.slots.append_array(slots);
      this.timeline.autoplay.start_over();
      this.timeline.autoplay.draws.turn_off();
    }
    this.timeline.autoplay.least_speed = least_speed;
    this.timeline.autoplay.most_speed = most_speed;
    this.timeline.autoplay.has_offsets = has_offsets;
    this.timeline.autoplay.seed_bits = seed_bits;
    this.timeline.follow_autoplay(!slots.is_empty());
  }

  /** `weights` has one for each of autoplay's clips, or none for plain autoplay. With `most` at 0, clips never change. */
  set_clip_draws(weights: PackedFloat64Array, least: float, most: float, blend_time: float, seed_bits: int): void {
    if (weights.is_empty()) this.timeline.autoplay.draws.turn_off();
    else this.timeline.autoplay.draws.turn_on(weights, least, most, blend_time, seed_bits);
    this.timeline.follow_autoplay(!this.runner.is_running);
  }

  /** Where the tables have them, or 0 while they do not count. */
  find_clip_draws(): int {
    const is_drawn: boolean = this.timeline.autoplay.draws.is_on && !this.runner.is_running;
    return is_drawn ? this.timeline.autoplay.count_layers() * _FrameLayout.LAYER_WORDS : 0;
  }

  do_clips_change(): boolean {
    return this.timeline.do_clips_change();
  }

  /** The clock, in the mean times between two changes of clip. */
  count_turns(): float {
    return this.timeline.do_clips_change() ? this.stage.clock / this.timeline.autoplay.draws.period : 0.0;
  }

  count_autoplay_layers(): int {
    return this.timeline.autoplay.count_layers();
  }

  /** Brings the records of layers and tables up to date. */
  encode_layers(): void {
    this.layer_records.update();
  }

  has_blends(): boolean {
    return this.layer_records.has_blends() || this.goals.may_be_active();
  }
}
