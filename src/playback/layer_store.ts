import { _FrameLayout } from '../data/frame_layout';
import { _Layer } from './layer';
import { _LayerBuffer } from './layer_buffer';

/** Each instance's own layer, and the chain of outgoing layers that fade out behind it, oldest first. */
export class _LayerStore extends RefCounted {
  own: _LayerBuffer = new _LayerBuffer();
  /** Record 0 is the autoplay layer, which every instance follows until it is given its own. */
  outgoing: _LayerBuffer = new _LayerBuffer();
  has_random_offsets: boolean = false;
  _free_records: PackedInt32Array = PackedInt32Array();

  constructor() {
    super();
    this.outgoing.resize(1);
    this.outgoing.write(0, new _Layer());
  }

  /** From 0 to 1, and the same in every run. */
  static offset_of(id: int): float {
    let bits: int = ((id + 1) * _FrameLayout.OFFSET_HASH) & _Layer.WORD_MASK;
    bits = ((bits ^ (bits >> 15)) * _FrameLayout.OFFSET_HASH) & _Layer.WORD_MASK;
    return (bits >> 16) / 65536.0;
  }

  resize(count: int): void {
    if (this.outgoing.count > 1) for (const id of range(count, this.own.count)) this._release(this.own.read(id).next);
    this.own.resize(count);
  }

  /** Puts every instance back on the autoplay layer. */
  clear(): void {
    this.own.bytes.fill(0);
    this.own.dirty.mark_range(0, this.own.count);
    this.outgoing.resize(1);
    this._free_records.clear();
  }

  follows_autoplay(id: int): boolean {
    return this.own.slot_of(id) === _FrameLayout.SLOT_AUTOPLAY;
  }

  read(id: int): _Layer {
    if (!this.follows_autoplay(id)) return this.own.read(id);
    const layer: _Layer = this.outgoing.read(0);
    if (this.has_random_offsets) layer.phase += _LayerStore.offset_of(id);
    return layer;
  }

  /** The outgoing layers behind `layer` that still have weight. */
  list_fading(layer: _Layer, clock: float): _Layer[] {
    const fading: _Layer[] = [];
    let record: int = layer.next;
    while (record !== 0) {
      const faded: _Layer = this.outgoing.read(record);
      if (faded.weight_at(clock) > 0.0) fading.append(faded);
      record = faded.next;
    }
    return fading;
  }

  write(id: int, layer: _Layer, fading: _Layer[]): void {
    if (this.outgoing.count > 1) this._release(this.own.read(id).next);
    layer.next = 0;
    for (const index of range(fading.size() - 1, -1, -1)) {
      fading[index].next = layer.next;
      layer.next = this._allocate();
      this.outgoing.write(layer.next, fading[index]);
    }
    this.own.write(id, layer);
  }

  _allocate(): int {
    if (this._free_records.is_empty()) {
      this.outgoing.resize(this.outgoing.count + 1);
      return this.outgoing.count - 1;
    }
    const record: int = this._free_records[this._free_records.size() - 1];
    this._free_records.resize(this._free_records.size() - 1);
    return record;
  }

  _release(first_record: int): void {
    let record: int = first_record;
    while (record !== 0) {
      this._free_records.append(record);
      record = this.outgoing.read(record).next;
    }
  }
}
