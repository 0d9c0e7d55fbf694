// Bakes a model and opens a demo. With no display it saves a picture of the demo instead.
import { join } from 'node:path';
import { readDemoArguments, runCommand } from './command.ts';
import { importModels } from './godot/model.ts';
import { createProject } from './godot/project.ts';
import { importProject, runGodot } from './godot/run.ts';
import { SCRATCH } from './paths.ts';
import { openDisplay } from './setup/display.ts';
import { report } from './setup/report.ts';

await runCommand(async () => {
  const { demo, takesModel, model, clipFiles, renderingMethod, count } = readDemoArguments();
  const project = createProject('demo');
  const demoArgs = count === undefined ? [] : [`--count=${count}`];
  if (takesModel) {
    const [resource, ...clips] = await importModels(project, model === undefined ? [] : [model, ...clipFiles]);
    demoArgs.push(`--model=${resource}`, `--clips=${clips.join('|')}`);
  } else await importProject(project);

  const display = await openDisplay();
  const picture = join(SCRATCH, `${demo}.png`);
  if (display.isVirtual) demoArgs.push(`--picture=${picture}`);
  report(display.isVirtual ? 'There is no display: rendering a picture.' : 'Opening the demo.');
  // These have no script to save their picture, so the menu does.
  const scene = display.isVirtual && ['town', 'stadium'].includes(demo) ? 'menu' : demo;
  if (scene !== demo) demoArgs.unshift(`--open=${demo}`);
  // A fixed step gives the same picture on any machine.
  const args = [...(display.isVirtual ? ['--fixed-fps', '60'] : []), `res://demo/${scene}.tscn`, '--', ...demoArgs];
  if (renderingMethod) args.unshift('--rendering-method', renderingMethod);
  const { exitCode } = await runGodot(project, args, { env: display.env, onLine: console.log });
  display.close();

  if (exitCode !== 0) process.exitCode = 1;
  else if (display.isVirtual) console.log(`Picture: ${picture}`);
});
