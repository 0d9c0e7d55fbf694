import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runGodot } from '../tools/godot/run.ts';

/** The median milliseconds of three imports of a model, as the editor reports them: without its start or textures. */
export async function timeImport(project: string, resource: string): Promise<number> {
  const imported = join(project, '.godot', 'imported');
  const times: number[] = [];
  for (let round = 0; round < 3; round++) {
    for (const file of readdirSync(imported))
      if (file.startsWith(`${basename(resource)}-`)) rmSync(join(imported, file));
    const { lines } = await runGodot(project, ['--headless', '--import', '--verbose']);
    const time = lines.find((line) => line.includes(`"${resource}" import took`))?.match(/(\d+) ms\.$/);
    if (!time) throw new Error(`Cannot time the import of ${resource}: this Godot does not report it. Use Godot 4.6.`);
    times.push(Number(time[1]));
  }
  return times.sort((a, b) => a - b)[1];
}
