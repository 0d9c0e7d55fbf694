// Lists what programs and scenes may rely on, a line for each. A line that has been released must stay true.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../files.ts';
import { ADDON, ROOT } from '../paths.ts';
import type { HelpPage, Member } from './help_pages.ts';
import { declare } from './markdown.ts';

export const PROMISES_FILE: string = join(ROOT, 'tests', 'data', 'public-api.txt');

export function readPromises(): string[] {
  return readFileSync(PROMISES_FILE, 'utf8').trimEnd().split(/\r?\n/);
}

export function listPromises(pages: HelpPage[]): string[] {
  const classes = pages.flatMap(({ name, base, members }) => [
    `${name} extends ${base}`,
    ...members.map((member) => describe(name, member)),
  ]);
  return [...classes, ...listStoredScripts(), ...listEntries()].sort();
}

/** The promises that are no longer true. A method may gain optional parameters. */
export function listBroken(promises: string[], pages: HelpPage[]): string[] {
  const shortened = pages.flatMap(({ name, members }) =>
    members.flatMap((member) =>
      member.parameters.flatMap((parameter, count) =>
        parameter.includes(' = ') ? describe(name, { ...member, parameters: member.parameters.slice(0, count) }) : [],
      ),
    ),
  );
  const kept = new Set([...listPromises(pages), ...shortened]);
  return promises.filter((promise) => !kept.has(promise));
}

function describe(owner: string, member: Member): string {
  return `${owner} ${member.kind} ${declare(member)}`;
}

const readBuilt = (path: string): string => readFileSync(join(ADDON, path), 'utf8');

/** Scenes and resources name their scripts by path, and their private data by property. */
function listStoredScripts(): string[] {
  return listFiles(ADDON)
    .filter((path) => path.endsWith('.gd'))
    .flatMap((path) => {
      const code = readBuilt(path);
      const stored = [...code.matchAll(/^@export_storage\svar (\w+)/gm)].map(([, name]) => `${path} stores ${name}`);
      const name = /^class_name (\w+)/m.exec(code)?.[1];
      return name === undefined ? stored : [`${name} is at ${path}`, ...stored];
    });
}

/** The shader include and the command line. */
function listEntries(): string[] {
  const include = 'shaders/crowd.gdshaderinc';
  const command = 'cli/bake.gd';
  const calls = [...readBuilt(include).matchAll(/^\w+ (gat_\w+\(.*?\))/gm)].map(([, call]) => `${include} has ${call}`);
  const flags = [...readBuilt(command).matchAll(/\[(--[\w-]+)/g)].map(([, flag]) => `${command} takes ${flag}`);
  return [...new Set([...calls, ...flags])];
}
