import { _Walk } from './walk';
import { _Weights } from './weights';

/** The weight of what comes in during a crossfade. A curve becomes a few straight lines, with a wake between them. */
export class _Fade extends RefCounted {
  seconds: float;
  _times: PackedFloat64Array = PackedFloat64Array();
  _weights: PackedFloat64Array = PackedFloat64Array();

  /** A reversed curve is that of what goes out, over the time that is left. */
  constructor(duration: float, curve: Curve | null, is_reversed: boolean) {
    super();
    this.seconds = maxf(0.0, duration);
    const steps: int = curve === null ? 1 : _Fade.CURVE_STEPS;
    const samples: PackedFloat64Array = PackedFloat64Array();
    for (const step of range(steps + 1)) {
      const progress: float = float(step) / steps;
      if (curve === null) samples.append(progress);
      else samples.append(is_reversed ? 1.0 - curve.sample(1.0 - progress) : curve.sample(progress));
    }
    let last: int = 0;
    for (const step of range(steps + 1)) {
      if (step > 0 && step < steps && this._is_straight(samples, last, step + 1)) continue;
      this._times.append((this.seconds * step) / steps);
      this._weights.append(samples[step]);
      last = step;
    }
  }

  /** `elapsed` grows by `pace` each second. */
  is_over(walk: _Walk, elapsed: float, pace: float): boolean {
    return walk.reaches(this.seconds - elapsed, pace);
  }

  /** The weight, and its change in a second. */
  weigh(walk: _Walk, elapsed: float, pace: float): Vector2 {
    for (const next of range(1, this._times.size())) {
      const left: float = this._times[next] - elapsed;
      if (walk.reaches(left, pace)) continue;
      const slope: float =
        (this._weights[next] - this._weights[next - 1]) / (this._times[next] - this._times[next - 1]);
      return Vector2(this._weights[next] - slope * left, slope * pace);
    }
    return Vector2(this._weights[this._weights.size() - 1], 0.0);
  }

  _is_straight(samples: PackedFloat64Array, first: int, last: int): boolean {
    for (const step of range(first + 1, last)) {
      if (absf(remap(step, first, last, samples[first], samples[last]) - samples[step]) > _Weights.TOLERANCE)
        return false;
    }
    return true;
  }
}

export namespace _Fade {
  export const CURVE_STEPS: int = 64;
}
