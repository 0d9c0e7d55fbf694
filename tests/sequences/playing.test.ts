import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MESHES } from '../support/assets.ts';
import { useEngine } from '../support/engine.ts';
import { upTo } from '../support/math.ts';
import { float, nodePath, transform3d } from '../support/variant.ts';
import {
  addFiles,
  createFolder,
  listShown,
  numbered,
  objText,
  plyText,
  pointsText,
  sequenceAdder,
  shownBy,
  until,
} from './files.ts';

const ARRAY = { vertex: 0, index: 12 };

const godot = useEngine();
const add = sequenceAdder(godot);
const countVertices = (mesh) => (mesh.get_surface_count() === 0 ? 0 : mesh.surface_get_array_len(0));

/** What is shown after each of so many frames of the engine, which has 60 a second. */
function watch(sequence, count) {
  return upTo(count).map(() => {
    godot.frames(1);
    return shownBy(sequence);
  });
}

describe('playing', () => {
  const addThree = (properties) =>
    Object.assign(add(createFolder('three', numbered([5, 6, 7]))), { frame_rate: 60, playing: true, ...properties });

  test('follows the frame rate and loops, either way', () => {
    expect(watch(addThree({ frame_rate: 30 }), 8)).toEqual([5, 6, 6, 7, 7, 5, 5, 6]);
    expect(watch(addThree({ speed_scale: -1 }), 4)).toEqual([7, 6, 5, 7]);
  });

  test('without a loop, finishes once and can start over', () => {
    const sequence = addThree({ loop: false });
    const takeFinishes = godot.record(sequence, 'finished');
    expect(watch(sequence, 5)).toEqual([6, 7, 7, 7, 7]);
    expect([takeFinishes().length, sequence.get('playing')]).toEqual([1, false]);
    sequence.playing = true;
    expect([shownBy(sequence), ...watch(sequence, 1)]).toEqual([5, 6]);
  });

  test('while not active, keeps its mesh and holds nothing else', () => {
    const sequence = addThree({ active: false, frame: 7 });
    expect([...watch(sequence, 2), sequence.get_cached_bytes()]).toEqual([5, 5, 0]);
    Object.assign(sequence, { playing: false, active: true });
    expect(watch(sequence, 1)).toEqual([7]);
  });

  test('follows an AnimationPlayer in the same frame', () => {
    const sequence = add(createFolder('keyed', numbered(upTo(7))));
    const animation = godot.create('Animation');
    animation.track_set_path(animation.add_track(0), nodePath('.:frame'));
    animation.track_insert_key(0, float(0), 0);
    animation.track_insert_key(0, 0.1, 6);
    const library = godot.create('AnimationLibrary');
    library.add_animation('run', animation);
    const player = godot.add(godot.create('AnimationPlayer'), sequence);
    player.add_animation_library('', library);
    player.play('run');
    player.advance(float(0));
    expect(watch(sequence, 7)).toEqual([1, 2, 3, 4, 5, 6, 6]);
  });

  test.for([
    ['frame_rate', Number.NaN],
    ['speed_scale', Number.POSITIVE_INFINITY],
    ['prefetch_frames', -1],
    ['cache_size_mb', -1],
    ['gap_mode', 2],
    ['point_size', 0],
  ])('refuses a %s of %d', ([property, value]) => {
    const sequence = add('');
    const before = sequence.get(property);
    expect(godot.errorsOf(() => sequence.set(property, value))).toEqual([expect.stringContaining(property)]);
    expect(sequence.get(property)).toBe(before);
  });
});

