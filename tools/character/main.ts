// Generates the demos' model, and bakes it for the town, which has no script to do that.
import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createProject } from '../godot/project.ts';
import { importProject, runGodot } from '../godot/run.ts';
import { ROOT } from '../paths.ts';
import { buildCharacter } from './build.ts';

await writeFile(join(ROOT, 'demo', 'character.glb'), await buildCharacter());

const project = createProject('character');
await importProject(project);
const bake = ['--headless', '--script', 'res://addons/gat/cli/bake.gd', '--', 'demo/character.glb'];
const { exitCode, lines } = await runGodot(project, bake);
if (exitCode !== 0) throw new Error(`Cannot bake the demos' model:\n${lines.join('\n')}`);
await copyFile(join(project, 'demo', 'character.crowd.res'), join(ROOT, 'demo', 'townsfolk.crowd.res'));
