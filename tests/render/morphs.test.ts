import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { SceneBuilder } from '../support/builder.ts';
import { bake, createCrowd, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, turn } from '../support/math.ts';
import { ARM, morph, morphingArm, morphingPosts, morphingTube } from '../support/morphs.ts';
import { Comparison } from '../support/parity.ts';
import { arm, Y } from '../support/rigs.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';
import { Tree } from '../support/tree.ts';
import { nodePath, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const UPLOADED_BYTES = 3;
const NO_SHADOW = 0;

/** Shows a direction of the surface as a colour. */
const paint = (direction, modes = '') =>
  shaderMaterial(
    godot,
    `render_mode unshaded${modes}; void fragment() { ALBEDO = normalize(${direction}) * 0.5 + 0.5; }`,
  );

function dress(comparison, material) {
  for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')])
    Object.assign(node, { material_override: material, lod_bias: 1000 });
  comparison.render();
}

function compare(scene, clip, properties = {}) {
  const comparison = new Comparison(godot, scene, properties);
  comparison.frame(comparison.rig.get_clip(clip).get_bounds());
  dress(comparison, paint('NORMAL'));
  return comparison;
}

/** Outlines and directions: 2 degrees are about 4 levels, and pixels on an edge may belong to either face. */
function expectSame(comparison, label) {
  const [actual, expected] = comparison.render();
  expect(expected.save(`morphs ${label} twin`).coverage(), label).toBeGreaterThan(1000);
  expect(actual.save(`morphs ${label}`).overlap(expected), label).toBeGreaterThan(0.99);
  expect(actual.differences(expected, 4) / expected.coverage(), label).toBeLessThan(0.02);
  return actual;
}

const changed = (first, second) => first.differences(second, 4) / first.coverage();

function setBoth({ crowd, twin }, shape, value, id = 0) {
  crowd.set_blend_shape_value(id, shape, value);
  for (const mesh of twin.find('MeshInstance3D')) {
    if (mesh.find_blend_shape_by_name(shape) >= 0)
      mesh.set_blend_shape_value(mesh.find_blend_shape_by_name(shape), value);
  }
}

describe('clips move blend shapes as in Godot', () => {
  test.for([
    ['on a skeleton', () => morphingArm(godot)],
    ['in relative mode', () => morphingArm(godot, { isRelative: true })],
    ['with no skeleton', () => morphingPosts(godot)],
  ])('%s', ([name, build]) => {
    const comparison = compare(build(), 'gulp');
    const still = expectSame(comparison, `${name} still`);
    // On Compatibility, Godot 4.6 loses the tangents of a mesh that it deforms.
    for (const direction of godot.hasCompute ? ['NORMAL', 'TANGENT', 'BINORMAL'] : ['NORMAL']) {
      dress(comparison, paint(direction));
      for (const time of [0.45, 0.9]) {
        comparison.pose('gulp', time);
        expect(changed(expectSame(comparison, `${name} ${direction} ${time}`), still)).toBeGreaterThan(0.2);
      }
    }
  });

  test('tangents are those of the shape, as a mesh of its own has them', () => {
    const build = (shape) => {
      const builder = new SceneBuilder(godot);
      builder.mesh('Post', builder.root, [shape]);
      builder.clip('lean', 1, shape.morphs ? [morph('Post:Lean_L', [1])] : []);
      return builder.pack();
    };
    const shape = morphingTube();
    const character = bake(godot, build(shape));
    const comparison = compare(build({ ...shape, ...shape.morphs.Lean_L, morphs: null }), 'lean', { character });
    comparison.crowd.play(0, 'lean');
    dress(comparison, paint('TANGENT + BINORMAL'));
    expectSame(comparison, 'tangents');
  });

  test('under dual quaternions, and in a shader with world coordinates on a scaled instance', () => {
    const comparison = compare(morphingPosts(godot), 'gulp', { skinning: SKINNING.dualQuaternion });
    comparison.pose('gulp', 0.7);
    expectSame(comparison, 'dual');
    const transform = place([0, 0.2, 0], turn(Y, 50), [0.7, 0.7, 0.7]);
    comparison.crowd.set_instance_transform(0, transform);
    comparison.twin.model.transform = transform;
    dress(comparison, paint('NORMAL', ', world_vertex_coords'));
    expectSame(comparison, 'world');
  });

  test('through a crossfade', () => {
    const comparison = compare(morphingArm(godot), 'sway');
    const { crowd, twin } = comparison;
    comparison.pose('sway', 0.2);
    crowd.play(0, 'gulp', 0.5);
    twin.player.play('gulp', 0.5);
    twin.player.advance(0);
    for (const step of [1, 2]) {
      for (const driven of [crowd, twin.player]) driven.advance(0.2);
      twin.player.advance(0);
      expectSame(comparison, `fade ${step}`);
    }
  });

  test.for(['Blend2', 'Add2'])('through an override, as %s does', (type) => {
    const comparison = compare(morphingArm(godot), 'sway');
    const { crowd, twin } = comparison;
    const tree = new Tree(godot, twin);
    const top = tree.combine(type, tree.clip('sway'), tree.clip('puff'), 0.6, []);
    tree.graph.get_node(top).set_filter_path(nodePath(`${ARM}:Belly`), true);
    const mixer = tree.start(top);
    crowd.play(0, 'sway');
    const options = { weight: 0.6, fade_in_time: 0, fade_out_time: 0, additive: type === 'Add2' };
    crowd.play_override(0, 'puff', godot.create('GatOverrideOptions', options));
    for (const driven of [crowd, mixer]) driven.advance(0.6);
    expectSame(comparison, type);
    expect(crowd.get_blend_shape_value(0, 'Belly')).toBeCloseTo(0.24 * (type === 'Add2' ? 1 : 0.4) + 0.54, 2);
  });

  test('a mirrored clip moves the twin of each shape', () => {
    const scene = morphingArm(godot);
    const character = bake(godot, scene);
    character.get('rig').mirroring_enabled = true;
    const comparison = compare(scene, 'puff', { character });
    comparison.crowd.play(0, 'mirrored/sway');
    comparison.crowd.seek(0, 1 / 3);
    expect(comparison.crowd.get_blend_shape_value(0, 'Lean_L')).toBeCloseTo(1, 2);
    comparison.crowd.copy_pose_to(0, comparison.twin.model);
    expectSame(comparison, 'mirrored');
  });
});

describe('values of an instance', () => {
  test('replace those of the clips on every mesh, for that instance alone, until they are cleared', () => {
    const comparison = compare(morphingPosts(godot), 'gulp');
    const { crowd } = comparison;
    comparison.pose('gulp', 0.5);
    const before = expectSame(comparison, 'own before');
    crowd.instance_count = 2;
    crowd.set_instance_visible(1, false);
    crowd.set_blend_shape_value(1, 'Nose', 1);
    expect(changed(comparison.render()[0], before)).toBe(0);
    setBoth(comparison, 'Belly', -0.2);
    setBoth(comparison, 'Nose', 0.8);
    expect(changed(expectSame(comparison, 'own'), before)).toBeGreaterThan(0.2);
    const saved = crowd.save_state();
    for (const shape of ['Belly', 'Nose']) crowd.clear_blend_shape_value(0, shape);
    expect(changed(comparison.render()[0], before)).toBe(0);
    crowd.load_state(saved);
    expectSame(comparison, 'own loaded');
  });

  test('reach a high id of a large crowd, whose other values are not sent again', () => {
    const comparison = compare(morphingArm(godot), 'gulp');
    const { crowd } = comparison;
    const id = 4999;
    crowd.instance_count = id + 1;
    crowd.select_all().set_instance_visible(false);
    crowd.set_instance_visible(id, true);
    crowd.select_all().set_blend_shape_values(
      'Nose',
      Float32Array.from({ length: id + 1 }, (_, at) => at / id),
    );
    comparison.twin.find('MeshInstance3D')[0].set_blend_shape_value(3, 1);
    expectSame(comparison, 'bulk');
    godot.frames(2);
    const idle = crowd.get_render_info(UPLOADED_BYTES);
    setBoth(comparison, 'Lean_R', 1, id);
    expectSame(comparison, 'high id');
    expect(crowd.get_render_info(UPLOADED_BYTES) - idle, 'the last page').toBe((5000 * 4 * 4) % 32_768);
  });

  test.for([1, 6])('of %d keep a shape that reaches into view from being culled', (value) => {
    const builder = new SceneBuilder(godot);
    builder.mesh('Post', builder.root, [morphingTube({ warps: { Away: ([x, y, z]) => [x + 10, y, z] } })]);
    const stage = new Stage(godot).look([10 * value, 1, 4], [10 * value, 1, 0]);
    const crowd = stage.add(createCrowd(godot, bake(godot, builder.pack()), { instance_count: 4200 }));
    crowd.select_all().set_instance_visible(false);
    crowd.set_instance_visible(0, true);
    godot.frames(2);
    expect(stage.render().coverage()).toBe(0);
    crowd.set_blend_shape_value(0, 'Away', value);
    expect(stage.render().coverage()).toBeGreaterThan(3000);
  });

  test('shape its shadow', () => {
    const comparison = new Comparison(godot, morphingArm(godot), { lod_bias: 1000 });
    for (const stage of comparison.stages) {
      const mesh = godot.create('PlaneMesh');
      stage.add(godot.create('MeshInstance3D', { mesh, scale: vector3(9, 9, 9), cast_shadow: NO_SHADOW }));
      stage.addLight('DirectionalLight3D', [0, 4, -4], [0, 0, 0], {
        shadow_enabled: true,
        directional_shadow_max_distance: 8,
      });
      stage.look([0, 3, 1.4], [0, 0, 1.3]);
    }
    for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')]) node.cast_shadow = 3;
    comparison.render();
    const [before] = comparison.render();
    setBoth(comparison, 'Belly', 1);
    const [actual, expected] = comparison.render();
    expect(actual.save('morphs shadow').differences(expected) / actual.differences(before)).toBeLessThan(0.05);
  });
});

test('every level of detail keeps the shapes', () => {
  const comparison = compare(morphingArm(godot), 'gulp');
  const { character, crowd } = comparison;
  const [plain] = comparison.render();
  for (const shape of ['Belly', 'Lean_L']) setBoth(comparison, shape, 1);
  const full = expectSame(comparison, 'level 0');
  expect(plain.overlap(full)).toBeLessThan(0.5);
  const overlaps = [1, 0.2, 0.05, 0.001].map((bias) => {
    crowd.lod_bias = bias;
    godot.frames(3);
    return comparison.render()[0].save(`morphs bias ${bias}`).overlap(full);
  });
  expect(character.get_lod_count()).toBeGreaterThan(2);
  expect(overlaps[0]).toBeGreaterThan(0.97);
  expect(overlaps.at(-1)).toBeLessThan(overlaps[0]);
  expect(Math.min(...overlaps)).toBeGreaterThan(0.75);
});

test('a character with no blend shapes draws with shaders that have none', () => {
  const codeOf = (scene) => {
    const crowd = new Stage(godot).add(createCrowd(godot, bake(godot, scene), { material_override: paint('NORMAL') }));
    godot.frames(2);
    const material = crowd.get('_gat_renderer').get('_meshes').get('meshes')[0].surface_get_material(0);
    return godot.singleton('RenderingServer').shader_get_code(material.get_shader().get_rid());
  };
  expect(codeOf(arm(godot))).not.toMatch(/gat_shapes|CUSTOM1/);
  expect(codeOf(morphingArm(godot))).toMatch(/gat_shapes/);
});

describe.skipIf(!CHARACTERS)('real models (needs GAT_TEST_ASSETS)', () => {
  const named = (pattern) => assetPath(listModels().find((model) => model.includes(pattern)));

  test.for(['AnimatedMorphCube', 'shape_weight'])('%s matches the engine', (model) => {
    const character = bake(godot, named(model));
    const [clip] = character.get('rig').get_clip_names();
    const comparison = compare(named(model), clip, { character });
    const pictures = [0.2, 0.45, 0.7, 0.9].map((moment) => {
      comparison.pose(clip, moment * comparison.rig.get_clip(clip).get('length'));
      return expectSame(comparison, `${model} ${moment}`);
    });
    expect(changed(pictures[0], pictures[2])).toBeGreaterThan(0.05);
  });

  test("the robot's expressions match the engine's", () => {
    const comparison = compare(named('Robot'), 'Idle');
    const { character, crowd } = comparison;
    expect(character.get_blend_shape_names()).toEqual(['Angry', 'Surprised', 'Sad']);
    comparison.pose('Idle', 0.5);
    const [x, y, z] = crowd.get_joint_transform(0, 'Head_2').slice(9);
    for (const stage of comparison.stages) stage.look([x, y + 0.8, z + 3], [x, y + 0.7, z]);
    const neutral = expectSame(comparison, 'robot');
    for (const shape of character.get_blend_shape_names()) {
      setBoth(comparison, shape, 1);
      expect(changed(expectSame(comparison, `robot ${shape}`), neutral)).toBeGreaterThan(0.04);
      setBoth(comparison, shape, 0);
    }
  });
});
