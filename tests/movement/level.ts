// What tests of the ground build their levels from.

import { expect } from 'vitest';
import { vector3 } from '../support/variant.ts';
import { addNavigation as addManualNavigation } from '../support/walkers.ts';

export const near = (point, digits = 2) => point.map((value) => expect.closeTo(value, digits));

export function useLevel(godot) {
  function addNavigation(settings = {}) {
    const navigation = addManualNavigation(godot, settings);
    return { navigation, closest: (x, y, z) => navigation.get_closest_point(vector3(x, y, z)) };
  }

  function addBody(type, properties, position = [0, 0, 0], parent = godot.root) {
    const body = godot.create('StaticBody3D', { position: vector3(...position) });
    body.add_child(godot.create('CollisionShape3D', { shape: godot.create(type, properties) }));
    return godot.add(body, parent);
  }

  const addBox = (size, position, parent) => addBody('BoxShape3D', { size: vector3(...size) }, position, parent);

  /** A region that bakes the static colliders below it. */
  function addBakedRegion() {
    const mesh = godot.create('NavigationMesh', { geometry_parsed_geometry_type: 1 });
    return godot.add(godot.create('NavigationRegion3D', { navigation_mesh: mesh }));
  }

  return { addNavigation, addBody, addBox, addBakedRegion };
}
