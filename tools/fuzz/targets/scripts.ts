// The parsers that are scripts: rigs as JSON, saved crowd state, and the texts beside a vertex animation texture.
// Random commands to a crowd run in the same way.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zstdDecompressSync } from 'node:zlib';
import { readLayout } from '../../build/layouts.ts';
import { FIXTURES, prepareEngine, startEngine } from '../engine.ts';
import type { Target } from '../target.ts';

const STATE_HEAD_BYTES = readLayout('saved_layout').HEAD_BYTES;
/** A game can ask for such speeds too, and this is the answer that it gets. */
const TOO_FAST = /Cannot finish advancing/;
/** How a crowd refuses a command. */
const REFUSED = /^(ERROR|WARNING): Cannot /;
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
const openState = (file: string): Buffer => zstdDecompressSync(readFileSync(file).subarray(STATE_HEAD_BYTES));
const listGameSeeds = (): Buffer[] => [Buffer.from(Array.from({ length: 256 }, (_, index) => index))];
const withWide = (text: string): Buffer[] => [
  ...Array(3).fill(Buffer.from(text)),
  Buffer.from(`\ufeff${text}`, 'utf16le'),
];

function define(name: string, listSeeds: () => Buffer[], refusal = /^$/, answer = TOO_FAST): Target {
  return { name, listSeeds: () => prepareEngine().then(listSeeds), start: () => startEngine(name, refusal, answer) };
}

export const targets: Target[] = [
  define('rig_json', () => ['rig.json', 'morphing.json'].flatMap((name) => withWide(String(readFixture(name))))),
  define('track_list', () => TRACK_TEXTS.flatMap(withWide)),
  // The engine's own decoder also says what it finds wrong.
  define(
    'state',
    () => ['v1', 'v2'].map((version) => openState(join(FIXTURES, version, 'features.bin'))),
    /at: .*\((\.\/)?core\//,
    REFUSED,
  ),
  // Each input is the seed of a game of 60 commands.
  ...['commands', 'state_values'].map((name) => ({ ...define(name, listGameSeeds, /^$/, REFUSED), cost: 4 })),
];
