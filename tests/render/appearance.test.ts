// Tracks of visibility and of materials, as pictures. The twin has a scene of its own, since playing one changes its materials.
import { expect, test } from 'vitest';
import { dressedArm, keyed, stepped } from '../support/appearance.ts';
import { bake, createCrowd, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { ARM, startMorphingArm } from '../support/morphs.ts';
import { gap, pixelAt, region } from '../support/paint.ts';
import { Comparison } from '../support/parity.ts';
import { startArm } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { Tree } from '../support/tree.ts';
import { Twin } from '../support/twin.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const [ONE_SPLIT, UNSHADED] = [0, 0];

/** The smallest part has over 400 pixels. Those on an edge may belong to either side. */
function expectSame(comparison, label) {
  comparison.render();
  const [actual, expected] = comparison.render();
  expect(
    actual.save(`appearance ${label}`).differences(expected.save(`appearance ${label} twin`), 6),
    label,
  ).toBeLessThan(100);
  return actual;
}

/** On a floor, in a light that casts shadows. */
function compare(build, properties = {}) {
  const character = bake(godot, build(), { max_lod_count: 1 });
  const comparison = new Comparison(godot, build(), { character, ...properties });
  for (const stage of comparison.stages) {
    stage.look([0.7, 3, 7.2], [0.7, 1.1, 0]);
    stage.addLight('DirectionalLight3D', [-1, 4, 4], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_mode: ONE_SPLIT,
      directional_shadow_max_distance: 12,
    });
    stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(12, 8) }) }));
  }
  return comparison;
}

test('clips, crossfades and graphs look as in Godot, with their shadows, and each instance has its own', () => {
  const comparison = compare(() => dressedArm(godot), { skinning: SKINNING.dualQuaternion, instance_count: 2 });
  const { crowd, twin, character, stages } = comparison;
  const second = new Twin(godot, dressedArm(godot), character, stages[1].viewport);
  crowd.set_instance_transform(1, place([0.3, 0, -2]));
  second.model.position = vector3(0.3, 0, -2);
  // A mesh shows only if both the instance and its clips allow it.
  crowd.set_instance_mesh_visible(1, 'Lid', false);
  crowd.set_instance_mesh_visible(1, 'Sword', true);
  second.model.find_child('Lid').visible = false;
  // With no track playing, a material has its own colour, even one that it got after the bake.
  for (const mesh of [character.get_lod_mesh(0), second.model.find_child('Arm').get('mesh')])
    mesh.surface_get_material(0).albedo_color = color(0.1, 0.8, 0.2);

  let last = null;
  for (const [clip, time] of [
    ['draw', 0.1],
    ['draw', 0.45],
    ['flare', 0.5],
    ['draw', 0.71],
  ]) {
    comparison.pose(clip, time);
    const picture = expectSame(comparison, `${clip} ${time}`);
    if (last) expect(picture.differences(last)).toBeGreaterThan(2000);
    last = picture;
  }

  crowd.play(0, 'flare', 0.25);
  twin.player.play('flare', 0.25);
  twin.player.advance(0);
  for (const step of [0.005, 0.075]) for (const driver of [crowd, twin.player]) driver.advance(step);
  twin.player.advance(0);
  expectSame(comparison, 'fade');

  crowd.remove_instance(1);
  second.model.visible = false;
  const tree = new Tree(godot, twin);
  const mixer = tree.start(tree.combine('Blend2', tree.clip('draw'), tree.clip('bend'), 0.3));
  crowd.graph = godot.create('GatGraph', { tree_root: tree.graph });
  crowd.set_parameter(0, ...tree.amounts[0]);
  for (const driver of [crowd, mixer]) driver.advance(0.55);
  expectSame(comparison, 'graph');
});

