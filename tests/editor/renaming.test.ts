// Crowds in open scenes follow a clip that is renamed in the dock. The tests build on one another.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { addFiles, numbered } from '../sequences/files.ts';
import { COLUMN, createEditorProject, Editor } from '../support/editor.ts';
import { upTo } from '../support/math.ts';
import { buildStick } from './dock-models.ts';

const editor = new Editor();
const CHARACTER = 'res://models/stick.crowd.res';
const SCRIPTS = {
  crowd: 'res://addons/gat/nodes/gat_multi_mesh_instance_3d.gd',
  own: 'res://own.gd',
  sequence: 'res://addons/gat/data/gat_sequence.gd',
  graph: 'res://addons/gat/playback/graph/gat_graph.gd',
};
const MACHINE = `[sub_resource type="AnimationNodeAnimation" id="walk"]
animation = &"walk"
[sub_resource type="AnimationNodeAnimation" id="run"]
animation = &"run"
[sub_resource type="AnimationNodeBlendSpace1D" id="space"]
blend_point_0/node = SubResource("walk")
blend_point_1/node = SubResource("run")
blend_point_1/pos = 1.0
[sub_resource type="AnimationNodeStateMachine" id="machine"]
states/move/node = SubResource("space")
`;
const GRAPH = 'script = ExtResource("graph")\ntree_root = SubResource("machine")\n';

function writeScene(name, resources, nodes) {
  const scripts = Object.entries(SCRIPTS).map(([id, path]) => `[ext_resource type="Script" path="${path}" id="${id}"]`);
  const text = ['[gd_scene format=3]', ...scripts, resources, '[node name="Root" type="Node3D"]', ...nodes, ''];
  writeFileSync(editor.onDisk(`res://${name}.tscn`), text.join('\n'));
}

const external = (id, path) => `[ext_resource type="Resource" path="${path}" id="${id}"]\n`;
const crowd = (
  name,
  lines,
  script = 'crowd',
  character = 'stick',
) => `[node name="${name}" type="MultiMeshInstance3D" parent="."]
script = ExtResource("${script}")
character = ExtResource("${character}")
instance_count = 1
${lines}`;

const findRoot = (scene) =>
  editor.api.get_open_scene_roots().find((root) => root.get_scene_file_path() === `res://${scene}.tscn`);
const findNode = (scene, name) => findRoot(scene).find_child(name, true, false);
const readFile = (name) => readFileSync(editor.onDisk(`res://${name}`), 'utf8');
const readToasts = () =>
  editor
    .find(editor.api.get_editor_toaster(), 'Label')
    .map((label) => label.get_text())
    .join('\n');

function listGraphClips(root) {
  const space = root.get_node('move');
  return [0, 1].map((point) => space.get_blend_point_node(point).get('animation'));
}

function listUnsavedTabs() {
  const [tabs] = editor.find(editor.find(editor.root, 'EditorSceneTabs')[0], 'TabBar');
  const titles = upTo(tabs.get_tab_count()).map((tab) => tabs.get_tab_title(tab));
  return titles.filter((title) => title.endsWith('(*)')).map((title) => title.replace('(*)', ''));
}

function expectNames(walk, run) {
  const mixed = findNode('front', 'Mixed');
  expect([findNode('front', 'Plain').get('autoplay'), findNode('front', 'Plain').get_current_clip(0)]).toEqual([
    walk,
    walk,
  ]);
  expect(mixed.get('autoplay_clips')).toEqual(['idle', `mirrored/${walk}`, run]);
  expect(mixed.get('_blend_times')).toEqual({ [`idle>${walk}`]: 0.5, [`${walk}>${run}`]: 0.25 });
  for (const name of ['Mixed', 'Twin'])
    expect(findNode('front', name).get('sequences')[0].get('clips')).toEqual([walk, run]);
  expect(findNode('back', 'Own').get('autoplay')).toBe(walk);
  for (const name of ['Filed', 'Shared'])
    expect(listGraphClips(findNode('back', name).get('graph').get('tree_root'))).toEqual([walk, run]);
  for (const node of [mixed, findNode('back', 'Filed')]) expect(node._get_configuration_warnings()).toEqual([]);
  // These play other models.
  expect(listGraphClips(findNode('back', 'Tree').get('tree_root'))).toEqual(['walk', 'run']);
  expect(findNode('other', 'Other').get('autoplay')).toBe('walk');
}

