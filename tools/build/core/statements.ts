// Lowers the statements of a method. Each is evaluated in GDScript's order.
import ts from 'typescript';
import { Breach } from './breach.ts';
import { readName, readType } from './classes.ts';
import { applyOperator, lowerArray, lowerAs, lowerExpression, lowerField, lowerInOrder } from './expressions.ts';
import { expectLasting, expectType, expectWritable, type Lowered, lowerName, type Scope } from './scope.ts';
import { ARRAYS, lowerType, SCALARS } from './subset.ts';

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%='];

export function lowerBlock(outer: Scope, node: ts.Statement): void {
  const scope = { ...outer, locals: new Map(outer.locals) };
  for (const statement of ts.isBlock(node) ? node.statements : [node])
    scope.program.breaches.attempt(() => lowerStatement(scope, statement));
}

function emit(scope: Scope, node: ts.Node, code: string): void {
  scope.body.lines.push({ code, node });
}

function lowerStatement(scope: Scope, node: ts.Statement): void {
  if (ts.isVariableStatement(node)) for (const local of node.declarationList.declarations) lowerLocal(scope, local);
  else if (ts.isExpressionStatement(node)) emit(scope, node, lowerEffect(scope, node.expression));
  else if (ts.isIfStatement(node)) lowerIf(scope, node);
  else if (ts.isWhileStatement(node)) lowerGuarded(scope, 'while', node.expression, node.statement);
  else if (ts.isForOfStatement(node)) lowerLoop(scope, node);
  else if (ts.isReturnStatement(node)) lowerReturn(scope, node);
  else if (ts.isBreakOrContinueStatement(node) && !node.label) emit(scope, node, node.getText());
  else throw new Breach(node, `The core has no ${ts.SyntaxKind[node.kind]}.`);
}

function declare(scope: Scope, node: ts.VariableDeclaration, type: string): Lowered {
  const name = readName(node);
  if (scope.locals.has(name)) throw new Breach(node, `GDScript cannot declare ${name} again inside its scope.`);
  const local = { type, code: lowerName(name) };
  scope.locals.set(name, local);
  return local;
}

function lowerLocal(scope: Scope, node: ts.VariableDeclaration): void {
  const local = declare(scope, node, readType(scope.owner, node));
  const first = node.initializer && lowerAs(scope, node.initializer, local.type);
  const code = first?.code ?? SCALARS.get(local.type)?.zero;
  if (!code) throw new Breach(node, 'The core has no null: give this a value.');
  local.isReadOnly = first?.isReadOnly;
  emit(scope, node, `let ${local.code}: ${lowerType(local.type)} = ${code};`);
}

function lowerEffect(scope: Scope, node: ts.Expression): string {
  if (ts.isCallExpression(node)) return `${lowerExpression(scope, node).code};`;
  if (!ts.isBinaryExpression(node) || !ASSIGNMENTS.includes(node.operatorToken.getText()))
    throw new Breach(node, `A statement is a call, or assigns with one of ${ASSIGNMENTS.join(' ')}.`);
  const { left, right } = node;
  const operator = node.operatorToken.getText().slice(0, -1);
  /** `before` comes ahead of the value and `after` behind it. `write` takes the code of the target's new value. */
  const assign = (target: Lowered, given: Lowered, before: string, after: string, write: (code: string) => string) => {
    const { code } = expectLasting(right, operator ? given : expectType(scope, right, given, target.type));
    const value = { type: given.type, code: 'value' };
    const result = operator ? applyOperator(node, operator, target, value) : value;
    return `{ ${before} const value = ${code}; ${after} ${write(result.code)}; }`;
  };

  if (ts.isElementAccessExpression(left)) {
    const { array, item } = lowerArray(scope, left.expression);
    const [given, index] = lowerInOrder(scope, [right, left.argumentExpression]);
    const before = `const array = ${expectWritable(left, array).code};`;
    const after = `const index = ${expectType(scope, left.argumentExpression, index, 'int').code};`;
    return assign({ type: item, code: 'array.at(index)' }, given, before, after, (code) => `array.put(index, ${code})`);
  }
  let [target, before] = [ts.isIdentifier(left) ? scope.locals.get(left.text) : undefined, ''];
  if (ts.isPropertyAccessExpression(left)) {
    const object = lowerExpression(scope, left.expression);
    const field = lowerField(scope, left, object);
    if (!SCALARS.has(field.type) && !(scope.isConstructing && object.code === 'this'))
      throw new Breach(left, 'A field keeps the array or the object that it was constructed with.');
    scope.body.writes.add(field);
    [target, before] = [
      { type: field.type, code: `object.${lowerName(field.name)}` },
      `const object = ${object.code};`,
    ];
  }
  if (!target) throw new Breach(left, 'Cannot assign to this.');
  const { code: name } = target;
  return assign(target, lowerExpression(scope, right), before, '', (code) => `${name} = ${code}`);
}

function lowerGuarded(scope: Scope, keyword: string, condition: ts.Expression, body: ts.Statement): void {
  const code = scope.program.breaches.attempt(() => lowerAs(scope, condition, 'boolean').code);
  emit(scope, condition, `${keyword} (${code}) {`);
  lowerBlock(scope, body);
  emit(scope, body, '}');
}

function lowerIf(scope: Scope, node: ts.IfStatement): void {
  lowerGuarded(scope, 'if', node.expression, node.thenStatement);
  if (!node.elseStatement) return;
  emit(scope, node.elseStatement, 'else {');
  lowerBlock(scope, node.elseStatement);
  emit(scope, node.elseStatement, '}');
}

/** A range's bounds are read once, and an array's size in every round. */
function lowerLoop(outer: Scope, node: ts.ForOfStatement): void {
  const { initializer, expression: over } = node;
  if (!ts.isVariableDeclarationList(initializer)) throw new Breach(node, "Declare the loop's variable.");
  const scope = { ...outer, locals: new Map(outer.locals) };
  let [head, type, item] = ['', 'int', 'at'];
  if (ts.isCallExpression(over) && over.expression.getText() === 'range') {
    const bounds = lowerInOrder(outer, over.arguments).map(
      (bound, index) => expectType(outer, over.arguments[index], bound, 'int').code,
    );
    const [start, end, step = '1'] = bounds.length > 1 ? bounds : ['0', ...bounds];
    const goesOn = bounds.length < 3 ? 'at < end' : 'isWithin(at, end, step)';
    head = `let at: i64 = ${start}, end: i64 = ${end}, step: i64 = ${step}; ${goesOn}; at += step`;
  } else {
    const lowered = lowerArray(outer, over);
    head = `let items = ${lowered.array.code}, at: i64 = 0; at < items.size(); at += 1`;
    [type, item] = [lowered.item, 'items.at(at)'];
  }
  emit(scope, node, `for (${head}) { let ${declare(scope, initializer.declarations[0], type).code} = ${item};`);
  lowerBlock(scope, node.statement);
  emit(scope, node, '}');
}

function lowerReturn(scope: Scope, node: ts.ReturnStatement): void {
  const { body, method } = scope;
  const { expression } = node;
  const result = expression && expectType(scope, expression, lowerExpression(scope, expression), method?.result ?? '');
  if (result && ARRAYS.has(result.type)) {
    const isView = result.isView === true;
    body.returnsView ??= isView;
    if (body.returnsView !== isView) throw new Breach(node, 'Return a copy of an array everywhere, or nowhere.');
  }
  emit(scope, node, `return ${result?.code ?? ''};`);
}
