// A core for tests. It has probe/language.ts, and a call for each function and array method that the subset lists.
import { join } from 'node:path';
import { ARRAYS, FUNCTIONS, listArrayMethods } from '../../tools/build/core/subset.ts';
import { writeIfChanged } from '../../tools/files.ts';
import { loadCore } from '../support/wasm-core.ts';

export const PROBE_CLASS = 'GatProbe';
const ENTRY = join(import.meta.dirname, 'probe', 'probe.generated.ts');

/** The probe's field of a type, which also begins the names of its calls. */
export const fieldOf = (type) => type.replace(/Packed|Array/g, '').toLowerCase();

function writeMethod(name, signature, body) {
  const [types, result] = [signature.slice(0, -1), signature.at(-1)];
  const names = types.map((_, place) => `given${place}`);
  const parameters = types.map((type, place) => `${names[place]}: ${type.replace('?', '')}`);
  return `  ${name}(${parameters}): ${result} { ${result === 'void' ? '' : 'return '}${body(names)}; }`;
}

function writeArray([type, { item }]) {
  const field = fieldOf(type);
  return [
    `  ${field}: ${type} = ${type}();`,
    writeMethod(`${field}_get`, ['int', item], ([index]) => `this.${field}[${index}]`),
    writeMethod(`${field}_set`, ['int', item, 'void'], ([index, value]) => `this.${field}[${index}] = ${value}`),
    ...[...listArrayMethods(type)].map(([name, types]) =>
      writeMethod(`${field}_${name}`, types, (names) => `this.${field}.${name}(${names})`),
    ),
  ];
}

export function loadProbe() {
  const lines = [
    "import { _Language } from './language';",
    'export class _Probe extends _Language {',
    ...[...FUNCTIONS].map(([name, signature]) =>
      writeMethod(`call_${name}`, signature, (names) => `${name}(${names})`),
    ),
    ...[...ARRAYS].flatMap(writeArray),
    '}\n',
  ];
  writeIfChanged(ENTRY, lines.join('\n'));
  return loadCore(ENTRY);
}
