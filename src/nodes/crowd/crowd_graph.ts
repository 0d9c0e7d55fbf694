import { GatGraph } from '../../playback/graph/gat_graph';
import { _GraphState } from '../../playback/graph/graph_state';
import { _Parameter } from '../../playback/graph/parameter';
import { _Plan } from '../../playback/graph/plan';
import { _Program } from '../../playback/graph/program';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdMaterials } from './crowd_materials';

// Animation graphs and their parameters.
export class _CrowdGraph extends _CrowdMaterials {
  /**
   * Animates the crowd with the state machines and blend spaces of an [AnimationTree], in place of autoplay. Setting it
   * starts every instance on it, and [method play] takes one off. The crowd's default for each parameter is a property
   * of the same name, such as [code]parameters/move/blend_position[/code].
   */
  @export_group('Graph') @exports graph: GatGraph | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatGraph | null) => {
      if (value === this.graph) return;
      // One that is refused is kept if it replaces nothing, so that saving the scene does not lose it.
      const is_checked: boolean = value !== null && this.graph !== null && !Engine.is_editor_hint();
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if (is_checked) guard.fail((value as GatGraph).get_error_message());
      if (!guard.passes('use the graph')) return;
      if (this.graph !== null) this.graph.changed.disconnect(this._follow_graph);
      this.graph = value;
      if (value !== null) value.changed.connect(this._follow_graph);
      this._follow_graph();
    },
  });
  @export_storage _graph_defaults: Dictionary = gd.getset({
    value: {},
    get: () => this._gat_state.graphs.defaults.duplicate(),
    set: (value: Dictionary) => {
      this._gat_state.graphs.defaults = value.duplicate();
      if (this.graph !== null) this._gat_state.graphs.start(this._gat_state.playback);
    },
  });

  _is_graph_check_due: boolean = false;

  /**
   * Sets one of the graph's parameters for one instance, by its name in an [AnimationTree]. As there, it takes effect
   * when time next moves on. A state machine's [code]playback[/code] takes the name of a state to travel to.
   */
  set_parameter(id: int, parameter: StringName, value: unknown): void {
    this._gat_players.graphs.set_value(id, parameter, value);
  }

  /**
   * Returns a parameter of the graph: the instance's own value, or else the crowd's. A state machine's
   * [code]playback[/code] gives its present state.
   */
  get_parameter(id: int, parameter: StringName): unknown {
    return this._gat_players.graphs.get_value(id, parameter);
  }

  /** Drops the instance's own value, so that it follows the crowd's default again. */
  clear_parameter(id: int, parameter: StringName): void {
    this._gat_players.graphs.clear(this._one(id), parameter);
  }

  /**
   * Sets a parameter for every instance that has no value of its own, or makes a request of all that are on the graph.
   * It is the same as setting the property of that name. Instances that were never given anything cost nothing.
   */
  set_default_parameter(parameter: StringName, value: unknown): void {
    this._gat_players.graphs.set_default(parameter, value);
    if (!this._gat_state.graphs.is_running) this._check_graph_soon();
  }

  /**
   * Takes one instance's state machine to a state, through its transitions, as
   * [method AnimationNodeStateMachinePlayback.travel] does. A state of an inner machine has that machine's path before
   * it, as in [code]"moves/run"[/code].
   */
  travel(id: int, state: StringName, reset_on_teleport: boolean = true): void {
    this._gat_players.graphs.go_to(this._one(id), state, reset_on_teleport, false);
  }

  /**
   * Puts one instance's state machine straight into a state, as [method AnimationNodeStateMachinePlayback.start] does.
   * States are named as for [method travel].
   */
  start_state(id: int, state: StringName, reset: boolean = true): void {
    this._gat_players.graphs.go_to(this._one(id), state, reset, true);
  }

  /** Puts an instance back on the graph after [method play], where it left off. It fades as [method play] does. */
  play_graph(id: int, blend_time: float = -1.0): void {
    this._gat_players.graphs.play(this._one(id), blend_time);
  }

  _get_property_list(): Dictionary[] {
    const properties: Dictionary[] = this._list_slot_properties();
    if (this._gat_state.graphs.program === null) return properties;
    const plan: _Plan = this._gat_state.graphs.program.plan;
    for (const key of plan.parameters.keys())
      if (plan.parameters.get(key).at >= 0) properties.append(plan.parameters.get(key).describe(key));
    return properties;
  }

  _set(property: StringName, value: unknown): boolean {
    if (this._name_slot(property) !== '') return this._take_slot_property(this._name_slot(property), value);
    if (!property.begins_with(_Plan.PREFIX)) return false;
    this.set_default_parameter(property, value);
    return true;
  }

  _get(property: StringName): unknown {
    if (this._name_slot(property) !== '') return this._gat_state.slot_materials.get(this._name_slot(property));
    if (!property.begins_with(_Plan.PREFIX)) return null;
    return this._gat_state.graphs.defaults.get(String(property), this._property_get_revert(property));
  }

  _property_can_revert(property: StringName): boolean {
    return (
      this._gat_state.graphs.program !== null && this._gat_state.graphs.program.plan.parameters.has(String(property))
    );
  }

  _property_get_revert(property: StringName): unknown {
    if (!this._property_can_revert(property)) return null;
    const plan: _Plan = (this._gat_state.graphs.program as _Program).plan;
    const parameter: _Parameter = plan.parameters.get(String(property));
    return this._gat_state.graphs.first_values.get(String(property), parameter.decode(plan.words, parameter.read_at));
  }

  _follow_graph(): void {
    const graphs: _GraphState = this._gat_state.graphs;
    const program: _Program | null = this.graph === null ? null : new _Program(this.graph.tree_root);
    if (!graphs.started.is_connected(this._check_graph_soon)) graphs.started.connect(this._check_graph_soon);
    // Defaults that were meant for an earlier graph are no mistake.
    else if (program !== null && program.plan.problem === '')
      graphs.defaults = program.plan.keep_valid(graphs.defaults);
    else if (program === null && graphs.program !== null) graphs.defaults = {};
    graphs.program = program;
    graphs.first_values = this.graph === null ? {} : this.graph.parameters.duplicate();
    graphs.start(this._gat_state.playback);
    this._gat_party.follow_gaits();
    this.notify_property_list_changed();
    this.update_configuration_warnings();
  }

  _hash_graph(): int {
    return this.graph === null ? 0 : this.graph._hash_nodes();
  }

  // The character, the graph and the defaults may be set in any order, so a mismatch counts only if it lasts the frame.
  _check_graph_soon(): void {
    if (!this._is_graph_check_due && !Engine.is_editor_hint()) this.call_deferred('_check_graph');
    this._is_graph_check_due = true;
  }

  _check_graph(): void {
    this._is_graph_check_due = false;
    for (const warning of this._gat_state.graphs.list_warnings())
      push_warning(`In the graph of "${this.name}", ${warning}`);
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    guard.fail(this._gat_state.graphs.problem);
    if (guard.passes('run the graph') && this._gat_state.playback !== null) this._gat_players.graphs.check_defaults();
  }
}
