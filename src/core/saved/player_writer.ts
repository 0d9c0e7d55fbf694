import { _SavedLayout } from '../../data/saved_layout';
import { _Runner } from '../graph/runner';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _FieldLimits } from './field_limits';
import { _FieldMap } from './field_map';
import { _Numbering } from './numbering';
import { _SavedFields } from './saved_fields';

/**
 * Writes each player as what differs from the one before. It changes no player. A script compares two slices in the time
 * that it takes for four fields, so it looks at single fields only where slices differ.
 */
export class _PlayerWriter extends RefCounted {
  /** The changes of the last call to `write`. */
  fields: PackedInt32Array = PackedInt32Array();
  numbers: PackedFloat64Array = PackedFloat64Array();
  masks: _Numbering = new _Numbering();
  sequences: _Numbering = new _Numbering();
  _stage: _Stage;
  _players: _Players;
  _runner: _Runner;
  _saved: _SavedFields;
  // What was written last. The player and the layer at NONE are all zeros, as a reader's are at first.
  _last_id: int = -1;
  _last_player: int = _Player.NONE;
  _last_with_graph: int = _Player.NONE;
  _last_layers: PackedInt32Array = PackedInt32Array();

  constructor(stage: _Stage, runner: _Runner, saved: _SavedFields) {
    super();
    this._runner = runner;
    this._stage = stage;
    this._players = stage.players;
    this._saved = saved;
  }

  /** Writes those from `first_id` to before `end_id`. A state begins at 0, and each call goes on where the last ended. */
  write(first_id: int, end_id: int): void {
    this.fields.clear();
    this.numbers.clear();
    if (first_id === 0) {
      this._start();
      if (this._runner.is_running) this._write_player(-1, _Player.SHARED);
    }
    const by_id: PackedInt32Array = this._players.by_id;
    for (const id of range(first_id, mini(end_id, by_id.size())))
      if (by_id[id] !== _Player.NONE) this._write_player(id, by_id[id]);
  }

  _start(): void {
    this.masks.clear();
    this.sequences.clear();
    this._last_id = -1;
    this._last_player = _Player.NONE;
    this._last_with_graph = _Player.NONE;
    this._last_layers.clear();
  }

  _write_player(id: int, player: int): void {
    const words: PackedFloat64Array = this._players.words;
    const tags: PackedInt32Array = this._players.tags;
    const last: int = this._last_player;
    if (words.slice(player, player + _Player.GRAPH_TIME) !== words.slice(last, last + _Player.GRAPH_TIME))
      this._put_floats(this._saved.player_words, words, player, last);
    // Only players with no queue and no graph can be alike in these.
    if (tags.slice(player + _Player.KIND, player + _Player.ID) !== tags.slice(last + _Player.KIND, last + _Player.ID))
      this._write_tags(player, last);
    this._write_layers(tags[player + _Player.FIRST], minf(this._stage.clock, words[player + _Player.PAUSED_AT]));
    this.fields.append(_SavedLayout.PLAYER_ID_STEP);
    this.numbers.append(float(id - this._last_id));
    this._last_id = id;
    this._last_player = player;
  }

  _write_tags(player: int, last: int): void {
    const players: _Players = this._players;
    const tags: PackedInt32Array = players.tags;
    this._put_ints(this._saved.player_tags, tags, player, last);
    if (tags[player + _Player.SOURCE] !== tags[last + _Player.SOURCE])
      this._put_source(_SavedLayout.PLAYER_SOURCE, tags[player + _Player.SOURCE]);
    let entry: int = tags[player + _Player.QUEUE];
    while (entry !== _Layer.NONE) {
      this._put_source(_SavedLayout.PLAYER_QUEUED, players.layers.tags[entry + _Layer.MASK]);
      entry = players.layers.tags[entry + _Layer.NEXT];
    }
    const has_graph: boolean = tags[player + _Player.GRAPH] !== 0;
    if (has_graph !== (tags[last + _Player.GRAPH] !== 0))
      this._put(_SavedLayout.PLAYER_GRAPH_SIZE, has_graph ? float(players.graph_size) : 0.0);
    if (has_graph) this._write_graph(player);
  }

