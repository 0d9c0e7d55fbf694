// How far planted feet slide, from where the joints of moving instances are.
import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../../support/assets.ts';
import { bake, DEMO_MODEL } from '../../support/crowd.ts';
import { useEngine } from '../../support/engine.ts';
import { place, upTo } from '../../support/math.ts';
import { vector2 } from '../../support/variant.ts';
import { bakeStrider, RUN, WALK, Walk } from './striders.ts';

const godot = useEngine();
const MOST_SLIDE = 0.1;
const FEET = ['J3', 'J6'];
const spread = (least, most, count) => upTo(count).map((step) => least * (most / least) ** (step / (count - 1)));

function expectPlanted(walk, speeds, feet, margin) {
  const slides = walk
    .go(...speeds)
    .run(3)
    .measureSlides(feet, 3, margin);
  const lines = speeds.map((speed, id) => `${speed.toFixed(2)} m/s: ${(slides[id] * 100).toFixed(1)}%`);
  if (process.env.SHOW) console.log(lines.join(', '));
  expect(Math.max(...slides), lines.join(', ')).toBeLessThan(MOST_SLIDE);
}

// These legs lift their feet so gently that 2 cm would take in a part of the swing.
const MARGIN = 0.005;

test.for([
  ['two legs', {}, FEET],
  ['four legs', { legs: 4 }, [...FEET, 'J9', 'J12']],
  ['a model that faces along x', { degrees: 90 }, FEET],
  ['a model that faces -z', { degrees: 180 }, FEET],
  ['gaits whose root travels', { travels: true }, FEET],
  [
    'a walk of two cycles, which cannot be blended with the run',
    { gaits: { walk: { ...WALK, cycles: 2 }, run: RUN } },
    FEET,
  ],
])('feet stay planted from walk to run: %s', ([, shape, feet]) => {
  const speeds = spread(WALK.speed, RUN.speed, 6);
  expectPlanted(new Walk(godot, bakeStrider(godot, shape), { count: 6 }), speeds, feet, MARGIN);
});

test('the measure tells a wrong ground speed', () => {
  const character = bakeStrider(godot);
  const walk = new Walk(godot, character, { locomotion: { gaits: ['idle', 'walk'] } }).go(1.1).run(1);
  character.get('rig').get_clip('walk').ground_speed = WALK.speed * 0.7;
  expect(walk.run(1).measureSlides(FEET, 3, MARGIN)[0]).toBeGreaterThan(0.3);
});

test('a character with no stored speeds, as earlier versions saved it, is measured when it is used', () => {
  const character = bakeStrider(godot);
  for (const name of ['walk', 'run']) character.get('rig').get_clip(name).ground_speed = 0;
  expectPlanted(new Walk(godot, character, { count: 3 }), [1.1, 2, 3.6], FEET, MARGIN);
});

test('a giant walks where a dwarf runs', () => {
  const walk = new Walk(godot, bakeStrider(godot), { count: 2 });
  for (const [id, size] of [2, 0.6].entries())
    walk.crowd.set_instance_transform(id, place([id * 5, 0, 0], undefined, [size, size, size]));
  expectPlanted(walk, [2.2, 2.2], FEET, MARGIN);
  expect(walk.listClips()).toEqual(['walk', 'run']);
});

test('instances of the sizes that a variation gives them', () => {
  const variation = godot.create('GatVariation', { size_range: vector2(0.6, 1.8) });
  expectPlanted(new Walk(godot, bakeStrider(godot), { count: 4, variation }), Array(4).fill(2.1), FEET, MARGIN);
});

test('mirrored instances, and a sequence with positions and speeds of its own', () => {
  const character = bakeStrider(godot, { travels: true }, { mirroring_enabled: true });
  const walk = new Walk(godot, character, { count: 3, locomotion: { gaits: ['move'] } });
  const lists = { positions: new Float32Array([0, 2, 7]), speeds: new Float32Array([1, 1.1, 0.9]) };
  const sequence = godot.create('GatSequence', { name: 'move', clips: ['idle', 'walk', 'run'], ...lists });
  godot.assignArray(walk.crowd, 'sequences', [sequence]);
  walk.crowd.set('sequences', walk.crowd.get('sequences'));
  walk.locomotion.emit_changed();
  walk.crowd.set_instance_mirrored(1, true);
  expectPlanted(walk, [1.2, 2, 3.4], FEET, MARGIN);
  expect([walk.listClips(), walk.crowd.get_blend_position(2)]).toEqual([['move', 'move', 'move'], 7]);
});

test("the demo's character", () => {
  const walk = new Walk(godot, bake(godot, DEMO_MODEL, { max_lod_count: 1 }), { count: 6 });
  expectPlanted(walk, spread(1.2, 3.3, 6), ['LeftToes', 'RightToes'], 0.01);
});

describe.skipIf(!CHARACTERS)('real characters (needs GAT_TEST_ASSETS)', () => {
  test.for([
    ['quaternius_ual/AnimationLibrary_Godot_Standard.gltf', 'Walk', 'Sprint', ['DEF-toe.L', 'DEF-toe.R']],
    ['kaykit_knight/Knight.glb', 'Walking_A', 'Running_A', ['toes.l', 'toes.r']],
  ])('%s', ([model, slowest, fastest, feet]) => {
    const character = bake(godot, assetPath(model), { max_lod_count: 1 });
    const [least, most] = [slowest, fastest].map((name) => character.get('rig').get_clip(name).get('ground_speed'));
    expectPlanted(new Walk(godot, character, { count: 16 }), spread(least, most, 16), feet, 0.02);
  });
});
