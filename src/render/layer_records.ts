import { _FrameLayout } from '../data/frame_layout';
import { _Plan } from '../playback/graph/plan';
import { _Layer } from '../playback/layer';
import { _Playback } from '../playback/playback';
import { _Player } from '../playback/player';
import { _Records } from '../playback/records';

/** The players, as the chains of layers that the shaders read. Each instance has a first record of its own. */
export class _LayerRecords extends RefCounted {
  own: _Records;
  /** The rest of every chain. Record 0 is unused, so that 0 can end one, and the next are for a graph's shared layers. */
  more: _Records;
  _playback: _Playback;
  _free: PackedInt32Array = PackedInt32Array();
  // The masks follow the autoplay layers, so a change in their number moves them.
  _masks_address: int = -1;
  // The instances whose blends last until they are encoded again, and when the last of the other blends ends.
  _blending: Dictionary<int, boolean> = {};
  _fades_end: float = -INF;
  // What the shared layers were last encoded for.
  _tables_version: int = -1;
  _has_shared_records: boolean = false;

  constructor(playback: _Playback) {
    super();
    this._playback = playback;
    const blank: PackedFloat32Array = PackedFloat32Array();
    blank.resize(_FrameLayout.LAYER_WORDS);
    this.own = new _Records(blank);
    this.more = new _Records(blank);
    this.more.resize(1);
  }

  /** Encodes the players that changed. */
  update(): void {
    const playback: _Playback = this._playback;
    if (playback.graph !== null && !this._has_shared_records) this._reserve_shared();
    const masks_address: int = playback.autoplay.count_layers() * _FrameLayout.LAYER_WORDS;
    if (masks_address !== this._masks_address)
      for (const id of playback.store.list_ids()) playback.changed.set(id, true);
    this._masks_address = masks_address;
    if (this._tables_version !== playback.tables_version) this._encode_shared();
    if (playback.changed.is_empty() && this.own.count === playback.count) return;
    this.own.resize(maxi(this.own.count, playback.count));
    for (const id of playback.changed.keys()) if (id < this.own.count) this._encode_player(id);
    playback.changed.clear();
    this.own.resize(playback.count);
  }

  /** Whether any instance shows more than one clip. */
  has_blends(): boolean {
    if (this._playback.graph !== null && this._list_shared().size() > 1) return true;
    return !this._blending.is_empty() || this._playback.clock < this._fades_end;
  }

  /** The autoplay layers, then the masks. */
  encode_tables(): PackedFloat32Array {
    const playback: _Playback = this._playback;
    const words: PackedFloat32Array = PackedFloat32Array();
    words.resize(this._masks_address);
    for (const index of range(playback.autoplay.count_layers())) {
      if (playback.graph === null)
        this._encode(words, index, playback.autoplay.create_layer(playback.table, index), true, INF);
      else this._encode_link(words, index, 0);
    }
    for (const mask of range(playback.table.masks.items.size())) words.append_array(playback.table.get_mask(mask));
    return words;
  }

  /** Chains may lie in those records already, so every player is encoded again. */
  _reserve_shared(): void {
    this._has_shared_records = true;
    this.more.resize(maxi(this.more.count, 1 + _Plan.MOST_LAYERS));
    this._free = PackedInt32Array(range(this.more.count - 1, _Plan.MOST_LAYERS, -1));
    this.own.resize(0);
    this._masks_address = -1;
  }

  _list_shared(): _Layer[] {
    if (this._playback.graph === null) return [];
    return this._playback.graph.player.current;
  }

  /** A graph's first layer stands in for every autoplay layer, and each other has the record of its number. */
  _encode_shared(): void {
    this._tables_version = this._playback.tables_version;
    for (const index of range(1, this._list_shared().size())) {
      this._encode_link(this.more.words, index, index);
      this.more.dirty.mark(index);
    }
  }

  _encode_link(words: PackedFloat32Array, record: int, index: int): void {
    const layers: _Layer[] = this._list_shared();
    this._encode(words, record, layers[index], true, INF);
    if (index + 1 < layers.size()) words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = -(index + 1);
  }

