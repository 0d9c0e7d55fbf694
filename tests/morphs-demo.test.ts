import { expect, test } from 'vitest';
import { useEngine } from './support/engine.ts';

const godot = useEngine();

test('in the morphs demo a clip squashes the blobs, a script moves their smiles, and their builds stay', () => {
  const demo = godot.add(Object.assign(godot.load('res://demo/morphs.tscn').instantiate(), { count: 9 }));
  const crowd = demo.get('crowd');
  const read = () => {
    godot.frames(20);
    const valuesOf = (shape) => [0, 1, 2].map((id) => crowd.get_blend_shape_value(id, shape));
    return Object.fromEntries(['squash', 'smile', 'pear', 'ears'].map((shape) => [shape, valuesOf(shape)]));
  };
  const [before, after] = [read(), read()];
  for (const values of Object.values(after)) expect(new Set(values).size).toBe(3);
  for (const shape of ['squash', 'smile']) expect(after[shape]).not.toEqual(before[shape]);
  for (const shape of ['pear', 'ears']) expect(after[shape]).toEqual(before[shape]);
});
