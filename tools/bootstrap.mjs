// Usage: node tools/bootstrap.mjs SCRIPT [ARGS...]
// Installs the npm packages if needed, then runs SCRIPT on the project's own Node.
// This file and what it imports are plain JavaScript, because Node 20 cannot run TypeScript.

import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensurePackages } from './setup/packages.mjs';
import { findAskedUsage } from './usage.mjs';

/** @type {NodeJS.Signals[]} */
const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Runs `node` in place of this process: it gets our signals, and we end the way it ends.
 * @param {string} node
 * @param {string[]} args
 * @returns {void}
 */
function handOver(node, args) {
  process.env.PATH = [dirname(node), process.env.PATH].filter(Boolean).join(delimiter);
  const child = spawn(node, args, { stdio: 'inherit' });
  for (const signal of FORWARDED_SIGNALS) {
    // A Windows console signals the child itself, and kill() there would cut its clean-up short.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('error', (error) => fail(`Cannot run ${node}: ${error.message}. Delete node_modules and try again.`));
  child.on('exit', (code, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (code ?? 1);
    if (signal && FORWARDED_SIGNALS.includes(signal)) {
      // A shell only abandons its loop or script when the command died of the signal.
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    }
  });
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

const args = process.argv.slice(2);
if (args.length === 0) fail('No script to run. Usage: node tools/bootstrap.mjs SCRIPT [ARGS...]');
const usage = findAskedUsage(args);
try {
  if (usage) console.log(usage);
  else handOver(ensurePackages(join(dirname(fileURLToPath(import.meta.url)), '..')), args);
} catch (error) {
  fail(/** @type {Error} */ (error).message);
}
