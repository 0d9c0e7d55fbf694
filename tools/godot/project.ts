// Scratch Godot projects, so that models, imports and test scripts never land in the checkout.
import { readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { convertScripts } from '../build/gdscript.ts';
import { listFiles, writeIfChanged } from '../files.ts';
import { ROOT, SCRATCH } from '../paths.ts';

export function projectPath(name: string): string {
  return join(SCRATCH, 'projects', name);
}

/** A fresh project with the add-on and the demo, as a user who downloads the repository has them. */
export function createProject(name: string): string {
  const project = projectPath(name);
  rmSync(project, { recursive: true, force: true });
  for (const folder of ['addons', 'demo']) copyFolder(join(ROOT, folder), join(project, folder));
  writeIfChanged(join(project, 'project.godot'), readFileSync(join(ROOT, 'project.godot')));
  return project;
}

/** Copies contents only: the source may be read-only, and Godot writes beside what it imports. */
export function copyFolder(source: string, target: string, keeps: (file: string) => boolean = () => true): void {
  for (const file of listFiles(source).filter(keeps))
    writeIfChanged(join(target, file), readFileSync(join(source, file)));
}

/** Converts the TypeScript in a folder of this repository, and puts it at the same path in the project. */
export function addScripts(project: string, folder: string): void {
  const files = listFiles(join(ROOT, folder))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join(ROOT, folder, file));
  convertScripts(files).forEach((code, index) => {
    writeIfChanged(join(project, relative(ROOT, files[index]).replace(/\.ts$/, '.gd')), code);
  });
}
