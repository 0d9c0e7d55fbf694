#!/usr/bin/env node
// The gat-crowds command. This folder is plain JavaScript with no dependency, so that npx runs it on Node 20 as it is.
// For that, "build" in package.json is empty and "prebuild" does its work: npm installs every dev dependency of a
// package from a git URL that has a build script.

import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ADDON_PATH, readPlugin } from './addon.mjs';
import { install } from './install.mjs';

const SOURCE = fileURLToPath(new URL(`../../${ADDON_PATH}`, import.meta.url));
const USAGE = 'Usage: gat-crowds install PROJECT [--force]';
const HELP = `${USAGE}

Copies the add-on to ${ADDON_PATH} in the Godot project at PROJECT and enables it, or upgrades the copy there.

  --force    Overwrite a newer version, or anything else in the add-on's place
  --version  Print the version that this would install
  --help     Print this`;

/**
 * @param {string} problem
 * @returns {never}
 */
function refuse(problem) {
  throw new Error(`${problem}. ${USAGE}`);
}

/** @returns {string} */
function run() {
  // Not strict, since Node's own message for an unknown option gives advice that does not apply.
  const { values, positionals, tokens } = parseArgs({ strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!['--force', '--version', '--help', '-h'].includes(token.rawName)) refuse(`Unknown option ${token.rawName}`);
    if (token.value !== undefined) refuse(`${token.rawName} takes no value`);
  }
  if (values.help || values.h) return HELP;
  if (values.version) return readPlugin(SOURCE).version ?? '';

  const [command, project, ...others] = positionals;
  if (command !== 'install') refuse(command ? `Unknown command "${command}"` : 'Give a command');
  if (!project) refuse('Give the folder of a Godot project');
  if (others.length > 0) refuse('Give one project, in quotes if its path has spaces');
  return install(SOURCE, resolve(project), values.force === true).join('\n');
}

try {
  console.log(run());
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
