import { describe, expect, test } from 'vitest';
import {
  addRegion,
  bridge,
  field,
  MARGIN,
  makeRandom,
  maze,
  rect,
  room,
  setObstacles,
  toTriangles,
  town,
  UNMOVED,
} from '../maps.ts';
import { cast, listCells, locate, makeGround, survey } from './support.ts';

const flat = (...numbers) => numbers.flatMap((x, at) => (at % 2 ? [] : [[x, 0, numbers[at + 1]]]));
const near = (value, digits = 3) => expect.closeTo(value, digits);
const areaOf = (corners) =>
  Math.abs(corners.reduce((sum, [x, , z], at) => sum + x * corners.at(at - 1)[2] - z * corners.at(at - 1)[0], 0)) / 2;

function join(regions, margin = MARGIN, options = {}) {
  const ground = makeGround();
  for (const polygons of regions) addRegion(ground, polygons, options);
  ground.build_ground(margin);
  return ground;
}

describe('a mesh', () => {
  test('with no polygons is a plane', () => {
    const ground = makeGround({ polygons: [] });
    expect(locate(ground, [3, 7, -4])).toMatchObject({ answer: true, x: 3, y: 7, z: -4, island: -1 });
  });

  test('is cut into squares of 2 m', () => {
    const ground = makeGround(field(20));
    expect(ground.count_ground_cells()).toBe(100);
    expect(survey(ground)).toEqual({ area: near(400), wallLength: near(80), islands: 1 });
  });

  test.each([
    ['a room', room({ radius: 0.25 }), 1],
    ['a maze', maze(), 1],
    ['a bridge', bridge({ isJoined: false }), 2],
    ['a town', town({ size: 200, lots: 11 }), 1],
  ])('of %s keeps its area and its islands', (_name, map, islands) => {
    const area = map.polygons.reduce((sum, corners) => sum + areaOf(corners), 0);
    expect(survey(makeGround(map))).toMatchObject({ area: near(area, 1), islands });
  });

  test('of long triangles is joined into those squares again', () => {
    const strips = Array.from({ length: 5 }, (_, strip) => toTriangles(rect(0, strip * 4, 20, strip * 4 + 4)));
    expect(makeGround({ polygons: strips.flat() }).count_ground_cells()).toBe(100);
  });

  test('of a square kilometre has larger cells', () => {
    expect(makeGround(field(1000)).count_ground_cells()).toBeLessThan(62_000);
  });

  test('may be wound either way, concave or warped, and have polygons with no area', () => {
    const comb = flat(0, 0, 9, 0, 9, 9, 7, 9, 7, 2, 5, 2, 5, 9, 3, 9, 3, 2, 1, 2, 1, 9, 0, 9);
    const warped = rect(-5, 0, 0, 9).reverse();
    warped[0][1] = 2;
    const empty = [flat(0, 0, 0, 4, 0, 9), flat(1, 1, 1, 1, 1, 1), flat(2, 2, 3, 3), []];
    const ground = makeGround({ polygons: [comb, warped, ...empty] });
    expect(survey(ground)).toEqual({ area: near(53 + 45), wallLength: near(74), islands: 1 });
    expect(locate(ground, [-4.99, 2, 8.99]).y).toBeCloseTo(2, 1);
  });

  test('is joined at T-junctions that rounding has moved off their edge', () => {
    const doors = Array.from({ length: 30 }, (_, door) => rect(door * 3, 10, door * 3 + 1.7, 14));
    const turned = ([x, y, z]) => [700 + x * 0.6 - z * 0.8, y, 900 + x * 0.8 + z * 0.6];
    const polygons = [rect(-1, 0, 91, 10), ...doors].map((corners) => corners.map(turned));
    expect(survey(makeGround({ polygons }))).toMatchObject({ wallLength: near(204 + 30 * 8, 1), islands: 1 });
  });

  test('joins steps, and not floors', () => {
    expect(survey(makeGround({ polygons: [rect(0, 0, 3, 3), rect(3, 0, 6, 3, 0.2)] })).islands).toBe(1);
    expect(survey(makeGround({ polygons: [rect(0, 0, 3, 3), rect(3, 0, 6, 3, 1)] })).islands).toBe(2);
  });

  test('counts polygons with bad numbers, and keeps the rest', () => {
    const ground = makeGround();
    const bad = [NaN, Infinity, 1e20].map((x) => rect(0, 0, x, 4));
    expect(addRegion(ground, [rect(0, 0, 4, 4), ...bad])).toBe(3);
    expect(ground.add_region([0, 0, 0], [3, 0, 1, -1, 9, 0], UNMOVED, NaN, true)).toBe(2);
    expect(ground.add_region([0, 0, 0], [-1], UNMOVED, 1, true)).toBe(1);
    ground.build_ground(NaN);
    expect(survey(ground).area).toBeCloseTo(16);
  });

  test('counts polygons that cross themselves', () => {
    const ground = makeGround();
    addRegion(ground, [flat(0, 0, 9, 0, 0, 4, 3, 4), flat(20, 10, 26, -8, 10, 3, 30, 3, 14, -8)]);
    expect(ground.build_ground(MARGIN)).toBe(2);
  });

  test('of random scribbles gives sound cells', () => {
    const random = makeRandom(4);
    const ground = makeGround();
    for (let round = 0; round < 150; round++) {
      const coordinate = () => (round % 2 ? Math.floor(random() * 6) : random() * 6);
      const scribble = () => Array.from({ length: 3 + random() * 6 }, () => [coordinate(), 0, coordinate()]);
      ground.clear_regions();
      for (let region = 0; region < 3; region++) addRegion(ground, [scribble(), scribble()]);
      setObstacles(ground, [{ outline: scribble() }]);
      survey(ground);
    }
  });
});

