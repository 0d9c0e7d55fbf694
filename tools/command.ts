// What the commands that users run have in common.
import { parseArgs } from 'node:util';

const MAX_INSTANCES = 1_048_576;
/** The scenes in demo/, and how many characters each has unless told. */
const DEMO_COUNTS: Record<string, number> = { crowd: 2000, steering: 600, battle: 480 };

export interface CrowdArguments {
  model: string | undefined;
  count: number;
}

export interface DemoArguments extends CrowdArguments {
  demo: string;
}

/** Reads `[MODEL] [--count N]`. */
export function readCrowdArguments(defaultCount: number): CrowdArguments {
  const { values, positionals } = readOptions(['count']);
  return checkCrowd(positionals, values.count ?? String(defaultCount));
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

function readOptions(names: string[]): { values: Record<string, string | undefined>; positionals: string[] } {
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' as const }]));
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  for (const name of names) {
    // npm keeps an option that comes before "--" for itself, and passes on only its value.
    const kept = process.env[`npm_config_${name}`];
    values[name] ??= kept === 'true' ? takeValue(name, positionals) : kept;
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
