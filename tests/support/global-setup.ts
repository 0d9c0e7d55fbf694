// Makes the one Godot project that the tests share, and the display that they draw on.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDriver } from '../../tools/drivers/drivers.ts';
import { addScripts, copyFolder, createProject } from '../../tools/godot/project.ts';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { separateUserFolders } from '../../tools/godot/user-folder.ts';
import { SCRATCH } from '../../tools/paths.ts';
import { openDisplay } from '../../tools/setup/display.ts';
import { ensureGodot } from '../../tools/setup/godot.ts';
import { report } from '../../tools/setup/report.ts';
import { CHARACTERS } from './assets.ts';

/** Each of vitest's projects asks, and all get the same but for their driver. */
export default async function setUp(project) {
  const { driver } = project.getProvidedContext();
  const driverEnv = driver ? await ensureDriver(driver) : {};
  globalThis.gatTestEngine ??= prepare();
  const { display, ...godot } = await globalThis.gatTestEngine;
  project.provide('godot', { ...godot, displayEnv: { ...godot.displayEnv, ...driverEnv } });
  return () => display.close();
}

async function prepare() {
  const { hasValidationLayers } = await ensureGodot();
  if (!CHARACTERS) report('GAT_TEST_ASSETS is not set, so the tests of real models and files are skipped.');
  separateUserFolders(join(SCRATCH, 'engines'));
  const display = await openDisplay({ virtual: true });

  const project = createProject('tests');
  addScripts(project, 'tests/engine');
  copyFolder(join(import.meta.dirname, '..', 'data', 'fixtures'), join(project, 'fixtures'));
  const lines = await importProject(project);
  if (listComplaints(lines).length > 0) throw new Error(`The add-on does not import cleanly:\n${lines.join('\n')}`);

  if (CHARACTERS) {
    if (!existsSync(CHARACTERS)) throw new Error(`GAT_TEST_ASSETS has no ${CHARACTERS}. Correct it, or unset it.`);
    // Apart from the add-on, since Godot's importers have complaints of their own about some of these files.
    copyFolder(CHARACTERS, join(project, 'characters'), (file) => !file.endsWith('.obj'));
    await importProject(project);
  }
  // Tests draw few frames with many shaders, so Mesa's software driver gains nothing by optimising them.
  const displayEnv = { ...display.env, GALLIVM_PERF: 'nopt' };
  return { project, display, displayEnv, hasValidationLayers };
}
