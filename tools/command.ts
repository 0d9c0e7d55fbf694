// What the commands that users run have in common.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from './paths.ts';

const MAX_INSTANCES = 1_048_576;
const DEMO_FOLDER = join(ROOT, 'demo');
/** The scene that demos of a rigged model inherit. */
const BASE_SCENE = 'demo.tscn';
const RENDERING_METHODS: Record<string, string> = {
  'forward+': 'forward_plus',
  mobile: 'mobile',
  compatibility: 'gl_compatibility',
};

export interface CrowdArguments {
  model: string | undefined;
  count: number;
}

export interface DemoArguments {
  demo: string;
  /** False for a demo that makes its own data. */
  takesModel: boolean;
  model: string | undefined;
  /** Files with more clips for the model. */
  clipFiles: string[];
  /** As Godot names it. While undefined, the project's own. */
  renderingMethod: string | undefined;
  /** While undefined, the scene's own. */
  count: number | undefined;
}

export interface BenchArguments extends CrowdArguments {
  sections: string[];
  updatesDocs: boolean;
  /** Runs crowds on the GDScript build of the core. */
  usesFallback: boolean;
  /** Shrinks the largest crowds that are drawn, to try sections out. */
  isSmall: boolean;
}

/** Reads `[MODEL] [--count N] [--only NAME,NAME] [--small] [--fallback] [--update-docs]`. */
export function readBenchArguments(known: string[]): BenchArguments {
  const { values, positionals } = readOptions(['only', 'count'], ['update-docs', 'fallback', 'small']);
  const asked = values.only?.split(',') ?? known;
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`Cannot measure "${unknown}". Give --only some of ${known.join(',')}.`);
  const updatesDocs = values['update-docs'] !== undefined;
  if (updatesDocs && values.only !== undefined) {
    throw new Error('Cannot update the docs from a part of the benchmark. Leave out --only or --update-docs.');
  }
  const isSmall = values.small !== undefined;
  if (updatesDocs && isSmall) {
    throw new Error('Cannot update the docs from a small run. Leave out --small or --update-docs.');
  }
  const sections = known.filter((name) => asked.includes(name));
  return {
    ...checkCrowd(positionals, values.count ?? '1000'),
    sections,
    updatesDocs,
    usesFallback: values.fallback !== undefined,
    isSmall,
  };
}

/** Reads `[MODEL [CLIPS...]] [--count N] [--demo NAME] [--renderer NAME]`. */
export function readDemoArguments(): DemoArguments {
  const { values, positionals } = readOptions(['demo', 'renderer', 'count']);
  const demo = values.demo ?? 'crowd';
  if (!listDemos().includes(demo)) {
    throw new Error(`Cannot open the demo "${demo}". Give --demo one of ${listDemos().join(', ')}.`);
  }
  const { model, count } = checkCrowd(positionals.slice(0, 1), values.count ?? '1');
  const renderingMethod = RENDERING_METHODS[values.renderer?.toLowerCase() ?? ''];
  if (values.renderer !== undefined && renderingMethod === undefined) {
    throw new Error(
      `Cannot use the renderer "${values.renderer}". Give --renderer one of ${Object.keys(RENDERING_METHODS).join(', ')}.`,
    );
  }
  if (demo !== 'crowd' && model !== undefined) {
    throw new Error(`Cannot open ${model} in the ${demo} demo, which needs its own character. Leave out --demo.`);
  }
  const takesModel = readFileSync(join(DEMO_FOLDER, `${demo}.tscn`), 'utf8').includes(`res://demo/${BASE_SCENE}`);
  if (!takesModel && values.count !== undefined) {
    throw new Error(`Cannot open the ${demo} demo with a count: it makes its own data. Leave out --count.`);
  }
  return {
    demo,
    takesModel,
    model,
    clipFiles: positionals.slice(1),
    renderingMethod,
    count: values.count === undefined ? undefined : count,
  };
}

export function listDemos(): string[] {
  const scenes = readdirSync(DEMO_FOLDER).filter((file) => file.endsWith('.tscn') && file !== BASE_SCENE);
  return scenes.map((file) => file.slice(0, -'.tscn'.length)).sort();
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

/** npm loses the order of its options, so a demo or a renderer is known by its name, and anything else comes last. */
function takeValue(option: string, positionals: string[]): string {
  const names = { demo: listDemos(), renderer: Object.keys(RENDERING_METHODS) }[option] ?? [];
  const index = positionals.findIndex((word) => names.includes(word.toLowerCase()));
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
