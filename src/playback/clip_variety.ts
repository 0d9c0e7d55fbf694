import { _Format } from '../data/format';
import { _FrameLayout } from '../data/frame_layout';
import { GatVariation } from '../data/variation/gat_variation';

/** What a variation says of autoplay's clips, as numbers that the core can take. A new one says nothing. */
export class _ClipVariety extends RefCounted {
  /** The seconds between two draws of a clip. Both are 0 while clips never change. */
  least: float = 0.0;
  most: float = 0.0;
  blend_time: float = 0.0;
  seed_bits: int = 0;
  // By slot.
  _weights: Dictionary<int, float> = {};

  /** `slots` is by name. */
  read(variation: GatVariation, slots: Dictionary<unknown, int>, variation_seed_bits: int): void {
    this.seed_bits = variation_seed_bits;
    for (const name of variation.clip_weights.keys())
      if (slots.has(name)) this._weights.set(slots.get(name), this._limit(variation.clip_weights.get(name)));
    const first: float = this._limit(variation.clip_change_interval.x);
    const second: float = this._limit(variation.clip_change_interval.y);
    if (maxf(first, second) === 0.0) return;
    this.blend_time = this._limit(variation.clip_change_blend_time);
    this.least = maxf(minf(first, second), maxf(this.blend_time, _ClipVariety.SHORTEST_TURN));
    this.most = maxf(maxf(first, second), this.least);
  }

  has_rules(): boolean {
    return this.most > 0.0 || !this._weights.is_empty();
  }

  /** One for each of autoplay's slots, or none where plain autoplay does the same. If all weigh 0, all weigh alike. */
  list_weights(slots: PackedInt32Array): PackedFloat64Array {
    const weights: PackedFloat64Array = PackedFloat64Array();
    for (const slot of slots) weights.append(this._weights.get(slot, 1.0));
    if (weights.count(weights[0]) < weights.size()) return weights;
    weights.fill(1.0);
    return this.most > 0.0 && slots[0] !== _FrameLayout.SLOT_STILL ? weights : PackedFloat64Array();
  }

  _limit(value: float): float {
    return value > 0.0 ? minf(value, _Format.MAX_SECONDS) : 0.0;
  }
}

export namespace _ClipVariety {
  /** Seconds. An instance whose events are heard is woken for each turn. */
  export const SHORTEST_TURN: float = 0.1;
}
