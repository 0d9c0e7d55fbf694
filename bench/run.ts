// Measures Skeleton3D nodes, the same meshes standing still, and a crowd, in one run of the engine.
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readCrowdArguments, runCommand } from '../tools/command.ts';
import { importModel } from '../tools/godot/model.ts';
import { addScripts, createProject } from '../tools/godot/project.ts';
import { runGodot } from '../tools/godot/run.ts';
import { SCRATCH } from '../tools/paths.ts';
import { openDisplay } from '../tools/setup/display.ts';
import { report } from '../tools/setup/report.ts';
import { formatReport, RESOLUTION } from './report.ts';

await runCommand(async () => {
  const { model, count } = readCrowdArguments(1000);
  const project = createProject('bench');
  addScripts(project, 'bench/scene');
  const resource = await importModel(project, model);
  const folder = join(SCRATCH, 'bench');
  mkdirSync(folder, { recursive: true });

  const display = await openDisplay();
  // A fixed step makes the contenders show the same moment, and lifts the frame rate's limit.
  const args = [
    '--resolution',
    RESOLUTION,
    '--fixed-fps',
    '60',
    '--disable-vsync',
    '--script',
    'res://bench/scene/bench.gd',
  ];
  const { exitCode } = await runGodot(project, [...args, '--', resource, String(count), folder], {
    env: display.env,
    onLine: report,
  });
  display.close();
  if (exitCode !== 0) throw new Error('Cannot finish the benchmark: the engine stopped. See its messages above.');

  const run = JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'));
  console.log(formatReport(run, `${count} of ${basename(resource)}`, folder));
});
