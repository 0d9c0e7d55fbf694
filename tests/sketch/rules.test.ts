// The sketcher as plain wasm. Texels are a metre wide, and motion is vertex animation whose frames the test makes up.
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { SKETCHER_ENTRY } from '../../tools/build/core/lower.ts';
import { mean, place, toRows, upTo } from '../support/math.ts';
import { castRays, LEVEL_BAND, Sheet, SIDES } from '../support/sheets.ts';
import { loadCore } from '../support/wasm-core.ts';

const sketchers = await loadCore(SKETCHER_ENTRY);
const ALL_MESHES = Array(3).fill(2 ** 24 - 1);
const IDENTITY = toRows(place());
const [LINEAR, RANGE, MIB] = [1, 32768, 2 ** 20];

/** A packed clip of one joint with no tracks, whose frames are numbered in order. */
function packClip(seconds) {
  const count = Math.ceil(seconds * 30) + 1;
  const words = Int32Array.from([count, 0, 0, 1, 12, 0, 0, 0, 0, 0, 0, 12 << 11, ...upTo(count)]);
  new Float32Array(words.buffer).set([30, seconds], 1);
  return new Uint8Array(words.buffer);
}

class Drawing {
  sketcher = sketchers.create();

  /** Each shape is a surface. With `shift`, which takes a time, all vertices move along x by that much. */
  constructor(
    shapes,
    { layers = 1, removable = ALL_MESHES, side = SIDES.front, cover = () => 255, shift = null } = {},
  ) {
    const { sketcher } = this;
    this.shift = shift;
    sketcher.set_sketch_joints([-1], IDENTITY, [0, 0, 0, 0, 0, 0, 1, 1, 1, 1], [], []);
    sketcher.set_sketch_binds([0], IDENTITY, true);
    if (shift) sketcher.set_sketch_frames(2, [0, 0, 0, shift.most ?? 256, 0, 0]);
    for (const { positions, normals = [], uvs = [], indices, mesh = 0, attachment = -1 } of shapes) {
      const each = (value) => new Float32Array(positions.length / 3).fill(value);
      const triangles = indices ?? upTo(positions.length / 3);
      sketcher.add_sketch_surface(
        positions,
        normals,
        uvs,
        [],
        [],
        each(shift ? 1 : 0),
        each(mesh),
        [],
        [],
        triangles,
        0,
        attachment,
      );
    }
    this.swatchCount = sketcher.cut_swatches(1);
    this.surfaces = sketcher.read_swatch_surfaces();
    const covers = [...this.surfaces].map(cover);
    sketcher.set_sketch_style(layers, removable, covers, Array(shapes.length).fill(side));
  }

  draw(seconds = 1, band = LEVEL_BAND) {
    const { sketcher } = this;
    sketcher.start_sheet(packClip(seconds), false, LINEAR, seconds, band);
    this.steps = 0;
    do {
      for (let frame = sketcher.find_lacking_frame(); frame >= 0; frame = sketcher.find_lacking_frame()) {
        const code = Math.round((65535 * this.shift(frame / 30)) / (this.shift.most ?? 256));
        sketcher.put_lacking_frame(frame, [code & 255, code >> 8, 0, 0, 0, 0, 128, 128]);
      }
      this.steps += 1;
    } while (sketcher.continue_sheet());
    return sketcher.read_sheet();
  }

  sheet(seconds = 1, band = LEVEL_BAND) {
    return new Sheet(this.draw(seconds, band), band);
  }

  front() {
    return this.sheet().tile(0, 0);
  }
}

/** It faces +z, and its UVs are its x and y. */
function wall(width, height, z = 0, [x, y] = [0, 0]) {
  const uvs = [x, y, x, y + height, x + width, y + height, x + width, y];
  const positions = upTo(4).flatMap((corner) => [uvs[2 * corner], uvs[2 * corner + 1], z]);
  return { positions, uvs, normals: upTo(4).flatMap(() => [0, 0, 1]), indices: [0, 1, 2, 0, 2, 3] };
}

