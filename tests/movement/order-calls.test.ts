// The public orders and the crowd's behaviour, in the engine.
import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { mean, place, upTo } from '../support/math.ts';
import { aabb, float, nodePath, vector2, vector3, vector3s } from '../support/variant.ts';
import { addNavigation, addWalkers, createWalkers, positionOf } from '../support/walkers.ts';
import { addMap, field, room } from './maps.ts';
import { KINDS, PATHS, SHAPES } from './orders/support.ts';

const godot = useEngine();
const BEHAVIORS = { none: 0, path: 1, wander: 2, follow: 3, flee: 4 };

function setUp(count, properties = {}) {
  const navigation = addNavigation(godot);
  const crowd = addWalkers(godot, count, { navigation, ...properties });
  return { navigation, crowd, all: crowd.select_all() };
}

const distanceOf = (crowd, id, x, z) => Math.hypot(positionOf(crowd, id)[0] - x, positionOf(crowd, id)[2] - z);
const addMarker = (x, z, name = 'Marker') => godot.add(godot.create('Node3D', { name, position: vector3(x, 0, z) }));

function addPath(points, properties = {}) {
  const curve = godot.create('Curve3D');
  for (const [x, z] of points) curve.add_point(vector3(x, 0, z));
  return godot.add(godot.create('Path3D', { name: 'Street', curve, ...properties }));
}

