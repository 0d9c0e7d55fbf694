// The heights that a navigation takes from colliders and height maps.

import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { aabb, color, vector3, vector3s } from '../support/variant.ts';
import { near, useLevel } from './level.ts';
import { addMap, field, makeRandom } from './maps.ts';

const godot = useEngine();
const { addNavigation, addBody, addBox, addBakedRegion } = useLevel(godot);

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
