// Godot looks `self.name` up by name each time it is written, and `name` only once.
import { GDScriptParser } from 'typescript-to-gdscript';

type Node = ReturnType<GDScriptParser['parse']>;

const parser = new GDScriptParser();
const FUNCTIONS = ['function_definition', 'constructor_definition'];

/** Drops `self.` before a field, in each function that has no local of that name. */
export function dropSelf(code: string): string {
  const functions = parser.parse(code).namedChildren.filter(({ type }) => FUNCTIONS.includes(type));
  const cuts = functions.flatMap((body) => {
    const nodes = listNodes(body);
    const locals = new Set(nodes.flatMap(listDeclared));
    return nodes.flatMap((node) => {
      const [object, member] = node.type === 'attribute' ? node.namedChildren : [];
      if (object?.text !== 'self' || member.type === 'attribute_call') return [];
      const name = member.type === 'identifier' ? member.text : member.namedChildren[0].text;
      return locals.has(name) ? [] : { start: object.startIndex, end: member.startIndex };
    });
  });
  return cuts.reduceRight((rest, { start, end }) => {
    if (rest.slice(start, end) !== 'self.') throw new Error(`Cannot drop "self." from ${rest.slice(start, end + 20)}`);
    return rest.slice(0, start) + rest.slice(end);
  }, code);
}

/** In the order of the text. */
function listNodes(node: Node): Node[] {
  return [node, ...node.namedChildren.flatMap(listNodes)];
}

function listDeclared(node: Node): string[] {
  if (node.type === 'parameters') return node.namedChildren.map(({ text }) => /\w+/.exec(text)?.[0] ?? '');
  if (node.type === 'for_statement') return [node.childForFieldName('left')?.text ?? ''];
  return /^(variable|const)_statement$/.test(node.type) ? [node.childForFieldName('name')?.text ?? ''] : [];
}
