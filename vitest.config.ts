import { defineConfig } from 'vitest/config';

const limits = { testTimeout: 180_000, hookTimeout: 180_000 };
/** Tests that need no Godot project, and so need not wait for one. */
const PLAIN = ['tests/{build,character,kernel,setup}/*.test.ts'];

export default defineConfig({
  test: {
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
