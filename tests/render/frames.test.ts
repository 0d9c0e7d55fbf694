// Draws vertex animation whose bytes are written here, from the layout alone, beside a mesh that the engine moves.
import { vec3 } from 'gl-matrix';
import { beforeAll, expect, test } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { apply, place, turn } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { aabb, color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const LAYOUT = readLayout('layout');
const RANGE = 4;
const CUSTOM1_FLOAT = 4 << 16;
const FORMAT_RGB8 = 4;
const STEPPED = 0;
/** Past what a half float counts. */
const FIRST_FRAME = 4097;
const PLACES = [place(), place([1, 0, 0]), place([0, 1, 0]), place([0, 0, 0], turn([1, 2, 3], 130))];
const CLIPS = { right: [0, 1], up: [2, 2], still: [0, 0], turned: [3, 3] };

let box;
let character;
beforeAll(() => {
  const normalMap = godot.create('Image');
  normalMap.set_data(1, 1, false, FORMAT_RGB8, Uint8Array.of(210, 70, 200));
  const texture = godot.create('ImageTexture');
  texture.set_image(normalMap);
  const material = godot.create('StandardMaterial3D', { normal_enabled: true, normal_texture: texture });
  box = godot.create('BoxMesh', { material });
  character = createCharacter(box.get_mesh_arrays(), material);
});

function encodeRecord(transform, position, normal, tangent) {
  const direct = (direction) => vec3.sub([], apply(transform, direction), apply(transform, [0, 0, 0]));
  const toByte = (value) => Math.round((value * 0.5 + 0.5) * 255);
  const offset = vec3
    .sub([], apply(transform, position), position)
    .map((way) => Math.round((way / RANGE + 0.5) * 65535));
  const [x, y, z] = direct(normal).map((part, _, all) => part / all.reduce((sum, one) => sum + Math.abs(one), 0));
  const folded = z < 0 ? [(1 - Math.abs(y)) * (x < 0 ? -1 : 1), (1 - Math.abs(x)) * (y < 0 ? -1 : 1)] : [x, y];
  return [...offset.flatMap((word) => [word & 255, word >> 8]), ...[...folded, ...direct(tangent)].map(toByte), 0];
}

function createClip(name, frames) {
  const words = new Int32Array(LAYOUT.CLIP_ENTRIES + 3);
  const floats = new Float32Array(words.buffer);
  words.set([2, 0, 0, 1, LAYOUT.CLIP_ENTRIES + 1]);
  floats.set([1, 1], LAYOUT.CLIP_FRAME_RATE);
  floats.set([0, 0, 0, 2, 2, 2], LAYOUT.CLIP_BOUNDS);
  const entry = LAYOUT.ENTRY_TRACKED | ((LAYOUT.CLIP_ENTRIES + 1) << LAYOUT.ENTRY_ADDRESS_SHIFT);
  words.set([entry, ...frames.map((frame) => FIRST_FRAME + frame)], LAYOUT.CLIP_ENTRIES);
  return godot.create('GatClip', {
    resource_name: name,
    _data: new Uint8Array(words.buffer),
    mask: Float32Array.of(1),
  });
}

function createCharacter(arrays, material) {
  const count = arrays[0].length / 3;
  const each = (make) => Array.from({ length: count }, (_, vertex) => make(vertex)).flat();
  const read = (array, vertex, size) => [...arrays[array].subarray(vertex * size, vertex * size + 3)];
  const bytes = new Uint8Array((FIRST_FRAME + PLACES.length) * count * 12);
  bytes.set(
    PLACES.flatMap((transform) =>
      each((at) => encodeRecord(transform, read(0, at, 3), read(1, at, 3), read(2, at, 4))),
    ),
    FIRST_FRAME * count * 12,
  );
  const mesh = godot.create('ArrayMesh');
  const skin = {
    7: Float32Array.from(each((at) => at + 1)),
    10: new Int32Array(count * 4),
    11: Float32Array.from(each(() => [1, 0, 0, 0])),
  };
  mesh.add_surface_from_arrays(3, Object.assign(arrays, skin), [], {}, CUSTOM1_FLOAT);
  mesh.surface_set_material(0, material);
  const identity = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
  const skinBox = Float32Array.of(0, 0, 0, 2, 2, 2);
  const rig = godot.create('GatRig', {
    format_version: 1,
    _joint_names: ['root'],
    _parents: Int32Array.of(-1),
    _offsets: identity,
    _rest_poses: Float32Array.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 1),
    _skin_boxes: skinBox,
    _still_clip: createClip('', CLIPS.still),
    _vertex_frame_count: FIRST_FRAME + PLACES.length,
  });
  godot.assignArray(
    rig,
    '_clips',
    Object.entries(CLIPS).map(([name, frames]) => createClip(name, frames)),
  );
  const frames = Object.assign(godot.load('res://addons/gat/data/vertex_frames.gd').new(), {
    column_count: count,
    frame_count: FIRST_FRAME + PLACES.length,
    record_words: LAYOUT.VERTEX_WORDS_WITH_TANGENT,
    offset_range: aabb(...Array(3).fill(-RANGE / 2), RANGE, RANGE, RANGE),
    bytes,
  });
  const made = godot.create('GatCharacter', {
    _vertex_frames: frames,
    _mesh_errors: Float32Array.of(0),
    _bind_joints: ['root'],
    _bind_matrices: identity,
    _bind_boxes: skinBox,
    rig,
    format_version: 1,
  });
  godot.assignArray(made, '_meshes', [mesh]);
  return made;
}

