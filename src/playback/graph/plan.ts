import { _GraphWords } from '../../core/graph/graph_words';
import { _Node } from '../../core/graph/node';
import { _Parameter } from './parameter';

/** What the nodes of a graph declare as they are converted: the core's table, an instance's words, the parameters and the filters. */
export class _Plan extends RefCounted {
  /** The first reason why the graph is refused, or an empty string. */
  problem: string = '';
  /** What the nodes have that is not played. */
  warnings: PackedStringArray = PackedStringArray();
  /** As `_Node` lays it out. What depends on the rig is still missing. */
  table: PackedFloat64Array = PackedFloat64Array();
  /** By node: empty for the root, and otherwise ending in a slash, as in its parameters' names. */
  paths: Dictionary<int, string> = {};
  /** The words of an instance that has yet to start. */
  words: PackedFloat64Array = PackedFloat64Array([_GraphWords.RESET, 0.0, -1.0]);
  /** The addresses of the words that change with time. Each is followed by its rate. */
  clocks: PackedInt32Array = PackedInt32Array();
  /** By their names in an AnimationTree. */
  parameters: Dictionary<string, _Parameter> = {};
  /** Of each word that is an index: its address, and the least and the most that it can be. */
  limits: PackedInt32Array = PackedInt32Array();
  /** The group, as a bit, of each track that some filter names. */
  track_groups: Dictionary<string, int> = {};
  /** All that gives the words their meaning, for telling whether saved ones fit. */
  outline: PackedStringArray = PackedStringArray();
  _filter_tracks: PackedStringArray[] = [];
  // The joint groups of each filter, and the filter of each node that has one.
  _filter_groups: PackedInt64Array = PackedInt64Array();
  _node_filters: Dictionary<int, int> = {};

  constructor() {
    super();
    this.table.resize(_Node.INPUTS);
    this.table[_Node.ALL_GROUPS] = _Node.UNTRACKED | _Node.UNFILTERED;
  }

  /** Returns its address. The inputs are nodes. */
  add_node(path: string, inputs: PackedInt32Array): int {
    const node: int = this.table.size();
    this.table.resize(this.find_input(node, inputs.size()));
    this.table[node + _Node.INPUT_COUNT] = inputs.size();
    this.table[node + _Node.GROUPS] = _Node.EVERY_GROUP;
    this.table[node + _Node.MOST_AT_ONCE] = 1.0;
    for (const index of range(inputs.size())) this.table[this.find_input(node, index)] = inputs[index];
    this.paths.set(node, path);
    return node;
  }

  find_input(node: int, index: int): int {
    return node + _Node.INPUTS + index * _Node.INPUT_SIZE;
  }

  get_tag(address: int): int {
    return int(this.table[address]);
  }

  set_flag(address: int, is_set: boolean): void {
    this.table[address] = float(is_set);
  }

  refuse(path: string, cause: string): void {
    if (this.problem === '') this.problem = `${_Plan.name_node(path)} ${cause}`;
  }

  warn(path: string, cause: string): void {
    const warning: string = `${_Plan.name_node(path)} ${cause}`;
    if (!this.warnings.has(warning)) this.warnings.append(warning);
  }

  static name_node(path: string): string {
    return path === '' ? 'the root node' : `the node "${path.trim_suffix('/')}"`;
  }

  /** Those of the values, by parameter name, that the graph can take. */
  keep_valid(values: Dictionary): Dictionary {
    const valid: Dictionary = {};
    for (const name of values.keys()) {
      const parameter: _Parameter | null = this.parameters.get(str(name as int));
      if (parameter !== null && parameter.find_problem(values.get(name)) === '') valid.set(name, values.get(name));
    }
    return valid;
  }

  get_signature(): string {
    return '\n'.join(gd.ops.add(this.outline, PackedStringArray(this.parameters.keys()))).md5_text();
  }

  /** Returns the address of the first. */
  add_words(first_values: PackedFloat64Array): int {
    this.words.append_array(first_values);
    return this.words.size() - first_values.size();
  }

  /** Declares words that are indices, so that saved ones can be checked. */
  limit(addresses: int[], least: int, most: int): void {
    for (const at of addresses) this.limits.append_array([at, least, most]);
  }

  add_clock(first_value: float): int {
    this.clocks.append(this.words.size());
    return this.add_words(PackedFloat64Array([first_value, 0.0]));
  }

  /** A parameter that lasts, and goes from `-most` to `most`. Returns the address of its first word. */
  add_value(name: string, kind: int, first_value: float, most: float): int {
    const known: _Parameter | null = this.parameters.get(_Plan.PREFIX + name);
    if (known !== null) return known.at;
    const at: int = this.add_words(PackedFloat64Array([0.0, first_value])) + 1;
    if (kind === _Node.VECTOR) this.words.append(first_value);
    this._add_parameter(name, new _Parameter(kind, at, at, most));
    return at;
  }

  /** A request, or with no address to write to, a reading. */
  expose(name: string, kind: int, at: int, read_at: int, choices: PackedStringArray): void {
    const parameter: _Parameter = new _Parameter(kind, at, read_at, _Parameter.LARGEST);
    parameter.is_request = true;
    parameter.choices = choices;
    this._add_parameter(name, parameter);
    this.outline.append_array(choices);
  }

  add_filter(source: AnimationNode, node: int): void {
    if (!source.filter_enabled) return;
    const tracks: PackedStringArray = PackedStringArray(source.get('filters') as string[]);
    if (!this._filter_tracks.has(tracks)) {
      this._filter_tracks.append(tracks);
      this._group_tracks(this.paths.get(node));
    }
    this._node_filters.set(node, this._filter_tracks.find(tracks));
  }

  /** Call after the last node, since each new filter splits the groups anew. */
  finish(root: int): void {
    this.table[_Node.ROOT] = root;
    for (const node of this._node_filters.keys())
      this.table[node + _Node.GROUPS] = this._filter_groups[this._node_filters.get(node)];
  }

  _add_parameter(name: string, parameter: _Parameter): void {
    parameter.add_to(this.table);
    this.parameters.set(_Plan.PREFIX + name, parameter);
  }

  _group_tracks(path: string): void {
    const namers: Dictionary<string, string> = {};
    for (const filter of range(this._filter_tracks.size()))
      for (const track of this._filter_tracks[filter]) namers.set(track, `${namers.get(track, '')} ${filter}`);
    const groups: Dictionary<string, int> = {};
    this._filter_groups.resize(this._filter_tracks.size());
    this._filter_groups.fill(0);
    for (const filter of range(this._filter_tracks.size())) {
      for (const track of this._filter_tracks[filter]) {
        const group: int = groups.get_or_add(namers.get(track), _Node.UNFILTERED << (groups.size() + 1)) as int;
        this.track_groups.set(track, group);
        this._filter_groups[filter] = this._filter_groups[filter] | group;
        this.table[_Node.ALL_GROUPS] = this.get_tag(_Node.ALL_GROUPS) | group;
        if (groups.size() <= _Plan.MOST_GROUPS) continue;
        const count: string = `more than ${_Plan.MOST_GROUPS} groups`;
        this.refuse(path, `has a filter that, with the others, splits the joints into ${count}. Make filters alike.`);
        return;
      }
    }
  }
}

export namespace _Plan {
  export const PREFIX: string = 'parameters/';
  /** A set of groups is kept in the bits of a double. */
  export const MOST_GROUPS: int = 50;
}
