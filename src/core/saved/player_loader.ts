import { _SavedLayout } from '../../data/saved_layout';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _Timeline } from '../play/timeline';
import { _PlayerReader } from './player_reader';
import { _Rebake } from './rebake';
import { _SavedFields } from './saved_fields';

/** Makes the players of a state that has been checked. */
export class _PlayerLoader extends RefCounted {
  rebake: _Rebake;
  _stage: _Stage;
  _timeline: _Timeline;
  _saved: _SavedFields;
  _reader: _PlayerReader = new _PlayerReader();
  // The present number of each saved clip and sequence, and of each mask.
  _sources: PackedInt32Array = PackedInt32Array();
  _masks: PackedInt32Array = PackedInt32Array();
  _is_graph_new: boolean = false;

  constructor(stage: _Stage, timeline: _Timeline, saved: _SavedFields) {
    super();
    this._stage = stage;
    this._timeline = timeline;
    this._saved = saved;
    this.rebake = new _Rebake(stage, timeline);
  }

  /** `is_graph_new` is for a crowd that runs a graph, and a state that had none. */
  start(sources: PackedInt32Array, masks: PackedInt32Array, is_graph_new: boolean): void {
    this._sources.clear();
    this._sources.append_array(sources);
    this._masks.clear();
    this._masks.append_array(masks);
    this._is_graph_new = is_graph_new;
    this._reader.start(this._stage.players.graph_size);
  }

  /** Takes each piece of the list of changes in turn. */
  restore(fields: PackedInt32Array, values: PackedFloat64Array): void {
    const reader: _PlayerReader = this._reader;
    while (reader.read_player(fields, values)) {
      if (reader.id < 0) this._fill(_Player.SHARED);
      else if (!this._is_dealt_anew()) {
        if (this._stage.players.by_id[reader.id] !== _Player.NONE) this._timeline.remove(reader.id);
        this._fill(_Player.BORROWED);
        this._timeline.adopt(reader.id, _Player.BORROWED);
      }
    }
  }

  _is_dealt_anew(): boolean {
    const flags: int = this._reader.int_of(_SavedLayout.PLAYER_FLAGS);
    // A graph takes the place of the autoplay that it followed.
    if (this._is_graph_new && (flags & _Player.IS_COMMANDED) === 0) return true;
    // It must stay what the shaders make of autoplay.
    const is_on_graph: boolean = this._reader.int_of(_SavedLayout.PLAYER_KIND) === _Player.KIND_GRAPH;
    if ((flags & _Player.FOLLOWS_AUTOPLAY) === 0 || is_on_graph) return false;
    return this.rebake.has_changed || this._timeline.autoplay.draws.is_on || !this._is_plain_autoplay();
  }

  /** False for what was saved under a variation that this crowd lacks. */
  _is_plain_autoplay(): boolean {
    const slot: int = this._sources[this._reader.int_of(_SavedLayout.PLAYER_SOURCE)];
    if (this._reader.layers_end > _SavedLayout.LAYER_FIELDS) return false;
    return slot === this._timeline.autoplay.find_dealt_slot(this._reader.id);
  }

  _fill(player: int): void {
    const reader: _PlayerReader = this._reader;
    const players: _Players = this._stage.players;
    players.clear(player);
    this._saved.player_words.copy_floats(reader.head, 0, players.words, player);
    this._saved.player_tags.copy_ints(reader.head, 0, players.tags, player);
    players.tags[player + _Player.SOURCE] = this._sources[reader.int_of(_SavedLayout.PLAYER_SOURCE)];
    if (this._stage.clips.mirrored_count === 0) players.set_flag(player, _Player.IS_MIRRORED, false);
    let last: int = _Layer.NONE;
    for (const at of range(0, reader.layers_end, _SavedLayout.LAYER_FIELDS)) {
      const layer: int = this._create_layer(at);
      players.insert_after(player, last, layer);
      last = layer;
    }
    // From the end, so that no entry has to look for the last one.
    for (const index of range(reader.queue.size() - 1, -1, -1)) {
      const later: int = players.tags[player + _Player.QUEUE];
      players.tags[player + _Player.QUEUE] = _Layer.NONE;
      players.enqueue(player, this._sources[reader.queue[index]]);
      players.layers.join(players.tags[player + _Player.QUEUE], later);
    }
    if (reader.int_of(_SavedLayout.PLAYER_GRAPH_SIZE) > 0) this._fill_graph(player);
    if (this.rebake.has_changed) this.rebake.adapt(player);
  }

  _create_layer(at: int): int {
    const values: PackedFloat64Array = this._reader.layers;
    const layers: _Layers = this._stage.players.layers;
    const slot: int = this._sources[int(values[at + _SavedLayout.LAYER_SLOT])];
    const layer: int = layers.create(slot, Animation.LOOP_NONE);
    this._saved.fill_layer(values, at, layers, layer);
    layers.tags[layer + _Layer.SLOT] = slot;
    if (layers.is_held(layer) && (layers.has_mask(layer) || this._stage.held.find_place(this._reader.id) < 0))
      layers.tags[layer + _Layer.GRAPH_FLAGS] -= _SavedLayout.FLAG_HELD;
    if (layers.has_mask(layer))
      layers.tags[layer + _Layer.MASK] = this._masks[int(values[at + _SavedLayout.LAYER_MASK])];
    return layer;
  }

  _fill_graph(player: int): void {
    const reader: _PlayerReader = this._reader;
    const players: _Players = this._stage.players;
    const address: int = players.provide_graph_words(player);
    for (const index of range(players.graph_size)) players.graph_words[address + index] = reader.graph_values[index];
    players.words[player + _Player.GRAPH_TIME] = reader.head[_SavedLayout.PLAYER_GRAPH_TIME];
    players.words[player + _Player.GRAPH_WAKE] = reader.head[_SavedLayout.PLAYER_GRAPH_WAKE];
  }
}
