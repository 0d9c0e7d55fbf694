// Each exporter's layouts, written by the tests from formulas.
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { vector3 } from '../support/variant.ts';
import { Bench, combine, degreesBetween, describeClips, Frames } from './bench.ts';
import { writeBlocks, writeOpenVat } from './exporters.ts';
import { cube, ribbon, travellingCube } from './models.ts';

const godot = useEngine();
const bench = new Bench(godot);
const RIBBON = ribbon();
const RANGE = { value_min: vector3(-4, -4, -4), value_max: vector3(4, 4, 4) };
const [OFFSETS, BOTTOM_UP, TOP_DOWN] = [1, 1, 2];
/** The farthest that each format rounds a texel of 0 to 1. */
const ROUNDING = { exr: 0, 'half.exr': 2 ** -12, png: 0.5 / 255, '16.png': 0.5 / 65535 };

function expectRibbon(frames, rounding) {
  const { distance, degrees } = frames.compare(RIBBON);
  expect(distance).toBeLessThan(frames.step + rounding);
  // Normals that are worked out from coarse positions are as coarse.
  if (rounding < 0.001) expect(degrees).toBeLessThan(2);
}

test.for([
  ...combine({ format: Object.keys(ROUNDING), normals: ['packed', 'separate', 'none'], width: [undefined, 64] }),
  ...combine({ format: ['exr'], normals: ['packed', 'separate'], remaps: [false] }),
])('OpenVAT %j', async (settings) => {
  const frames = bench.importFrames(await writeOpenVat(bench.folder(), RIBBON, settings));
  expectRibbon(frames, ROUNDING[settings.format] * Math.hypot(4, 3, 5));
  if (settings.format !== 'png') expect(bench.warnings).toEqual([]);
});

test.for(
  combine({
    kind: [{ format: 'exr' }, { format: 'half.exr', isQuick: true }, { format: 'png' }, { format: '16.png' }],
    rows: [{}, { width: 64 }, { width: 64, pads: true }],
    flips: [true, false],
    isAbsolute: [false, true],
  }),
)('flement %j', async ({ kind, rows, ...others }) => {
  const paths = await writeBlocks(bench.folder(), RIBBON, { ...kind, ...rows, ...others, word: 'positions' });
  const isNormalised = kind.format.endsWith('png');
  const frames = bench.importFrames(paths, isNormalised ? RANGE : null);
  expectRibbon(frames, ROUNDING[kind.format] * (isNormalised ? 8 : 4) * Math.sqrt(3));
  if (kind.format !== 'png') expect(bench.warnings).toEqual([]);
});

test('a move of 1, 2, 3 in Blender is one of 1, 3, -2, and with no list there is one clip', async () => {
  const model = travellingCube([
    [0, 0, 0],
    [1, 3, -2],
  ]);
  for (const write of [writeBlocks, (...args) => writeOpenVat(...args, { reach: 2 })]) {
    const character = bench.import(await write(bench.folder(), model));
    expect(new Frames(godot, character).compare(model).distance).toBeLessThan(0.001);
    expect(describeClips(character)).toEqual([['default', 0.042, 24, 0]]);
  }
});

test('three meshes with two materials and vertices in another order each find their own texels', async () => {
  const plain = ribbon(150, 3, 3);
  const position = (vertex, frame) => vec3.add([], plain.rest(vertex), [0, (frame * vertex) / 300, 0]);
  const model = { ...plain, position };
  const character = bench.import(await writeBlocks(bench.folder(), model, { hasNormals: false }));
  const frames = new Frames(godot, character);
  expect(frames.compare(model).distance).toBeLessThan(frames.step);
  expect(character.get_mesh_names()).toEqual(['Part0', 'Part1', 'Part2']);
  expect(character.get_lod_mesh(0).get_surface_count()).toBe(2);
});

test.for([
  // The first of these fills its texture exactly.
  { count: 4096, frames: 256 },
  ...combine({ count: [4095, 4096, 4097, 70_000], frames: [1, 2, 257] }),
])('$count vertices in $frames frames keep to their rows', async ({ count, frames: frameCount }) => {
  const model = ribbon(count, frameCount);
  const folder = bench.folder();
  const frames = bench.importFrames(await writeOpenVat(folder, model, { width: 4096, normals: 'none' }));
  rmSync(folder, { recursive: true });
  const ends = [0, frameCount >> 1, frameCount - 1];
  expect(frames.compare(model, ends).distance).toBeLessThan(frames.step);
});

