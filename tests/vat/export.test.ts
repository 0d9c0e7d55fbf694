// Exports in every layout, and imports the files again with no options.
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { beforeAll, expect, test } from 'vitest';
import { bake, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Bench, combine, degreesBetween, describeClips, Frames, largest } from './bench.ts';
import { writeBlocks } from './exporters.ts';
import { readHalfExr } from './half-exr.ts';
import { cube, ribbon, travellingCube } from './models.ts';

const godot = useEngine();
const bench = new Bench(godot);
const RIBBON = ribbon(150, 9, 2);
const RANGES = 'Curl: 0-4 once 12 fps\nSway: 4-8 pingpong 29.97 fps\nBack: 8-2 loop';
const [OPENVAT, UNREAL_TOOLS, FLEMENT] = [0, 1, 2];
const BOTH = [true, false];

let source;
beforeAll(async () => {
  source = bench.import(await writeBlocks(bench.folder(), RIBBON), { frame_ranges: RANGES });
});

function attempt(character, path, options = {}) {
  const exchange = godot.create('GatExchange');
  const paths = exchange.save_vat(character, path, godot.create('GatVatExportOptions', options));
  return [paths, exchange.get_error_message()];
}

function save(character, name, options) {
  const [paths, message] = attempt(character, join(bench.folder(), name), options);
  expect(message).toBe('');
  return paths;
}

const KINDS = [
  ...combine({ format: ['exr'], high_precision: BOTH, normalize: BOTH }),
  ...combine({ format: ['png'], high_precision: BOTH }),
];

test.for([
  ...combine({ layout: [OPENVAT], kind: KINDS, normals: [0, 1, 2], wrap: [0, 1, 2] }),
  ...combine({ layout: [UNREAL_TOOLS], kind: KINDS, normals: [1, 2] }),
  ...combine({ layout: [FLEMENT], kind: KINDS, wrap: [0, 1, 2], flip_y: BOTH, absolute_positions: BOTH }),
])('%j survives', ({ kind: { format, ...kind }, ...options }) => {
  const [mesh, positions] = save(source, `ribbon.${format}`, { ...kind, ...options });
  const character = bench.import([mesh, positions]);
  const frames = new Frames(godot, character);
  const rounding = { exr: [2 ** -11, 2 ** -23], png: [0.5 / 255, 0.5 / 65535] }[format][Number(kind.high_precision)];
  const { distance, degrees } = frames.compare(RIBBON);
  // No value of the ribbon is past 2.25, in a range of less than 3.
  expect(distance).toBeLessThan(2 * frames.step + rounding * 3 * Math.sqrt(3));
  if (rounding < 0.0001) expect([degrees < 2.5, bench.warnings]).toEqual([true, []]);
  expect(describeClips(character)).toEqual(describeClips(source));
});

test('the files have their exporter’s names and texels', async () => {
  const model = travellingCube([
    [0, 0, 0],
    [1, 3, -2],
  ]);
  const character = bench.import(await writeBlocks(bench.folder(), model));
  const half = { high_precision: false, normalize: false };
  const blocks = save(character, 'Box.exr', { ...half, layout: UNREAL_TOOLS });
  expect(blocks.slice(0, 3).map((path) => basename(path))).toEqual([
    'Box_offsets.glb',
    'Box_offsets.exr',
    'Box_normals.png',
  ]);
  expect([0, 1].map((row) => readHalfExr(blocks[1]).at(0, row))).toEqual([
    [1, -2, 3],
    [0, 0, 0],
  ]);
  const open = save(character, 'Box.exr', { ...half, normals: 1 });
  expect(open.slice(0, 4).map((path) => basename(path))).toEqual([
    'Box_vat.glb',
    'Box_vat.exr',
    'Box_vnrm.exr',
    'Box-remap_info.json',
  ]);
  expect(readHalfExr(open[1]).at(0, 1)).toEqual([1, 2, 3]);
});

test.for([OPENVAT, UNREAL_TOOLS, FLEMENT])('hard edges and both UV sets survive layout %i', async (layout) => {
  const turn = (point, frame) => vec3.rotateY([], point, [0, 0, 0], frame * 0.5);
  const model = cube(3, turn);
  const [mesh, positions] = save(bench.import(await writeBlocks(bench.folder(), model)), 'box.exr', { layout });
  const turned = bench.importFrames([mesh, positions]).at(2);
  expect(turned.length).toBe(24);
  for (const { normal, uv2 } of turned)
    expect(degreesBetween(normal, turn(model.parts[0].normals[uv2[0] * 32], 2))).toBeLessThan(1.5);
});

test('a baked scene survives, with its clips', () => {
  const baked = bench.bake('bake_vat', [godot.load(DEMO_MODEL)], { frame_rate: 8 });
  const [mesh, positions] = save(baked, 'soldier.png', { wrap: 2 });
  const imported = bench.import([mesh, positions]);
  expect(describeClips(imported)).toEqual(describeClips(baked));
  const [before, after] = [baked, imported].map((one) => new Frames(godot, one).of(one.get('rig').get_clip('run'), 3));
  expect(after.length).toBe(before.length);
  const toNearest = ({ position }) => Math.min(...before.map((other) => vec3.distance(position, other.position)));
  expect(largest(after.map(toNearest))).toBeLessThan(2e-4);
});

test.for([OPENVAT, UNREAL_TOOLS, FLEMENT])(
  'layout %i lists what it wrote, and leaves an import beside it as it was',
  async (layout) => {
    const own = await writeBlocks(bench.folder(), RIBBON);
    const folder = dirname(own[0]);
    writeFileSync(join(folder, 'My Tracks.txt'), 'Mine: 0-6');
    const before = readdirSync(folder);
    const [written] = attempt(source, join(folder, 'Model_export.exr'), { layout });
    expect(readdirSync(folder).sort()).toEqual([...before, ...written.map((path) => basename(path))].sort());
    attempt(source, join(folder, 'Model_export.png'), { layout });
    const files = godot.load('res://addons/gat/bake/vat/vat_files.gd');
    expect([files.find_mesh(own[1]), files.find_owner(written[0])]).toEqual([own[0], written[1]]);
    expect(describeClips(bench.import(own))).toEqual([['Mine', 0.25, 24, 0]]);
  },
);

test('a failed export says why, and writes nothing', () => {
  const folder = bench.folder();
  const refusal = (character, name, options) => attempt(character, join(folder, name), options)[1];
  expect(refusal(null, 'a.exr')).toMatch(/the character is null/);
  expect(refusal(bake(godot, DEMO_MODEL), 'a.exr')).toMatch(/has a skeleton.*bake_vat/);
  expect(refusal(source, 'a.jpg')).toMatch(/End it in .png or .exr/);
  expect(refusal(source, 'lost/a.exr')).toMatch(/there is no folder/);
  expect(refusal(source, 'a.exr', { wrap: 7 })).toMatch(/wrap is 7/);
  expect(readdirSync(folder)).toEqual([]);
  writeFileSync(join(folder, 'file'), '');
  expect(refusal(source, 'file/a.exr')).toMatch(/there is no folder/);
});
