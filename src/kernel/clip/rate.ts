// Chooses the lowest frame rate at which the skin stays within a tolerance of the source.
import { Frames } from './frames';
import { Playable, SourceClip } from './source';
import { interpolate } from './track';

const HIGHEST_WHOLE_RATE = 120;
const FAST_RATES: f32[] = [144, 150, 180, 200, 240];
const FASTEST_KEY_RATE: f32 = 1000;

/** The source, sampled at frames and blended between them, with no rounding. */
class Resampled extends Playable {
  private pair: Float32Array = new Float32Array(8);

  constructor(
    private source: SourceClip,
    private frames: Frames,
  ) {
    super();
  }

  sample(locals: Float32Array, time: f32): void {
    const frame = this.frames.before(time);
    for (let index = 0; index < this.source.tracks.length; index++) {
      const track = this.source.tracks[index];
      if (track.isConstant) {
        track.sample(locals, track.address, time);
        continue;
      }
      track.sample(this.pair, 0, this.frames.timeOf(frame));
      track.sample(this.pair, 4, this.frames.timeOf(frame + 1));
      interpolate(locals, track.address, this.pair, 0, 4, track.size, this.frames.blendAt(time, track));
    }
  }
}

export class RateChoice {
  constructor(
    readonly frames: Frames,
    readonly error: f32,
  ) {}
}

/** Where no rate is within the tolerance, as with a jump between frames, the lowest that comes near the best. */
export function chooseRate(source: SourceClip, tolerance: f32): RateChoice {
  const rates = listRates(source);
  for (let limit = tolerance; isFinite(limit); limit *= 1.5) {
    for (let index = 0; index < rates.length; index++) {
      const frames = new Frames(rates[index], source.length);
      const error = source.errorOf(new Resampled(source, frames), limit);
      if (error <= limit) return new RateChoice(frames, error);
    }
  }
  throw new Error('its poses are not finite');
}

function listRates(source: SourceClip): f32[] {
  const slowest: f32 = 1 / source.length;
  const rates: f32[] = [slowest];
  for (let rate = 1; rate <= HIGHEST_WHOLE_RATE; rate++) if (f32(rate) > slowest) rates.push(f32(rate));
  for (let index = 0; index < FAST_RATES.length; index++)
    if (FAST_RATES[index] > slowest) rates.push(FAST_RATES[index]);
  const own = keyRate(source.keyTimes);
  if (own > slowest && own <= FASTEST_KEY_RATE && abs(own - Mathf.round(own)) > 1e-3 * min<f32>(own, 1))
    rates.push(own);
  return rates.sort();
}

/** The rate of the grid that the source's keys lie on, such as 29.97. */
function keyRate(times: Float32Array): f32 {
  // The last interval is often a remainder.
  const last = times.length - 2;
  if (last < 1) return 0;
  let shortest = times[last];
  for (let key = 0; key < last; key++) shortest = min(shortest, times[key + 1] - times[key]);
  return Mathf.round(times[last] / shortest) / times[last];
}
