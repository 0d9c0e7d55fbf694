// What is known at a place in the source while it is lowered.
import type ts from 'typescript';
import { Breach, type Breaches } from './breach.ts';
import { type CoreClass, lineageOf, type Method, type Variable } from './classes.ts';
import { ARRAYS, VALUES } from './subset.ts';

/** An expression in AssemblyScript, with its type in the subset. */
export interface Lowered {
  code: string;
  type: string;
  /** A copy in GDScript. Natively it is a view, which the next one replaces. */
  isView?: boolean;
  /** An argument from GDScript, where a change would reach the caller's array. */
  isReadOnly?: boolean;
  /** It may stand for a float. */
  isWholeLiteral?: boolean;
  /** For a value that is being built, the code of each float. */
  floats?: string[];
  /** Set if the expression is just `this.field`. */
  ownField?: Variable;
}

/** A line of AssemblyScript, and the node that it came from. */
export interface Line {
  code: string;
  node: ts.Node;
}

/** A lowered method, and what it does. */
export class Body {
  lines: Line[] = [];
  /** In the order in which they are made. */
  calls: Method[] = [];
  writes = new Set<Variable>();
  /** Fields that wait as operands while methods are called. */
  waits: { field: Variable; calls: Method[]; node: ts.Node }[] = [];
  /** Where it changes an array's size or makes a copy, both of which use what all threads share. */
  allocations: ts.Node[] = [];
  returnsView?: boolean;
}

export interface Program {
  classes: Map<string, CoreClass>;
  breaches: Breaches;
  /** Lowers the method if it has not been. */
  bodyOf(method: Method): Body;
}

export interface Scope {
  program: Program;
  owner: CoreClass;
  /** None in a field's initialiser or a constant. */
  method?: Method;
  hasThis: boolean;
  /** Whether objects and arrays may be made and given to fields. */
  isConstructing: boolean;
  locals: Map<string, Lowered>;
  body: Body;
}

export function openScope(program: Program, owner: CoreClass, settings: Partial<Scope> = {}): Scope {
  return { program, owner, hasThis: false, isConstructing: false, locals: new Map(), body: new Body(), ...settings };
}

/** Keeps the source's names apart from AssemblyScript's and the prelude's. */
export function lowerName(name: string): string {
  return `${name}_`;
}

/** Returns the expression as one of this type. */
export function expectType(scope: Scope, node: ts.Node, found: Lowered, type: string): Lowered {
  if (found.type === type) return found;
  if (type === 'float' && found.isWholeLiteral) return { type, code: `f64(${found.code})` };
  if (lineageOf(scope.program.classes.get(found.type)).some(({ name }) => name === type)) return found;
  const hint = ['int', 'float'].includes(type) ? ` Convert it with ${type}().` : '';
  throw new Breach(node, `${node.getText().split('\n')[0]} is ${found.type}, where ${type} is needed.${hint}`);
}

export function expectLasting(node: ts.Node, found: Lowered): Lowered {
  if (!found.isView) return found;
  if (VALUES.has(found.type)) throw new Breach(node, `A ${found.type} that the core builds can only be returned.`);
  throw new Breach(node, 'A copy of an array can only be returned, or given to append_array().');
}

export function expectWritable(node: ts.Node, found: Lowered): Lowered {
  if (found.isReadOnly && ARRAYS.has(found.type)) throw new Breach(node, 'An argument from GDScript is read-only.');
  return expectLasting(node, found);
}
