import { expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { STEP } from '../../support/navigator.ts';
import { field, makeRandom, rect, room, setObstacles, town } from '../maps.ts';
import { distanceTo, measureRoutes, openMap, scatter, sendEach } from './trips.ts';

const DOORS = room({
  width: 20,
  depth: 20,
  doors: [
    ['right', 5],
    ['right', 17],
  ],
  radius: 0.25,
  yard: 60,
});
const TOWN = town({ size: 200, lots: 11 });

/** Two crowds. Most of both go to one point, and the rest each to their own. */
function setOff(map, starts, ends, goal) {
  const scene = openMap(map);
  const random = makeRandom(5);
  for (const _party of upTo(2)) {
    const { party, ids } = scene.addParty(scatter(scene, 120, starts, random), { variation: 0.1 });
    sendEach(scene, { party, ids: ids.slice(0, 50) }, scatter(scene, 50, ends, random));
    scene.navigator.move_agents_to(party, ids.slice(50), goal);
  }
  return scene;
}

const inJam = () => setOff(DOORS, [11, 1, 19, 10], [25, -50, 70, 50], [70, 0, 3]);
const inTown = () => setOff(TOWN, [0, 0, 60, 200], [140, 0, 200, 200], [199, 0, 199]);
const save = (scene) => scene.parties.map((party) => scene.navigator.save_party(party));

function load(scene, states) {
  for (const [party, state] of states.entries()) expect(scene.navigator.load_party(party, 120, state)).toBe(true);
}

function loadAnew(map, states) {
  const scene = openMap(map);
  for (const _state of states)
    scene.addParty(
      upTo(120).map(() => [0, 0]),
      { variation: 0.1 },
    );
  load(scene, states);
  return scene;
}

test.each([
  ['before the first step', TOWN, inTown, 0, ({ waiting }) => waiting >= 100],
  [
    'while a field is half done and searches wait',
    TOWN,
    inTown,
    2,
    ({ waiting, fieldWork }) => waiting > 0 && fieldWork > 4096,
  ],
  ['in a jam, while its field is renewed', DOORS, inJam, 203, ({ fieldWork }) => fieldWork > 0],
])('play goes on with the same bytes from a state saved %s', (_name, map, begin, steps, isAsNamed) => {
  const scene = begin();
  scene.run(steps * STEP);
  expect(isAsNamed(measureRoutes(scene)), JSON.stringify(measureRoutes(scene))).toBe(true);
  const states = save(scene);
  const other = loadAnew(map, states);
  expect(save(other)).toEqual(states);
  scene.run(12);
  other.run(12);
  const later = save(scene);
  expect(save(other)).toEqual(later);
  load(scene, states);
  scene.run(12);
  expect(save(scene)).toEqual(later);
});

test('lanes and the order of their jobs change nothing', () => {
  const [first, second] = [{}, { laneOf: (job) => (job * 3) % 8, isReversed: true }].map((how) => {
    const scene = inJam();
    const { party, ids } = scene.addParty(scatter(scene, 1500, [-50, -50, -5, 50], makeRandom(1)));
    scene.navigator.move_agents_to(party, ids, [40, 0, 40]);
    for (const step of upTo(120)) {
      if (step === 90) setObstacles(scene.navigator, [{ outline: rect(19, 4, 21, 6) }]);
      scene.step(STEP, how);
    }
    return save(scene);
  });
  expect(second).toEqual(first);
});

test('on another ground, agents keep their goals and find new routes', () => {
  const scene = inTown();
  scene.run(3);
  const other = loadAnew(field(500), save(scene));
  const [before, after] = [other.agents(), other.run(10) ?? other.agents()];
  for (const id of upTo(70).map((at) => at + 50))
    expect(distanceTo(before[id], [199, 199]) - distanceTo(after[id], [199, 199])).toBeGreaterThan(10);
});

test('a changed number in saved routes is refused, or plays on with no trap', () => {
  const scene = setOff(room({ width: 12, depth: 12, yard: 20 }), [5, 1, 11, 11], [15, -15, 30, 30], [30, 0, 25]);
  scene.run(6);
  const [state] = save(scene);
  const start = state[0] + 2;
  const random = makeRandom(9);
  const values = [Number.NaN, Infinity, -1, 0, 1, 2, 0.5, 100, 5000, 1e7, 2 ** 31, -1e30];
  const outcomes = upTo(240).map((round) => {
    const changed = state.slice();
    // The fields and jams come first, and get half of the changes.
    const at = start + Math.floor(random() * (round % 2 ? state[start - 1] : 150));
    changed[at] = values[Math.floor(random() * values.length)];
    const isLoaded = scene.navigator.load_party(0, 120, changed);
    if (isLoaded) scene.run(3 * STEP);
    return isLoaded;
  });
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(60);
  expect(outcomes.filter((isLoaded) => !isLoaded).length).toBeGreaterThan(60);
  for (const { x, z } of scene.agents()) expect(Number.isFinite(x + z)).toBe(true);
});
