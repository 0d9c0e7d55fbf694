import { _Parameter } from './parameter';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** What the nodes of a graph declare as they are converted: an instance's words, the parameters and the filters. */
export class _Plan extends RefCounted {
  /** The first reason why the graph is refused, or an empty string. */
  problem: string = '';
  /** What the nodes have that is not played. */
  warnings: PackedStringArray = PackedStringArray();
  /** The words of an instance that has yet to start. */
  words: PackedFloat64Array = PackedFloat64Array([_Walk.RESET, 0.0, -1.0]);
  /** The addresses of the words that change with time. Each is followed by its rate. */
  clocks: PackedInt32Array = PackedInt32Array();
  /** By their names in an AnimationTree. */
  parameters: Dictionary<string, _Parameter> = {};
  /** The joint groups of each filter. */
  filters: PackedInt64Array = PackedInt64Array();
  /** The group, as a bit, of each track that some filter names. */
  track_groups: Dictionary<string, int> = {};
  all_groups: int = _Weights.UNTRACKED | _Weights.UNFILTERED;
  /** Whether a node waits for a random time. */
  has_chance: boolean = false;
  /** All that gives the words their meaning, for telling whether saved ones fit. */
  outline: PackedStringArray = PackedStringArray();
  // Of each word that is an index: its address, and the least and the most that it can be.
  _ranges: Vector3i[] = [];
  _filter_tracks: PackedStringArray[] = [];

  /** `path` is a node's, as in its parameters' names: empty for the root, and otherwise ending in a slash. */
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
    for (const at of addresses) this._ranges.append(Vector3i(at, least, most));
  }

  /** Whether words from a saved state are safe to run. */
  accepts(saved: PackedFloat64Array): boolean {
    if (saved.size() !== this.words.size()) return false;
    for (const bounds of this._ranges) {
      const word: float = saved[bounds.x];
      if (word !== floorf(word) || word < bounds.y || word > bounds.z) return false;
    }
    for (const at of range(saved.size())) if (is_inf(saved[at]) && !is_inf(this.words[at])) return false;
    for (const parameter of this.parameters.values())
      if (parameter.at >= 0 && !parameter.is_request && parameter.find_problem(parameter.read(saved)) !== '')
        return false;
    return true;
  }

  add_clock(first_value: float): int {
    this.clocks.append(this.words.size());
    return this.add_words(PackedFloat64Array([first_value, 0.0]));
  }

  /** A parameter that lasts. Returns its address. */
  add_value(name: string, kind: int, first_value: float): int {
    const known: _Parameter | null = this.parameters.get(_Plan.PREFIX + name);
    if (known !== null) return known.at;
    const at: int = this.add_words(PackedFloat64Array([0.0, first_value])) + 1;
    if (kind === _Parameter.VECTOR) this.words.append(first_value);
    this.parameters.set(_Plan.PREFIX + name, new _Parameter(kind, at, at));
    return at;
  }

  /** A request, or with no address to write to, a reading. */
  expose(name: string, kind: int, at: int, read_at: int, choices: PackedStringArray): void {
    const parameter: _Parameter = new _Parameter(kind, at, read_at);
    parameter.is_request = true;
    parameter.choices = choices;
    this.parameters.set(_Plan.PREFIX + name, parameter);
    this.outline.append_array(choices);
  }

  /** Returns the filter's number, or -1 if the node has none. */
  add_filter(source: AnimationNode, path: string): int {
    if (!source.filter_enabled) return -1;
    const tracks: PackedStringArray = PackedStringArray(source.get('filters') as string[]);
    if (!this._filter_tracks.has(tracks)) {
      this._filter_tracks.append(tracks);
      this._group_tracks(path);
    }
    return this._filter_tracks.find(tracks);
  }

  _group_tracks(path: string): void {
    const namers: Dictionary<string, string> = {};
    for (const filter of range(this._filter_tracks.size()))
      for (const track of this._filter_tracks[filter]) namers.set(track, `${namers.get(track, '')} ${filter}`);
    const groups: Dictionary<string, int> = {};
    this.filters.resize(this._filter_tracks.size());
    this.filters.fill(0);
    for (const filter of range(this._filter_tracks.size())) {
      for (const track of this._filter_tracks[filter]) {
        const group: int = groups.get_or_add(namers.get(track), _Weights.UNFILTERED << (groups.size() + 1)) as int;
        this.track_groups.set(track, group);
        this.filters[filter] = this.filters[filter] | group;
        this.all_groups = this.all_groups | group;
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
  /** The layers that an instance may show at once. Records are set aside for as many shared ones. */
  export const MOST_LAYERS: int = 64;
}