describe('normals', () => {
  test.for([writeBlocks, writeOpenVat])('a flat cube keeps its six normals and its second UV set', async (write) => {
    const turn = ([x, y, z], frame) => vec3.rotateZ([], [x, y, z], [0, 0, 0], frame * 0.4);
    const model = cube(3, turn);
    const turned = bench.importFrames(await write(bench.folder(), model)).at(2);
    expect(turned.length).toBe(24);
    for (const { normal, uv2, id } of turned) {
      const source = uv2[0] * 32;
      expect([id, uv2[1]]).toEqual([model.parts[0].vertices[source], 0.25]);
      expect(degreesBetween(normal, turn(model.parts[0].normals[source], 2))).toBeLessThan(1);
    }
  });

  test('those that a view transform spoiled are worked out again', async () => {
    const encodeNormal = (part) => 0.5 + 0.3 * Math.tanh(2 * part);
    expectRibbon(bench.importFrames(await writeBlocks(bench.folder(), RIBBON, { encodeNormal })), 0);
    expect(bench.warnings).toEqual([expect.stringMatching(/worked out from the triangles: those in normals.png/)]);
  });

  test("good ones are kept, though they are not the triangles', unless recompute_normals is set", async () => {
    const lean = (normal, frame) => vec3.rotateX([], normal, [0, 0, 0], frame * 0.05);
    const leaning = { ...RIBBON, normal: (vertex, frame) => lean(RIBBON.normal(vertex, frame), frame) };
    const paths = await writeBlocks(bench.folder(), leaning);
    expect(bench.importFrames(paths).compare(leaning).degrees).toBeLessThan(1.5);
    expectRibbon(bench.importFrames(paths, { recompute_normals: true }), 0);
  });
});

describe('what the files cannot tell is asked for by name', () => {
  const refusal = (paths, options) => bench.refusal('import_vat', paths, options);

  test('the range of a PNG', async () => {
    const paths = await writeBlocks(bench.folder(), RIBBON, { format: '16.png' });
    expect(refusal(paths)).toMatch(/^Cannot bake offsets\.png: .* Set value_min and value_max/);
  });

  test("OpenVAT's sidecar", async () => {
    const paths = await writeOpenVat(bench.folder(), RIBBON);
    rmSync(join(dirname(paths[0]), 'Model-remap_info.json'));
    expect(refusal(paths)).toMatch(/remap_info.json" is missing.* set value_min, value_max and frame_count/);
    const options = { value_min: vector3(-1, -2, -3), value_max: vector3(3, 1, 2), frame_count: 7 };
    expectRibbon(bench.importFrames(paths, options), 0);
    expect(refusal(paths, { ...options, frame_count: 15 })).toMatch(/15 frames need 15 rows, and it has 14/);
  });

  test('the layout of a texture whose first frame is not the mesh', async () => {
    const model = { ...RIBBON, rest: (vertex) => vec3.add([], RIBBON.rest(vertex), [0, 1, 0]) };
    const paths = await writeBlocks(bench.folder(), model, { word: 'positions' });
    expect(refusal(paths)).toMatch(/set both positions and row_order/);
    expectRibbon(bench.importFrames(paths, { positions: OFFSETS, row_order: BOTTOM_UP }), 0);
  });

  test('the direction of a loop that ends as it begins', async () => {
    const model = travellingCube([
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
    ]);
    const paths = await writeBlocks(bench.folder(), model, { flips: false });
    bench.import(paths);
    expect(bench.warnings).toEqual([expect.stringMatching(/If it plays backwards, set row_order/)]);
    expect(bench.importFrames(paths, { row_order: TOP_DOWN }).compare(model).distance).toBeLessThan(0.001);
  });

  test('files that do not belong together, and options out of range', async () => {
    const [mesh, positions] = await writeBlocks(bench.folder(), RIBBON);
    const [other, otherPositions] = await writeBlocks(bench.folder(), ribbon(40));
    expect(refusal([other, positions])).toMatch(/no UV set of the mesh points at its 150 columns/);
    expect(refusal([mesh, positions], { normals_path: otherPositions })).toMatch(/40 by 7.* Set normals_path/);
    expect(refusal([mesh, `${positions}.exr`])).toMatch(/offsets\.exr\.exr" does not exist/);
    expect(refusal([positions, mesh])).toMatch(/is not \.glb, \.gltf or \.fbx/);
    const bad = { frame_rate: 0, frame_step: 0, frame_count: -1, positions: 3, row_order: -1 };
    for (const [name, value] of Object.entries(bad))
      expect(refusal([mesh, positions], { [name]: value })).toContain(`${name} is ${value}`);
  });
});
