import { _FrameLayout } from '../data/frame_layout';

/** What holds for every instance of a crowd, whatever its rig. */
export class _BlendSettings extends RefCounted {
  default_time: float = 0.0;
  /** Seconds, keyed by "from>to". A star stands for any clip. */
  times: Dictionary<string, float> = {};
  easing: int = _FrameLayout.EASING_LINEAR;
  /** The weight from which a clip of a sequence or a blend space is heard, though another is heavier. */
  event_weight_threshold: float = 1.0;
  speed_scale: float = 1.0;
  /** -1 while speed_scale is negative. The clock itself only runs forwards. */
  direction: float = 1.0;

  static key_of(source: StringName, target: StringName): string {
    return `${source}>${target}`;
  }

  /** As in AnimationPlayer: the call's own time, else the pair's, else one with a star, else the default. */
  find_time(requested: float, source: StringName, target: StringName): float {
    if (requested >= 0.0) return requested;
    if (this.times.is_empty()) return this.default_time;
    for (const key of [`${source}>${target}`, `*>${target}`, `${source}>*`]) {
      if (this.times.has(key)) return this.times.get(key) as float;
    }
    return this.default_time;
  }
}
