// How well coarse meshes and impostors stand in for the full mesh.
import type { Picture } from '../tools/picture.ts';
import type { Result, Sections } from './result.ts';
import { type Row, readPicture, within } from './rows.ts';
import { figure, percent } from './units.ts';

const COVERAGE_TOLERANCE = 0.05;
const COLOR_TOLERANCE = 0.03;

/** As shares of the reference's: the part of the picture that is covered, and the mean red, green and blue there. */
interface Likeness {
  coverage: number;
  color: number[];
}

function compare(result: Result, name: string, referenceName: string): Likeness {
  const [picture, reference] = [name, referenceName].map((each) => readPicture(result, each));
  const coveredShare = (each: Picture): number => each.coverage() / (each.width * each.height);
  const wanted = reference.meanColor();
  return {
    coverage: coveredShare(picture) / coveredShare(reference),
    // A channel that is black in both is the same.
    color: picture.meanColor().map((mean, channel) => (mean + 1) / (wanted[channel] + 1)),
  };
}

function compareStep(result: Result, name: string): Likeness {
  const file = `quality-${name.replaceAll(' ', '-')}`;
  return compare(result, file, `${file}-full`);
}

const findWorst = (shares: number[]): number => shares.toSorted((a, b) => Math.abs(b - 1) - Math.abs(a - 1))[0];

function judge(subject: string, likenesses: Likeness[]): Row[] {
  if (likenesses.length === 0) return [];
  return [
    within(`Covered pixels, ${subject}`, findWorst(likenesses.map(({ coverage }) => coverage)), COVERAGE_TOLERANCE),
    within(`Mean colour, ${subject}`, findWorst(likenesses.flatMap(({ color }) => color)), COLOR_TOLERANCE),
  ];
}

/** `prefix` begins the names of the field's pictures. */
export function judgeFieldLook(subject: string, result: Result, prefix = ''): Row[] {
  return judge(subject, [compare(result, `${prefix}crowd-outline`, `${prefix}skeletons-outline`)]);
}

export function judgeQuality(steps: Sections['quality'], result: Result): Row[] {
  return [
    ['level', 'worst mesh level'],
    ['cards', 'cards'],
    ['points', 'points'],
  ].flatMap(([kind, subject]) =>
    judge(
      `${subject} against the full mesh`,
      steps.filter(({ name }) => name.startsWith(kind)).map(({ name }) => compareStep(result, name)),
    ),
  );
}

export function tabulateQuality(steps: Sections['quality'], result: Result): string[][] {
  return [
    ['Against the full mesh', 'From', 'Drawn so', 'Covered', 'Red', 'Green', 'Blue'],
    ...steps.map(({ name, pixels, drawnShare }) => {
      const { coverage, color } = compareStep(result, name);
      return [name, `${figure(pixels)} px`, ...[drawnShare, coverage, ...color].map(percent)];
    }),
  ];
}
