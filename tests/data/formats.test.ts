// Files that format version 1 stored. They must open, whole, in every later version.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { originOf, place } from '../support/math.ts';
import { color } from '../support/variant.ts';

const godot = useEngine();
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
  expect(crowd.load_state(new Uint8Array(readFileSync(join(import.meta.dirname, 'fixtures', 'v1', 'state.bin'))))).toBe(
    true,
  );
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