function ball(radius, centre, rings) {
  const shape = { positions: [], normals: [], indices: [] };
  const sides = 2 * rings;
  for (const ring of upTo(rings + 1))
    for (const side of upTo(sides + 1)) {
      const [rise, turn] = [Math.PI * (ring / rings - 0.5), (2 * Math.PI * side) / sides];
      const normal = [Math.cos(rise) * Math.cos(turn), Math.sin(rise), Math.cos(rise) * Math.sin(turn)];
      shape.normals.push(...normal);
      shape.positions.push(...vec3.scaleAndAdd([], centre, normal, radius));
      const [at, above] = [ring, ring + 1].map((row) => row * (sides + 1) + side);
      if (ring < rings && side < sides) shape.indices.push(at, at + 1, above, at + 1, above + 1, above);
    }
  return shape;
}

describe('sampling', () => {
  test('gives a sample on an edge or a corner to exactly one triangle', () => {
    // Every corner is on a sample, and so are the level, upright and slanted edges. Each triangle is a mesh of its own.
    const triangles = upTo(16).flatMap((cell) => {
      const { positions } = wall(2, 2, 0, [2 * (cell % 4) - 3.5, 2 * (cell >> 2) - 3.5]);
      const halves = cell % 3 ? [0, 1, 2, 0, 2, 3] : [0, 1, 3, 1, 2, 3];
      return [0, 3].map((at) => ({ positions, indices: halves.slice(at, at + 3), mesh: 1 + 2 * cell + at / 3 }));
    });
    const tile = new Drawing(triangles, { layers: 12 }).front();
    expect([tile.left, tile.bottom, tile.width, tile.height]).toEqual([-4, -4, 8, 8]);
    expect([...tile.texels.values()].map((hits) => hits.length)).toEqual(Array(64).fill(1));
  });

  test('covers as many texels as the area, even for what is far thinner than a texel', () => {
    // Their places within a texel are evenly spread.
    const hairs = upTo(256).map((at) => wall(0.125, 2, 0, [2 * (at % 16) + at / 256, 4 * (at >> 4) + at / 99]));
    expect(new Drawing(hairs).front().texels.size).toBe(256 * 0.125 * 2);
  });

  test.for([0, 3, 8, 13, 16])('has the outline, depths and normals of a ball from band %i', (band) => {
    const shape = ball(9, [20.3, 11.1, -7.7], 12);
    const spread = (values) => shape.indices.flatMap((index) => values.slice(index * 3, index * 3 + 3));
    const pieces = [{ corners: spread(shape.positions), normals: spread(shape.normals) }];
    const sheet = new Drawing([shape]).sheet(1, band);
    expect(sheet.azimuths).toBe({ 0: 1, 3: 18, 8: 32, 13: 18, 16: 1 }[band]);
    for (const azimuth of upTo(sheet.azimuths).filter((at) => at % 5 === 0)) {
      const { texels } = sheet.tile(0, azimuth);
      const rays = castRays(pieces, sheet.axes(azimuth), 1);
      const shared = [...texels].filter(([key]) => rays.has(key)).map(([key, [hit]]) => [hit, rays.get(key)[0]]);
      expect(texels.size + rays.size - 2 * shared.length).toBeLessThanOrEqual(1);
      // Half a step of depth, and a little for corners that are placed to 1/256 of a texel.
      expect(Math.max(...shared.map(([hit, ray]) => Math.abs(hit.depth - ray.depth)))).toBeLessThan(0.3);
      expect(mean(shared.map(([hit, ray]) => vec3.angle(hit.normal, ray.normal)))).toBeLessThan(0.05);
      expect(mean(shared.map(([hit]) => Number(hit.lift <= 0)))).toBeGreaterThan(0.75);
    }
    expect(sheet.area).toBeGreaterThanOrEqual(17 * 17);
    expect(sheet.area).toBeLessThanOrEqual(18 * 18);
  });

  test('lays the card along a slanted wall', () => {
    const { slopes, texels } = new Drawing([wall(30, 30)]).sheet(1, 10).tile(0, 3);
    const [turn, rise] = [(2 * Math.PI * 3) / 30, Math.PI / 8];
    expect(slopes[0]).toBeCloseTo(Math.tan(turn) / Math.cos(rise), 1);
    expect(slopes[1]).toBeCloseTo(Math.tan(rise), 1);
    for (const [{ lift }] of texels.values()) expect(Math.abs(lift)).toBeLessThanOrEqual(1);
  });

  test.for([
    ['front', [100, 0]],
    ['back', [0, 100]],
    ['both', [100, 100]],
  ])('draws the sides that the material does: %s', ([side, counts]) => {
    const sheet = new Drawing([wall(10, 10)], { side: SIDES[side] }).sheet();
    const tiles = [0, 16].map((azimuth) => sheet.tile(0, azimuth));
    expect(tiles.map(({ texels }) => texels.size)).toEqual(counts);
    for (const { texels } of tiles) for (const [{ normal }] of texels.values()) expect(normal).toEqual([0, 0, 1]);
  });

  test('shows what is behind a cut-out, in proportion', () => {
    const drawing = new Drawing([wall(60, 60, 1), wall(60, 60, 2), wall(60, 60, 3)], {
      cover: (at) => [255, 64, 0][at],
    });
    const seen = [...drawing.front().texels.values()].map(([{ swatch }]) => drawing.surfaces[swatch]);
    expect(seen.length).toBe(3600);
    expect(seen).not.toContain(2);
    expect(mean(seen)).toBeCloseTo(0.25, 2);
  });
});

