// Reads the declarations of a core's classes.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { listFiles } from '../../files.ts';
import { Breach, type Breaches } from './breach.ts';
import { ARRAYS, SCALARS, VALUES } from './subset.ts';

export interface Variable {
  name: string;
  type: string;
  node: ts.PropertyDeclaration | ts.ParameterDeclaration;
}

export interface Method {
  owner: CoreClass;
  /** `constructor` for one. */
  name: string;
  isStatic: boolean;
  parameters: Variable[];
  result: string;
  node: ts.MethodDeclaration | ts.ConstructorDeclaration;
}

export interface CoreClass {
  /** Unique in the core. It is also the class's type. */
  name: string;
  node: ts.ClassDeclaration;
  base?: CoreClass;
  /** The classes that its file can name. */
  visible: Map<string, CoreClass>;
  fields: Map<string, Variable>;
  methods: Map<string, Method>;
  constants: Map<string, ts.VariableDeclaration>;
}

/** The class, and then its bases. */
export function lineageOf(start: CoreClass | undefined): CoreClass[] {
  return start ? [start, ...lineageOf(start.base)] : [];
}

export function findField(start: CoreClass | undefined, name: string): Variable | undefined {
  return start && (start.fields.get(name) ?? findField(start.base, name));
}

export function findMethod(start: CoreClass | undefined, name: string): Method | undefined {
  return start && (start.methods.get(name) ?? findMethod(start.base, name));
}

export function readType(owner: CoreClass, declaration: ts.Node & { type?: ts.TypeNode }): string {
  if (!declaration.type) throw new Breach(declaration, 'Give this a type.');
  const name = declaration.type.getText();
  if (SCALARS.has(name) || ARRAYS.has(name) || VALUES.has(name) || name === 'void') return name;
  const named = owner.visible.get(name);
  if (!named) throw new Breach(declaration, `The core has no type ${name}.`);
  return named.name;
}

export function readName(declaration: ts.NamedDeclaration): string {
  if (declaration.name && ts.isIdentifier(declaration.name)) return declaration.name.text;
  throw new Breach(declaration, 'Give this a plain name.');
}

/** Each class comes after those that it imports. A file from outside the folder gives only its constants. */
export function readClasses(folder: string, entryFiles: string[], breaches: Breaches): Map<string, CoreClass> {
  const files = listFiles(folder).flatMap((file) => (file.endsWith('.ts') ? resolve(folder, file) : []));
  const byFile = new Map<string, CoreClass | undefined>();
  const byName = new Map<string, CoreClass>();
  const read = (file: string): CoreClass | undefined => {
    if (byFile.has(file)) return byFile.get(file);
    byFile.set(file, undefined);
    const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
    const visible = new Map<string, CoreClass>();
    for (const statement of source.statements.filter(ts.isImportDeclaration)) {
      breaches.attempt(() => {
        const path = resolve(dirname(file), `${(statement.moduleSpecifier as ts.StringLiteral).text}.ts`);
        const imported = existsSync(path) && read(path);
        if (!imported) throw new Breach(statement, 'This file is missing, has no class, or imports this one.');
        visible.set(readName(imported.node), imported);
      });
    }
    const found = breaches.attempt(() => readFile(source, visible, byName, breaches));
    if (found && files.includes(file)) {
      byName.set(found.name, found);
      for (const member of found.node.members) breaches.attempt(() => readMember(found, member));
    }
    byFile.set(file, found);
    return found;
  };
  for (const file of entryFiles) read(file);
  return byName;
}

function readFile(
  source: ts.SourceFile,
  visible: Map<string, CoreClass>,
  taken: Map<string, CoreClass>,
  breaches: Breaches,
): CoreClass {
  const [node, ...rest] = source.statements.filter((statement) => !ts.isImportDeclaration(statement));
  if (!node || !ts.isClassDeclaration(node)) throw new Breach(node ?? source, 'A file starts with its class.');
  const baseName = node.heritageClauses?.[0].types[0].getText() ?? '';
  const base = visible.get(baseName);
  if (!base && baseName !== 'RefCounted') throw new Breach(node, 'Extend RefCounted, or a class of the core.');
  let name = readName(node);
  while (taken.has(name)) name += '_';
  const owner: CoreClass = { name, node, base, visible, fields: new Map(), methods: new Map(), constants: new Map() };
  visible.set(readName(node), owner);
  for (const statement of rest) breaches.attempt(() => readConstants(owner, statement));
  return owner;
}

function readMember(owner: CoreClass, node: ts.ClassElement): void {
  const isStatic = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) !== 0;
  if (ts.isPropertyDeclaration(node)) {
    if (isStatic) throw new Breach(node, 'Crowds would share a static field in GDScript, and not natively.');
    const [name, type] = [readName(node), readType(owner, node)];
    if (VALUES.has(type)) throw new Breach(node, `A field cannot keep a ${type}. Keep its floats.`);
    if (findField(owner, name)) throw new Breach(node, `There is a field ${name} already.`);
    owner.fields.set(name, { name, type, node });
  } else if ((ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) && node.body) {
    const isMethod = ts.isMethodDeclaration(node);
    const [name, result] = isMethod ? [readName(node), readType(owner, node)] : ['constructor', 'void'];
    const parameters = node.parameters.map((parameter) => {
      if (parameter.dotDotDotToken || parameter.questionToken || parameter.modifiers)
        throw new Breach(parameter, 'A parameter has only a name, a type and perhaps a default.');
      return { name: readName(parameter), type: readType(owner, parameter), node: parameter };
    });
    owner.methods.set(name, { owner, name, isStatic, parameters, result, node });
  } else {
    throw new Breach(node, 'A class has only fields, methods and a constructor.');
  }
}

function readConstants(owner: CoreClass, node: ts.Statement): void {
  if (!ts.isModuleDeclaration(node) || !node.body || !ts.isModuleBlock(node.body))
    throw new Breach(node, 'Only a namespace of constants may follow the class.');
  for (const statement of node.body.statements) {
    if (!ts.isVariableStatement(statement) || !(statement.declarationList.flags & ts.NodeFlags.Const))
      throw new Breach(statement, 'A namespace has only constants.');
    for (const constant of statement.declarationList.declarations) owner.constants.set(readName(constant), constant);
  }
}
