// Lowers the engine's vectors, colours and transforms, which the core only reads from arguments and builds for results.
import type ts from 'typescript';
import { Breach } from './breach.ts';
import { expectLasting, expectType, type Lowered, type Scope } from './scope.ts';
import { countFloats, VALUES } from './subset.ts';

const FLOAT_BYTES = 4;

export function lowerValueMember(node: ts.Node, value: Lowered, name: string): Lowered {
  let offset = 0;
  for (const [member, type] of VALUES.get(value.type)?.members ?? []) {
    const address = `(${value.code} + ${offset})`;
    if (member === name) return { type, code: type === 'float' ? `readFloat(${address})` : address };
    offset += FLOAT_BYTES * countFloats(type);
  }
  throw new Breach(node, `The core has no ${value.type}.${name}.`);
}

export function buildValue(scope: Scope, node: ts.CallExpression, type: string, given: Lowered[]): Lowered {
  const { members = [], blank = [] } = VALUES.get(type) ?? {};
  const isByColumns = type === 'Transform3D' && given.length === 4;
  const types = isByColumns ? given.map(() => 'Vector3') : members.map(([, member]) => member);
  if (given.length > 0 && given.length !== types.length) throw new Breach(node, `${type} takes (${types.join(', ')}).`);
  const parts = given.flatMap((part, index) => {
    const argument = node.arguments[index];
    return listFloats(argument, expectType(scope, argument, part, types[index]));
  });
  const floats = given.length > 0 ? parts : blank.map(String);
  return { type, code: `buildValue(${floats})`, floats, isView: true };
}

function listFloats(node: ts.Node, part: Lowered): string[] {
  if (part.type === 'float') return [part.code];
  if (part.floats) return part.floats;
  const { members = [] } = VALUES.get(expectLasting(node, part).type) ?? {};
  return members.flatMap(([name]) => listFloats(node, lowerValueMember(node, part, name)));
}
