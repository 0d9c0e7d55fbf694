import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';

/** The memory of all layers. Those that are released are used again. */
export class _LayerPool extends RefCounted {
  words: PackedFloat64Array = PackedFloat64Array();
  tags: PackedInt32Array = PackedInt32Array();
  /** How many layers there are of each slot. */
  uses: PackedInt32Array = PackedInt32Array();
  /** The address after the last layer that was ever created. */
  end: int = 0;
  _free: int = _Layer.NONE;

  /** Releases every layer. */
  reset(slot_count: int): void {
    this.words.clear();
    this.tags.clear();
    this.uses.clear();
    this.words.resize(_Layer.SIZE);
    this.tags.resize(_Layer.SIZE);
    this.uses.resize(slot_count);
    this.end = _Layer.SIZE;
    this._free = _Layer.NONE;
  }

  /** A current layer with all the weight, standing at the start of its clip, and in no chain. */
  create(slot: int, loop_mode: int): int {
    const layer: int = this._take(slot);
    const words: PackedFloat64Array = this.words;
    const tags: PackedInt32Array = this.tags;
    words[layer + _Layer.START] = 0.0;
    words[layer + _Layer.SPAN] = 1.0;
    words[layer + _Layer.SPEED] = 1.0;
    words[layer + _Layer.TIME] = 0.0;
    words[layer + _Layer.PHASE] = 0.0;
    words[layer + _Layer.RATE] = 0.0;
    words[layer + _Layer.ACCELERATION] = 0.0;
    words[layer + _Layer.SHARE] = 1.0;
    words[layer + _Layer.SHARE_RATE] = 0.0;
    words[layer + _Layer.POSITION] = 0.0;
    words[layer + _Layer.FADE_TIME] = 0.0;
    words[layer + _Layer.FADE_SECONDS] = 0.0;
    words[layer + _Layer.FADE_FROM] = 1.0;
    words[layer + _Layer.FADE_TO] = 1.0;
    words[layer + _Layer.CUE] = 0.0;
    words[layer + _Layer.FADE_OUT_SECONDS] = 0.0;
    tags[layer + _Layer.NEXT] = _Layer.NONE;
    tags[layer + _Layer.ROLE] = _Layer.ROLE_CURRENT;
    tags[layer + _Layer.SLOT] = slot;
    tags[layer + _Layer.LOOP_MODE] = loop_mode;
    tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 0;
    tags[layer + _Layer.EASING] = _FrameLayout.EASING_LINEAR;
    tags[layer + _Layer.HEADING] = 1;
    tags[layer + _Layer.IS_FRESH] = 1;
    tags[layer + _Layer.CHANNEL] = 0;
    tags[layer + _Layer.MASK] = 0;
    tags[layer + _Layer.IS_ADDITIVE] = 0;
    tags[layer + _Layer.STAGE] = _Layer.STAGE_PLAYING;
    tags[layer + _Layer.GRAPH_FLAGS] = 0;
    return layer;
  }

  /** The copy is in no chain. */
  create_copy(original: int): int {
    const layer: int = this._take(this.tags[original + _Layer.SLOT]);
    const words: PackedFloat64Array = this.words;
    const tags: PackedInt32Array = this.tags;
    for (const offset of range(_Layer.SIZE)) {
      words[layer + offset] = words[original + offset];
      tags[layer + offset] = tags[original + offset];
    }
    tags[layer + _Layer.NEXT] = _Layer.NONE;
    return layer;
  }

  /** Returns the layer that came next. */
  release(layer: int): int {
    const tags: PackedInt32Array = this.tags;
    const next: int = tags[layer + _Layer.NEXT];
    this.uses[tags[layer + _Layer.SLOT]] -= 1;
    tags[layer + _Layer.NEXT] = this._free;
    this._free = layer;
    return next;
  }

  release_chain(first: int): void {
    let layer: int = first;
    while (layer !== _Layer.NONE) layer = this.release(layer);
  }

  /** Puts a chain after another, either of which may be empty. Returns the first layer of the whole. */
  join(first: int, second: int): int {
    if (first === _Layer.NONE) return second;
    const tags: PackedInt32Array = this.tags;
    let last: int = first;
    while (tags[last + _Layer.NEXT] !== _Layer.NONE) last = tags[last + _Layer.NEXT];
    tags[last + _Layer.NEXT] = second;
    return first;
  }

  _take(slot: int): int {
    this.uses[slot] += 1;
    const layer: int = this._free;
    if (layer !== _Layer.NONE) {
      this._free = this.tags[layer + _Layer.NEXT];
      return layer;
    }
    if (this.end === this.words.size()) {
      const size: int = this.end + (((this.end >> (_Layer.SIZE_SHIFT + 3)) + 8) << _Layer.SIZE_SHIFT);
      this.words.resize(size);
      this.tags.resize(size);
    }
    this.end += _Layer.SIZE;
    return this.end - _Layer.SIZE;
  }
}