describe('orders', () => {
  test('one goes to a global point, arrives once, and then has no order', () => {
    const { navigation, crowd } = setUp(1, { position: vector3(10, 0, 0) });
    const arrivals = godot.record(crowd, 'instance_arrived');
    crowd.move_to(0, vector3(13, 0, 4));
    expect(crowd.get_instance_order(0)).toBe(KINDS.move);
    navigation.advance(8);
    expect(distanceOf(crowd, 0, 3, 4)).toBeLessThan(0.1);
    expect(arrivals()).toEqual([[0]]);
    expect(crowd.get_instance_order(0)).toBe(KINDS.none);
  });

  test('a selection passes over removed ids, and the rest keep their own points', () => {
    const { navigation, crowd, all } = setUp(3);
    crowd.remove_instance(1);
    all.move_to_points(vector3s([0, 0, 3, 1, 0, -9, 2, 0, 4]));
    const reused = crowd.add_instance(place([8, 0, 0]));
    navigation.advance(6);
    expect(distanceOf(crowd, 0, 0, 3) + distanceOf(crowd, 2, 2, 4)).toBeLessThan(0.2);
    expect([reused, ...positionOf(crowd, reused)]).toEqual([1, 8, 0, 0]);
  });

  test('a group that is sent before the map is read stays inside the room', () => {
    addMap(godot, room({ width: 10, depth: 2.5, radius: 0.25, doors: [] }));
    const { navigation, crowd, all } = setUp(12);
    all.set_positions(vector3s(upTo(12).flatMap((id) => [0.5 + (id % 6) * 0.7, 0, 0.7 + Math.floor(id / 6)])));
    const unreachable = godot.record(crowd, 'goal_unreachable');
    all.move_to(vector3(8, 0, 0.5));
    navigation.advance(15);
    expect(unreachable()).toEqual([]);
    expect(upTo(12).map((id) => crowd.get_instance_order(id))).toEqual(upTo(12).map(() => KINDS.none));
  });

  test('a point off the map is reported, and they go to the edge', () => {
    addMap(godot, field(12));
    const { navigation, crowd } = setUp(1);
    const unreachable = godot.record(crowd, 'goal_unreachable');
    crowd.move_to(0, vector3(900, 0, 0));
    navigation.advance(8);
    expect(unreachable()).toEqual([[0]]);
    expect(distanceOf(crowd, 0, 6, 0)).toBeLessThan(0.1);
  });

  test('a line ends with its spacing, width and facing', () => {
    const { navigation, crowd, all } = setUp(6);
    all.move_in_formation(vector3(3, 0, 6), SHAPES.line, 1.5, 3, vector3(2, 0, 0));
    navigation.advance(14);
    const slots = upTo(6).map((id) => [0, 2].map((axis) => Math.round(positionOf(crowd, id)[axis] * 4) / 4));
    expect(slots.sort()).toEqual([2.25, 3.75].flatMap((x) => [4.5, 6, 7.5].map((z) => [x, z])));
  });

  test('a chaser tells whom it has, in another crowd', () => {
    const { navigation, crowd, all } = setUp(1);
    const enemies = addWalkers(godot, 2, { navigation, position: vector3(-6, 0, 0) });
    all.set_groups(1);
    enemies.select_all().set_groups(2 ** 31);
    const reached = godot.record(crowd, 'instance_in_reach');
    expect([crowd.get_chased_id(0), crowd.get_chased_crowd(0)]).toEqual([-1, null]);
    all.chase(2 ** 31, 1);
    navigation.advance(5);
    expect([...all.get_chased_ids(), crowd.get_chased_crowd(0).objectId]).toEqual([1, enemies.objectId]);
    enemies.remove_instance(1);
    navigation.advance(3);
    expect(reached().map(([id, , other]) => [id, other])).toEqual([
      [0, 1],
      [0, 0],
    ]);
  });

  test('a wanted velocity holds until a halt, and an impulse throws', () => {
    const { navigation, crowd, all } = setUp(2);
    all.set_wanted_velocities(vector3s([-2, 0, 0, 0, 5, 0]));
    crowd.apply_impulse(1, vector3(4 * crowd.get_instance_mass(1), 0, 0));
    navigation.advance(2);
    expect(crowd.get_instance_velocity(0)[0]).toBeCloseTo(-2, 1);
    all.halt();
    navigation.advance(2);
    expect([...crowd.get_instance_velocity(0)]).toEqual([0, 0, 0]);
    expect(positionOf(crowd, 1)[0]).toBeGreaterThan(1.6);
  });

  test('followers keep up with a node, and halt with one warning when it is freed', () => {
    const { navigation, crowd, all } = setUp(2);
    const leader = addMarker(0, 5, 'Leader');
    all.follow_node(leader, 1.5);
    navigation.advance(2);
    leader.position = vector3(6, 0, 3);
    navigation.advance(7);
    for (const id of [0, 1]) expect(Math.abs(distanceOf(crowd, id, 6, 3) - 1.7)).toBeLessThan(0.5);
    godot.free(leader);
    const warnings = godot.errorsOf(() => [navigation.advance(1), navigation.advance(1), godot.frames(1)]);
    expect(warnings).toEqual([expect.stringMatching(/2 instances have halted: "Leader".*was freed/)]);
    expect(crowd.get_instance_order(0)).toBe(KINDS.none);
  });

  test("a path is taken in its node's space", () => {
    const { navigation, crowd } = setUp(1);
    const corners = [0, 1, 2].map((index) => [Math.min(index, 1) * 4, Math.max(index - 1, 0) * 3]);
    crowd.walk_path(0, addPath(corners, { position: vector3(0, 0, 2) }), 0, PATHS.oneWay);
    navigation.advance(10);
    expect(distanceOf(crowd, 0, 4, 5)).toBeLessThan(0.1);
  });

  test('every kind of order goes on from a saved state with the same bytes', () => {
    const { navigation, crowd } = setUp(16, { behavior: BEHAVIORS.wander });
    const pick = (...ids) => crowd.select(Int32Array.from(ids));
    const [leader, path] = [addMarker(0, -9), addPath([0, 9].map((x) => [x, 4]))];
    pick(0, 1, 2).move_to(vector3(-5, 0, 0));
    pick(3, 4, 5).move_in_formation(vector3(5, 0, -9), SHAPES.wedge);
    crowd.follow_node(6, leader);
    crowd.flee_node(7, leader, 20);
    pick(8, 9).chase();
    pick(10, 11).walk_path(path, 2, PATHS.bothWays);
    crowd.wander(12, vector3(0, 0, 5), 3);
    crowd.wander_in_box(13, aabb(0, 0, 0, 4, 1, 4), vector2(0, 0));
    navigation.advance(2);
    const saved = crowd.save_state();
    const playOn = () => {
      leader.position = vector3(9, 0, -9);
      navigation.advance(4);
      return [crowd.select_all().get_transforms(), crowd.save_state()];
    };
    const expected = playOn();
    crowd.select_all().halt();
    navigation.advance(1);
    expect(crowd.load_state(saved)).toBe(true);
    expect(playOn()).toEqual(expected);
  });
});

