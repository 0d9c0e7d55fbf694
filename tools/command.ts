// What the commands that users run have in common.
import { parseArgs } from 'node:util';

const MAX_INSTANCES = 1_048_576;
/** The scenes in demo/, and how many characters each has unless told. */
const DEMO_COUNTS: Record<string, number> = { crowd: 2000, steering: 600, battle: 480, flock: 100_000, dissolve: 300 };

export interface CrowdArguments {
  model: string | undefined;
  count: number;
}

export interface DemoArguments extends CrowdArguments {
  demo: string;
}

export interface BenchArguments extends CrowdArguments {
  sections: string[];
  updatesDocs: boolean;
}

/** Reads `[MODEL] [--count N] [--only NAME,NAME] [--update-docs]`. */
export function readBenchArguments(known: string[]): BenchArguments {
  const { values, positionals } = readOptions(['only', 'count'], ['update-docs']);
  const asked = values.only?.split(',') ?? known;
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`Cannot measure "${unknown}". Give --only some of ${known.join(',')}.`);
  const updatesDocs = values['update-docs'] !== undefined;
  if (updatesDocs && values.only !== undefined) {
    throw new Error('Cannot update the docs from a part of the benchmark. Leave out --only or --update-docs.');
  }
  const sections = known.filter((name) => asked.includes(name));
  return { ...checkCrowd(positionals, values.count ?? '1000'), sections, updatesDocs };
}

/** Reads `[MODEL] [--count N] [--demo NAME]`. */
export function readDemoArguments(): DemoArguments {
  const { values, positionals } = readOptions(['demo', 'count']);
  const demo = values.demo ?? 'crowd';
  if (!Object.hasOwn(DEMO_COUNTS, demo)) {
    throw new Error(`Cannot open the demo "${demo}". Give --demo one of ${Object.keys(DEMO_COUNTS).join(', ')}.`);
  }
  const crowd = checkCrowd(positionals, values.count ?? String(DEMO_COUNTS[demo]));
  if (demo !== 'crowd' && crowd.model !== undefined) {
    throw new Error(`Cannot open ${crowd.model} in the ${demo} demo, which needs its own character. Leave out --demo.`);
  }
  return { ...crowd, demo };
}

export function readOptions(
  names: string[],
  switches: string[] = [],
): { values: Record<string, string | undefined>; positionals: string[] } {
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' as const }]));
  const flags = Object.fromEntries(switches.map((name) => [name, { type: 'boolean' as const }]));
  const { values: given, positionals } = parseArgs({ options: { ...options, ...flags }, allowPositionals: true });
  const values: Record<string, string | undefined> = {};
  for (const name of [...names, ...switches]) {
    // npm keeps an option that comes before "--" for itself, and passes on only its value.
    const kept = process.env[`npm_config_${name.replace('-', '_')}`];
    const hasLostValue = kept === 'true' && names.includes(name);
    values[name] = given[name]?.toString() ?? (hasLostValue ? takeValue(name, positionals) : kept);
  }
  return { values, positionals };
}

/** npm loses the order of its options, so a demo is known by its name, and anything else comes last. */
function takeValue(option: string, positionals: string[]): string {
  const index = option === 'demo' ? positionals.findIndex((word) => Object.hasOwn(DEMO_COUNTS, word)) : -1;
  return positionals.splice(index, 1)[0] ?? '';
}

function checkCrowd(positionals: string[], given: string): CrowdArguments {
  const count = Number(given);
  if (!Number.isInteger(count) || count < 1 || count > MAX_INSTANCES) {
    throw new Error(`Cannot draw "${given}" characters. Give --count a whole number from 1 to ${MAX_INSTANCES}.`);
  }
  if (positionals.length > 1) throw new Error(`Cannot open ${positionals.join(' and ')}. Give one model.`);
  return { model: positionals[0], count };
}

/** Shows a failure as its message alone: a stack trace would bury the way out. */
export async function runCommand(command: () => Promise<void>): Promise<void> {
  try {
    await command();
  } catch (error) {
    process.stderr.write(`${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
  }
}
