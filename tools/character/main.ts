// Generates the demos' models, and bakes them for the town and the stadium, which have no script to do that.
import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createProject } from '../godot/project.ts';
import { importProject, runGodot } from '../godot/run.ts';
import { ROOT } from '../paths.ts';
import { buildCharacter, buildFan } from './build.ts';

const BAKED_AS: Record<string, string> = { character: 'townsfolk', fan: 'fan' };

await writeFile(join(ROOT, 'demo', 'character.glb'), await buildCharacter());
await writeFile(join(ROOT, 'demo', 'fan.glb'), await buildFan());

const project = createProject('character');
await importProject(project);
for (const [model, baked] of Object.entries(BAKED_AS)) {
  const bake = ['--headless', '--script', 'res://addons/gat/cli/bake.gd', '--', `demo/${model}.glb`];
  const { exitCode, lines } = await runGodot(project, bake);
  if (exitCode !== 0) throw new Error(`Cannot bake ${model}.glb:\n${lines.join('\n')}`);
  await copyFile(join(project, 'demo', `${model}.crowd.res`), join(ROOT, 'demo', `${baked}.crowd.res`));
}
