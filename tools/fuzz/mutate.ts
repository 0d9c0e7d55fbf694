// Makes the inputs. Each follows from the run's seed and its own number alone, so any one can be made again.

/** Returns a whole number below its argument. */
type Random = (limit: number) => number;
type Mutation = (bytes: Buffer, random: Random, other: Buffer) => Buffer;

const EDGES = [
  0,
  1,
  2,
  3,
  4,
  8,
  -1,
  -2,
  127,
  255,
  256,
  65535,
  65536,
  1e6,
  2 ** 24,
  2 ** 28,
  2 ** 30,
  0x55555556,
  2 ** 31 - 1,
  -(2 ** 31),
];
const NUMBERS = [
  ...EDGES.map(String),
  '4294967297',
  '99999999999999999999',
  '1e39',
  '1e-400',
  'nan',
  '-inf',
  '0.5',
  '-',
  '',
];
const NUMBER = /-?\d[\d.]*(e[-+]?\d+)?/gi;
const WORD = /[a-z_]\w*/gi;
const LINE = /[^\n]*\n?/g;

function createRandom(seed: number, index: number): Random {
  let state = Math.imul(seed, 0x2545f491) ^ Math.imul(index, 0x6c8e9cf5);
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32) * limit);
  };
}

const pick = <Item>(items: Item[], random: Random): Item => items[random(items.length)];

function splice(bytes: Buffer, at: number, removed: number, added: Uint8Array | number[] = []): Buffer {
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
}

/** The first match after a random place. */
function findMatch(bytes: Buffer, pattern: RegExp, random: Random): { at: number; text: string } {
  const text = bytes.toString('latin1');
  const from = random(text.length);
  pattern.lastIndex = pattern === NUMBER ? from : text.lastIndexOf(pattern === LINE ? '\n' : ' ', from) + 1;
  const match = pattern.exec(text);
  return { at: match?.index ?? 0, text: match?.[0] ?? '' };
}

function replace(pattern: RegExp, change: (text: string, random: Random, other: Buffer) => string): Mutation {
  return (bytes, random, other) => {
    const { at, text } = findMatch(bytes, pattern, random);
    return splice(bytes, at, text.length, Buffer.from(change(text, random, other), 'latin1'));
  };
}

function changeByte(change: (byte: number, random: Random) => number): Mutation {
  return (bytes, random) => {
    const at = random(bytes.length);
    return splice(bytes, at, 1, [change(bytes[at], random)]);
  };
}

const overwriteWord: Mutation = (bytes, random) => {
  const word = Buffer.from(Int32Array.of(pick(EDGES, random)).buffer);
  return splice(bytes, random(bytes.length), 4, random(3) === 0 ? word.reverse() : word);
};

/** On a word's edge, where binary formats keep their numbers. */
const overwriteDouble: Mutation = (bytes, random) => {
  const value = pick(
    [...EDGES, 0.5, 1e-300, 1e17, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY],
    random,
  );
  return splice(bytes, random(bytes.length) & ~3, 8, Buffer.from(Float64Array.of(value).buffer));
};

const MUTATIONS: Mutation[] = [
  overwriteDouble,
  overwriteDouble,
  changeByte((byte, random) => byte ^ (1 << random(8))),
  changeByte((byte, random) => byte + random(9) - 4),
  changeByte((_, random) => random(256)),
  overwriteWord,
  overwriteWord,
  (bytes, random) => bytes.subarray(0, random(bytes.length)),
  (bytes, random) => splice(bytes, random(bytes.length), 1 + random(16)),
  (bytes, random, other) =>
    splice(bytes, random(bytes.length), random(32), other.subarray(random(other.length)).subarray(0, random(64))),
  replace(NUMBER, (_, random) => pick(NUMBERS, random)),
  replace(NUMBER, (_, random) => String(random(30))),
  replace(NUMBER, (text, random) => String(Number(text) + random(3) - 1)),
  replace(WORD, (_, random, other) => findMatch(other, WORD, random).text),
  replace(LINE, (text, random) => text.repeat(random(4))),
  replace(LINE, (text, random, other) => findMatch(other, LINE, random).text + (random(2) === 0 ? text : '')),
];

export function makeInput(seeds: Buffer[], seed: number, index: number): Buffer {
  const random = createRandom(seed, index);
  let bytes = pick(seeds, random);
  // Mostly one or two changes, since a parser stops at the first that it notices.
  for (let left = pick([1, 1, 1, 2, 2, 3, 6], random); left > 0; left--) {
    bytes = pick(MUTATIONS, random)(bytes, random, pick(seeds, random));
  }
  return bytes;
}
