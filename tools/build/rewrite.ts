/** Replaces part of a compiler's output. Throws if there is none, as after an update of that compiler. */
export function rewrite(
  code: string,
  pattern: string | RegExp,
  replacement: string | ((found: string, ...groups: string[]) => string),
): string {
  const isFound = typeof pattern === 'string' ? code.includes(pattern) : code.search(pattern) >= 0;
  if (!isFound) throw new Error(`Cannot rewrite ${pattern}: the compiler's output no longer has it.`);
  const replace = typeof pattern === 'string' || pattern.global ? code.replaceAll : code.replace;
  return replace.call(code, pattern, replacement as (found: string) => string);
}

/** For a rewrite that only some scripts need. Throws if none did. Takes and returns scripts by their path. */
export function rewriteSome(scripts: Map<string, string>, change: (code: string) => string): Map<string, string> {
  const changed = new Map([...scripts].map(([path, code]) => [path, change(code)]));
  if ([...scripts].every(([path, code]) => changed.get(path) === code))
    throw new Error(`Cannot apply ${change.name}: no script of the compiler's has what it looks for.`);
  return changed;
}
