// Track lists, sidecars and textures as people save them, whole and broken.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Bench, describeClips, Frames } from './bench.ts';
import { exrHeader, writeBlocks, writeOpenVat } from './exporters.ts';
import { ribbon } from './models.ts';

const godot = useEngine();
const bench = new Bench(godot);
const RIBBON = ribbon(20, 61);
const track = (name, startFrame, endFrame, frameRate) => ({ name, startFrame, endFrame, isLooping: false, frameRate });
const TRACKS = [track('Slow', 0, 12, 12), track('Film', 12, 36, 24), track('Vidéo 走', 30, 60, 29.97)];
const CLIPS = [
  ['Slow', 1, 12, 0],
  ['Film', 1, 24, 0],
  ['Vidéo 走', 1.001, 29.97, 0],
];
const LIST = JSON.stringify(TRACKS, null, 2);
const LINES = 'Slow: Vector4i(0, 12, 0, 12)\nFilm: 12-36 once\nVidéo 走 30..60 once, 29.97 fps\n';

async function withFile(name, content, write = writeBlocks) {
  const paths = await write(bench.folder(), RIBBON);
  writeFileSync(join(dirname(paths[0]), name), content);
  return paths;
}

const SAVED_AS = {
  plain: (text) => text,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'CRLF and blank lines': (text) => `\r\n${text.replaceAll('\n', '\r\n\r\n')}`,
  'trailing commas': (text) => text.replace(/([\d}\]])(\n *[}\]])/g, '$1,$2'),
  'numbers in quotes': (text) => (/^[[{]/.test(text) ? text.replace(/ (-?[\d.]+)(?=,?\n)/g, ' "$1"') : text),
};

describe.for(Object.keys(SAVED_AS))('saved with %s', (how) => {
  test.for([
    ['tracks.json', LIST],
    ['My Tracks.TXT', LINES],
  ])('%s gives its clips', async ([name, text]) => {
    expect(describeClips(bench.import(await withFile(name, SAVED_AS[how](text))))).toEqual(CLIPS);
    expect(bench.warnings).toEqual([]);
  });

  test('a sidecar gives its range, and clips that count from 1', async () => {
    const animations = { Curl: { startFrame: 1, endFrame: 31, framerate: 30, looping: false } };
    const sidecar = { 'os-remap': { Min: [-1, -2, -3], Max: [3, 1, 2], Frames: 61 }, animations };
    const text = SAVED_AS[how](JSON.stringify(sidecar, null, 2));
    const character = bench.import(await withFile('Model-remap_info.json', text, writeOpenVat));
    const frames = new Frames(godot, character);
    expect(describeClips(character)).toEqual([['Curl', 1, 30, 0]]);
    expect(frames.of(character.get('rig').get_clip('Curl'), 0)).toEqual(frames.at(0));
    expect(frames.compare(RIBBON).distance).toBeLessThan(frames.step);
  });
});

test('clips of 12, 24 and 29.97 frames a second each finish within a frame of their length', async () => {
  const crowd = godot.add(createCrowd(godot, bench.import(await withFile('tracks.json', LIST)), { instance_count: 3 }));
  const takeFinished = godot.record(crowd, 'animation_finished');
  for (const [id, { name }] of TRACKS.entries()) crowd.play(id, name);
  crowd.advance(0.99);
  expect(takeFinished()).toEqual([]);
  crowd.advance(0.02);
  expect(takeFinished().length).toBe(3);
});

test('a rate may have a decimal comma', async () => {
  const paths = await withFile('tracks.txt', 'Video: 30-60 once, 29,97 fps');
  expect(describeClips(bench.import(paths))).toEqual([['Video', 1.001, 29.97, 0]]);
});

test('a missing rate is a warning that names the clip, and typed ranges come before a list', async () => {
  const paths = await withFile('tracks.json', JSON.stringify([track('Bare', 0, 24), track('Bare', 0, 99, 30)]));
  expect(bench.import(paths).get('rig').get_clip_names().length).toBe(2);
  expect(bench.warnings).toEqual([
    expect.stringMatching(/"Bare" states no frame rate/),
    expect.stringMatching(/ends early/),
  ]);
  expect(describeClips(bench.import(paths, { frame_ranges: 'Mine: 0-48' }))).toEqual([['Mine', 2, 24, 0]]);
});

test.for([
  ['tracks.json', JSON.stringify([track('Dead', 0, 9, 0)]), /"Dead" has a frame rate of 0/],
  ['tracks.json', JSON.stringify([track('Late', 70, 80, 24)]), /"Late" has frames 70 to 80, and the last is 60/],
  ['tracks.json', LIST.slice(0, 90), /in tracks.json, .*line \d/],
  ['tracks.json', '[{"name": "a", "startFrame": "x"}]', /in tracks.json, .*startFrame/],
  ['tracks.json', '['.repeat(100_000), /in tracks.json, /],
  ['tracks.json', JSON.stringify(Array(5000).fill(TRACKS[0])), /more than 4096 tracks/],
  ['tracks.txt', 'Walk: 0-9\nRun: fast\n', /line 2 of tracks.txt, "Run: fast", is no track/],
  ['tracks.txt', ' '.repeat(5 << 20), /in tracks.txt, .*limit/],
  ['offsets.exr', '', /offsets.exr" is empty/],
  ['offsets.exr', 'not a picture at all', /offsets.exr cannot be read/],
  ['offsets.exr', exrHeader(60_000, 60_000, 2), /offsets.exr cannot be read: .*limit/],
  ['offsets.exr', exrHeader(8000, 8000, 2), /offsets.exr cannot be read/],
  ['Model.glb', 'glTF', /the mesh ".*Model.glb" is damaged/],
])('a bad %s is refused by name (%#)', async ([name, content, message]) => {
  expect(bench.refusal('import_vat', await withFile(name, content))).toMatch(message);
});

test.for(['exr', 'png'])('a truncated %s is refused, and an upper-case name is not', async (format) => {
  const [mesh, positions] = await writeOpenVat(bench.folder(), RIBBON, { format });
  const loud = join(dirname(mesh), `MODEL_VAT.${format.toUpperCase()}`);
  renameSync(positions, loud);
  expect(bench.importFrames([mesh, loud]).count).toBe(61);
  const bytes = readFileSync(loud);
  writeFileSync(loud, bytes.subarray(0, bytes.length >> 1));
  expect(bench.refusal('import_vat', [mesh, loud])).toMatch(/MODEL_VAT.\w+ cannot be read: .*\bbyte \d/);
});

test('a small PNG that inflates past its own size is refused', async () => {
  const [mesh, positions] = await writeOpenVat(bench.folder(), RIBBON, { format: 'png' });
  const body = Buffer.concat([Buffer.from('IDAT'), deflateSync(Buffer.alloc(200 << 20))]);
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const good = readFileSync(positions);
  writeFileSync(
    positions,
    Buffer.concat([good.subarray(0, 33), word(body.length - 4), body, word(crc32(body)), good.subarray(-12)]),
  );
  expect(bench.refusal('import_vat', [mesh, positions])).toMatch(/Model_vat.png cannot be read/);
});

test('a mesh file that names a script as its image runs nothing', async () => {
  const [mesh, positions] = await writeBlocks(bench.folder(), RIBBON);
  const gltf = join(dirname(mesh), 'Other.gltf');
  writeFileSync(gltf, JSON.stringify({ asset: { version: '2.0' }, images: [{ uri: 'material.tres' }] }));
  expect(bench.refusal('import_vat', [gltf, positions])).toMatch(/names "material.tres" as an image, which it is not/);
});
