// Lowers expressions, and works out their types, since TypeScript does not tell an int from a float.
import ts from 'typescript';
import { Breach } from './breach.ts';
import { type CoreClass, findField, findMethod, lineageOf, type Method, readType, type Variable } from './classes.ts';
import { lowerNumber } from './literals.ts';
import { expectLasting, expectType, expectWritable, type Lowered, lowerName, openScope, type Scope } from './scope.ts';
import {
  ARRAYS,
  ENGINE_CONSTANTS,
  FUNCTIONS,
  listArrayMethods,
  RESIZERS,
  SCALARS,
  type Signature,
  VALUES,
} from './subset.ts';
import { buildValue, lowerValueMember } from './values.ts';

const NUMBERS = ['int', 'float'];
/** The types that each operator takes, and the type that it gives if that is another. */
const OPERATORS: [operators: string, takes: string[], gives?: string][] = [
  ['+ - * /', NUMBERS],
  ['% & | ^ << >>', ['int']],
  ['< <= > >=', NUMBERS, 'boolean'],
  ['=== !==', [...SCALARS.keys()], 'boolean'],
  ['&& ||', ['boolean']],
];
const PREFIXES: Record<string, string[] | undefined> = { '-': NUMBERS, '~': ['int'], '!': ['boolean'] };

export function lowerAs(scope: Scope, node: ts.Expression, type: string): Lowered {
  return expectLasting(node, expectType(scope, node, lowerExpression(scope, node), type));
}

export function lowerExpression(scope: Scope, node: ts.Expression): Lowered {
  if (ts.isParenthesizedExpression(node)) return lowerExpression(scope, node.expression);
  if (ts.isNumericLiteral(node)) return lowerNumber(node);
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return { type: 'boolean', code: node.getText() };
  if (node.kind === ts.SyntaxKind.ThisKeyword && scope.hasThis) return { type: scope.owner.name, code: 'this' };
  if (ts.isIdentifier(node)) return scope.locals.get(node.text) ?? lowerConstant(scope, node, scope.owner, node.text);
  if (ts.isPropertyAccessExpression(node)) return lowerMember(scope, node);
  if (ts.isElementAccessExpression(node)) {
    const { array, item } = lowerArray(scope, node.expression);
    return { type: item, code: `${array.code}.at(${lowerAs(scope, node.argumentExpression, 'int').code})` };
  }
  if (ts.isPrefixUnaryExpression(node)) return lowerPrefix(scope, node);
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    const operands = [node.left, node.right];
    const waits = !['&&', '||'].includes(operator);
    const callCount = scope.body.calls.length;
    const [left, right] = waits ? lowerInOrder(scope, operands) : operands.map((side) => lowerExpression(scope, side));
    if (ARRAYS.has(left.type) && left.type === right.type && ['===', '!=='].includes(operator)) {
      // A method might move the items that the first copy stands for.
      if (scope.body.calls.length > callCount)
        throw new Breach(node, 'Call no method while comparing arrays. Use a local.');
      return { type: 'boolean', code: `(${operator === '!==' ? '!' : ''}${left.code}.hold().equals(${right.code}))` };
    }
    return applyOperator(node, operator, left, right);
  }
  if (ts.isConditionalExpression(node)) return lowerChoice(scope, node);
  if (ts.isCallExpression(node) && !node.questionDotToken) return lowerCall(scope, node);
  if (ts.isNewExpression(node)) return lowerNew(scope, node);
  throw new Breach(node, `The core has no ${ts.SyntaxKind[node.kind]}: ${node.getText().split('\n')[0]}`);
}

export function lowerArray(scope: Scope, node: ts.Expression): { array: Lowered; item: string } {
  const array = expectLasting(node, lowerExpression(scope, node));
  const item = ARRAYS.get(array.type)?.item;
  if (!item) throw new Breach(node, `${node.getText()} is no packed array.`);
  return { array, item };
}

export function applyOperator(node: ts.Node, operator: string, left: Lowered, right: Lowered): Lowered {
  const [, takes, gives] = OPERATORS.find(([operators]) => operators.split(' ').includes(operator)) ?? [];
  if (!takes) throw new Breach(node, `The core has no ${operator} in an expression.`);
  if (left.type !== right.type || !takes.includes(left.type))
    throw new Breach(
      node,
      `Cannot use ${operator} on ${left.type} and ${right.type}: ${node.getText().split('\n')[0]}`,
    );
  return { type: gives ?? left.type, code: `(${left.code} ${operator.slice(0, 2)} ${right.code})` };
}

