// Engines that start together must not race for one shader cache, nor each compile every shader.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { listComplaints, runGodot } from '../../tools/godot/run.ts';
import { RENDERERS } from '../support/engine.ts';
import { makeProject } from './install-fixtures.ts';

const SCRIPT = `extends SceneTree
func _initialize():
	print("Folder: ", OS.get_user_data_dir())
	quit()
`;

async function start(project, renderer, args = []) {
  const { flags, noise } = RENDERERS[renderer];
  const command = [...flags, ...args, '--resolution', '64x64', '--script', 'res://start.gd'];
  const { exitCode, lines } = await runGodot(project, command, { env: inject('godot').displayEnv });
  expect(exitCode).toBe(0);
  return { lines, complaints: listComplaints(lines).filter((line) => !new RegExp(noise).test(line)) };
}

function createStarter() {
  const project = makeProject();
  writeIfChanged(join(project, 'start.gd'), SCRIPT);
  return project;
}

test('engines that start together each have a user folder, which goes when they end', async () => {
  const project = createStarter();
  const runs = await Promise.all([1, 2, 3].map(() => start(project, 'Compatibility')));
  expect(runs.flatMap(({ complaints }) => complaints)).toEqual([]);
  const folders = runs.map(({ lines }) => /^Folder: (.+)$/m.exec(lines.join('\n'))[1]);
  expect(new Set(folders).size).toBe(3);
  expect(folders.filter(existsSync)).toEqual([]);
});

test('an engine compiles no shader that an earlier one did, even in another project', async () => {
  await start(createStarter(), 'Forward+');
  const { lines } = await start(createStarter(), 'Forward+', ['--verbose']);
  expect(lines.filter((line) => line.startsWith('Loading cache for shader')).length).toBeGreaterThan(0);
  expect(lines.filter((line) => line.startsWith('Shader cache miss'))).toEqual([]);
});
