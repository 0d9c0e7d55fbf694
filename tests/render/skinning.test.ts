import { describe, expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Comparison } from '../support/parity.ts';
import { RIGS, slide, swing, X, Y, Z } from '../support/rigs.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { Stage } from '../support/stage.ts';

const godot = useEngine({ renders: true });

/** The narrowest row of a cylinder of radius 0.5 after each twist, as a share of that radius. */
function twistedRadii(skinning, twists, extraTracks = []) {
  const builder = new SceneBuilder(godot);
  builder.mesh('Pipe', builder.chain(2), [tube({ radius: 0.5, rings: 32, sides: 48, weigh: alongChain(2) })]);
  const angles = Array.from({ length: 25 }, (_, key) => key * 30);
  builder.clip('twist', 7.2, [swing('Skeleton:B1', Y, angles, 7.2), ...extraTracks]);
  const stage = new Stage(godot, { size: [400, 400] }).look([0, 1, 5], [0, 1, 0]);
  Object.assign(stage.camera, { projection: 1, size: 1.8 });
  const crowd = stage.add(createCrowd(godot, bake(godot, builder.pack(), { detect_loops: false }), { skinning }));
  crowd.play(0, 'twist');
  return twists.map((degrees) => {
    crowd.seek(0, degrees / 100);
    const picture = stage.render().save(`twist ${skinning} ${extraTracks.length} ${degrees}`);
    const widths = Array(400).fill(0);
    picture.count((at) => picture.isCovered(at) && widths[Math.floor(at / 1600)]++);
    return (Math.min(...widths) / 400) * 1.8;
  });
}

describe('a twisted cylinder', () => {
  test('keeps 95% of its radius at 170 degrees under dual quaternions, and returns to rest after two turns', () => {
    const [twisted, ...rests] = twistedRadii(SKINNING.dualQuaternion, [170, 720, 360, 0]);
    expect(twisted).toBeGreaterThan(0.95);
    expect(rests).toEqual(Array(3).fill(expect.closeTo(1, 1.7)));
  });

  test('keeps it on a rig that also has scale', () => {
    const stretch = slide('scale', 'Skeleton:B1', [1, 1.2, 1], [1, 2, 1], 7.2);
    expect(twistedRadii(SKINNING.dualQuaternion, [170], [stretch])[0]).toBeGreaterThan(0.95);
  });

  test('collapses under linear skinning, as on a Skeleton3D', () => {
    expect(twistedRadii(SKINNING.linear, [170])[0]).toBeLessThan(0.15);
  });
});

/** Shows a direction of the surface as a colour, after the normal map if there is one. */
function showDirection(direction) {
  return shaderMaterial(
    godot,
    `render_mode unshaded; void fragment() { ALBEDO = normalize(${direction}) * 0.5 + 0.5; }`,
  );
}

function expectSameDirections(comparison, clip, label, directions = ['NORMAL', 'TANGENT', 'BINORMAL']) {
  comparison.frame(comparison.rig.get_clip(clip).get_bounds());
  for (const direction of directions) {
    for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')])
      node.material_override = showDirection(direction);
    comparison.render();
    for (const time of [0.31, 0.83]) {
      comparison.pose(clip, time);
      const [actual, expected] = comparison.render();
      actual.save(`${label} ${direction} ${time}`);
      // 2 degrees are about 4 levels. Pixels on an edge may belong to either face.
      expect(
        actual.differences(expected.save(`${label} ${direction} ${time} twin`), 4) / expected.coverage(),
        `${direction} at ${time}`,
      ).toBeLessThan(0.02);
    }
  }
}

describe('normals and tangents', () => {
  test.for(Object.keys(SKINNING))('of a box that turns and stretches match a MeshInstance3D under %s', (skinning) => {
    const builder = new SceneBuilder(godot);
    const pivot = builder.node('Node3D', 'Pivot', builder.node('Node3D', 'Base'));
    builder.node('MeshInstance3D', 'Box', pivot, { mesh: godot.create('BoxMesh') });
    const stretch = slide('scale', 'Base/Pivot/Box', [1, 1, 1], [1, 2, 1]);
    builder.clip('turn', 1, [
      swing('Base', X, [0, 90]),
      swing('Base/Pivot', Y, [0, 90]),
      swing('Base/Pivot/Box', Z, [0, 90]),
      stretch,
    ]);
    expectSameDirections(
      new Comparison(godot, builder.pack(), { skinning: SKINNING[skinning] }),
      'turn',
      `box ${skinning}`,
    );
  });

  test.for(['a plain arm', 'a mirrored armature', 'rigid parts on bones'])('of %s match a Skeleton3D', (name) => {
    // On Compatibility, Godot 4.6's Skeleton3D loses a mesh's tangents.
    expectSameDirections(
      new Comparison(godot, RIGS[name](godot)),
      'bend',
      name,
      godot.hasCompute ? undefined : ['NORMAL'],
    );
  });
});

test('vertices on one joint are where linear skinning puts them, under uneven scale', () => {
  const builder = new SceneBuilder(godot);
  builder.mesh('Arm', builder.chain(3), [tube({ weigh: () => [[2, 1]] })]);
  builder.clip('shear', 1, [slide('scale', 'Skeleton:B1', [1, 2, 1], [1, 2, 1]), swing('Skeleton:B2', Z, [0, 80])]);
  const comparison = new Comparison(godot, builder.pack(), { skinning: SKINNING.dualQuaternion });
  comparison.frame(comparison.rig.get_clip('shear').get_bounds());
  comparison.pose('shear', 0.6);
  const [actual, expected] = comparison.render();
  expect(actual.overlap(expected)).toBeGreaterThan(0.99);
});
