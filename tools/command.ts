// What the commands that users run have in common.
import { parseArgs } from 'node:util';

const MAX_INSTANCES = 1_048_576;

export interface CrowdArguments {
  model: string | undefined;
  count: number;
}

/** Reads `[MODEL] [--count N]`. */
export function readCrowdArguments(defaultCount: number): CrowdArguments {
  const { values, positionals } = parseArgs({ options: { count: { type: 'string' } }, allowPositionals: true });
  // npm keeps a --count that comes before "--" for itself, and passes on only its value.
  if (process.env.npm_config_count === 'true' && values.count === undefined) values.count = positionals.pop();
  const given = values.count ?? process.env.npm_config_count ?? String(defaultCount);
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
