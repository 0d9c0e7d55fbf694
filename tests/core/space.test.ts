// The core's transforms, bounds and index as wasm, where a bad index throws.
import { beforeAll, expect, test } from 'vitest';
import { place, seededRandom, toRows, turn, upTo } from '../support/math.ts';
import { loadCore } from '../support/wasm-core.ts';

const { NaN: NAN, POSITIVE_INFINITY: INFINITY } = Number;
const WIDTHS = [3, 1, 3, 12, 4, 4];
let cores;
beforeAll(async () => {
  cores = await loadCore();
});

/** Commands as `[call, ...arguments]`. A few have an id, a length or a number that is bad or extreme. */
function createCommands(random) {
  const below = (end) => Math.floor(random() * end);
  const among = (items) => items[below(items.length)];
  const number = () => (random() < 0.0004 ? among([NAN, INFINITY, 3e38, -1e20, 1e-40]) : random() * 60 + 0.1);
  const numbers = (count) => upTo(count + Number(random() < 0.05)).map(number);
  const id = (count) => (random() < 0.003 ? among([-1, count, 2 ** 31 - 1]) : below(count));
  const ids = (count) => upTo(among([1, 5, 70, count])).map(() => id(count));
  const transform = () => place([number(), number(), number()], turn([1, 2, 3], number()), [1, among([1, 40]), 1]);
  const box = () =>
    upTo(6).flatMap((side) => [...upTo(3).map((axis) => (axis === side >> 1 ? (side % 2) * 2 - 1 : 0)), number()]);
  const makers = [
    (count) => ['set_count', among([count + 1, count + 1, count + 1, below(700)])],
    (count) => ['set_transform', id(count), transform()],
    (count) => ['set_rows', numbers(12 * among([1, 70, count])), among([0, 0, id(count)]), false],
    (count) => {
      const [kind, list] = [below(WIDTHS.length), ids(count)];
      return ['write_column', kind, list, numbers(list.length * WIDTHS[kind])];
    },
    (count) => ['read_column', below(WIDTHS.length), ids(count)],
    (count) => ['set_shown', ids(count), random() < 0.8],
    (count) => ['set_groups', ids(count), below(8)],
    (count) => ['remove_instance', id(count)],
    () => ['reuse_id'],
    (count) => ['teleport', id(count), among([1, count])],
    () => ['set_tick', among([-1, below(3)])],
    (count) => ['get_drawn_transform', id(count), 0],
    () => ['find_in_radius', transform(), [number(), number(), number()], among([5, 30, INFINITY]), below(5) - 1],
    (count) => ['find_nearest', transform(), ids(count), below(5) - 1, random() < 0.5, among([3, INFINITY])],
    () => ['find_in_volume', transform(), box(), -1],
  ];
  return (count) => among(makers)(count);
}

test.for([1, 2, 3])('random commands from seed %d never trap, and a script’s ways give the same results', (seed) => {
  const [compiled, scripted] = [cores.create(), cores.create()];
  scripted.run_as_script();
  const next = createCommands(seededRandom(seed));
  let found = 0;
  for (const step of upTo(2500)) {
    const [call, ...args] = next(compiled.get_count());
    const result = compiled[call](...args);
    expect(String(scripted[call](...args)), `${call} in step ${step}`).toBe(String(result));
    if (call.startsWith('find')) found += result.length;
  }
  expect(found).toBeGreaterThan(10000);
});

function scatter(core, width) {
  const random = seededRandom(width);
  const rows = upTo(2000).flatMap((id) => toRows(place([id < 2 ? id * width : random() * width, 0, 0])));
  expect(core.set_rows(rows, 0, false)).toBe(true);
}

function measureWidth(core) {
  core.measure_bounds(false);
  return core.get_bounds(0)[3];
}

test('the bounds are exact straight after a bulk move, grow with a single one, and hold where a glide began', () => {
  const core = cores.create();
  core.set_count(2000);
  const widths = [500, 30].map((width) => {
    scatter(core, width);
    return measureWidth(core);
  });
  core.set_transform(7, place([80, 0, 0]));
  widths.push(measureWidth(core));
  core.set_tick(1);
  scatter(core, 10);
  expect([...widths, measureWidth(core)]).toEqual([500, 30, 80, 80]);
});

test('a script’s bounds are vast until it has measured every instance', () => {
  const core = cores.create();
  core.run_as_script();
  core.set_count(2000);
  scatter(core, 30);
  expect(upTo(5).map(() => measureWidth(core))).toEqual([2e6, 2e6, 2e6, 2e6, 30]);
});