function rename(from, to) {
  editor.editCell(editor.selectRow(from), COLUMN.name, to);
}

function saveAll() {
  // With no display, the editor logs that it cannot take a scene's thumbnail.
  const errors = editor.errorsOf(() => editor.api.save_all_scenes());
  expect(errors.filter((error) => !error.includes('dummy/storage/texture_storage'))).toEqual([]);
}

function show(scene) {
  editor.api.open_scene_from_path(`res://${scene}.tscn`);
  editor.frames(3);
}

beforeAll(async () => {
  const project = createEditorProject('renaming');
  for (const name of ['other', 'stick'])
    writeFileSync(join(project, 'models', `${name}.glb`), await buildStick({ idle: 1, run: 1, walk: 1 }));
  writeFileSync(join(project, 'own.gd'), 'extends GatMultiMeshInstance3D\n');
  const takes = { body: { idle: 1 }, first: { take: 1 }, second: { take: 2 }, third: { take: 3 } };
  for (const [name, clips] of Object.entries(takes))
    writeIfChanged(join(project, 'mixed', `${name}.glb`), Buffer.from(await buildStick(clips)));
  addFiles(join(project, 'wave'), numbered(upTo(5)));
  editor.openDock(project);
  for (const name of ['other', 'stick']) {
    editor.drop([`res://models/${name}.glb`]);
    editor.settle();
  }
  for (const row of editor.listRows()) editor.editCell(row, COLUMN.loop, { choice: 'Loop' });
  editor.press('Mirroring', editor.page('Mirror'));
  editor.settle();

  const stick = external('stick', CHARACTER);
  const script = `[ext_resource type="Script" path="${SCRIPTS.graph}" id="graph"]`;
  writeFileSync(
    editor.onDisk('res://graph.tres'),
    `[gd_resource type="Resource" format=3]\n${script}\n${MACHINE}[resource]\n${GRAPH}`,
  );
  const sequence = `[sub_resource type="Resource" id="pace"]
script = ExtResource("sequence")
name = &"pace"
clips = PackedStringArray("walk", "run")`;
  const sequences = 'sequences = Array[ExtResource("sequence")]([SubResource("pace")])';
  writeScene('front', stick + sequence, [
    crowd('Plain', 'autoplay = &"walk"'),
    crowd('Twin', sequences),
    crowd(
      'Mixed',
      `autoplay_clips = PackedStringArray("idle", "mirrored/walk", "run")\n${sequences}\n_blend_times = {"idle>walk": 0.5, "walk>run": 0.25}`,
    ),
  ]);
  writeScene(
    'back',
    `${stick}${external('filed', 'res://graph.tres')}${MACHINE}[sub_resource type="Resource" id="shared"]\n${GRAPH}`,
    [
      crowd('Own', 'autoplay = &"walk"', 'own'),
      crowd('Filed', 'graph = ExtResource("filed")'),
      crowd('Shared', 'graph = SubResource("shared")'),
      '[node name="Tree" type="AnimationTree" parent="."]\nactive = false\ntree_root = SubResource("machine")',
    ],
  );
  writeScene('other', external('other', 'res://models/other.crowd.res'), [
    crowd('Other', 'autoplay = &"walk"', 'crowd', 'other'),
  ]);
  writeScene('closed', stick, [crowd('Closed', 'autoplay = &"walk"')]);
  editor.rescan();
  for (const scene of ['other', 'back', 'front']) show(scene);
});
afterAll(() => {
  // Or the editor would ask before it quits.
  saveAll();
  editor.stop();
});

test('a crowd follows a frame range that gets another name', () => {
  const setRanges = (text) => {
    editor.find(editor.page('VAT'), 'TextEdit')[0].set_text(text);
    editor.press('Apply');
    editor.settle();
  };
  editor.drop(['res://wave/f_3.obj']);
  editor.settle();
  setRanges('Swell: 0-4 loop');
  editor.press('Add to Scene');
  setRanges('Surf: 0-4 loop');
  expect(findRoot('front').get_child(-1).get_current_clip(0)).toBe('Surf');
  saveAll();
  editor.drop([CHARACTER]);
});

