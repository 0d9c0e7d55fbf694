import { _Readings } from '../../core/play/readings';
import { _FrameLayout } from '../../data/frame_layout';
import { GatOverrideOptions } from '../../data/gat_override_options';
import { GatSequence } from '../../data/gat_sequence';
import { _BlendSettings } from '../../playback/blend_settings';
import { _CrowdGuard } from '../crowd_guard';
import { GatEventBatch } from '../gat_event_batch';
import { _CrowdClock } from './crowd_clock';

// Telling instances what to play, and asking what they are playing.
export class _CrowdPlaying extends _CrowdClock {
  /**
   * Clips that blend into each other by one number, such as idle, walk and run. Play a sequence by its name, like a
   * clip, and move along it with [method set_blend_position].
   */
  @exports sequences: GatSequence[] = gd.getset({
    get: () => this._gat_state.sequences,
    set: (value: GatSequence[]) => {
      this._gat_state.sequences = value;
      this._gat_party.follow_gaits();
      this._gat_state.offer_names();
    },
  });
  /**
   * How long one clip takes to fade into the next, in seconds. It is used where neither the call nor
   * [method set_blend_time] gives a time.
   */
  @export_range(0.0, 2.0, 0.01, 'or_greater', 'suffix:s') playback_default_blend_time: float = gd.getset({
    get: () => this._gat_state.settings.default_time,
    set: (value: float) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      guard.check_duration('it', value);
      if (guard.passes('set playback_default_blend_time')) this._gat_state.settings.change('default_time', value);
    },
  });
  /**
   * Whether fades between clips start or end gently: one of the EASING_ constants. Fades that are under way keep their
   * curve.
   */
  @export_enum('Linear', 'In', 'Out', 'In-Out') blend_easing: int = gd.getset({
    get: () => this._gat_state.settings.easing,
    set: (value: int) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if (value < 0 || value > _FrameLayout.EASING_IN_OUT) guard.fail(`it is ${value}. Use an EASING_ constant.`);
      if (guard.passes('set blend_easing')) this._gat_state.settings.change('easing', value);
    },
  });
  /**
   * Lets a blend emit the events of its lighter clips too. At about 0.1, an instance between idle and walk emits
   * footsteps. A clip with at least this weight emits the events that no heavier clip has. At 1, only the heaviest clip
   * emits events.
   */
  @export_range(0.0, 1.0, 0.01) event_weight_threshold: float = gd.getset({
    value: 1.0,
    get: () => this._gat_state.settings.event_weight_threshold,
    set: (value: float) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      guard.check_range('it', value, 0.0, 1.0);
      if (guard.passes('set event_weight_threshold')) this._gat_state.settings.change('event_weight_threshold', value);
    },
  });
  /**
   * The events, such as footsteps, that a script wants in a batch rather than as signals. Take each of them with
   * [method take_events] in every frame.
   */
  @exports collected_events: PackedStringArray = gd.getset({
    get: () => this._gat_state.event_names.collected.duplicate(),
    set: (value: PackedStringArray) => this._gat_state.event_names.collect(value),
  });
  @export_storage _blend_times: Dictionary<string, float> = gd.getset({
    get: () => this._gat_state.settings.times,
    set: (value: Dictionary<string, float>) => {
      this._gat_state.set_blend_times(value.duplicate());
    },
  });

  /**
   * Starts a clip or a sequence now, fading the previous one out over [param blend_time] seconds. 0 cuts, and a
   * negative time takes the pair's or the default. A negative [param speed] starts at the end. One that is already
   * playing plays on, at the new speed. With no name, the instance's own is resumed.
   */
  play(id: int, clip: StringName = StringName(''), blend_time: float = -1.0, speed: float = 1.0): void {
    // Games call it most, so a whole clip goes straight to the core.
    const result: int = this._gat_state.core.play_clip(id, this._gat_state.slots.get(clip, -1), blend_time, speed);
    if (result < 0) this._gat_players.play(this._one(id), clip, blend_time, speed);
    else if (result > 0 && this.has_connections('animation_started'))
      this._emit_signals([['animation_started', id, clip]]);
  }

  /**
   * Changes gait without a stumble. It is like [method play], but a loop starts as far into its cycle as the loop
   * before it was. Both clips should start on the same foot.
   */
  play_in_phase(id: int, clip: StringName, blend_time: float = -1.0, speed: float = 1.0): void {
    this._gat_players.play_in_phase(this._one(id), clip, blend_time, speed);
  }

  /** Plays a clip from its end: [method play] at a speed of -1. */
  play_backwards(id: int, clip: StringName = StringName(''), blend_time: float = -1.0): void {
    this.play(id, clip, blend_time, -1.0);
  }

  /** Plays, or loops, only a part of a clip. A negative time stands for the clip's own start or end. */
  play_section(
    id: int,
    clip: StringName,
    start_time: float = -1.0,
    end_time: float = -1.0,
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._gat_players.play_section(this._one(id), clip, [start_time, end_time], blend_time, speed);
  }

  /** The markers are events of the clip. An empty name stands for the clip's own start or end. */
  play_section_with_markers(
    id: int,
    clip: StringName,
    start_marker: StringName = StringName(''),
    end_marker: StringName = StringName(''),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._gat_players.play_section(this._one(id), clip, [start_marker, end_marker], blend_time, speed);
  }

  /**
   * Plays up to four clips at once, each at its own pace, by weights that are scaled to sum to 1. Calling it again with
   * the same clips only changes the weights. [param times] sets each clip's time: with a speed of 0 they stay there.
   */
  play_mix(
    id: int,
    clips: PackedStringArray,
    weights: PackedFloat32Array,
    times: PackedFloat64Array = PackedFloat64Array(),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._gat_players.play_mix(this._one(id), clips, weights, times, blend_time, speed);
  }

  /** Plays a clip or sequence when the present one ends, or now if nothing is playing. A loop never ends. */
  queue(id: int, clip: StringName): void {
    this._gat_players.queue(this._one(id), clip);
  }

  /** Forgets the queued clips. The present one plays on. */
  clear_queue(id: int): void {
    this._gat_edits.clear_queue(this._one(id));
  }

  /** Freezes the instance, with its fades and overrides, until [method resume] or [method play]. */
  pause(id: int): void {
    this._gat_edits.pause(this._one(id));
  }

  /** Lets a paused instance carry on, at the speed that it had. */
  resume(id: int): void {
    this._gat_edits.resume(this._one(id));
  }

  /** Pauses and empties the queue. Unless [param keep_state], it also shows the clip's start, with no overrides. */
  stop(id: int, keep_state: boolean = false): void {
    this._gat_edits.stop(this._one(id), keep_state);
  }

  /**
   * Jumps to a time in the instance's clip, passing no event. A loop wraps round, and any other clip stops at its ends.
   * A clip that has finished shows that time and stays there, until [method play] or [method resume].
   */
  seek(id: int, seconds: float): void {
    this._gat_edits.seek(this._one(id), seconds);
  }

  /** Changes the speed with no jump. A negative one plays backwards from here. */
  set_playing_speed(id: int, speed: float): void {
    this._gat_edits.set_speed(this._one(id), speed);
  }

  /** Makes this instance's present clip loop, ping-pong or end, whatever [member GatClip.loop_mode] says. */
  set_loop_mode(id: int, mode: Animation.LoopMode): void {
    this._gat_edits.set_loop_mode(this._one(id), mode);
  }

  /**
   * Blends an instance along its [GatSequence], as from walk to run. It gets there evenly over [param glide_time]
   * seconds. The instance keeps the position when it plays something else.
   */
  set_blend_position(id: int, blend_position: float, glide_time: float = 0.0): void {
    this._gat_edits.set_blend_position(this._one(id), blend_position, glide_time);
  }

  /**
   * Swaps left and right in all that an instance plays, masks and root motion included. It needs
   * [member GatRig.mirroring_enabled]. To fade to one clip's mirror image, play [code]"mirrored/"[/code] and its name.
   */
  set_instance_mirrored(id: int, mirrored: boolean): void {
    this._gat_edits.set_mirrored(this._one(id), mirrored);
  }

  /** Whether [method set_instance_mirrored] has swapped the instance's left and right. */
  is_instance_mirrored(id: int): boolean {
    return this._gat_readings.read(id, 'ask about %', _Readings.IS_MIRRORED) === 1.0;
  }

  /**
   * Plays a clip on a part of the body, such as a wave while walking. By default it plays once, on layer 0, on the
   * joints that it moves. [GatOverrideOptions] changes that.
   */
  play_override(id: int, clip: StringName, options: GatOverrideOptions | null = null): void {
    this._gat_overrides.play(this._one(id), clip, options);
  }

  /** Fades an override out. A negative [param fade_time] takes the override's own. */
  stop_override(id: int, layer: int = 0, fade_time: float = -1.0): void {
    this._gat_overrides.stop(this._one(id), layer, fade_time);
  }

  /** Changes how strongly an override shows, from 0 to 1. It does nothing to one that is already fading out. */
  set_override_weight(id: int, layer: int, weight: float, fade_time: float = 0.0): void {
    this._gat_overrides.set_weight(this._one(id), layer, weight, fade_time);
  }

  /**
   * Sets the seconds of crossfade from one clip or sequence to another. [code]"*"[/code] stands for any, and 0 removes
   * the pair.
   */
  set_blend_time(clip_from: StringName, clip_to: StringName, seconds: float): void {
    this._gat_players.set_blend_time(clip_from, clip_to, seconds);
  }

  /** The seconds that [method set_blend_time] gave this very pair, or 0. */
  get_blend_time(clip_from: StringName, clip_to: StringName): float {
    return this._gat_state.settings.times.get(_BlendSettings.key_of(clip_from, clip_to), 0.0) as float;
  }

  /** The clip or sequence that the instance is playing or has played to its end, or a mix's heaviest. Empty for none. */
  get_current_clip(id: int): StringName {
    return this._gat_readings.get_clip(id);
  }

  /**
   * Whether the instance's animation is running. False when it has no clip, is paused or stopped, or has reached its
   * end.
   */
  is_playing(id: int): boolean {
    return this._gat_readings.read(id, 'ask about %', _Readings.IS_PLAYING) === 1.0;
  }

  /**
   * How far the instance is into its clip, in seconds. Of a sequence or a mix, the clip with the largest weight counts.
   */
  get_current_animation_position(id: int): float {
    return this._gat_readings.read(id, 'get the position of %', _Readings.POSITION);
  }

  /**
   * How long the instance's clip is, in seconds at a speed of 1. Of a sequence or a mix, the clip with the largest
   * weight counts. 0 with no clip.
   */
  get_current_animation_length(id: int): float {
    return this._gat_readings.read(id, 'get the length of %', _Readings.LENGTH);
  }

  /** The instance's speed times [member speed_scale], or 0 while it is not playing. */
  get_playing_speed(id: int): float {
    return this._gat_readings.read(id, 'ask about %', _Readings.SPEED) * this._gat_state.settings.speed_scale;
  }

  /** The clips and sequences that wait their turn, next first. */
  get_queue(id: int): PackedStringArray {
    return this._gat_readings.list_queue(id);
  }

  /** Where the instance is along its sequence now, also during a glide. */
  get_blend_position(id: int): float {
    return this._gat_readings.read(id, 'get the blend position of %', _Readings.BLEND_POSITION);
  }

  /**
   * The weight of each clip beneath the overrides, by name, those that are fading out included. They sum to 1, but for
   * a graph, where each is the clip's largest in any joint.
   */
  get_clip_weights(id: int): Dictionary {
    return this._gat_readings.weigh_clips(id);
  }

  /** The clip that plays on an override layer. Empty once it has ended or been stopped. */
  get_override_clip(id: int, layer: int = 0): StringName {
    return this._gat_readings.get_override_clip(id, layer);
  }

  /** How strongly an override layer shows, from 0 to 1, also while it fades out. */
  get_override_weight(id: int, layer: int = 0): float {
    return this._gat_readings.read_override(id, layer, _Readings.OVERRIDE_WEIGHT);
  }

  /**
   * The events of this name that instances have passed since they were last taken. It must be one of
   * [member collected_events]. The batch has only those of instances in any of [param groups], and within [param radius]
   * of the global point [param center]. The others are dropped.
   */
  take_events(event: StringName, groups: int = -1, center: Vector3 = Vector3.ZERO, radius: float = INF): GatEventBatch {
    return this._gat_events.take(event, groups, this._gat_queries.find_space(), center, radius);
  }
}
