// Reads a copy of the add-on: the one to install, or the one that a project has.

import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const PLUGIN_NAME = 'Gat Crowds';
/** The scripts load each other by this path, so the add-on works nowhere else in a project. */
export const ADDON_PATH = 'addons/gat';
/** Lists what a version ships. It travels with the folder, so a copy from the zip can be upgraded too. */
export const MANIFEST = 'files.txt';

/** @typedef {{ contents: Buffer, mode: number }} FileData */

/**
 * @param {string} path
 * @returns {FileData | undefined} Undefined if there is no file at that path.
 */
export function readFileData(path) {
  try {
    return { contents: readFileSync(path), mode: statSync(path).mode & 0o777 };
  } catch (error) {
    const { code = '' } = /** @type {NodeJS.ErrnoException} */ (error);
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(code)) return undefined;
    throw new Error(`Cannot read ${path} (${code}). Check its permissions.`);
  }
}

/**
 * @param {string} folder
 * @returns {{ name?: string, version?: string }} What plugin.cfg says, if there is one.
 */
export function readPlugin(folder) {
  const text = readFileData(join(folder, 'plugin.cfg'))?.contents.toString() ?? '';
  return { name: /^name\s*=\s*"(.*)"/m.exec(text)?.[1], version: /^version\s*=\s*"(.*)"/m.exec(text)?.[1] };
}

/**
 * @param {string} folder
 * @returns {string[] | undefined}
 */
export function readManifest(folder) {
  const lines = readFileData(join(folder, MANIFEST))?.contents.toString().split(/\r?\n/);
  // An upgrade deletes by this list, so no line may lead out of the folder.
  return lines?.filter((line) => line.split(/[\\/]/).every((part) => !/^\.*$/.test(part)));
}

/**
 * @param {string} folder
 * @returns {Map<string, FileData>} What the add-on ships, by path in its folder.
 */
export function readShippedFiles(folder) {
  return new Map(
    (readManifest(folder) ?? [MANIFEST]).map((path) => {
      const file = readFileData(join(folder, path));
      if (!file) throw new Error(`Cannot find ${join(folder, path)}. Get the add-on again, or run "npm run build".`);
      // The source may be read-only, and a umask must not show in the zip.
      return [path, { contents: file.contents, mode: file.mode & 0o100 ? 0o755 : 0o644 }];
    }),
  );
}

/**
 * Orders versions such as 1.10.0 and 1.10.0-beta.2.
 * @param {string} version
 * @param {string} other
 * @returns {boolean}
 */
export function isNewer(version, other) {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const [[release, preview], [otherRelease, otherPreview]] = [version, other].map((text) =>
    text.replace(/^v|\+.*/g, '').split(/-(.*)/),
  );
  if (compare(release, otherRelease) !== 0) return compare(release, otherRelease) > 0;
  return otherPreview !== undefined && (preview === undefined || compare(preview, otherPreview) > 0);
}
