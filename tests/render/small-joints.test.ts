// Far away, the pose pass leaves joints at rest whose skin is too small to show their motion.
import { expect, test } from 'vitest';
import { SceneBuilder } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { GpuState } from '../support/gpu.ts';
import { apply, combine, distance, fromRows, place } from '../support/math.ts';
import { slide, swing, Z } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });

const box = (...size) => godot.create('BoxMesh', { size: vector3(...size) });

/** A large body with parts of 2 cm on it. Every one of them turns. */
function buildCharacter() {
  const builder = new SceneBuilder(godot);
  const body = builder.node('MeshInstance3D', 'Body', undefined, { mesh: box(2, 2, 2) });
  const addSpeck = (name, parent, height) =>
    builder.node('MeshInstance3D', name, parent, { mesh: box(0.02, 0.02, 0.02), transform: place([0, height, 0]) });
  for (const name of ['Finger', 'Hand', 'Thrown']) addSpeck(name, body, 1);
  addSpeck('Tip', addSpeck('Whip', body, 1), 1.5);
  addSpeck('Spot', addSpeck('Balloon', body, 1), 0.02);
  const paths = ['Finger', 'Hand', 'Thrown', 'Whip', 'Whip/Tip', 'Balloon', 'Balloon/Spot'];
  builder.clip('move', 1, [
    ...['Body', ...paths.map((path) => `Body/${path}`)].map((path) => swing(path, Z, [0, 90])),
    slide('position', 'Body/Thrown', [0, 1, 0], [3, 1, 0]),
    slide('scale', 'Body/Balloon', [1, 1, 1], [50, 50, 50]),
  ]);
  return bake(godot, builder.pack(), { detect_loops: false });
}

/** The joints that the GPU has turned otherwise than the CPU's query, which leaves none out. */
function listDropped(crowd) {
  crowd.advance(0.3);
  godot.frames(1);
  const character = crowd.get('character');
  const skins = new GpuState(godot, crowd).skinTransforms(0);
  const isDropped = (joint, bind) => {
    const matrix = fromRows(character.get('_bind_matrices').subarray(bind * 12));
    const expected = combine(crowd.get_joint_transform(0, joint), matrix);
    return distance(apply(skins[bind], [1, 0, 0]), apply(expected, [1, 0, 0])) > 0.1;
  };
  return character.get('_bind_joints').filter(isDropped).sort();
}

function addCrowd(away, properties = {}) {
  const stage = new Stage(godot, { size: [256, 256] }).look([0, 1, away], [0, 1, 0]);
  const settings = { autoplay: 'move', pose_sharing_distance: 0, animation_lod_near: 5, ...properties };
  return stage.add(createCrowd(godot, buildCharacter(), settings));
}

test('far away, only small joints that carry nothing large, and neither slide nor grow, stay at rest', () => {
  const crowd = addCrowd(60);
  expect(listDropped(crowd)).toEqual(['Finger', 'Hand', 'Tip']);
  const sword = godot.create('GatAttachment', { name: 'sword', joint: 'Hand', mesh: box(0.1, 3, 0.1) });
  godot.assignArray(crowd, 'attachments', [sword]);
  expect(listDropped(crowd)).toEqual(['Finger', 'Tip']);
});

test('every joint moves close by, and with animation LOD off', () => {
  expect(listDropped(addCrowd(4))).toEqual([]);
  expect(listDropped(addCrowd(60, { animation_lod_enabled: false }))).toEqual([]);
});
