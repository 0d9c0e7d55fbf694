// Where crowds can walk in a scene: regions and obstacles.

import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { Scene } from '../support/navigator.ts';
import { aabb, nodePath, transform3d, vector3, vector3s } from '../support/variant.ts';
import { addWalkers, positionOf } from '../support/walkers.ts';
import { near, useLevel } from './level.ts';
import { addMap, bridge, corridor, createMesh, field, rect, slopeAndStairs, town } from './maps.ts';

const godot = useEngine();
const { addNavigation, addBox, addBakedRegion } = useLevel(godot);
const addGate = (position, settings = {}) =>
  godot.add(
    godot.create('NavigationObstacle3D', {
      vertices: vector3s(rect(-0.2, -5, 0.2, 5).flat()),
      position: vector3(...position),
      ...settings,
    }),
  );

describe('regions', () => {
  test('are followed as they come, move, change and go, with no frame between', () => {
    const { navigation, closest } = addNavigation();
    expect(closest(40, 3, 0)).toEqual([40, 3, 0]);
    const region = addMap(godot, field(10));
    expect(closest(40, 3, 0)).toEqual(near([5, 0, 0]));
    region.position = vector3(10, 1, 0);
    expect(closest(40, 3, 0)).toEqual(near([15, 1, 0]));
    region.navigation_mesh = createMesh(godot, field(20));
    expect(closest(40, 3, 0)).toEqual(near([20, 1, 0]));
    for (const [target, property, off, on] of [
      [region, 'enabled', false, true],
      [region, 'navigation_layers', 2, 3],
      [navigation, 'navigation_layers', 4, 2],
    ]) {
      target[property] = off;
      expect(closest(40, 3, 0)).toEqual([40, 3, 0]);
      target[property] = on;
      expect(closest(40, 3, 0)).toEqual(near([20, 1, 0]));
    }
    godot.free(region);
    expect(closest(40, 3, 0)).toEqual([40, 3, 0]);
  });

  test('of another world are left alone', () => {
    addMap(
      godot,
      { ...field(10), faces: [rect(-9, -9, 99, 9, 1).slice(0, 3)] },
      godot.add(godot.create('SubViewport', { own_world_3d: true })),
    );
    expect(addNavigation().closest(40, 3, -5)).toEqual([40, 3, -5]);
  });

  test('cause no rebuild while nothing changes', () => {
    const { navigation, closest } = addNavigation();
    addMap(godot, field(10));
    addGate([2, 0, 0]);
    const version = () => {
      closest(0, 0, 0);
      return navigation.get('_gat_stepper').get('navigator').get_ground_version();
    };
    const first = version();
    godot.frames(3);
    navigation.advance(1);
    addBox([9, 1, 9], [0, -1, 0]);
    expect(version()).toBe(first);
    expect(closest(0, 0, 0)[1]).toBeCloseTo(-0.5);
  });

  test('that Godot bakes have its edges, and the height of the colliders', () => {
    const region = addBakedRegion();
    addBox([30, 1, 30], [0, -0.5, 0], region);
    addBox([4, 6, 4], [-8, 3, 0], region).rotation = vector3(0, 0.5, 0);
    for (let step = 1; step <= 10; step++)
      addBox([10 - step * 0.3, step * 0.15, 4], [5 + step * 0.15, step * 0.075, 0], region);
    region.bake_navigation_mesh(false);
    const { closest } = addNavigation();
    expect(closest(0, 0, 9)).toEqual(near([0, 0, 9], 4));
    expect(closest(7, 1.5, 0)).toEqual(near([7, 1.5, 0], 4));
    const heights = Array.from({ length: 100 }, (_, at) => closest(at * 0.05 - 1, at * 0.015, 0.3)[1]);
    expect(Math.max(...heights.slice(1).map((y, at) => Math.abs(y - heights[at])))).toBeLessThan(0.05);

    const server = godot.singleton('NavigationServer3D');
    const map = region.get_navigation_map();
    while (server.map_get_closest_point(map, vector3(99, 0, 99))[0] < 14) godot.frames(1);
    for (const [x, z] of [
      [40, 3],
      [-7, 1],
      [-9.5, -0.5],
      [-20, -20],
    ]) {
      const [ownX, , ownZ] = server.map_get_closest_point(map, vector3(x, 0.5, z));
      expect(closest(x, 0.5, z)).toEqual(near([ownX, 0, ownZ]));
    }

    addBox([4, 6, 4], [0, 3, 9], region);
    region.bake_navigation_mesh(true);
    while (region.is_baking()) godot.frames(1);
    godot.frames(2);
    expect(closest(0, 0, 6.9)[2]).toBeLessThan(6.6);
  });

  test('of a GridMap are walked on, with its collision', () => {
    const library = godot.create('MeshLibrary');
    library.create_item(0);
    library.set_item_navigation_mesh(0, createMesh(godot, { polygons: [rect(-1, -1, 1, 1, 0.5)] }));
    library.set_item_shapes(0, [
      godot.create('BoxShape3D', { size: vector3(2, 0.4, 2) }),
      transform3d([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]),
    ]);
    const grid = godot.add(godot.create('GridMap', { mesh_library: library, bake_navigation: true }));
    const fill = (x) => grid.set_cell_item(vector3(x, 0, 0), 0, 0);
    for (const x of [0, 1, 2]) fill(x);
    const { navigation, closest } = addNavigation();
    expect(closest(40, 1, 1)).toEqual(near([6, 1.2, 1]));
    fill(3);
    navigation.refresh_ground();
    expect(closest(40, 1, 1)).toEqual(near([8, 1.2, 1]));
  });
});

