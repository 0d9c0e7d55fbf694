import { expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { Film } from '../../support/navigator.ts';
import { field, listWalls, makeRandom, maze, rect, room, town } from '../maps.ts';
import { distanceTo, GHOSTS, measureRoutes, openMap, scatter, sendEach, sendGhosts, walk } from './trips.ts';

const KIND_FOLLOW = 3;
const block = (count, columns, x, z, pitch) =>
  upTo(count).map((id) => [x + (id % columns) * pitch, z + Math.floor(id / columns) * pitch]);
const countArrivals = (scene) => scene.reports.filter(({ kind }) => kind === 'arrived').length;

/** 300 stand before the door at z = 5, which is also the one nearest to their goals. */
function fillRoom(doors, isShared) {
  const scene = openMap(room({ width: 20, depth: 20, doors, doorWidth: 1.3, radius: 0.25, yard: 30 }));
  const places = block(300, 20, 5, 0.5, 0.68);
  const crowd = scene.addParty(places, { variation: 0.1 });
  if (isShared) scene.navigator.move_agents_to(crowd.party, crowd.ids, [40, 0, 3]);
  else
    sendEach(
      scene,
      crowd,
      places.map(([x, z]) => [17 + x * 1.7, z * 2 - 8]),
    );
  return { scene, ...crowd };
}

const ORDERS = [
  ['one goal', true],
  ['a goal for each', false],
];

test.each(ORDERS)(
  'with %s, a second door is used when the first jams, and few change their minds twice',
  (_name, isShared) => {
    const { scene, party, ids } = fillRoom(
      [
        ['right', 5],
        ['right', 17],
      ],
      isShared,
    );
    const film = new Film(scene, [4, -1, 26, 21], { width: 300, walls: listWalls(scene.navigator) });
    const exits = new Map();
    const swings = scene.agents(party).map(({ z }) => ({ farthest: z, way: 0, count: 0 }));
    for (let second = 0; second < 240 && exits.size < ids.length; second++) {
      scene.run(1);
      if (second % 8 === 0 && film.frames.length < 12) film.shoot();
      for (const { id, x, z } of scene.agents(party).filter(({ id }) => !exits.has(id))) {
        const swing = swings[id];
        const gone = z - swing.farthest;
        if (gone * swing.way > 0) swing.farthest = z;
        else if (Math.abs(gone) > 4) swings[id] = { farthest: z, way: Math.sign(gone), count: swing.count + 1 };
        if (x > 20.3) exits.set(id, z);
      }
    }
    film.save(`routes-two-doors-${isShared ? 'shared' : 'own'}`, 6);
    expect(exits.size).toBe(300);
    const byFarDoor = [...exits.values()].filter((z) => z > 10).length;
    expect(byFarDoor).toBeGreaterThan(60);
    expect(byFarDoor).toBeLessThan(200);
    expect(swings.filter(({ count }) => count > 2).length).toBeLessThan(10);
  },
);

test.each(ORDERS)('with %s, all who queue at the only door head straight for it', (_name, isShared) => {
  const { scene, party } = fillRoom([['right', 5]], isShared);
  scene.run(20);
  const queue = scene.agents(party).filter((agent) => agent.x < 19.75 && distanceTo(agent, [19.75, 5]) > 2);
  expect(queue.length).toBeGreaterThan(150);
  const astray = queue.filter(({ id, x, z }) => {
    const [, , , toX, , toZ] = scene.navigator.trace_routes(party, [id], 1);
    return !(Math.abs(Math.atan2(toZ - z, toX - x) - Math.atan2(5 - z, 19.75 - x)) < 0.35);
  });
  expect(astray).toEqual([]);
});

test.each([
  ['by a search', 1],
  ['by a flow field', 40],
])('a jam on open ground is walked round %s', (_name, count) => {
  const scene = openMap(field(80));
  // They stay awake, since they have a goal, but cannot get going.
  const jam = scene.addParty(block(256, 16, -4, -4, 0.53), { acceleration: 1e-6 });
  sendEach(
    scene,
    jam,
    jam.ids.map(() => [0, 39]),
  );
  scene.run(5);
  const { party, goals } = sendGhosts(scene, count, [-25, 0.3], [25, 0]);
  const trips = walk(scene, party, goals, 40);
  for (const { track, length } of trips) {
    // Jams are measured by cell, so a route skirts this one's outer cells, and steering may nudge a walker into them.
    expect(track.filter(({ x, z }) => Math.max(Math.abs(x), Math.abs(z)) < 2)).toEqual([]);
    expect(length).toBeGreaterThan(49);
    expect(length).toBeLessThan(55);
  }
});

test('a wide crowd keeps its width on a shared route over open ground', () => {
  const scene = openMap(field(200));
  const places = upTo(200).map((id) => [-90 + (id % 2), id / 4 - 25]);
  const crowd = scene.addParty(places, GHOSTS);
  const goals = places.map(([x, z]) => [x + 170, z]);
  sendEach(scene, crowd, goals);
  scene.step();
  expect(measureRoutes(scene).fields).toBeGreaterThan(0);
  const trips = walk(scene, crowd.party, goals, 100);
  const strays = trips.map(({ track }, id) => Math.max(...track.map(({ z }) => Math.abs(z - goals[id][1]))));
  expect(Math.max(...strays)).toBeLessThan(1.5);
});

test('a crowd that spreads round a point fills the places behind houses too', () => {
  const scene = openMap(town({ size: 120, lots: 12 }));
  const crowd = scene.addParty(scatter(scene, 700, [0, 0, 120, 30], makeRandom(1)), { radius: 0.4, speed: 3 });
  scene.navigator.move_agents_to(crowd.party, crowd.ids, [60, 0, 80]);
  scene.run(90, () => countArrivals(scene) === 700);
  const film = new Film(scene, [30, 50, 90, 110], { radius: 0.4, walls: listWalls(scene.navigator) });
  film.shoot();
  film.save('routes-spread', 1);
  expect(countArrivals(scene)).toBe(700);
  expect(Math.max(...scene.agents().map((agent) => distanceTo(agent, [60, 80])))).toBeLessThan(30);
});

test('single orders to one point, over many steps, end up sharing one field', () => {
  const scene = openMap(town({ size: 120, lots: 8 }));
  const { party, ids } = scene.addParty(scatter(scene, 600, [0, 0, 120, 60], makeRandom(2)), GHOSTS);
  const searchWork = [0, 0];
  for (const id of ids) {
    scene.navigator.move_agents_to(party, [id], [105, 0, 105]);
    if (id % 5 < 4) continue;
    scene.step();
    searchWork[Number(id >= 50)] += measureRoutes(scene).searchWork;
  }
  expect(measureRoutes(scene).fields).toBe(1);
  expect(searchWork[0]).toBeGreaterThan(0);
  expect(searchWork[1]).toBe(0);
});

test('followers share one field while their target runs through a maze, and catch up with it', () => {
  const map = maze({ count: 8, seed: 3 });
  const scene = openMap(map);
  const leader = sendGhosts(scene, 1, map.centerOf(4, 4), map.centerOf(7, 7));
  const { party, ids } = scene.addParty(block(40, 7, 0.7, 0.7, 0.4), { radius: 0.1, speed: 3, acceleration: 20 });
  const settings = [KIND_FOLLOW, ...map.centerOf(4, 4), 1, 1, ...Array(9).fill(0)];
  scene.navigator.give_order(party, ids, settings, []);
  const counts = new Set();
  scene.run(100, () => {
    const [{ x, y, z }] = scene.agents(leader.party);
    scene.navigator.move_target(party, 1, [x, y, z]);
    counts.add(measureRoutes(scene).fields);
  });
  expect(Math.max(...counts)).toBe(1);
  for (const agent of scene.agents(party)) expect(distanceTo(agent, map.centerOf(7, 7))).toBeLessThan(6);
});

test('a crowd that a gate cuts in two gets a field on each side', () => {
  const scene = openMap(room({ doorWidth: 2, yard: 40 }), [{ outline: rect(29, 8, 31, 12) }]);
  const crowd = scene.addParty([...block(50, 7, 1, 1, 0.5), ...block(50, 7, -30, 1, 0.5)], { radius: 0.1 });
  scene.navigator.move_agents_to(crowd.party, crowd.ids, [60, 0, 15]);
  scene.run(1);
  expect(measureRoutes(scene)).toMatchObject({ fields: 2, waiting: 0 });
  scene.run(90);
  for (const agent of scene.agents()) expect(distanceTo(agent, [agent.id < 50 ? 30 : 60, 15])).toBeLessThan(3);
});
