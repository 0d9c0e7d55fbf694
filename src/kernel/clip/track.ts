import {
  CHANNEL_POSITION,
  CHANNEL_ROTATION,
  KEY_VALUE,
  POSE_POSITION,
  POSE_ROTATION,
  POSE_SCALE,
  POSE_WORDS,
  SOURCE_CHANNEL,
  SOURCE_FACTOR,
  SOURCE_JOINT,
  SOURCE_KEYS,
  SOURCE_LENGTH,
  SOURCE_SPEED,
  SOURCE_START,
  SOURCE_STEPPED,
  SOURCE_WRAPS,
} from '../layout.generated';
import { dot4, normalize } from '../matrix';
import { Message } from '../message';

/** Seconds within which two key times count as one. */
export const TIME_EPSILON: f32 = 2e-5;

export function channelSize(channel: i32): i32 {
  return channel === CHANNEL_ROTATION ? 4 : 3;
}

export function channelAddress(joint: i32, channel: i32): i32 {
  const offset =
    channel === CHANNEL_POSITION ? POSE_POSITION : channel === CHANNEL_ROTATION ? POSE_ROTATION : POSE_SCALE;
  return joint * POSE_WORDS + offset;
}

/** Blends two values of an array: linearly for three components, along the shorter arc for four. */
export function interpolate(
  out: Float32Array,
  at: i32,
  values: Float32Array,
  from: i32,
  to: i32,
  size: i32,
  blend: f32,
): void {
  let fromWeight: f32 = 1 - blend;
  let toWeight = blend;
  if (size === 4) {
    const cosine = dot4(values, from, values, to);
    if (abs(cosine) < 0.9999) {
      const angle = Mathf.acos(abs(cosine));
      fromWeight = Mathf.sin(fromWeight * angle);
      toWeight = Mathf.sin(toWeight * angle);
    }
    if (cosine < 0) toWeight = -toWeight;
  }
  for (let index = 0; index < size; index++) {
    out[at + index] = values[from + index] * fromWeight + values[to + index] * toWeight;
  }
  if (size === 4) normalize(out, at, 4);
}

/** One channel of one joint as the source has it: keys at any times, linear or stepped. */
export class Track {
  readonly size: i32;
  readonly address: i32;
  isStepped: bool = false;

  constructor(
    readonly joint: i32,
    readonly channel: i32,
    public times: Float32Array,
    public values: Float32Array,
  ) {
    this.size = channelSize(channel);
    this.address = channelAddress(joint, channel);
  }

  static constant(joint: i32, channel: i32, poses: Float32Array): Track {
    const at = channelAddress(joint, channel);
    return new Track(joint, channel, new Float32Array(1), poses.slice(at, at + channelSize(channel)));
  }

  static decode(request: Message, section: i32): Track {
    const length = request.float(SOURCE_LENGTH);
    const start = request.float(SOURCE_START);
    const speed = request.float(SOURCE_SPEED);
    const header = request.floats(section);
    const keys = header.subarray(SOURCE_KEYS);
    const channel = i32(header[SOURCE_CHANNEL]);
    const factor = header[SOURCE_FACTOR];
    const size = channelSize(channel);
    const stride = KEY_VALUE + size;

    // Godot ignores keys past the end, and in a loop blends from the last key round to the first.
    let count = keys.length / stride;
    if (count === 0) throw new Error('a track has no keys');
    while (count > 1 && keys[(count - 1) * stride] > length + TIME_EPSILON) count--;
    const wraps = header[SOURCE_WRAPS] !== 0 && count > 1;
    const before = wraps && keys[0] > TIME_EPSILON ? 1 : 0;
    const after = wraps && keys[(count - 1) * stride] < length - TIME_EPSILON ? 1 : 0;

    const times = new Float32Array(before + count + after);
    const values = new Float32Array(times.length * size);
    for (let index = 0; index < times.length; index++) {
      const key = index - before;
      const at = ((key + count) % count) * stride;
      times[index] = (keys[at] + (key < 0 ? -length : key >= count ? length : 0) - start) / speed;
      for (let part = 0; part < size; part++) {
        if (!isFinite(keys[at + KEY_VALUE + part])) throw new Error('a key is not a finite number');
        values[index * size + part] = keys[at + KEY_VALUE + part] * factor;
      }
      if (size === 4 && !normalize(values, index * size, 4)) throw new Error('a rotation key has no length');
    }
    const track = new Track(i32(header[SOURCE_JOINT]), channel, times, values);
    track.isStepped = header[SOURCE_STEPPED] !== 0;
    track.dropRepeatedValue();
    return track;
  }

  get isConstant(): bool {
    return this.times.length === 1;
  }

  sample(out: Float32Array, at: i32, time: f32): void {
    if (this.isConstant) {
      for (let part = 0; part < this.size; part++) out[at + part] = this.values[part];
      return;
    }
    // Key times are rounded, and a step must not come a whole frame late for that.
    const from = this.keyBefore(this.isStepped ? time + TIME_EPSILON + time * 2e-7 : time);
    const to = min(from + 1, this.times.length - 1);
    const span = this.times[to] - this.times[from];
    const blend: f32 = this.isStepped || span <= 0 ? 0 : max<f32>(0, (time - this.times[from]) / span);
    interpolate(out, at, this.values, from * this.size, to * this.size, this.size, blend);
  }

  private keyBefore(time: f32): i32 {
    let low = 0;
    let high = this.times.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private dropRepeatedValue(): void {
    for (let index = this.size; index < this.values.length; index++) {
      if (this.values[index] !== this.values[index - this.size]) return;
    }
    this.times = this.times.subarray(0, 1);
    this.values = this.values.subarray(0, this.size);
  }
}
