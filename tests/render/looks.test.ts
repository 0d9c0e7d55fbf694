// Colour, alpha, custom data, switched meshes and attachments, each against what the engine draws for the same.
import { describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { apply, combine, distance, place, toRows, turn, upTo } from '../support/math.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { arm, RIGS, X } from '../support/rigs.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });

function compareBent(scene, properties) {
  const comparison = new Comparison(godot, scene, properties);
  for (const stage of comparison.stages) stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  const [x, y, z, ...size] = comparison.rig.get_clip('bend').get_bounds();
  comparison.frame([x - 0.3, y - 0.3, z - 0.3, ...size.map((side) => side + 0.6)]);
  comparison.pose('bend', 0.5);
  return comparison;
}

test('a colour tints a standard material as prepared, and alpha thins it out from the frame it is first set', () => {
  const comparison = compareBent(arm(godot, { material: godot.create('StandardMaterial3D') }), { prepared_looks: 1 });
  const { crowd, twin } = comparison;
  const whole = comparison.render()[0].coverage();
  crowd.set_instance_color(0, color(0.9, 0.4, 0.1));
  twin.find('MeshInstance3D')[0].material_override = godot.create('StandardMaterial3D', {
    albedo_color: color(0.9, 0.4, 0.1),
  });
  expectSameLook(comparison, 'tinted');

  crowd.fade_out_instance(0, 1);
  crowd.pause(0);
  const shares = [0, 0.3, 0.5, 0.2].map(
    (step) => crowd.advance(step) ?? comparison.render()[0].save(`alpha ${step}`).coverage() / whole,
  );
  expect(shares).toEqual([1, 0.7, 0.2, 0].map((share) => expect.closeTo(share, 1.5)));
  expect(readDrawn(godot, crowd).drawn()).toEqual([]);
  if (godot.hasCompute) expect(readDrawn(godot, crowd).poseCount).toBe(0);
});

test('a shader reads each instance’s own four floats, at full precision, and its colour', () => {
  const code = `render_mode unshaded; varying vec3 shown;
    void vertex() { gat_skin(); shown = vec3(float(INSTANCE_CUSTOM == vec4(70001.0, -0.125, 3.0, 4.0)), COLOR.g, 0.0); }
    void fragment() { ALBEDO = shown; }`;
  const material = shaderMaterial(godot, code);
  const stage = new Stage(godot).look([0, 1, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot, { material })), { instance_count: 2 }));
  crowd.set_instance_transforms(Float32Array.from([-1, 1].flatMap((x) => toRows(place([x, 0, 0])))));
  crowd.set_instance_custom_data(1, color(70001, -0.125, 3, 4));
  crowd.set_instance_color(1, color(1, 0, 1));
  const picture = stage.render().save('custom data');
  const pixel = (x) => [...picture.data.slice((128 * 256 + x) * 4, (128 * 256 + x) * 4 + 3)];
  expect([pixel(58), pixel(198)]).toEqual([
    [0, 255, 0],
    [255, 0, 0],
  ]);
});

test('a mesh of the character is switched for one instance, and its switch follows its name', () => {
  const comparison = compareBent(RIGS['rigid parts on bones'](godot));
  const { crowd, character, twin } = comparison;
  expect(character.get_mesh_names()).toEqual(['Arm', 'Sword', 'Fan', 'Post']);
  const whole = expectSameLook(comparison, 'all meshes').coverage();
  for (const name of ['Sword', 'Post']) {
    crowd.set_instance_mesh_visible(0, name, false);
    twin.model.find_child(name).hide();
  }
  expect(expectSameLook(comparison, 'two meshes off').coverage()).toBeLessThan(whole * 0.8);
  crowd.set_instance_mesh_visible(0, 'Arm', false);
  crowd.character = bake(godot, RIGS['two skins on one skeleton, one mesh standing apart'](godot));
  expect(['Arm', 'Sleeve'].map((name) => crowd.is_instance_mesh_visible(0, name))).toEqual([false, true]);
});

