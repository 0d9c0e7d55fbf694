// Lowers a core from the subset of TypeScript to one file of AssemblyScript, and refuses what is outside the subset.
import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import { ROOT } from '../../paths.ts';
import { Breach, Breaches, placeOf } from './breach.ts';
import { type CoreClass, findMethod, lineageOf, type Method, readClasses, type Variable } from './classes.ts';
import { Effects } from './effects.ts';
import { lowerAs, lowerConstant } from './expressions.ts';
import { Body, type Line, lowerName, openScope, type Program } from './scope.ts';
import { lowerBlock } from './statements.ts';
import { ARRAYS, FUNCTIONS, lowerType, SCALARS, VALUES } from './subset.ts';

export const NAVIGATOR_ENTRY: string = join(ROOT, 'src', 'core', 'navigator.ts');
export const SKETCHER_ENTRY: string = join(ROOT, 'src', 'core', 'sketcher.ts');
const ENTRIES = [join(ROOT, 'src', 'core', 'core.ts'), NAVIGATOR_ENTRY, SKETCHER_ENTRY];
/** As many as the prelude has places for, and the shim takes. */
export const MOST_ARGUMENTS = 24;

/** A method that GDScript calls. The wasm exports the one at index 7 as `call7`, which takes only its scalars. */
export interface CoreCall {
  name: string;
  parameters: string[];
  result: string;
}

/** Several threads may make such a call at once. */
export const isInLane = (name: string): boolean => name.endsWith('_in_lane');

export interface LoweredCore {
  code: string;
  /** For each line of the code, the file and line that it came from. */
  places: string[];
  calls: CoreCall[];
}

const IMPORTS = [
  `import { ${[...FUNCTIONS.keys()]} } from './functions';`,
  "import { boolean_to_float, boolean_to_int, float_to_int, int_to_float } from './functions';",
  `import { ${[...ARRAYS.keys()]}, emptyView, makeArray } from './packed';`,
  "import { ascend, descend, isWithin } from './control';",
  "import { buildValue, lentArray, lentValue, readFloat } from './host';",
  "export { lend } from './host';",
];

/**
 * Takes the file of each entry class, and lowers all that those import. The library has one object of each, and the calls
 * of all. Throws with every breach of the subset.
 */
export function lowerCore(...given: string[]): LoweredCore {
  const entryFiles = given.length > 0 ? given : ENTRIES;
  const breaches = new Breaches();
  const classes = readClasses(dirname(entryFiles[0]), entryFiles, breaches);
  const entries = [...classes.values()].filter(({ node }) =>
    entryFiles.includes(resolve(node.getSourceFile().fileName)),
  );
  const exposed = entries.flatMap(listExposed);
  const bodies = new Map<Method, Body>();
  const program: Program = {
    classes,
    breaches,
    bodyOf(method) {
      if (!bodies.has(method)) lowerBody(program, method, exposed.includes(method), bodies);
      return bodies.get(method) as Body;
    },
  };
  const effects = new Effects(program);
  const lines = [...classes.values()].flatMap((owner) => lowerClass(program, effects, owner));
  const lowerCall = (method: Method, index: number): Line => {
    if (exposed.findIndex(({ name }) => name === method.name) !== index)
      throw new Breach(method.node, 'Another entry class has a call of this name.');
    if (isInLane(method.name)) effects.checkLane(method);
    const entry = entries.findIndex((each) => lineageOf(each).includes(method.owner));
    return lowerExport(program, method, index, `entry${entry}`);
  };
  const exports = exposed.flatMap((method, index) => breaches.attempt(() => lowerCall(method, index)) ?? []);
  if (entries.length < entryFiles.length || breaches.messages.size > 0)
    throw new Error(`The core is outside its subset:\n${[...breaches.messages].join('\n')}`);

  const objects = entries.map(({ name }, index) => `const entry${index} = make${name}();`);
  const own = [...IMPORTS, ...objects].map((code) => ({ code, node: entries[0].node }));
  const all = [...own, ...lines, ...exports];
  return {
    code: all.map(({ code }) => `${code}\n`).join(''),
    places: all.map(({ node }) => placeOf(node)),
    calls: exposed.map(({ name, parameters, result }) => ({
      name,
      parameters: parameters.map(({ type }) => type),
      result,
    })),
  };
}

function listExposed(entry: CoreClass): Method[] {
  const names = new Set(lineageOf(entry).flatMap(({ methods }) => [...methods.keys()]));
  return [...names]
    .sort()
    .flatMap((name) => findMethod(entry, name) ?? [])
    .filter(({ name, isStatic }) => !isStatic && name !== 'constructor' && !name.startsWith('_'));
}

function lowerBody(program: Program, method: Method, isReadOnly: boolean, bodies: Map<Method, Body>): void {
  const body = new Body();
  bodies.set(method, body);
  const locals = new Map(
    method.parameters.map(({ name, type }) => [name, { type, code: lowerName(name), isReadOnly }]),
  );
  const settings = { method, body, locals, hasThis: !method.isStatic, isConstructing: method.name === 'constructor' };
  lowerBlock(openScope(program, method.owner, settings), method.node.body as ts.Block);
}

