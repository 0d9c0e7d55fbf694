import { _Node } from '../../../core/graph/node';

/** The weight of what comes in during a crossfade. A curve becomes a few straight lines, with a wake between them. */
export class _FadeReader extends RefCounted {
  /** Appends it to the table, and returns its address. A reversed curve is that of what goes out, over the time that is left. */
  static read(duration: float, curve: Curve | null, is_reversed: boolean, table: PackedFloat64Array): int {
    const seconds: float = maxf(0.0, duration);
    const steps: int = curve === null ? 1 : _FadeReader.CURVE_STEPS;
    const samples: PackedFloat64Array = PackedFloat64Array();
    for (const step of range(steps + 1)) {
      const progress: float = float(step) / steps;
      if (curve === null) samples.append(progress);
      else samples.append(is_reversed ? 1.0 - curve.sample(1.0 - progress) : curve.sample(progress));
    }
    const fade: int = table.size();
    table.append_array([seconds, 0.0]);
    let last: int = 0;
    for (const step of range(steps + 1)) {
      if (step > 0 && step < steps && _FadeReader.is_straight(samples, last, step + 1)) continue;
      table.append_array([(seconds * step) / steps, samples[step]]);
      last = step;
    }
    table[fade + _Node.FADE_END] = table.size();
    return fade;
  }

  static is_straight(samples: PackedFloat64Array, first: int, last: int): boolean {
    for (const step of range(first + 1, last))
      if (absf(remap(step, first, last, samples[first], samples[last]) - samples[step]) > _Node.TOLERANCE) return false;
    return true;
  }
}

export namespace _FadeReader {
  export const CURVE_STEPS: int = 64;
}
