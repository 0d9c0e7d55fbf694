// Decides what installing the add-on changes in a project, and what it must refuse.

import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  ADDON_PATH,
  isNewer,
  MANIFEST,
  PLUGIN_NAME,
  readFileData,
  readManifest,
  readPlugin,
  readShippedFiles,
} from './addon.mjs';
import { applyChanges, planChange } from './changes.mjs';
import { enablePlugin, readSetting } from './settings.mjs';

/** @typedef {import('./changes.mjs').Change} Change */

const SETTINGS = 'project.godot';
const GODOT_4_CONFIG_VERSION = 5;
const OLDEST_GODOT = '4.6';
/** What Godot writes beside a file. */
const SIDE_FILES = ['.uid', '.import'];

/**
 * @param {string} source The add-on's folder.
 * @param {string} given A project's folder, or its project.godot.
 * @param {boolean} force
 * @returns {string[]} What to tell the user.
 */
export function install(source, given, force) {
  const project = basename(given) === SETTINGS ? dirname(given) : given;
  const target = join(project, ADDON_PATH);
  const settings = readSettings(project);
  const { version = '' } = readPlugin(source);
  const old = { ...readPlugin(target), files: readManifest(target) };

  const copying = planCopy(source, target, old.files ?? []);
  const obstacle = force ? undefined : findObstacle(target, old, version, copying);
  if (obstacle) throw new Error(`Cannot install ${PLUGIN_NAME} ${version}: ${obstacle}, or add --force to overwrite.`);
  const changes = [...copying, ...planEnabling(settings)];
  if (changes.length === 0) return [`${PLUGIN_NAME} ${version} is already installed and enabled in ${project}.`];
  applyChanges(changes);

  const replaced = old.version && copying.length > 0 ? `, in place of ${old.version}` : '';
  const lines = [`Installed and enabled ${PLUGIN_NAME} ${version} in ${project}${replaced}.`];
  if (old.name && !old.files) lines.push(`The old copy had no ${MANIFEST}, so none of its files were deleted.`);
  const godot = /"(\d+\.\d+)"/.exec(readSetting(settings.text, 'application', 'config/features'))?.[1];
  if (godot && isNewer(OLDEST_GODOT, godot)) {
    lines.push(`The project was saved by Godot ${godot}. Open it in ${OLDEST_GODOT} or later, which the add-on needs.`);
  }
  return [...lines, 'If the project is open in Godot, reload it.'];
}

/** @param {string} project */
function readSettings(project) {
  const path = join(project, SETTINGS);
  const file = readFileData(path);
  if (!file) {
    const problem = existsSync(project) ? `it has no ${SETTINGS}` : 'there is no such folder';
    throw new Error(`Cannot install into ${project}: ${problem}. Give the folder of a Godot 4 project.`);
  }
  const text = file.contents.toString('latin1');
  // Godot opens a file that names no version, even an empty one.
  if (Number.parseInt(readSetting(text, '', 'config_version'), 10) < GODOT_4_CONFIG_VERSION) {
    throw new Error(
      `Cannot install into ${project}: it is a Godot 3 project. Convert it in Godot ${OLDEST_GODOT} or later first.`,
    );
  }
  // The real path, so that a link stays a link.
  return { path: realpathSync(path), text, mode: file.mode };
}

/**
 * @param {ReturnType<typeof readSettings>} settings
 * @returns {Change[]}
 */
function planEnabling({ path, text, mode }) {
  const enabled = enablePlugin(text, `res://${ADDON_PATH}/plugin.cfg`);
  if (enabled === undefined) {
    throw new Error(`Cannot read the list of plug-ins in ${path}. Correct "enabled" under [editor_plugins].`);
  }
  return planChange(path, { contents: Buffer.from(enabled, 'latin1'), mode });
}

/**
 * @param {string} source
 * @param {string} target
 * @param {string[]} oldFiles
 * @returns {Change[]}
 */
function planCopy(source, target, oldFiles) {
  const files = readShippedFiles(source);
  const gone = new Set(oldFiles.filter((path) => !files.has(path)).flatMap(withSideFiles));
  const paths = [...new Set([...gone, ...files.keys()])].filter((path) => path !== MANIFEST);
  // The list goes last, so that after a killed run the next one still knows what to delete.
  return [...paths, MANIFEST].flatMap((path) => planChange(join(target, path), files.get(path)));
}

/** @param {string} path */
function withSideFiles(path) {
  return [path, ...SIDE_FILES.map((suffix) => path + suffix)];
}

/**
 * @param {string} target
 * @param {{ name?: string, version?: string, files?: string[] }} old
 * @param {string} version
 * @param {Change[]} changes
 * @returns {string | undefined} What would be lost, and the way out.
 */
function findObstacle(target, old, version, changes) {
  if (changes.length === 0) return undefined;
  if (old.name && old.name !== PLUGIN_NAME) return `${target} holds another plug-in, ${old.name}. Move it`;
  if (old.version && isNewer(old.version, version)) return `${target} is newer, at ${old.version}. Keep it`;
  if (existsSync(target) && lstatSync(target).isSymbolicLink()) {
    return `${target} is a link to ${realpathSync(target)}, which others may share. Remove the link`;
  }
  // A copy with no list gives no way to tell its files from the user's.
  if (old.name && !old.files) return undefined;
  const ours = new Set(old.files?.flatMap(withSideFiles).map((path) => join(target, path)));
  const theirs = changes.find(({ path, before }) => before && !ours.has(path));
  return theirs && `it has a file with the name of your ${theirs.path}. Move yours`;
}
