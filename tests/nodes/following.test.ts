import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { addMarker, listOrigins, placeCrowd } from '../support/placement.ts';
import { nodePath, vector3 } from '../support/variant.ts';

const godot = useEngine();

/** A crowd beside a node with three markers, at x = 0, 1 and 2. */
function createSquad(settings) {
  const level = godot.create('Node3D');
  const { crowd, placement } = placeCrowd(
    godot,
    'GatNodePlacement',
    { parent: nodePath('../Squad'), ...settings },
    9,
    level,
  );
  const squad = godot.add(godot.create('Node3D', { name: 'Squad' }), level);
  const markers = [0, 1, 2].map((x) => addMarker(godot, squad, [x, 0, 0]));
  godot.add(level);
  return { level, crowd, placement, squad, markers };
}

const listXs = (crowd) => [...crowd.get_instance_ids()].map((id) => listOrigins(crowd)[id][0]);

test('children are gathered once, unless they are followed', () => {
  const { crowd, markers } = createSquad({});
  expect(listXs(crowd)).toEqual([0, 1, 2]);
  markers[1].position = vector3(5, 0, 0);
  godot.frames(1);
  expect([listXs(crowd), crowd.get_node_instance(markers[1]), markers[1].get_child_count(true)]).toEqual([
    [0, 1, 2],
    -1,
    0,
  ]);
  crowd.apply_placement();
  expect(listXs(crowd)).toEqual([0, 5, 2]);
});

test('by default the crowd’s own children are gathered, but for joint attachments and nodes with no place', () => {
  const { crowd } = placeCrowd(godot, 'GatNodePlacement');
  for (const type of ['Node', 'GatJointAttachment3D']) godot.add(godot.create(type), crowd);
  addMarker(godot, crowd, [4, 0, 0]);
  crowd.apply_placement();
  expect(listXs(crowd)).toEqual([4]);
});

test('instances follow their nodes, those nodes’ parents, and stay when the crowd moves', () => {
  const { crowd, squad, markers } = createSquad({ follow: true });
  for (const [node, x, expected] of [
    [markers[1], 5, [0, 5, 2]],
    [markers[1], 6, [0, 6, 2]],
    [squad, 10, [10, 16, 12]],
    [crowd, 1, [9, 15, 11]],
    [crowd, 2, [8, 14, 10]],
  ]) {
    node.position = vector3(x, 0, 0);
    godot.frames(1);
    expect(listXs(crowd)).toEqual(expected);
  }
});

test('a node that rests is not read', () => {
  const { crowd, markers } = createSquad({ follow: true });
  godot.frames(1);
  crowd.set_instance_transform(0, place([-7, 0, 0]));
  markers[2].position = vector3(3, 0, 0);
  godot.frames(3);
  expect(listXs(crowd)).toEqual([-7, 1, 3]);
});

test('instances come, hide and go with their nodes, and the others keep their ids', () => {
  const { crowd, placement, squad, markers } = createSquad({ follow: true });
  const late = addMarker(godot, squad, [8, 0, 0]);
  expect(crowd.get_node_instance(late)).toBe(3);
  godot.free(markers[0]);
  markers[1].visible = false;
  godot.frames(1);
  expect([[...crowd.get_instance_ids()], listXs(crowd)]).toEqual([
    [1, 2, 3],
    [1, 2, 8],
  ]);
  expect([crowd.is_instance_visible(1), crowd.get_instance_node(3).objectId]).toEqual([false, late.objectId]);

  crowd.remove_instance(2);
  expect(crowd.add_instance(place([20, 0, 0]))).toBe(2);
  markers[2].position = vector3(30, 0, 0);
  godot.frames(1);
  expect([listXs(crowd), crowd.get_instance_node(2)]).toEqual([[1, 20, 8], null]);

  placement.follow = false;
  godot.frames(1);
  expect([listXs(crowd), crowd.is_instance_visible(1), late.get_child_count(true)]).toEqual([[1, 30, 8], true, 0]);
});

test('a group is followed across the tree, and through leaving it', () => {
  const { level, crowd, markers } = createSquad({ follow: true, group: 'soldiers' });
  expect(crowd.get('instance_count')).toBe(0);
  const soldiers = [3, 4].map((x) => addMarker(godot, level, [x, 0, 0]));
  for (const soldier of soldiers) soldier.add_to_group('soldiers');
  godot.frames(1);
  soldiers[0].reparent(markers[2]);
  godot.root.remove_child(level);
  godot.frames(1);
  soldiers[1].position = vector3(6, 0, 0);
  godot.root.add_child(level);
  godot.frames(1);
  expect([listXs(crowd), soldiers.map((soldier) => crowd.get_node_instance(soldier))]).toEqual([
    [3, 6],
    [0, 1],
  ]);
  godot.free(crowd);
  godot.frames(1);
  expect(soldiers[0].get_child_count(true)).toBe(0);
});

test('a duplicate follows its own nodes', () => {
  const { level, crowd } = createSquad({ follow: true });
  const copy = godot.add(level.duplicate());
  const marker = Object.assign(copy.get_child(1).get_child(0), { position: vector3(9, 0, 0) });
  godot.frames(1);
  expect([listXs(crowd), listXs(copy.get_child(0)), marker.get_child_count(true)]).toEqual([[0, 1, 2], [9, 1, 2], 1]);
});
