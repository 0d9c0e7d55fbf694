// Blend shapes in the clips, or the rig, of a model with another skeleton and other meshes.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Nodes } from '../support/graph.ts';
import { BONES, buildHumanoid } from '../support/humanoid.ts';
import { morphingTube } from '../support/morphs.ts';
import { Stage } from '../support/stage.ts';
import { nodePath } from '../support/variant.ts';

const BLEND_SHAPE_TRACK = 4;
const SOURCE = 'user://talker.scn';
const SIDES = { Cheek_L: 1, Cheek_R: -1 };
const SHAPES = ['Jaw', ...Object.keys(SIDES)];

const godot = useEngine({ renders: true });

/** A wide tube on a bone. "Jaw" is also the name of a humanoid's bone. */
function face(bone, centre, unit) {
  const widen = (side) => (point) => point.with(0, point[0] + side * 0.2 * unit * (point[0] * side > 0));
  const warps = {
    Jaw: (point) => point.with(1, point[1] + 0.5 * unit),
    ...Object.fromEntries(Object.entries(SIDES).map(([name, side]) => [name, widen(side)])),
  };
  return morphingTube({ warps, centre, height: 0.3 * unit, radius: 0.2 * unit, rings: 1, weigh: () => [[bone, 1]] });
}

const addFace = (name) => (builder, skeleton) => {
  const head = BONES.findIndex(([part]) => part === 'Head');
  builder.mesh(name, skeleton, [face(head, [0, 170, 0], 100)]);
};

let talker;
beforeAll(() => {
  const donor = buildHumanoid(godot, undefined, addFace('Mask')).instantiate();
  const model = godot.load(DEMO_MODEL).instantiate();
  const [[skeleton], [player]] = ['Skeleton3D', 'AnimationPlayer'].map((type) => model.find_children('*', type));
  const mask = godot.create('MeshInstance3D', { name: 'Mask', mesh: donor.get_node('Skeleton/Mask').get_mesh() });
  mask.skin = skeleton.create_skin_from_rest_transforms();
  mask.skeleton = nodePath('..');
  skeleton.add_child(mask);
  mask.owner = model;
  const wave = player.get_animation('wave').duplicate();
  for (const [shape, value] of Object.entries({ Jaw: 0.8, Cheek_L: 0.6, Cheek_R: 0.1 })) {
    const track = wave.add_track(BLEND_SHAPE_TRACK);
    wave.track_set_path(track, nodePath(`${model.get_path_to(mask)}:${shape}`));
    wave.blend_shape_track_insert_key(track, 0, 0);
    wave.blend_shape_track_insert_key(track, 0.5, value);
    wave.blend_shape_track_insert_key(track, 1, value);
  }
  player.get_animation_library('').add_animation('talk', wave);
  const scene = godot.create('PackedScene');
  scene.pack(model);
  for (const node of [model, donor]) godot.free(node);
  godot.singleton('ResourceSaver').save(scene, SOURCE);
  talker = bake(godot, scene, { max_lod_count: 1, mirroring_enabled: true });
});

function show(character, clip = 'talk') {
  const stage = new Stage(godot).look([0, 1.6, 3], [0, 1.6, 0]);
  const crowd = stage.add(createCrowd(godot, character));
  crowd.play(0, clip);
  crowd.seek(0, 0.7);
  return { stage, crowd, values: () => SHAPES.map((shape) => crowd.get_blend_shape_value(0, shape)) };
}

const near = (values) => values.map((value) => expect.closeTo(value, 2));

test('retargeted clips and a fitted rig move the shapes of the same names, also mirrored and from JSON', () => {
  const scene = buildHumanoid(godot, undefined, addFace('Face'));
  const options = { max_lod_count: 1, mirroring_enabled: true };
  const retargeted = bake(godot, scene, { ...options, clip_sources: [SOURCE] });
  const exchange = godot.create('GatExchange');
  const imported = exchange.rig_from_json(exchange.rig_to_json(talker.get('rig')));
  imported.mirroring_enabled = true;
  const fitted = [talker.get('rig'), imported].map((rig) => bake(godot, scene, { ...options, rig }));
  expect(fitted[0].get('_fit_scale')).toBeGreaterThan(1.2);

  for (const [index, character] of [retargeted, ...fitted].entries()) {
    // The same moves with no tracks for shapes, which the instance then sets itself.
    const [reference, shown] = [show(character, 'wave'), show(character)];
    const plain = reference.stage.render();
    for (const [isMirrored, values] of [
      [false, [0.8, 0.6, 0.1]],
      [true, [0.8, 0.1, 0.6]],
    ]) {
      for (const [at, shape] of SHAPES.entries()) reference.crowd.set_blend_shape_value(0, shape, values[at]);
      for (const { crowd } of [reference, shown]) crowd.set_instance_mirrored(0, isMirrored);
      const expected = reference.stage.render();
      expect(expected.overlap(plain)).toBeLessThan(0.5);
      expect(shown.values(), `${index}`).toEqual(near(values));
      expect(shown.stage.picture().save(`morphs retargeted ${index} ${isMirrored}`).overlap(expected)).toBeGreaterThan(
        0.97,
      );
    }
  }
});

test("a track goes to its own mesh where the model has it, and else to each that has the track's shape", () => {
  const jawsOf = (names) => {
    const extend = (...args) => names.map((name) => addFace(name)(...args));
    const scene = buildHumanoid(godot, undefined, extend);
    const model = godot.add(scene.instantiate());
    show(bake(godot, scene, { max_lod_count: 1, clip_sources: [SOURCE] })).crowd.copy_pose_to(0, model);
    return names.map((name) => model.get_node(`Skeleton/${name}`).get_blend_shape_value(0));
  };
  expect(jawsOf(['Teeth', 'Mask'])).toEqual(near([0, 0.8]));
  expect(jawsOf(['Teeth', 'Face'])).toEqual(near([0.8, 0.8]));
});

test('a fitted character is not handed off to a skeleton of other axes', () => {
  const scene = buildHumanoid(godot);
  const { crowd } = show(bake(godot, scene, { max_lod_count: 1, rig: talker.get('rig') }));
  expect(godot.errorsOf(() => crowd.copy_pose_to(0, godot.add(scene.instantiate())))).toEqual([
    expect.stringMatching(/fitted to another skeleton's rig/),
  ]);
});

test("a graph's filter may name a shape", () => {
  const nodes = new Nodes(godot);
  const blend = nodes.node('face', 'Blend2', ['idle', 'talk'], { filter_enabled: true });
  blend[1].set_filter_path(nodePath('Skeleton3D/Mask:Jaw'), true);
  const crowd = godot.add(createCrowd(godot, talker, { graph: nodes.graph(blend) }));
  crowd.set_parameter(0, 'parameters/face/blend_amount', 0.5);
  crowd.advance(0.7);
  expect(SHAPES.map((shape) => crowd.get_blend_shape_value(0, shape))).toEqual(near([0.4, 0, 0]));
});
