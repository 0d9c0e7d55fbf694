import { describe, expect, test } from 'vitest';
import { bridge, corridor, field, makeRandom, maze, rect, room, town } from '../maps.ts';
import { cast, clip, locate, makeGround, makeOracle, slide, survey } from './support.ts';

const near = (value, digits = 2) => expect.closeTo(value, digits);
const round = (polygons) => polygons.map((corners) => corners.map((corner) => corner.map(Math.fround)));

/** Slivers that meet at one vertex, with spikes and notches between their tips. */
function star(x, z) {
  const random = makeRandom(7);
  const turns = Array.from({ length: 40 }, (_, tip) => (tip + (tip % 2 ? 0.995 : 0)) * (Math.PI / 20));
  const tips = turns.map((turn) => [turn, 2 + random() * 9]);
  const corners = tips.map(([turn, reach]) => [x + Math.cos(turn) * reach, 0, z + Math.sin(turn) * reach]);
  return { polygons: corners.map((corner, tip) => [[x, 0, z], corner, corners[(tip + 1) % corners.length]]) };
}

function rubble() {
  const random = makeRandom(3);
  return Array.from({ length: 60 }, () => {
    const [x, z, turn] = [random() * 30 - 15, random() * 30 - 15, random() * 6];
    const cornerAt = (angle) => [x + Math.cos(turn + angle) * 1.5, 0, z + Math.sin(turn + angle) * 1.5];
    return { outline: round([[0, random() * 2 + 0.01, 3].map(cornerAt)])[0] };
  });
}

describe('locate', () => {
  test('tells a bridge from the road under it', () => {
    const ground = makeGround(bridge());
    expect(locate(ground, [1, 0.3, 1])).toMatchObject({ answer: true, x: 1, y: 0, z: 1 });
    expect(locate(ground, [1, 3.5, 1])).toMatchObject({ answer: true, x: 1, y: 4, z: 1 });
    expect(locate(ground, [1, 4, 3.3])).toMatchObject({ answer: false, y: 4, z: near(3) });
  });

  test('keeps the place of a point that is far under a slope', () => {
    const ground = makeGround({ polygons: [rect(0, 0, 40, 40, 10, 40)] });
    expect(locate(ground, [20.1, 0, 7])).toMatchObject({ answer: false, x: 20.1, y: near(25.075), z: 7 });
  });

  test('keeps to an island', () => {
    const ground = makeGround(bridge({ isJoined: false }));
    const road = locate(ground, [0, 0, 0]).island;
    expect(locate(ground, [25, 0, 9], road)).toMatchObject({ answer: false, x: near(4), z: near(9), island: road });
  });

  test('finds the nearest point from anywhere', () => {
    const map = town({ size: 100, lots: 5 });
    const [ground, isOn, random] = [makeGround(map), makeOracle(round(map.polygons), 0), makeRandom(2)];
    const toEdge = (x, z, [ax, , az], [bx, , bz]) => {
      const along = ((x - ax) * (bx - ax) + (z - az) * (bz - az)) / ((bx - ax) ** 2 + (bz - az) ** 2);
      const share = Math.min(1, Math.max(0, along));
      return Math.hypot(ax + (bx - ax) * share - x, az + (bz - az) * share - z);
    };
    for (let count = 0; count < 1000; count++) {
      const [x, z] = [0, 0].map(() => 50 + (random() - 0.5) * (count % 4 ? 110 : 5000));
      const edges = map.polygons.flatMap((ring) => ring.map((corner, at) => toEdge(x, z, corner, ring.at(at - 1))));
      const found = locate(ground, [x, 0, z]);
      expect(Math.hypot(found.x - x, found.z - z)).toBeCloseTo(isOn(x, z) ? 0 : Math.min(...edges), 2);
      expect(isOn(Math.fround(found.x), Math.fround(found.z))).toBe(true);
    }
  });

  test.each([NaN, Infinity, -1e300])('gives a point of the mesh for %f', (bad) => {
    const { x, y, z } = locate(makeGround(field(10)), [bad, bad, bad]);
    expect(Math.max(Math.abs(x), Math.abs(y), Math.abs(z))).toBeLessThan(5);
  });
});

