// How set-up talks to the user.

/** Progress goes to stderr, which leaves stdout to the command that asked for the set-up. */
export function report(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Wraps a low-level failure as "Cannot `action`: cause. `wayOut`". */
export function explain(action: string, cause: unknown, wayOut: string): Error {
  return new Error(`Cannot ${action}: ${describe(cause)}. ${wayOut}`);
}

function describe(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  // fetch() says only "fetch failed" and keeps the reason one level down.
  return cause.cause ? `${cause.message} (${describe(cause.cause)})` : cause.message;
}