describe('a deep tile', () => {
  const listSurfaces = (shapes, options, key = '0,0') => {
    const drawing = new Drawing(shapes, { layers: 12, ...options });
    return drawing
      .front()
      .texels.get(key)
      .map(({ swatch }) => drawing.surfaces[swatch]);
  };
  const sheetAt = (z, piece) => ({ ...wall(4, 4, z), ...piece });
  const LOADOUT = [
    sheetAt(1, { mesh: 1 }),
    sheetAt(5, { attachment: 0 }),
    sheetAt(3, { mesh: 1 }),
    sheetAt(0, { attachment: 1 }),
    sheetAt(2, { mesh: 2 }),
  ];

  test('lists the nearest hit of each mesh and attachment, nearest first', () => {
    expect(listSurfaces(LOADOUT)).toEqual([1, 2, 4, 3]);
    expect(listSurfaces(LOADOUT, { layers: 1 })).toEqual([1]);
  });

  test('ends at the first mesh that nobody takes off', () => {
    expect(listSurfaces(LOADOUT, { removable: [0b10] })).toEqual([1, 2]);
    expect(listSurfaces(LOADOUT, { removable: [0b01] })).toEqual([1, 2, 4]);
    // This number is of a mesh that stands for several in a coarse level.
    expect(listSurfaces([...LOADOUT, sheetAt(4, { mesh: -1 })])).toEqual([1, 5]);
  });

  test('keeps the nearest twelve', () => {
    const depths = upTo(20).map((at) => (at * 7) % 20);
    const surfaces = listSurfaces(depths.map((z, at) => sheetAt(z, { mesh: at + 1 })));
    expect(surfaces.map((surface) => depths[surface])).toEqual(upTo(12).map((at) => 19 - at));
  });
});

describe('swatches', () => {
  test.for([
    ['a wall', 30, 20],
    ['a blade', 1, 30],
  ])('on %s are about a texel and a half wide, and lie where their texels are', ([, width, height]) => {
    const drawing = new Drawing([wall(width, height)]);
    const uvs = new Float32Array(drawing.sketcher.read_swatch_uvs().buffer);
    const misses = [...drawing.front().texels].map(([key, [{ swatch }]]) => {
      const middle = [0, 1].map((axis) => mean([0, 2, 4].map((corner) => uvs[swatch * 6 + corner + axis])));
      return Math.hypot(...key.split(',').map((place, axis) => Number(place) + 0.5 - middle[axis]));
    });
    expect(Math.max(...misses)).toBeLessThan(1.5);
    expect(drawing.swatchCount).toBeLessThan(2 * width * height);
    expect(mean([...drawing.sketcher.read_swatch_areas()]) * drawing.swatchCount).toBeCloseTo(width * height, 1);
  });

  test('grow until a texel can name them all, and a plain surface has one', () => {
    const { swatchCount } = new Drawing([wall(250, 250)]);
    expect(swatchCount).toBeLessThanOrEqual(16384);
    expect(swatchCount).toBeGreaterThan(8000);
    expect(new Drawing([ball(9, [0, 0, 0], 12)]).swatchCount).toBe(2);
  });
});

