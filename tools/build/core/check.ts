// Checks src/core against its subset, and compiles it to wasm.
import { report } from '../../setup/report.ts';
import { lowerCore } from './lower.ts';
import { compileCore } from './wasm.ts';

try {
  const core = lowerCore();
  await compileCore(core);
  report(`The core keeps to its subset: ${core.calls.length} calls.`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
