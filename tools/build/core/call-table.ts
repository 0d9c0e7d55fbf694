// Writes the C that passes each call's arguments and result. src/native/shim/passing.h has what it uses.
import { type CoreCall, isInLane } from './lower.ts';
import { ARRAYS, countFloats } from './subset.ts';

const C_TYPES: Record<string, string | undefined> = { int: 'int64_t', float: 'double', boolean: 'bool' };

export function writeCallTable(calls: CoreCall[]): string {
  const rows = calls.map(
    ({ name, parameters, result }, index) =>
      `  {"${name}", perform${index}, ${+isInLane(name)}, ${variantOf(result)}, ${parameters.length}, {${parameters.map(variantOf)}}},\n`,
  );
  return `${calls.map(writeCall).join('')}static const Call CALLS[] = {\n${rows.join('')}};\n`;
}

function variantOf(type: string): string {
  const name = { void: 'NIL', boolean: 'BOOL' }[type] ?? type.replace(/^Packed(\w+)Array$/, 'Packed_$1_Array');
  return `TYPE(${name.toUpperCase()})`;
}

function writeCall({ parameters, result }: CoreCall, index: number): string {
  const scalars = parameters.flatMap((type, place) =>
    C_TYPES[type] ? `*(${C_TYPES[type]} *)arguments[${place}]` : [],
  );
  const call = `w2c_core_call${index}(${['&core->wasm', ...scalars].join(', ')})`;
  const lines = [...parameters.flatMap(writeLending), writeGiving(result, call)];
  const head = `static void perform${index}(Core *core, void *const *arguments, GDExtensionVariantPtr result)`;
  return `${head} {\n${lines.map((line) => `  ${line};\n`).join('')}}\n\n`;
}

function writeLending(type: string, place: number): string[] {
  if (C_TYPES[type]) return [];
  if (ARRAYS.has(type)) return [`lend_array(core, ${place}, ${variantOf(type)}, arguments[${place}])`];
  if (type === 'Transform3D') return [`lend_transform(core, ${place}, arguments[${place}])`];
  return [`lend_bytes(core, ${place}, arguments[${place}], ${countFloats(type)} * sizeof(float))`];
}

function writeGiving(type: string, call: string): string {
  if (type === 'void') return call;
  if (ARRAYS.has(type)) return `give_array(core, ${variantOf(type)}, result, ${call})`;
  if (type === 'Transform3D') return `give_transform(core, result, ${call})`;
  const contents = C_TYPES[type] ? `&(${C_TYPES[type]}){${call}}` : `address_in(core, ${call})`;
  return `give(${variantOf(type)}, result, ${contents})`;
}