export function lowerConstant(scope: Scope, node: ts.Node, start: CoreClass, name: string): Lowered {
  const owner = lineageOf(start).find(({ constants }) => constants.has(name));
  const declaration = owner?.constants.get(name);
  if (owner && declaration?.initializer) {
    const type = readType(owner, declaration);
    if (!SCALARS.has(type)) throw new Breach(declaration, 'A constant is an int, a float or a boolean.');
    return { type, code: lowerAs(openScope(scope.program, owner), declaration.initializer, type).code };
  }
  const known = ENGINE_CONSTANTS.get(node.getText());
  if (!known) throw new Breach(node, `The core has no ${node.getText()}.`);
  return known;
}

/** The field that an access names, and the object that has it. */
export function lowerField(scope: Scope, node: ts.PropertyAccessExpression, object: Lowered): Variable {
  const field = findField(scope.program.classes.get(object.type), node.name.text);
  if (!field) throw new Breach(node, `${object.type} has no field ${node.name.text}.`);
  return field;
}

function lowerMember(scope: Scope, node: ts.PropertyAccessExpression): Lowered {
  if (node.questionDotToken) throw new Breach(node, 'The core has no null.');
  if (isGlobalName(scope, node.expression))
    return lowerConstant(
      scope,
      node,
      scope.owner.visible.get(node.expression.getText()) ?? scope.owner,
      node.name.text,
    );
  const object = expectLasting(node.expression, lowerExpression(scope, node.expression));
  if (VALUES.has(object.type)) return lowerValueMember(node, object, node.name.text);
  const field = lowerField(scope, node, object);
  const ownField = object.code === 'this' ? field : undefined;
  return { type: field.type, code: `${object.code}.${lowerName(field.name)}`, ownField };
}

function isGlobalName(scope: Scope, node: ts.Expression): boolean {
  return ts.isIdentifier(node) && !scope.locals.has(node.text);
}

function lowerPrefix(scope: Scope, node: ts.PrefixUnaryExpression): Lowered {
  const operator = ts.tokenToString(node.operator) as string;
  const { type, code, isWholeLiteral } = lowerExpression(scope, node.operand);
  if (!PREFIXES[operator]?.includes(type)) throw new Breach(node, `Cannot use ${operator} on ${type}.`);
  return { type, code: `(${operator}${code})`, isWholeLiteral };
}

function lowerChoice(scope: Scope, node: ts.ConditionalExpression): Lowered {
  const condition = lowerAs(scope, node.condition, 'boolean');
  const [first, second] = [lowerExpression(scope, node.whenTrue), lowerExpression(scope, node.whenFalse)];
  if (first.type !== second.type) throw new Breach(node, `One side is ${first.type}, and the other ${second.type}.`);
  if (ARRAYS.has(first.type) && !first.isView !== !second.isView)
    throw new Breach(node, 'One side is a copy of an array, and the other is not.');
  return {
    type: first.type,
    code: `(${condition.code} ? ${first.code} : ${second.code})`,
    isView: first.isView || second.isView,
    isReadOnly: first.isReadOnly || second.isReadOnly,
    isWholeLiteral: first.isWholeLiteral && second.isWholeLiteral,
  };
}

/** Notes each field that is an operand while a later one calls a method. See effects.ts. */
export function lowerInOrder(scope: Scope, nodes: readonly ts.Expression[]): Lowered[] {
  const { calls, waits } = scope.body;
  const operands = nodes.map((node) => ({ node, lowered: lowerExpression(scope, node), callCount: calls.length }));
  for (const { node, lowered, callCount } of operands)
    if (lowered.ownField) waits.push({ field: lowered.ownField, calls: calls.slice(callCount), node });
  return operands.map(({ lowered }) => lowered);
}

type Call = ts.CallExpression | ts.NewExpression;

function lowerArguments(scope: Scope, node: Call, types: string[], takesViews = false): string[] {
  const nodes = node.arguments ?? [];
  if (nodes.length > types.length || types.slice(nodes.length).some((type) => !type.endsWith('?')))
    throw new Breach(node, `${node.expression.getText()} takes (${types.join(', ')}).`);
  return lowerInOrder(scope, nodes).map((found, index) => {
    const typed = expectType(scope, nodes[index], found, types[index].replace('?', ''));
    return (takesViews ? typed : expectLasting(nodes[index], typed)).code;
  });
}

/** Lowers the arguments, with the defaults of those that are left out, and notes the call. */
function lowerArgumentsOf(scope: Scope, node: Call, method: Method | undefined): string {
  const parameters = method?.parameters ?? [];
  const types = parameters.map(({ type, node }) => (node.initializer ? `${type}?` : type));
  const given = lowerArguments(scope, node, types);
  if (!method) return '';
  scope.body.calls.push(method);
  const outside = openScope(scope.program, method.owner);
  return parameters
    .map(({ type, node }, index) => given[index] ?? lowerAs(outside, node.initializer as ts.Expression, type).code)
    .join(', ');
}

