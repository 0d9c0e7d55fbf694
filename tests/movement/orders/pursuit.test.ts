// Following, fleeing and chasing.
import { expect, test } from 'vitest';
import { MODES } from '../../support/navigator.ts';
import { field, rect, room } from '../maps.ts';
import { block, createScene, distanceTo, findGaps, give, moveTo, reportsOf } from './support.ts';

const chase = (scene, group, given = {}) => give(scene, group, 'chase', { distance: 0.5, limit: 1e7, ...given });
const listReached = (scene) => reportsOf(scene, 'in_reach').map(({ otherParty, otherId }) => [otherParty, otherId]);

test('all followers keep up, keep their distance, and sleep while the node rests', () => {
  const scene = createScene(field());
  give(scene, scene.addParty(block(60, -20, 0), { variation: 0.15 }), 'follow', { point: [-10, 0, 0], distance: 2 });
  scene.run(25, () => void scene.navigator.move_target(0, 1, [scene.seconds * 0.8 - 10, 0, 0]));
  scene.run(15);
  const distances = scene.agents().map((agent) => distanceTo(agent, 10, 0));
  expect(Math.min(...distances)).toBeGreaterThan(1.5);
  expect(Math.min(...distances)).toBeLessThan(2.5);
  expect(Math.max(...distances)).toBeLessThan(10);
  expect([scene.navigator.count_awake_agents(), scene.reports.length]).toEqual([0, 0]);
});

test('a follower goes round a wall to a node that is just behind it', () => {
  const scene = createScene(room({ width: 10, depth: 10, doors: [['top', 5]], radius: 0.25 }));
  give(scene, scene.addParty([[9, 5]]), 'follow', { point: [8, 0, 5], distance: 2 });
  scene.run(2);
  scene.navigator.move_target(0, 1, [10.6, 0, 5]);
  scene.run(20);
  expect(scene.agents()[0].x).toBeGreaterThan(10);
  expect(distanceTo(scene.agents()[0], 10.6, 5)).toBeLessThan(2.3);
});

test('only those near a threat flee, along a wall if they must, and the cornered come to rest', () => {
  const scene = createScene({ polygons: [rect(-20, -20, 20, 2)] });
  const places = [
    [0, 1.9],
    [-15, 0],
    [19.9, 1.9],
    [3, -3],
  ];
  give(scene, scene.addParty(places), 'flee', { point: [0.1, 0, -1], distance: 6 });
  scene.run(12);
  for (const agent of scene.agents()) expect(distanceTo(agent, 0.1, -1)).toBeGreaterThan(6);
  expect(distanceTo(scene.agents()[1], -15, 0)).toBe(0);
  scene.navigator.move_target(0, 1, [18, 0, 0]);
  scene.run(12);
  expect(scene.navigator.count_awake_agents()).toBe(0);
});

test('a chaser takes the nearest of the wanted groups, faces it, and goes on when it leaves or dies', () => {
  const scene = createScene();
  const hunter = scene.addParty([[0, 0]], { groups: 1, speed: 3 });
  scene.addParty([[0, 1.5]], { groups: 3 });
  scene.addParty([[0, -2]], { groups: 4 });
  const prey = scene.addParty(
    [
      [-12, 0],
      [6, 0],
    ],
    { groups: 2 },
  );
  chase(scene, hunter, { groups: 2 });
  scene.run(5);
  expect(listReached(scene)).toEqual([[3, 1]]);
  expect(scene.agents()[0].x).toBeGreaterThan(4.95);
  expect(scene.agents()[0].faceX).toBeGreaterThan(0.98);
  expect(scene.navigator.count_awake_agents()).toBe(0);
  moveTo(scene, { party: prey.party, ids: [1] }, 6, 6);
  scene.run(8);
  expect(distanceTo(scene.agents()[0], 6, 6)).toBeLessThan(1.3);
  scene.reports.length = 0;
  scene.navigator.set_agent_modes(prey.party, [1], [MODES.absent]);
  scene.run(10);
  expect(listReached(scene)).toEqual([[3, 0]]);
});

test('a guard sleeps until an enemy is within its sight, and one that is held gets its next enemy', () => {
  const scene = createScene();
  const guard = scene.addParty([[0, 0]], { groups: 1 });
  const enemies = scene.addParty(
    [
      [9, 0],
      [-9, 0],
    ],
    { groups: 2 },
  );
  chase(scene, guard, { limit: 5 });
  scene.run(3);
  expect([scene.agents()[0].x, scene.navigator.count_awake_agents()]).toEqual([0, 0]);
  scene.place(
    enemies.party,
    [0, 1],
    [
      [0.8, 0],
      [-0.9, 0],
    ],
  );
  scene.run(3);
  scene.navigator.set_agent_modes(guard.party, [0], [MODES.held]);
  scene.navigator.set_agent_modes(enemies.party, [0], [MODES.absent]);
  scene.run(1);
  expect(listReached(scene)).toEqual([
    [1, 0],
    [1, 1],
  ]);
});

test('an enemy behind a wall is not in reach, and one that cannot be got at is reported once', () => {
  const scene = createScene(room({ width: 10, depth: 10, doors: [], radius: 0.25 }));
  chase(scene, scene.addParty([[5, 5]], { groups: 1 }), { distance: 0.2 });
  scene.addParty([[10.5, 5]], { groups: 2 });
  scene.run(20);
  expect(scene.reports.map(({ kind }) => kind)).toEqual(['unreachable']);
  expect(scene.agents()[0].x).toBeGreaterThan(9.3);
});

test('a search of many finds the same as one of a few', () => {
  const findPrey = (count) => {
    const scene = createScene();
    const { party } = scene.addParty(block(100, 0, 0));
    chase(scene, { party, ids: Array.from({ length: count }, (_, id) => id) });
    scene.step();
    return [...scene.navigator.list_prey(party, [0, 1, 2, 3, 4, 5, 6, 7], false)];
  };
  expect(findPrey(100)).toEqual(findPrey(8));
  expect(findPrey(8).filter((prey, id) => prey === id || prey < 0)).toEqual([]);
});

test('the rear ranks of two armies wait and sleep, and do not crush the front', () => {
  const scene = createScene(field(120));
  for (const groups of [1, 2])
    chase(
      scene,
      scene.addParty(block(600, groups * 50 - 75, 0, { columns: 40 }), { groups, speed: 2.5, variation: 0.1 }),
    );
  scene.run(40);
  const all = [...scene.agents(0), ...scene.agents(1)];
  expect(findGaps(all).filter((gap) => gap < 0.375).length).toBeLessThan(12);
  expect(Math.max(...scene.agents(0).map(({ x }) => x))).toBeLessThan(6);
  expect(new Set(reportsOf(scene, 'in_reach').map(({ party, id }) => party * 1000 + id)).size).toBeGreaterThan(50);
  expect(scene.navigator.count_awake_agents()).toBeLessThan(600);
});
