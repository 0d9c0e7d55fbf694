// Crowds against what is known of real ones. Films of each scene are left in .cache/pictures.

import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { mean } from '../support/math.ts';
import { vector3, vector3s } from '../support/variant.ts';
import { corridor, room } from './maps.ts';
import { findShareCrushed, scatter, Throng } from './throng.ts';

const godot = useEngine();
const weidmann = (density) => 1.34 * (1 - Math.exp(-1.913 * (1 / density - 1 / 5.4)));

/** Each heads for the nearest door, and is taken away outside. Returns the second at which each passed. */
function evacuate(count, plan, name) {
  const { width, depth, doors } = plan;
  const throng = new Throng(godot, room({ ...plan, radius: 0.25 }), [-3, -3, width + 3, depth + 3]);
  const places = scatter(count, [0.3, 0.3, width - 0.3, depth - 0.3]);
  const crowd = throng.add(places);
  const exits = doors.map(([side, at]) => (side === 'top' ? [at, 0, -6] : [at, 0, depth + 6]));
  const nearest = ([x, z]) =>
    exits.toSorted((a, b) => Math.hypot(a[0] - x, a[2] - z) - Math.hypot(b[0] - x, b[2] - z))[0];
  crowd.select_all().move_to_points(vector3s(places.flatMap(nearest)));
  const passed = new Map();
  let crushed = 0;
  throng.run(600, 0.5, name, ([people]) => {
    const inside = people.filter(({ id }) => !passed.has(id));
    const outside = inside.filter(({ z }) => z < -2.5 || z > depth + 2.5).map(({ id }) => id);
    for (const id of outside) passed.set(id, throng.seconds);
    if (outside.length > 0) crowd.select(Int32Array.from(outside)).set_instance_navigating(false);
    if (throng.seconds % 10 === 0 && inside.length >= 100) crushed = Math.max(crushed, findShareCrushed(inside));
    return passed.size === count;
  });
  expect(passed.size).toBe(count);
  expect(crushed).toBeLessThanOrEqual(0.01);
  return [...passed.values()];
}

test('one person walks 40 m in 26 to 34 s', () => {
  const throng = new Throng(godot, corridor({ length: 50, width: 2, radius: 0.25 }));
  throng.add([[1, 0]]).move_to(0, vector3(49, 0, 0));
  throng.run(60, 0.2, null, ([[walker]]) => walker.x >= 41);
  expect(throng.seconds).toBeGreaterThan(26);
  expect(throng.seconds).toBeLessThan(34);
});

test('1,000 people take about twice as long to leave a room by two doors as by four', () => {
  const doors = [7.5, 22.5].flatMap((x) => [
    ['top', x],
    ['bottom', x],
  ]);
  const byFour = evacuate(1000, { width: 30, depth: 20, doors }, 'four-doors').at(-1);
  godot.freeNodes();
  const lower = doors.filter(([side]) => side === 'bottom');
  const byTwo = evacuate(1000, { width: 30, depth: 20, doors: lower }, 'two-doors').at(-1);
  expect(byTwo / byFour).toBeGreaterThan(1.6);
  expect(byTwo / byFour).toBeLessThan(2.4);
});

describe.for([0.2, 0.25])('people of radius %f', (radius) => {
  test.for([0.5, 1, 2, 3])("keep within a quarter of Weidmann's speed at %f a square metre", (density) => {
    const throng = new Throng(godot, corridor({ length: 400, width: 10, radius }), [0, -5, 70, 5]);
    const places = scatter(density * 700, [0, radius - 5, 70, 5 - radius]);
    const crowd = throng.add(places, { radius, speed_variation: 0 });
    crowd.select_all().move_to_points(vector3s(places.flatMap(([x, z]) => [x + 300, 0, z])));
    throng.run(4, 4);
    const middle = [];
    throng.run(
      5,
      1,
      `stream-${density}`,
      ([people]) => void middle.push(...people.filter(({ x }) => x > 20 && x < 40)),
    );
    expect(middle.length / 5 / 200 / density).toBeCloseTo(1, 1);
    expect(Math.abs(mean(middle.map(({ vx }) => vx)) / weidmann(density) - 1)).toBeLessThan(0.25);
  });
});

test.for([1, 1.5, 2, 3])('a gap of %f m passes 1.3 to 1.9 people a metre a second', (doorWidth) => {
  const times = evacuate(250, { width: 14, depth: 14, doors: [['bottom', 7]], doorWidth }, `gap-${doorWidth}`);
  const flow = 175 / (times[200] - times[25]) / doorWidth;
  expect(flow).toBeGreaterThan(1.3);
  expect(flow).toBeLessThan(1.9);
});

