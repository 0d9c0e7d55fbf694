// npm run fuzz [-- --only NAME,NAME] [--count N] [--seed N]
import { join } from 'node:path';
import { readOptions, runCommand } from '../command.ts';
import { writeIfChanged } from '../files.ts';
import { SCRATCH } from '../paths.ts';
import { type Finding, fuzz } from './fuzz.ts';
import { compileCheckedKernel } from './kernel.ts';
import { countInputs, listTargets } from './target.ts';

await runCommand(async () => {
  const { values } = readOptions(['only', 'count', 'seed']);
  const count = readNumber('count', values.count ?? '100000');
  const seed = readNumber('seed', values.seed ?? '1');
  const targets = await listTargets();
  const known = targets.map(({ name }) => name);
  const asked = values.only?.split(',') ?? known;
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`Cannot fuzz "${unknown}". Give --only some of ${known.join(',')}.`);

  const kernel = await compileCheckedKernel();
  for (const target of targets.filter(({ name }) => asked.includes(name))) {
    const inputs = countInputs(target, count);
    const { accepted, findings } = await fuzz(target, { kernel, seed, count: inputs });
    console.log(`${target.name}: ${inputs} inputs, ${accepted} accepted, ${findings.length} faults`);
    saveFindings(`${target.name}-${seed}`, findings);
    if (findings.length > 0) process.exitCode = 1;
  }
});

function readNumber(option: string, given: string): number {
  if (/^[1-9]\d{0,8}$/.test(given)) return Number(given);
  throw new Error(`Cannot fuzz with --${option} "${given}". Give a whole number from 1 to 999999999.`);
}

/** Keeps the shortest input for each kind of fault. */
function saveFindings(stem: string, findings: Finding[]): void {
  const kinds = Map.groupBy(findings, ({ problem }) => problem.replace(/\d+|"[^"]*"/g, ''));
  for (const alike of kinds.values()) {
    const { index, problem, input } = alike.sort((a, b) => a.input.length - b.input.length)[0];
    const file = join(SCRATCH, 'fuzz', `${stem}-${index}`);
    writeIfChanged(file, input);
    console.log(`  ${file}, one of ${alike.length}: ${problem}`);
  }
}