describe('frames', () => {
  test('may each have another topology', () => {
    const points = [8, 500, 0].map((count) => pointsText(0, count));
    const corners = upTo(4).map((corner) => [corner & 1, corner >> 1, 0]);
    const faces = [
      [0, 1, 2],
      [1, 3, 2],
    ].map((face) => plyText(corners, [], [face]));
    const sequence = add(
      createFolder(
        'topology',
        numbered(upTo(5), (frame) => [...points, ...faces][frame], 'ply'),
      ),
    );
    const meshes = upTo(5).map((frame) => Object.assign(sequence, { frame }).get_mesh());
    expect(meshes.slice(0, 3).map(countVertices)).toEqual([8, 500, 0]);
    const listCorners = (arrays) =>
      [...arrays[ARRAY.index]].map(
        (index) => arrays[ARRAY.vertex][index * 3] + 2 * arrays[ARRAY.vertex][index * 3 + 1],
      );
    expect(meshes.slice(3).map((mesh) => listCorners(mesh.surface_get_arrays(0)).sort().join())).toEqual([
      '0,1,2',
      '1,2,3',
    ]);
  });

  test.skipIf(!MESHES)('of a growing limb have the points that their files declare', () => {
    const limb = join(MESHES, 'sequences', 'limb_growth');
    const sequence = add(limb);
    expect([sequence.get_first_frame(), sequence.get_last_frame()]).toEqual([245, 256]);
    for (const frame of upTo(12).map((index) => 245 + index)) {
      const declared = Number(/POINTS (\d+)/.exec(readFileSync(join(limb, `${frame}.vtk`), 'utf8'))[1]);
      expect(countVertices(Object.assign(sequence, { frame }).get_mesh())).toBe(declared);
      expect(sequence.get_current_file()).toBe(join(limb, `${frame}.vtk`));
      expect(sequence.get_load_time()).toBeGreaterThan(0);
    }
  });

  test('follow their options as those change, and a preprocessor', () => {
    const options = godot.create('GatMeshOptions');
    const sequence = add(createFolder('options', numbered([1, 2])), { options });
    options.transform = transform3d([10, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
    godot.frames(1);
    expect(listShown(sequence, [1, 2])).toEqual([10, 20]);
    const source = `extends RefCounted
func attach(sequence): sequence.preprocessor = shift
func shift(data, number):
	data.positions = Transform3D.IDENTITY.translated(Vector3(number * 100, 0, 0)) * data.positions
	data.set_attribute("age", [1, 2, 3, 4])`;
    godot.script(source).attach(sequence);
    expect(listShown(sequence, [1, 2])).toEqual([1010, 2020]);
    expect(sequence.get_attribute_names()).toEqual(['age']);
  });

  test('are not saved with the scene, and load outside the tree when forced', () => {
    const sequence = add(createFolder('saved', numbered([1, 2])), { frame: 2 });
    const scene = godot.create('PackedScene');
    scene.pack(sequence);
    const state = scene.get_state();
    const stored = upTo(state.get_node_property_count(0)).map((index) => state.get_node_property_name(0, index));
    // Godot knows no defaults for GeometryInstance3D, which is virtual, and so stores each of its properties.
    const inherited = godot.create('MeshInstance3D');
    const names = inherited.get_property_list().map(({ name }) => name);
    godot.free(inherited);
    expect(stored.filter((name) => name === 'script' || !names.includes(name)).sort()).toEqual([
      'frame',
      'path',
      'script',
      'wait_for_frames',
    ]);
    const copy = scene.instantiate();
    expect(shownBy(copy)).toBe(null);
    copy.force_update();
    expect(shownBy(copy)).toBe(2);
    godot.free(copy);
  });
});

describe('while a simulation writes', () => {
  const whole = (x) => pointsText(x, 50);
  const half = (x) => whole(x).slice(0, -150);

  test('a refresh finds new and rewritten files, and keeps the others loaded', () => {
    const folder = createFolder('refresh', numbered([1, 2]));
    const sequence = add(folder);
    const first = sequence.get_mesh().objectId;
    expect(listShown(sequence, [2, 3])).toEqual([2, 2]);
    const takeChanges = godot.record(sequence, 'files_changed');
    addFiles(folder, { 'f_2.obj': objText(20), 'f_3.obj': objText(3) });
    sequence.refresh();
    expect([shownBy(sequence), ...listShown(sequence, [2, 1])]).toEqual([3, 20, 1]);
    godot.frames(1);
    expect([sequence.get_mesh().objectId, takeChanges().length]).toEqual([first, 1]);
  });

  test('it starts with no files, waits at a half-written last one, and logs nothing', () => {
    const folder = createFolder('live', { 'log.txt': '' });
    const settings = { auto_refresh: true, refresh_interval: 0.05, playing: true, loop: false, wait_for_frames: false };
    const sequence = add(join(folder, 'f_@.ply'), settings);
    const takeFailures = godot.record(sequence, 'load_failed');
    addFiles(folder, { 'f_1.ply': whole(1) });
    until(godot, () => shownBy(sequence) === 1);
    addFiles(folder, { 'f_2.ply': half(2) });
    until(godot, () => sequence.get_error_message().includes('f_2.ply'));
    godot.frames(20);
    expect([shownBy(sequence), takeFailures()]).toEqual([1, [[join(folder, 'f_2.ply'), sequence.get_error_message()]]]);
    addFiles(folder, { 'f_2.ply': whole(2) });
    until(godot, () => shownBy(sequence) === 2);
    expect([sequence.get('playing'), sequence.get_error_message()]).toEqual([true, '']);
  });

  test('a broken file is logged once, is played past, and is tried again with no refresh', () => {
    const folder = createFolder('broken', { ...numbered([1, 3], whole, 'ply'), 'f_2.ply': half(2) });
    const sequence = add(folder);
    const errors = godot.errorsOf(() => expect(listShown(sequence, [2, 3, 1, 2])).toEqual([1, 3, 1, 1]));
    expect(errors).toEqual([expect.stringContaining('f_2.ply')]);
    addFiles(folder, { 'f_2.ply': whole(2) });
    until(godot, () => shownBy(sequence) === 2);
  });
});