function start(properties = {}) {
  const stages = [0, 1].map(() => new Stage(godot).look([2, 2, 5], [0.4, 0.4, 0]));
  for (const stage of stages) stage.addLight('DirectionalLight3D', [1, 3, 2], [0, 0, 0]);
  const crowd = stages[0].add(createCrowd(godot, character, properties));
  const twin = stages[1].add(godot.create('MeshInstance3D', { mesh: box }));
  const expectAt = (transform, label) => {
    twin.transform = transform;
    godot.frames(2);
    const [actual, expected] = stages.map((stage) => stage.picture());
    expect(expected.coverage()).toBeGreaterThan(2000);
    expect(actual.save(`frames ${label}`).differences(expected) / expected.coverage(), label).toBeLessThan(0.01);
  };
  return { stages, crowd, expectAt };
}

test('frames give positions, normals and tangents, and blend or step as the clip says', () => {
  const { crowd, expectAt } = start();
  expectAt(PLACES[0], 'still');
  crowd.play(0, 'turned');
  expectAt(PLACES[3], 'turned');
  crowd.play(0, 'right');
  crowd.advance(0.3);
  expectAt(place([0.3, 0, 0]), 'between');
  const clip = character.get('rig').get_clip('right');
  clip.interpolation = STEPPED;
  expectAt(PLACES[0], 'stepped');
  clip.interpolation = 1;
});

test('clips crossfade, and mix four at once', () => {
  const { crowd, expectAt } = start();
  crowd.play(0, 'up');
  crowd.play(0, 'right', 0.8);
  crowd.advance(0.4);
  expectAt(place([0.2, 0.5, 0]), 'fading');
  crowd.play_mix(0, ['still', 'up', 'right'], [0.5, 0.25, 0.25], [0, 0, 0], 0);
  crowd.play_override(0, 'up', godot.create('GatOverrideOptions', { fade_in_time: 0, fade_out_time: 0, weight: 0.5 }));
  expectAt(place([0, 0.625, 0]), 'mixed');
});

test('a far instance of a large crowd shares a pose, and an attachment stays rigid', () => {
  const mesh = godot.create('SphereMesh', {
    material: godot.create('StandardMaterial3D', { albedo_color: color(1, 0, 0) }),
  });
  const { stages, crowd, expectAt } = start({ instance_count: 300, autoplay: 'up', pose_sharing_distance: 0.01 });
  for (let id = 0; id < 299; id++) crowd.set_instance_visible(id, false);
  const transform = place([-1, 0, 0]);
  godot.assignArray(crowd, 'attachments', [
    godot.create('GatAttachment', { name: 'ball', joint: 'root', mesh, transform }),
  ]);
  stages[1].add(godot.create('MeshInstance3D', { mesh, position: vector3(-1, 0, 0) }));
  crowd.lod_bias = 1000;
  expectAt(PLACES[2], 'shared');
});