  _write_graph(player: int): void {
    const players: _Players = this._players;
    const words: PackedFloat64Array = players.words;
    const last: int = this._last_with_graph;
    if (words[player + _Player.GRAPH_TIME] !== words[last + _Player.GRAPH_TIME])
      this._put_float(_SavedLayout.PLAYER_GRAPH_TIME, words[player + _Player.GRAPH_TIME]);
    if (words[player + _Player.GRAPH_WAKE] !== words[last + _Player.GRAPH_WAKE])
      this._put_float(_SavedLayout.PLAYER_GRAPH_WAKE, words[player + _Player.GRAPH_WAKE]);
    const values: PackedFloat64Array = players.graph_words;
    const at: int = players.tags[player + _Player.GRAPH];
    const last_at: int = players.tags[last + _Player.GRAPH];
    for (const index of range(players.graph_size)) {
      if (last !== _Player.NONE && values[at + index] === values[last_at + index]) continue;
      // Only a word that starts as INF may be that.
      if (values[at + index] === INF && this._runner.first_words[index] === INF)
        this._put(_SavedLayout.PLAYER_GRAPH_VALUES + index, INF);
      else this._put_float(_SavedLayout.PLAYER_GRAPH_VALUES + index, values[at + index]);
    }
    this._last_with_graph = player;
  }

  /** Those that have faded out are left out, whether or not the player has dropped them yet. */
  _write_layers(first: int, now: float): void {
    const layers: _Layers = this._players.layers;
    const words: PackedFloat64Array = layers.words;
    const tags: PackedInt32Array = layers.tags;
    const last_layers: PackedInt32Array = this._last_layers;
    let place: int = 0;
    let layer: int = first;
    while (layer !== _Layer.NONE) {
      const role: int = tags[layer + _Layer.ROLE];
      if (role === _Layer.ROLE_CURRENT || !layers.is_spent(layer, now)) {
        if (place === last_layers.size()) last_layers.append(_Layer.NONE);
        const last: int = last_layers[place];
        if (words.slice(layer, layer + _Layer.SIZE) !== words.slice(last, last + _Layer.SIZE))
          this._put_floats(this._saved.layer_words, words, layer, last);
        if (tags.slice(layer + _Layer.SLOT, layer + _Layer.SIZE) !== tags.slice(last + _Layer.SLOT, last + _Layer.SIZE))
          this._write_layer_tags(layers, layer, last);
        this.fields.append(_SavedLayout.LAYER_ROLE);
        this.numbers.append(float(role));
        last_layers[place] = layer;
        place += 1;
      }
      layer = tags[layer + _Layer.NEXT];
    }
  }

  _write_layer_tags(layers: _Layers, layer: int, last: int): void {
    const tags: PackedInt32Array = layers.tags;
    this._put_ints(this._saved.layer_tags, tags, layer, last);
    const mask: int = tags[layer + _Layer.MASK];
    if (layers.has_mask(layer) && (mask !== tags[last + _Layer.MASK] || !layers.has_mask(last)))
      this._put(_SavedLayout.LAYER_MASK, float(this.masks.number(mask)));
  }

  _put_floats(map: _FieldMap, words: PackedFloat64Array, at: int, last: int): void {
    for (const offset of map.offsets) {
      if (words[at + offset] === words[last + offset]) continue;
      const value: float = words[at + offset];
      const field: int = map.fields[offset];
      this.fields.append(field);
      this.numbers.append(absf(value) <= _FieldLimits.LARGEST ? value : _FieldLimits.saturate(field, value));
    }
  }

  _put_ints(map: _FieldMap, tags: PackedInt32Array, at: int, last: int): void {
    for (const offset of map.offsets)
      if (tags[at + offset] !== tags[last + offset]) this._put(map.fields[offset], float(tags[at + offset]));
  }

  _put_source(field: int, source: int): void {
    const clip_count: int = this._stage.clips.count;
    this._put(field, float(source < clip_count ? source : clip_count + this.sequences.number(source - clip_count)));
  }

  _put_float(field: int, value: float): void {
    this.fields.append(field);
    this.numbers.append(absf(value) <= _FieldLimits.LARGEST ? value : _FieldLimits.saturate(field, value));
  }

  _put(field: int, value: float): void {
    this.fields.append(field);
    this.numbers.append(value);
  }
}
