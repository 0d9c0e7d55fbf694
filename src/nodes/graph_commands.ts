import { _Names } from '../data/names';
import { _CrowdState } from '../playback/crowd_state';
import { _Machine } from '../playback/graph/nodes/machine';
import { _Parameter } from '../playback/graph/parameter';
import { _Plan } from '../playback/graph/plan';
import { _SharedRun } from '../playback/graph/shared_run';
import { _Playback } from '../playback/playback';
import { _Player } from '../playback/player';
import { _CrowdGuard } from './crowd_guard';

/** Commands on the graph's parameters. Each checks all its arguments, then acts on every id. */
export class _GraphCommands extends RefCounted {
  _state: _CrowdState;
  _guard: _CrowdGuard;

  constructor(state: _CrowdState, guard: _CrowdGuard) {
    super();
    this._state = state;
    this._guard = guard;
  }

  /** `values` has one for each id, or one for all. */
  set_values(ids: PackedInt32Array, name: StringName, values: unknown[]): void {
    if (values.size() !== 1 && values.size() !== ids.size())
      this._guard.fail(`there are ${values.size()} values. Pass one for each instance.`);
    const parameter: _Parameter | null = this._find_settable(ids, name, values);
    if (parameter === null) return;
    for (const index of range(ids.size()))
      this._write(ids[index], parameter, parameter.encode(values[index % values.size()]), true);
  }

  clear(ids: PackedInt32Array, name: StringName): void {
    const parameter: _Parameter | null = this._find_parameter(ids, name);
    if (parameter !== null && parameter.is_request)
      this._guard.fail(
        'it is a request or a reading, which no instance keeps. Clear only amounts, positions and conditions.',
      );
    if (!this._passes('clear', name, ids) || parameter === null) return;
    const playback: _Playback = this._state.playback;
    const shared: PackedFloat64Array = parameter.encode(parameter.read(this._get_run().player.graph_words));
    for (const id of ids) if (playback.store.has_player(id)) this._write(id, parameter, shared, false);
  }

  get_value(ids: PackedInt32Array, name: StringName): unknown {
    const parameter: _Parameter | null = this._find_parameter(ids, name);
    if (!this._passes('get', name, ids) || parameter === null) return null;
    const player: _Player | null = this._state.playback.store.find(ids[0]);
    return parameter.read(
      player === null || player.graph_words.is_empty() ? this._get_run().player.graph_words : player.graph_words,
    );
  }

  /** Until a graph runs it is only remembered, since properties may be set in any order. */
  set_default(name: StringName, value: unknown): void {
    if (this._state.playback === null || this._state.playback.graph === null) {
      this._state.graph_defaults.set(String(name), value);
      return;
    }
    const parameter: _Parameter | null = this._find_settable(PackedInt32Array(), name, [value]);
    if (parameter === null) return;
    if (parameter.is_kept()) this._state.graph_defaults.set(String(name), value);
    const playback: _Playback = this._state.playback;
    const encoded: PackedFloat64Array = parameter.encode(value);
    if (!parameter.write(this._get_run().player.graph_words, encoded) && !parameter.is_request) return;
    this._get_run().player.wake_graph(playback.clock);
    for (const id of playback.store.list_ids()) {
      const player: _Player = playback.peek(id);
      if (player.graph_words.is_empty()) continue;
      if (parameter.is_request ? player.kind !== _Player.KIND_GRAPH : player.graph_words[parameter.at - 1] !== 0.0)
        continue;
      parameter.write(player.graph_words, encoded);
      playback.wake_graph(id, player);
    }
  }

  /** Reports and drops the defaults that were only remembered, and turn out to be bad. */
  check_defaults(): void {
    const defaults: Dictionary = this._state.graph_defaults;
    for (const name of defaults.keys()) {
      const parameter: _Parameter | null = this._find_settable(PackedInt32Array(), str(name as int), [
        defaults.get(name),
      ]);
      if (parameter === null || !parameter.is_kept()) defaults.erase(name);
    }
  }

