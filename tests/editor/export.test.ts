import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { createProject } from '../../tools/godot/project.ts';
import { listComplaints, runGodot } from '../../tools/godot/run.ts';
import { ensureGodot } from '../../tools/setup/godot.ts';
import { run } from '../../tools/setup/programs.ts';

/** Only the engine that the set-up unpacks from Debian comes with an export template. */
const TEMPLATE = join(dirname((await ensureGodot()).path), 'root', 'usr', 'bin', 'godot-template-release');

test.skipIf(!existsSync(TEMPLATE))('an exported game can bake, and has none of the dock', async () => {
  const project = createProject('export');
  writeIfChanged(
    join(project, 'export_presets.cfg'),
    `[preset.0]
name="Linux"
platform="Linux"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter=""
[preset.0.options]
custom_template/release="${TEMPLATE}"
binary_format/architecture="x86_64"
`,
  );
  const game = join(project, '.godot', 'game.x86_64');
  const { lines } = await runGodot(project, ['--headless', '--export-release', 'Linux', game]);
  expect(listComplaints(lines), lines.join('\n')).toEqual([]);
  const packed = readFileSync(join(project, '.godot', 'game.pck'), 'latin1');
  expect([packed.includes('gat_baker.gdc'), packed.includes('/dock.gdc')]).toEqual([true, false]);
  // The demo bakes as it starts, and exits with 1 if it cannot.
  expect(await run(game, ['--headless', '--quit-after', '3', '--verbose'])).toContain('character.glb');
});