describe('regions', () => {
  test.each([0, 0.004, 0.1, 0.25, -0.004, -0.1, -0.25])('that are %f m apart are joined', (gap) => {
    const ground = join([[rect(0, 0, 9, 9)], [rect(9 + gap, 3, 15, 7, 0.1)]]);
    expect(survey(ground)).toEqual({ area: near(81 + 24, 1), wallLength: near(48, 1), islands: 1 });
    expect(cast(ground, [1, 0, 5], [[13, 0]])[1].answer).toBe(true);
  });

  test('whose edges cross at a slant are joined all along', () => {
    const ground = join([[rect(0, 0, 9, 9)], [flat(8.85, 0, 15, 0, 15, 9, 9.2, 9)]]);
    expect(survey(ground)).toEqual({ area: near(135), wallLength: near(48), islands: 1 });
  });

  test('stay apart beyond the margin, on another floor, or with edge connections off', () => {
    const west = [rect(0, 0, 9, 9)];
    expect(survey(join([west, [rect(9.3, 0, 15, 9)]])).islands).toBe(2);
    expect(survey(join([west, [rect(9.3, 0, 15, 9)]], 0.5)).islands).toBe(1);
    expect(survey(join([west, [rect(9.1, 0, 15, 9, 2)]])).islands).toBe(2);
    expect(survey(join([west, [rect(9.1, 0, 15, 9)]], MARGIN, { joinsEdges: false })).islands).toBe(2);
    expect(survey(join([[...west, rect(9.1, 0, 15, 9)]])).islands).toBe(2);
  });

  test('that are tiles with gaps become one floor', () => {
    const tiles = [0, 1, 2, 3].map((tile) => [(tile % 2) * 10, (tile >> 1) * 10]);
    const ground = join(tiles.map(([x, z]) => [rect(x, z, x + 9.8, z + 9.8)]));
    expect(survey(ground)).toMatchObject({ area: near(19.8 ** 2 - 0.04), islands: 1 });
  });

  test('that overlap widely each stay whole', () => {
    const [west, east] = [[rect(0, 0, 10, 4)], [rect(6, 0, 20, 4)]];
    for (const ground of [join([west, east]), join([east, west])])
      expect(survey(ground)).toEqual({ area: near(96), wallLength: near(64), islands: 2 });
  });

  test('have their places and costs', () => {
    const ground = makeGround();
    addRegion(ground, [rect(0, 0, 2, 4)]);
    addRegion(ground, [rect(0, 0, 4, 1)], { cost: 3, place: [0, 0, 2, 0, 1, 0, 1, 0, 0, 2, 0, 0] });
    ground.build_ground(MARGIN);
    expect(listCells(ground).map(({ cost }) => cost)).toEqual([1, 3, 1, 3]);
    expect(survey(ground)).toEqual({ area: near(16), wallLength: near(16), islands: 1 });
  });
});

