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
  return new Map(entries.map((file) => [`shaders/${file}`, dropUnusedConstants(flatten(file))]));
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