const declareAll = (variables: Variable[]) =>
  variables.map(({ name, type }) => `${lowerName(name)}: ${lowerType(type)}`).join(', ');
const passAll = (variables: Variable[]) => variables.map(({ name }) => lowerName(name)).join(', ');

/** As in GDScript, the initialisers of all the fields run before any constructor. */
function lowerClass(program: Program, effects: Effects, owner: CoreClass): Line[] {
  const { name, base, node } = owner;
  for (const [constant, declaration] of owner.constants)
    program.breaches.attempt(() => lowerConstant(openScope(program, owner), declaration, owner, constant));
  const fields = [...owner.fields.values()];
  const nearest = findMethod(owner, 'constructor');
  const parameters = nearest?.parameters ?? [];
  const construct = nearest ? `made.construct${nearest.owner.name}(${passAll(parameters)});` : '';
  return [
    `class ${name}${base ? ` extends ${base.name}` : ''} {`,
    ...fields.map(
      (field) => `${declareAll([field])} = ${SCALARS.get(field.type)?.zero ?? `changetype<${field.type}>(0)`};`,
    ),
    `initialise${name}(): void { ${base ? `this.initialise${base.name}();` : ''}`,
    ...fields.flatMap((field) => program.breaches.attempt(() => lowerInitialiser(program, owner, field)) ?? []),
    '}',
    ...[...owner.methods.values()].flatMap((method) => lowerMethod(program, effects, method)),
    '}',
    `function make${name}(${declareAll(parameters)}): ${name} {`,
    `const made = new ${name}(); made.initialise${name}(); ${construct} return made; }`,
  ].map((line) => (typeof line === 'string' ? { code: line, node } : line));
}

function lowerInitialiser(program: Program, owner: CoreClass, field: Variable): Line[] {
  const { name, type, node } = field;
  if (node.initializer) {
    const scope = openScope(program, owner, { hasThis: true, isConstructing: true });
    return [{ code: `this.${lowerName(name)} = ${lowerAs(scope, node.initializer, type).code};`, node }];
  }
  const own = owner.methods.get('constructor');
  if (SCALARS.has(type) || (own && program.bodyOf(own).writes.has(field))) return [];
  throw new Breach(node, 'The core has no null: give this a value here or in the constructor.');
}

function lowerMethod(program: Program, effects: Effects, method: Method): Line[] {
  const { owner, name, isStatic, parameters, result, node } = method;
  program.breaches.attempt(() => effects.checkOrder(method));
  const lowered = name === 'constructor' ? `construct${owner.name}` : lowerName(name);
  const open = (title: string) =>
    `${isStatic ? 'static ' : ''}${title}(${declareAll(parameters)}): ${lowerType(result)} {`;
  const rest = [...program.bodyOf(method).lines, { code: '}', node }];
  if (!effects.isRecursive(method)) return [{ code: open(lowered), node }, ...rest];
  // Endless recursion must stop the core before it overflows the game's stack.
  const inner = `${lowered}in${owner.name}`;
  const call = `${isStatic ? owner.name : 'this'}.${inner}(${passAll(parameters)})`;
  const counted = result === 'void' ? `${call}; ascend();` : `const result = ${call}; ascend(); return result;`;
  return [{ code: `${open(lowered)} descend(); ${counted} } ${open(inner)}`, node }, ...rest];
}

function lowerExport(program: Program, method: Method, index: number, object: string): Line {
  const { name, parameters, result, node } = method;
  const crosses = (type: string) => SCALARS.has(type) || ARRAYS.has(type) || (VALUES.has(type) && type !== 'Basis');
  const stray = [...parameters.map(({ type }) => type), result].find((type) => type !== 'void' && !crosses(type));
  if (stray) throw new Breach(node, `A call from GDScript cannot pass a ${stray}. Begin a helper's name with _.`);
  if (parameters.length > MOST_ARGUMENTS || parameters.some(({ node }) => node.initializer))
    throw new Breach(node, `A call from GDScript has up to ${MOST_ARGUMENTS} arguments, and no defaults.`);
  if (ARRAYS.has(result) && !program.bodyOf(method).returnsView)
    throw new Breach(node, "Return a copy, such as duplicate(), or GDScript would get the core's own array.");
  const given = parameters.map(({ name, type }, place) => {
    if (SCALARS.has(type)) return lowerName(name);
    return ARRAYS.has(type) ? `lentArray<${type}>(${place})` : `lentValue(${place})`;
  });
  const head = `call${index}(${declareAll(parameters.filter(({ type }) => SCALARS.has(type)))}): ${lowerType(result)}`;
  const call = `${object}.${lowerName(name)}(${given})`;
  return { code: `export function ${head} { ${result === 'void' ? '' : 'return '}${call}; }`, node };
}
