// "npm run test:platforms". Its files end in .check.ts so that "npm test" leaves them, and their large installs, alone.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['tests/platforms/*.check.ts'], testTimeout: 180_000, hookTimeout: 900_000, fileParallelism: false },
});
