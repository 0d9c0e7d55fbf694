import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { listComplaints, runGodot } from '../../tools/godot/run.ts';
import { Picture } from '../../tools/picture.ts';
import { RENDERERS, useEngine } from '../support/engine.ts';
import { upTo } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { color, colors, vector2 } from '../support/variant.ts';
import { addFiles, createFolder, numbered, plyText, sequenceAdder } from './files.ts';

const ORTHOGONAL = 1;
const UNSHADED = 0;
const HIDE = 1;
/** The picture is four units wide, at 16 pixels each. */
const SIZE = 64;

const godot = useEngine({ renders: true });
const add = sequenceAdder(godot);

function addStaged(text, properties = {}) {
  const stage = new Stage(godot, { size: [SIZE, SIZE] }).look([0, 0, 5], [0, 0, 0]);
  Object.assign(stage.camera, { projection: ORTHOGONAL, size: 4 });
  stage.addLight('DirectionalLight3D', [0, 0, 5], [0, 0, 0]);
  const gradient = godot.create('Gradient', { colors: colors([1, 0, 0, 1, 0, 1, 0, 1]) });
  const mapping = { color_attribute: 'heat', color_range: vector2(0, 1), color_gradient: gradient };
  const options = godot.create('GatMeshOptions', mapping);
  const folder = createFolder('drawn', { 'f_0.ply': text });
  return { stage, sequence: add(folder, { options, ...properties }, stage.viewport) };
}

/** How many pixels are red, green and blue. */
function countColors(stage) {
  const picture = stage.render();
  const isMostly = (at, channel) =>
    [1, 2].every((step) => picture.data[at + channel] > 100 + picture.data[at + ((channel + step) % 3)]);
  return upTo(3).map((channel) => picture.count((at) => picture.data[at + 3] > 0 && isMostly(at, channel)));
}

const TWO_POINTS = plyText(
  [
    [-1, 0, 0, 0, 1],
    [1, 0, 0, 1, 0.5],
  ],
  ['heat', 'radius'],
);

test('faces show their mapped colour from both sides, take an override, and hide in a gap', () => {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map((corner) => [...corner, 0, 1]);
  const { stage, sequence } = addStaged(plyText(corners, ['heat'], [[0, 1, 2, 3]]), { gap_mode: HIDE });
  expect(countColors(stage)).toEqual([0, 32 * 32, 0]);
  sequence.rotate_y(Math.PI);
  expect(countColors(stage)).toEqual([0, 32 * 32, 0]);
  sequence.rotate_y(Math.PI);
  sequence.material_override = godot.create('StandardMaterial3D', {
    albedo_color: color(0, 0, 1),
    shading_mode: UNSHADED,
  });
  expect(countColors(stage)).toEqual([0, 0, 32 * 32]);
  sequence.frame = 1;
  expect(countColors(stage)).toEqual([0, 0, 0]);
});

test('particles are points of a size, or instances of a mesh that is left as it was', () => {
  const { stage, sequence } = addStaged(TWO_POINTS, { point_size: 6 });
  expect(countColors(stage)).toEqual([36, 36, 0]);
  const quad = godot.create('QuadMesh');
  Object.assign(sequence, { particle_mesh: quad, particle_scale: 0.5, particle_scale_attribute: 'radius' });
  expect(countColors(stage)).toEqual([8 * 8, 4 * 4, 0]);
  quad.size = vector2(2, 1);
  godot.frames(1);
  expect(countColors(stage)).toEqual([16 * 8, 8 * 4, 0]);
  expect([quad.get_material(), sequence.get_mesh()]).toEqual([null, null]);
  sequence.particle_mesh = null;
  expect(countColors(stage)).toEqual([36, 36, 0]);
});

test('a recorded movie has every frame, however slowly they load', async () => {
  const square = (frame) =>
    [
      [0, 0],
      [frame + 1, 0],
      [frame + 1, 1],
      [0, 1],
    ].map((corner) => [...corner, 0]);
  const folder = createFolder(
    'movie',
    numbered(upTo(4), (frame) => plyText(square(frame), [], [[0, 1, 2, 3]]), 'ply'),
  );
  addFiles(folder, {
    'film.gd': `extends SceneTree
var sequence := GatMeshSequence3D.new()
func _initialize():
	var camera := Camera3D.new()
	camera.set_orthogonal(8.0, 0.1, 10.0)
	camera.position.z = 5.0
	sequence.path = "${folder}"
	sequence.preprocessor = func(_data, _number): OS.delay_msec(200)
	sequence.material_override = StandardMaterial3D.new()
	sequence.material_override.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	root.add_child(camera)
	root.add_child(sequence)
func _process(_delta):
	sequence.frame = Engine.get_process_frames()`,
  });
  const film = join(folder, 'film');
  mkdirSync(film);
  const { flags, noise } = RENDERERS.Compatibility;
  const args = [
    ...flags,
    '--write-movie',
    join(film, 'f.png'),
    '--quit-after',
    '4',
    '--script',
    join(folder, 'film.gd'),
  ];
  const { lines } = await runGodot(inject('godot').project, args, { env: inject('godot').displayEnv });
  expect(listComplaints(lines).filter((line) => !new RegExp(noise).test(line))).toEqual([]);
  const pictures = readdirSync(film)
    .filter((file) => file.endsWith('.png'))
    .map((file) => Picture.read(join(film, file)));
  const areas = pictures.map((picture) => picture.count((at) => picture.data[at] > 240));
  expect(areas.map((area) => area / areas[0])).toEqual([1, 2, 3, 4]);
});
