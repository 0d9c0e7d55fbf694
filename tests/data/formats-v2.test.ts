// Files that format version 2 stored. They must open, whole, in every later version.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { originOf, place } from '../support/math.ts';

const godot = useEngine();
const loadCharacter = () => godot.load('res://fixtures/v2/character.res');

test('a version 2 character has what its meshes kept of their nodes', () => {
  const [, glow, ...veils] = loadCharacter().get_lod_mesh(0).get_meta('_gat_parts');
  expect(['has_space', 'placement', 'is_rigid', 'cast_shadow', 'layers'].map((key) => glow.get(key))).toEqual([
    true,
    place([0, 2.5, 0]),
    true,
    0,
    2,
  ]);
  expect(veils.map((veil) => [veil.get('sort_index'), ...veil.get('sort_offsets')])).toEqual([
    [0, 0, 0.5],
    [1, 0, 0.5],
  ]);
});

test('a version 2 rig and its JSON are the same, and have the tracks that move no joint', () => {
  const exchange = godot.create('GatExchange');
  const loaded = exchange.load_rig_json('res://fixtures/v2/rig.json');
  expect(exchange.rig_to_json(loaded)).toBe(exchange.rig_to_json(loadCharacter().get('rig')));
  expect(loaded.get('_other_tracks')).toEqual(['.']);
});

test('a version 2 state has its groups', () => {
  const crowd = godot.add(godot.load('res://fixtures/v1/features.tscn').instantiate()).get_node('Graph');
  crowd.load_state(new Uint8Array(readFileSync(join(import.meta.dirname, 'fixtures', 'v2', 'features.bin'))));
  expect([1, 2].map((id) => crowd.get_instance_groups(id))).toEqual([0, 0x80000005]);
});

test('a version 2 state, with gaps in its tables and a clip that stands still, plays on in its scene as it did', () => {
  const crowd = godot.add(godot.load('res://fixtures/v2/crowd.tscn').instantiate());
  const events = godot.record(crowd, 'animation_event');
  const state = new Uint8Array(readFileSync(join(import.meta.dirname, 'fixtures', 'v2', 'state.bin')));
  expect(crowd.load_state(state)).toBe(true);
  crowd.advance(0.6);
  const tips = [
    [-0.2524, 1.984, 0],
    [1.735, 1.9793, 0.0261],
    [3.8113, 1.9825, 0.1305],
    [5.7771, 1.7519, 0.6428],
  ];
  expect([0, 1, 2, 3].map((id) => originOf(crowd.get_joint_transform(id, 'B2')))).toEqual(
    tips.map((tip) => tip.map((value) => expect.closeTo(value, 3))),
  );
  expect([events(), crowd.is_playing(2), crowd.get_current_clip(3)]).toEqual([
    [[1, 'walk', 'step', []]],
    false,
    'gaits',
  ]);
});