test.for([
  { across: 30, radius: 0.25, speed: 1.34 },
  { across: 200, radius: 1.5, speed: 2 },
])('250 on a circle of $across m all reach the opposite side', ({ across, radius, speed }) => {
  const throng = new Throng(godot, null, [-across, -across, across, across]);
  const places = Array.from({ length: 250 }, (_, id) =>
    [Math.cos, Math.sin].map((f) => across * f((id * Math.PI) / 125)),
  );
  const crowd = throng.add(places, { radius, speed, speed_variation: 0 });
  crowd.select_all().move_to_points(vector3s(places.flatMap(([x, z]) => [-x, 0, -z])));
  const isThere = ({ id, x, z }) => Math.hypot(x + places[id][0], z + places[id][1]) < 2 * radius;
  const [people] = throng.run((6 * across) / speed, 2, `circle-${across}`, ([all]) => {
    expect(findShareCrushed(all, radius)).toBeLessThanOrEqual(0.01);
    return all.every(isThere);
  });
  expect(people.filter(isThere)).toHaveLength(250);
});

test.for([
  { width: 2, density: 1, seconds: 120 },
  { width: 4, density: 0.5, seconds: 50 },
  { width: 4, density: 1, seconds: 120 },
  { width: 10, density: 1, seconds: 120 },
])('two streams at $density a square metre pass in lanes in a corridor of $width m', ({ width, density, seconds }) => {
  const throng = new Throng(godot, corridor({ length: 400, width, radius: 0.25 }), [170, -width / 2, 230, width / 2]);
  for (const way of [1, -1]) {
    const left = way > 0 ? 168 : 202;
    const places = scatter(density * width * 30, [left, 0.25 - width / 2, left + 30, width / 2 - 0.25], way + 2);
    const goals = places.flatMap(([x, z]) => [x + way * 160, 0, z]);
    throng.add(places).select_all().move_to_points(vector3s(goals));
  }
  // Of those with someone just ahead where the streams mix: whether that is one of their own.
  const follows = [];
  const havePassed = ([east, west]) => Math.min(...east.map(({ x }) => x)) > Math.max(...west.map(({ x }) => x));
  const streams = throng.run(seconds, 2, `lanes-${width}-${density}`, (both) => {
    expect(findShareCrushed(both.flat())).toBeLessThanOrEqual(0.01);
    for (const [stream, way] of [1, -1].entries())
      for (const one of both[stream].filter(({ x }) => both[1 - stream].some((other) => Math.abs(other.x - x) < 1))) {
        const isAhead = ({ x, z }) => (x - one.x) * way > 0 && (x - one.x) * way < 1.5 && Math.abs(z - one.z) < 0.25;
        if (both.flat().some(isAhead)) follows.push(both[1 - stream].some(isAhead) ? 0 : 1);
      }
    return havePassed(both);
  });
  expect(havePassed(streams)).toBe(true);
  expect(mean(follows)).toBeGreaterThan(0.7);
});

test('nobody goes through a wall when a thousand heavier ones run at them', () => {
  const throng = new Throng(godot, room({ width: 30, depth: 20, doors: [] }), [-2, -2, 32, 22]);
  throng.add(scatter(60, [28, 0.2, 29.9, 19.8]), { mass: 0.1 });
  const pushers = throng.add(scatter(1000, [0.2, 0.2, 27, 19.8]), { mass: 50 }).select_all();
  pushers.set_wanted_velocity(vector3(6, 0, 2));
  throng.run(30, 0.2, 'pushed', (both) => {
    if (Math.round(throng.seconds * 5) % 25 === 0) pushers.apply_impulse(vector3(1500, 0, 0));
    expect(both.flat().filter(({ x, z }) => !(x >= 0 && x <= 30 && z >= 0 && z <= 20))).toEqual([]);
  });
});

test('a group that has arrived is still within 3 s, and stays so', () => {
  const throng = new Throng(godot, null, [-5, -20, 55, 20]);
  const crowd = throng.add(scatter(500, [0, -10, 20, 10]));
  crowd.select_all().move_to(vector3(40, 0, 0));
  let arrived = 0;
  throng.run(120, 0.2, 'arriving', () => {
    arrived += crowd.take_arrivals().size();
    return arrived === 500;
  });
  expect(arrived).toBe(500);
  throng.run(3, 3);
  const rows = crowd.select_all().get_transforms();
  throng.run(5, 1, null, () => void expect(crowd.select_all().get_transforms()).toEqual(rows));
});

test.for([2, 12, 5000])('%i who were put on one spot stand apart within a few seconds', (count) => {
  const throng = new Throng(godot, null, [-30, -30, 30, 30]);
  throng.add(Array.from({ length: count }, () => [3, 4]));
  const [people] = throng.run(4, 0.2, `pile-${count}`);
  expect(findShareCrushed(people)).toBe(0);
  expect(Math.max(...people.map(({ x, z }) => Math.hypot(x - 3, z - 4)))).toBeLessThan(1 + 0.4 * Math.sqrt(count));
  expect(Math.max(...people.map(({ vx, vz }) => Math.hypot(vx, vz)))).toBe(0);
});
