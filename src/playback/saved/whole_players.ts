import { _SavedLayout } from '../../data/saved_layout';

/** Turns the players of earlier states, a whole record for each id, into a list of changes. It checks only their shape. */
export class _WholePlayers extends RefCounted {
  fields: PackedInt32Array = PackedInt32Array();
  numbers: PackedFloat64Array = PackedFloat64Array();
  _layer_fields: PackedInt32Array = PackedInt32Array(range(_SavedLayout.LAYER_FIELDS));
  _last_id: int = -1;

  /** Rewrites `players` and `graph`. Players that are out of shape leave an empty array, which no check accepts. */
  migrate(saved: Dictionary): void {
    const graph = saved.get('graph') as unknown[];
    const players = saved.get('players') as Dictionary;
    let is_sound: boolean =
      !players.is_typed() && (graph.is_empty() || (graph.size() === 3 && this._add(-1, graph[1])));
    if (graph.size() === 3) graph.remove_at(1);
    const ids = players.keys() as int[];
    for (const id of ids as unknown[]) is_sound = is_sound && gd.typeof(id as int) === Variant.Type.TYPE_INT;
    if (is_sound) ids.sort();
    for (const id of ids) is_sound = is_sound && this._add(id, players.get(id));
    saved.set('players', is_sound ? [this.fields, this.numbers] : []);
  }

  _add(id: int, record: unknown): boolean {
    if (gd.typeof(record as int) !== Variant.Type.TYPE_PACKED_FLOAT64_ARRAY) return false;
    const words: PackedFloat64Array = record as PackedFloat64Array;
    if (words.size() < _SavedLayout.WHOLE_HEAD_SIZE || !this._is_count(words[_SavedLayout.WHOLE_BITS], 15))
      return false;
    let at: int = _SavedLayout.WHOLE_HEAD_SIZE;
    for (const role of range(_SavedLayout.ROLE_CURRENT, _SavedLayout.ROLE_OVERRIDE + 1)) {
      const count: float = words[role - _SavedLayout.ROLE_CURRENT];
      if (!this._is_count(count, float(words.size() - at) / _SavedLayout.WHOLE_LAYER_SIZE)) return false;
      for (const _layer of range(int(count))) {
        this._add_layer(words.slice(at, at + _SavedLayout.WHOLE_LAYER_SIZE), role);
        at += _SavedLayout.WHOLE_LAYER_SIZE;
      }
    }
    const queue_end: int = this._add_graph(words, at);
    if (queue_end < at) return false;
    for (const index of range(at, queue_end)) this._put(_SavedLayout.PLAYER_QUEUED, words[index]);
    this._add_head(words);
    this._put(_SavedLayout.PLAYER_ID_STEP, float(id) - this._last_id);
    this._last_id = id;
    return true;
  }

  _is_count(value: float, most: float): boolean {
    return value >= 0.0 && value <= most && value === floorf(value);
  }

  _add_layer(layer: PackedFloat64Array, role: int): void {
    layer.resize(_SavedLayout.LAYER_FIELDS);
    layer[_SavedLayout.LAYER_IS_ADDITIVE] = fmod(layer[_SavedLayout.LAYER_GRAPH_FLAGS], 2.0);
    layer[_SavedLayout.LAYER_GRAPH_FLAGS] -= layer[_SavedLayout.LAYER_IS_ADDITIVE];
    layer[_SavedLayout.LAYER_ROLE] = role;
    this.fields.append_array(this._layer_fields);
    this.numbers.append_array(layer);
  }

  /** Returns where the graph's part of the record begins, or -1 if it does not fit after the layers. */
  _add_graph(words: PackedFloat64Array, layers_end: int): int {
    if ((int(words[_SavedLayout.WHOLE_BITS]) & _SavedLayout.WHOLE_HAS_GRAPH) === 0) {
      this._put(_SavedLayout.PLAYER_GRAPH_SIZE, 0.0);
      return words.size();
    }
    const tail: int = words.size() - _SavedLayout.TAIL_SIZE;
    const size: float = words[tail + _SavedLayout.TAIL_GRAPH_SIZE];
    if (!this._is_count(size, tail - layers_end)) return -1;
    this._put(_SavedLayout.PLAYER_GRAPH_SIZE, size);
    this._put(_SavedLayout.PLAYER_GRAPH_TIME, words[tail + _SavedLayout.TAIL_GRAPH_TIME]);
    this._put(_SavedLayout.PLAYER_GRAPH_WAKE, words[tail + _SavedLayout.TAIL_GRAPH_WAKE]);
    const first_field: int = _SavedLayout.PLAYER_GRAPH_VALUES;
    this.fields.append_array(PackedInt32Array(range(first_field, first_field + int(size))));
    this.numbers.append_array(words.slice(tail - int(size), tail));
    return tail - int(size);
  }

  _add_head(words: PackedFloat64Array): void {
    this._put(_SavedLayout.PLAYER_KIND, words[_SavedLayout.WHOLE_KIND]);
    this._put(_SavedLayout.PLAYER_SOURCE, words[_SavedLayout.WHOLE_SOURCE]);
    this._put(_SavedLayout.PLAYER_SPEED, words[_SavedLayout.WHOLE_SPEED]);
    this._put(_SavedLayout.PLAYER_PAUSED_AT, words[_SavedLayout.WHOLE_PAUSED_AT]);
    this._put(_SavedLayout.PLAYER_BLEND_FROM, words[_SavedLayout.WHOLE_BLEND_FROM]);
    this._put(_SavedLayout.PLAYER_BLEND_TO, words[_SavedLayout.WHOLE_BLEND_TO]);
    this._put(_SavedLayout.PLAYER_BLEND_TIME, words[_SavedLayout.WHOLE_BLEND_TIME]);
    this._put(_SavedLayout.PLAYER_BLEND_SECONDS, words[_SavedLayout.WHOLE_BLEND_SECONDS]);
    const bits: int = int(words[_SavedLayout.WHOLE_BITS]);
    const flags: int =
      _SavedLayout.IS_COMMANDED * int((bits & _SavedLayout.WHOLE_IS_COMMANDED) !== 0) +
      _SavedLayout.IS_MIRRORED * int((bits & _SavedLayout.WHOLE_IS_MIRRORED) !== 0) +
      _SavedLayout.IS_HALTED * int((bits & _SavedLayout.WHOLE_IS_HALTED) !== 0) +
      _SavedLayout.MUST_RESTART * int(words[_SavedLayout.WHOLE_MUST_RESTART] !== 0.0) +
      _SavedLayout.HAS_ENDED * int(words[_SavedLayout.WHOLE_HAS_ENDED] !== 0.0) +
      _SavedLayout.FOLLOWS_AUTOPLAY * int(words[_SavedLayout.WHOLE_FOLLOWS_AUTOPLAY] !== 0.0);
    this._put(_SavedLayout.PLAYER_FLAGS, flags);
  }

  _put(field: int, value: float): void {
    this.fields.append(field);
    this.numbers.append(value);
  }
}
