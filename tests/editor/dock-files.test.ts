// What happens to a character when its files are moved, deleted or replaced. The tests build on one another.
import { existsSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { COLUMN, CONTROL, createEditorProject, Editor, KEY } from '../support/editor.ts';
import { vector2i } from '../support/variant.ts';
import { buildAnimation, buildStick } from './dock-models.ts';

const editor = new Editor();
let output = 'res://stick.crowd.res';
let clock = Date.now() / 1000;

const savedClips = (path = output) => editor.loadSaved(path).get('rig').get_clip_names();
const read = (path) => readFileSync(editor.onDisk(path));
const rename = (from, to) => editor.editCell(editor.selectRow(from), COLUMN.name, to);

/** Godot tells a changed file by its time, and a new one by its folder's, in whole seconds. */
function write(path, contents) {
  writeFileSync(editor.onDisk(path), contents);
  clock += 100;
  for (const changed of [editor.onDisk(path), editor.project]) utimesSync(changed, clock, clock);
}

function notice() {
  editor.files.scan_sources();
  editor.catchUp();
  editor.catchUp();
}

function open(project) {
  editor.open(project);
  editor.root.set_size(vector2i(1920, 1080));
  editor.dock.make_visible();
  editor.frames(3);
}

beforeAll(async () => {
  const project = createEditorProject('dock-files');
  rmSync(join(project, 'models'), { recursive: true });
  writeFileSync(join(project, 'stick.glb'), await buildStick());
  writeFileSync(join(project, 'moves.glb'), await buildStick({ jump: 1 }));
  writeFileSync(join(project, 'other.glb'), await buildStick({ idle: 1, walk: 2 }));
  open(project);
  editor.drop(['res://stick.glb', 'res://moves.glb']);
  editor.settle();
});
afterAll(() => editor.stop());

test('a character that is renamed with an edit under way gets the edit, and its undo', () => {
  const dock = editor.keyOnFile(output, KEY.f2);
  const options = editor.document.copy_options();
  options.get('clips')[1].name = 'stroll';
  editor.document.edit('Rename Clip', options);
  editor.type('hero.res', dock);
  editor.catchUp();
  expect([existsSync(editor.onDisk(output)), savedClips('res://hero.res')]).toEqual([
    false,
    ['idle', 'stroll', 'jump'],
  ]);
  output = 'res://hero.res';
  editor.undo();
  editor.settle();
  expect(savedClips()).toEqual(['idle', 'walk', 'jump']);
  editor.redo();
  editor.settle();
});

test('its model and clip file are followed when they are renamed', () => {
  editor.renameFile('res://stick.glb', 'body.glb');
  editor.renameFile('res://moves.glb', 'leaps.glb');
  rename('jump', 'hop');
  editor.settle();
  expect(savedClips()).toEqual(['idle', 'stroll', 'hop']);
});

test('a deleted clip file is named, and its settings come back with a new file in its place', async () => {
  // The old file stays in the engine's cache, as it does while an inspector holds it.
  editor.load('res://leaps.glb');
  editor.deleteFile('res://leaps.glb');
  expect(editor.readLabels()).toMatch(/its clip source res:\/\/leaps\.glb is missing/);
  write('res://leaps.glb', await buildStick({ jump: 3 }));
  // A scan for changes can miss a new file right after a deletion. A full scan reads every folder.
  editor.rescan();
  editor.catchUp();
  editor.catchUp();
  expect(editor.loadSaved(output).get('rig').get_clip('hop').get('length')).toBeCloseTo(3);
  expect(editor.readLabels()).not.toContain('Cannot');
});

test('a character whose model is gone says so, keeps its edits, and is pointed at another', () => {
  editor.deleteFile('res://body.glb');
  expect(editor.readLabels()).toMatch(/baked from res:\/\/body\.glb, which is gone.*Change Model/);
  rename('idle', 'rest');
  editor.settle();
  const plugin = editor.document.get('queue').get_parent();
  expect(plugin._get_unsaved_status('')).toContain('hero.res');
  editor.press('Change Model');
  editor.pickFile('res://other.glb');
  editor.settle();
  expect(savedClips()).toEqual(['rest', 'stroll', 'hop']);
  expect(editor.loadSaved(output).get('rig').get_clip('stroll').get('length')).toBeCloseTo(2);
  expect([editor.readLabels().includes('gone'), plugin._get_unsaved_status('')]).toEqual([false, '']);
});

test('a model and its character that version control changes together are shown, and not baked again', async () => {
  const [model, character] = [read('res://other.glb'), read(output)];
  write('res://other.glb', await buildStick({ idle: 1, walk: 2, swim: 1 }));
  notice();
  rename('rest', 'nap');
  editor.settle();
  expect(savedClips()).toEqual(['nap', 'stroll', 'hop', 'swim']);
  const saves = editor.record(editor.document.get('queue'), 'saved');
  write('res://other.glb', model);
  write(output, character);
  notice();
  expect([editor.listRowNames(), saves()]).toEqual([['rest', 'stroll', 'hop'], []]);
  editor.files.reimport_files(['res://other.glb']);
  editor.catchUp();
  expect(saves()).toHaveLength(1);
});

test('a model that is imported again during a bake is the one that ends up in the character', async () => {
  write('res://other.glb', await buildStick({ idle: 1, walk: 4 }));
  rename('hop', 'leap');
  editor.until(() => editor.document.get('queue').get('running') !== null);
  editor.files.reimport_files(['res://other.glb']);
  editor.catchUp();
  expect(savedClips()).toEqual(['rest', 'stroll', 'leap']);
  expect(editor.loadSaved(output).get('rig').get_clip('stroll').get('length')).toBeCloseTo(4);
});

test('a rig that is swapped in the inspector outlasts a bake, and a missing one is baked anew', () => {
  const character = editor.load(output);
  const other = editor.create('GatBaker').bake(editor.load('res://leaps.glb'));
  editor.singleton('ResourceSaver').save(other.get('rig'), 'res://shared.res');
  for (const rig of [editor.load('res://shared.res'), other.get('rig')]) {
    character.rig = rig;
    editor.frames(2);
    editor.press('Bake');
    editor.settle();
    expect([savedClips(), editor.listRowNames()]).toEqual([['jump'], ['jump']]);
  }
  character.rig = null;
  editor.frames(2);
  expect(editor.readLabels()).toContain('hero.res has no rig');
  editor.press('Bake');
  editor.settle();
  expect(savedClips()).toEqual(['rest', 'stroll', 'leap']);
});

test('a rig from JSON is kept in the character, until that is undone', () => {
  const other = editor.create('GatBaker').bake(editor.load('res://leaps.glb'));
  editor.create('GatExchange').save_rig_json(other.get('rig'), 'res://jump.json');
  editor.find(editor.dock, 'MenuButton')[0].get_popup().emit_signal('index_pressed', 3);
  editor.pickFile('res://jump.json');
  editor.catchUp();
  editor.press('Bake');
  editor.settle();
  expect(savedClips()).toEqual(['jump']);
  editor.undo();
  editor.settle();
  expect(savedClips()).toEqual(['rest', 'stroll', 'leap']);
});

test('a duplicate is edited by itself, and when it is deleted during a bake it stays deleted', () => {
  editor.type('twin.res', editor.keyOnFile(output, KEY.d, CONTROL));
  editor.catchUp();
  editor.drop(['res://twin.res']);
  rename('rest', 'doze');
  editor.settle();
  expect([savedClips('res://twin.res')[0], savedClips()[0]]).toEqual(['doze', 'rest']);
  const dock = editor.keyOnFile('res://twin.res', KEY.delete);
  editor.document.bake();
  editor.confirm(dock);
  editor.catchUp();
  editor.undo();
  editor.settle();
  expect(existsSync(editor.onDisk('res://twin.res'))).toBe(false);
  expect(editor.readLabels()).toContain('Drop a rigged model');
});

test('a character that is moved outside the editor is followed', () => {
  editor.drop([output]);
  renameSync(editor.onDisk(output), editor.onDisk('res://champion.res'));
  editor.rescan();
  editor.catchUp();
  rename('leap', 'vault');
  editor.settle();
  expect([existsSync(editor.onDisk(output)), savedClips('res://champion.res')[2]]).toEqual([false, 'vault']);
  output = 'res://champion.res';
});

test('a character that was made unique, or baked by a script, is shown with the way to edit it', () => {
  editor.api.edit_resource(editor.load(output).duplicate());
  editor.frames(3);
  expect(editor.readLabels()).toContain('It is built in');
  editor.api.edit_resource(editor.create('GatBaker').bake(editor.load('res://leaps.glb')));
  editor.frames(3);
  expect([editor.listRowNames(), editor.button('Bake').is_disabled()]).toEqual([['jump'], true]);
  expect(editor.readLabels()).toContain('A script baked it');
});

test('a character needs no source file to load, and no script of the editor', () => {
  const needs = editor.singleton('ResourceLoader').get_dependencies(output);
  expect(needs.filter((path) => !path.includes('addons/gat/data/'))).toEqual([]);
});

test('an edit made just before quitting is saved, and a model changed meanwhile is baked at the next start', async () => {
  editor.drop([output]);
  write('res://nod.tres', buildAnimation('J1'));
  editor.drop(['res://nod.tres'], 'Add clips');
  editor.stop();
  write('res://other.glb', await buildStick({ idle: 1, walk: 1, fly: 1 }));
  open(editor.project);
  editor.catchUp();
  expect(editor.listRowNames()).toEqual(['rest', 'stroll', 'vault', 'fly', 'nod']);
});