function lowerNew(scope: Scope, node: ts.NewExpression): Lowered {
  const made = scope.owner.visible.get(node.expression.getText());
  if (!made) throw new Breach(node, `The core has no class ${node.expression.getText()}.`);
  if (!scope.isConstructing) throw new Breach(node, "Make objects only in a field's initialiser or a constructor.");
  return {
    type: made.name,
    code: `make${made.name}(${lowerArgumentsOf(scope, node, findMethod(made, 'constructor'))})`,
  };
}

function lowerCall(scope: Scope, node: ts.CallExpression): Lowered {
  const callee = node.expression;
  if (ts.isIdentifier(callee)) return lowerFunction(scope, node, callee.text);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return lowerSuper(scope, node);
  if (!ts.isPropertyAccessExpression(callee) || callee.questionDotToken) throw new Breach(node, 'Cannot call this.');
  const [target, name] = [callee.expression, callee.name.text];
  const isStatic = isGlobalName(scope, target);
  let object: Lowered;
  if (isStatic) object = { type: scope.owner.visible.get(target.getText())?.name ?? target.getText(), code: '' };
  else if (target.kind === ts.SyntaxKind.SuperKeyword) object = { type: scope.owner.base?.name ?? '', code: 'super' };
  else object = lowerExpression(scope, target);
  if (ARRAYS.has(object.type) && !isStatic) return lowerArrayMethod(scope, node, object, name);

  const method = findMethod(scope.program.classes.get(object.type), name);
  if (!method || method.isStatic !== isStatic) throw new Breach(node, `The core has no ${object.type}.${name}().`);
  const type = method.result;
  return {
    type,
    code: `${isStatic ? method.owner.name : object.code}.${lowerName(name)}(${lowerArgumentsOf(scope, node, method)})`,
    isView: VALUES.has(type) || (ARRAYS.has(type) && scope.program.bodyOf(method).returnsView),
  };
}

/** The build drops a bare super(), and GDScript then runs no constructor of a base. */
function lowerSuper(scope: Scope, node: ts.CallExpression): Lowered {
  const inherited = findMethod(scope.owner.base, 'constructor');
  if (inherited && node.arguments.length === 0)
    throw new Breach(node, "GDScript would skip the base's constructor, since it is given no arguments.");
  const given = lowerArgumentsOf(scope, node, inherited);
  return { type: 'void', code: inherited ? `this.construct${inherited.owner.name}(${given})` : '' };
}

function lowerFunction(scope: Scope, node: ts.CallExpression, name: string): Lowered {
  if (ARRAYS.has(name)) return lowerNewArray(scope, node, name);
  if (VALUES.has(name)) return buildValue(scope, node, name, lowerInOrder(scope, node.arguments));
  if (NUMBERS.includes(name)) {
    const [given, extra] = lowerInOrder(scope, node.arguments);
    if (!SCALARS.has(given?.type) || extra) throw new Breach(node, `${name}() takes an int, a float or a boolean.`);
    // Through a function, or AssemblyScript would work out the argument itself in the new type.
    return { type: name, code: name === given.type ? given.code : `${given.type}_to_${name}(${given.code})` };
  }
  const signature = FUNCTIONS.get(name);
  if (!signature) throw new Breach(node, `The core has no ${name}().`);
  return { type: resultOf(signature), code: `${name}(${lowerArguments(scope, node, signature.slice(0, -1))})` };
}

function lowerNewArray(scope: Scope, node: ts.CallExpression, type: string): Lowered {
  const [list] = node.arguments;
  if (scope.method && !list) return { type, code: `emptyView<${type}>()`, isView: true };
  if (scope.method || !scope.isConstructing) throw new Breach(node, "Make arrays only in a field's initialiser.");
  if (list && !ts.isArrayLiteralExpression(list)) throw new Breach(list, 'Give a list of items, or nothing.');
  const items = (list?.elements ?? []).map((item) => lowerAs(scope, item, ARRAYS.get(type)?.item as string));
  return { type, code: `makeArray<${type}>()${items.map(({ code }) => `.including(${code})`).join('')}` };
}

function lowerArrayMethod(scope: Scope, node: ts.CallExpression, array: Lowered, name: string): Lowered {
  const signature = listArrayMethods(array.type).get(name);
  if (!signature) throw new Breach(node, `The core has no ${array.type}.${name}().`);
  const type = resultOf(signature);
  if (type === 'void') expectWritable(node, array);
  else if (!ARRAYS.has(type)) expectLasting(node, array);
  if (ARRAYS.has(type) || RESIZERS.includes(name)) scope.body.allocations.push(node);
  const given = lowerArguments(scope, node, signature.slice(0, -1), name === 'append_array');
  return { type, code: `${array.code}.${name}(${given})`, isView: ARRAYS.has(type) };
}

function resultOf(signature: Signature): string {
  return signature[signature.length - 1];
}
