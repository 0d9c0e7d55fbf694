// Orders for a navigator that is wasm, and measures of what comes of them.
import { mean, upTo } from '../../support/math.ts';
import { Scene } from '../../support/navigator.ts';
import { buildMap, makeRandom } from '../maps.ts';

export const KINDS = { none: 0, move: 1, formation: 2, follow: 3, flee: 4, chase: 5, path: 6, wander: 7, velocity: 8 };
export const SHAPES = { line: 0, column: 1, wedge: 2 };
export const PATHS = { oneWay: 0, repeat: 1, bothWays: 2, keepLeft: 3 };

/** In the order of the settings in src/core/orders/order.ts. */
export function describeOrder(kind, given = {}) {
  const { point = [0, 0, 0], distance = 0, target = 1, groups = -1, limit = 0, mode = 0 } = given;
  const { axis = [0, 0], side = [0, 0], pauses = [0, 0] } = given;
  return [KINDS[kind], ...point, distance, target, groups, limit, mode, ...axis, ...side, ...pauses];
}

export function give(scene, { party, ids }, kind, given = {}) {
  scene.navigator.give_order(party, ids, describeOrder(kind, given), given.points ?? []);
}

export const moveTo = (scene, { party, ids }, x, z) => scene.navigator.move_agents_to(party, ids, [x, 0, z]);

export function createScene(map = undefined) {
  const scene = new Scene();
  if (map) buildMap(scene.navigator, map);
  return scene;
}

/** A loose block of places around a point, in no order. */
export function block(count, x, z, { pitch = 1.1, columns = Math.ceil(Math.sqrt(count)) } = {}) {
  const random = makeRandom(count);
  const rows = Math.ceil(count / columns);
  return upTo(count)
    .map((index) => [
      x + ((index % columns) - (columns - 1) / 2 + (random() - 0.5) * 0.4) * pitch,
      z + (Math.floor(index / columns) - (rows - 1) / 2 + (random() - 0.5) * 0.4) * pitch,
      random(),
    ])
    .sort((a, b) => a[2] - b[2])
    .map((place) => place.slice(0, 2));
}

/** Points of a path, from a function of 0 to 1 that gives x and z. */
export function tracePath(count, placeAt) {
  return upTo(count + 1).flatMap((index) => [placeAt(index / count)[0], 0, placeAt(index / count)[1]]);
}

export const centerOf = (agents) => [mean(agents.map(({ x }) => x)), mean(agents.map(({ z }) => z))];
export const distanceTo = (agent, x, z) => Math.hypot(agent.x - x, agent.z - z);
export const reportsOf = (scene, kind) => scene.reports.filter((report) => report.kind === kind);

/** For each, how far the nearest other is. */
export function findGaps(agents) {
  return agents.map((one) =>
    Math.min(...agents.map((other) => (one === other ? 1e9 : distanceTo(one, other.x, other.z)))),
  );
}

/** Runs until so many have arrived in all, or for `most` seconds. */
export function runToArrival(scene, count, most, afterStep = () => {}) {
  scene.run(most, () => {
    afterStep();
    return scene.reports.length >= count && reportsOf(scene, 'arrived').length >= count;
  });
}
