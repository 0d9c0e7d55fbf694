// The core's Windows and arm64 libraries, each in a small host under an emulator, against the wasm.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildCoreLibraries, listStale } from '../../tools/build/core/library.ts';
import { CORE_PLATFORMS } from '../../tools/build/platforms.ts';
import { ADDON, SCRATCH } from '../../tools/paths.ts';
import { loadProbe, PROBE_CLASS } from '../core/probe.ts';
import { listProbeCalls } from '../core/probe-calls.ts';
import { loadCore } from '../support/wasm-core.ts';
import { decodeResults, encodeCalls, recordDemos } from './core-calls.ts';
import { EMULATORS, runHost } from './emulators.ts';

const DEMOS = ['battle', 'graph', 'ik', 'steering'];
const FRAMES = 150;

const [shipped, probe] = [await loadCore(), await loadProbe()];
let demoCalls;

beforeAll(async () => {
  const cores = [];
  demoCalls = (await recordDemos(shipped.lowered.calls, DEMOS, FRAMES)).map((call) => {
    cores[call.core] ??= shipped.create();
    return { ...call, expected: cores[call.core][call.name](...call.given) };
  });
});

describe.for(EMULATORS)('the core for $tags under $name', (emulator) => {
  const platform = CORE_PLATFORMS.find(({ tags }) => tags === emulator.tags);
  const folder = join(SCRATCH, 'platforms', `core-${emulator.name}`);

  beforeAll(async () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    expect(listStale(shipped.lowered, [platform], join(ADDON, 'bin')), 'Run "npm run build".').toEqual([]);
    copyFileSync(join(ADDON, 'bin', platform.file), join(folder, platform.file));
    await buildCoreLibraries(probe.lowered, [platform], join(folder, 'probe'), PROBE_CLASS);
  });

  /** Returns what the library printed. */
  async function expectResults(library, calls) {
    writeFileSync(join(folder, 'calls'), encodeCalls(calls));
    const printed = await runHost(emulator, 'core-host.c', folder, [library, 'calls', 'results']);
    const results = decodeResults(readFileSync(join(folder, 'results')));
    expect(results).toHaveLength(calls.length);
    for (const [index, { name, expected }] of calls.entries())
      expect(results[index], `call ${index}, ${name}`).toEqual(expected);
    return printed.trim();
  }

  test('gives what the wasm does for every call of four demos', async () => {
    expect(new Set(demoCalls.map(({ name }) => name)).size).toBeGreaterThan(10);
    expect(await expectResults(`./${platform.file}`, demoCalls)).toBe('');
  });

  test('gives what the wasm does for each function, array method and construct of the subset', async () => {
    const calls = [...listProbeCalls(probe).values()].flatMap((own, core) => own.map((call) => ({ ...call, core })));
    expect(await expectResults(`./probe/${platform.file}`, calls)).toBe('');
  });

  test('stops at a trap with one error, while another core goes on', async () => {
    const recurse = (core, depth, expected) => ({
      core,
      name: 'recurse',
      parameters: ['int'],
      given: [depth],
      expected,
    });
    const calls = [recurse(0, 5, 5), recurse(0, -1, 0), recurse(0, 5, 0), recurse(1, 7, 7)];
    expect(await expectResults(`./probe/${platform.file}`, calls)).toMatch(/^recurse: A crowd has stopped.*$/);
  });
});
