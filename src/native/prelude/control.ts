// What lowered loops and recursive methods call.

/** About as deep as GDScript goes. */
const MOST_DEPTH = 1000;

let depth = 0;

export function isWithin(at: i64, end: i64, step: i64): bool {
  return step > 0 ? at < end : step < 0 && at > end;
}

export function descend(): void {
  depth += 1;
  if (depth > MOST_DEPTH) unreachable();
}

export function ascend(): void {
  depth -= 1;
}
