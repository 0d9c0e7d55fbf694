import { GatClipOptions } from '../gat_clip_options';

/** A run of stored frames that makes a source clip. */
export class _VatTrack extends RefCounted {
  name: string = 'default';
  /** Both are included. */
  first: int = 0;
  last: int = 0;
  /** 0 where the list states none. */
  frame_rate: float = 0.0;
  loop_mode: int = GatClipOptions.LOOP_DETECT;
  is_reversed: boolean = false;
  is_blended: boolean = true;
  /** A scene's clip is sampled up to its very end, so it never needs its first frame again. */
  is_sampled: boolean = false;

  get_length(): float {
    return maxi(this.last - this.first, 1) / this.frame_rate;
  }

  /** The frames nearest to a range of its time, and at least two. */
  list_frames(start: float, end: float): PackedInt32Array {
    const frames: PackedInt32Array = PackedInt32Array();
    for (const index of range(roundi(start * this.frame_rate), roundi(end * this.frame_rate) + 1)) {
      const step: int = mini(index, this.last - this.first);
      frames.append(this.is_reversed ? this.last - step : this.first + step);
    }
    if (frames.size() === 1) frames.append(frames[0]);
    return frames;
  }
}
