import { GatClip } from '../../data/gat_clip';

/** One clip of a crowd's gaits. */
export class _Gait extends RefCounted {
  slot: int;
  clip: GatClip;
  /** On the crowd's character, in metres a second. 0 for standing. */
  speed: float = 0.0;
  /** As in a sequence. */
  position: float = 0.0;
  pace: float = 1.0;
  /** The phase that it has when the others have theirs. */
  footfall: float = 0.0;

  constructor(clip_slot: int, played: GatClip) {
    super();
    this.slot = clip_slot;
    this.clip = played;
  }

  /** Metres for each time through the loop. */
  get_stride(): float {
    return this.speed * this.clip.length;
  }

  /** Loops a second, where it plays alone. */
  get_frequency(): float {
    return this.pace / this.clip.length;
  }
}
