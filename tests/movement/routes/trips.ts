// What the tests of routes share: scenes on a map, measured walks, and true shortest paths to compare them with.
import { upTo } from '../../support/math.ts';
import { Scene, toPoint } from '../../support/navigator.ts';
import { buildMap, listWalls } from '../maps.ts';

/** So small and nimble that they walk their routes exactly, and hardly ever meet. */
export const GHOSTS = { radius: 0.002, speed: 2, acceleration: 1000, turnRate: 1000 };

export function openMap(map, obstacles = []) {
  const scene = new Scene();
  buildMap(scene.navigator, map, obstacles);
  return scene;
}

export function sendEach(scene, { party, ids }, goals) {
  scene.navigator.move_agents_to_points(party, ids, goals.flatMap(toPoint));
}

/** A few are routed by searches of their own, and many with one goal by a flow field. */
export const KINDS = [
  ['by searches', 3],
  ['by a flow field', 40],
];

/** Sends `count` ghosts from around a point to one goal. */
export function sendGhosts(scene, count, start, goal) {
  const [x, y, z] = toPoint(start);
  const crowd = scene.addParty(
    upTo(count).map((id) => [x + (id % 7) * 0.11, y, z + Math.floor(id / 7) * 0.13]),
    GHOSTS,
  );
  const goals = crowd.ids.map(() => goal);
  sendEach(scene, crowd, goals);
  return { ...crowd, goals };
}

export function measureRoutes(scene) {
  const [fields, waiting, fieldWork, searchWork] = scene.navigator.measure_routes();
  return { fields, waiting, fieldWork, searchWork };
}

export const distanceTo = (agent, point) => Math.hypot(agent.x - point[0], agent.z - point.at(-1));

/**
 * Runs until each agent has been within `near` of its goal. For each it returns its `track` up to there, the `length` of
 * that with what was left, how far it `turned` in all, and the `seconds`, which are Infinity if it did not get there.
 */
export function walk(scene, party, goals, mostSeconds, near = 0.5, afterStep = () => {}) {
  const trips = scene.agents(party).map((agent) => ({ track: [agent], length: 0, turned: 0, seconds: Infinity }));
  scene.run(mostSeconds, () => {
    for (const agent of scene.agents(party)) {
      const trip = trips[agent.id];
      if (trip.seconds < Infinity) continue;
      const last = trip.track.at(-1);
      trip.length += Math.hypot(agent.x - last.x, agent.z - last.z);
      if (Math.min(last.speed, agent.speed) > 0.1)
        trip.turned += Math.abs(
          Math.atan2(last.vx * agent.vz - last.vz * agent.vx, last.vx * agent.vx + last.vz * agent.vz),
        );
      trip.track.push(agent);
      const goal = toPoint(goals[agent.id]);
      if (distanceTo(agent, goal) > near || Math.abs(agent.y - goal[1]) > 1) continue;
      trip.length += distanceTo(agent, goal);
      trip.seconds = scene.seconds;
    }
    afterStep();
    return trips.every(({ seconds }) => seconds < Infinity);
  });
  return trips;
}

/** Random points of the mesh within a box of [left, top, right, bottom]. */
export function scatter(scene, count, [left, top, right, bottom], random) {
  const points = [];
  while (points.length < count) {
    const point = [left + random() * (right - left), 0, top + random() * (bottom - top)].map(Math.fround);
    const [x, , z] = scene.navigator.find_ground_point(point);
    if (x === point[0] && z === point[2]) points.push([x, z]);
  }
  return points;
}

const side = (ax, az, bx, bz, x, z) => (bx - ax) * (z - az) - (bz - az) * (x - ax);

/** For a map of one level: a function that gives the shortest way's length, by Dijkstra on the graph of corners that see each other. */
export function makeOracle(scene) {
  const walls = listWalls(scene.navigator);
  const ends = Float64Array.from(walls.flat());
  const sees = ([x, z], [toX, toZ]) => {
    for (let at = 0; at < ends.length; at += 4) {
      if (side(x, z, toX, toZ, ends[at], ends[at + 1]) > 0 === side(x, z, toX, toZ, ends[at + 2], ends[at + 3]) > 0)
        continue;
      const [ax, az, bx, bz] = ends.subarray(at, at + 4);
      if (side(ax, az, bx, bz, x, z) > 0 !== side(ax, az, bx, bz, toX, toZ) > 0) return false;
    }
    return true;
  };
  const corners = walls.flatMap(([ax, az, x, z]) =>
    walls.flatMap(([startX, startZ, bx, bz]) => {
      const [before, after] = [Math.hypot(x - ax, z - az), Math.hypot(bx - x, bz - z)];
      if (startX !== x || startZ !== z || side(ax, az, x, z, bx, bz) > -0.01 * before * after) return [];
      return [[x + 0.001 * ((x - ax) / before - (bx - x) / after), z + 0.001 * ((z - az) / before - (bz - z) / after)]];
    }),
  );
  const measure = (from, to) => (sees(from, to) ? Math.hypot(from[0] - to[0], from[1] - to[1]) : Infinity);
  const between = corners.map((from) => corners.map((to) => measure(from, to)));
  return (start, goal) => {
    const lengths = corners.map((corner) => measure(start, corner));
    const open = new Set(corners.keys());
    while (open.size > 0) {
      const nearest = [...open].reduce((a, b) => (lengths[b] < lengths[a] ? b : a));
      open.delete(nearest);
      for (const other of open) lengths[other] = Math.min(lengths[other], lengths[nearest] + between[nearest][other]);
    }
    return Math.min(measure(start, goal), ...corners.map((corner, at) => lengths[at] + measure(corner, goal)));
  };
}
