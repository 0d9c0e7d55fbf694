import { _Node } from '../core/graph/node';
import { _Names } from '../data/names';
import { _CrowdState } from '../playback/crowd_state';
import { _GraphState } from '../playback/graph/graph_state';
import { _Parameter } from '../playback/graph/parameter';
import { _Plan } from '../playback/graph/plan';
import { _CrowdGuard } from './crowd_guard';

/**
 * Commands on the graph's parameters. Each checks all its arguments, then acts on every id. Those with a value for each
 * instance also take `selected`, which is the ids with the removed ones still in their places.
 */
export class _GraphCommands extends RefCounted {
  _state: _CrowdState;
  _graphs: _GraphState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._graphs = state.graphs;
  }

  set_value(id: int, name: StringName, value: unknown): void {
    const is_set: boolean =
      gd.typeof(value as int) === Variant.Type.TYPE_FLOAT
        ? this._state.core.set_graph_value(id, this._graphs.numbers.get(name, 0), value as float, 0.0)
        : this._try_to_set(id, name, value);
    if (!is_set) this.set_values(_CrowdGuard.one(id), _CrowdGuard.one(id), name, [value]);
  }

  /** The short way for one instance. Returns false, and logs nothing, if `set_values` must do it. */
  _try_to_set(id: int, name: StringName, value: unknown): boolean {
    const parameter: _Parameter | null = this._graphs.parameters.get(name);
    if (parameter === null || parameter.at < 0 || parameter.kind === _Node.NAME) return false;
    if (!parameter.takes_type(gd.typeof(value as int))) return false;
    if (parameter.kind === _Node.VECTOR)
      return this._state.core.set_graph_value(id, parameter.address, (value as Vector2).x, (value as Vector2).y);
    return this._state.core.set_graph_value(id, parameter.address, float(value as float), 0.0);
  }

  /** `values` has one for each of `selected`, or one for all. */
  set_values(ids: PackedInt32Array, selected: PackedInt32Array, name: StringName, values: unknown[]): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._check_count(guard, values.size(), selected);
    const parameter: _Parameter | null = this._find_parameter(guard, ids, name);
    if (parameter !== null && parameter.at < 0) guard.fail(_Parameter.READ_ONLY);
    else if (parameter !== null) {
      const refused: int = this._state.core.set_graph_values(selected, parameter.address, parameter.encode(values));
      if (refused >= 0) guard.fail(parameter.find_problem(values[refused]));
    }
    this._passes(guard, 'set', name, ids);
  }

  /** The same for a packed array. */
  set_array(ids: PackedInt32Array, selected: PackedInt32Array, name: StringName, values: unknown): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const parameter: _Parameter | null = this._find_parameter(guard, ids, name);
    if (parameter !== null) guard.fail(parameter.find_array_problem(gd.typeof(values as int)));
    if (guard.is_clean()) this._check_count(guard, len(values as int), selected);
    if (parameter !== null && guard.is_clean()) {
      const refused: int = this._write_array(selected, parameter, values);
      if (refused >= 0) {
        const listed = type_convert(values, Variant.Type.TYPE_ARRAY) as unknown[];
        guard.fail(`at index ${refused}, ${parameter.find_problem(listed[refused])}`);
      }
    }
    this._passes(guard, 'set', name, ids);
  }

  clear(ids: PackedInt32Array, name: StringName): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const parameter: _Parameter | null = this._find_parameter(guard, ids, name);
    if (parameter !== null && parameter.is_request)
      guard.fail(
        'it is a request or a reading, which no instance keeps. Clear only amounts, positions and conditions.',
      );
    if (this._passes(guard, 'clear', name, ids) && parameter !== null)
      this._state.core.clear_graph_values(ids, parameter.address);
  }

  get_value(id: int, name: StringName): unknown {
    const known: _Parameter | null = this._graphs.parameters.get(name);
    if (known !== null && known.kind !== _Node.VECTOR) {
      const number: float = this._state.core.get_graph_number(id, known.address);
      if (!is_nan(number)) return known.decode_number(number);
    }
    const ids: PackedInt32Array = _CrowdGuard.one(id);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const parameter: _Parameter | null = this._find_parameter(guard, ids, name);
    if (!this._passes(guard, 'get', name, ids) || parameter === null) return null;
    return parameter.decode(this._state.core.get_graph_values(ids, parameter.address), 0);
  }

  get_array(ids: PackedInt32Array, selected: PackedInt32Array, name: StringName): unknown {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const parameter: _Parameter | null = this._find_parameter(guard, ids, name);
    if (!this._passes(guard, 'get', name, ids) || parameter === null) return null;
    return parameter.decode_array(this._state.core.get_graph_values(selected, parameter.address));
  }

  /** Until a graph runs it is only remembered, since properties may be set in any order. */
  set_default(name: StringName, value: unknown): void {
    if (!this._graphs.is_running) {
      this._graphs.defaults.set(String(name), value);
      return;
    }
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const parameter: _Parameter | null = this._find_settable(guard, name, value);
    if (parameter === null) return;
    if (parameter.is_kept()) this._graphs.defaults.set(String(name), value);
    const numbers: PackedFloat64Array = parameter.encode([value]);
    this._state.core.set_graph_default(parameter.address, numbers[0], numbers.size() > 1 ? numbers[1] : 0.0);
  }

  /** Reports and drops the defaults that were only remembered, and turn out to be bad. */
  check_defaults(): void {
    const defaults: Dictionary = this._graphs.defaults;
    for (const name of defaults.keys()) {
      const guard: _CrowdGuard = new _CrowdGuard(this._state);
      const parameter: _Parameter | null = this._find_settable(guard, str(name as int), defaults.get(name));
      if (parameter === null || !parameter.is_kept()) defaults.erase(name);
    }
  }

  /** `state` has the path of its machine before it, unless that is the root. */
  go_to(ids: PackedInt32Array, state: StringName, resets: boolean, is_start: boolean): void {
    const name: string = `${_Plan.PREFIX}${state.left(state.rfind('/') + 1)}playback`;
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const parameter: _Parameter | null = this._check_graph(guard, ids) ? this._graphs.parameters.get(name) : null;
    const number: int = parameter === null ? -1 : parameter.choices.find(state.substr(state.rfind('/') + 1));
    if (number < 0 && guard.is_clean())
      guard.fail(`the graph has no such state. ${_Names.suggest(String(state), this._list_states())}`);
    if (this._passes(guard, is_start ? 'start' : 'travel to', state, ids) && parameter !== null)
      this._state.core.request_graph_state(ids, parameter.address, number, resets, is_start);
  }

  play(ids: PackedInt32Array, blend_time: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    this._check_graph(guard, ids);
    guard.check_time('blend_time', blend_time);
    if (guard.passes('play the graph on %', ids)) this._state.core.play_graph(ids, blend_time);
  }

  /** Returns the index of the first bad value, or -1 once all are set. */
  _write_array(ids: PackedInt32Array, parameter: _Parameter, values: unknown): int {
    const address: int = parameter.address;
    if (parameter.kind === _Node.VECTOR)
      return this._state.core.set_graph_singles(
        ids,
        address,
        (values as PackedVector2Array).to_byte_array().to_float32_array(),
      );
    if (gd.typeof(values as int) === Variant.Type.TYPE_PACKED_FLOAT32_ARRAY)
      return this._state.core.set_graph_singles(ids, address, values as PackedFloat32Array);
    if (parameter.kind === _Node.NUMBER)
      return this._state.core.set_graph_values(ids, address, values as PackedFloat64Array);
    const listed = type_convert(values, Variant.Type.TYPE_ARRAY) as unknown[];
    const numbers: PackedFloat64Array =
      parameter.kind === _Node.NAME ? parameter.encode(listed) : PackedFloat64Array(listed as float[]);
    return this._state.core.set_graph_values(ids, address, numbers);
  }

  _check_count(guard: _CrowdGuard, count: int, selected: PackedInt32Array): void {
    if (count !== 1 && count !== selected.size()) guard.fail(`there are ${count} values. Pass one for each instance.`);
  }

  /** Ends the checks of a default. Null if any failed. */
  _find_settable(guard: _CrowdGuard, name: StringName, value: unknown): _Parameter | null {
    const parameter: _Parameter | null = this._find_parameter(guard, PackedInt32Array(), name);
    if (parameter !== null) guard.fail(parameter.find_problem(value));
    return this._passes(guard, 'set', name, PackedInt32Array()) ? parameter : null;
  }

  /** Null if a check has failed. */
  _find_parameter(guard: _CrowdGuard, ids: PackedInt32Array, name: StringName): _Parameter | null {
    if (!this._check_graph(guard, ids)) return null;
    if (this._graphs.parameters.has(name)) return this._graphs.parameters.get(name);
    const known: PackedStringArray = PackedStringArray(this._graphs.parameters.keys() as string[]);
    guard.fail(`the graph has no such parameter. ${_Names.suggest(String(name), known)}`);
    return null;
  }

  _check_graph(guard: _CrowdGuard, ids: PackedInt32Array): boolean {
    if (guard.check_players(ids) && !this._graphs.is_running) {
      const problem: string = this._graphs.problem;
      guard.fail(
        problem === '' ? 'the crowd has no graph. Set its graph first.' : `the graph is not running: ${problem}`,
      );
    }
    return guard.is_clean();
  }

  _passes(guard: _CrowdGuard, verb: string, name: StringName, ids: PackedInt32Array): boolean {
    return guard.is_clean() || guard.passes(`${verb} "${name}"${ids.is_empty() ? '' : ' on %'}`, ids);
  }

  _list_states(): PackedStringArray {
    const states: PackedStringArray = PackedStringArray();
    for (const name of PackedStringArray(this._graphs.parameters.keys() as string[])) {
      if (!name.ends_with('/playback')) continue;
      for (const state of this._graphs.parameters.get(name).choices)
        states.append(name.trim_prefix(_Plan.PREFIX).trim_suffix('playback') + state);
    }
    return states;
  }
}