describe('a move', () => {
  test('in the open ends exactly at its goal, along the edges of cells too', () => {
    const ground = makeGround(field(20));
    const ends = slide(ground, [0, 0, 0], [4, 0, 0, 4, -8, -8, 0.25, 0]).slice(1);
    expect(ends.flatMap(({ x, z }) => [x, z])).toEqual([4, 0, 4, 4, -4, -4, -3.75, -4]);
    expect(ends.some(({ answer }) => answer)).toBe(false);
  });

  test('slides along a wall with none of its speed lost, and rests in a corner', () => {
    const ends = slide(makeGround(corridor({ length: 20 })), [1, 0, 1.95], Array(300).fill([0.1, 0.1]));
    expect(ends[100]).toMatchObject({ answer: true, x: near(11, 6), z: near(2), wallX: near(0), wallZ: near(-1) });
    expect(ends[250]).toMatchObject({ x: near(20), z: near(2) });
    expect(ends[251]).toMatchObject({ x: near(ends[250].x, 9), z: near(ends[250].z, 9) });
  });

  test('slides past a doorpost', () => {
    const ends = slide(makeGround(room()), [29.9, 0, 7], Array(100).fill([0.1, 0.05]));
    expect(ends.at(-1).x).toBeGreaterThan(34);
  });

  test('that is cast stops at a wall, or after so many cells', () => {
    const ground = makeGround(corridor());
    expect(cast(ground, [1, 0, 1], [10, 2])[1]).toMatchObject({ answer: false, x: near(6), z: near(2), wallZ: -1 });
    expect(cast(ground, [1, 0, 1], [30, 0], 3)[1]).toMatchObject({ answer: false, x: 6, wallX: near(0) });
    expect(cast(ground, [1, 0, 1], [30, 0])[1]).toMatchObject({ answer: true, x: 31, z: 1 });
  });

  test.each([NaN, Infinity, 1e300])('by %f goes nowhere', (bad) => {
    for (const move of [slide, cast])
      expect(move(makeGround(field(10)), [1, 0, 1], [bad, 0])[1]).toMatchObject({ x: 1, z: 1 });
  });
});

describe.each([
  ['a field', field(12), [], [0, 0, 0]],
  ['a maze', maze({ count: 5, pitch: 3, wall: 1 }), [], [1.5, 0, 1.5]],
  ['a town', town({ size: 60, lots: 6 }), [], [10, 0, 10]],
  ['a star of slivers', star(0, 0), [], [0, 0, 0]],
  ['that star, 8 km away', star(8000, -8000), [], [8000, 0, -8000]],
  ['a field of rubble', field(30), rubble(), [0, 0, 0]],
])('in %s', (_name, map, obstacles, start) => {
  const polygons = round(map.polygons);
  const [isWayOn, isOn] = [makeOracle(polygons, 1e-7), makeOracle(polygons, 1e-11)];
  const blocks = ({ x, z }, to) =>
    obstacles.some(({ outline }) => {
      if (Math.abs(outline[0][0] - x) > 3 + Math.abs(to.x - x)) return false;
      const [from, until] = clip(outline, x, z, to.x, to.z, 0);
      return from <= until;
    });
  /** Runs of like moves press into corners. Whole numbers run along edges and through vertices. */
  function makeMoves(count) {
    const random = makeRandom(count);
    const moves = [];
    while (moves.length < count * 2) {
      const [kind, turn, length] = [random(), random() * 7, 10 ** (random() * 4 - 3.2)];
      const whole = () => Math.floor(random() * 5) - 2;
      const move = kind < 0.2 ? [whole(), whole()] : [Math.cos(turn) * length, Math.sin(turn) * length];
      for (let run = random() ** 3 * 12; run > 0; run--) moves.push(...move);
    }
    return moves;
  }

  test('nobody who slides crosses a wall or leaves the mesh', () => {
    const ground = makeGround(map, obstacles);
    survey(ground);
    const moves = makeMoves(200_000);
    const ends = slide(ground, start, moves);
    const faults = ends.slice(1).filter((end, move) => {
      const from = ends[move];
      const isTooLong =
        Math.hypot(end.x - from.x, end.z - from.z) > Math.hypot(moves[move * 2], moves[move * 2 + 1]) + 0.02;
      if (isTooLong || blocks(from, end)) return true;
      return !isWayOn(from.x, from.z, end.x, end.z) || !isOn(Math.fround(end.x), Math.fround(end.z));
    });
    expect(faults.slice(0, 3)).toEqual([]);
    expect(ends.filter(({ answer }) => answer).length).toBeGreaterThan(ends.length / 20);
    // Nor is anybody caught for good.
    expect(new Set(ends.slice(-5000).map(({ x, z }) => `${Math.round(x)} ${Math.round(z)}`)).size).toBeGreaterThan(20);
  });

  test('locate finds the very cell and place where a slide ended', () => {
    expect(makeGround(map, obstacles).count_lost(start[0], start[2], makeMoves(100_000))).toBe(0);
  });

  test('a cast gets there only by a clear line, and else stays on the mesh', () => {
    const moves = makeMoves(30_000);
    const ends = cast(makeGround(map, obstacles), start, moves);
    const faults = ends.slice(1).filter((end, move) => {
      const from = ends[move];
      const goal = { x: from.x + moves[move * 2], z: from.z + moves[move * 2 + 1] };
      if (end.answer && (blocks(from, goal) || !isWayOn(from.x, from.z, goal.x, goal.z))) return true;
      return !isOn(Math.fround(end.x), Math.fround(end.z)) || blocks(end, end);
    });
    expect(faults.slice(0, 3)).toEqual([]);
  });
});
