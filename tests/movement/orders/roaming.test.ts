// Paths and wandering.

import { expect, test } from 'vitest';
import { mean, upTo } from '../../support/math.ts';
import { corridor, field, rect, room, setObstacles } from '../maps.ts';
import { block, createScene, distanceTo, give, PATHS, reportsOf, runToArrival, tracePath } from './support.ts';

const STREET = tracePath(56, (share) => [40 * share, 0]);

test.each([
  ['bothWays', 1],
  ['keepLeft', -1],
])('with %s each keeps to its side within the width, and turns at the ends', (mode, side) => {
  const scene = createScene(field());
  const group = scene.addParty(block(30, 20, 0, { columns: 30 }), { variation: 0.15 });
  give(scene, group, 'path', { distance: 4, mode: PATHS[mode], points: STREET });
  scene.run(8);
  const [sides, ways] = [[], upTo(30).map(() => new Set())];
  let widest = 0;
  scene.run(45, () => {
    for (const { id, x, z, vx } of scene.agents()) {
      widest = Math.max(widest, Math.abs(z), Math.abs(x - 20) - 18);
      if (Math.abs(x - 20) < 10) sides.push(Math.sign(z * vx));
      if (Math.abs(vx) > 0.7) ways[id].add(vx > 0);
    }
  });
  expect(mean(sides) * side).toBeGreaterThan(0.95);
  expect(widest).toBeLessThan(2.4);
  expect(ways.filter(({ size }) => size < 2)).toEqual([]);
});

test('one way ends in an arrival for each, also round something that stands on the path', () => {
  const scene = createScene(field());
  setObstacles(scene.navigator, [{ outline: rect(18, -3, 22, 3) }]);
  give(scene, scene.addParty(block(20, 0, 0)), 'path', { distance: 3, points: STREET });
  runToArrival(scene, 20, 70);
  scene.run(3);
  expect([scene.reports.length, scene.navigator.count_awake_agents()]).toEqual([20, 0]);
  expect(Math.min(...scene.agents().map(({ x }) => x))).toBeGreaterThan(35);
});

test('a shut gate stops those who walk one way until it opens', () => {
  const scene = createScene(corridor({ length: 41 }));
  setObstacles(scene.navigator, [{ outline: rect(10, -3, 11, 3) }]);
  give(scene, scene.addParty(block(4, 2, 0)), 'path', { distance: 2, points: STREET });
  scene.run(20);
  expect(scene.reports.map(({ kind }) => kind)).toEqual(upTo(4).map(() => 'unreachable'));
  setObstacles(scene.navigator, []);
  scene.run(35);
  expect(reportsOf(scene, 'arrived').length).toBe(4);
});

test('a repeated path starts again, and a loop goes round, both at full speed', () => {
  const scene = createScene();
  give(scene, scene.addParty([[30, 0]]), 'path', { mode: PATHS.repeat, points: STREET });
  const ring = tracePath(50, (share) => [
    6 * Math.cos(2 * Math.PI * (share % 1)),
    30 + 6 * Math.sin(2 * Math.PI * (share % 1)),
  ]);
  give(scene, scene.addParty([[6, 30]]), 'path', { points: ring });
  scene.run(20);
  expect(scene.agents(0)[0].x).toBeGreaterThan(14);
  expect(scene.agents(0)[0].x).toBeLessThan(18);
  scene.run(40, () => void expect(Math.abs(distanceTo(scene.agents(1)[0], 0, 30) - 6)).toBeLessThan(0.5));
  expect(scene.agents(1)[0].speed).toBeCloseTo(1.34, 1);
  expect(scene.reports).toEqual([]);
});

test('wanderers come into their area, cover it, and keep out of a closed room', () => {
  const scene = createScene(room({ width: 4, depth: 4, doors: [], radius: 0.25, yard: 25 }));
  const area = { point: [2, 0, 2], axis: [10, 0], side: [0, 10], mode: 1, pauses: [0, 2] };
  give(scene, scene.addParty(block(20, -15, 0)), 'wander', area);
  scene.run(25);
  const quarters = new Set();
  scene.run(30, () => {
    for (const agent of scene.agents()) quarters.add(`${agent.x > 2} ${agent.z > 2}`);
    expect(Math.max(...scene.agents().map((agent) => distanceTo(agent, 2, 2)))).toBeLessThan(11);
  });
  expect([quarters.size, scene.reports.length]).toEqual([4, 0]);
});

test('those who pause sleep, and set off again when their time is up', () => {
  const scene = createScene();
  give(scene, scene.addParty(block(9, 0, 0, { pitch: 3 })), 'wander', { axis: [5, 0], side: [0, 5], pauses: [40, 45] });
  scene.run(20);
  const before = scene.agents();
  scene.run(20, () => void expect(scene.navigator.count_awake_agents()).toBe(0));
  scene.run(20);
  expect(scene.agents().filter((agent) => distanceTo(agent, before[agent.id].x, before[agent.id].z) < 0.01)).toEqual(
    [],
  );
});
