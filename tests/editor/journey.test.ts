// A new user's way from a model file to a crowd, in an editor that draws, and what is there after a restart.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { CHARACTERS } from '../support/assets.ts';
import { COLUMN, createEditorProject, Editor } from '../support/editor.ts';
import { vector2, vector3 } from '../support/variant.ts';
import { buildTextured } from './dock-models.ts';

const editor = new Editor();
let project;
let placed;

const findCrowds = () => editor.find(editor.api.get_edited_scene_root(), 'MultiMeshInstance3D');
const listPlaces = (crowd) => [0, 1, 99].map((id) => [...crowd.get_instance_transform(id)]);

/** Two pictures of a viewport, a few frames apart. */
function film(viewport, name) {
  return ['first', 'second'].map((take) => {
    editor.frames(4);
    return editor.photograph(viewport, `${name} ${take}`);
  });
}

/** Drops a model and adds its crowd. Returns the viewport without that, and with it. */
function tryNewModel(name) {
  editor.dock.make_visible();
  editor.drop([`res://models/${name}.glb`]);
  editor.settle();
  // The preview has the editor import the texture again, compressed for 3D.
  editor.catchUp();
  editor.press('Add to Scene');
  editor.frames(4);
  const viewport = editor.api.get_editor_viewport_3d(0);
  const drawn = editor.photograph(viewport, `first crowd of ${name}`);
  editor.photograph(editor.root, `editor with the first crowd of ${name}`);
  editor.undo();
  return [editor.photograph(viewport, 'no first crowd'), drawn];
}

beforeAll(async () => {
  project = createEditorProject('journey');
  const models = join(project, 'models');
  writeFileSync(join(models, 'painted.glb'), await buildTextured(join(models, 'soldier.glb')));
  if (CHARACTERS)
    writeFileSync(join(models, 'Knight.glb'), readFileSync(join(CHARACTERS, 'kaykit_knight', 'Knight.glb')));
  // The editor draws a frame for each script that it meets for the first time, which is slow with no GPU.
  expect(listComplaints(await importProject(project))).toEqual([]);
  editor.open(project, { renders: true });
});
afterAll(() => editor.stop());

// On Compatibility, compressing a texture gives the editor a RenderingDevice, which is not the renderer's.
test('the first crowd is drawn after its texture was compressed', () => {
  const [, drawn] = tryNewModel('painted');
  expect(readFileSync(editor.onDisk('res://models/painted_paint.png.import'), 'utf8')).toContain('compress/mode=2');
  const isMagenta = (at) => Math.min(drawn.data[at], drawn.data[at + 2]) > 2 * drawn.data[at + 1] + 20;
  expect(drawn.count(isMagenta)).toBeGreaterThan(5000);
});

test.skipIf(!CHARACTERS)("so is that of KayKit's knight", () => {
  const [empty, drawn] = tryNewModel('Knight');
  expect(drawn.differences(empty)).toBeGreaterThan(5000);
});

test('a dropped model plays in the preview, at any level of detail', () => {
  editor.dock.make_visible();
  editor.drop(['res://models/soldier.glb']);
  editor.settle();
  editor.editCell(editor.selectRow('run'), COLUMN.name, 'charge');
  editor.settle();
  const [preview] = editor.find(editor.dock, 'SubViewport');
  const [first, second] = film(preview, 'preview');
  expect(second.differences(first)).toBeGreaterThan(500);

  editor.press('Play or pause');
  const [paused, still] = film(preview, 'paused preview');
  const levels = editor.button('LOD');
  levels.emit_signal('item_selected', levels.get_item_count() - 1);
  editor.frames(3);
  expect(editor.photograph(preview, 'coarse preview').differences(still)).toBeGreaterThan(
    500 + still.differences(paused),
  );
});

