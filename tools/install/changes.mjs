// Changes a set of files, all or none. Each is replaced by a rename, so even a killed process leaves no half file.

import { chmodSync, existsSync, mkdirSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readFileData } from './addon.mjs';

/** @typedef {import('./addon.mjs').FileData} FileData */
/** @typedef {{ path: string, before?: FileData, after?: FileData }} Change */

/**
 * @param {string} path
 * @param {FileData} [after] Left out to delete the file.
 * @returns {Change[]} Empty if the file is already so. It then keeps its time, and Godot does not import it again.
 */
export function planChange(path, after) {
  const before = readFileData(path);
  const isSame = before && after ? before.contents.equals(after.contents) : before === after;
  return isSame ? [] : [{ path, before, after }];
}

/**
 * @param {Change[]} changes
 * @returns {void}
 */
export function applyChanges(changes) {
  // A rename would ignore the flag, which some version control systems use as a lock.
  const locked = changes.find(({ before }) => before && !(before.mode & 0o200));
  if (locked) throw new Error(`Cannot change ${locked.path}: it is read-only. Make it writable and try again.`);

  /** @type {Change[]} */
  const done = [];
  let current = changes[0];
  try {
    // All is written before anything is replaced, so a full disk or a read-only folder shows first.
    for (current of changes) stage(current.path, current.after);
    for (current of changes) {
      commit(current.path, current.after);
      done.push(current);
    }
  } catch (error) {
    for (const { path } of changes) attempt(() => unlinkSync(stagedPath(path)));
    const stuck = done.reverse().filter((change) => !attempt(() => undo(change)));
    const outcome = stuck.length > 0 ? 'The add-on is half installed.' : 'Nothing was changed.';
    const { code = '' } = /** @type {NodeJS.ErrnoException} */ (error);
    throw new Error(`Cannot change ${current.path} (${code}). ${outcome} ${adviseOn(code)} and try again.`);
  } finally {
    for (const { path } of changes) removeEmptyFolders(dirname(path));
  }
}

/** @param {string} code */
function adviseOn(code) {
  if (['ENOSPC', 'EDQUOT'].includes(code)) return 'Free some disk space';
  if (['EEXIST', 'EISDIR', 'ENOTDIR'].includes(code)) return 'Move the file or folder that is in its way';
  return 'Make the project writable, close Godot';
}

/**
 * Godot skips names that begin with a dot.
 * @param {string} path
 */
function stagedPath(path) {
  return join(dirname(path), `.${basename(path)}.gat-new`);
}

/**
 * @param {string} path
 * @param {FileData} [file]
 */
function stage(path, file) {
  if (!file) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(stagedPath(path), file.contents, { mode: file.mode });
  // The umask is for new files: one that is replaced keeps its permissions.
  const replaced = readFileData(path);
  if (replaced) chmodSync(stagedPath(path), replaced.mode);
}

/**
 * @param {string} path
 * @param {FileData} [file]
 */
function commit(path, file) {
  if (file) renameSync(stagedPath(path), path);
  else unlinkSync(path);
}

/** @param {Change} change */
function undo({ path, before }) {
  stage(path, before);
  commit(path, before);
}

/**
 * Stops at the first folder with something in it: the project, at the latest.
 * @param {string} folder
 */
function removeEmptyFolders(folder) {
  if (!existsSync(folder) || attempt(() => rmdirSync(folder))) removeEmptyFolders(dirname(folder));
}

/**
 * For tidying up, where a second failure must not hide the first.
 * @param {() => void} action
 * @returns {boolean}
 */
function attempt(action) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
