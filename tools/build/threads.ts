// Has every public method and setter of a class refuse a thread that may not call it, as the engine's own nodes do.
import { rewrite } from './rewrite.ts';

const REFUSER = /^func _refuses_thread\(/m;
const METHOD = /^func ([a-z]\w*)\(.*\)(?: -> (\w+))?:\n/gm;
const SETTER = /^var ([a-z]\w*)\b.*:\n(?:\t.*\n)*?\tset\(\w+\):\n/gm;

/** Changes only a script that defines `_refuses_thread`. */
export function guardThreads(code: string): string {
  if (!REFUSER.test(code)) return code;
  const guarded = rewrite(code, METHOD, (head, name, type) => head + writeGuard('\t', `${name}()`, type));
  return guarded.replace(SETTER, (head, name) => head + writeGuard('\t\t', name, 'void'));
}

function writeGuard(indent: string, member: string, type: string | undefined): string {
  const test = `if not Thread.is_main_thread() and self._refuses_thread("${member}"):`;
  return `${indent}${test}\n${indent}\treturn${writeEmptyResult(type)}\n`;
}

/** A whole number is -1, since 0 may be an id. */
function writeEmptyResult(type: string | undefined): string {
  if (type === 'void') return '';
  if (type === undefined || /^(Gat|Node|Material)/.test(type)) return ' null';
  return type === 'int' ? ' -1' : ` ${type}()`;
}
