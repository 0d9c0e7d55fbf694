import { _FrameLayout } from '../data/frame_layout';
import { GatOverrideOptions } from '../data/gat_override_options';
import { _LookCommands } from './look_commands';
import { _OverrideCommands } from './override_commands';
import { _PlayCommands } from './play_commands';

/**
 * Gives one command to many instances of a crowd.
 *
 * Get one from [method GatMultiMeshInstance3D.select] or [method GatMultiMeshInstance3D.select_all]. Each method is the
 * crowd's own without the id. If any id or argument is bad, one error is logged and no instance changes.
 * [codeblock]
 * crowd.select_all().play("run", 0.3)
 * crowd.select(crowd.get_instances_in_radius(blast, 5.0)).play("death", 0.1)
 * [/codeblock]
 */
export class GatSelection extends RefCounted {
  /** The instances that were selected. */
  ids: PackedInt32Array = PackedInt32Array();
  _players!: _PlayCommands;
  _overrides!: _OverrideCommands;
  _looks!: _LookCommands;

  play(clip: StringName = StringName(''), blend_time: float = -1.0, speed: float = 1.0): void {
    this._players.play(this.ids, clip, blend_time, speed);
  }

  play_backwards(clip: StringName = StringName(''), blend_time: float = -1.0): void {
    this._players.play(this.ids, clip, blend_time, -1.0);
  }

  play_section(
    clip: StringName,
    start_time: float = -1.0,
    end_time: float = -1.0,
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_section(this.ids, clip, [start_time, end_time], blend_time, speed);
  }

  play_section_with_markers(
    clip: StringName,
    start_marker: StringName,
    end_marker: StringName,
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_section(this.ids, clip, [start_marker, end_marker], blend_time, speed);
  }

  play_mix(
    clips: PackedStringArray,
    weights: PackedFloat32Array,
    times: PackedFloat64Array = PackedFloat64Array(),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_mix(this.ids, clips, weights, times, blend_time, speed);
  }

  queue(clip: StringName): void {
    this._players.queue(this.ids, clip);
  }

  clear_queue(): void {
    this._players.clear_queue(this.ids);
  }

  pause(): void {
    this._players.pause(this.ids);
  }

  resume(): void {
    this._players.resume(this.ids);
  }

  stop(keep_state: boolean = false): void {
    this._players.stop(this.ids, keep_state);
  }

  seek(seconds: float): void {
    this._players.seek(this.ids, seconds);
  }

  set_playing_speed(speed: float): void {
    this._players.set_speed(this.ids, speed);
  }

  set_loop_mode(mode: Animation.LoopMode): void {
    this._players.set_loop_mode(this.ids, mode);
  }

  set_blend_position(blend_position: float, glide_time: float = 0.0): void {
    this._players.set_blend_position(this.ids, blend_position, glide_time);
  }

  play_override(clip: StringName, options: GatOverrideOptions | null = null): void {
    this._overrides.play(this.ids, clip, options);
  }

  stop_override(layer: int = 0, fade_time: float = -1.0): void {
    this._overrides.stop(this.ids, layer, fade_time);
  }

  set_override_weight(layer: int, weight: float, fade_time: float = 0.0): void {
    this._overrides.set_weight(this.ids, layer, weight, fade_time);
  }

  set_instance_visible(is_shown: boolean): void {
    this._looks.set_visible(this.ids, is_shown);
  }

  set_instance_color(color: Color): void {
    this._looks.set_color(this.ids, _FrameLayout.LOOK_COLOR, color, 'set the colour of %');
  }

  set_instance_custom_data(data: Color): void {
    this._looks.set_color(this.ids, _FrameLayout.LOOK_CUSTOM, data, 'set the custom data of %');
  }

  set_instance_alpha(alpha: float, fade_time: float = 0.0, delay: float = 0.0): void {
    this._looks.fade(this.ids, alpha, fade_time, delay);
  }

  set_instance_mesh_visible(mesh: StringName, is_shown: boolean): void {
    this._looks.set_mesh_visible(this.ids, mesh, is_shown);
  }

  remove_instances(): void {
    this._looks.remove(this.ids);
  }
}
