import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _PlayCalls } from './play_calls';

/** The calls that start a graph and work its parameters. A parameter is an address in the running graph's table. */
export class _GraphCalls extends _PlayCalls {
  _graph_values: PackedFloat64Array = PackedFloat64Array();

  /** Call it before `start_graph`. */
  set_graph_lists(
    clocks: PackedInt32Array,
    limits: PackedInt32Array,
    clips: PackedInt32Array,
    parameters: PackedInt32Array,
  ): void {
    this.runner.set_lists(clocks, limits, clips, parameters);
  }

  /** Every instance starts over on it, with these words. */
  start_graph(table: PackedFloat64Array, words: PackedFloat64Array, joint_groups: PackedInt64Array): void {
    this._clear_graph_words(words.size());
    this.runner.start(table, words, joint_groups);
    this.shared_run.begin(_Player.SHARED, words, 0);
    this.timeline.follow_graph();
  }

  stop_graph(): void {
    if (!this.runner.is_running) return;
    this._clear_graph_words(0);
    this.runner.stop();
    this.timeline.follow_graph();
  }

  hold_graph(): void {
    this.graph_carrier.hold();
  }

  carry_graph(): void {
    this.graph_carrier.carry();
  }

  /** Returns false for a bad id or value, and for a parameter of 0, which is none. Only a vector has a `y`. */
  set_graph_value(id: int, parameter: int, x: float, y: float): boolean {
    return parameter !== 0 && this.graph_parameters.set_value(id, parameter, x, y);
  }

  /** A vector takes two numbers. Returns the index of the first bad value, or -1 once all are set. */
  set_graph_values(ids: PackedInt32Array, parameter: int, values: PackedFloat64Array): int {
    return this.graph_parameters.set_values(ids, parameter, values);
  }

  set_graph_singles(ids: PackedInt32Array, parameter: int, values: PackedFloat32Array): int {
    const widened: PackedFloat64Array = this._graph_values;
    widened.resize(values.size());
    for (const index of range(values.size())) widened[index] = values[index];
    return this.graph_parameters.set_values(ids, parameter, widened);
  }

  clear_graph_values(ids: PackedInt32Array, parameter: int): void {
    this.graph_parameters.clear_values(ids, parameter);
  }

  set_graph_default(parameter: int, x: float, y: float): void {
    this.graph_parameters.set_default(parameter, x, y);
  }

  /** NAN for a bad id. */
  get_graph_number(id: int, parameter: int): float {
    return this.roll.has_instance(id) ? this.graph_parameters.read(id, parameter, 0) : NAN;
  }

  get_graph_values(ids: PackedInt32Array, parameter: int): PackedFloat64Array {
    const size: int = this.graph_parameters.count_numbers(parameter);
    const values: PackedFloat64Array = this._graph_values;
    values.resize(ids.size() * size);
    for (const index of range(ids.size()))
      for (const place of range(size))
        values[index * size + place] = this.graph_parameters.read(ids[index], parameter, place);
    return values.duplicate();
  }

  request_graph_state(ids: PackedInt32Array, parameter: int, state: int, resets: boolean, is_start: boolean): void {
    this.graph_parameters.request_state(ids, parameter, state, resets, is_start);
  }

  play_graph(ids: PackedInt32Array, blend_time: float): void {
    const players: _Players = this.stage.players;
    for (const id of ids) {
      if (!this.roll.has_instance(id)) continue;
      const player: int = this.timeline.edit(id);
      if (players.is_on_graph(player) && !players.is_paused(player)) continue;
      this.timeline.provide_words(id, player);
      this.timeline.base.carry_on(player, this.stage.clock);
      this.timeline.base.play_graph(player, this.stage.clock, blend_time);
      this.timeline.commit(id, player);
    }
  }

  count_graph_evaluations(): int {
    return this.runner.evaluations;
  }

  _clear_graph_words(size: int): void {
    this.stage.players.clear(_Player.SHARED);
    this.stage.players.set_graph_size(size);
  }
}
