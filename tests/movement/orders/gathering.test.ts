// Going to a point, and standing.

import { expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { MODES } from '../../support/navigator.ts';
import { corridor, field, rect, room, setObstacles } from '../maps.ts';
import { block, centerOf, createScene, distanceTo, findGaps, moveTo, reportsOf, runToArrival } from './support.ts';

const VARIED = { variation: 0.15 };
/** Of a disc that has room for so many. */
const radiusFor = (count) => 0.49 * Math.sqrt(count);
const farthestFrom = (agents, x, z) => Math.max(...agents.map((agent) => distanceTo(agent, x, z)));

/** Each has arrived once, and within 3 s all are asleep and stay so. */
function expectAtRest(scene, count) {
  scene.run(3);
  expect(scene.navigator.count_awake_agents()).toBe(0);
  const before = scene.agents();
  scene.run(2);
  expect(scene.agents()).toEqual(before);
  expect(new Set(reportsOf(scene, 'arrived').map(({ party, id }) => `${party} ${id}`)).size).toBe(count);
  expect(scene.reports.length).toBe(count);
}

test.each([1, 2, 7, 400])('%i stand in a disc around the point', (count) => {
  const scene = createScene(field());
  moveTo(scene, scene.addParty(block(count, -15, 3), VARIED), 10, 0);
  runToArrival(scene, count, 45);
  expectAtRest(scene, count);
  const [x, z] = centerOf(scene.agents());
  expect(Math.hypot(x - 10, z)).toBeLessThan(count === 2 ? 0.55 : 0.15);
  expect(farthestFrom(scene.agents(), 10, 0)).toBeLessThan(radiusFor(count) + 0.5);
  expect(Math.min(...findGaps(scene.agents()))).toBeGreaterThan(0.5);
});

test('those who come from all sides, each by a call of its own, make the same disc', () => {
  const scene = createScene();
  const { party, ids } = scene.addParty([...block(50, -15, 0), ...block(50, 22, 0), ...block(50, 0, 12)], VARIED);
  for (const id of ids) moveTo(scene, { party, ids: [id] }, 0, 0);
  runToArrival(scene, 150, 40);
  expectAtRest(scene, 150);
  expect(farthestFrom(scene.agents(), 0, 0)).toBeLessThan(radiusFor(150) + 1);
});

test('those who come through a door fill the far side first', () => {
  const scene = createScene(
    room({ width: 14, depth: 14, doors: [['right', 3]], doorWidth: 2, radius: 0.25, yard: 22 }),
  );
  moveTo(scene, scene.addParty(block(120, 7, 7), VARIED), 21, 11);
  runToArrival(scene, 120, 120);
  expectAtRest(scene, 120);
  expect(farthestFrom(scene.agents(), 21, 11)).toBeLessThan(radiusFor(120) + 1);
});

test('a group beside a wall stays on its side, and one in a corridor fills its length', () => {
  const walled = createScene(room({ width: 20, depth: 20, doors: [['left', 10]], radius: 0.25 }));
  moveTo(walled, walled.addParty(block(60, 10, 10)), 19, 19);
  runToArrival(walled, 60, 40);
  expectAtRest(walled, 60);
  expect(walled.agents().filter(({ x, z }) => x > 20 || z > 20)).toEqual([]);
  const narrow = createScene(corridor({ length: 80, width: 2.5, radius: 0.25 }));
  moveTo(narrow, narrow.addParty(block(40, 12, 0, { columns: 20 })), 50, 0);
  runToArrival(narrow, 40, 80);
  expectAtRest(narrow, 40);
  expect(centerOf(narrow.agents())[0]).toBeCloseTo(50, 0);
});

test('more than an island has room for all come to rest', () => {
  const scene = createScene({ polygons: [rect(0, 0, 5, 5)] });
  moveTo(scene, scene.addParty(block(49, 2.5, 2.5, { pitch: 0.7 })), 4, 4);
  runToArrival(scene, 49, 30);
  expectAtRest(scene, 49);
});

test('a second group stops beside the one that has the place', () => {
  const scene = createScene();
  moveTo(scene, scene.addParty(block(100, 0, 0), VARIED), 0, 0);
  moveTo(scene, scene.addParty(block(100, -20, 0), VARIED), 0, 0);
  runToArrival(scene, 200, 35);
  expectAtRest(scene, 200);
  expect(Math.hypot(...centerOf(scene.agents(0)))).toBeLessThan(0.5);
  expect(farthestFrom(scene.agents(1), 0, 0)).toBeLessThan(2.5 * radiusFor(100));
});

test('two groups that come to one place together both come to rest, as do many with one point each', () => {
  const scene = createScene();
  for (const x of [-14, 14]) moveTo(scene, scene.addParty(block(60, x, 0), VARIED), 0, 0);
  const { party, ids } = scene.addParty(block(60, 0, 50), VARIED);
  scene.navigator.move_agents_to_points(
    party,
    ids,
    ids.flatMap(() => [0, 0, 35]),
  );
  runToArrival(scene, 180, 45);
  expectAtRest(scene, 180);
});

test('those who stand give way, and go back', () => {
  const scene = createScene(corridor({ length: 30, width: 3, radius: 0.25 }));
  scene.addParty(upTo(5).map((index) => [15, (index - 2) * 0.6]));
  scene.run(1);
  const before = scene.agents();
  const shifts = () => scene.agents().map((agent) => distanceTo(agent, before[agent.id].x, before[agent.id].z));
  let most = 0;
  moveTo(scene, scene.addParty([[10, 0.3]], { radius: 0.4, mass: 4 }), 22, 0);
  runToArrival(scene, 1, 25, () => {
    most = Math.max(most, ...shifts());
  });
  expectAtRest(scene, 1);
  expect(most).toBeGreaterThan(0.3);
  expect(Math.max(...shifts())).toBeLessThan(0.25);
});

test('one who is thrown stays where it lands, and one who is held keeps its order', () => {
  const scene = createScene();
  const { party } = scene.addParty([0, 10].map((z) => [0, z]));
  scene.run(1);
  scene.navigator.push_agents(party, [0], [6, 0, 0]);
  moveTo(scene, { party, ids: [1] }, 3, 10);
  scene.navigator.set_agent_modes(party, [1], [MODES.held]);
  scene.run(12);
  expect(scene.agents().map(({ x }) => x > 1)).toEqual([true, false]);
  expect(scene.reports).toEqual([]);
  scene.navigator.set_agent_modes(party, [1], [MODES.active]);
  runToArrival(scene, 1, 5);
  expect(scene.agents()[1].x).toBeCloseTo(3, 0);
});

test.each([1, 30])('%i who are cut off by a gate say so once, wait there, and go on when it opens', (count) => {
  const scene = createScene(corridor({ length: 50, width: 8, radius: 0.25 }));
  moveTo(scene, scene.addParty(block(count, 6, 0)), 42, 0);
  scene.run(2);
  const gate = { outline: rect(25, -5, 26, 5) };
  setObstacles(scene.navigator, [gate]);
  scene.run(28);
  expect(scene.navigator.count_awake_agents()).toBe(0);
  expect(Math.min(...scene.agents().map(({ x }) => x))).toBeGreaterThan(20);
  setObstacles(scene.navigator, [gate, { outline: rect(2, 0, 3, 1) }]);
  scene.run(1);
  expect(scene.reports.splice(0).map(({ kind }) => kind)).toEqual(upTo(count).map(() => 'unreachable'));
  setObstacles(scene.navigator, []);
  runToArrival(scene, count, 35);
  expectAtRest(scene, count);
  expect(centerOf(scene.agents())[0]).toBeCloseTo(42, 0);
});