describe('an attachment', () => {
  const OFFSET = place([0.2, 0.1, 0], turn([1, 0, 1], 90), [1, 1, 2]);
  const box = (side) => godot.create('BoxMesh', { size: vector3(side, side, side) });

  test.for([
    ['a plain arm', SKINNING.dualQuaternion, 1],
    ['a moved, turned and scaled armature', SKINNING.linear, 100],
    ['a mirrored armature', SKINNING.linear, 1],
  ])('on %s is placed and lit as under a BoneAttachment3D', ([name, skinning, unit]) => {
    const comparison = compareBent(RIGS[name](godot), { skinning });
    const { crowd, twin } = comparison;
    const transform = combine(place([0, 0, 0], turn(X, 90), [unit, unit, unit]), OFFSET);
    const mesh = box(0.4);
    godot.assignArray(crowd, 'attachments', [
      godot.create('GatAttachment', { name: 'cube', joint: 'B2', mesh, transform }),
    ]);
    crowd.set_instance_mesh_visible(0, 'Arm', false);
    twin.find('MeshInstance3D')[0].hide();
    const hand = godot.add(godot.create('BoneAttachment3D', { bone_name: 'B2' }), twin.find('Skeleton3D')[0]);
    godot.add(godot.create('MeshInstance3D', { mesh, transform }), hand);
    expect(expectSameLook(comparison, `attached to ${name}`).coverage()).toBeGreaterThan(500);
  });

  test('is carried by half an army of 1,000, within a millimetre of the hand in the middle of a fade', () => {
    const stage = new Stage(godot, { size: [64, 64] }).look([24, 40, 110], [24, 0, 20]);
    const crowd = stage.add(
      createCrowd(godot, bake(godot, DEMO_MODEL), { instance_count: 1000, autoplay: 'run', rand_anim_offset: true }),
    );
    // The joint query is exact, and so is compared with poses at full detail.
    crowd.animation_lod_enabled = false;
    const ids = upTo(1000);
    crowd.set_instance_transforms(
      Float32Array.from(ids.flatMap((id) => toRows(place([(id % 32) * 1.5, 0, (id >> 5) * 1.5])))),
    );
    const properties = { name: 'ball', joint: 'LeftHand', mesh: godot.create('SphereMesh'), visible_by_default: false };
    godot.assignArray(crowd, 'attachments', [null, godot.create('GatAttachment', properties)]);
    const armed = ids.filter((id) => id % 2 === 1);
    crowd.select(armed).set_instance_mesh_visible('ball', true);
    crowd.select_all().play('wave', 1);
    crowd.advance(0.5);
    stage.render();

    const state = readDrawn(godot, crowd);
    expect([state.drawn(), state.drawn({ body: 1 })]).toEqual([ids, armed]);
    expect(state.lists({ body: 1 })[0], 'so far away, the ball has a coarser level').toEqual([]);
    const rig = crowd.get('character').get('rig');
    const handAtRest = rig._list_rest_transforms()[rig.get_joint_names().indexOf('LeftHand')].slice(9);
    const gaps = armed.map((id) => {
      const drawn = apply(combine(crowd.get_instance_transform(id), state.skinTransforms(id).at(-1)), handAtRest);
      return distance(drawn, crowd.get_joint_transform(id, 'LeftHand').slice(9));
    });
    expect(Math.max(...gaps)).toBeLessThan(0.001);
  });

  test('keeps an instance in view when nothing else of it is, and follows edits to its mesh', () => {
    const stage = new Stage(godot).look([8, 2, 4], [8, 2, 0]);
    const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot))));
    godot.assignArray(crowd, 'attachments', [
      godot.create('GatAttachment', { joint: 'B2', mesh: box(1), transform: place([8, 0, 0]) }),
    ]);
    godot.frames(3);
    const large = stage.picture().coverage();
    expect(large).toBeGreaterThan(5000);
    crowd.get('attachments')[0].get('mesh').size = vector3(0.5, 0.5, 0.5);
    godot.frames(2);
    expect(stage.picture().coverage()).toSatisfy((small) => small > 1000 && small < large / 3);
  });

  test('with no such joint, or no mesh, is named in one error, and the crowd is drawn without it', () => {
    const stage = new Stage(godot).look([0, 1, 5], [0, 1, 0]);
    const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot))));
    const bad = [
      { name: 'hat', joint: 'b2', mesh: box(1) },
      { name: 'air', joint: 'B1' },
    ];
    godot.assignArray(
      crowd,
      'attachments',
      bad.map((properties) => godot.create('GatAttachment', properties)),
    );
    expect(godot.errorsOf(() => godot.frames(3))).toEqual(
      [/^Cannot attach "hat" to "b2": .* Did you mean "B2"\?$/, /it has no mesh/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    expect(stage.picture().coverage()).toBeGreaterThan(1000);
  });
});

test('a loaded state is drawn in the next frame', () => {
  const stage = new Stage(godot).look([0, 1, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, bake(godot, arm(godot))));
  crowd.play(0, 'bend');
  crowd.advance(0.5);
  const [bytes, before] = [crowd.save_state(), stage.render()];
  crowd.instance_count = 5;
  crowd.advance(0.4);
  expect(stage.render().overlap(before)).toBeLessThan(0.9);
  crowd.load_state(bytes);
  expect(stage.render().overlap(before)).toBe(1);
});
