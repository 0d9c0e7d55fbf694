import { STEP_THRESHOLD } from '../layout.generated';
import { Track } from './track';

/** Frames at whole multiples of 1 / rate, and a last one at the end of the clip. */
export class Frames {
  readonly count: i32;

  constructor(
    readonly rate: f32,
    readonly length: f32,
  ) {
    // A last interval of a thousandth of a frame is rounding, not a frame.
    this.count = max(2, i32(Math.ceil(f64(length) * rate - 1e-3)) + 1);
  }

  timeOf(frame: i32): f32 {
    return frame === this.count - 1 ? this.length : f32(frame) / this.rate;
  }

  before(time: f32): i32 {
    return min(i32(time * this.rate), this.count - 2);
  }

  /** How far a track is from the frame before `time` to the next. */
  blendAt(time: f32, track: Track): f32 {
    const frame = this.before(time);
    const start = this.timeOf(frame);
    const blend = min<f32>(1, max<f32>(0, (time - start) / (this.timeOf(frame + 1) - start)));
    if (!track.isStepped) return blend;
    return blend > STEP_THRESHOLD ? 1 : 0;
  }
}
