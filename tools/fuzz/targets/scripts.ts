// The parsers that are scripts: rigs as JSON, saved crowd state, and the texts beside a vertex animation texture.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zstdDecompressSync } from 'node:zlib';
import { FIXTURES, prepareEngine, startEngine } from '../engine.ts';
import type { Target } from '../target.ts';

const STATE_HEAD_BYTES = 28;
const TRACK = { name: 'Walk', startFrame: 0, endFrame: 23, isLooping: true, isReversed: false, frameRate: 30 };
const TRACK_TEXTS = [
  'Walk: 0-23 loop 30 fps\n# A comment\nFall: 50..24 once, stepped\nRun: Vector4i(60, 80, 1, 24)\n',
  ...[
    [TRACK, { ...TRACK, name: 'Run', isBlended: false, isPingPong: true }],
    {
      'os-remap': { Min: [-1, -2, '-3'], Max: [1, 2, 3], Frames: 100, Remapped: true },
      animations: { Wave: { startFrame: 1, endFrame: 40, framerate: 24, looping: true } },
    },
    {
      frames: 100,
      fps: 24,
      normalize: true,
      minOffset: -1,
      maxOffset: 2,
      positionMode: 'offsets',
      rowOrder: 'top_down',
    },
  ].map((json) => JSON.stringify(json, null, 1)),
];

const readFixture = (name: string): Buffer => readFileSync(join(FIXTURES, 'v1', name));
const withWide = (text: string): Buffer[] => [
  ...Array(3).fill(Buffer.from(text)),
  Buffer.from(`\ufeff${text}`, 'utf16le'),
];

function define(name: string, listSeeds: () => Buffer[], refusal = /^$/): Target {
  return { name, listSeeds: () => prepareEngine().then(listSeeds), start: () => startEngine(name, refusal) };
}

export const targets: Target[] = [
  define('rig_json', () => ['rig.json', 'morphing.json'].flatMap((name) => withWide(String(readFixture(name))))),
  define('track_list', () => TRACK_TEXTS.flatMap(withWide)),
  // The engine's own decoder also says what it finds wrong.
  define(
    'state',
    () => [zstdDecompressSync(readFixture('features.bin').subarray(STATE_HEAD_BYTES))],
    /Cannot load the state|at: .*\((\.\/)?core\//,
  ),
];
