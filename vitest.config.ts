import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const limits = { testTimeout: 180_000, hookTimeout: 180_000 };
/** Tests that need no Godot project, and so need not wait for one. */
const PLAIN = ['tests/{build,character,kernel,setup}/*.test.ts'];
/** Tests that hold on every renderer. `npm run test:renderers` runs each on each. */
const DRAWN = [
  'tests/editor/exported-materials.test.ts',
  'tests/bake/{characters,far-levels,odd-models,retargeting,rigs,ufbx}.test.ts',
  'tests/render/{blending,frames,graphs,ik,interpolation,lifecycle,long-runs,looks,materials,morphs,own-shaders,shadows,skinning}.test.ts',
  'tests/{sequences/drawing,vat/drawn}.test.ts',
];
/** `npm test` runs these headless. */
const PLAYBACK = 'tests/playback/*.test.ts';
const CELLS = 'tests/render/cells.test.ts';
const JOURNEY = 'tests/editor/journey.test.ts';
const EVERY = {
  'Forward+': [...DRAWN, JOURNEY],
  Mobile: DRAWN,
  Compatibility: [...DRAWN, CELLS, JOURNEY],
  'Compatibility ES': [...DRAWN, CELLS],
};
/** `npm test` shares them out. Those with many shaders go to OpenGL, which compiles them three times as fast. */
const SHARED_OUT = {
  'Forward+': ['tests/render/{blending,frames,graphs,interpolation,lifecycle,long-runs,looks}.test.ts'],
  Mobile: ['tests/render/shadows.test.ts'],
  Compatibility: [
    'tests/bake/{characters,far-levels,odd-models,retargeting,rigs,ufbx}.test.ts',
    'tests/render/{ik,materials,morphs,own-shaders}.test.ts',
    'tests/{sequences/drawing,vat/drawn}.test.ts',
    'tests/editor/exported-materials.test.ts',
    JOURNEY,
  ],
  'Compatibility ES': ['tests/render/skinning.test.ts', CELLS],
};

function inEngine(name, settings) {
  return { test: { name, globalSetup: 'tests/support/global-setup.ts', ...limits, ...settings } };
}

function onRenderers(files, isThorough = false) {
  return Object.entries(files).map(([renderer, include]) =>
    inEngine(renderer, { include: isThorough ? [...include, PLAYBACK] : include, provide: { renderer, isThorough } }),
  );
}

/** After the rest, and one at a time, since tests name their files by the renderer alone. */
function onDrivers() {
  return Object.entries({ SwiftShader: 'Forward+', ANGLE: 'Compatibility ES' }).map(([driver, renderer], index) =>
    inEngine(driver, {
      include: [...EVERY[renderer], 'tests/drivers/*.check.ts'],
      provide: { renderer, driver },
      sequence: { groupOrder: index + 1 },
    }),
  );
}

export default defineConfig(({ mode }) => ({
  test: {
    // Two at least, since an engine often waits for its test.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    projects:
      mode === 'renderers'
        ? [...onRenderers(EVERY, true), ...onDrivers()]
        : [
            { test: { name: 'plain', include: PLAIN, ...limits } },
            inEngine('engine', { include: ['tests/**/*.test.ts'], exclude: [...PLAIN, ...DRAWN, CELLS, JOURNEY] }),
            ...onRenderers(SHARED_OUT),
          ],
  },
}));