describe('an obstacle', () => {
  test('is cut out with a margin, as an AnimationPlayer turns it on and off', () => {
    addMap(godot, corridor());
    const gate = addGate([10, 0, 0], { name: 'Gate' });
    const clip = godot.create('Animation', { length: 2 });
    clip.track_set_path(clip.add_track(0), nodePath('Gate:avoidance_enabled'));
    clip.value_track_set_update_mode(0, 1);
    clip.track_insert_key(0, 0, true);
    clip.track_insert_key(0, 1, false);
    const library = godot.create('AnimationLibrary');
    library.add_animation('open', clip);
    const player = godot.add(godot.create('AnimationPlayer', { callback_mode_process: 2 }));
    player.add_animation_library('', library);
    player.play('open');
    const { navigation, closest } = addNavigation();
    expect(closest(9.9, 0, 0)).toEqual(near([9.5, 0, 0], 1));
    navigation.obstacle_margin = 1;
    expect(closest(9.9, 0, 0)).toEqual(near([8.8, 0, 0], 1));
    player.advance(1.5);
    expect(gate.get('avoidance_enabled')).toBe(false);
    expect(closest(9.9, 0, 0)).toEqual(near([9.9, 0, 0]));
  });

  test('under a bridge leaves the bridge alone, and opens when it is raised', () => {
    addMap(godot, bridge());
    const gate = addGate([0, 0, 0], { height: 4, rotation: vector3(0, Math.PI / 2, 0) });
    const { closest } = addNavigation();
    expect(closest(3, 0, 0.1)).toEqual(near([3, 0, 0.5], 1));
    expect(closest(3, 4, 0.1)).toEqual(near([3, 4, 0.1]));
    gate.position = vector3(0, 2, 0);
    expect(closest(3, 0, 0.1)).toEqual(near([3, 0, 0.1]));
  });

  test('that glides is followed now and then, and where it stops', () => {
    addMap(godot, corridor());
    const gate = addGate([1, 0, 0]);
    const { navigation, closest } = addNavigation();
    for (let step = 0; step <= 20; step++) {
      gate.position = vector3(step, 0, 0);
      navigation.advance(1 / 15);
    }
    expect(closest(19.9, 0, 0)).toEqual(near([19.5, 0, 0], 1));
    expect(navigation.get('_gat_stepper').get('navigator').get_ground_version()).toBeLessThan(6);
  });

  test('that is round is cut out until it moves, and is a body from then on', () => {
    addMap(godot, field(20));
    const barrel = godot.add(godot.create('NavigationObstacle3D', { radius: 1 }));
    const { navigation, closest } = addNavigation();
    expect(closest(0.5, 0, 0)).toEqual(near([1.3, 0, 0], 1));
    expect(navigation._list_obstacles()).toEqual([]);
    barrel.position = vector3(0.1, 0, 0);
    expect(closest(0.5, 0, 0)).toEqual([0.5, 0, 0]);
    expect(navigation._list_obstacles().map(({ objectId }) => objectId)).toEqual([barrel.objectId]);
    godot.free(barrel);
    navigation.advance(0.1);
    expect(navigation._list_obstacles()).toEqual([]);
  });
});

