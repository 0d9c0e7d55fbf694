import { _FrameLayout } from '../data/frame_layout';

/** One clip playing, as a function of the crowd's clock. shaders/parts/layers.inc follows the same rules. */
export class _Layer extends RefCounted {
  slot: int = _FrameLayout.SLOT_STILL;
  anchor: int = 0;
  /** In clip lengths, at the anchor. */
  phase: float = 0.0;
  /** Clip lengths a second. */
  rate: float = 0.0;
  rate_fraction: int = 0;
  /** The outgoing layer that is blended after this one, or 0. */
  next: int = 0;
  weight: float = 0.0;
  fade_rate: float = 0.0;

  /** Sets the phase that the layer has at `clock`. */
  set_phase(clock: float, new_phase: float): void {
    const new_anchor: int = floori(clock);
    this.weight -= this.fade_rate * (new_anchor - this.anchor);
    this.anchor = new_anchor;
    this.phase = new_phase - this.rate * (clock - new_anchor);
  }

  /** Follow it with `set_phase`. */
  set_rate(new_rate: float): void {
    this.rate = new_rate;
    this.rate_fraction = roundi(fposmod(new_rate / 2.0, 1.0) * _Layer.FIXED_ONE) & _Layer.WORD_MASK;
  }

  fade_out(clock: float, from_weight: float, seconds: float): void {
    this.fade_rate = 1.0 / seconds;
    this.weight = from_weight + this.fade_rate * (clock - this.anchor);
  }

  weight_at(clock: float): float {
    return maxf(0.0, this.weight - this.fade_rate * (clock - this.anchor));
  }

  /** From 0 to 1, or on to 2 on the way back of a ping-pong. */
  phase_at(clock: float, loop_mode: int): float {
    if (loop_mode === Animation.LOOP_NONE) return clampf(this.phase + this.rate * (clock - this.anchor), 0.0, 1.0);
    const seconds: int = floori(clock);
    const cycles: float = (((seconds - this.anchor) * this.rate_fraction) & _Layer.WORD_MASK) / _Layer.FIXED_ONE;
    const unwrapped: float = this.phase + 2.0 * cycles + this.rate * (clock - seconds);
    const period: float = loop_mode === Animation.LOOP_PINGPONG ? 2.0 : 1.0;
    return maxf(0.0, unwrapped - period * floorf((unwrapped + _FrameLayout.PHASE_EPSILON) / period));
  }

  /** The share of the clip's length at which it is posed. */
  progress_at(clock: float, loop_mode: int): float {
    return 1.0 - absf(1.0 - this.phase_at(clock, loop_mode));
  }

  /** The clock time at which a one-shot ends, or INF. */
  find_end(loop_mode: int): float {
    if (loop_mode !== Animation.LOOP_NONE || this.rate === 0.0) return INF;
    const last_phase: float = this.rate > 0.0 ? 1.0 - _FrameLayout.PHASE_EPSILON : _FrameLayout.PHASE_EPSILON;
    return this.anchor + (last_phase - this.phase) / this.rate;
  }
}

export namespace _Layer {
  export const FIXED_ONE: float = 4294967296.0;
  export const WORD_MASK: int = 4294967295;
}
