// A navigation's preview and debug drawing, in an editor that draws.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { addMap, room } from '../movement/maps.ts';
import { bake } from '../support/crowd.ts';
import { createEditorProject, Editor } from '../support/editor.ts';
import { distance } from '../support/math.ts';
import { nodePath, vector3 } from '../support/variant.ts';
import { positionOf } from '../support/walkers.ts';

const editor = new Editor();
const FOLLOW = 3;
const SCENE = 'res://yard.tscn';
let [level, navigation, crowd, viewport] = [];

function save() {
  editor.api.save_scene_as(SCENE, false);
  return readFileSync(editor.onDisk(SCENE), 'utf8');
}

function flipPreview() {
  editor.api.edit_node(navigation);
  editor.frames(2);
  const fields = editor.find(editor.api.get_inspector(), 'EditorProperty');
  editor.click(
    editor.find(
      fields.find((field) => field.get_edited_property() === 'preview'),
      'CheckBox',
    )[0],
  );
}

/** How many pixels have a line's colour: each of red, green and blue is high, low or either. */
function countLines(picture, ...wanted) {
  const matches = (value, isHigh) => isHigh === null || (isHigh ? value > 190 : value < 70);
  return picture.count((at) => wanted.every((isHigh, channel) => matches(picture.data[at + channel], isHigh)));
}

beforeAll(async () => {
  const project = createEditorProject('movement');
  expect(listComplaints(await importProject(project))).toEqual([]);
  editor.open(project, { renders: true });
  viewport = editor.api.get_editor_viewport_3d(0);
  const character = bake(editor, 'res://models/soldier.glb');
  editor.singleton('ResourceSaver').save(character, 'res://soldier.res');
  level = editor.create('Node3D', { name: 'Yard', position: vector3(-1.5, 0, -1.5), scale: vector3(1, 1, 1) });
  editor.api.add_root_node(level);
  const add = (node) => Object.assign(editor.add(node, level), { owner: level });
  addMap(editor, room({ width: 3, depth: 3, yard: 2.5, doors: [['left', 1.5]] }), level).owner = level;
  add(editor.create('Marker3D', { name: 'Flag', position: vector3(5, 0, 1.5) }));
  navigation = add(editor.create('GatNavigation3D', { name: 'Navigation' }));
  crowd = add(
    editor.create('GatMultiMeshInstance3D', {
      name: 'Crowd',
      position: vector3(1.5, 0, 1.5),
      character: editor.load('res://soldier.res'),
      instance_count: 4,
      placement: editor.create('GatGridPlacement'),
      locomotion: editor.create('GatLocomotion', { gaits: ['idle', 'walk', 'run'], speed: 3 }),
      navigation,
      behavior: FOLLOW,
      behavior_target: nodePath('../Flag'),
    }),
  );
  editor.api.set_main_screen_editor('3D');
});
afterAll(() => editor.stop());

test('walls are drawn with no preview, and nobody walks', () => {
  const placed = positionOf(crowd, 0);
  editor.frames(2);
  const plain = countLines(editor.photograph(viewport, 'navigation with no lines'), true, false, false);
  navigation.debug_draw = 7;
  editor.until(() => editor.find(navigation, 'MeshInstance3D').some((view) => view.get_mesh().get_surface_count() > 0));
  editor.frames(2);
  expect(countLines(editor.photograph(viewport, 'navigation walls'), true, false, false)).toBeGreaterThan(plain + 500);
  expect(positionOf(crowd, 0)).toEqual(placed);
  expect([navigation._get_configuration_warnings(), crowd._get_configuration_warnings()]).toEqual([[], []]);
});

test('under the preview the crowd walks, with its routes and velocities, and the scene saves as it did', () => {
  const [placed, saved] = [positionOf(crowd, 0), save()];
  flipPreview();
  editor.until(() => distance(positionOf(crowd, 0), placed) > 0.3);
  const picture = editor.photograph(viewport, 'navigation preview');
  editor.photograph(editor.root, 'editor with a navigation');
  expect(countLines(picture, true, true, false)).toBeGreaterThan(50);
  expect(countLines(picture, false, null, true)).toBeGreaterThan(300);
  expect(save()).toBe(saved);
  flipPreview();
  expect([positionOf(crowd, 0), save()]).toEqual([placed, saved]);
});

test('a layout that is edited during a preview is the one that is kept', () => {
  crowd.instance_count = 6;
  const saved = save();
  crowd.instance_count = 4;
  navigation.preview = true;
  navigation.advance(1);
  crowd.instance_count = 6;
  navigation.advance(1);
  expect(save()).toBe(saved);
  // As when the node is deleted.
  level.remove_child(navigation);
  expect([...crowd.get('_instance_rows')]).toEqual([...crowd.select_all().get_transforms()]);
  editor.free(navigation);
});