describe('moments', () => {
  test.for([
    ['standing still', 0, 2],
    ['creeping', 1, 9],
    ['walking', 14.5, 21],
    ['flying', 100, 61],
  ])('in two seconds of %s are as few as the movement allows', ([, speed, moments]) => {
    const sheet = new Drawing([wall(4, 4)], { shift: (time) => speed * time }).sheet(2);
    expect(sheet.moments).toBe(moments);
    for (const moment of upTo(moments))
      expect(Math.abs(sheet.tile(moment, 0).left - (2 * speed * moment) / (moments - 1))).toBeLessThan(0.51);
  });

  test('that look alike share their texels: a pause, and the end of a loop', () => {
    const sheet = new Drawing([wall(4, 4)], { shift: (time) => Math.min(20, 80 * time, 80 * (1 - time)) }).sheet();
    const addresses = upTo(31).map((moment) => sheet.tile(moment, 1).address);
    expect(new Set(addresses.slice(8, 23)).size).toBe(1);
    expect(addresses[30]).toBe(addresses[0]);
    expect(new Set(addresses).size).toBe(16);
  });
});

describe('odd input', () => {
  const pace = (time) => 50 + 50 * Math.sin(3 * time);

  test('a sheet that would pass 16 MiB takes fewer moments, and starts over at once', () => {
    const drawing = new Drawing([wall(60, 60)], { shift: pace, side: SIDES.both });
    const sheet = drawing.sheet(4);
    expect(sheet.words.length * 4).toBeLessThanOrEqual(16 * MIB);
    expect(sheet.words.length * 4).toBeGreaterThan(12 * MIB);
    expect(sheet.moments).toBeGreaterThan(4 * 4);
    expect(drawing.steps).toBeLessThan((sheet.moments + 3) * 32);
  });

  test.for([
    ['a clip of minutes', [wall(28, 28)], { shift: pace, side: SIDES.both }, 180],
    ['a clip of an hour', [wall(2, 2)], { shift: pace }, 3600],
    [
      'a clip that travels out of reach',
      [wall(2, 2)],
      { shift: Object.assign((time) => RANGE * time, { most: RANGE }) },
      1,
    ],
    ['a tile of over 255 texels', [wall(256, 2)], {}, 1],
    [
      'a deep tile that is too long for its links',
      upTo(3).map((at) => ({ ...wall(150, 150, at), mesh: at })),
      { layers: 12 },
      1,
    ],
  ])('%s gives an empty sheet, and soon', ([, shapes, options, seconds]) => {
    const drawing = new Drawing(shapes, options);
    expect(drawing.draw(seconds).length).toBe(0);
    expect(drawing.steps).toBeLessThan(500);
  });

  test('a clip that travels far within reach keeps its tiles small, and a still one may be of any length', () => {
    const shift = Object.assign((time) => 10_000 * time, { most: 10_000 });
    const sheet = new Drawing([wall(4, 4)], { shift }).sheet();
    expect(sheet.tile(30, 0)).toMatchObject({ left: 10_000, width: 4 });
    expect(sheet.tile(30, 4).texels.values().next().value[0].depth).toBeCloseTo(10_000 * Math.SQRT1_2, -1);
    expect(new Drawing([wall(255, 2)]).sheet(3600).tile(1, 0).width).toBe(255);
  });

  test('200,000 triangles are thinned, and keep their outline', () => {
    const shape = { ...ball(9, [0.3, 0.1, 0], 224) };
    shape.uvs = shape.positions.filter((_, at) => at % 3 < 2);
    const drawing = new Drawing([shape]);
    const sheet = drawing.sheet();
    expect(drawing.swatchCount).toBeLessThanOrEqual(15_001);
    const coverage = mean(upTo(32).map((azimuth) => sheet.tile(0, azimuth).texels.size)) / (Math.PI * 81);
    // Merged vertices lie a little inside a ball, which costs it about 1%.
    expect(Math.abs(coverage - 1)).toBeLessThan(0.015);
  });

  test('nothing visible gives tiles with no width, and damaged triangles are left out', () => {
    const damaged = { positions: [0, 0, 0, 0, 9, 0, Number.NaN, 0, 0], indices: [0, 1, 2, 0, 1, 7, -1, 0, 1, 0] };
    for (const shapes of [[], [damaged]]) {
      const sheet = new Drawing(shapes).sheet();
      expect([sheet.moments, sheet.area, sheet.tile(1, 31).width]).toEqual([2, 0, 0]);
    }
    expect(new Drawing([damaged, wall(3, 3)]).front().texels.size).toBe(9);
  });
});
