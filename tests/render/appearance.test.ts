// Tracks of visibility and of materials, as pictures. The twin has a scene of its own, since playing one changes its materials.
import { expect, test } from 'vitest';
import { dressedArm } from '../support/appearance.ts';
import { bake, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { Comparison } from '../support/parity.ts';
import { Tree } from '../support/tree.ts';
import { Twin } from '../support/twin.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });

/** On a floor, in a light that casts shadows. */
function compare(properties = {}) {
  const character = bake(godot, dressedArm(godot));
  const comparison = new Comparison(godot, dressedArm(godot), { character, lod_bias: 1000, ...properties });
  for (const stage of comparison.stages) {
    stage.look([1, 3, 6.5], [1, 1.1, 0]);
    stage.addLight('DirectionalLight3D', [-1, 4, 4], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_max_distance: 12,
    });
    stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(12, 8) }) }));
  }
  return comparison;
}

/** The smallest part, the sword, has 250 pixels. Those on an edge may belong to either side. */
function expectSame(comparison, label) {
  comparison.render();
  const [actual, expected] = comparison.render();
  expect(
    actual.save(`appearance ${label}`).differences(expected.save(`appearance ${label} twin`), 6),
    label,
  ).toBeLessThan(100);
  return actual;
}

test('clips, crossfades and graphs look as in Godot, with their shadows', () => {
  const comparison = compare();
  const { crowd, twin } = comparison;
  let last = expectSame(comparison, 'still');
  for (const [clip, time] of [
    ['draw', 0.1],
    ['draw', 0.45],
    ['flare', 0.5],
    ['draw', 0.71],
  ]) {
    comparison.pose(clip, time);
    const picture = expectSame(comparison, `${clip} ${time}`);
    expect(picture.differences(last)).toBeGreaterThan(2000);
    last = picture;
  }

  crowd.play(0, 'flare', 0.25);
  twin.player.play('flare', 0.25);
  twin.player.advance(0);
  for (const driver of [crowd, twin.player]) driver.advance(0.08);
  twin.player.advance(0);
  expectSame(comparison, 'fade');

  const tree = new Tree(godot, twin);
  const mixer = tree.start(tree.combine('Blend2', tree.clip('draw'), tree.clip('bend'), 0.3));
  crowd.graph = godot.load('res://addons/gat/playback/graph/gat_graph.gd').from_tree(mixer);
  for (const driver of [crowd, mixer]) driver.advance(0.55);
  expectSame(comparison, 'graph');
});

test('each instance has its own, under dual quaternions, with its loadout and a material set later', () => {
  const comparison = compare({ skinning: SKINNING.dualQuaternion, instance_count: 2 });
  const { crowd, twin, character, stages } = comparison;
  const second = new Twin(godot, dressedArm(godot), character, stages[1].viewport);
  crowd.set_instance_transform(1, place([0.3, 0, -2]));
  second.model.position = vector3(0.3, 0, -2);
  // The arm is straight at the start of each, so both ways of skinning agree.
  comparison.pose('draw', 0);
  crowd.play(1, 'bend');
  crowd.set_instance_mesh_visible(0, 'Bag', false);
  crowd.set_instance_mesh_visible(0, 'Sword', true);
  twin.model.find_child('Bag').visible = false;
  for (const model of [character.get_lod_mesh(0), second.model.find_child('Arm').get('mesh')])
    model.surface_get_material(0).albedo_color = color(0.1, 0.8, 0.2);
  godot.frames(50);
  expectSame(comparison, 'two');
});
