import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../files.ts';
import { ROOT } from '../paths.ts';
import { shaderDefines } from './layouts.ts';

const SHADERS = join(ROOT, 'shaders');
/** Stands for the constants of src/data. */
const LAYOUT_INCLUDE = 'layout';

/** Godot pastes a compute shader's includes one level deep, so the shipped shaders have none of shaders/parts. */
export function buildShaders(): Map<string, string> {
  const entries = listFiles(SHADERS).filter((file) => /^\w+\.(glsl|gdshader|gdshaderinc)$/.test(file));
  return new Map(
    entries.map((file) => {
      const code = dropUnusedConstants(flatten(file));
      return [`shaders/${file}`, /^(skin|paint|impostor|raster_)/.test(file) ? prefixLocals(code) : code];
    }),
  );
}

function flatten(file: string): string {
  return readFileSync(join(SHADERS, file), 'utf8').replace(/^#include "([\w/.]+)"\n/gm, (_line, included: string) =>
    included === LAYOUT_INCLUDE ? shaderDefines() : flatten(included),
  );
}

/** Keeps the names that a user's shader sees few. */
function dropUnusedConstants(code: string): string {
  const constants = new Set(shaderDefines().split('\n'));
  return code.replace(/^(#define (\w+) .+)\n/gm, (line, definition: string, name: string) =>
    constants.has(definition) && code.split(new RegExp(`\\b${name}\\b`)).length === 2 ? '' : line,
  );
}

/** Godot forbids a local to have the name of any global: a built-in function's, or in a user's shader one of the user's. */
function prefixLocals(code: string): string {
  const declarations = code
    .replace(/(\/\/|#define ).*/g, '')
    .matchAll(/\b(?:bool|u?int|float|[iu]?vec\d|mat\d|Gat\w+) ([a-z]\w*)/g);
  const locals = new Set([...declarations].map(([, name]) => name).filter((name) => !name.startsWith('gat_')));
  // A single letter after a dot is a swizzle.
  return code.replace(/\/\/.*|\.[a-z]\b|\b[a-z]\w*/g, (word) => (locals.has(word) ? `gat_local_${word}` : word));
}
