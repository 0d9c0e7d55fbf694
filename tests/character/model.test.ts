import { type Document, NodeIO } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { buildCharacter } from '../../tools/character/build.ts';
import { heightRange, largestDifference, listAttribute, listElements, readCharacter } from './playback.ts';

const character: Document = await readCharacter();
const positions: number[][] = listAttribute(character, 'POSITION');
const indices: number[] = listElements(character.getRoot().listMeshes()[0].listPrimitives()[0].getIndices()).flat();

test('the committed file is what the generator builds; if not, run `npm run character`', async () => {
  const built = await new NodeIO().readBinary(await buildCharacter());
  const [actual, expected] = [character, built].map((document) => {
    const root = document.getRoot();
    return {
      names: [...root.listNodes(), ...root.listAnimations(), ...root.listMaterials()].map((item) => item.getName()),
      numbers: [
        ...root.listAccessors().flatMap(listElements),
        ...root.listNodes().map((node) => node.getMatrix()),
        ...root.listMaterials().map((material) => [material.getMetallicFactor(), material.getRoughnessFactor()]),
      ].flat(),
    };
  });
  expect(actual.names).toEqual(expected.names);
  expect(largestDifference(actual.numbers, expected.numbers)).toBeLessThan(1e-5);
});

test('stands 1.8 m tall on y = 0, within the triangle budget', () => {
  expect(heightRange(positions)).toEqual({ bottom: expect.closeTo(0, 5), top: expect.closeTo(1.8, 3) });
  expect(indices.length / 3).toBeGreaterThan(1500);
  expect(indices.length / 3).toBeLessThan(3000);
});

test('weights sum to 1 and normals have unit length', () => {
  for (const [a, b, c, d] of listAttribute(character, 'WEIGHTS_0')) expect(a + b + c + d).toBeCloseTo(1, 5);
  for (const normal of listAttribute(character, 'NORMAL')) expect(vec3.length(normal)).toBeCloseTo(1, 5);
});

test('surfaces are closed: every edge is used once in each direction', () => {
  const edges = indices.map((index, i) => [positions[index], positions[indices[i % 3 === 2 ? i - 2 : i + 1]]]);
  const directed = new Set(edges.map(([from, to]) => `${from} ${to}`));
  expect(directed.size).toBe(edges.length);
  expect(edges.filter(([from, to]) => !directed.has(`${to} ${from}`))).toEqual([]);
});
