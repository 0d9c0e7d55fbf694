// Runs Biome, and then checks that the core keeps to its subset.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './paths.ts';

const biome = [join(ROOT, 'node_modules', '@biomejs', 'biome', 'bin', 'biome'), 'check', '--error-on-warnings'];
for (const args of [[...biome, ...process.argv.slice(2)], [join(ROOT, 'tools', 'build', 'core', 'check.ts')]]) {
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
