// The dock with unusual sources, and from the keyboard.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { COLUMN, CONTROL, createEditorProject, Editor, KEY } from '../support/editor.ts';
import { vector2, vector2i } from '../support/variant.ts';
import { buildAnimation, buildStick } from './dock-models.ts';

const editor = new Editor();
const savedRig = (name) => editor.loadSaved(`res://${name}.crowd.res`).get('rig');
const timeline = () => editor.page('Clips').get_child(2);

const HEIR = `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://stick.glb" id="1"]
[ext_resource type="Script" path="res://game.gd" id="2"]
[ext_resource type="Script" path="res://tool.gd" id="3"]
[node name="Heir" instance=ExtResource("1")]
script = ExtResource("2")
[node name="Tool" type="Node3D" parent="."]
script = ExtResource("3")
`;

function bake(name) {
  editor.drop([`res://${name}`]);
  editor.settle();
}

function visitPages() {
  for (const page of ['Mask', 'Blend', 'Model', 'Report', 'Clips']) editor.page(page);
}

beforeAll(async () => {
  const project = createEditorProject('dock-sources');
  rmSync(join(project, 'models'), { recursive: true });
  const files = {
    'stick.glb': await buildStick(),
    'statue.glb': await buildStick({}),
    'pösé [1].glb': await buildStick({ pose: 0, 'Armature|été': 1 }),
    'tree.glb': await buildStick({ sway: 1 }, 1000),
    'heir.tscn': HEIR,
    'game.gd': 'extends Node3D\nfunc _init():\n\tpush_error("A game script ran.")\n',
    'tool.gd': '@tool\nextends Node3D\nvar extra = load("res://statue.glb")\n',
    'half.tres': buildAnimation('J1', 'Tail'),
    'alien.tres': buildAnimation('Tentacle'),
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(project, name), contents);
  editor.open(project);
  editor.root.set_size(vector2i(1920, 1080));
  editor.dock.make_visible();
  editor.frames(3);
});
afterAll(() => editor.stop());

test('a model with no clips says so, and takes those of an Animation as far as the joints match', () => {
  bake('statue.glb');
  visitPages();
  expect(editor.readLabels()).toContain('No clips');
  editor.press('Add to Scene');
  editor.drop(['res://half.tres'], 'Add clips');
  editor.settle();
  expect(editor.page('Report').get_parsed_text()).toMatch(/lacks 1 of the 2 joints that half\.tres moves.*"Tail"/);
  editor.drop(['res://alien.tres'], 'Add clips');
  editor.settle();
  expect(editor.readLabels()).toMatch(/none of the joints that alien\.tres moves, such as "Tentacle"/);
  editor.undo();
  editor.settle();
  expect(editor.listRowNames()).toEqual(['half']);
});

test('a clip of one pose and odd names pass through every page, and into a crowd', () => {
  bake('pösé [1].glb');
  editor.selectRow('pose');
  editor.click(timeline());
  visitPages();
  editor.editCell(editor.selectRow('Armature|été'), COLUMN.name, 'a/b:c,d|é');
  editor.editCell(editor.selectRow('a/b:c,d|é'), COLUMN.loop, { choice: 'Loop' });
  editor.settle();
  visitPages();
  expect(savedRig('pösé [1]').get_clip_names()).toEqual(['a/b:c,d|é', 'pose']);
  editor.press('Add to Scene');
  expect(editor.api.get_edited_scene_root().get_child(-1).get_current_clip(0)).toBe('a/b:c,d|é');
  // Or the editor would ask about the scene as it quits.
  editor.api.save_scene_as('res://crowds.tscn', false);
});

test('the keys of the table and the timeline edit clips, and leave the selected node alone', () => {
  bake('stick.glb');
  editor.selectRow('idle').get_tree().grab_focus();
  editor.key(KEY.down);
  editor.key(KEY.f2);
  editor.type('march');
  editor.selectRow('march').get_tree().grab_focus();
  editor.key(KEY.d, CONTROL);
  editor.key(KEY.up, CONTROL);
  editor.key(KEY.up);
  editor.key(KEY.delete);
  editor.selectRow('march');
  editor.click(timeline(), [timeline().x_of(0.5), 2]);
  editor.key(KEY.right);
  editor.press('Add Event');
  editor.type('step');
  editor.settle();
  expect(savedRig('stick').get_clip_names()).toEqual(['march_2', 'march']);
  expect(savedRig('stick').get_clip('march').get_event_time('step')).toBeCloseTo(0.5 + 1 / 30, 2);
  timeline().grab_focus();
  editor.key(KEY.delete);
  editor.settle();
  expect(savedRig('stick').get_clip('march').get_event_names()).toEqual([]);
  expect(editor.find(editor.root, 'ConfirmationDialog').filter((dialog) => dialog.is_visible())).toEqual([]);
});

test('an inherited scene with scripts is baked before the game runs, and follows the model below it', async () => {
  editor.drop(['res://heir.tscn']);
  expect(editor.document.get('queue').get_parent()._build()).toBe(true);
  expect(savedRig('heir').get_clip_names()).toEqual(['idle', 'walk']);
  editor.editCell(editor.selectRow('walk'), COLUMN.start, 0.8);
  editor.settle();
  writeFileSync(editor.onDisk('res://stick.glb'), await buildStick({ idle: 1, walk: 0.5, swim: 1 }));
  editor.files.reimport_files(['res://stick.glb']);
  editor.catchUp();
  // The trim no longer fits, and the table shows the source as it is now.
  expect(editor.readLabels()).toMatch(/for the clip "walk", it runs from 0\.8/);
  expect(editor.selectRow('walk').get_range(COLUMN.end)).toBeCloseTo(0.5);
  editor.press('Revert');
  editor.settle();
  expect(savedRig('heir').get_clip_names()).toEqual(['idle', 'walk', 'swim']);
});

test('a rig of 1,000 joints has its mask edited', () => {
  bake('tree.glb');
  editor.editCell(editor.find(editor.page('Mask'), 'Tree')[0].get_root().get_child(0), 1, 0.5);
  editor.settle();
  expect([...savedRig('tree').get_clip('sway').get('mask')]).toEqual(Array(1000).fill(0.5));
});

test('a file from the file manager is copied in and baked', async () => {
  const outside = join(editor.project, '.outside', 'guest.glb');
  writeIfChanged(outside, await buildStick());
  editor
    .singleton('Input')
    .parse_input_event(
      editor.create('InputEventMouseMotion', { position: vector2(900, 900), global_position: vector2(900, 900) }),
    );
  editor.frames(2);
  editor.root.emit_signal('files_dropped', [outside]);
  // The editor's quick scan misses a folder that changes twice in one second.
  editor.catchUp();
  editor.rescan();
  editor.until(() => existsSync(editor.onDisk('res://guest.crowd.res')));
  expect(editor.listRowNames()).toEqual(['idle', 'walk']);
});
