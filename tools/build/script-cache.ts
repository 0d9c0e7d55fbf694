// Converts only the scripts that changed, or that import one that did.
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT } from '../paths.ts';
import { hashFolder, hashOf, keep, recall } from './cache.ts';
import { convertScripts } from './gdscript.ts';

/** Gives what `convertScripts` does. */
export function convertChangedScripts(files: string[]): string[] {
  const hashes = new Map<string, string>();
  const hashWithImports = (file: string): string => {
    if (!hashes.has(file)) {
      // Ends the search at a circle of imports, which the linter reports.
      hashes.set(file, '');
      const text = readFileSync(file, 'utf8');
      const imports = [...text.matchAll(/ from '(\..+)';$/gm)].map(([, path]) => join(dirname(file), `${path}.ts`));
      hashes.set(file, hashOf(text, ...imports.filter((path) => files.includes(path)).map(hashWithImports)));
    }
    return hashes.get(file) as string;
  };
  const converter = hashOf(
    hashFolder(import.meta.dirname),
    hashFolder(join(ROOT, 'src', 'typings')),
    readFileSync(join(ROOT, 'package-lock.json')),
  );
  const entries = files.map((file) => {
    const [name, key] = [`${relative(ROOT, file)}.kept`, hashOf(converter, hashWithImports(file))];
    return { file, name, key, code: recall(name, key)?.toString() };
  });
  const changed = entries.filter(({ code }) => code === undefined);
  const scripts = changed.length > 0 ? convertScripts(changed.map(({ file }) => file)) : [];
  for (const [index, entry] of changed.entries()) entry.code = keep(entry.name, entry.key, scripts[index]);
  return entries.map(({ code }) => code as string);
}
