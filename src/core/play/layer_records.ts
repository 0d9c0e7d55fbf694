import { _FrameLayout } from '../../data/frame_layout';
import { _Node } from '../graph/node';
import { _Records } from '../space/records';
import { _HeldRecords } from './held_records';
import { _IdList } from './id_list';
import { _Layer } from './layer';
import { _LayerEncoder } from './layer_encoder';
import { _Layers } from './layers';
import { _Lookahead } from './lookahead';
import { _Player } from './player';
import { _Players } from './players';
import { _Timeline } from './timeline';

/** The players, as the chains of layers that the shaders read. Each instance has a first record of its own. */
export class _LayerRecords extends RefCounted {
  own: _Records = new _Records(_FrameLayout.LAYER_WORDS);
  /** The rest of every chain. Record 0 is unused, so that 0 can end one, and the next are for a graph's shared layers. */
  more: _Records = new _Records(_FrameLayout.LAYER_WORDS);
  /** The autoplay layers, the draws of their clips, the masks and the held poses, a word to a record. */
  tables: _Records = new _Records(1);
  held: _HeldRecords;
  _timeline: _Timeline;
  _players: _Players;
  _layers: _Layers;
  _encoder: _LayerEncoder;
  // The free records of `more` are a chain too. None after `_more_end` has been used.
  _free: int = 0;
  _more_end: int = _LayerRecords.SHARED_RECORDS;
  // By id: whether its blend lasts until it is encoded again. The other blends are over by `_fades_end`.
  _is_blending: PackedByteArray = PackedByteArray();
  _blending_count: int = 0;
  _fades_end: float = -INF;
  // What the tables were encoded for.
  _tables_version: int = -1;
  _masks_version: int = -1;

  constructor(timeline: _Timeline) {
    super();
    this._timeline = timeline;
    this._players = timeline.players;
    this._layers = timeline.players.layers;
    this.held = new _HeldRecords(timeline.stage.held, this.tables);
    this._encoder = new _LayerEncoder(timeline.stage);
  }

  /** Call when the timeline restarts. */
  reset(): void {
    this.own.resize(0);
    this.more.resize(0);
    this.held.address = 0;
    this._free = 0;
    this._more_end = _LayerRecords.SHARED_RECORDS;
    this._is_blending.clear();
    this._blending_count = 0;
    this._fades_end = -INF;
  }

  /** Encodes what changed. */
  update(): void {
    const timeline: _Timeline = this._timeline;
    const changed: _IdList = timeline.changed;
    const count: int = this._players.by_id.size();
    if (this.more.count === 0) this.more.resize(_LayerRecords.SHARED_RECORDS);
    if (this._tables_version !== timeline.tables_version || this._masks_version !== timeline.stage.masks.version)
      this._encode_tables();
    if (timeline.stage.held.changed.count > 0) this.held.update(this._count_head_words());
    if (count > this.own.count) this._resize(count);
    for (const index of range(changed.count)) {
      if (timeline.lookahead.is_on && (index & (_Lookahead.BATCH - 1)) === 0) this._look_ahead(index);
      if (changed.ids[index] < this.own.count) this._encode_player(changed.ids[index]);
    }
    if (timeline.stage.held.capacity > 0) this._link_held_poses();
    changed.clear();
    if (count < this.own.count) this._resize(count);
  }

  /** False when it is certain that no instance shows more than one clip. */
  has_blends(): boolean {
    if (this._timeline.changed.count > 0 || this._blending_count > 0) return true;
    if (this._timeline.stage.clock < this._fades_end) return true;
    if (this._timeline.do_clips_change() && this._timeline.autoplay.draws.blend_time > 0.0) return true;
    const shared: int = this._players.tags[_Player.SHARED + _Player.FIRST];
    return this._timeline.runner.is_running && this._layers.tags[shared + _Layer.NEXT] !== _Layer.NONE;
  }

