import { relative, sep } from 'node:path';
import type ts from 'typescript';
import { ROOT } from '../../paths.ts';

/** A node's file and line. */
export function placeOf(node: ts.Node): string {
  const source = node.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(node.getStart());
  return `${relative(ROOT, source.fileName).replaceAll(sep, '/')}:${line + 1}`;
}

/** Code that is outside the core's subset. */
export class Breach extends Error {
  constructor(node: ts.Node, message: string) {
    super(`${placeOf(node)}: ${message}`);
  }
}

/** Collects breaches, so that one run reports them all. */
export class Breaches {
  readonly messages = new Set<string>();

  attempt<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Breach)) throw error;
      this.messages.add(error.message);
      return undefined;
    }
  }
}
