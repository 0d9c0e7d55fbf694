// Writes docs/reference from the built add-on, and adds its new public names to those that must stay.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../command.ts';
import { writeIfChanged } from '../files.ts';
import { createProject } from '../godot/project.ts';
import { importProject } from '../godot/run.ts';
import { REFERENCE } from '../paths.ts';
import { readHelpPages } from './help_pages.ts';
import { writeReference } from './markdown.ts';
import { listPromises, PROMISES_FILE, readPromises } from './promises.ts';

await runCommand(async () => {
  const project = createProject('reference');
  await importProject(project);
  const pages = await readHelpPages(project);
  rmSync(REFERENCE, { recursive: true, force: true });
  for (const [file, text] of writeReference(pages)) writeIfChanged(join(REFERENCE, file), text);
  const promises = new Set([...readPromises(), ...listPromises(pages)]);
  writeIfChanged(PROMISES_FILE, `${[...promises].sort().join('\n')}\n`);
});
