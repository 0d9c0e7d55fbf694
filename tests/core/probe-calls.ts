// Seeded and edge values for each call of the probe, with what the wasm gives for them.
import { ARRAYS, countFloats, FUNCTIONS } from '../../tools/build/core/subset.ts';
import { seededRandom, upTo } from '../support/math.ts';
import { ARRAY_TYPES } from '../support/wasm-core.ts';
import { fieldOf } from './probe.ts';

const signed = (values) => values.flatMap((value) => [value, -value]);
const FINITE = signed([0, 0.5, 0.49999999999999994, 1, 1.000001, 1.5, 2, 2.5, 0.1, 8, 1e-310, 1e-40, 2 ** 52 + 1]);
const FLOATS = [...FINITE, ...signed([1e39, Number.MAX_VALUE, Infinity]), NaN];
const INTS = signed([0n, 1n, 2n, 7n, 255n, 256n, 2n ** 31n, 2n ** 32n + 5n, 2n ** 53n + 1n, 2n ** 63n - 1n]);

class Chooser {
  random = seededRandom(14);
  below = (count) => Math.floor(this.random() * count);
  among = (values) => values[this.below(values.length)];
  small = () => this.below(24) - 4;
  float = (edges = FLOATS) => (this.below(2) ? this.among(edges) : (this.random() - 0.5) * 10 ** (this.below(9) - 3));
  int = () => (this.below(2) ? this.among(INTS) : BigInt(this.below(2000) - 1000));
  /** No NaN, since the engine logs an error when it sorts one. */
  item = (type) => (type === 'int' ? this.int() : this.float(FLOATS.slice(0, -1)));

  array(type, length) {
    const Items = ARRAY_TYPES[type];
    const fit = (item) =>
      typeof item === 'bigint' && Items !== BigInt64Array ? Number(BigInt.asIntN(32, item)) : item;
    return Items.from(upTo(length).map(() => fit(this.item(ARRAYS.get(type).item))));
  }
}

function listFunctionCalls(choose, name, signature) {
  const types = signature.slice(0, -1);
  // An int of a float that does not fit differs between processors.
  const floats = signature.at(-1) === 'int' ? FINITE : FLOATS;
  const edges = types.map((type) => (type === 'int' ? INTS : floats));
  const pairs = edges[0].flatMap((first) => (edges[1] ?? [0]).map((second) => [first, second]));
  const pick = (type) => (type === 'int' ? choose.int() : choose.float(floats));
  return [...pairs, ...upTo(300).map(() => [])].map((start) => [
    `call_${name}`,
    types.map((type, place) => start[place] ?? pick(type)),
  ]);
}

function listArrayCalls(choose, type, calls) {
  const field = fieldOf(type);
  const own = calls.filter(({ name }) => name.startsWith(`${field}_`));
  const show = [`${field}_duplicate`, []];
  const mixed = upTo(1500).flatMap(() => {
    const { name, parameters, result } = choose.among(own);
    const itemPlace = /_(set|insert|encode_\w+)$/.test(name) ? 1 : /_(fill|append|has|find)$/.test(name) ? 0 : -1;
    const given = parameters.map((parameter, place) => {
      if (parameter === type) return choose.array(type, choose.below(30));
      return place === itemPlace ? choose.item(parameter) : choose.small();
    });
    return result === 'void' ? [[name, given], show] : [[name, given]];
  });
  const sorts = [0, 16, 17, 100, 3000].flatMap((length) => [
    [`${field}_clear`, []],
    [`${field}_append_array`, [choose.array(type, length)]],
    [`${field}_sort`, []],
    show,
  ]);
  return [...mixed, ...sorts];
}

function listLanguageCalls(choose) {
  const value = (type) => upTo(countFloats(type)).map(() => Math.fround(choose.float(FINITE)));
  return upTo(100).flatMap(() => [
    ['count', [choose.below(2) === 1]],
    ['work_out_ints', [choose.int(), choose.int()]],
    ['work_out_floats', [choose.float(), choose.float(), BigInt(choose.below(2 ** 30)) * 2n ** 30n + 3n]],
    ['list_literals', []],
    ['loop', [choose.small(), choose.small(), choose.below(7) - 3]],
    ['assign_in_order', []],
    ['overlap', [choose.below(1000)]],
    ['append_own', [choose.below(14)]],
    ['compare', [choose.among([0, 1, NaN]), choose.among([-0, 1, NaN]), 3 + choose.below(2)]],
    ['recurse', [choose.below(200)]],
    ['divide', [choose.int(), choose.small()]],
    ['list_nothing', []],
    ['turn', [value('Transform3D'), value('Vector3')]],
    ['bound', [value('Vector3'), value('Color')]],
    ['blend', [value('Color'), choose.float()]],
    ['rotate', [value('Vector3')]],
    ['halve', [value('Vector3')]],
  ]);
}

/** By subject: calls to make in order on a new core. Those on which the wasm traps, changing nothing, are left out. */
export function listProbeCalls({ lowered, create }) {
  const choose = new Chooser();
  const subjects = [
    ...[...FUNCTIONS].map(([name, signature]) => [name, listFunctionCalls(choose, name, signature)]),
    ...[...ARRAYS.keys()].map((type) => [type, listArrayCalls(choose, type, lowered.calls)]),
    ['the language', listLanguageCalls(choose)],
  ];
  return new Map(subjects.map(([subject, calls]) => [subject, answer(create(), lowered, calls)]));
}

function answer(core, lowered, calls) {
  const signatures = new Map(lowered.calls.map((call) => [call.name, call]));
  return calls.flatMap(([name, given]) => {
    try {
      return { ...signatures.get(name), given, expected: core[name](...given) };
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) return [];
      throw error;
    }
  });
}
