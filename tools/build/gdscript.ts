// Converts TypeScript to GDScript.
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { convertTsToGd, createTsProgram, GodotClassRegistry, resolveRegistry } from 'typescript-to-gdscript';
import { ROOT } from '../paths.ts';
import { dropSelf } from './own-members.ts';
import { rewrite, rewriteSome } from './rewrite.ts';

/** TypeScript demands a call of super(), which the converter rejects and GDScript makes by itself. */
const SUPER_CALL = 'Unsupported expression: SuperKeyword';
/** Godot takes no call for a default, so it would always store such a property and offer to revert it. */
const PACKED_DEFAULT = /(?<=^@export\s|^(?=.*:$))(var \w+: Packed\w+) = Packed\w+\(\)/gm;
const ADDON_PATH = 'res://addons/gat/';

/** Where the TypeScript has the cause, the GDScript must have the pattern. */
type Repair = [cause: RegExp, pattern: RegExp, replacement: string];
/** What the converter emits and Godot rejects. */
const REPAIRS: Repair[] = [
  [/^ +super\(\);/m, /^\t+super\(\)\n/gm, ''],
  [/^ {4,}\/\/ biome-ignore /m, /^\t*# biome-ignore .*\n/gm, ''],
  [/@exports\s+\w+: Packed\w+ = Packed\w+\(\)/, PACKED_DEFAULT, '$1'],
  [/\w: (int|float|string)\[\]\[\]/, /Array\[Array\[\w+\]\]/g, 'Array[Array]'],
  [/[ (]GodotObject\.[A-Z]/, /GodotObject/g, 'Object'],
  [/^import \{ _\w+ \} from '[./]+\/(src\/)?(data|core|playback|render)\//m, /res:\/\/src\//g, ADDON_PATH],
];
/** Outside the core, a core, a navigator or a sketcher may be the native object, which is no instance of the script. */
const CORE_TYPE: Repair = [
  /\w: _(Core|Navigator|Sketcher)\b(?![.[])/,
  /(:| ->) _(Core|Navigator|Sketcher)\b(?!\.)|(?<=Array)\[_Core\]/g,
  '',
];

// The converter would read its list of the engine's classes again for each file, which takes most of its time.
const registry = resolveRegistry();
GodotClassRegistry.fromJsonFile = () => registry;

/**
 * Returns the GDScript of each file. Imports from src/ become preloads from the add-on, and any other
 * file is expected at the same path in its Godot project as in this one.
 */
export function convertScripts(files: string[]): string[] {
  const tsConfigPath = ts.findConfigFile(dirname(files[0]), ts.sys.fileExists);
  const program = createTsProgram({ rootDir: ROOT, files, tsConfigPath });
  // This binds the nodes to their parents.
  program.getTypeChecker();
  const problems: string[] = [];
  const scripts = files.map((filePath) => {
    const source = program.getSourceFile(filePath.replaceAll(sep, '/')) as ts.SourceFile;
    bracketOperands(source);
    const folders = { rootDir: ROOT, tsDir: ROOT, gdDir: ROOT, projectRoot: ROOT };
    const { code, diagnostics } = convertTsToGd({ filePath, program, ...folders });
    for (const { line, message } of diagnostics) {
      if (message !== SUPER_CALL) problems.push(`${relative(ROOT, filePath)}:${line}: ${message}`);
    }
    try {
      return dropSelf(repair(restoreDropped(code, source), source.text, isInCore(filePath) ? [] : [CORE_TYPE]));
    } catch (error) {
      problems.push(`${relative(ROOT, filePath)}: ${(error as Error).message}`);
      return code;
    }
  });
  if (problems.length > 0) throw new Error(`Cannot convert to GDScript:\n${problems.join('\n')}`);
  return scripts;
}

/** A script inherits its bases' constants, imports among them, and may not declare them again. Takes the add-on's scripts. */
export function dropInheritedImports(scripts: Map<string, string>): Map<string, string> {
  const joinBases = (code: string): string => {
    const [, file, name] = /^extends (?:"(.+)"|(Gat\w+))/m.exec(code) ?? [];
    const named = name && [...scripts.values()].find((other) => other.includes(`\nclass_name ${name}\n`));
    const base = named || scripts.get(file?.replace(ADDON_PATH, ''));
    return base ? base + joinBases(base) : '';
  };
  const dropImports = (code: string): string => {
    const bases = joinBases(code);
    return code.replace(/^const \w+ = preload\(.+\)\n/gm, (line) => (bases.includes(line) ? '' : line));
  };
  return rewriteSome(scripts, dropImports);
}

/** The converter puts no brackets round an operand of `gd.ops`, so `mul(v, a - b)` would become `v * a - b`. */
function bracketOperands(node: ts.Node): void {
  ts.forEachChild(node, bracketOperands);
  if (!ts.isCallExpression(node) || !/^gd\.ops\.\w+$/.test(node.expression.getText())) return;
  const operands = node.arguments.map((operand) => {
    if (!ts.isBinaryExpression(operand) && !ts.isConditionalExpression(operand)) return operand;
    return Object.assign(ts.setTextRange(ts.factory.createParenthesizedExpression(operand), operand), { parent: node });
  });
  Object.assign(node.arguments, operands);
}

function isInCore(file: string): boolean {
  return relative(ROOT, file).startsWith(join('src', 'core', sep));
}

function repair(code: string, source: string, more: Repair[]): string {
  return [...REPAIRS, ...more].reduce(
    (repaired, [cause, pattern, replacement]) =>
      cause.test(source) ? rewrite(repaired, pattern, replacement) : repaired.replace(pattern, replacement),
    code,
  );
}

/**
 * The converter drops the annotations of a property that has accessors, the doc comments of constants, and the type
 * of a parameter whose default is not a literal.
 */
function restoreDropped(code: string, source: ts.SourceFile): string {
  let restored = code;
  const insertBefore = (declaration: string, lines: string[]): void => {
    const prefix = lines.map((line) => `${line}\n`).join('');
    restored = rewrite(restored, new RegExp(`^${declaration}\\b`, 'm'), (found) => prefix + found);
  };
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyDeclaration(node) && node.initializer?.getText(source).startsWith('gd.getset')) {
      const annotations = (ts.getDecorators(node) ?? []).map((decorator) => toAnnotation(decorator.getText(source)));
      insertBefore(`var ${node.name.getText(source)}`, annotations);
    } else if (ts.isVariableStatement(node) && ts.isModuleBlock(node.parent)) {
      const comment = /\/\*\* (.+) \*\//.exec(node.getFullText(source));
      if (comment)
        insertBefore(`const ${node.declarationList.declarations[0].name.getText(source)}`, [`## ${comment[1]}`]);
    }
    if (ts.isParameter(node) && node.initializer && node.type && ts.isMethodDeclaration(node.parent)) {
      const type = node.type.getText(source).replace(' | null', '').replace('unknown[]', 'Array');
      const name = `^((?:static )?func ${node.parent.name.getText(source)}\\((?:.*, )?${node.name.getText(source)})`;
      restored = rewrite(restored, new RegExp(`${name}(: [^=]+)? = `, 'm'), (found, start, typed) =>
        typed ? found : `${start}: ${type} = `,
      );
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return restored;
}

function toAnnotation(decorator: string): string {
  return decorator.replace('@exports', '@export').replaceAll("'", '"');
}