test("a character's only mesh is tinted and hidden, under linear skinning and with blend shapes from ranges", () => {
  const build = () => {
    const builder = startMorphingArm(godot);
    builder.bones.get_child(0).material_override = godot.create('StandardMaterial3D');
    const tint = keyed(`${ARM}:material_override:albedo_color:g`, { 0: 1, 1: 0 });
    builder.clip('blush', 1, [tint, stepped(`${ARM}:visible`, { 0: true, 0.8: false })]);
    return builder.pack();
  };
  const comparison = compare(build, { instance_count: 3 });
  const { crowd, twin } = comparison;
  const variation = godot.create('GatVariation', {
    blend_shape_ranges: { Belly: vector2(0.3, 1.5), Lean_L: vector2(1, -1) },
  });
  crowd.variation = variation;
  for (const id of [0, 1]) crowd.set_instance_visible(id, false);
  const pose = (time) => {
    crowd.play(2, 'blush');
    crowd.seek(2, time);
    twin.pose('blush', time);
    for (const shape of ['Belly', 'Lean_L'])
      twin.find('MeshInstance3D')[0].set(`blend_shapes/${shape}`, crowd.get_blend_shape_value(2, shape));
    return expectSame(comparison, `alone ${time}`);
  };
  const first = pose(0.6);
  expect(first.count((at) => first.data[at] > first.data[at + 1] + 40)).toBeGreaterThan(500);
  variation.random_seed = 5;
  expect(pose(0.601).differences(first)).toBeGreaterThan(300);
  expect(pose(0.9).differences(first)).toBeGreaterThan(1000);
});

test('the coarsest level plays them too, also where a view wants motion vectors', () => {
  const builder = startArm(godot, { material: godot.create('StandardMaterial3D', { shading_mode: UNSHADED }) });
  const tint = keyed(`${ARM}:mesh:surface_0/material:albedo_color`, { 0: color(1, 0, 0) });
  builder.clip('blush', 1, [tint, stepped(`${ARM}:visible`, { 0: true, 0.8: false })]);
  const character = bake(godot, builder.pack());
  expect(character.get_lod_count()).toBeGreaterThan(1);
  const stage = new Stage(godot, { size: [64, 64] }).look([0, 1, 4], [0, 1, 0]);
  if (godot.hasCompute) {
    const compositor = godot.create('Compositor');
    godot.assignArray(compositor, 'compositor_effects', [
      godot.create('CompositorEffect', { needs_motion_vectors: true }),
    ]);
    stage.camera.compositor = compositor;
  }
  const crowd = stage.add(createCrowd(godot, character, { lod_bias: 0.001 }));
  const countRed = (time) => {
    crowd.play(0, 'blush');
    crowd.seek(0, time);
    godot.frames(4);
    const picture = stage.picture();
    return picture.count((at) => picture.data[at] > 200 && picture.data[at + 1] < 50);
  };
  expect(countRed(0.5)).toBeGreaterThan(150);
  expect(countRed(0.9)).toBe(0);
});

test("a colour region follows the brightness of a material's track", () => {
  const builder = startArm(godot, { material: godot.create('StandardMaterial3D', { shading_mode: UNSHADED }) });
  builder.clip('dim', 1, [
    keyed(`${ARM}:mesh:surface_0/material:albedo_color`, { 0: color(1, 1, 1), 1: color(0, 0, 0) }),
  ]);
  const variation = godot.create('GatVariation');
  godot.assignArray(variation, 'color_regions', [region(godot, 'coat', { palette: [[0, 0, 255]] })]);
  const stage = new Stage(godot, { size: [64, 64] }).look([0, 1, 4], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, bake(godot, builder.pack(), { max_lod_count: 1 }), { variation }));
  crowd.play(0, 'dim');
  for (const [time, blue] of [
    [0, 255],
    [0.5, 128],
  ]) {
    crowd.seek(0, time);
    godot.frames(2);
    expect(gap(pixelAt(stage.picture(), 32, 32), [0, 0, blue])).toBeLessThan(4);
  }
});
