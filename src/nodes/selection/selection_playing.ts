import { GatOverrideOptions } from '../../data/gat_override_options';
import { _SelectionPlaces } from './selection_places';

// Clips and overrides.
export class _SelectionPlaying extends _SelectionPlaces {
  /** [method GatMultiMeshInstance3D.play] for each selected instance. */
  play(clip: StringName = StringName(''), blend_time: float = -1.0, speed: float = 1.0): void {
    this._players.play(this._list_present(), clip, blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.play_backwards] for each selected instance. */
  play_backwards(clip: StringName = StringName(''), blend_time: float = -1.0): void {
    this._players.play(this._list_present(), clip, blend_time, -1.0);
  }

  /** [method GatMultiMeshInstance3D.play_section] for each selected instance. */
  play_section(
    clip: StringName,
    start_time: float = -1.0,
    end_time: float = -1.0,
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_section(this._list_present(), clip, [start_time, end_time], blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.play_section_with_markers] for each selected instance. */
  play_section_with_markers(
    clip: StringName,
    start_marker: StringName = StringName(''),
    end_marker: StringName = StringName(''),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_section(this._list_present(), clip, [start_marker, end_marker], blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.play_mix] for each selected instance. */
  play_mix(
    clips: PackedStringArray,
    weights: PackedFloat32Array,
    times: PackedFloat64Array = PackedFloat64Array(),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_mix(this._list_present(), clips, weights, times, blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.queue] for each selected instance. */
  queue(clip: StringName): void {
    this._players.queue(this._list_present(), clip);
  }

  /** [method GatMultiMeshInstance3D.clear_queue] for each selected instance. */
  clear_queue(): void {
    this._edits.clear_queue(this._list_present());
  }

  /** [method GatMultiMeshInstance3D.pause] for each selected instance. */
  pause(): void {
    this._edits.pause(this._list_present());
  }

  /** [method GatMultiMeshInstance3D.resume] for each selected instance. */
  resume(): void {
    this._edits.resume(this._list_present());
  }

  /** [method GatMultiMeshInstance3D.stop] for each selected instance. */
  stop(keep_state: boolean = false): void {
    this._edits.stop(this._list_present(), keep_state);
  }

  /** [method GatMultiMeshInstance3D.seek] for each selected instance. */
  seek(seconds: float): void {
    this._edits.seek(this._list_present(), seconds);
  }

  /** [method GatMultiMeshInstance3D.set_playing_speed] for each selected instance. */
  set_playing_speed(speed: float): void {
    this._edits.set_speed(this._list_present(), speed);
  }

  /** [method GatMultiMeshInstance3D.set_loop_mode] for each selected instance. */
  set_loop_mode(mode: Animation.LoopMode): void {
    this._edits.set_loop_mode(this._list_present(), mode);
  }

  /** [method GatMultiMeshInstance3D.set_blend_position] for each selected instance. */
  set_blend_position(blend_position: float, glide_time: float = 0.0): void {
    this._edits.set_blend_position(this._list_present(), blend_position, glide_time);
  }

  /** [method GatMultiMeshInstance3D.set_instance_mirrored] for each selected instance. */
  set_instance_mirrored(mirrored: boolean): void {
    this._edits.set_mirrored(this._list_present(), mirrored);
  }

  /** [method GatMultiMeshInstance3D.play_override] for each selected instance. */
  play_override(clip: StringName, options: GatOverrideOptions | null = null): void {
    this._overrides.play(this._list_present(), clip, options);
  }

  /** [method GatMultiMeshInstance3D.stop_override] for each selected instance. */
  stop_override(layer: int = 0, fade_time: float = -1.0): void {
    this._overrides.stop(this._list_present(), layer, fade_time);
  }

  /** [method GatMultiMeshInstance3D.set_override_weight] for each selected instance. */
  set_override_weight(layer: int, weight: float, fade_time: float = 0.0): void {
    this._overrides.set_weight(this._list_present(), layer, weight, fade_time);
  }
}