describe('an obstacle', () => {
  test('that is concave leaves its bay', () => {
    const outline = flat(-4, -4, 4, -4, 4, 4, 2, 4, 2, -1, -2, -1, -2, 4, -4, 4);
    const ground = makeGround(field(20), [{ outline }]);
    expect(survey(ground)).toEqual({ area: near(400 - 44, 0), wallLength: near(80 + 42, 0), islands: 1 });
    expect(locate(ground, [0, 0, 2]).answer).toBe(true);
    expect(locate(ground, [3.5, 0, 2])).toMatchObject({ answer: false, x: near(4, 1), z: near(2) });
  });

  test('is grown, and may be a circle or a line', () => {
    const lost = (outline, growth) => 400 - survey(makeGround(field(20), [{ outline, growth }])).area;
    expect(lost(flat(0.3, 0.1), 3) / (9 * Math.PI)).toBeCloseTo(1.01, 1);
    expect(lost(flat(-3, 1, 3, 1), 0.5) / (6 + Math.PI / 4)).toBeCloseTo(1.01, 1);
    expect(lost(rect(-1, -1, 2, 2), 1) / (9 + 12 + Math.PI)).toBeCloseTo(1.01, 1);
  });

  test('under a bridge shuts the road alone, and opens again', () => {
    const ground = makeGround(bridge({ isJoined: false }), [{ outline: rect(-5, -0.2, 5, 0.2), high: 3 }]);
    expect(survey(ground).islands).toBe(3);
    expect(cast(ground, [0, 0, -9], [[0, 18]])[1].answer).toBe(false);
    expect(cast(ground, [-20, 0, 0], [[40, 0]])[1].answer).toBe(true);
    setObstacles(ground, []);
    expect(cast(ground, [0, 0, -9], [[0, 18]])[1].answer).toBe(true);
  });

  // Each is grown by 6 mm, so these leave 2 mm and 2 cm.
  test.each([
    [0.014, 2],
    [0.032, 1],
  ])('that is %f m from another leaves %i islands', (gap, islands) => {
    const wall = { outline: rect(-11, -0.7, 0.5, 1.7) };
    const spike = flat(0.5 + gap, 0.4, 11, -0.5, 11, 1.5);
    for (const outline of [rect(0.5 + gap, -0.7, 11, 1.7), spike]) {
      const ground = makeGround(field(20), [wall, { outline }]);
      survey(ground);
      const sides = new Set([-5, 5].map((z) => locate(ground, [3, 0, z]).island));
      expect(sides.size).toBe(islands);
      // Nobody is put in a sliver that was shut off.
      for (let z = -1; z < 2; z += 0.05) expect(sides).toContain(locate(ground, [0.505, 0, z]).island);
    }
  });

  test('with bad numbers is refused', () => {
    const ground = makeGround(field(20));
    expect(ground.add_obstacle([0, 0, NaN], UNMOVED, 0, 1, 1)).toBe(false);
    expect(ground.add_obstacle([0, 0, 0], UNMOVED, NaN, 1, 1)).toBe(false);
    expect(ground.add_obstacle([0, 0, 0], UNMOVED, 0, 1, Infinity)).toBe(false);
    expect(ground.add_obstacle([], UNMOVED, 0, 1, 1)).toBe(false);
    ground.build_ground(MARGIN);
    expect(survey(ground).area).toBeCloseTo(400);
  });
});
