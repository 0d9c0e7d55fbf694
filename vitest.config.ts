import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const limits = { testTimeout: 180_000, hookTimeout: 180_000 };
/** Tests that need no Godot project, and so need not wait for one. */
const PLAIN = ['tests/{build,character,kernel,setup}/*.test.ts'];

export default defineConfig({
  test: {
    // Two at least, since an engine often waits for its test.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    projects: [
      { test: { name: 'plain', include: PLAIN, ...limits } },
      {
        test: {
          name: 'engine',
          include: ['tests/**/*.test.ts'],
          exclude: PLAIN,
          globalSetup: 'tests/support/global-setup.ts',
          ...limits,
        },
      },
    ],
  },
});
