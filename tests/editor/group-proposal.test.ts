// Which meshes the dock takes for alternatives. It must never hide a part of a figure.
import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { useEngine } from '../support/engine.ts';
import { buildFigure, GUARD, readGroups } from './dressed-models.ts';

const godot = useEngine();

function propose(scene) {
  const character = godot.create('GatBaker').bake(scene, godot.create('GatBakeOptions', { max_lod_count: 1 }));
  if (character === null) return null;
  expect(character.get('variation')).toBe(null);
  const variation = godot.create('GatVariation');
  godot.load('res://addons/gat/editor/variation/group_proposal.gd').new(character).add_to(variation);
  return readGroups(variation);
}

const onHead = (height = 0.3, start = 0.3) => ['Head', height, 0.3, [0, start, 0]];
const inHand = (height, start = -0.1, bone = 'Hand_R') => [bone, height, 0.04, [0, start, 0]];

test.for([
  [
    'a sword for one hand and a shield for the other',
    GUARD,
    { sword: { Short_Sword: 1, Greatsword: 1 }, shield: { Offhand_Dagger: 0, Round_Shield: 1, Tall_Shield: 1 } },
  ],
  ['one of the weapons in a hand', { Axe: inHand(0.6), Staff: inHand(1.5, -0.6) }, { held: { Axe: 1, Staff: 1 } }],
  [
    'one hat and one head of hair, over the head',
    { Face: onHead(), Hair1: onHead(), Hair2: onHead(0.4), CowboyHat: onHead(), Helmet: onHead(0.4) },
    { hair: { Hair1: 1, Hair2: 1 }, hat: { CowboyHat: 1, Helmet: 1 } },
  ],
])('proposes %s', ([, pieces, groups]) => {
  expect(propose(buildFigure(godot, pieces, ['idle']))).toEqual(groups);
});

test.for([
  [
    'a head with its eyes, hair and hat',
    { Skull: onHead(), Eye_L: onHead(), Eye_R: onHead(), Hair: onHead(), Hat: onHead() },
  ],
  ['meshes with no names of their own', { Cube: onHead(), Cube_001: onHead(), Cube2: onHead() }],
  ['the pieces of a head of hair', { Hair: onHead(), Hair_Back: onHead(), Hair_001: onHead() }],
  [
    'a helmet with its visor and its crest',
    { Helmet: onHead(), Helmet_Visor: onHead(), Helmet_Crest: onHead(0.2, 0.58) },
  ],
  [
    'a hand and the pieces of its sword',
    { Fist: inHand(0.3), Sword: inHand(1), Sword_Blade: inHand(0.9), Sword_Rune: inHand(0.1) },
  ],
  ['a sword in each hand', { Sword_R: inHand(1), Sword_L: inHand(1, -0.1, 'Hand_L') }],
  ['a sword and a shield on the back', { Sword: inHand(1, 0, 'Hips'), Shield: inHand(1, 0, 'Hips') }],
])('leaves alone %s', ([, pieces]) => {
  expect(propose(buildFigure(godot, pieces, ['idle']))).toEqual({});
});

test('leaves alone weapons that a clip switches', () => {
  const shows = (mesh, isFirst) => [
    'value',
    `Skeleton/${mesh}_Holder/${mesh}:visible`,
    [
      [0, isFirst],
      [0.5, !isFirst],
    ],
    0,
    1,
  ];
  const pieces = { Sword: inHand(1), Bow: inHand(1) };
  expect(propose(buildFigure(godot, pieces, ['swap'], [shows('Sword', true), shows('Bow', false)]))).toEqual({});
});

describe.skipIf(!CHARACTERS)('real models', () => {
  test('the knight holds one sword and one shield', () => {
    expect(propose(godot.load(assetPath('kaykit_knight/Knight.glb')))).toEqual({
      sword: { '1H_Sword': 1, '2H_Sword': 1 },
      shield: { '1H_Sword_Offhand': 0, Badge_Shield: 1, Rectangle_Shield: 1, Round_Shield: 1, Spike_Shield: 1 },
    });
  });

  test('no other model loses a mesh', () => {
    const others = listModels().filter((model) => !model.includes('Knight'));
    // A file of clips alone cannot be baked.
    const baked = others.map((model) => [model, propose(godot.load(assetPath(model)))]).filter(([, groups]) => groups);
    expect(baked.length).toBeGreaterThan(others.length - 5);
    expect(baked.filter(([, groups]) => Object.keys(groups).length > 0)).toEqual([]);
  });
});
