// Keeps node_modules in step with package-lock.json.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {{ version?: string, optional?: boolean, extraneous?: boolean }} LockedPackage */

const NODE = join('node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
/** Warnings are off because npm checks `engines` against the Node that installs, which runs none of the packages. */
const NPM_CI = 'npm ci --include=dev --progress --loglevel=error';

/**
 * Runs `npm ci` in `root` unless its packages are already the locked ones.
 * @param {string} root
 * @returns {string} The executable of the `node` dev dependency.
 */
export function ensurePackages(root) {
  const reason = findReasonToInstall(root);
  if (reason) {
    console.error(`Installing npm packages: ${reason}.`);
    install(root);
  }
  // Without this Godot scans node_modules and imports every script and picture in it.
  const marker = join(root, 'node_modules', '.gdignore');
  if (!existsSync(marker)) writeFileSync(marker, '');
  return join(root, NODE);
}

/**
 * @param {string} root
 * @returns {string | undefined}
 */
export function findReasonToInstall(root) {
  if (!existsSync(join(root, 'node_modules'))) return 'node_modules is missing';
  // npm writes its hidden lockfile last, after the install scripts.
  const isFinished = existsSync(join(root, 'node_modules', '.package-lock.json')) && existsSync(join(root, NODE));
  if (!isFinished) return 'the last install did not finish';

  /** @type {Record<string, LockedPackage> | undefined} */
  const packages = readJson(join(root, 'package-lock.json'))?.packages;
  if (!packages) throw new Error('Cannot read package-lock.json: it is missing or malformed. Restore it from git.');
  for (const [folder, locked] of Object.entries(packages)) {
    if (folder === '' || locked.extraneous) continue;
    const installed = readJson(join(root, folder, 'package.json'))?.version;
    // Optional packages are mostly binaries for other platforms.
    if (installed === locked.version || (installed === undefined && locked.optional)) continue;
    return `${folder} is ${installed ?? 'missing'}, and package-lock.json asks for ${locked.version}`;
  }
  return undefined;
}

/**
 * @param {string} root
 * @returns {void}
 */
function install(root) {
  // npm is a batch file on Windows, so it needs a shell. Stdout is kept for the script that follows.
  const { status } = spawnSync(NPM_CI, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    throw new Error('Cannot install the npm packages: "npm ci" failed. Fix what it reports above and try again.');
  }
  if (!existsSync(join(root, NODE))) {
    throw new Error(
      `Cannot find ${NODE}: npm skipped the install script that fetches it. Run "npm ci --ignore-scripts=false".`,
    );
  }
}

/**
 * @param {string} path
 * @returns {any} Undefined if the file is missing or malformed.
 */
function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}
