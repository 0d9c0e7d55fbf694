// Joins a class that is written as a chain of base classes into one script, so that it has one page of help.
import { rewrite } from './rewrite.ts';

const PART = /nodes\/(crowd|navigation|selection|sequence\/parts)\//;
const PRELOAD = /^const (\w+) = preload\("res:\/\/addons\/gat\/(.+)"\)\n/gm;

/** Takes and returns scripts by their path in the add-on. The parts themselves are left out. */
export function joinParts(scripts: Map<string, string>): Map<string, string> {
  const wholes = [...scripts].filter(([path]) => !PART.test(path));
  return new Map(wholes.map(([path, code]) => [path, join(code, scripts)]));
}

/** The whole's own members come first, and then each part's from the base up. That is their order in the inspector. */
function join(code: string, scripts: Map<string, string>): string {
  const parts = listParts(code, scripts).map(split);
  if (parts.length === 0) return code;
  const all = [split(code), ...parts];
  const preloads = new Set(all.flatMap((part) => part.preloads).filter((line) => !PART.test(line)));
  const head = rewrite(all[0].head, /^extends .*/m, /^extends .*/m.exec(parts[0].head)?.[0] as string);
  return `${head}\n${[...preloads].join('')}\n${all.map((part) => part.members).join('\n\n')}\n`;
}

function listParts(code: string, scripts: Map<string, string>): string[] {
  const basePath = [...code.matchAll(PRELOAD)].find(([, , path]) => PART.test(path))?.[2];
  const base = basePath && scripts.get(basePath);
  return base ? [...listParts(base, scripts), base] : [];
}

function split(code: string): { head: string; preloads: string[]; members: string } {
  const head = /^[\s\S]*?^extends .*\n(class_name .*\n)?/m.exec(code)?.[0] as string;
  const rest = code.slice(head.length);
  return { head, preloads: rest.match(PRELOAD) ?? [], members: rest.replace(PRELOAD, '').trim() };
}
