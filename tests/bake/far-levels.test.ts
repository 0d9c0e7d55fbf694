// Generated levels, as a crowd draws them.
import { expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { describeLevels } from '../support/levels.ts';
import { startArm, swing, Z } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const UNSHADED = 0;

function draw(stage, character, properties, prepare = () => {}) {
  const crowd = stage.add(createCrowd(godot, character, { animation_lod_enabled: false, ...properties }));
  crowd.play(0, 'bend', 0);
  crowd.advance(0.9);
  prepare(crowd);
  godot.frames(1);
  const picture = stage.render();
  const worn = crowd.get('_gat_renderer').get('_meshes').get('meshes');
  const shaders = worn.map((mesh) => mesh.surface_get_material(0).get_shader());
  const codes = shaders.map((shader) => shader.get_code());
  crowd.visible = false;
  return { picture, codes, shaderCount: new Set(shaders.map((shader) => shader.objectId)).size };
}

function countPixels(picture, channel) {
  return picture.count((at) => picture.data[at + channel] > 128);
}

/** Three bands of 120 loose scales, each in a primary colour and a mesh of its own. */
function scalyArm() {
  const builder = new SceneBuilder(godot);
  const bones = builder.chain(3);
  for (const band of [0, 1, 2]) {
    const albedo_color = color(...[0, 1, 2].map((channel) => Number(channel === band)), 1);
    const material = godot.create('StandardMaterial3D', { albedo_color, shading_mode: UNSHADED });
    const shape = { positions: [], normals: [], indices: [], influences: [], material };
    for (let index = 0; index < 120; index++) {
      const share = (band + index / 120) / 3;
      const centre = [0.2 * Math.cos(index * 2.4), share * 2, 0.2 * Math.sin(index * 2.4)];
      const scale = tube({ height: 0.1, radius: 0.06, rings: 1, sides: 4, centre, weigh: () => alongChain(3)(share) });
      shape.indices.push(...scale.indices.map((vertex) => vertex + shape.influences.length));
      for (const array of ['positions', 'normals', 'influences']) shape[array].push(...scale[array]);
    }
    builder.mesh(`Band${band}`, bones, [shape]);
  }
  builder.clip('bend', 1, [swing('Skeleton:B1', Z, [0, 60])]);
  return builder.pack();
}

test('hundreds of loose pieces come down to a few dozen triangles that keep their shape, colours and switches', () => {
  const character = bake(godot, scalyArm());
  const coarsest = describeLevels(character).at(-1);
  expect(coarsest.triangles).toBeLessThan(64);
  expect(coarsest.vertices).toBeLessThan(64);
  expect(coarsest.error).toBeLessThan(0.2);

  const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 4], [-0.3, 1, 0]);
  const [near, far] = [1000, 0.0001].map((lod_bias) => draw(stage, character, { lod_bias }).picture);
  near.save('pieces-near');
  far.save('pieces-far');
  expect(far.differences(near)).toBeGreaterThan(0);
  expect(far.overlap(near)).toBeGreaterThan(0.7);
  for (const channel of [0, 1, 2]) {
    expect(countPixels(far, channel) / countPixels(near, channel)).toBeGreaterThan(0.75);
    expect(countPixels(far, channel) / countPixels(near, channel)).toBeLessThan(1.3);
  }
  const hide = (crowd) => crowd.set_instance_mesh_visible(0, 'Band1', false);
  const { picture } = draw(stage, character, { lod_bias: 0.0001 }, hide);
  expect([0, 1, 2].map((channel) => countPixels(picture, channel) > 50)).toEqual([true, false, true]);
});

test('influences fall with the levels, down to one', () => {
  const influences = describeLevels(bake(godot, DEMO_MODEL)).map((level) => level.influences);
  expect(influences).toEqual(influences.toSorted((a, b) => b - a));
  expect(new Set(influences)).toEqual(new Set([3, 2, 1]));
});

test('a level’s error counts the influences that it loses', () => {
  // One long blend: a rigid level has a kink where the source has an arc.
  const weigh = (share) => [0, 1].map((bone) => [bone, bone ? share : 1 - share]);
  const shape = tube({ rings: 60, sides: 6, radius: 0.05, weigh });
  const builder = startArm(godot, shape);
  builder.clip('bend', 1, [swing('Skeleton:B1', Z, [0, 120])]);
  const scene = builder.pack();
  const [rigid, blended] = [2, 8].map((max_lod_count) => describeLevels(bake(godot, scene, { max_lod_count })));
  expect([rigid[1].influences, blended.at(-2).influences]).toEqual([1, 2]);
  expect(rigid[1].error).toBeGreaterThan(0.2);
});

test.for([
  ['dual quaternions', {}],
  ['dual quaternions with scale', { scale: vector3(1.5, 1, 1) }],
])('with %s, rigid levels share one more shader, which draws what the full one would', ([, root]) => {
  const material = godot.create('StandardMaterial3D', { shading_mode: UNSHADED });
  const builder = startArm(godot, { material }, root);
  builder.clip('bend', 1, [swing('Skeleton:B1', Z, [0, 70])]);
  const character = bake(godot, builder.pack());
  const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 4], [-0.3, 1, 0]);
  const rigid = draw(stage, character, { lod_bias: 0.0001 });
  expect(rigid.shaderCount).toBe(2);
  expect(rigid.codes[0]).toContain('BONE_WEIGHTS');
  expect(rigid.codes.at(-1)).toContain('#define GAT_INFLUENCES 1');
  expect(rigid.codes.at(-1)).not.toContain('BONE_WEIGHTS');

  for (const mesh of character.get('_meshes')) mesh.set_meta('_gat_is_rigid', null);
  const full = draw(stage, character, { lod_bias: 0.0001 });
  expect(full.shaderCount).toBe(1);
  expect(countPixels(rigid.picture, 0)).toBeGreaterThan(500);
  expect(rigid.picture.differences(full.picture)).toBeLessThan(2);
});