  /** `state` has the path of its machine before it, unless that is the root. */
  go_to(ids: PackedInt32Array, state: StringName, resets: boolean, is_start: boolean): void {
    const name: string = `${_Plan.PREFIX}${state.left(state.rfind('/') + 1)}playback`;
    let number: int = -1;
    const parameter: _Parameter | null = this._check_graph(ids)
      ? this._get_run().runner.plan.parameters.get(name)
      : null;
    if (parameter !== null) number = parameter.choices.find(state.substr(state.rfind('/') + 1));
    if (number < 0 && this._guard.is_clean())
      this._guard.fail(`the graph has no such state. ${_Names.suggest(String(state), this._list_states())}`);
    if (!this._passes(is_start ? 'start' : 'travel to', state, ids) || parameter === null) return;
    for (const id of ids) this._write(id, parameter, _Machine.encode_request(number, resets, is_start), true);
  }

  play(ids: PackedInt32Array, blend_time: float): void {
    this._check_graph(ids);
    this._guard.check_time('blend_time', blend_time);
    if (!this._guard.passes('play the graph on %', ids)) return;
    const playback: _Playback = this._state.playback;
    for (const id of ids) {
      const player: _Player = playback.edit(id);
      if (player.kind === _Player.KIND_GRAPH && player.paused_at === INF) continue;
      playback.provide_words(id, player);
      playback.base.carry_on(player, playback.clock);
      playback.base.play_graph(player, playback.clock, blend_time);
      playback.commit(id, player);
    }
  }

  /** Ends a call's checks. Null if any failed. */
  _find_settable(ids: PackedInt32Array, name: StringName, values: unknown[]): _Parameter | null {
    const parameter: _Parameter | null = this._find_parameter(ids, name);
    if (parameter !== null) for (const value of values) this._guard.fail(parameter.find_problem(value));
    return this._passes('set', name, ids) ? parameter : null;
  }

  /** Null if a check has failed. */
  _find_parameter(ids: PackedInt32Array, name: StringName): _Parameter | null {
    if (!this._check_graph(ids)) return null;
    const parameters: Dictionary<string, _Parameter> = this._get_run().runner.plan.parameters;
    if (parameters.has(String(name))) return parameters.get(String(name));
    const known: PackedStringArray = PackedStringArray(parameters.keys());
    this._guard.fail(`the graph has no such parameter. ${_Names.suggest(String(name), known)}`);
    return null;
  }

  _check_graph(ids: PackedInt32Array): boolean {
    if (this._guard.check_players(ids) && this._state.playback.graph === null) {
      const problem: string = this._state.graph_problem;
      this._guard.fail(
        problem === '' ? 'the crowd has no graph. Set its graph first.' : `the graph is not running: ${problem}`,
      );
    }
    return this._guard.is_clean();
  }

  _passes(verb: string, name: StringName, ids: PackedInt32Array): boolean {
    return this._guard.is_clean() || this._guard.passes(`${verb} "${name}"${ids.is_empty() ? '' : ' on %'}`, ids);
  }

  _get_run(): _SharedRun {
    return this._state.playback.graph as _SharedRun;
  }

  /** Games set the same values every frame, and that must wake nothing. */
  _write(id: int, parameter: _Parameter, encoded: PackedFloat64Array, is_own: boolean): void {
    const playback: _Playback = this._state.playback;
    const player: _Player = playback.peek(id);
    playback.provide_words(id, player);
    const words: PackedFloat64Array = player.graph_words;
    const changes_hands: boolean = !parameter.is_request && words[parameter.at - 1] !== float(is_own);
    if (changes_hands) words[parameter.at - 1] = float(is_own);
    if (!parameter.write(words, encoded) && !changes_hands) return;
    player.wake_graph(playback.clock);
    playback.commit(id, player);
  }

  _list_states(): PackedStringArray {
    const states: PackedStringArray = PackedStringArray();
    const parameters: Dictionary<string, _Parameter> = this._get_run().runner.plan.parameters;
    for (const name of parameters.keys()) {
      if (!name.ends_with('/playback')) continue;
      for (const state of parameters.get(name).choices)
        states.append(name.trim_prefix(_Plan.PREFIX).trim_suffix('playback') + state);
    }
    return states;
  }
}
