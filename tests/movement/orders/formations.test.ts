import { expect, test } from 'vitest';
import { mean } from '../../support/math.ts';
import { MODES } from '../../support/navigator.ts';
import { rect, room } from '../maps.ts';
import { block, centerOf, createScene, findGaps, give, reportsOf, runToArrival, SHAPES } from './support.ts';

/** How many stand in each rank, from the front of a formation that faces along x. */
function countRanks(agents, spacing) {
  const front = Math.max(...agents.map(({ x }) => x));
  const ranks = [];
  for (const { x } of agents)
    ranks[Math.round((front - x) / spacing)] = (ranks[Math.round((front - x) / spacing)] ?? 0) + 1;
  return ranks;
}

const findDisorder = (agents, spacing) => mean(findGaps(agents).map((gap) => Math.abs(gap - spacing)));

test.each([
  ['line', 0, [13, 12]],
  ['line', 10, [10, 10, 5]],
  ['column', 0, [2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1]],
  ['wedge', 0, [1, 3, 5, 7, 9]],
])('a %s of width %i has its ranks on the march and at the end', (shape, width, ranks) => {
  const scene = createScene();
  const places = block(25, 0, 0);
  const [x, z] = centerOf(places.map(([x, z]) => ({ x, z })));
  give(scene, scene.addParty(places, { variation: 0.2 }), 'formation', {
    point: [x + 40, 0, z],
    mode: SHAPES[shape],
    distance: 1.2,
    limit: width,
  });
  let least = 1;
  scene.run(25, () => {
    least = Math.min(least, ...findGaps(scene.agents()));
  });
  // They may brush shoulders as they form up.
  expect(least).toBeGreaterThan(1.8 * 0.25);
  expect(countRanks(scene.agents(), 1.2)).toEqual(ranks);
  expect(findDisorder(scene.agents(), 1.2)).toBeLessThan(0.03);
  runToArrival(scene, 25, 30);
  scene.run(3);
  expect(countRanks(scene.agents(), 1.2)).toEqual(ranks);
  expect(Math.min(...scene.agents().map(({ faceX }) => faceX))).toBeGreaterThan(0.99);
  expect([scene.reports.length, scene.navigator.count_awake_agents()]).toEqual([25, 0]);
});

test('a block that is in formation already keeps everyone in its own slot', () => {
  const scene = createScene();
  const places = block(48, 0, 0, { columns: 4, pitch: 1.2 });
  give(scene, scene.addParty(places, { facing: [1, 0] }), 'formation', { point: [15, 0, 0], distance: 1.2, limit: 12 });
  runToArrival(scene, 48, 20);
  for (const { id, x, z } of scene.agents())
    expect(Math.hypot(x - 15 - places[id][0], z - places[id][1])).toBeLessThan(0.45);
});

test('a column keeps its order round a corner', () => {
  const scene = createScene({ polygons: [rect(-40, -5, 5, 5), rect(-5, 5, 5, 45)] });
  const order = { point: [0, 0, 30], mode: SHAPES.column, distance: 1.2, limit: 3 };
  give(scene, scene.addParty(block(36, -28, 0)), 'formation', order);
  scene.run(14);
  let worst = 0;
  runToArrival(scene, 36, 60, () => {
    worst = Math.max(worst, findDisorder(scene.agents(), 1.2));
  });
  expect(reportsOf(scene, 'arrived').length).toBe(36);
  expect(worst).toBeLessThan(0.25);
});

test('a wedge forms again after a door, goes on without its dead, and ends with its facing', () => {
  const scene = createScene(
    room({ width: 20, depth: 16, doors: [['right', 8]], doorWidth: 1.8, radius: 0.25, yard: 45 }),
  );
  const group = scene.addParty(block(49, 7, 8), { variation: 0.15 });
  give(scene, group, 'formation', { point: [55, 0, 8], mode: SHAPES.wedge, distance: 1.2, axis: [0, 1] });
  scene.run(100, () => centerOf(scene.agents())[0] > 48);
  expect(countRanks(scene.agents(), 1.2)).toEqual([1, 3, 5, 7, 9, 11, 13]);
  scene.navigator.set_agent_modes(group.party, [0], [MODES.absent]);
  runToArrival(scene, 48, 30);
  scene.run(3);
  const living = scene.agents().slice(1);
  expect(findDisorder(living, 1.2)).toBeLessThan(0.1);
  expect(Math.min(...living.map(({ faceZ }) => faceZ))).toBeGreaterThan(0.99);
  expect([scene.reports.length, scene.navigator.count_awake_agents()]).toEqual([48, 0]);
});

test('one that is told to form up where it stands does so, even all on one spot', () => {
  const scene = createScene();
  give(scene, scene.addParty(block(12, 0, 0, { pitch: 0 })), 'formation', { distance: 1, limit: 6, axis: [1, 0] });
  runToArrival(scene, 12, 20);
  expect(countRanks(scene.agents(), 1)).toEqual([6, 6]);
});
