import { _SavedLayout } from '../../data/saved_layout';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _Numbering } from './numbering';
import { _SavedFields } from './saved_fields';

/** Writes each player as what differs from the one before. It changes no player. */
export class _PlayerWriter extends RefCounted {
  /** The changes of the last call to `write`. */
  fields: PackedInt32Array = PackedInt32Array();
  numbers: PackedFloat64Array = PackedFloat64Array();
  masks: _Numbering = new _Numbering();
  sequences: _Numbering = new _Numbering();
  _stage: _Stage;
  _saved: _SavedFields;
  // What was written last. The player and the layer at NONE are all zeros, as a reader's are at first.
  _last_id: int = -1;
  _last_player: int = _Player.NONE;
  _last_with_graph: int = _Player.NONE;
  _last_layers: PackedInt32Array = PackedInt32Array();

  constructor(stage: _Stage, saved: _SavedFields) {
    super();
    this._stage = stage;
    this._saved = saved;
  }

  /** Writes those from `first_id` to before `end_id`. A state begins at 0, and each call goes on where the last ended. */
  write(first_id: int, end_id: int, has_graph: boolean): void {
    this.fields.clear();
    this.numbers.clear();
    if (first_id === 0) {
      this._start();
      if (has_graph) this._write_player(-1, _Player.SHARED);
    }
    const by_id: PackedInt32Array = this._stage.players.by_id;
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
    const players: _Players = this._stage.players;
    const words: PackedFloat64Array = players.words;
    const tags: PackedInt32Array = players.tags;
    const last: int = this._last_player;
    for (const offset of this._saved.player_words.offsets)
      if (words[player + offset] !== words[last + offset])
        this._put(this._saved.player_words.fields[offset], words[player + offset]);
    for (const offset of this._saved.player_tags.offsets)
      if (tags[player + offset] !== tags[last + offset])
        this._put(this._saved.player_tags.fields[offset], float(tags[player + offset]));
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
    this._write_layers(tags[player + _Player.FIRST], minf(this._stage.clock, words[player + _Player.PAUSED_AT]));
    this._put(_SavedLayout.PLAYER_ID_STEP, float(id - this._last_id));
    this._last_id = id;
    this._last_player = player;
  }

  _write_graph(player: int): void {
    const players: _Players = this._stage.players;
    const words: PackedFloat64Array = players.words;
    const last: int = this._last_with_graph;
    if (words[player + _Player.GRAPH_TIME] !== words[last + _Player.GRAPH_TIME])
      this._put(_SavedLayout.PLAYER_GRAPH_TIME, words[player + _Player.GRAPH_TIME]);
    if (words[player + _Player.GRAPH_WAKE] !== words[last + _Player.GRAPH_WAKE])
      this._put(_SavedLayout.PLAYER_GRAPH_WAKE, words[player + _Player.GRAPH_WAKE]);
    const values: PackedFloat64Array = players.graph_words;
    const at: int = players.tags[player + _Player.GRAPH];
    const last_at: int = players.tags[last + _Player.GRAPH];
    for (const index of range(players.graph_size))
      if (last === _Player.NONE || values[at + index] !== values[last_at + index])
        this._put(_SavedLayout.PLAYER_GRAPH_VALUES + index, values[at + index]);
    this._last_with_graph = player;
  }

  /** Those that have faded out are left out, whether or not the player has dropped them yet. */
  _write_layers(first: int, now: float): void {
    const layers: _Layers = this._stage.players.layers;
    const tags: PackedInt32Array = layers.tags;
    const last_layers: PackedInt32Array = this._last_layers;
    let place: int = 0;
    let layer: int = first;
    while (layer !== _Layer.NONE) {
      if (tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT || !layers.is_spent(layer, now)) {
        if (place === last_layers.size()) last_layers.append(_Layer.NONE);
        this._write_layer(layers, layer, last_layers[place]);
        last_layers[place] = layer;
        place += 1;
      }
      layer = tags[layer + _Layer.NEXT];
    }
  }

  _write_layer(layers: _Layers, layer: int, last: int): void {
    const words: PackedFloat64Array = layers.words;
    const tags: PackedInt32Array = layers.tags;
    for (const offset of this._saved.layer_words.offsets)
      if (words[layer + offset] !== words[last + offset])
        this._put(this._saved.layer_words.fields[offset], words[layer + offset]);
    for (const offset of this._saved.layer_tags.offsets)
      if (tags[layer + offset] !== tags[last + offset])
        this._put(this._saved.layer_tags.fields[offset], float(tags[layer + offset]));
    const mask: int = tags[layer + _Layer.MASK];
    const is_plain: boolean = tags[layer + _Layer.CHANNEL] === 0 && tags[layer + _Layer.GRAPH_FLAGS] === 0;
    if (!is_plain && layers.has_mask(layer) && (mask !== tags[last + _Layer.MASK] || !layers.has_mask(last)))
      this._put(_SavedLayout.LAYER_MASK, float(this.masks.number(mask)));
    this._put(_SavedLayout.LAYER_ROLE, float(tags[layer + _Layer.ROLE]));
  }

  _put_source(field: int, source: int): void {
    const clip_count: int = this._stage.clips.count;
    this._put(field, float(source < clip_count ? source : clip_count + this.sequences.number(source - clip_count)));
  }

  _put(field: int, value: float): void {
    this.fields.append(field);
    this.numbers.append(value);
  }
}
