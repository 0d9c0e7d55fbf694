// Range reduction and a bit width for each component, after Frechette's Animation Compression Library.
import { dot4, normalize } from '../matrix';
import { Frames } from './frames';
import { measureLeverage } from './leverage';
import { Playable, SourceClip } from './source';
import { interpolate, Track } from './track';

/** Wider codes would not survive the conversion to a 32-bit float. */
const WIDEST_CODE = 23;

export class QuantizedTrack {
  readonly minimum: Float32Array = new Float32Array(4);
  readonly stepSize: Float32Array = new Float32Array(4);
  readonly widths: Int32Array = new Int32Array(4);
  /** False when the track never leaves the rest pose, and so needs no record. */
  isStored: bool = false;
  isAnimated: bool = false;
  private low: Float32Array = new Float32Array(4).fill(f32.POSITIVE_INFINITY);
  private high: Float32Array = new Float32Array(4).fill(f32.NEGATIVE_INFINITY);
  private values: Float32Array;

  constructor(
    readonly track: Track,
    frames: Frames,
    private rest: Float32Array,
  ) {
    const size = track.size;
    const values = new Float32Array((track.isConstant ? 1 : frames.count) * size);
    this.values = values;
    for (let at = 0; at < values.length; at += size) {
      track.sample(values, at, frames.timeOf(at / size));
      // q and -q are one rotation: staying beside the previous frame keeps the range small.
      if (size === 4) alignQuaternion(values, at, at > 0 ? values : rest, at > 0 ? at - 4 : track.address);
      for (let part = 0; part < size; part++) {
        this.low[part] = min(this.low[part], values[at + part]);
        this.high[part] = max(this.high[part], values[at + part]);
      }
    }
  }

  /** Picks the fewest bits that keep each component within `precision` of its true value. */
  quantize(precision: f32): void {
    this.isAnimated = false;
    this.isStored = false;
    for (let part = 0; part < this.track.size; part++) {
      const range = this.high[part] - this.low[part];
      let width = 0;
      while (width < WIDEST_CODE && range > 2 * precision * f32(max(1, (1 << width) - 1))) width++;
      this.widths[part] = width;
      this.minimum[part] = width > 0 ? this.low[part] : this.low[part] + range / 2;
      this.stepSize[part] = width > 0 ? range / f32((1 << width) - 1) : 0;
      if (width > 0) this.isAnimated = true;
      const fromRest = abs(this.minimum[part] - this.rest[this.track.address + part]) + range / 2;
      if (width > 0 || fromRest > precision) this.isStored = true;
    }
    if (!this.isStored) this.minimum.set(this.rest.subarray(this.track.address, this.track.address + this.track.size));
    else if (!this.isAnimated && this.track.size === 4) normalize(this.minimum, 0, 4);
  }

  code(frame: i32, part: i32): i32 {
    if (this.widths[part] === 0) return 0;
    const steps = (this.values[frame * this.track.size + part] - this.minimum[part]) / this.stepSize[part];
    return min(i32(steps + 0.5), (1 << this.widths[part]) - 1);
  }

  decode(out: Float32Array, at: i32, frame: i32): void {
    for (let part = 0; part < this.track.size; part++) {
      out[at + part] = this.minimum[part] + this.stepSize[part] * f32(this.code(frame, part));
    }
  }
}

/** The clip exactly as playback will decode it. */
export class QuantizedClip extends Playable {
  readonly tracks: QuantizedTrack[] = [];
  private leverage: Float32Array;
  private pair: Float32Array = new Float32Array(8);

  constructor(
    source: SourceClip,
    readonly frames: Frames,
  ) {
    super();
    this.leverage = measureLeverage(source);
    for (let index = 0; index < source.tracks.length; index++) {
      this.tracks.push(new QuantizedTrack(source.tracks[index], frames, source.skeleton.restPoses));
    }
  }

  /** Lets each component move the skin by at most `distance`. */
  quantize(distance: f32): void {
    for (let index = 0; index < this.tracks.length; index++) {
      // A joint scaled to nothing has no leverage, but its rotation must still decode to one.
      const leverage = max(this.leverage[index], distance * 20);
      this.tracks[index].quantize(distance / (this.tracks[index].track.size === 4 ? leverage : this.leverage[index]));
    }
  }

  sample(locals: Float32Array, time: f32): void {
    const frame = this.frames.before(time);
    for (let index = 0; index < this.tracks.length; index++) {
      const quantized = this.tracks[index];
      const track = quantized.track;
      if (!quantized.isAnimated) {
        quantized.decode(locals, track.address, 0);
        continue;
      }
      quantized.decode(this.pair, 0, frame);
      quantized.decode(this.pair, 4, frame + 1);
      if (track.size === 4) {
        normalize(this.pair, 0, 4);
        normalize(this.pair, 4, 4);
      }
      interpolate(locals, track.address, this.pair, 0, 4, track.size, this.frames.blendAt(time, track));
    }
  }
}

function alignQuaternion(values: Float32Array, at: i32, others: Float32Array, otherAt: i32): void {
  if (dot4(values, at, others, otherAt) >= 0) return;
  for (let part = 0; part < 4; part++) values[at + part] = -values[at + part];
}
