// An attachment is made in the inspector and placed with its gizmo, through the editor's controls.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { CHARACTERS } from '../support/assets.ts';
import { bake } from '../support/crowd.ts';
import { createEditorProject, Editor } from '../support/editor.ts';
import { combine, distance, originOf, place } from '../support/math.ts';
import { vector2, vector2i, vector3 } from '../support/variant.ts';

const editor = new Editor();
const SCENE = 'res://street.tscn';
const KEY = { w: 87, e: 69, r: 82, escape: 4194305 };
const JOINT = 'Head';
const ARMATURE_SCALE = CHARACTERS ? 100 : 2;
let [crowd, viewport, surface] = [];

const hatOf = (number = 0) => crowd.get('attachments')[number];
const read = (hat) => ['position', 'rotation', 'scale'].map((name) => [...hat.get(name)]);
const placeOf = (id, number = 0) => combine(crowd.get_joint_transform(id, JOINT), hatOf(number).get('transform'));
const sizeOf = (transform) => Math.hypot(...transform.slice(0, 3));
const onScreen = (point) => [...viewport.get_camera_3d().unproject_position(vector3(...point))];
const listFields = () => editor.find(editor.api.get_inspector(), 'EditorProperty');
const findField = (name) => listFields().findLast((field) => field.get_edited_property() === name);
const listPicked = () => crowd.get_gizmos().flatMap((gizmo) => [...gizmo.get_subgizmo_selection()]);

/** A character whose armature is scaled: by 100 in the real one. */
function bakeCharacter() {
  if (CHARACTERS) return bake(editor, 'res://models/kenney.fbx', { max_lod_count: 1 });
  const model = editor.load('res://models/soldier.glb').instantiate();
  model.scale = vector3(2, 2, 2);
  const scene = editor.create('PackedScene');
  scene.pack(model);
  editor.free(model);
  return bake(editor, scene, { max_lod_count: 1 });
}

function clickInInspector(control) {
  editor.api.get_inspector().ensure_control_visible(control);
  editor.frames(2);
  editor.click(control);
}

/** Drags the handle of the viewport's gizmo that lies along `offset` from the hat, in lengths of the gizmo. */
function dragHandle(id, offset, pixels, beforeRelease = () => {}) {
  const origin = originOf(combine(crowd.get_transform(), placeOf(id)));
  const camera = viewport.get_camera_3d().get_global_transform();
  const perMetre = distance(
    [...onScreen(origin), 0],
    [...onScreen(origin.map((value, axis) => value + camera[3 + axis])), 0],
  );
  const from = onScreen(origin.map((value, axis) => value + (offset[axis] * 80) / perMetre));
  const to = [from[0] + pixels[0], from[1] + pixels[1]];
  editor.point(surface, from);
  editor.point(surface, from, { button_index: 1, pressed: true });
  editor.point(surface, to, { button_mask: 1, relative: vector2(...pixels) });
  editor.frames(2);
  beforeRelease();
  editor.point(surface, to, { button_index: 1, pressed: false });
  editor.frames(2);
}

const chooseTool = (keycode) => editor.key(keycode, { physical_keycode: keycode });

function openScene() {
  editor.root.set_size(vector2i(1920, 1080));
  viewport = editor.api.get_editor_viewport_3d(0);
  surface = viewport.get_parent().get_parent().get_child(1);
  crowd = editor.api.get_edited_scene_root().get_node('Crowd');
  editor.api.set_main_screen_editor('3D');
  editor.api.get_selection().add_node(crowd);
  editor.api.edit_node(crowd);
  editor.frames(3);
}

