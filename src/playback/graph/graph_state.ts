import { _Core } from '../../core/core';
import { _Node } from '../../core/graph/node';
import { _ClipTable } from '../clip_table';
import { _Playback } from '../playback';
import { _JointGroups } from './joint_groups';
import { _Parameter } from './parameter';
import { _Plan } from './plan';
import { _Program } from './program';

/** A crowd's graph and its defaults, which it hands to the core for each rig. */
export class _GraphState extends RefCounted {
  started = gd.signal();

  program: _Program | null = null;
  /** By parameter name: what the graph starts with, and the crowd's own defaults, which win. */
  first_values: Dictionary = {};
  defaults: Dictionary = {};
  /** Why the graph does not run, or an empty string. */
  problem: string = '';
  is_running: boolean = false;
  /** Stands for the graph that runs, whose words are numbered in a way of its own. Empty with none. */
  signature: string = '';
  /** Those of the graph that runs, by name. */
  parameters: Dictionary<unknown, _Parameter> = Dictionary();
  /** The addresses in the table of those that can be set to a float. */
  numbers: Dictionary<unknown, int> = Dictionary();
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  /** Call after changing `program`, and for each new playback. Every instance starts over on the graph, if it can run. */
  start(playback: _Playback | null): void {
    this.is_running = false;
    this.signature = '';
    this.parameters.clear();
    this.numbers.clear();
    this.problem = this.program === null ? '' : this.program.plan.problem;
    if (this.program !== null && this.problem === '' && playback !== null) this._run(this.program, playback.table);
    if (!this.is_running) this._core.stop_graph();
    if (this.program !== null) this.started.emit();
  }

  /** Call before playback restarts on another rig, and `carry` afterwards. Instances then keep their places in the graph. */
  hold(): void {
    this._core.hold_graph();
  }

  carry(): void {
    this._core.carry_graph();
  }

  list_warnings(): PackedStringArray {
    return this.program === null ? PackedStringArray() : this.program.plan.warnings;
  }

  _run(converted: _Program, clips: _ClipTable): void {
    const plan: _Plan = converted.plan;
    const table: PackedFloat64Array = plan.table.duplicate();
    const clip_nodes: PackedInt32Array = PackedInt32Array();
    for (const clip of converted.clips) {
      this.problem = clip.bind(clips, table);
      if (this.problem !== '') return;
      clip_nodes.append(clip.node);
    }
    const groups: _JointGroups = new _JointGroups(clips, plan.track_groups);
    table[_Node.TRACKED_GROUPS] = groups.tracked;
    const addresses: PackedInt32Array = PackedInt32Array();
    for (const name of plan.parameters.keys()) {
      const parameter: _Parameter = plan.parameters.get(name);
      addresses.append(parameter.address);
      this.parameters.set(StringName(name), parameter);
      if (parameter.kind === _Node.NUMBER) this.numbers.set(StringName(name), parameter.address);
    }
    this._core.set_graph_lists(plan.clocks, plan.limits, clip_nodes, addresses);
    this._core.start_graph(table, this._create_words(plan), groups.by_joint);
    this.is_running = true;
    this.signature = plan.get_signature();
  }

  /** Defaults that the graph cannot take are passed over. */
  _create_words(plan: _Plan): PackedFloat64Array {
    const words: PackedFloat64Array = plan.words.duplicate();
    const wanted: Dictionary = plan.keep_valid(this.first_values.merged(this.defaults, true));
    for (const name of wanted.keys()) {
      const parameter: _Parameter = plan.parameters.get(str(name as int));
      const encoded: PackedFloat64Array = parameter.encode([wanted.get(name)]);
      for (const index of range(encoded.size())) words[parameter.at + index] = encoded[index];
    }
    return words;
  }
}
