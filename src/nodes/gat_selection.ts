import { _FrameLayout } from '../data/frame_layout';
import { GatOverrideOptions } from '../data/gat_override_options';
import { _IkCommands } from './ik_commands';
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
 * crowd.select(crowd.get_instances_in_radius(Vector3(2, 0, 3), 5.0)).play("death", 0.1)
 * [/codeblock]
 */
export class GatSelection extends RefCounted {
  /** The instances that were selected. */
  ids: PackedInt32Array = PackedInt32Array();
  _players!: _PlayCommands;
  _overrides!: _OverrideCommands;
  _ik!: _IkCommands;
  _looks!: _LookCommands;

  /** [method GatMultiMeshInstance3D.play] for each selected instance. */
  play(clip: StringName = StringName(''), blend_time: float = -1.0, speed: float = 1.0): void {
    this._players.play(this.ids, clip, blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.play_backwards] for each selected instance. */
  play_backwards(clip: StringName = StringName(''), blend_time: float = -1.0): void {
    this._players.play(this.ids, clip, blend_time, -1.0);
  }

  /** [method GatMultiMeshInstance3D.play_section] for each selected instance. */
  play_section(
    clip: StringName,
    start_time: float = -1.0,
    end_time: float = -1.0,
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_section(this.ids, clip, [start_time, end_time], blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.play_section_with_markers] for each selected instance. */
  play_section_with_markers(
    clip: StringName,
    start_marker: StringName = StringName(''),
    end_marker: StringName = StringName(''),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_section(this.ids, clip, [start_marker, end_marker], blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.play_mix] for each selected instance. */
  play_mix(
    clips: PackedStringArray,
    weights: PackedFloat32Array,
    times: PackedFloat64Array = PackedFloat64Array(),
    blend_time: float = -1.0,
    speed: float = 1.0,
  ): void {
    this._players.play_mix(this.ids, clips, weights, times, blend_time, speed);
  }

  /** [method GatMultiMeshInstance3D.queue] for each selected instance. */
  queue(clip: StringName): void {
    this._players.queue(this.ids, clip);
  }

  /** [method GatMultiMeshInstance3D.clear_queue] for each selected instance. */
  clear_queue(): void {
    this._players.clear_queue(this.ids);
  }

  /** [method GatMultiMeshInstance3D.pause] for each selected instance. */
  pause(): void {
    this._players.pause(this.ids);
  }

  /** [method GatMultiMeshInstance3D.resume] for each selected instance. */
  resume(): void {
    this._players.resume(this.ids);
  }

  /** [method GatMultiMeshInstance3D.stop] for each selected instance. */
  stop(keep_state: boolean = false): void {
    this._players.stop(this.ids, keep_state);
  }

  /** [method GatMultiMeshInstance3D.seek] for each selected instance. */
  seek(seconds: float): void {
    this._players.seek(this.ids, seconds);
  }

  /** [method GatMultiMeshInstance3D.set_playing_speed] for each selected instance. */
  set_playing_speed(speed: float): void {
    this._players.set_speed(this.ids, speed);
  }

  /** [method GatMultiMeshInstance3D.set_loop_mode] for each selected instance. */
  set_loop_mode(mode: Animation.LoopMode): void {
    this._players.set_loop_mode(this.ids, mode);
  }

  /** [method GatMultiMeshInstance3D.set_blend_position] for each selected instance. */
  set_blend_position(blend_position: float, glide_time: float = 0.0): void {
    this._players.set_blend_position(this.ids, blend_position, glide_time);
  }

  /** [method GatMultiMeshInstance3D.set_instance_mirrored] for each selected instance. */
  set_instance_mirrored(mirrored: boolean): void {
    this._players.set_mirrored(this.ids, mirrored);
  }

  /** [method GatMultiMeshInstance3D.play_override] for each selected instance. */
  play_override(clip: StringName, options: GatOverrideOptions | null = null): void {
    this._overrides.play(this.ids, clip, options);
  }

  /** [method GatMultiMeshInstance3D.stop_override] for each selected instance. */
  stop_override(layer: int = 0, fade_time: float = -1.0): void {
    this._overrides.stop(this.ids, layer, fade_time);
  }

  /** [method GatMultiMeshInstance3D.set_override_weight] for each selected instance. */
  set_override_weight(layer: int, weight: float, fade_time: float = 0.0): void {
    this._overrides.set_weight(this.ids, layer, weight, fade_time);
  }

  /** [method GatMultiMeshInstance3D.set_parameter] for each selected instance. */
  set_parameter(parameter: StringName, value: unknown): void {
    this._players.graphs.set_values(this.ids, parameter, [value]);
  }

  /** The same with a value for each instance, in the order of [member ids]. */
  set_parameter_values(parameter: StringName, values: unknown[]): void {
    this._players.graphs.set_values(this.ids, parameter, values);
  }

  /** [method GatMultiMeshInstance3D.clear_parameter] for each selected instance. */
  clear_parameter(parameter: StringName): void {
    this._players.graphs.clear(this.ids, parameter);
  }

  /** [method GatMultiMeshInstance3D.travel] for each selected instance. */
  travel(state: StringName, reset_on_teleport: boolean = true): void {
    this._players.graphs.go_to(this.ids, state, reset_on_teleport, false);
  }

  /** [method GatMultiMeshInstance3D.start_state] for each selected instance. */
  start_state(state: StringName, reset: boolean = true): void {
    this._players.graphs.go_to(this.ids, state, reset, true);
  }

  /** [method GatMultiMeshInstance3D.play_graph] for each selected instance. */
  play_graph(blend_time: float = -1.0): void {
    this._players.graphs.play(this.ids, blend_time);
  }

  /** [method GatMultiMeshInstance3D.set_ik_target] for each selected instance. */
  set_ik_target(chain: StringName, target: Vector3, weight: float = 1.0): void {
    this._ik.set_targets(this.ids, chain, PackedVector3Array([target]), weight);
  }

  /** The same with a target for each instance, in the order of [member ids]. */
  set_ik_targets(chain: StringName, targets: PackedVector3Array, weight: float = 1.0): void {
    this._ik.set_targets(this.ids, chain, targets, weight);
  }

  /** [method GatMultiMeshInstance3D.set_ik_pole] for each selected instance. */
  set_ik_pole(chain: StringName, pole: Vector3): void {
    this._ik.set_pole(this.ids, chain, pole);
  }

  /** [method GatMultiMeshInstance3D.clear_ik_target] for each selected instance. */
  clear_ik_target(chain: StringName): void {
    this._ik.clear(this.ids, chain);
  }

  /** [method GatMultiMeshInstance3D.set_instance_visible] for each selected instance. */
  set_instance_visible(is_shown: boolean): void {
    this._looks.set_visible(this.ids, is_shown);
  }

  /** [method GatMultiMeshInstance3D.set_instance_color] for each selected instance. */
  set_instance_color(color: Color): void {
    this._looks.set_color(this.ids, _FrameLayout.LOOK_COLOR, color, 'set the colour of %');
  }

  /** [method GatMultiMeshInstance3D.set_instance_custom_data] for each selected instance. */
  set_instance_custom_data(custom_data: Color): void {
    this._looks.set_color(this.ids, _FrameLayout.LOOK_CUSTOM, custom_data, 'set the custom data of %');
  }

  /** [method GatMultiMeshInstance3D.set_instance_alpha] for each selected instance. */
  set_instance_alpha(alpha: float, fade_time: float = 0.0, delay: float = 0.0): void {
    this._looks.fade(this.ids, alpha, fade_time, delay);
  }

  /** [method GatMultiMeshInstance3D.set_instance_mesh_visible] for each selected instance. */
  set_instance_mesh_visible(mesh: StringName, is_shown: boolean): void {
    this._looks.set_mesh_visible(this.ids, mesh, is_shown);
  }

  /** [method GatMultiMeshInstance3D.set_blend_shape_value] for each selected instance. */
  set_blend_shape_value(shape: StringName, value: float): void {
    this._looks.set_shape(this.ids, shape, PackedFloat32Array([value]));
  }

  /** The same with a value for each instance, in the order of [member ids]. */
  set_blend_shape_values(shape: StringName, values: PackedFloat32Array): void {
    this._looks.set_shape(this.ids, shape, values);
  }

  /** [method GatMultiMeshInstance3D.clear_blend_shape_value] for each selected instance. */
  clear_blend_shape_value(shape: StringName): void {
    this._looks.clear_shape(this.ids, shape);
  }

  /** [method GatMultiMeshInstance3D.remove_instance] for each selected instance. */
  remove_instances(): void {
    this._looks.remove(this.ids);
  }
}
