import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';

/** What the core was last told to autoplay. Telling it again would take players from instances for nothing. */
export class _Autoplay extends RefCounted {
  slots: PackedInt32Array = PackedInt32Array([_FrameLayout.SLOT_STILL]);
  speed_range: Vector2 = Vector2.ONE;
  has_offsets: boolean = false;
  seed_bits: int = 0;
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  /** 24 bits, which a float holds. Near seeds give quite different ones. */
  static scramble(user_seed: int): int {
    return (rand_from_seed(user_seed) as PackedInt64Array).get(0) & 16777215;
  }

  /** The clips that were found stand in for the slots of -1, by turns. If none was found, the clips stay as they are. */
  change(wanted: PackedInt32Array, speeds: Vector2, is_offset: boolean, user_seed: int): void {
    const found: PackedInt32Array = PackedInt32Array();
    for (const slot of wanted) if (slot >= 0) found.append(slot);
    for (const index of range(found.is_empty() ? 0 : wanted.size()))
      if (wanted[index] < 0) wanted[index] = found[index % found.size()];
    const has_new_clips: boolean = !found.is_empty() && wanted !== this.slots;
    const bits: int = _Autoplay.scramble(user_seed);
    if (!has_new_clips && this.has_offsets === is_offset && this.seed_bits === bits && this.speed_range === speeds)
      return;
    if (has_new_clips) this.slots = wanted;
    this.speed_range = speeds;
    this.has_offsets = is_offset;
    this.seed_bits = bits;
    this._core.set_autoplay(has_new_clips ? wanted : PackedInt32Array(), speeds.x, speeds.y, is_offset, bits);
  }
}
