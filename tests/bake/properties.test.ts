// What holds for whatever the kernel is given, tried on inputs that follow from a seed.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createFolder, plyText } from '../sequences/files.ts';
import { INTERPOLATION, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { distance, originOf, place, seededRandom, turn, upTo } from '../support/math.ts';
import { Twin } from '../support/twin.ts';
import { Frames, largest, triple } from '../vat/bench.ts';
import { skin } from '../vat/skinning.ts';

const godot = useEngine();
const SEEDS = upTo(12).map((seed) => seed + 1);
const [VERTEX, NORMAL, BONES, WEIGHTS, INDICES] = [0, 1, 10, 11, 12];

function createDice(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => low + random() * (high - low);
  const below = (count) => Math.floor(random() * count);
  const point = (reach) => upTo(3).map(() => between(-reach, reach));
  return { between, below, point, rotation: (degrees) => turn(point(1), between(-degrees, degrees)) };
}

/** A random tree of bones, a rough tube with random weights, and a clip of random keys. */
function buildScene(seed) {
  const dice = createDice(seed);
  const builder = new SceneBuilder(godot);
  const count = 1 + dice.below(9);
  const bones = upTo(count).map((bone) => [
    `B${bone}`,
    bone === 0 ? -1 : dice.below(bone),
    place(dice.point(0.4), dice.rotation(180)),
  ]);
  const weigh = () => {
    const first = dice.between(0.1, 1);
    return [
      [dice.below(count), first],
      [dice.below(count), 1 - first],
    ];
  };
  const shape = tube({ rings: 2 + dice.below(20), sides: 3 + dice.below(20), weigh });
  builder.mesh('Body', builder.skeleton(bones), [
    { ...shape, positions: shape.positions.map((value) => value + dice.between(0, 0.02)) },
  ]);
  const steps = 2 + dice.below(8);
  const values = {
    position: () => dice.point(0.4),
    rotation: () => dice.rotation(70),
    scale: () => upTo(3).fill(dice.between(0.7, 1.3)),
  };
  const tracks = bones.flatMap(([name]) =>
    Object.entries(values)
      .filter(() => dice.below(3) > 0)
      .map(([type, next]) => [
        type,
        `Skeleton:${name}`,
        upTo(1 + dice.below(steps)).map((key) => [key / 4, next()]),
        dice.below(2) ? INTERPOLATION.linear : INTERPOLATION.cubic,
      ]),
  );
  builder.clip('random', steps / 4, tracks);
  return { scene: builder.pack(), length: steps / 4, dice };
}

test.for(SEEDS)(
  'with seed %i, a clip keeps within the error that it reports, and bakes to the same bytes again',
  (seed) => {
    const { scene, length, dice } = buildScene(seed);
    const [character, again] = [0, 1].map(() => bake(godot, scene, { detect_loops: false }));
    const [clip, twin] = [character.get('rig').get_clip('random'), new Twin(godot, scene, character)];
    expect(again.get('rig').get_clip('random').get('_data')).toEqual(clip.get('_data'));
    const crowd = godot.add(createCrowd(godot, character));
    const bounds = clip.get_bounds();
    crowd.play(0, 'random');
    for (const time of upTo(6).map(() => dice.between(0, length))) {
      crowd.seek(0, time);
      twin.pose('random', time);
      const errors = twin
        .jointTransforms()
        .map(([name, expected]) => distance(originOf(crowd.get_joint_transform(0, name)), originOf(expected)));
      // The error is measured at chosen moments, and at the corners of the skin's boxes.
      expect(largest(errors)).toBeLessThan(Math.max(2 * clip.get('skin_error'), 0.001));
      const isOutside = ({ position }) =>
        position.some((value, axis) => value < bounds[axis] - 0.002 || value > bounds[axis] + bounds[axis + 3] + 0.002);
      expect(skin(twin.find('Skeleton3D')[0], twin.find('MeshInstance3D')[0]).filter(isOutside)).toEqual([]);
    }
  },
);

test.for(SEEDS)('with seed %i, each level has fewer triangles and more error, and is a sound mesh', (seed) => {
  const character = bake(godot, buildScene(seed).scene);
  const errors = [...character.get('_mesh_errors')];
  expect(errors).toEqual(errors.toSorted((first, second) => first - second));
  let corners = Number.POSITIVE_INFINITY;
  for (const level of upTo(character.get_lod_count())) {
    const arrays = character.get_lod_mesh(level).surface_get_arrays(0);
    const vertices = upTo(arrays[VERTEX].length / 3);
    expect(arrays[INDICES].length).toBeLessThan(corners);
    corners = arrays[INDICES].length;
    expect(new Set(arrays[INDICES])).toEqual(new Set(vertices));
    expect(largest(arrays[BONES])).toBeLessThan(character.get('_bind_joints').length);
    const sumOf = (vertex) =>
      arrays[WEIGHTS].subarray(vertex * 4, vertex * 4 + 4).reduce((sum, weight) => sum + weight);
    expect(largest(vertices.map((vertex) => Math.abs(sumOf(vertex) - 1)))).toBeLessThan(1e-4);
    expect(largest(vertices.map((vertex) => Math.abs(Math.hypot(...triple(arrays[NORMAL], vertex)) - 1)))).toBeLessThan(
      1e-3,
    );
  }
});

test.for(SEEDS)('with seed %i, vertex animation is within half a step of the skin', (seed) => {
  const { scene, length, dice } = buildScene(seed);
  const character = godot.create('GatBaker').bake_vat(scene);
  const [frames, twin, step] = [
    new Frames(godot, character),
    new Twin(godot, scene, character),
    dice.below(length * 24),
  ];
  twin.pose('random', step / 24);
  const skinned = skin(twin.find('Skeleton3D')[0], twin.find('MeshInstance3D')[0]);
  const baked = frames.of(character.get('rig').get_clip('random'), step);
  expect(largest(baked.map(({ column, position }) => distance(position, skinned[column].position)))).toBeLessThan(
    frames.step,
  );
});

test.for(SEEDS)('with seed %i, any float that is written as text, and gzipped, reads back exactly', (seed) => {
  const dice = createDice(seed);
  const rows = upTo(500).map(() => dice.point(10 ** dice.between(-30, 30)).map(Math.fround));
  const spell = (value) => [String(value), value.toExponential(8), value.toPrecision(9).toUpperCase()][dice.below(3)];
  const file = gzipSync(plyText(rows.map((row) => row.map(spell))), { level: dice.below(10), strategy: dice.below(5) });
  const data = godot.create('GatMeshReader').read_data(join(createFolder('floats', { 'a.ply.gz': file }), 'a.ply.gz'));
  expect([...data.get('positions')]).toEqual(rows.flat());
});
