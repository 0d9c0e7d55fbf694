import { _Readings } from '../../core/play/readings';
import { _SelectionPlaying } from './selection_playing';

// Playback with a value for each instance.
export class _SelectionClips extends _SelectionPlaying {
  /**
   * Starts a clip or a sequence anew, so that the instances are not in lockstep. Each gets a speed within
   * [param speed_range]. A loop starts up to [param spread] of a cycle in. Both follow from [param random_seed] and the id.
   */
  play_varied(
    clip: StringName,
    blend_time: float = -1.0,
    speed_range: Vector2 = Vector2(0.9, 1.1),
    spread: float = 1.0,
    random_seed: int = 0,
  ): void {
    this._players.play_varied(this._list_present(), clip, blend_time, speed_range, spread, random_seed);
  }

  /** [method GatMultiMeshInstance3D.play_in_phase] for each selected instance. */
  play_in_phase(clip: StringName, blend_time: float = -1.0, speed: float = 1.0): void {
    this._players.play_in_phase(this._list_present(), clip, blend_time, speed);
  }

  /**
   * Has each instance play one of [param clips]. [param choices] has that clip's index for each, in the order of
   * [member ids], or -1 to leave an instance alone. With [param in_phase], they play as in [method play_in_phase].
   */
  play_choices(
    clips: PackedStringArray,
    choices: PackedInt32Array,
    blend_time: float = -1.0,
    speed: float = 1.0,
    in_phase: boolean = false,
  ): void {
    this._players.play_choices(this.ids, clips, choices, blend_time, speed, in_phase);
  }

  /** For each instance, the index in [param clips] of its clip or sequence, or -1. It is much faster than [method get_current_clips]. */
  get_choices(clips: PackedStringArray): PackedInt32Array {
    return this._readings.list_choices(this.ids, clips);
  }

  /** [method GatMultiMeshInstance3D.get_current_clip] for each instance. */
  get_current_clips(): PackedStringArray {
    return this._readings.list_clips(this.ids);
  }

  /** [method GatMultiMeshInstance3D.get_current_animation_position] for each instance. */
  get_animation_positions(): PackedFloat32Array {
    return this._readings.read_each(this.ids, 'get the position of %', _Readings.POSITION);
  }

  /** [method seek] with a time for each instance. */
  set_animation_positions(seconds: PackedFloat32Array): void {
    this._edits.seek_each(this.ids, seconds);
  }

  /**
   * Each instance's own speed, as [method set_playing_speeds] takes it. Unlike [method GatMultiMeshInstance3D.get_playing_speed],
   * it leaves out [member GatMultiMeshInstance3D.speed_scale], and is not 0 for an instance that is paused.
   */
  get_playing_speeds(): PackedFloat32Array {
    return this._readings.read_each(this.ids, 'ask about %', _Readings.OWN_SPEED);
  }

  /** [method set_playing_speed] with a speed for each instance. */
  set_playing_speeds(speeds: PackedFloat32Array): void {
    this._edits.set_speeds(this.ids, speeds);
  }

  /** [method GatMultiMeshInstance3D.get_blend_position] for each instance. */
  get_blend_positions(): PackedFloat32Array {
    return this._readings.read_each(this.ids, 'get the blend position of %', _Readings.BLEND_POSITION);
  }

  /** [method set_blend_position] with a position for each instance. */
  set_blend_positions(blend_positions: PackedFloat32Array, glide_time: float = 0.0): void {
    this._edits.set_blend_positions(this.ids, blend_positions, glide_time);
  }
}
