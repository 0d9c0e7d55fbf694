// Files that format version 1 stored. They must open, whole, in every later version.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { originOf, place } from '../support/math.ts';
import { color } from '../support/variant.ts';
import { describeClips, Frames } from '../vat/bench.ts';

const godot = useEngine();
const readFixture = (name) => new Uint8Array(readFileSync(join(import.meta.dirname, 'fixtures', 'v1', name)));
const openScene = () => godot.add(godot.load('res://fixtures/v1/crowd.tscn').instantiate());

test('a version 1 character has its meshes, material, joints, clips and events', () => {
  const character = godot.load('res://fixtures/v1/character.res');
  const rig = character.get('rig');
  const mesh = character.get_lod_mesh(0);
  expect([character.get_mesh_names(), rig.get_joint_names()]).toEqual([
    ['Arm', 'Sword'],
    ['B0', 'B1', 'B2'],
  ]);
  expect([mesh.get_faces().length / 9, mesh.surface_get_material(0).get_albedo()]).toEqual([200, color(1, 0.5, 0)]);
  const clips = rig
    .get_clip_names()
    .map((name) => [name, ...['length', 'loop_mode'].map((key) => rig.get_clip(name).get(key))]);
  expect(clips).toEqual([
    ['bend', 1, LOOP.none],
    ['sway', 2, LOOP.linear],
  ]);
  expect(rig.get_clip('bend').get_event_time('peak')).toBe(0.5);
});

test('a version 1 scene has its instances and settings', () => {
  const crowd = openScene();
  expect([[...crowd.get_instance_ids()], crowd.get_instance_transform(1), crowd.get_current_clip(0)]).toEqual([
    [0, 1, 2, 3],
    place([1, 2, 3]),
    'sway',
  ]);
  expect([
    crowd.get_blend_time('*', 'bend'),
    crowd.get('speed_scale'),
    crowd.is_instance_mesh_visible(0, 'box'),
  ]).toEqual([2, 0.5, false]);
});

test('a version 1 state plays on as it did', () => {
  const crowd = openScene();
  expect(crowd.load_state(readFixture('state.bin'))).toBe(true);
  crowd.advance(0.6);
  const tips = [
    [0, 1.9767, -0.2148],
    [0.6993, 3.7747, 3.817],
    [-0.8602, 1.3746, 0.625],
    [-0.5736, 1.809, -0.1287],
  ];
  expect([0, 1, 2, 3].map((id) => originOf(crowd.get_joint_transform(id, 'B2')))).toEqual(
    tips.map((tip) => tip.map((value) => expect.closeTo(value, 3))),
  );
  expect([crowd.get_queue(1), crowd.get_blend_position(2), crowd.get_instance_alpha(3)]).toEqual([
    ['both'],
    expect.closeTo(0.125, 5),
    expect.closeTo(0.75, 5),
  ]);
  expect([
    crowd.get_instance_color(3),
    ...['box', 'Sword'].map((name) => crowd.is_instance_mesh_visible(3, name)),
  ]).toEqual([color(0, 1, 0), true, false]);
});

describe('a version 1 scene with every feature', () => {
  const open = (name) => godot.add(godot.load('res://fixtures/v1/features.tscn').instantiate()).get_node(name);
  const near = (values) => values.map((value) => expect.closeTo(value, 3));
  const SHAPES = ['Belly', 'Lean_L', 'Lean_R', 'Nose'];

  // The second holds the same moment, with its players as a list of changes.
  test.for(['features.bin', '../v2/features.bin'])(
    'has its graph, shapes, mirroring and IK, and %s plays on as it did',
    (file) => {
      const crowd = open('Graph');
      expect(crowd.get_parameter(0, 'parameters/upper/blend_amount')).toBe(0.25);
      expect(crowd.load_state(readFixture(file))).toBe(true);
      crowd.advance(0.3);
      const read = (id) => [
        ...crowd.get_joint_transform(id, 'B2').slice(6),
        ...SHAPES.map((shape) => crowd.get_blend_shape_value(id, shape)),
      ];
      expect([0, 1, 2, 3, 4].map(read)).toEqual(
        [
          [0, 0.4226, 0.9063, 0, 1.8126, 0.8452, 0.3012, 0, 0.6809, 0.25],
          [0.2289, 0.2542, 0.9397, 0.3309, 1.638, 0.5962, 0.8, 0.4206, 0, 0.25],
          [0, 0.3359, 0.9419, 2, 1.8838, 0.6717, 0.486, 0, 0.8297, 0.25],
          [-0.2836, 0.1913, 0.9397, 3.829, 1.4652, 0.5333, 0.8, 0, 0.4206, 0.25],
          [-0.5778, 0.5334, 0.6178, 3.171, 1.4652, 0.5333, 0.8, 0.4206, 0.6809, 0.25],
        ].map(near),
      );
      expect([crowd.get_blend_shape_value(5, 'Nose'), crowd.has_instance(6)]).toEqual([1.5, false]);
    },
  );

  test('has its vertex animation', () => {
    const character = open('Vertex').get('character');
    expect(describeClips(character)).toEqual([['Hop', 1.5, 2, LOOP.linear]]);
    const [{ position, rest }] = new Frames(godot, character).at(2);
    expect(position.map((value, axis) => value - rest[axis])).toEqual(near([1, 2, 0]));
  });

  test('has its character that is fitted to another rig', () => {
    const crowd = open('Fitted');
    crowd.advance(0.5);
    expect(originOf(crowd.get_joint_transform(0, 'head'))).toEqual(near([0.1441, 0.7235, -0.1177]));
  });

  test('has its mesh sequence', () => {
    const sequence = open('Sequence');
    sequence.force_update();
    expect([sequence.get_mesh().get_aabb()[0], sequence.get('options').get('color_attribute')]).toEqual([2, 'heat']);
  });

  test('has a rig whose JSON is the same rig', () => {
    const exchange = godot.create('GatExchange');
    const loaded = exchange.load_rig_json('res://fixtures/v1/morphing.json');
    expect(exchange.rig_to_json(loaded)).toBe(exchange.rig_to_json(open('Graph').get('character').get('rig')));
    expect([loaded.get('mirroring_enabled'), loaded.get_clip('gulp').get_event_time('swallow')]).toEqual([true, 0.5]);
  });
});
