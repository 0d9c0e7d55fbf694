// Bakes a model and opens a demo. With no display it saves a picture of the demo instead.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readDemoArguments, runCommand } from './command.ts';
import { importModel } from './godot/model.ts';
import { createProject } from './godot/project.ts';
import { importProject, runGodot } from './godot/run.ts';
import { ROOT, SCRATCH } from './paths.ts';
import { openDisplay } from './setup/display.ts';
import { report } from './setup/report.ts';

/** Any scene in demo/ that is not built on demo.tscn. It makes its own data, and takes no model or count. */
function findOwnDataDemo(): string | undefined {
  const options = { demo: { type: 'string' as const } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true, strict: false });
  // npm keeps an option that comes before "--" for itself, and passes on only its value.
  const kept = process.env.npm_config_demo;
  const demo = String(values.demo ?? (kept === 'true' ? positionals.shift() : kept));
  const folder = join(ROOT, 'demo');
  if (demo === 'demo' || !readdirSync(folder).includes(`${demo}.tscn`)) return undefined;
  if (readFileSync(join(folder, `${demo}.tscn`), 'utf8').includes('res://demo/demo.tscn')) return undefined;
  if (positionals.length > 0 || Object.keys(values).some((name) => name !== 'demo')) {
    throw new Error(
      `Cannot open the ${demo} demo with a model or other options: it makes its own data. Leave them out.`,
    );
  }
  return demo;
}

async function prepareDemo(): Promise<{ demo: string; project: string; demoArgs: string[] }> {
  const ownDataDemo = findOwnDataDemo();
  if (ownDataDemo !== undefined) {
    const project = createProject('demo');
    await importProject(project);
    return { demo: ownDataDemo, project, demoArgs: [] };
  }
  const { demo, model, count } = readDemoArguments();
  const project = createProject('demo');
  return { demo, project, demoArgs: [`--model=${await importModel(project, model)}`, `--count=${count}`] };
}

await runCommand(async () => {
  const { demo, project, demoArgs } = await prepareDemo();

  const display = await openDisplay();
  const picture = join(SCRATCH, `${demo}.png`);
  if (display.isVirtual) demoArgs.push(`--picture=${picture}`);
  report(display.isVirtual ? 'There is no display: rendering a picture.' : 'Opening the demo.');
  // A fixed step gives the same picture on any machine.
  const args = [...(display.isVirtual ? ['--fixed-fps', '60'] : []), `res://demo/${demo}.tscn`, '--', ...demoArgs];
  const { exitCode } = await runGodot(project, args, { env: display.env, onLine: console.log });
  display.close();

  if (exitCode !== 0) process.exitCode = 1;
  else if (display.isVirtual) console.log(`Picture: ${picture}`);
});
