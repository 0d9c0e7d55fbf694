// Bakes a model and opens the crowd demo. With no display it saves a picture of the demo instead.
import { join } from 'node:path';
import { readCrowdArguments, runCommand } from './command.ts';
import { importModel } from './godot/model.ts';
import { createProject } from './godot/project.ts';
import { runGodot } from './godot/run.ts';
import { SCRATCH } from './paths.ts';
import { openDisplay } from './setup/display.ts';
import { report } from './setup/report.ts';

await runCommand(async () => {
  const { model, count } = readCrowdArguments(2000);
  const project = createProject('demo');
  const demoArgs = [`--model=${await importModel(project, model)}`, `--count=${count}`];

  const display = await openDisplay();
  const picture = join(SCRATCH, 'crowd.png');
  if (display.isVirtual) demoArgs.push(`--picture=${picture}`);
  report(display.isVirtual ? 'There is no display: rendering a picture.' : 'Opening the demo.');
  const { exitCode } = await runGodot(project, ['--', ...demoArgs], { env: display.env, onLine: console.log });
  display.close();

  if (exitCode !== 0) process.exitCode = 1;
  else if (display.isVirtual) console.log(`Picture: ${picture}`);
});
