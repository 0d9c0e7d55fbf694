// ufbx ships the posed meshes that its own tests compare with. Godot's import is measured against them too.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { apply, combine, distance } from '../support/math.ts';
import { Comparison } from '../support/parity.ts';

const BLENDER = 'blender_279_sausage_7400_binary';
const MAYA = ['maya_game_sausage_7500_binary_combined', 'maya_game_sausage_7500_ascii_combined'];
/** File, reference, clip, the frame from the start of the take at 24 fps, and metres in a unit of the reference. */
const FRAMES = [
  [BLENDER, 'blender_279_sausage_base_0', 'Skeleton|Base', 0, 1],
  [BLENDER, 'blender_279_sausage_spin_15', 'Skeleton|Spin', 15, 1],
  [BLENDER, 'blender_279_sausage_wiggle_20', 'Skeleton|Wiggle', 20, 1],
  ...MAYA.flatMap((file) =>
    [
      ['wiggle', 10, 1],
      ['wiggle', 18, 1],
      ['spin', 7, 0],
      ['spin', 15, 0],
      ['deform', 8, 0],
      ['deform', 15, 0],
    ].map(([clip, frame, start]) => [file, `maya_game_sausage_${clip}_${frame}`, clip, frame - start, 0.01]),
  ),
  ...[0, 4, 8].map((frame) => [
    'maya_transformed_skin_7700_binary',
    `maya_transformed_skin_${frame}`,
    'Take 001',
    frame,
    0.01,
  ]),
];

/** Godot's own import of these is far from the reference, so a crowd can only match Godot. */
const IMPORTED_WRONGLY = /deform|transformed_skin/;

function readVertices(name, unit) {
  const lines = readFileSync(join(CHARACTERS, 'ufbx', `${name}.obj`), 'utf8').matchAll(/^v +(\S+) +(\S+) +(\S+)/gm);
  return [...lines].map((line) => line.slice(1).map((value) => value * unit));
}

function skinVertices(mesh, transforms) {
  const { 0: positions, 10: binds, 11: weights } = mesh.surface_get_arrays(0);
  const width = (binds.length / positions.length) * 3;
  return Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const sum = [0, 0, 0];
    for (let at = vertex * width; at < (vertex + 1) * width; at++) {
      vec3.scaleAndAdd(sum, sum, apply(transforms[binds[at]], positions.subarray(vertex * 3)), weights[at]);
    }
    return sum;
  });
}

function skinWithGodot(twin) {
  const [[node], [skeleton]] = [twin.find('MeshInstance3D'), twin.find('Skeleton3D')];
  const skin = node.get_skin();
  const transforms = Array.from({ length: skin.get_bind_count() }, (_, bind) => {
    const bone = skeleton.get_bone_global_pose(skeleton.find_bone(skin.get_bind_name(bind)));
    return combine(node.get_global_transform(), combine(bone, skin.get_bind_pose(bind)));
  });
  return skinVertices(node.get_mesh(), transforms);
}

/** The Hausdorff distance, since the importer splits and reorders vertices. */
function gap(first, second) {
  const oneWay = (from, to) => Math.max(...from.map((point) => Math.min(...to.map((other) => distance(point, other)))));
  return Math.max(oneWay(first, second), oneWay(second, first));
}

describe.skipIf(!CHARACTERS)('ufbx reference frames (needs GAT_TEST_ASSETS)', () => {
  const godot = useEngine({ renders: true });

  test.for(FRAMES)('%s against %s', ([file, reference, clip, frame, unit]) => {
    const comparison = new Comparison(godot, assetPath(`ufbx/${file}.fbx`));
    const { crowd, character, twin, rig } = comparison;
    comparison.frame(rig.get_clip(clip).get_bounds());
    comparison.pose(clip, frame / 24);
    comparison.render();

    const expected = readVertices(reference, unit);
    const actual = skinVertices(character.get_lod_mesh(0), readDrawn(godot, crowd).skinTransforms(0));
    const imported = skinWithGodot(twin);
    expect(gap(actual, imported) / twin.size).toBeLessThan(0.001);
    if (IMPORTED_WRONGLY.test(reference)) expect(gap(imported, expected) / twin.size).toBeGreaterThan(0.1);
    else expect(gap(actual, expected) / twin.size).toBeLessThan(0.001);
  });
});
