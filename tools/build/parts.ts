// Joins a class that is written as a chain of base classes into one script, so that it has one page of help.

const PARTS_FOLDER = 'nodes/crowd/';
const PRELOAD = /^const (\w+) = preload\("res:\/\/addons\/gat\/(.+)"\)\n/gm;

/** Takes and returns scripts by their path in the add-on. The parts themselves are left out. */
export function joinParts(scripts: Map<string, string>): Map<string, string> {
  const wholes = [...scripts].filter(([path]) => !path.startsWith(PARTS_FOLDER));
  return new Map(wholes.map(([path, code]) => [path, join(code, scripts)]));
}

/** The whole's own members come first, as its main properties should in the inspector. */
function join(code: string, scripts: Map<string, string>): string {
  const basePath = [...code.matchAll(PRELOAD)].find(([, , path]) => path.startsWith(PARTS_FOLDER))?.[2];
  if (!basePath) return code;
  const [whole, base] = [code, join(scripts.get(basePath) as string, scripts)].map(split);
  const preloads = new Set([...whole.preloads, ...base.preloads].filter((line) => !line.includes(PARTS_FOLDER)));
  const head = whole.head.replace(/^extends .*/m, /^extends .*/m.exec(base.head)?.[0] as string);
  return `${head}\n${[...preloads].join('')}\n${whole.members}\n\n${base.members}\n`;
}

function split(code: string): { head: string; preloads: string[]; members: string } {
  const head = /^[\s\S]*?^extends .*\n(class_name .*\n)?/m.exec(code)?.[0] as string;
  const rest = code.slice(head.length);
  return { head, preloads: rest.match(PRELOAD) ?? [], members: rest.replace(PRELOAD, '').trim() };
}
