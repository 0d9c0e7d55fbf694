import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';
import { _ClipVariety } from './clip_variety';

/** What the core was last told to autoplay. Telling it again would take players from instances for nothing. */
export class _Autoplay extends RefCounted {
  slots: PackedInt32Array = PackedInt32Array([_FrameLayout.SLOT_STILL]);
  speed_range: Vector2 = Vector2.ONE;
  has_offsets: boolean = false;
  seed_bits: int = 0;
  /** Whether its clips have weights that differ, or change over time. */
  draws_clips: boolean = false;
  _core: _Core;
  _variety: _ClipVariety = new _ClipVariety();
  // What the core was last told of that.
  _draws: unknown[] = [];
  // The arguments of the last change, and those of `stand_in`.
  _asked: unknown[] = [];
  _replaced: PackedInt32Array = PackedInt32Array();
  _standing: int = _FrameLayout.SLOT_STILL;
  _is_frozen: boolean = false;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  /** 24 bits, which a float holds. Near seeds give quite different ones. */
  static scramble(user_seed: int): int {
    return (rand_from_seed(user_seed) as PackedInt64Array).get(0) & 16777215;
  }

  /** Has a crowd with gaits stand, where autoplay would have it walk on the spot or hold its still pose. */
  stand_in(replaced: PackedInt32Array, standing: int, plays: boolean): void {
    this._replaced = replaced;
    this._standing = standing;
    this._is_frozen = !plays;
    if (!this._asked.is_empty()) this.callv('change', this._asked);
  }

  /** Follow it with `change`. */
  vary(variety: _ClipVariety): void {
    this._variety = variety;
  }

  /** The clips that were found stand in for the slots of -1, by turns. If none was found, the clips stay as they are. */
  change(asked: PackedInt32Array, asked_speeds: Vector2, is_asked_offset: boolean, user_seed: int): void {
    this._asked = [asked, asked_speeds, is_asked_offset, user_seed];
    const wanted: PackedInt32Array = PackedInt32Array();
    for (const slot of asked) wanted.append(this._replaced.has(slot) ? this._standing : slot);
    const stands: boolean = !this._replaced.is_empty() && wanted.has(this._standing);
    const speeds: Vector2 = stands && this._is_frozen ? Vector2.ZERO : asked_speeds;
    const is_offset: boolean = is_asked_offset || stands;
    const found: PackedInt32Array = PackedInt32Array();
    for (const slot of wanted) if (slot >= 0) found.append(slot);
    for (const index of range(found.is_empty() ? 0 : wanted.size()))
      if (wanted[index] < 0) wanted[index] = found[index % found.size()];
    const has_new_clips: boolean = !found.is_empty() && wanted !== this.slots;
    const bits: int = _Autoplay.scramble(user_seed);
    if (has_new_clips || this.has_offsets !== is_offset || this.seed_bits !== bits || this.speed_range !== speeds) {
      if (has_new_clips) this.slots = wanted;
      this.speed_range = speeds;
      this.has_offsets = is_offset;
      this.seed_bits = bits;
      this._core.set_autoplay(has_new_clips ? wanted : PackedInt32Array(), speeds.x, speeds.y, is_offset, bits);
    }
    this._send_draws(has_new_clips);
  }

  _send_draws(has_new_clips: boolean): void {
    const variety: _ClipVariety = this._variety;
    const weights: PackedFloat64Array = variety.list_weights(this.slots);
    const bits: int = this.seed_bits ^ variety.seed_bits;
    const draws: unknown[] = weights.is_empty() ? [] : [weights, variety.least, variety.most, variety.blend_time, bits];
    this.draws_clips = !weights.is_empty();
    if (has_new_clips) this._draws = [];
    if (draws === this._draws) return;
    this._draws = draws;
    this._core.set_clip_draws(weights, variety.least, variety.most, variety.blend_time, bits);
  }
}
