// All orders at once: the same bytes for any lanes and after a load, and no trap for any numbers.

import { expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { Scene, STEP } from '../../support/navigator.ts';
import { buildMap, makeRandom, rect, room, setObstacles } from '../maps.ts';
import { block, createScene, describeOrder, give, KINDS, moveTo, PATHS, tracePath } from './support.ts';

const MAP = room({ width: 8, depth: 8, doorWidth: 2, radius: 0.25, yard: 30 });
const STREET = tracePath(20, (share) => [-15 + 14 * share, -5]);

function createBustle(each) {
  const scene = createScene(MAP);
  const { party, ids } = scene.addParty(block(each * 9, -15, 4), { variation: 0.15 });
  const share = (index) => ({ party, ids: ids.filter((id) => id % 9 === index) });
  scene.navigator.set_behavior(party, describeOrder('wander', { axis: [9, 0], side: [0, 9], pauses: [0.5, 3] }), []);
  moveTo(scene, share(0), -8, 12);
  give(scene, share(1), 'formation', { point: [4, 0, 14], mode: 2 });
  give(scene, share(2), 'follow', { point: [4, 0, 4], distance: 2 });
  give(scene, share(3), 'flee', { point: [-15, 0, 4], distance: 6, target: 2 });
  give(scene, share(4), 'chase', { distance: 0.5, limit: 50 });
  give(scene, share(5), 'path', { distance: 3, mode: PATHS.bothWays, points: STREET });
  give(scene, share(6), 'path', { distance: 3, mode: PATHS.repeat, points: STREET });
  scene.run(3);
  for (const id of share(7).ids) moveTo(scene, { party, ids: [id] }, -20, -10);
  return scene;
}

function load(count, numbers, scene = new Scene()) {
  if (scene.parties.length === 0) {
    buildMap(scene.navigator, MAP);
    scene.addParty([], { variation: 0.15 });
  }
  return scene.navigator.load_party(0, count, numbers) ? scene : null;
}

test('a loaded state goes on with the same bytes, in other lanes too', () => {
  const scene = createBustle(62);
  const loaded = load(558, scene.navigator.save_party(0));
  for (const step of upTo(120)) {
    for (const { navigator } of [scene, loaded]) navigator.move_target(0, 2, [-15 + step * 0.1, 0, 4]);
    scene.step();
    loaded.step(STEP, { laneOf: (job) => job + 3, isReversed: true });
  }
  const [expected, found] = [scene, loaded].map(({ navigator }) => navigator.save_party(0));
  expect(found.findIndex((value, at) => value !== expected[at])).toBe(-1);
});

test('a changed number among the orders is refused, or plays on with no trap', () => {
  const saved = createBustle(3).navigator.save_party(0);
  const first = saved[0] + saved[saved[0] + 1] + 3;
  const random = makeRandom(3);
  const values = [Number.NaN, -1, 0, 0.5, 1, 2, 3, 4, 5, 6, 7, 8, 511, 40000, 1e9, -4e9, 2 ** 31 - 1];
  const scene = load(27, saved);
  let accepted = 0;
  for (const _ of upTo(750)) {
    const numbers = saved.slice();
    numbers[first + Math.floor(random() * (saved.length - first))] = values[Math.floor(random() * values.length)];
    if (!load(27, numbers, scene)) continue;
    accepted++;
    scene.run(0.6);
    expect(scene.agents().filter(({ x, z }) => !Number.isFinite(x + z))).toEqual([]);
  }
  expect(accepted).toBeGreaterThan(250);
  expect(accepted).toBeLessThan(700);
});

test('random orders, deaths, resizes and gates leave a state that loads', () => {
  const random = makeRandom(8);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const scene = createBustle(4);
  const { navigator } = scene;
  let count = 36;
  for (const _ of upTo(400)) {
    const group = { party: 0, ids: upTo(pick([1, 2, 20])).map(() => Math.floor(random() * 40)) };
    const point = [pick([4, -10, 500]), 0, random() * 10];
    const settings = { point, distance: pick([0, 2]), mode: pick([0, 1, 2]), limit: pick([0, 3]), points: STREET };
    pick([
      () => give(scene, group, pick(Object.keys(KINDS)), settings),
      () => give(scene, group, 'formation', settings),
      () => navigator.set_behavior(0, describeOrder(pick(Object.keys(KINDS)), settings), STREET),
      () => navigator.move_agents_to(0, group.ids, point),
      () =>
        navigator.set_agent_modes(
          0,
          group.ids,
          group.ids.map(() => pick([0, 1, 1, 2])),
        ),
      () =>
        scene.place(
          0,
          group.ids,
          group.ids.map(() => [random() * 12, 4]),
        ),
      () => pick([navigator.halt_agents, navigator.resume_behavior, navigator.reset_agents])(0, group.ids),
      () => (random() < 0.5 ? navigator.move_target(0, 1, point) : navigator.end_target(0, 1)),
      () => setObstacles(navigator, random() < 0.5 ? [] : [{ outline: rect(7, 2, 9, 6) }]),
      () => {
        count = pick([30, 36, 40]);
        navigator.resize_party(0, count);
      },
    ])();
    scene.run(pick([0, 0.2, 1]));
    expect(load(count, navigator.save_party(0), scene)).toBe(scene);
  }
});