beforeAll(async () => {
  const project = createEditorProject('attachments');
  if (CHARACTERS) copyFileSync(join(CHARACTERS, 'kenney_fbx/characterMedium.fbx'), join(project, 'models/kenney.fbx'));
  expect(listComplaints(await importProject(project))).toEqual([]);
  editor.open(project);
  editor.singleton('ResourceSaver').save(bakeCharacter(), 'res://person.res');
  const [level, character] = [editor.create('Node3D', { name: 'Street' }), editor.load('res://person.res')];
  editor.api.add_root_node(level);
  const settings = { name: 'Crowd', character, instance_count: 2, position: vector3(0, -2.5, 0) };
  const added = Object.assign(editor.add(editor.create('GatMultiMeshInstance3D', settings), level), { owner: level });
  added.set_instance_transform(1, place([2, 0, -1]));
  openScene();
});
afterAll(() => {
  save();
  editor.freeArrayButtons();
  editor.stop();
});

/** Opens the list of attachments in the inspector. */
function openList() {
  for (let parent = findField('attachments'); parent !== null; parent = parent.get_parent())
    if (parent.is_class('EditorInspectorSection')) parent.unfold();
  editor.frames(2);
  const button = editor.find(findField('attachments'), 'Button')[0];
  if (!button.is_pressed()) clickInInspector(button);
}

/** The button of a row of that list, which opens the attachment or, for an empty row, its menu. */
function clickRow(number) {
  const row = listFields().find((field) => field.get_edited_property() === `indices/${number}`);
  const [picker] = editor.find(row, 'EditorResourcePicker');
  clickInInspector(
    editor.find(picker, 'Button').find((button) => button.is_visible_in_tree() && button.is_toggle_mode()) ??
      editor.find(picker, 'Button').find((button) => button.is_visible_in_tree()),
  );
  return picker;
}

function save() {
  editor.api.save_scene_as(SCENE, false);
  return readFileSync(editor.onDisk(SCENE), 'utf8');
}

test('an attachment that is made in the inspector has the size of its mesh', () => {
  openList();
  clickInInspector(editor.button('Add Element', findField('attachments')));
  const menu = editor.find(clickRow(0), 'PopupMenu').find((popup) => popup.is_visible());
  const texts = Array.from({ length: menu.get_item_count() }, (_, index) => menu.get_item_text(index));
  menu.emit_signal('id_pressed', menu.get_item_id(texts.findIndex((text) => text.endsWith('GatAttachment'))));
  menu.hide();
  editor.frames(2);
  if (findField('joint') === undefined) clickRow(0);
  const mesh = editor.create('CylinderMesh', { top_radius: 0.3, bottom_radius: 0.6, height: 0.4 });
  for (const [name, value] of Object.entries({ name: 'hat', mesh, joint: JOINT }))
    findField(name).emit_changed(name, value);
  editor.frames(2);
  expect(sizeOf(crowd.get_joint_transform(0, JOINT))).toBeCloseTo(ARMATURE_SCALE, 2);
  expect(sizeOf(placeOf(0))).toBeCloseTo(1, 4);
  expect(crowd._get_configuration_warnings()).toEqual([]);
});

test('its button brings up the gizmo, which moves it, and undo takes that back', () => {
  const [start, crowdPlace] = [originOf(placeOf(0)), [...crowd.get_transform()]];
  clickInInspector(editor.button('Place in Viewport', editor.api.get_inspector()));
  expect([listPicked(), crowd.is_processing_internal()]).toEqual([[0], false]);
  surface.grab_focus();
  chooseTool(KEY.w);
  dragHandle(0, [0, 1.3, 0], [0, -230]);
  const [, rotation, scale] = read(hatOf());
  const [x, y, z] = originOf(placeOf(0)).map((value, axis) => value - start[axis]);
  expect([x, z, rotation, scale]).toEqual([expect.closeTo(0, 3), expect.closeTo(0, 3), [0, 0, 0], [1, 1, 1]]);
  expect(y).toBeGreaterThan(0.3);
  expect(Math.hypot(...read(hatOf())[0])).toBeCloseTo(y, 3);
  expect([...crowd.get_transform()]).toEqual(crowdPlace);
  editor.undo();
  expect(read(hatOf())[0]).toEqual([0, 0, 0]);
  editor.redo();
  expect(originOf(placeOf(0))[1]).toBeCloseTo(start[1] + y, 4);
});

