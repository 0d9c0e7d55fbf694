import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { writeIfChanged } from '../tools/files.ts';
import { addScripts, createProject } from '../tools/godot/project.ts';
import { importProject, listComplaints, runGodot } from '../tools/godot/run.ts';
import { Picture } from '../tools/picture.ts';
import { ensureGodot } from '../tools/setup/godot.ts';
import { run } from '../tools/setup/programs.ts';

/** Only the engine that the set-up unpacks from Debian comes with an export template. */
const TEMPLATE = join(dirname((await ensureGodot()).path), 'root', 'usr', 'bin', 'godot-template-release');
let project;

beforeAll(async () => {
  project = createProject('editor');
  addScripts(project, 'tests/engine');
  await importProject(project);
});

test('a crowd bakes in the editor and animates in its viewport', async () => {
  writeFileSync(
    join(project, 'probe.tscn'),
    `[gd_scene format=3]
[ext_resource type="Script" path="res://tests/engine/editor_probe.gd" id="1"]
[node name="Probe" type="Node3D"]
script = ExtResource("1")
`,
  );
  // The editor keeps its settings in the project, not in the user's own.
  const env = { ...inject('godot').displayEnv, XDG_CONFIG_HOME: join(project, '.godot', 'config') };
  const { exitCode, lines } = await runGodot(project, ['--editor', '--fixed-fps', '60', 'res://probe.tscn'], { env });
  expect([exitCode, listComplaints(lines)], lines.join('\n')).toEqual([0, []]);
  const [empty, first, second] = ['empty', 'first', 'second'].map((name) =>
    Picture.read(join(project, '.godot', `${name}.png`)).save(`editor ${name}`),
  );
  expect(first.differences(empty)).toBeGreaterThan(1000);
  expect(second.differences(first)).toBeGreaterThan(500);
});

test.skipIf(!existsSync(TEMPLATE))('an exported game can bake', async () => {
  writeIfChanged(
    join(project, 'export_presets.cfg'),
    `[preset.0]
name="Linux"
platform="Linux"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter="tests/*,probe.tscn"
[preset.0.options]
custom_template/release="${TEMPLATE}"
binary_format/architecture="x86_64"
`,
  );
  const game = join(project, '.godot', 'game.x86_64');
  const { lines } = await runGodot(project, ['--headless', '--export-release', 'Linux', game]);
  expect(listComplaints(lines), lines.join('\n')).toEqual([]);
  // The demo bakes as it starts, and exits with 1 if it cannot.
  expect(await run(game, ['--headless', '--quit-after', '3', '--verbose'])).toContain('character.glb');
});
