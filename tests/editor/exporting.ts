// Exports a project from the command line, as a user's build script would.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, inject } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { listComplaints, runGodot } from '../../tools/godot/run.ts';
import { ensureGodot } from '../../tools/setup/godot.ts';
import { RENDERERS } from '../support/engine.ts';
import { lacks } from '../support/requirements.ts';

/** Only the engine that the set-up unpacks from Debian comes with an export template. */
export const TEMPLATE = join(dirname((await ensureGodot()).path), 'root', 'usr', 'bin', 'godot-template-release');
export const lacksTemplate = () => lacks('an export template', existsSync(TEMPLATE));
export const ARCHITECTURE = process.arch === 'arm64' ? 'arm64' : 'x86_64';
export const LINUX_OPTIONS = { 'custom_template/release': TEMPLATE, 'binary_format/architecture': ARCHITECTURE };

/**
 * Returns the path of `file`, which is put where the project does not see it. Fails unless the engine's complaints are
 * `warnings`: a part of each.
 */
export async function exportRelease(project, platform, options, file, { warnings = [], features = '', env } = {}) {
  const filters = { export_filter: 'all_resources', include_filter: '', exclude_filter: '' };
  const preset = { name: 'Game', platform, custom_features: features, ...filters };
  const list = (values) => Object.entries(values).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const text = ['[preset.0]', ...list({ ...preset, runnable: true }), '[preset.0.options]', ...list(options), ''];
  writeIfChanged(join(project, 'export_presets.cfg'), text.join('\n'));
  const game = join(project, '.godot', file);
  mkdirSync(dirname(game), { recursive: true });
  const { exitCode, lines } = await runGodot(project, ['--headless', '--export-release', 'Game', game], { env });
  expect([exitCode, listComplaints(lines)], lines.join('\n')).toEqual([
    0,
    warnings.map((text) => expect.stringContaining(text)),
  ]);
  return game;
}

/** Runs a Linux game on a renderer. Fails if it complains. */
export function play(game, renderer, args = []) {
  // The template needs the drivers that came with it, which its launcher names.
  const launcher = readFileSync(join(TEMPLATE, '..', '..', '..', '..', 'godot-template-release'), 'utf8');
  writeIfChanged(`${game}.sh`, launcher.replace(/^exec "[^"]+"/m, `exec "${game}"`));
  const { flags, noise } = RENDERERS[renderer];
  const options = {
    env: { ...inject('godot').displayEnv, XDG_DATA_HOME: `${game}.data` },
    encoding: 'utf8',
    timeout: 120_000,
  };
  const { status, stdout, stderr } = spawnSync('sh', [`${game}.sh`, ...flags, ...args], options);
  const complaints = listComplaints(`${stdout}\n${stderr}`.split('\n'));
  expect([status, complaints.filter((line) => !new RegExp(noise).test(line))]).toEqual([0, []]);
}
