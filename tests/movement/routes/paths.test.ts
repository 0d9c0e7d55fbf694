import { describe, expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { Scene } from '../../support/navigator.ts';
import { addRegion, bridge, field, makeRandom, maze, rect, room, setObstacles, town } from '../maps.ts';
import {
  distanceTo,
  GHOSTS,
  KINDS,
  makeOracle,
  measureRoutes,
  openMap,
  scatter,
  sendEach,
  sendGhosts,
  walk,
} from './trips.ts';

const longest = (trips) => Math.max(...trips.map(({ length }) => length));
const countLost = (trips) => trips.filter(({ seconds }) => seconds === Infinity).length;

/** Boxes at any angle, some of them thin and some overlapping, which leave slivers and narrow gaps. */
function listRubble(seed) {
  const random = makeRandom(seed);
  return upTo(45).map(() => {
    const [x, z, turn] = [random() * 36 - 18, random() * 36 - 18, random() * Math.PI];
    const [long, wide] = [1 + random() * 3, 0.02 + random() ** 3];
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return {
      outline: rect(-long, -wide, long, wide).map(([a, , b]) => [x + a * cos - b * sin, 0, z + a * sin + b * cos]),
    };
  });
}

describe.each([
  ['one goal', true],
  ['a goal for each', false],
])('with %s', (_name, isShared) => {
  function walkAtRandom(scene, box, seed) {
    const random = makeRandom(seed);
    const findShortest = makeOracle(scene);
    const points = scatter(scene, 70, box, random);
    const joined = points.filter((point) => findShortest(point, [box[0] + 1.5, box[1] + 1.5]) < Infinity);
    const starts = joined.slice(0, 30);
    const goals = starts.map((_, id) => joined[isShared ? 30 : 30 + id]);
    const crowd = scene.addParty(starts, GHOSTS);
    sendEach(scene, crowd, goals);
    expect(measureRoutes(scene).fields).toBe(isShared ? 1 : 0);
    const trips = walk(scene, crowd.party, goals, 200);
    expect(countLost(trips)).toBe(0);
    const ratios = trips.map(({ length }, id) => length / findShortest(starts[id], goals[id]));
    return { trips, worst: Math.max(...ratios), mean: ratios.reduce((sum, ratio) => sum + ratio) / ratios.length };
  }

  test('agents cross open ground in straight lines, at any angle to the cells', () => {
    const { trips, worst } = walkAtRandom(openMap(field(100)), [-50, -50, 50, 50], 1);
    expect(worst).toBeLessThan(1.001);
    expect(trips.map(({ turned }) => turned).sort((a, b) => a - b)[26]).toBeLessThan(0.05);
  });

  test.each([
    ['a town', town({ size: 90, lots: 5 }), [0, 0, 90, 90], 1.015, 1.05],
    [
      'a room with doors of 10 cm',
      room({
        doors: [
          ['right', 7.3],
          ['top', 11],
        ],
        doorWidth: 0.1,
      }),
      [-15, -15, 45, 35],
      1.02,
      1.1,
    ],
    // Each corner is passed at 0.3 m, which adds up here.
    ['a maze', maze({ count: 8, pitch: 3.3, wall: 1.1 }), [0, 0, 26, 26], 1.12, 1.2],
  ])('their ways through %s are near the shortest', (_map, map, box, mostMean, mostWorst) => {
    const { mean, worst } = walkAtRandom(openMap(map), box, 2);
    expect(mean).toBeGreaterThan(0.995);
    expect(mean).toBeLessThan(mostMean);
    expect(worst).toBeLessThan(mostWorst);
  });

  test.each([1, 2])('all find their way through rubble %i', (seed) => {
    const { mean } = walkAtRandom(openMap(field(48), listRubble(seed)), [-24, -24, 24, 24], seed);
    expect(mean).toBeLessThan(1.06);
  });
});

describe.each(KINDS)('routed %s', (_name, count) => {
  test('they move in the step after the order, also where the goal is behind a wall', () => {
    const scene = openMap(room({ doors: [['left', 10]] }));
    sendGhosts(scene, count, [28, 10], [33, 10]);
    scene.step();
    expect(measureRoutes(scene)).toMatchObject({ fields: count > 3 ? 1 : 0, waiting: 0 });
    for (const agent of scene.agents()) expect(agent.vx).toBeLessThan(-1);
  });

  test('they keep clear of a corner', () => {
    const scene = openMap({ polygons: [rect(0, 0, 41, 7), rect(34, 7, 41, 41)] });
    const { party, goals } = sendGhosts(scene, count, [2, 3], [35, 40]);
    const gaps = walk(scene, party, goals, 60).map(({ track }) =>
      Math.min(...track.map((point) => distanceTo(point, [34, 7]))),
    );
    expect(gaps.reduce((sum, gap) => sum + gap) / count).toBeGreaterThan(0.1);
  });

  test('they get through a maze with more turns than a path holds', () => {
    const map = maze({ count: 16, pitch: 2.5, wall: 0.7, seed: 4 });
    const scene = openMap(map);
    const { party, goals } = sendGhosts(scene, count, [0.5, 0.5], map.centerOf(15, 15));
    const trips = walk(scene, party, goals, 300);
    expect(countLost(trips)).toBe(0);
    expect(trips[0].turned).toBeGreaterThan((33 * Math.PI) / 2);
  });

  test.each([
    ['up', [0, 0, 0], [0.5, 4, 0.5]],
    ['down', [0, 4, 0], [0.5, 0, 0.5]],
  ])('a goal straight %s from them, on the other level of a bridge, takes them round', (_way, start, goal) => {
    const scene = openMap(bridge());
    const { party, goals } = sendGhosts(scene, count, start, goal);
    const trips = walk(scene, party, goals, 60);
    const shortest = Math.hypot(4, 26) + 14 + 23 + Math.hypot(18, 3);
    for (const { length } of trips) expect(Math.abs(length / shortest - 1)).toBeLessThan(0.04);
  });

  test('they do not try to pass where two floors only touch', () => {
    const scene = openMap({
      polygons: [rect(0, 0, 10, 10), rect(10, 10, 20, 20), rect(-4, 0, 0, 24), rect(0, 20, 20, 24)],
    });
    const { party, goals } = sendGhosts(scene, count, [8, 8], [12, 12]);
    const trips = walk(scene, party, goals, 40);
    expect(countLost(trips)).toBe(0);
    expect(longest(trips)).toBeLessThan(40);
  });

  function crossMarsh(marsh, cost, others, start, goal) {
    const scene = new Scene();
    addRegion(scene.navigator, others);
    addRegion(scene.navigator, [marsh], { cost });
    setObstacles(scene.navigator, []);
    const { party, goals } = sendGhosts(scene, count, start, goal);
    const [[left, , top], , [right, , bottom]] = marsh;
    // Skirting the marsh is not wading.
    const weigh = ({ x, z }) => (x > left && x < right && z > top + 0.2 && z < bottom - 0.2 ? cost : 1);
    const [{ track }] = walk(scene, party, goals, 60);
    const legs = track.slice(1).map((point, at) => distanceTo(point, [track[at].x, track[at].z]) * weigh(point));
    return legs.reduce((sum, leg) => sum + leg) + distanceTo(track.at(-1), goal);
  }

  test('they walk round a costly region, though the goal is in sight', () => {
    const others = [rect(-20, -20, -5, 20), rect(5, -20, 20, 20), rect(-5, -20, 5, -5), rect(-5, 5, 5, 20)];
    const cost = crossMarsh(rect(-5, -5, 5, 5), 4, others, [-9, 1], [9, 1]);
    expect(cost / (10 + 2 * Math.hypot(4, 4))).toBeCloseTo(1.03, 1);
  });

  test('they cross a costly strip as light crosses glass', () => {
    const cost = crossMarsh(
      rect(-5, -30, 5, 30),
      3,
      [rect(-30, -30, -5, 30), rect(5, -30, 30, 30)],
      [-20, -20],
      [20, 20],
    );
    const least = Math.min(...upTo(400).map((at) => 2 * Math.hypot(15, 20 - at / 20) + 3 * Math.hypot(10, at / 10)));
    expect(cost / least).toBeCloseTo(1.02, 1);
  });

  test.each([
    ['on an island', [30, 5]],
    ['far off the map', [5000, 5]],
  ])('a goal %s takes them to the nearest point', (_where, goal) => {
    const scene = openMap({
      polygons: [rect(0, 0, 4, 30), rect(4, 26, 16, 30), rect(16, 0, 20, 30), rect(25, 0, 35, 10)],
    });
    const { party, ids } = sendGhosts(scene, count, [1, 1], goal);
    const [trip] = walk(
      scene,
      party,
      ids.map(() => [20, 5]),
      60,
      1,
    );
    expect(trip.seconds).toBeLessThan(35);
    expect(scene.reports.filter(({ kind }) => kind === 'unreachable')).toHaveLength(count);
  });

  const gate = { outline: rect(29, 8, 31, 12) };

  test('a gate that shuts on the way sends them to another', () => {
    const scene = openMap(
      room({
        doors: [
          ['right', 10],
          ['top', 20],
        ],
        doorWidth: 2,
      }),
    );
    const { party, goals } = sendGhosts(scene, count, [2, 10], [40, 10]);
    scene.run(8);
    setObstacles(scene.navigator, [gate]);
    const trips = walk(scene, party, goals, 40);
    expect(longest(trips)).toBeLessThan(37);
    expect(countLost(trips)).toBe(0);
    expect(scene.reports.filter(({ kind }) => kind === 'unreachable')).toEqual([]);
  });

  test('the only gate shuts, which is reported once, and they go on when it opens', () => {
    const scene = openMap(room({ doors: [['right', 10]], doorWidth: 2 }));
    const { party, goals } = sendGhosts(scene, count, [2, 3], [40, 18]);
    scene.run(4);
    setObstacles(scene.navigator, [gate]);
    scene.run(20);
    setObstacles(scene.navigator, [gate, { outline: rect(5, 5, 6, 6) }]);
    scene.run(1);
    expect(scene.reports.map(({ kind }) => kind)).toEqual(goals.map(() => 'unreachable'));
    for (const agent of scene.agents()) expect(distanceTo(agent, [30, 18])).toBeLessThan(1);
    setObstacles(scene.navigator, []);
    expect(countLost(walk(scene, party, goals, 20))).toBe(0);
  });

  test('one who is put far off its way, beyond where its route was worked out, finds a new one', () => {
    const map = maze({ count: 8, seed: 2 });
    const scene = openMap(map);
    const [x, , z] = map.centerOf(2, 2);
    const { party, goals } = sendGhosts(scene, count, [1, 1], [x, z]);
    scene.run(1);
    scene.place(party, [0], [[30, 30]]);
    const [trip] = walk(scene, party, goals, 150);
    expect(trip.length / makeOracle(scene)([30, 30], [x, z])).toBeCloseTo(1.06, 1);
  });

  test('the route that is drawn is the one that they walk', () => {
    const scene = openMap(maze({ count: 6, pitch: 8, wall: 3 }));
    const { party, goals } = sendGhosts(scene, count, [4, 4], [44, 44]);
    scene.step();
    const ends = scene.navigator.trace_routes(party, [0, 999], 200);
    const segments = upTo(ends.length / 6).map((at) => [...ends.subarray(at * 6, at * 6 + 6)]);
    expect(scene.navigator.trace_routes(party, [0], 2)).toEqual(ends.slice(0, 12));
    expect(segments.at(-1).slice(3)).toEqual([44, 0, 44]);
    const drawn = segments.reduce((sum, [x, , z, toX, , toZ]) => sum + Math.hypot(toX - x, toZ - z), 0);
    expect(drawn / walk(scene, party, goals, 150)[0].length).toBeCloseTo(1, 1);
  });
});
