// Scratch folders outside the checkout, for the tests of installing.
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { listFiles, writeIfChanged } from '../../tools/files.ts';

export const EMPTY_SETTINGS = 'config_version=5\n';
export const PLUGIN = '"res://addons/gat/plugin.cfg"';
export const ENABLED_SETTINGS = `${EMPTY_SETTINGS}\n[editor_plugins]\n\nenabled=PackedStringArray(${PLUGIN})\n`;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'gat-install-')));
afterAll(() => rmSync(scratch, { recursive: true }));

/** `files` holds Latin-1 text by path, as `snapshot` gives it. */
export function makeFolder(files = {}, prefix = 'folder-') {
  const folder = mkdtempSync(join(scratch, prefix));
  for (const [path, text] of Object.entries(files)) writeIfChanged(join(folder, path), Buffer.from(text, 'latin1'));
  return folder;
}

export function makeProject(files = {}) {
  return makeFolder({ 'project.godot': EMPTY_SETTINGS, ...files }, 'my gäme ');
}

export function snapshot(folder) {
  return Object.fromEntries(listFiles(folder).map((path) => [path, readFileSync(join(folder, path), 'latin1')]));
}

/** Also shows an empty folder that was left behind. */
export function snapshotWithFolders(folder) {
  return [snapshot(folder), readdirSync(folder, { recursive: true }).sort()];
}

export function inAddon(files) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`addons/gat/${path}`, text]));
}
