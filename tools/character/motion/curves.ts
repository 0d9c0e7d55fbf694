import { type Clip, type Pose, STAND } from './pose.ts';

export type Key = readonly [time: number, value: number];

/** A sine of period 1. */
export function sine(phase: number): number {
  return Math.sin(2 * Math.PI * phase);
}

export function cosine(phase: number): number {
  return sine(phase + 0.25);
}

/** Slopes are per unit of `t`, which runs from 0 to 1. */
export function hermite(from: number, fromSlope: number, to: number, toSlope: number, t: number): number {
  return from + (to - from) * t * t * (3 - 2 * t) + t * (1 - t) * (fromSlope * (1 - t) - toSlope * t);
}

/** The harmonic mean of the neighbouring secants, or 0 at a turning point, never overshoots a key. */
function slopeAt(keys: readonly Key[], index: number): number {
  if (index === 0 || index === keys.length - 1) return 0;
  const [before, after] = [index - 1, index].map((i) => (keys[i + 1][1] - keys[i][1]) / (keys[i + 1][0] - keys[i][0]));
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

/** A monotone cubic through `keys` that holds the last value. */
export function curve(keys: readonly Key[], time: number): number {
  const next = keys.findIndex(([keyTime]) => keyTime > time);
  if (next < 0) return keys[keys.length - 1][1];
  const [[start, from], [end, to]] = [keys[next - 1], keys[next]];
  const span = end - start;
  return hermite(from, slopeAt(keys, next - 1) * span, to, slopeAt(keys, next) * span, (time - start) / span);
}

/** A clip that starts at `STAND` and passes through `poses`, by frame. Each control uses only the frames that name it. */
export function keyedClip(name: string, poses: Record<number, Partial<Pose>>): Clip {
  const keyed = Object.entries({ 0: STAND, ...poses } as typeof poses);
  const frames = Number(keyed[keyed.length - 1][0]);
  const sample = (control: keyof Pose, frame: number): number[] =>
    STAND[control].map((_, axis) => {
      const keys = keyed.flatMap(([time, { [control]: value }]): Key[] => (value ? [[Number(time), value[axis]]] : []));
      return curve(keys, frame);
    });
  const controls = Object.keys(STAND) as (keyof Pose)[];
  const pose = (phase: number): Pose =>
    Object.assign({ ...STAND }, ...controls.map((control) => ({ [control]: sample(control, phase * frames) })));
  return { name, frames, pose };
}