  _encode_player(id: int): void {
    let record: int = int(this.own.words[id * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT]);
    while (record !== 0) {
      this._free.append(record);
      record = int(this.more.words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT]);
    }
    this._blending.erase(id);
    const player: _Player | null = this._playback.store.find(id);
    if (player === null || player.follows_autoplay) {
      this.own.reset(id);
      return;
    }
    // Each record is linked from the one before it.
    let records: _Records | null = null;
    for (const layer of player.list_layers()) {
      if (layer.share === 0.0 && layer.share_rate === 0.0) continue;
      const next: int = records === null ? id : this._allocate();
      if (records !== null) {
        records.words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = next;
        this._note_blend(id, layer, player.paused_at === INF);
      }
      records = records === null ? this.own : this.more;
      record = next;
      const shown: _Layer = player.is_mirrored ? this._playback.table.reflect(layer) : layer;
      this._encode(records.words, record, shown, player.current.has(layer), player.paused_at);
      records.dirty.mark(record);
    }
  }

  _note_blend(id: int, layer: _Layer, is_running: boolean): void {
    if (layer.fade_to === 0.0 && is_running)
      this._fades_end = maxf(this._fades_end, layer.fade_time + layer.fade_seconds);
    else this._blending.set(id, true);
  }

  _allocate(): int {
    if (this._free.is_empty()) {
      const count: int = this.more.count;
      this.more.resize(count + maxi(_LayerRecords.GROWTH, count >> 2));
      this._free = PackedInt32Array(range(this.more.count - 1, count - 1, -1));
    }
    const record: int = this._free[this._free.size() - 1];
    this._free.resize(this._free.size() - 1);
    return record;
  }

  /** Everything is measured from the last whole second. A paused layer is written as one that never changes. */
  _encode(words: PackedFloat32Array, record: int, layer: _Layer, is_current: boolean, paused_at: float): void {
    const at: int = record * _FrameLayout.LAYER_WORDS;
    const anchor: float = floorf(this._playback.clock);
    const pace: float = float(paused_at === INF);
    const moment: float = paused_at === INF ? anchor : paused_at;
    const elapsed: float = moment - layer.time;
    const phase: float = layer.phase + (layer.rate + 0.5 * layer.acceleration * elapsed) * elapsed;
    const rate: float = (layer.rate + layer.acceleration * elapsed) * pace;
    const fixed_rate: int = roundi(fposmod(rate / 2.0, 1.0) * _LayerRecords.FIXED_ONE);
    const fade_rate: float = layer.fade_seconds > 0.0 ? 1.0 / layer.fade_seconds : 0.0;

    let flags: int =
      (layer.loop_mode << _FrameLayout.FLAGS_LOOP_SHIFT) | (layer.channel << _FrameLayout.FLAGS_CHANNEL_SHIFT);
    flags = flags | (layer.easing << _FrameLayout.FLAGS_EASING_SHIFT) | (is_current ? _FrameLayout.FLAG_CURRENT : 0);
    if (layer.is_from_rest()) flags = flags | _FrameLayout.FLAG_FROM_REST;
    words[at + _FrameLayout.LAYER_SLOT] = layer.slot;
    words[at + _FrameLayout.LAYER_FLAGS] =
      flags | layer.graph_flags | (layer.is_additive ? _FrameLayout.FLAG_ADDITIVE : 0);
    words[at + _FrameLayout.LAYER_MASK] = this._masks_address + layer.mask * this._playback.table.rig._parents.size();
    words[at + _FrameLayout.LAYER_NEXT] = 0.0;
    words[at + _FrameLayout.LAYER_ANCHOR] = anchor;
    words[at + _FrameLayout.LAYER_PHASE] = layer.loop_mode === Animation.LOOP_NONE ? phase : fposmod(phase, 2.0);
    words[at + _FrameLayout.LAYER_RATE] = rate;
    words[at + _FrameLayout.LAYER_RATE_HIGH] = (fixed_rate >> 16) & 65535;
    words[at + _FrameLayout.LAYER_RATE_LOW] = fixed_rate & 65535;
    words[at + _FrameLayout.LAYER_ACCELERATION] = layer.acceleration * pace;
    words[at + _FrameLayout.LAYER_START] = layer.start;
    words[at + _FrameLayout.LAYER_SPAN] = layer.span;
    words[at + _FrameLayout.LAYER_SHARE] = layer.share + layer.share_rate * elapsed;
    words[at + _FrameLayout.LAYER_SHARE_RATE] = layer.share_rate * pace;
    words[at + _FrameLayout.LAYER_FADE_PROGRESS] = (moment - layer.fade_time) * fade_rate;
    words[at + _FrameLayout.LAYER_FADE_RATE] = fade_rate * pace;
    words[at + _FrameLayout.LAYER_FADE_FROM] = layer.fade_from;
    words[at + _FrameLayout.LAYER_FADE_TO] = layer.fade_to;
  }
}

export namespace _LayerRecords {
  export const FIXED_ONE: float = 4294967296.0;
  export const GROWTH: int = 256;
}