test('one button adds a crowd that animates in the viewport, and that can be undone', () => {
  editor.press('Add to Scene');
  editor.undo();
  expect(findCrowds()).toEqual([]);
  const viewport = editor.api.get_editor_viewport_3d(0);
  const empty = editor.photograph(viewport, 'editor without a crowd');
  editor.redo();
  const [crowd] = findCrowds();
  expect([crowd.get('instance_count'), crowd.get_current_clip(0), crowd._get_configuration_warnings()]).toEqual([
    100,
    'charge',
    [],
  ]);
  const [first, second] = film(viewport, 'editor crowd');
  expect(first.differences(empty)).toBeGreaterThan(5000);
  expect(second.differences(first)).toBeGreaterThan(1000);
  editor.photograph(editor.root, 'editor');
  placed = listPlaces(crowd);
  expect(new Set(placed.map(String)).size).toBe(3);
});

test('the view is turned to the new crowd, and orbits it', () => {
  const camera = editor.api.get_editor_viewport_3d(0).get_camera_3d();
  const [crowd] = findCrowds();
  const corners = [0, 9, 90, 99].map((id) => [...crowd.get_instance_transform(id)].slice(-3));
  expect(corners.map((corner) => camera.is_position_in_frustum(vector3(...corner)))).toEqual([true, true, true, true]);
  const before = [...camera.get_global_position()];
  const surface = camera.get_viewport().get_parent();
  editor.point(surface, undefined, { button_mask: 4, relative: vector2(400, 0) });
  editor.until(() => Math.hypot(...camera.get_global_position().map((value, axis) => value - before[axis])) > 10);
  expect(corners.map((corner) => camera.is_position_in_frustum(vector3(...corner)))).toEqual([true, true, true, true]);
});

test('a scene with no camera and no light is offered them, once, and the Character slot names the baked file', () => {
  editor.undo();
  editor.press('Add to Scene');
  expect(editor.readLabels()).toContain('The scene has no camera and no light');
  const listNames = () =>
    editor.api
      .get_edited_scene_root()
      .get_children()
      .map((node) => node.get_name());
  editor.press('Add Camera and Light');
  expect(listNames()).toEqual(['SoldierCrowd', 'Camera3D', 'DirectionalLight3D', 'WorldEnvironment']);
  const camera = editor.api.get_edited_scene_root().get_node('Camera3D');
  expect(camera.is_position_in_frustum(vector3(0, 1, 0))).toBe(true);
  editor.photograph(editor.root, 'editor with a camera and a light');
  editor.press('Add to Scene');
  expect(editor.readLabels()).not.toContain('The scene has no');
  expect(editor.button('soldier.crowd.res', editor.api.get_inspector()).get_text()).toBe('soldier.crowd.res');
  editor.undo();
  editor.undo();
  expect(listNames()).toEqual(['SoldierCrowd']);
});

test('after saving and a restart, the scene, the character and the dock are as they were', () => {
  editor.editCell(editor.selectRow('charge'), COLUMN.speed, 2);
  editor.api.save_scene_as('res://army.tscn', false);
  editor.editCell(editor.selectRow('wave'), COLUMN.name, 'salute');
  editor.stop();
  expect(readFileSync(join(project, 'army.tscn'), 'utf8')).toMatch(
    /uid="uid:\/\/\w+" path="res:\/\/models\/soldier\.crowd\.res"/,
  );

  editor.open(project);
  editor.until(() => editor.api.get_edited_scene_root() !== null);
  const [crowd] = findCrowds();
  expect(listPlaces(crowd)).toEqual(placed);
  expect([crowd.get_current_clip(0), crowd.get_current_animation_length(0)]).toEqual([
    'charge',
    expect.closeTo(1 / 3, 3),
  ]);
  editor.dock.make_visible();
  editor.frames(2);
  expect(editor.listRows().map((row) => row.get_text(COLUMN.name))).toEqual([
    'attack',
    'death',
    'idle',
    'charge',
    'walk',
    'salute',
  ]);
  expect(editor.document.get('queue').has_job('res://models/soldier.crowd.res')).toBe(false);
});
