import { _SelectionClips } from './selection_clips';

// The graph's parameters and states.
export class _SelectionGraph extends _SelectionClips {
  /** [method GatMultiMeshInstance3D.set_parameter] for each selected instance. */
  set_parameter(parameter: StringName, value: unknown): void {
    this._players.graphs.set_values(this._list_present(), this.ids, parameter, [value]);
  }

  /**
   * Sets a parameter with a value for each instance, in the order of [member ids]. [method set_parameter_array] is
   * faster.
   */
  set_parameter_values(parameter: StringName, values: unknown[]): void {
    this._players.graphs.set_values(this._list_present(), this.ids, parameter, values);
  }

  /**
   * Sets a parameter from a packed array with a value for each instance, in the order of [member ids]. Numbers take a
   * [PackedFloat32Array] or a [PackedFloat64Array], and 2D positions a [PackedVector2Array]. Conditions take a
   * [PackedByteArray] of 0 and 1, a OneShot's requests a [PackedInt32Array], and names a [PackedStringArray].
   */
  set_parameter_array(parameter: StringName, values: unknown): void {
    this._players.graphs.set_array(this._list_present(), this.ids, parameter, values);
  }

  /**
   * Each instance's [method GatMultiMeshInstance3D.get_parameter], in the order of [member ids]. The array has the type
   * that [method set_parameter_array] takes, which for numbers is [PackedFloat64Array]. A removed instance has the default.
   */
  get_parameter_array(parameter: StringName): unknown {
    return this._players.graphs.get_array(this._list_present(), this.ids, parameter);
  }

  /** [method GatMultiMeshInstance3D.clear_parameter] for each selected instance. */
  clear_parameter(parameter: StringName): void {
    this._players.graphs.clear(this._list_present(), parameter);
  }

  /** [method GatMultiMeshInstance3D.travel] for each selected instance. */
  travel(state: StringName, reset_on_teleport: boolean = true): void {
    this._players.graphs.go_to(this._list_present(), state, reset_on_teleport, false);
  }

  /** [method GatMultiMeshInstance3D.start_state] for each selected instance. */
  start_state(state: StringName, reset: boolean = true): void {
    this._players.graphs.go_to(this._list_present(), state, reset, true);
  }

  /** [method GatMultiMeshInstance3D.play_graph] for each selected instance. */
  play_graph(blend_time: float = -1.0): void {
    this._players.graphs.play(this._list_present(), blend_time);
  }
}
