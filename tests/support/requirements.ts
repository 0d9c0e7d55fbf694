// A test that cannot run for want of a tool must never pass for one that ran.
import { report } from '../../tools/setup/report.ts';

const reported = new Set();

/** For `skipIf`. If the tool is missing, it says so and returns true. In CI, which must run everything, it throws. */
export function lacks(tool, isPresent) {
  if (isPresent) return false;
  const wayOut = 'On Debian, the engine that the tests install has it: unset GODOT, and take Godot off PATH.';
  if (!['', '0', 'false'].includes(process.env.CI ?? '')) throw new Error(`Cannot test without ${tool}. ${wayOut}`);
  if (!reported.has(tool)) report(`Skipping the checks that need ${tool}. ${wayOut}`);
  reported.add(tool);
  return true;
}
