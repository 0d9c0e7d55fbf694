import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';

/** What holds for every instance of a crowd, whatever its rig. */
export class _BlendSettings extends RefCounted {
  default_time: float = 0.0;
  /** Seconds, keyed by "from>to". A star stands for any clip. */
  times: Dictionary<string, float> = {};
  easing: int = _FrameLayout.EASING_LINEAR;
  event_weight_threshold: float = 1.0;
  speed_scale: float = 1.0;
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  static key_of(source: StringName, target: StringName): string {
    return `${source}>${target}`;
  }

  change(property: string, value: unknown): void {
    this.set(property, value as int);
    this._core.set_blend_settings(this.default_time, this.easing, this.event_weight_threshold);
    this._core.follow_speed_scale(this.speed_scale);
  }
}