test('it is turned and scaled, and Escape gives a drag up', () => {
  const [position] = read(hatOf());
  chooseTool(KEY.e);
  dragHandle(0, [0.78, 0, 0.78], [60, 0]);
  expect(Math.hypot(...read(hatOf())[1])).toBeGreaterThan(0.2);
  expect([read(hatOf())[0], read(hatOf())[2]]).toEqual([position, [1, 1, 1]]);
  editor.undo();
  chooseTool(KEY.r);
  dragHandle(0, [0, 1.4, 0], [0, -50]);
  const scaled = read(hatOf());
  expect(scaled[2][1]).toBeGreaterThan(1.2);
  dragHandle(0, [0, 1.4, 0], [0, -50], () => {
    expect(read(hatOf())).not.toEqual(scaled);
    editor.key(KEY.escape);
  });
  expect(read(hatOf())).toEqual(scaled);
});

test('a click picks it on another instance, and the crowd plays on once it is let go', () => {
  editor.click(surface, onScreen(originOf(combine(crowd.get_transform(), placeOf(1)))));
  expect(listPicked()).toEqual([24]);
  editor.click(surface, onScreen(originOf(combine(crowd.get_transform(), crowd.get_joint_transform(1, 'Hips')))));
  editor.frames(2);
  expect([listPicked(), crowd.is_processing_internal()], 'the instance itself').toEqual([[1], true]);
  editor.click(surface, [40, 200]);
  editor.frames(2);
  expect([listPicked(), crowd.is_processing_internal()]).toEqual([[], true]);
});

test('one that a script made keeps its size when it is moved, and both are the same after a restart', () => {
  const old = editor.create('GatAttachment', { name: 'old', joint: JOINT, mesh: editor.create('BoxMesh') });
  old.get('mesh').size = vector3(...Array(3).fill(0.5 / ARMATURE_SCALE));
  editor.assignArray(crowd, 'attachments', [hatOf(), old]);
  const [saved, places] = [save(), [placeOf(0), placeOf(0, 1)]];
  editor.freeArrayButtons();
  editor.stop();
  editor.open(editor.project);
  editor.api.open_scene_from_path(SCENE);
  editor.frames(2);
  openScene();
  expect([placeOf(0), placeOf(0, 1)]).toEqual(places);
  openList();
  clickRow(1);
  expect(sizeOf(placeOf(0, 1))).toBeCloseTo(ARMATURE_SCALE, 2);
  expect(save()).toBe(saved);
  const field = listFields().find(
    (one) => one.get_edited_property() === 'position' && one.get_edited_object().objectId === hatOf(1).objectId,
  );
  field.emit_changed('position', vector3(0, 0.5, 0));
  expect(sizeOf(placeOf(0, 1))).toBeCloseTo(ARMATURE_SCALE, 2);
  expect(distance(originOf(placeOf(0, 1)), originOf(places[1]))).toBeCloseTo(0.5, 3);
  surface.grab_focus();
  editor.undo();
  expect(save()).toBe(saved);
});

test('a ring needs no mesh and no joint, and its gizmo goes when it does', () => {
  editor.assignArray(crowd, 'attachments', [editor.create('GatSelectionRing', { visible_by_default: false })]);
  editor.api.inspect_object(null);
  editor.api.edit_node(crowd);
  editor.frames(2);
  openList();
  if (findField('radius') === undefined) clickRow(0);
  expect([findField('mesh'), crowd._get_configuration_warnings()]).toEqual([undefined, []]);
  clickInInspector(editor.button('Place in Viewport', editor.api.get_inspector()));
  expect(listPicked()).toEqual([0]);
  editor.assignArray(crowd, 'attachments', []);
  editor.frames(3);
  expect([listPicked(), crowd.is_processing_internal()]).toEqual([[], true]);
});