describe('bad input', () => {
  const nan = vector3(Number.NaN, 0, 0);
  const point = vector3(5, 0, 5);
  test.each([
    [/move instance 0: the point is \(nan.*finite/, ({ crowd }) => crowd.move_to(0, nan)],
    [/within 1,000 km/, ({ all }) => all.move_to(vector3(1e20, 0, 0))],
    [/instances 0 to 1/, ({ crowd }) => crowd.halt(2)],
    [/one of them is 7/, ({ crowd }) => crowd.select(Int32Array.of(0, 7)).move_to(point)],
    [/there are 1 values. Pass one for each/, ({ all }) => all.move_to_points(vector3s([1, 0, 1]))],
    [/the one for instance 1 is \(inf/, ({ all }) => all.move_to_points(vector3s([5, 0, 5, Infinity, 0, 0]))],
    [/wanted velocity.*finite/, ({ all }) => all.set_wanted_velocity(nan)],
    [/impulse.*finite/, ({ crowd }) => crowd.apply_impulse(0, nan)],
    [/FORMATION_ constants/, ({ all }) => all.move_in_formation(point, 3)],
    [/the spacing is -1/, ({ all }) => all.move_in_formation(point, 0, -1)],
    [/null or was freed/, ({ all }) => all.follow_node(null)],
    [/the distance is nan/, ({ all }) => all.flee_node(addMarker(0, 0), float(Number.NaN))],
    [/the groups are 0/, ({ all }) => all.chase(0)],
    [/"Street" has fewer than two points/, ({ all }) => all.walk_path(addPath([]))],
    [/"Street" has fewer than two points/, ({ all }) => all.walk_path(addPath([], { curve: null }))],
    [/on one spot/, ({ all }) => all.walk_path(addPath(upTo(2).map(() => [1, 1])))],
    [/the pause range/, ({ all }) => all.wander(point, 5, vector2(3, 1))],
    [/the radius is -5/, ({ all }) => all.wander(point, -5)],
    [/BEHAVIOR_ constant/, ({ crowd }) => crowd.set('behavior', 9)],
  ])('%s is one error, and changes nothing', (message, call) => {
    const scene = setUp(2);
    expect(godot.errorsOf(() => call(scene))).toEqual([expect.stringMatching(message)]);
    scene.navigation.advance(0.5);
    expect([...scene.all.get_positions()]).toEqual([0, 0, 0, 1, 0, 0]);
    expect(scene.crowd.get_instance_order(0)).toBe(KINDS.none);
  });

  test('an order needs a navigation', () => {
    const crowd = addWalkers(godot, 1);
    expect(godot.errorsOf(() => crowd.move_to(0, point))).toEqual([expect.stringMatching(/has no navigation/)]);
  });
});

describe('behavior', () => {
  test('is for those who are added later too, and an order overrules it until it is resumed', () => {
    const { navigation, crowd } = setUp(2, { behavior: BEHAVIORS.follow, behavior_distance: 1 });
    crowd.behavior_target = nodePath(`../${addMarker(0, 4).get_name()}`);
    crowd.halt(1);
    navigation.advance(1);
    const added = crowd.add_instance(place([-4, 0, 4]));
    crowd.behavior_distance = 1.5;
    navigation.advance(4);
    expect(mean([0, added].map((id) => distanceOf(crowd, id, 0, 4)))).toBeLessThan(2);
    expect(positionOf(crowd, 1)).toEqual([1, 0, 0]);
    crowd.resume_behavior(1);
    expect(crowd.get_instance_order(1)).toBe(KINDS.follow);
    crowd.behavior = BEHAVIORS.none;
    navigation.advance(0.1);
    expect(crowd.get_instance_order(1)).toBe(KINDS.none);
  });

  test('follows edits to its path', () => {
    const path = addPath([0, 4].map((z) => [0, z]));
    const settings = {
      behavior_target: nodePath('../Street'),
      behavior_path_mode: PATHS.oneWay,
      behavior_path_width: 0,
    };
    const { navigation, crowd } = setUp(1, { behavior: BEHAVIORS.path, ...settings });
    navigation.advance(5);
    expect(distanceOf(crowd, 0, 0, 4)).toBeLessThan(0.1);
    path.get_curve().add_point(vector3(3, 0, 4));
    navigation.advance(5);
    expect(distanceOf(crowd, 0, 3, 4)).toBeLessThan(0.1);
  });

  test('says once in a game what is missing, and starts when that comes', () => {
    const { navigation, crowd } = setUp(1, { behavior: BEHAVIORS.flee, behavior_target: nodePath('../Wolf') });
    expect(godot.errorsOf(() => navigation.advance(1))).toEqual([expect.stringMatching(/no 3D node at "..\/Wolf"/)]);
    const wolf = addMarker(1, 0, 'Wolf');
    navigation.advance(4);
    expect(distanceOf(crowd, 0, 1, 0)).toBeGreaterThan(3);
    godot.free(wolf);
    expect(godot.errorsOf(() => navigation.advance(1))).toEqual([expect.stringMatching(/halted.*was freed/)]);
  });

  test('has configuration warnings, and shows only its own settings', () => {
    const crowd = godot.add(createWalkers(godot, 2, { behavior: BEHAVIORS.path }));
    const warnings = () => [...crowd._get_configuration_warnings()].filter((line) => line.includes('behavior'));
    expect(warnings()).toEqual([expect.stringMatching(/needs a navigation/), expect.stringMatching(/to a Path3D/)]);
    crowd.navigation = addNavigation(godot);
    crowd.behavior_target = nodePath(`../${addMarker(0, 0).get_name()}`);
    expect(warnings()).toEqual([expect.stringMatching(/"Marker" is not a path/)]);
    crowd.behavior = BEHAVIORS.wander;
    expect(warnings()).toEqual([]);
    const isShown = (property) => property.name.startsWith('behavior_') && (property.usage & 4) !== 0;
    const shown = crowd.get_property_list().filter(isShown);
    expect(shown.map(({ name }) => name)).toEqual(['behavior_target', 'behavior_area_size', 'behavior_pause_range']);
  });
});
