// The figures and targets of impostors, points and occlusion culling.
import type { Picture } from '../tools/picture.ts';
import type { Counts, Duel, Result, Sections } from './result.ts';
import { atLeast, atMost, type Row, readPicture, within } from './rows.ts';
import { figure, megabytes, milliseconds, percent, times, whole } from './units.ts';

const DUEL_HEADS = ['Frame', 'Peer', 'Ratio', 'Of the rounds'];
const COUNT_HEADS = ['Drawn', 'Impostors', 'Points'];

function listDuel({ ours, peer, ratio, ratios }: Duel): string[] {
  const spread = `${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}`;
  return [milliseconds(ours.frameMs), milliseconds(peer.frameMs), times(ratio), spread];
}

const listCounts = ({ drawn, impostors, points }: Counts): string[] => [drawn, impostors, points].map(whole);

export function tabulateFar({ quads, meshes }: Sections['far'], result: Result): string[][] {
  const compareCoverage = (name: string, peer: string): string =>
    percent(readPicture(result, name).coverage() / readPicture(result, `${name}-${peer}`).coverage());
  return [
    ['Far characters', ...DUEL_HEADS, ...COUNT_HEADS, 'Covered'],
    ...quads.map((duel) => [
      `${whole(duel.count)} of ${duel.pixels} pixels, and still quads`,
      ...listDuel(duel),
      ...listCounts(duel),
      compareCoverage(`far-${duel.pixels}`, 'quads'),
    ]),
    [
      `${whole(meshes.count)}, and impostors off`,
      ...listDuel(meshes),
      ...listCounts(meshes),
      compareCoverage('far-huge', 'meshes'),
    ],
  ];
}

export function judgeFar({ quads, meshes }: Sections['far']): Row[] {
  return [
    ...quads.map(({ count, pixels, ratio }) =>
      atMost(`${whole(count)} of ${pixels} pixels, frame against still quads`, ratio, 1.5),
    ),
    atLeast(`${whole(meshes.count)} in view, frame faster than with impostors off`, 1 / meshes.ratio, 5),
  ];
}

export function tabulateMillion(million: Sections['million']): string[][] {
  const { count, frameMs, cpuMs, drawCalls, videoBytes } = million;
  const costs = [frameMs, cpuMs].map(milliseconds);
  return [
    ['All in view', 'Frame', 'Main thread', 'Draw calls', ...COUNT_HEADS, 'Video memory'],
    [whole(count), ...costs, whole(drawCalls), ...listCounts(million), megabytes(videoBytes)],
  ];
}

export function judgeMillion(million: Sections['million'], result: Result): Row[] {
  const { count, drawn, videoBytes, screenShare, lastImpostors } = million;
  const [all, meshes, last, exact, wrong] = ['', '-meshes', '-last', '-last-exact', '-last-wrong'].map((suffix) =>
    readPicture(result, `million${suffix}`),
  );
  const [far, near] = [survey(all, (1 - 0.93 * screenShare) / 2), survey(meshes, 0)];
  const colors = far.color.map((value, channel) => value / near.color[channel]);
  const [worstColor] = colors.sort((a, b) => Math.abs(b - 1) - Math.abs(a - 1));
  const name = `${whole(count)} in view`;
  return [
    atLeast(`${name}, instances drawn`, drawn, count, whole),
    atMost(`${name}, video memory`, videoBytes, 400e6, megabytes),
    within(`${name}, covered pixels against full meshes`, far.coverage / near.coverage, 0.05),
    within(`${name}, mean colour against full meshes, worst channel`, worstColor, 0.03),
    atLeast('The last of them from nearer, drawn as impostors', lastImpostors, 1, percent),
    atLeast('Their outlines, nearer to their own poses than to others', misfit(last, wrong) / misfit(last, exact), 1.5),
  ];
}

const misfit = (picture: Picture, other: Picture): number => 1 - picture.overlap(other);

/** The share of pixels that are covered, and their mean colour. `margin` is the share of the picture to leave out at each edge. */
function survey(picture: Picture, margin: number): { coverage: number; color: number[] } {
  const [left, top] = [picture.width, picture.height].map((size) => Math.round(size * margin));
  const sums = [0, 0, 0];
  let covered = 0;
  for (let y = top; y < picture.height - top; y++) {
    for (let x = left; x < picture.width - left; x++) {
      const at = (y * picture.width + x) * 4;
      if (!picture.isCovered(at)) continue;
      covered++;
      for (const channel of sums.keys()) sums[channel] += picture.data[at + channel];
    }
  }
  const pixels = (picture.width - 2 * left) * (picture.height - 2 * top);
  return { coverage: covered / pixels, color: sums.map((sum) => sum / covered) };
}

export function tabulateOcclusion({ wall, town, meshTown, open }: Sections['occlusion'], renderer: string): string[][] {
  return [
    [`Occlusion culling on ${renderer}, and off`, ...DUEL_HEADS, 'Drawn', 'Drawn when off'],
    [`${whole(wall.count)} behind a wall`, ...DUEL_HEADS.map(() => ''), whole(wall.drawn), whole(wall.drawnWithout)],
    ...[town, meshTown, ...open].map((duel) => [
      `${whole(duel.count)} in ${open.includes(duel) ? 'the open' : 'a town'}${duel === meshTown ? ', impostors off' : ''}`,
      ...listDuel(duel),
      whole(duel.drawn),
      whole(duel.drawnWithout),
    ]),
  ];
}

export function judgeOcclusion({ wall, town, open }: Sections['occlusion'], renderer: string): Row[] {
  const share = wall.drawn / wall.drawnWithout;
  return [
    {
      measure: `${renderer}, drawn of those behind a wall`,
      reached: percent(share),
      target: `under ${percent(0.05)}`,
      isMet: share < 0.05,
    },
    atLeast(`${renderer}, a town of ${whole(town.count)}, faster than occlusion off`, 1 / town.ratio, 3),
    ...open.map(({ count, ratio }) =>
      atMost(`${renderer}, ${whole(count)} in the open, frame against occlusion off`, ratio, 1.05, percent),
    ),
  ];
}
