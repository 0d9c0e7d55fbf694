// What the tables of figures and of targets are made of.
import { join } from 'node:path';
import { Picture } from '../tools/picture.ts';
import type { Result } from './result.ts';
import { percent, times } from './units.ts';

export interface Row {
  measure: string;
  reached: string;
  target: string;
  isMet: boolean;
}

export const readPicture = (result: Result, name: string): Picture => Picture.read(join(result.folder, `${name}.png`));

export function atLeast(measure: string, value: number, limit: number, format = times): Row {
  return { measure, reached: format(value), target: `at least ${format(limit)}`, isMet: value >= limit };
}

export function atMost(measure: string, value: number, limit: number, format = times): Row {
  return { measure, reached: format(value), target: `at most ${format(limit)}`, isMet: value > 0 && value <= limit };
}

/** For a share of a peer's figure, which should be 1. */
export function within(measure: string, share: number, tolerance: number): Row {
  const target = `${percent(1 - tolerance)} to ${percent(1 + tolerance)}`;
  return { measure, reached: percent(share), target, isMet: Math.abs(share - 1) <= tolerance };
}