test('clips of one name in several files keep their names and events when a file is renamed or removed', () => {
  const describe = () => {
    const rig = editor.loadSaved('res://mixed/body.crowd.res').get('rig');
    return rig
      .get_clip_names()
      .map((name) => [name, rig.get_clip(name).get('length'), rig.get_clip(name).get_event_names()]);
  };
  editor.drop(['res://mixed/body.glb']);
  editor.settle();
  editor.drop(
    ['first', 'second', 'third'].map((name) => `res://mixed/${name}.glb`),
    'Add clips',
  );
  editor.settle();
  editor.selectRow('second/take');
  editor.addEvent(0.5, 'step');
  editor.settle();
  const clips = describe();
  expect(clips.slice(1)).toEqual([
    ['take', 1, []],
    ['second/take', 2, ['step']],
    ['third/take', 3, []],
  ]);

  editor.renameFile('res://mixed/second.glb', 'other.glb');
  editor.press('Bake');
  editor.settle();
  expect(describe()).toEqual(clips);
  const files = editor.find(editor.page('Model'), 'Tree')[1];
  files.emit_signal('button_clicked', files.get_root().get_child(0), 0, 0, 1);
  editor.settle();
  expect(describe()).toEqual(clips.toSpliced(1, 1));
  editor.undo();
  editor.settle();
  expect(describe()).toEqual(clips);
  editor.drop([CHARACTER]);
});

test('crowds in every tab take the new name wherever they have the old, and their scenes are unsaved', () => {
  expectNames('walk', 'run');
  rename('walk', 'stroll');
  editor.settle();
  expectNames('stroll', 'run');
  expect(listUnsavedTabs()).toEqual(['back', 'front']);
  expect(readToasts()).toContain(
    'Scenes that are not open keep the clip name "walk". Check the crowds in res://closed.tscn.',
  );
  expect(readToasts()).toContain('the crowd now has a copy of its own');
});

test('they follow undo, redo and renaming back', () => {
  editor.undo();
  editor.settle();
  expectNames('walk', 'run');
  editor.redo();
  editor.settle();
  expectNames('stroll', 'run');
  rename('stroll', 'walk');
  editor.settle();
  expectNames('walk', 'run');
});

test('they wait for a bake that was cancelled, and follow two clips that swap their names in one bake', () => {
  for (const [from, to] of [
    ['walk', 'spare'],
    ['run', 'walk'],
    ['spare', 'run'],
  ]) {
    expectNames('walk', 'run');
    rename(from, to);
    editor.button('Cancel').emit_signal('pressed');
    editor.settle();
  }
  editor.press('Bake');
  editor.settle();
  expectNames('run', 'walk');
});

test('a crowd keeps the name of a clip that is left out, which is reported, and plays it again after undo', () => {
  editor.toggle(editor.selectRow('run'));
  editor.settle();
  expect(readToasts()).toContain('stick.crowd.res no longer has "run", which Plain in front.tscn plays.');
  editor.undo();
  editor.settle();
  expectNames('run', 'walk');
});

test('saving waits for the rename, and reaches a tab that has steps to undo and a graph in its own file', () => {
  show('back');
  const history = editor.api.get_editor_undo_redo();
  history.create_action('Hide');
  history.add_do_property(findNode('back', 'Own'), 'visible', false);
  history.add_undo_property(findNode('back', 'Own'), 'visible', true);
  history.commit_action();
  saveAll();
  show('front');
  expect(listUnsavedTabs()).toEqual([]);

  rename('run', 'amble');
  saveAll();
  for (const file of ['front.tscn', 'back.tscn', 'graph.tres']) expect(readFile(file), file).toContain('&"amble"');
  expect(readFile('other.tscn')).toContain('&"walk"');

  rename('amble', 'plod');
  editor.settle();
  show('back');
  expect(listUnsavedTabs()).toEqual(['back', 'front']);
  const steps = history.get_history_undo_redo(history.get_object_history_id(findRoot('back')));
  expect(steps.get_history_count()).toBe(1);
});

test('selecting a crowd whose script is no tool script tells why it is not drawn', () => {
  editor.api.edit_node(findNode('back', 'Own'));
  editor.frames(3);
  expect(readToasts()).toContain('own.gd is no tool script, so its crowd is drawn only in the game.');
});

test('a joint attachment under such a crowd waits for the game, and says so', () => {
  const hand = editor.create('GatJointAttachment3D');
  findNode('back', 'Own').add_child(hand);
  editor.frames(3);
  expect(hand._get_configuration_warnings()).toEqual([expect.stringContaining('script has no @tool')]);
  editor.free(hand);
});
