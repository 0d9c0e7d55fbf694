import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { Scene } from '../support/navigator.ts';
import { aabb, color, nodePath, transform3d, vector3, vector3s } from '../support/variant.ts';
import { addWalkers, positionOf } from '../support/walkers.ts';
import { addMap, bridge, corridor, createMesh, field, makeRandom, rect, slopeAndStairs, town } from './maps.ts';

const godot = useEngine();
const near = (point, digits = 2) => point.map((value) => expect.closeTo(value, digits));

function addNavigation(settings = {}) {
  const navigation = godot.add(godot.create('GatNavigation3D', { callback_mode_process: 2, ...settings }));
  return { navigation, closest: (x, y, z) => navigation.get_closest_point(vector3(x, y, z)) };
}

function addBody(type, properties, position = [0, 0, 0], parent = godot.root) {
  const body = godot.create('StaticBody3D', { position: vector3(...position) });
  body.add_child(godot.create('CollisionShape3D', { shape: godot.create(type, properties) }));
  return godot.add(body, parent);
}

const addBox = (size, position, parent) => addBody('BoxShape3D', { size: vector3(...size) }, position, parent);
const addGate = (position, settings = {}) =>
  godot.add(
    godot.create('NavigationObstacle3D', {
      vertices: vector3s(rect(-0.2, -5, 0.2, 5).flat()),
      position: vector3(...position),
      ...settings,
    }),
  );

const RAY = `extends Node3D
func drop(x: float, z: float) -> float:
	var query := PhysicsRayQueryParameters3D.create(Vector3(x, 50, z), Vector3(x, -50, z))
	return get_world_3d().direct_space_state.intersect_ray(query).position.y
`;

function addRay() {
  const ray = godot.add(godot.script(RAY));
  godot.frames(3);
  return (x, z) => ray.drop(x, z);
}

/** A region that bakes the static colliders below it. */
function addBakedRegion() {
  const mesh = godot.create('NavigationMesh', { geometry_parsed_geometry_type: 1 });
  return godot.add(godot.create('NavigationRegion3D', { navigation_mesh: mesh }));
}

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

describe('heights', () => {
  const random = makeRandom(5);
  const bumps = { map_width: 9, map_depth: 8, map_data: Float32Array.from({ length: 72 }, random) };
  const cloud = vector3s(Array.from({ length: 120 }, (_, at) => (random() - 0.5) * (at % 3 === 1 ? 1 : 12)));

  test.each([
    ['HeightMapShape3D', bumps, [0, 0.7, 0], 0.002],
    ['HeightMapShape3D', bumps, [0.1, 0.7, 0], 0.002],
    ['BoxShape3D', { size: vector3(9, 1, 8) }, [0.3, 0.7, 0], 0.002],
    ['ConvexPolygonShape3D', { points: cloud }, [0.1, 0, 0], 0.002],
    ['ConcavePolygonShape3D', { data: vector3s([-9, 0, -9, 9, 1, -9, 0, 2, 9]) }, [0, 1, 0], 0.002],
    ['WorldBoundaryShape3D', {}, [0.1, 0, 0.1], 0.005],
    // Round shapes have 16 sides.
    ['CylinderShape3D', { radius: 4, height: 1 }, [0.2, 0, 0], 0.002],
    ['CapsuleShape3D', { radius: 5, height: 20 }, [Math.PI / 2, 0, 0], 0.12],
    ['SphereShape3D', { radius: 6 }, [0, 0, 0], 0.14],
  ])('of a %s are those of a physics ray', (type, properties, rotation, tolerance) => {
    addBody(type, properties, [0.3, 2, 0.1]).rotation = vector3(...rotation);
    const [drop, { closest }] = [addRay(), addNavigation()];
    for (let count = 0; count < 20; count++) {
      const [x, z] = [random() * 3.6 - 1.5, random() * 3.6 - 1.7];
      expect(Math.abs(closest(x, 0, z)[1] - drop(x, z))).toBeLessThan(tolerance);
    }
  });

  test('of baked hills are those of a physics ray', () => {
    const region = addBakedRegion();
    const hill = (at) => 3 * Math.sin((at % 65) / 7) * Math.cos(Math.floor(at / 65) / 9);
    const map_data = Float32Array.from({ length: 65 * 65 }, (_, at) => hill(at));
    addBody('HeightMapShape3D', { map_width: 65, map_depth: 65, map_data }, [0, 0, 0], region);
    region.bake_navigation_mesh(false);
    const [drop, { navigation, closest }] = [addRay(), addNavigation()];
    for (let count = 0; count < 200; count++) {
      const [x, z] = [random() * 60 - 30, random() * 60 - 30];
      expect(closest(x, 0, z)).toEqual(near([x, drop(x, z), z]));
    }
    // The bake's triangles leave no crack: all walls are at the rim.
    const ends = navigation.get('_gat_stepper').get('navigator').list_walls();
    expect(ends.length).toBeGreaterThan(0);
    for (let at = 0; at < ends.length; at += 3)
      expect(Math.max(Math.abs(ends[at]), Math.abs(ends[at + 2]))).toBeGreaterThan(30);
  });

  test('follow colliders that are edited, moved, masked and freed', () => {
    const body = addBox([9, 2, 9], [0, 0, 0]);
    const { navigation, closest } = addNavigation();
    const height = () => closest(1, 7, 2)[1];
    expect(height()).toBeCloseTo(1);
    body.get_child(0).get_shape().size = vector3(9, 4, 9);
    expect(height()).toBeCloseTo(2);
    body.position = vector3(0, 1, 0);
    navigation.advance(0.2);
    expect(height()).toBeCloseTo(3);
    navigation.surface_mask = 2;
    expect(height()).toBe(7);
    body.collision_layer = 2;
    expect(height()).toBeCloseTo(3);
    godot.free(body);
    expect(height()).toBe(7);
  });

  test('come from CSG, at once', () => {
    const box = godot.add(godot.create('CSGBox3D', { size: vector3(9, 4, 9), use_collision: true }));
    box.add_child(godot.create('CSGBox3D', { size: vector3(4, 2, 4), position: vector3(0, 2, 0), operation: 2 }));
    const { closest } = addNavigation();
    expect([closest(0, 0, 1)[1], closest(3.5, 0, 1)[1]]).toEqual(near([1, 2]));
    box.get_child(0).position = vector3(0, 1.5, 0);
    godot.frames(2);
    expect(closest(0, 0, 1)[1]).toBeCloseTo(0.5);
  });

  test('come from an image or a texture, however far from the mesh', () => {
    addMap(godot, field(20));
    const image = godot.script('static func make(): return Image.create_empty(2, 3, false, Image.FORMAT_RF)').make();
    image.set_pixel(1, 2, color(1, 0, 0));
    const texture = godot.create('ImageTexture');
    texture.set_image(image);
    for (const height_map of [image, texture]) {
      const { closest } = addNavigation({ height_map, height_map_bounds: aabb(-5, 10, -5, 10, 4, 10) });
      expect([closest(5, 0, 4)[1], closest(-4, 0, 0)[1], closest(8, 0, 0)[1]]).toEqual(near([13.2, 10, 0]));
    }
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
