// The ground as wasm, and checks of it that share none of its code.
import { globSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { writeIfChanged } from '../../../tools/files.ts';
import { ROOT, SCRATCH } from '../../../tools/paths.ts';
import { loadCore } from '../../support/wasm-core.ts';
import { buildMap } from '../maps.ts';

/** A core is built from one folder, so the ground and the trial are copied into one. */
function gatherSources() {
  const folder = join(SCRATCH, 'ground-trials', process.env.VITEST_POOL_ID ?? '0');
  rmSync(folder, { recursive: true, force: true });
  const patterns = ['src/core/ground/*.ts', 'src/core/navigator/ground_calls.ts', 'tests/movement/ground/trial/*.ts'];
  for (const file of globSync(patterns, { cwd: ROOT }))
    writeIfChanged(
      join(folder, basename(file)),
      readFileSync(join(ROOT, file), 'utf8').replace(/from '.*\//g, "from './"),
    );
  return folder;
}

const trials = await loadCore(join(gatherSources(), 'trial.ts'));

function decode(words) {
  return Array.from({ length: words.length / 9 }, (_, index) => {
    const at = index * 9;
    return {
      answer: words[at] === 1,
      x: words[at + 1],
      y: words[at + 2],
      z: words[at + 3],
      slopeX: words[at + 4],
      slopeZ: words[at + 5],
      wallX: words[at + 6],
      wallZ: words[at + 7],
      island: words[at + 8],
    };
  });
}

export function makeGround(map = undefined, obstacles = []) {
  const ground = trials.create();
  if (map) buildMap(ground, map, obstacles);
  return ground;
}

export const locate = (ground, point, island = -1) => decode(ground.locate(...point, island))[0];
/** The start and then the end of each move. */
export const slide = (ground, start, moves) => decode(ground.travel(...start, moves.flat(), 0));
export const cast = (ground, start, moves, mostCells = 1e6) => decode(ground.travel(...start, moves.flat(), mostCells));

export function listCells(ground) {
  const words = ground.list_cells();
  const cells = [];
  for (let at = 0; at < words.length; at += 4 + words[at + 3] * 3) {
    const corners = Array.from({ length: words[at + 3] }, (_, corner) => {
      const first = at + 4 + corner * 3;
      return { x: words[first], z: words[first + 1], neighbour: words[first + 2] };
    });
    cells.push({ island: words[at], area: words[at + 1], cost: words[at + 2], corners });
  }
  return cells;
}

/** Expects convex cells whose neighbours agree, and returns their area, islands and length of wall. */
export function survey(ground) {
  const cells = listCells(ground);
  const faults = [];
  let [area, wallLength] = [0, 0];
  for (const [index, { corners }] of cells.entries()) {
    area += cells[index].area;
    for (const [place, a] of corners.entries()) {
      const b = corners[(place + 1) % corners.length];
      const length = Math.hypot(b.x - a.x, b.z - a.z);
      if (corners.some((c) => (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x) < -1e-5 * Math.max(length, 1)))
        faults.push(`Cell ${index} is concave.`);
      const others = cells[a.neighbour]?.corners;
      if (!others) wallLength += length;
      else if (!others.some((c) => c.x === b.x && c.z === b.z && c.neighbour === index))
        faults.push(`Cell ${index} is no neighbour of its neighbour.`);
    }
  }
  expect(faults.slice(0, 5)).toEqual([]);
  return { area, wallLength, islands: new Set(cells.map(({ island }) => island)).size };
}

/** The share of a segment from which, and that up to which, it is in a convex polygon of [x, y, z] that is grown by `slack`. */
export function clip(corners, x, z, toX, toZ, slack) {
  let [from, to] = [0, 1];
  for (let corner = 0; corner < corners.length && from <= to; corner++) {
    const a = corners[corner];
    const b = corners[(corner + 1) % corners.length];
    const edgeX = b[0] - a[0];
    const edgeZ = b[2] - a[2];
    const allowed = slack * Math.sqrt(edgeX * edgeX + edgeZ * edgeZ);
    const start = edgeX * (z - a[2]) - edgeZ * (x - a[0]) + allowed;
    const end = edgeX * (toZ - a[2]) - edgeZ * (toX - a[0]) + allowed;
    if (start < 0 && end < 0) return [1, 0];
    if (start < 0) from = Math.max(from, start / (start - end));
    else if (end < 0) to = Math.min(to, start / (start - end));
  }
  return [from, to];
}

/** Returns a function that tells whether all of a segment lies on some of the convex polygons. */
export function makeOracle(polygons, slack) {
  const squares = new Map();
  const eachSquare = (xs, zs, visit) => {
    for (let row = Math.floor(Math.min(...zs) / 8 - 0.01); row <= Math.max(...zs) / 8 + 0.01; row++)
      for (let column = Math.floor(Math.min(...xs) / 8 - 0.01); column <= Math.max(...xs) / 8 + 0.01; column++)
        visit(row * 65536 + column);
  };
  for (const corners of polygons) {
    const [xs, zs] = [0, 2].map((axis) => corners.map((corner) => corner[axis]));
    eachSquare(xs, zs, (key) => (squares.get(key) ?? squares.set(key, []).get(key)).push(corners));
  }
  return (x, z, toX = x, toZ = z) => {
    const spans = [];
    eachSquare([x, toX], [z, toZ], (key) => {
      for (const corners of squares.get(key) ?? []) {
        const span = clip(corners, x, z, toX, toZ, slack);
        if (span[0] <= span[1]) spans.push(span);
      }
    });
    let covered = 0;
    for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) if (from <= covered) covered = Math.max(covered, to);
    return covered === 1;
  };
}
