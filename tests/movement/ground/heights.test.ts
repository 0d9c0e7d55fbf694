import { describe, expect, test } from 'vitest';
import { bridge, field, makeRandom, rect, slopeAndStairs, toTriangles, UNMOVED } from '../maps.ts';
import { locate, makeGround, slide } from './support.ts';

const near = (value, digits = 3) => expect.closeTo(value, digits);
/** As a bake leaves a mesh: above the surface. */
const raise = (polygons, by = 0.5) => polygons.map((corners) => corners.map(([x, y, z]) => [x, y + by, z]));
const risesOf = (ends) => ends.slice(1).map(({ y }, move) => y - ends[move].y);

function addHeights(ground, size, heightAt, place = UNMOVED, reach = Infinity) {
  const heights = Float32Array.from({ length: size * size }, (_, at) => heightAt(at % size, Math.floor(at / size)));
  expect(ground.add_height_map(heights, size, place, reach)).toBe(true);
  ground.build_surfaces();
}

describe('colliders', () => {
  test('leave the height to the mesh where there are none in reach', () => {
    const faces = [rect(0, -9, 9, 9, -0.5), rect(-9, -9, 0, 9, -3)].flatMap(toTriangles);
    const ground = makeGround({ ...field(18), faces });
    expect([3, -3].map((x) => locate(ground, [x, 0, 1]).y)).toEqual([near(-0.5), 0]);
  });

  test('give a bridge and the road under it their own heights', () => {
    const { polygons } = bridge();
    const ground = makeGround({ polygons: raise(polygons), faces: polygons.flatMap(toTriangles) });
    for (const { y } of slide(ground, [0, 0, -9], Array(180).fill([0, 0.1]))) expect(y).toBeCloseTo(0, 3);
    for (const { x, y } of slide(ground, [-20, 0, 0], Array(400).fill([0.1, 0])))
      expect(Math.abs(y - Math.min(4, Math.max(0, (18 - Math.abs(x)) / 3)))).toBeLessThan(0.04);
    expect(locate(ground, [-12, 2, 0])).toMatchObject({ y: near(2), slopeX: near(1 / 3), slopeZ: near(0) });
  });

  test.each([
    ['a mesh', true],
    ['the plane', false],
  ])('make a ramp of stairs on %s', (_name, hasMesh) => {
    const { polygons, faces } = slopeAndStairs();
    const ground = makeGround({ polygons: hasMesh ? raise(polygons, 0.3) : [], faces });
    const ends = slide(ground, [38, 0, 2.9], Array(500).fill([-0.02, 0]));
    // One step is 0.15 m.
    expect(Math.max(...risesOf(ends))).toBeLessThan(0.02);
    expect(Math.min(...risesOf(ends))).toBeGreaterThan(-1e-6);
    for (const { x, y } of ends) {
      const tread = Math.min(3, Math.max(0, Math.floor((36 - x) / 0.3) * 0.15));
      expect(Math.abs(y - tread)).toBeLessThan(0.2);
    }
    expect(ends.at(-1).y).toBeCloseTo(3, 3);
  });

  test('are not stood on from below, however they are mirrored', () => {
    const ground = makeGround();
    const [top, underside] = [rect(-5, -5, 5, 5, 3), rect(-5, -5, 5, 5, 0).reverse()];
    for (const scale of [1, -1]) {
      ground.clear_surfaces(2);
      ground.add_faces([top, underside].flatMap(toTriangles).flat(2), UNMOVED.with(0, scale), false);
      ground.build_surfaces();
      expect(locate(ground, [1, 0, 2]).y).toBeCloseTo(3);
    }
  });

  test('with bad numbers are left out', () => {
    const faces = [rect(-9, -9, 9, 9, NaN), rect(-9, -9, Infinity, 9, 1), rect(1, 1, 1, 1, 1)].flatMap(toTriangles);
    expect(locate(makeGround({ ...field(), faces }), [1, 0, 1]).y).toBe(0);
  });
});

describe('a height map', () => {
  test('gives hills with no mesh, turned and scaled, and nothing beyond its edge', () => {
    const ground = makeGround();
    // Columns run along z, 2 m apart, and rows along -x.
    addHeights(ground, 11, (column, row) => column + 3 * row, [0, 0, -1, 0, 0.5, 0, 2, 0, 0, 100, 7, 50]);
    expect(locate(ground, [97.5, 0, 53])).toMatchObject({ y: near(11.5), slopeX: near(-1.5), slopeZ: near(0.25) });
    expect(locate(ground, [101, -4, 53])).toMatchObject({ y: -4, slopeX: 0 });
  });

  test('has no cracks, and holes where it is NaN', () => {
    const [ground, random] = [makeGround(field(60)), makeRandom()];
    addHeights(ground, 30, (column) => (column === 25 ? NaN : 20 + random()));
    const rises = risesOf(slide(ground, [0.1, 0, 0.3], Array(2000).fill([0.01, 0.007])));
    expect(Math.max(...rises.map(Math.abs))).toBeLessThan(0.018);
    expect(locate(ground, [25.2, 0, 5]).y).toBe(0);
  });

  test('of four million heights takes little more room than they do', () => {
    const ground = makeGround();
    addHeights(ground, 2049, (column, row) => column * 0.01 + row * 0.02);
    expect(locate(ground, [2000.5, 0, 1000.25]).y).toBeCloseTo(40.01, 3);
    expect(ground.memoryBytes()).toBeLessThan(2049 * 2049 * 4 * 5);
  });

  test('with a bad size or place is refused', () => {
    const ground = makeGround();
    expect(ground.add_height_map([1, 2, 3], 2, UNMOVED, 0)).toBe(false);
    expect(ground.add_height_map([1, 2, 3, 4], 0, UNMOVED, 0)).toBe(false);
    expect(ground.add_height_map([1, 2, 3, 4], 2, UNMOVED.with(0, 0), 0)).toBe(false);
    expect(ground.add_height_map([1, 2, 3, 4], 2, UNMOVED.with(9, NaN), 0)).toBe(false);
  });
});