  /** Brings a batch of the changed players into the cache, with the start of their chains of records. */
  _look_ahead(first: int): void {
    const changed: _IdList = this._timeline.changed;
    const own_words: PackedFloat32Array = this.own.words;
    const more_words: PackedFloat32Array = this.more.words;
    const last: int = _FrameLayout.LAYER_WORDS - 1;
    let sum: float = 0.0;
    this._timeline.lookahead.read(changed.ids, first, changed.count);
    for (const index of range(first, mini(first + _Lookahead.BATCH, changed.count))) {
      if (changed.ids[index] >= this.own.count) continue;
      const at: int = changed.ids[index] * _FrameLayout.LAYER_WORDS;
      const second: int = int(own_words[at + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS;
      sum += own_words[at + last] + more_words[second] + more_words[second + last];
    }
    this._timeline.lookahead.checksum += sum;
  }

  _link_held_poses(): void {
    const timeline: _Timeline = this._timeline;
    for (const index of range(timeline.changed.count)) {
      const id: int = timeline.changed.ids[index];
      const place: int = timeline.stage.held.find_shown(id, timeline.stage.clock);
      if (place >= 0) this.held.link(this.own.words, id, this.more.words, place);
    }
  }

  /** The words of the tables that come before the held poses. */
  _count_head_words(): int {
    return this._encoder.masks_address + this._timeline.stage.masks.weights.size();
  }

  _resize(count: int): void {
    this.own.resize(count);
    this._is_blending.resize(count);
  }

  _encode_tables(): void {
    const timeline: _Timeline = this._timeline;
    const layer_count: int = timeline.autoplay.count_layers();
    const draws_address: int = layer_count * _FrameLayout.LAYER_WORDS;
    const masks_address: int = draws_address + timeline.autoplay.draws.count_words();
    if (masks_address !== this._encoder.masks_address) {
      for (const player of range(_Player.FIRST_OWN, this._players.end, _Player.SIZE))
        timeline.changed.add(this._players.tags[player + _Player.ID]);
    }
    this._encoder.masks_address = masks_address;
    const words: PackedFloat32Array = this.tables.words;
    this.held.fit(this._count_head_words());
    for (const index of range(layer_count)) {
      if (timeline.runner.is_running)
        this._encode_shared(words, index, 0, this._players.tags[_Player.SHARED + _Player.FIRST]);
      else {
        const layer: int = timeline.autoplay.create_layer(index);
        this._encoder.encode(words, index, layer, false, INF);
        words[index * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = 0.0;
        this._layers.release(layer);
      }
    }
    if (timeline.autoplay.draws.is_on) timeline.autoplay.draws.encode(words, draws_address);
    this.tables.write(masks_address, timeline.stage.masks.weights, 0, timeline.stage.masks.weights.size());
    this.tables.mark_range(0, this._count_head_words());
    if (timeline.runner.is_running) this._encode_shared_rest();
    this._tables_version = timeline.tables_version;
    this._masks_version = timeline.stage.masks.version;
  }

  /** A graph's first layer stands in for every autoplay layer, and each other has the record of its number. */
  _encode_shared_rest(): void {
    let layer: int = this._layers.tags[this._players.tags[_Player.SHARED + _Player.FIRST] + _Layer.NEXT];
    let index: int = 1;
    while (layer !== _Layer.NONE && index < _LayerRecords.SHARED_RECORDS) {
      this._encode_shared(this.more.words, index, index, layer);
      this.more.mark(index);
      layer = this._layers.tags[layer + _Layer.NEXT];
      index += 1;
    }
  }

  _encode_shared(words: PackedFloat32Array, record: int, index: int, layer: int): void {
    this._encoder.encode(words, record, layer, false, INF);
    const is_last: boolean =
      this._layers.tags[layer + _Layer.NEXT] === _Layer.NONE || index + 1 === _LayerRecords.SHARED_RECORDS;
    words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = is_last ? 0.0 : float(-index - 1);
  }

  /** The records that its chain had are used again. */
  _encode_player(id: int): void {
    const layers: _Layers = this._layers;
    const own_words: PackedFloat32Array = this.own.words;
    const more_words: PackedFloat32Array = this.more.words;
    const own_link: int = id * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT;
    const player: int = id < this._players.by_id.size() ? this._players.by_id[id] : _Player.NONE;
    let spare: int = int(own_words[own_link]);
    own_words[own_link] = 0.0;
    this._blending_count -= this._is_blending[id];
    this._is_blending[id] = 0;
    const is_shared: boolean = player === _Player.NONE || this._players.has_flag(player, _Player.FOLLOWS_AUTOPLAY);
    const is_mirrored: boolean = this._players.has_flag(player, _Player.IS_MIRRORED);
    const paused_at: float = this._players.words[player + _Player.PAUSED_AT];
    // The last record that was written: -1 for none, 0 for its own, and otherwise one of `more`.
    let last: int = -1;
    let layer: int = is_shared ? _Layer.NONE : this._players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      if (layers.words[layer + _Layer.SHARE] !== 0.0 || layers.words[layer + _Layer.SHARE_RATE] !== 0.0) {
        if (last < 0) {
          last = 0;
          this._encoder.encode(own_words, id, layer, is_mirrored, paused_at);
        } else {
          const record: int = spare === 0 ? this._allocate() : spare;
          const link: int = record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT;
          if (spare !== 0) spare = int(more_words[link]);
          if (last === 0) own_words[own_link] = float(record);
          else more_words[last * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = float(record);
          last = record;
          more_words[link] = 0.0;
          this._encoder.encode(more_words, record, layer, is_mirrored, paused_at);
          this.more.mark(record);
          this._note_blend(id, layer, paused_at === INF);
        }
      }
      layer = layers.tags[layer + _Layer.NEXT];
    }
    if (last < 0) this.own.reset(id);
    else this.own.mark(id);
    this._release_chain(spare);
  }

  _note_blend(id: int, layer: int, is_running: boolean): void {
    if (this._layers.words[layer + _Layer.FADE_TO] === 0.0 && is_running)
      this._fades_end = maxf(this._fades_end, this._layers.find_fade_end(layer));
    else if (this._is_blending[id] === 0) {
      this._is_blending[id] = 1;
      this._blending_count += 1;
    }
  }

  _allocate(): int {
    const record: int = this._free;
    if (record !== 0) {
      this._free = int(this.more.words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT]);
      return record;
    }
    if (this._more_end === this.more.count)
      this.more.resize(this._more_end + maxi(_LayerRecords.GROWTH, this._more_end >> 2));
    this._more_end += 1;
    return this._more_end - 1;
  }

  _release_chain(first: int): void {
    let record: int = first;
    while (record !== 0) {
      const link: int = record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT;
      const next: int = int(this.more.words[link]);
      this.more.words[link] = float(this._free);
      this._free = record;
      record = next;
    }
  }
}

export namespace _LayerRecords {
  export const SHARED_RECORDS: int = 1 + _Node.MOST_LAYERS;
  export const GROWTH: int = 256;
}