test('a crowd waits at a shut gate, and climbs baked stairs when it opens', () => {
  const region = addBakedRegion();
  addBox([24, 1, 5], [10, -0.5, 0], region);
  for (let step = 1; step <= 10; step++)
    addBox([8 - step * 0.3, step * 0.15, 5], [18 + step * 0.15, step * 0.075, 0], region);
  region.bake_navigation_mesh(false);
  const gate = addGate([12, 0, 0]);
  const { navigation } = addNavigation();
  const crowd = addWalkers(godot, 5, { navigation });
  const places = () => [0, 1, 2, 3, 4].map((id) => positionOf(crowd, id));
  crowd.select_all().move_to(vector3(20, 1.5, 0));
  navigation.advance(12);
  for (const [x, y] of places()) {
    expect(x).toBeGreaterThan(9);
    expect(x).toBeLessThan(11.5);
    expect(y).toBeCloseTo(0, 4);
  }
  gate.avoidance_enabled = false;
  navigation.advance(12);
  for (const [x, y] of places()) {
    expect(x).toBeGreaterThan(18);
    expect(y).toBeCloseTo(1.5, 4);
  }
});

test('the script and wasm build the same ground', () => {
  const { polygons } = town({ size: 40, lots: 3 });
  const [points, indices] = [polygons.flat(2), polygons.flatMap((_, at) => [3, at * 3, at * 3 + 1, at * 3 + 2])];
  const [script, wasm] = [godot.create('res://addons/gat/core/navigator.gd'), new Scene().navigator].map(
    (navigator) => {
      const placeAt = (x, z) => transform3d([0.6, 0, 0.8, 0, 1, 0, -0.8, 0, 0.6, x, 0, z]);
      for (const shift of [0, 40.1])
        navigator.add_region(
          new Float32Array(points),
          new Int32Array(indices),
          placeAt(shift * 0.8, shift * 0.6),
          1,
          true,
        );
      navigator.add_obstacle(new Float32Array(3), placeAt(18, -2), -1, 1, 2.5);
      navigator.add_faces(new Float32Array(slopeAndStairs().faces.flat(2)), placeAt(0, 0), false);
      navigator.build_ground(0.25);
      const found = Array.from({ length: 80 }, (_, at) => [
        ...navigator.find_ground_point(vector3(at * 0.3, 1, at * -0.39)),
      ]);
      return [[...navigator.list_walls()], found];
    },
  );
  expect(script[0].length).toBeGreaterThan(1000);
  expect(script).toEqual(wasm);
});

describe('what crowds cannot use is named once', () => {
  function complaints() {
    const { navigation } = addNavigation();
    const logged = godot.errorsOf(() => {
      navigation.advance(0.2);
      navigation.refresh_ground();
      navigation.advance(0.2);
    });
    return { logged, shown: navigation._list_ground_warnings() };
  }

  test.each([
    ['an empty mesh', () => addMap(godot, { polygons: [] }), /mesh is empty/],
    ['a link', () => godot.add(godot.create('NavigationLink3D', { name: 'Ladder' })), /Ladder: .*NavigationLink3D/],
    ['an outline with no mesh', () => addGate([0, 0, 0], { name: 'Gate' }), /Gate: .*no navigation mesh/],
    ['an enter cost', () => addMap(godot, field(9)).set_enter_cost(2), /Enter Cost/],
  ])('%s', (_name, prepare, words) => {
    prepare();
    const expected = [expect.stringMatching(words)];
    expect(complaints()).toEqual({ logged: expected, shown: expected });
  });

  test('a region with no node', () => {
    const server = godot.singleton('NavigationServer3D');
    const region = server.region_create();
    server.region_set_map(region, godot.root.find_world_3d().get_navigation_map());
    godot.frames(3);
    expect(complaints().logged).toEqual([expect.stringContaining('NavigationServer3D')]);
    server.free_rid(region);
    godot.frames(3);
  });

  test('a polygon with NaN', () => {
    const region = addMap(godot, field(9));
    region.get_navigation_mesh().set_vertices(vector3s(rect(0, 0, NaN, 9).flat()));
    const { navigation } = addNavigation();
    expect(godot.errorsOf(() => navigation.advance(1))).toEqual([
      expect.stringMatching(/Cannot walk on 1 of the polygons/),
    ]);
    godot.free(region);
  });

  test('a bad setting', () => {
    const { navigation } = addNavigation();
    for (const [property, value] of [
      ['obstacle_margin', NaN],
      ['surface_reach', -1],
      ['height_map', godot.create('Curve')],
      ['height_map_bounds', aabb(0, 0, 0, 0, 1, 1)],
    ]) {
      const before = navigation.get(property);
      expect(godot.errorsOf(() => navigation.set(property, value))).toEqual([expect.stringContaining(property)]);
      expect(navigation.get(property)).toEqual(before);
    }
  });
});
