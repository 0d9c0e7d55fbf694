// Layouts follow the nodes that they are made from, in the real editor.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { CONTROL, createEditorProject, Editor, KEY } from '../support/editor.ts';
import { place } from '../support/math.ts';
import { addMarker, listColumns, listOrigins } from '../support/placement.ts';
import { createBoxes, createPath, GRANDSTAND } from '../support/stands.ts';
import { nodePath, vector3 } from '../support/variant.ts';

const SCENE = 'res://stand.tscn';
/** Long enough for every crowd to look at its sources twice. */
const FRAMES = 32;
const godot = new Editor();
const find = (name) => godot.api.get_edited_scene_root().get_node(nodePath(name));
const countOf = (name) => find(name).get('instance_count');

beforeAll(() => {
  godot.open(createEditorProject('placement'));
  const level = godot.add(godot.create('Node3D', { name: 'Level' }));
  level.add_child(createBoxes(godot, GRANDSTAND, true));
  level.add_child(
    createPath(
      godot,
      [-5, 5].map((x) => [x, 0, 9]),
      { name: 'Street' },
    ),
  );
  addMarker(godot, level, [0, 0, 1e6], { name: 'Stage' });
  const gate = godot.create('CollisionShape3D', { name: 'Gate', shape: godot.create('BoxShape3D') });
  godot.add(gate, level).position = vector3(0, 0, 50);
  const rows = godot.create('GatRowPlacement', { surface: nodePath('../Stand'), share_between_crowds: true });
  godot.assignArray(rows, 'exclusions', [nodePath('../Gate')]);
  const queue = godot.create('GatPathPlacement', {
    path: nodePath('../Street'),
    columns: 1,
    face_target: nodePath('../Stage'),
  });
  for (const [name, placement] of Object.entries({ Home: rows, Away: rows, Queue: queue }))
    godot.add(createCrowd(godot, null, { name, instance_count: 3, placement }), level);
  for (const name of ['Home', 'Queue']) level.get_node(nodePath(name)).set_instance_transform(0, place([7, 8, 9]));
  for (const node of [...level.get_children(), ...level.get_child(0).get_children()]) node.owner = level;
  const scene = godot.create('PackedScene');
  scene.pack(level);
  godot.singleton('ResourceSaver').save(scene, SCENE);
  godot.freeNodes();
  godot.api.open_scene_from_path(SCENE);
  godot.frames(FRAMES);
});
afterAll(() => {
  godot.freeArrayButtons();
  // Or the editor would ask whether to save it.
  godot.api.close_scene();
  godot.stop();
});

test('opening a scene moves nobody, and a layout follows its path and its target', () => {
  expect(['Home', 'Queue'].map((name) => listOrigins(find(name))[0].join())).toEqual(['7,8,9', '7,8,9']);
  find('Street')
    .get_curve()
    .set_point_position(1, vector3(15, 0, 9));
  godot.frames(FRAMES);
  expect(listOrigins(find('Queue')).map(([x]) => x)).toEqual([-5, 5, 15]);
  find('Stage').position = vector3(-99, 0, 9);
  godot.frames(FRAMES);
  expect(listColumns(find('Queue'), 2)).toEqual(Array(3).fill([-1, 0, 0]));
  expect(listOrigins(find('Home'))[0]).toEqual([7, 8, 9]);
});

test('rows follow an exclusion and a CSG stand, and then come to rest', () => {
  expect(['Home', 'Away'].map(countOf)).toEqual([46, 46]);
  find('Gate').get_shape().size = vector3(99, 1, 200);
  godot.frames(FRAMES);
  expect(['Home', 'Away'].map(countOf)).toEqual([37, 37]);
  find('Gate').position = vector3(0, -9, 0);
  find('Stand').get_child(4).position = vector3(0, -9, 0);
  godot.frames(FRAMES);
  expect(Math.max(...listOrigins(find('Home')).map(([, y]) => y))).toBeLessThan(1.9);
  find('Stand').get_child(4).position = vector3(0, 1, -3.6);
  godot.frames(FRAMES);
  find('Home').set_instance_transform(0, place([7, 8, 9]));
  godot.frames(FRAMES);
  expect([listOrigins(find('Home'))[0], countOf('Home')]).toEqual([[7, 8, 9], 46]);
  find('Home').get('placement').seat_spacing = 3;
  expect(['Home', 'Away'].map(countOf)).toEqual([10, 10]);
  find('Home').get('placement').seat_spacing = 0.6;
});

test('a weight is edited in the inspector, with undo, and a crowd that is deleted leaves its seats to the others', () => {
  godot.api.edit_node(find('Away'));
  godot.frames(3);
  expect(godot.findField('instance_count').is_read_only()).toBe(true);
  godot.editProperty('placement_weight', 3);
  expect(['Home', 'Away'].map(countOf)).toEqual([23, 69]);
  godot.undo();
  expect(['Home', 'Away'].map(countOf)).toEqual([46, 46]);
  godot.editProperty('placement', null);
  expect([countOf('Home'), godot.findField('placement_weight')]).toEqual([92, undefined]);
  godot.undo();
  godot.frames(FRAMES);
  expect(['Home', 'Away'].map(countOf)).toEqual([46, 46]);
  const home = find('Home');
  home.get_parent().remove_child(home);
  godot.free(home);
  godot.frames(FRAMES);
  expect(countOf('Away')).toBe(92);
  expect([...find('Away')._get_configuration_warnings()]).toContainEqual(expect.stringContaining('No other crowd'));
});

test('an exclusion is picked in the inspector, and a duplicated crowd joins in', () => {
  const pressIn = (field, text) => {
    const button = godot.button(text, field);
    if (button.is_toggle_mode()) button.set_pressed(true);
    button.emit_signal('pressed');
    godot.frames(3);
  };
  godot.api.edit_node(find('Away'));
  godot.frames(3);
  godot
    .find(godot.findField('placement'), 'EditorResourcePicker')[0]
    .emit_signal('resource_selected', find('Away').get('placement'), false);
  godot.frames(3);
  pressIn(godot.findField('exclusions'), 'Array');
  const [element] = godot.find(godot.findField('exclusions'), 'EditorPropertyNodePath');
  pressIn(element, 'Gate');
  const [dialog] = godot.find(element, 'SceneTreeDialog');
  dialog.hide();
  godot
    .script('@tool\nfunc pick(dialog, node): dialog.emit_signal("selected", node.get_path())')
    .pick(dialog, find('Stand'));
  godot.frames(3);
  expect([find('Away').get('placement').get('exclusions').map(String), countOf('Away')]).toEqual([['../Stand'], 0]);
  godot.undo();
  godot
    .find(godot.find(godot.root, 'SceneTreeDock')[0], 'Tree')
    .find((tree) => tree.is_visible_in_tree())
    .grab_focus();
  godot.key(KEY.d, CONTROL);
  godot.frames(FRAMES);
  expect(['Away', 'Away2'].map(countOf)).toEqual([46, 46]);
});
