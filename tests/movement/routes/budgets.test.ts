import { expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { makeRandom, town } from '../maps.ts';
import { distanceTo, measureRoutes, openMap, scatter, sendEach } from './trips.ts';

const MEGABYTE = 2 ** 20;

function hasRoute(scene, party, id, goal) {
  const ends = scene.navigator.trace_routes(party, [id], 1000);
  return (
    ends.length > 0 &&
    distanceTo({ x: ends.at(-3), z: ends.at(-1) }, goal) < 0.25 * distanceTo(scene.agents(party)[id], goal) + 1
  );
}

test('a field is worked out only as far as its users are, and not again while nothing changes', () => {
  const scene = openMap(town({ size: 400, lots: 22 }));
  const { party, ids } = scene.addParty(scatter(scene, 50, [0, 0, 20, 20], makeRandom(1)));
  scene.navigator.move_agents_to(party, ids, [54.5, 0, 36.4]);
  let work = 0;
  scene.run(5, () => {
    work += measureRoutes(scene).fieldWork;
  });
  expect(measureRoutes(scene).fields).toBe(1);
  expect(work).toBeLessThan(scene.navigator.count_ground_cells() / 4);
  scene.run(80, () => scene.navigator.count_awake_agents() === 0);
  scene.step();
  expect(measureRoutes(scene)).toEqual({ fields: 0, waiting: 0, fieldWork: 0, searchWork: 0 });
});

test('on 1 km x 1 km, a crowd has its field within a few steps, and thousands of own goals are served in turn', () => {
  const scene = openMap(town());
  const random = makeRandom(2);
  const cells = scene.navigator.count_ground_cells();
  const crowd = scene.addParty(scatter(scene, 2000, [0, 0, 1000, 1000], random));
  const memory = scene.navigator.memoryBytes();
  scene.navigator.move_agents_to(crowd.party, crowd.ids, [1000, 0, 1000]);
  const fieldWork = upTo(10).map(() => scene.step() ?? measureRoutes(scene).fieldWork);
  expect(Math.max(...fieldWork)).toBeLessThan(cells / 4);
  expect(fieldWork.at(-1)).toBe(0);
  for (const id of upTo(20)) expect(hasRoute(scene, crowd.party, id, [1000, 1000])).toBe(true);

  const goals = scatter(scene, 2000, [0, 0, 1000, 1000], random);
  sendEach(scene, crowd, goals);
  const searchWork = [];
  scene.run(10, () => {
    searchWork.push(measureRoutes(scene).searchWork);
    return measureRoutes(scene).waiting === 0;
  });
  expect(searchWork.length).toBeGreaterThan(10);
  expect(searchWork.length).toBeLessThan(100);
  expect(Math.max(...searchWork)).toBeLessThan(cells / 2);
  for (const id of upTo(20)) expect(scene.navigator.trace_routes(crowd.party, [id * 100], 1)).toHaveLength(6);
  // Memory grows by doubling.
  expect(scene.navigator.memoryBytes()).toBeLessThanOrEqual(Math.max(2 * memory, 128 * MEGABYTE));
});

test('with more squads than there is room for fields, the rest search, and none is left without a route', () => {
  const scene = openMap(town({ size: 160, lots: 9 }));
  const random = makeRandom(3);
  const [starts, ends] = [scatter(scene, 200, [0, 0, 160, 160], random), scatter(scene, 200, [0, 0, 160, 160], random)];
  const squads = upTo(200).map((squad) => upTo(24).map((place) => squad * 24 + place));
  const places = starts.flatMap(([x, z]) =>
    upTo(24).map((place) => [x + (place % 5) * 0.3, z + Math.floor(place / 5) * 0.3]),
  );
  const { party } = scene.addParty(places, { radius: 0.1 });
  for (const [squad, ids] of squads.entries())
    scene.navigator.move_agents_to(party, ids, [ends[squad][0], 0, ends[squad][1]]);
  expect(measureRoutes(scene).fields).toBe(128);
  scene.run(10, () => measureRoutes(scene).waiting === 0 && measureRoutes(scene).fieldWork < 1000);
  expect(scene.seconds).toBeLessThan(8);
  scene.step();
  const unrouted = squads.filter(([id]) => scene.navigator.trace_routes(party, [id], 1).length === 0);
  const arrived = new Set(scene.reports.map(({ id }) => id));
  expect(unrouted.filter(([id]) => !arrived.has(id))).toEqual([]);
});
