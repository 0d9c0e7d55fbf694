// A scene with a variation, and a state of format version 4. They must give these looks in every later version.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { upTo } from '../support/math.ts';

const godot = useEngine();
const openScene = () => godot.add(godot.load('res://fixtures/v4/varied.tscn').instantiate());
const describeLooks = (crowd) =>
  upTo(6).map((id) => {
    const { variants, meshes, colors, textures } = crowd.get_instance_look(id);
    return [variants.veil, meshes.Glow, colors.shirt.join(''), textures.skin];
  });

test('a saved variation deals the looks that it dealt', () => {
  expect(describeLooks(openScene())).toEqual([
    ['Veil0', false, '1001', 1],
    ['Veil0', true, '0011', 2],
    ['', false, '1001', 2],
    ['Veil0', false, '0011', 0],
    ['Veil0', true, '1001', 1],
    ['', false, '0011', 1],
  ]);
});

test('a version 4 state has its seed, and what a script had set for instances 1 and 2', () => {
  const crowd = openScene();
  crowd.load_state(new Uint8Array(readFileSync(join(import.meta.dirname, 'fixtures', 'v4', 'varied.bin'))));
  const looks = describeLooks(crowd);
  expect(looks).toEqual([
    ['Veil0', false, '0011', 0],
    ['Veil1', true, '0101', 2],
    ['', false, '1110', 1],
    ['Veil0', false, '0011', 1],
    ['Veil1', true, '1001', 0],
    ['Veil0', true, '1001', 2],
  ]);
  crowd.variation_seed = 0;
  expect(describeLooks(crowd)[1]).toEqual(looks[1]);
});
