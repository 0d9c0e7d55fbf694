// The dock's Variation and Materials pages: each edit shows with no bake, can be undone, and outlasts all that follows.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { runGodot } from '../../tools/godot/run.ts';
import { COLUMN, createEditorProject, Editor } from '../support/editor.ts';
import { upTo } from '../support/math.ts';
import { color } from '../support/variant.ts';
import { buildFigure, CLOTH, GUARD, readGroups, SKIN } from './dressed-models.ts';
import { useVariationPage } from './variation-page.ts';

const editor = new Editor();
const FILE = 'res://models/guard.crowd.res';
const SCRIPT_VARIABLE_IN_STORAGE = 4096 | 2;
const PICTURES = ['red', 'green', 'blue'].map((name) => `res://skins/${name}.png`);
// Points on the figure.
const CHEST = [0, 0.7, 0];
const FACE = [0, 1.55, 0];

const character = () => editor.document.get('character');
const variation = () => character().get('variation');
const region = () => variation().get('color_regions')[0];
const { preview, page, shown, field, listRows, rule, row, choose, slide, findInPreview } = useVariationPage(editor);
const samples = () => preview().get('samples').get('crowd');
const countWearing = (mesh) => upTo(12).filter((id) => samples().is_instance_mesh_visible(id, mesh)).length;
const closeTo = (values) => values.map((value) => expect.closeTo(value, 2));

function emit(control, signal, ...values) {
  control.emit_signal(signal, ...values);
  editor.frames(2);
}

const dropOnPreview = (files, point) => editor.dropOn(files, preview().get('stage'), point && findInPreview(point));

const listStored = (resource) =>
  resource
    .get_property_list()
    .filter(({ usage }) => (usage & SCRIPT_VARIABLE_IN_STORAGE) === SCRIPT_VARIABLE_IN_STORAGE)
    .map(({ name }) => name);

function describe(value) {
  if (Array.isArray(value)) return value.map(describe);
  if (value?.objectId === undefined) return value;
  if (value.is_class('Texture2D')) return value.get_path();
  if (value.is_class('Gradient')) return value.get_colors();
  if (value.is_class('Material')) return ['albedo_texture', 'render_priority'].map((name) => describe(value.get(name)));
  return Object.fromEntries(listStored(value).map((name) => [name, describe(value.get(name))]));
}

const readLook = (source) => ({
  variation: describe(source.get('variation')),
  materials: Object.entries(source.get('material_overrides')).map(([slot, material]) => [slot, describe(material)]),
});

function readSaved() {
  editor.settle();
  return readLook(editor.loadSaved(FILE));
}

function buildPicture(channel) {
  const image = new PNG({ width: 8, height: 8 });
  image.data.fill(Buffer.from([0, 1, 2, 3].map((at) => (at === channel || at === 3 ? 255 : 0))));
  return PNG.sync.write(image);
}

beforeAll(() => {
  const project = createEditorProject('dock-variation');
  rmSync(join(project, 'models', 'soldier.glb'));
  for (const [channel, path] of PICTURES.entries())
    writeIfChanged(join(project, path.replace('res://', '')), buildPicture(channel));
  editor.openDock(project);
  const saver = editor.singleton('ResourceSaver');
  const { Tall_Shield, ...fewer } = GUARD;
  saver.save(buildFigure(editor, GUARD), 'res://models/guard.scn');
  saver.save(buildFigure(editor, { ...fewer, Axe: GUARD.Short_Sword }), 'res://models/other.scn');
  editor.rescan();
  editor.drop(['res://models/guard.scn']);
  editor.settle();
});
afterAll(() => editor.stop());

test('a dropped figure holds one sword and one shield, and keeps its face, eyes and hat', () => {
  expect(listRows(0).map((item) => item.get_text(0))).toEqual(['sword', 'shield', 'Props', 'Size and Shape', 'Clips']);
  expect(samples().get('instance_count')).toBe(12);
  for (const id of upTo(12)) {
    const worn = character()
      .get_mesh_names()
      .filter((mesh) => samples().is_instance_mesh_visible(id, mesh));
    expect(worn.map((mesh) => /sword|shield/i.exec(mesh)?.[0].toLowerCase() ?? mesh).sort()).toEqual([
      'Body',
      'Eyes',
      'Face',
      'Hat',
      'shield',
      'sword',
    ]);
  }
  expect(readGroups(editor.loadSaved(FILE).get('variation'))).toEqual(readGroups(variation()));
});

test('an edit shows in the preview and in the scene with no bake, and is saved and undone', () => {
  editor.press('Add to Scene');
  const [crowd] = editor.find(editor.api.get_edited_scene_root(), 'MultiMeshInstance3D');
  const [mesh, before] = [character().get_lod_mesh(0).objectId, readSaved()];
  choose('sword');
  editor.editCell(row('Greatsword'), 1, 0);
  expect(editor.document.get('queue').has_job(FILE)).toBe(false);
  expect([countWearing('Greatsword'), row('Short_Sword').get_text(2)]).toEqual([0, '100%']);
  expect(upTo(30).filter((id) => crowd.is_instance_mesh_visible(id, 'Greatsword'))).toEqual([]);
  expect(readSaved().variation.groups[0].weights).toEqual({ Short_Sword: 1, Greatsword: 0 });
  editor.undo();
  expect(countWearing('Greatsword')).toBeGreaterThan(0);
  expect(readSaved()).toEqual(before);
  editor.redo();
  expect(countWearing('Greatsword')).toBe(0);
  expect(character().get_lod_mesh(0).objectId).toBe(mesh);
});

test('groups are removed, found again, made by hand, renamed and moved', () => {
  choose('shield');
  editor.press('Remove the selected rule');
  editor.press('Bake');
  editor.settle();
  expect(Object.keys(readGroups(variation()))).toEqual(['sword']);
  page();
  editor.press('Find Groups');
  expect(readGroups(variation()).sword.Greatsword).toBe(0);
  expect(Object.keys(readGroups(variation()))).toEqual(['sword', 'shield']);
  editor.press('Find Groups');
  expect(editor.readLabels()).toMatch(/Cannot find more groups/);

  editor.press('Group');
  for (const title of ['Offhand_Dagger', 'Nothing']) editor.toggle(row(title));
  expect(readGroups(variation())).toMatchObject({ group: { Offhand_Dagger: 1 } });
  expect(readGroups(variation()).shield).toEqual({ Round_Shield: 1, Tall_Shield: 1 });
  editor.editCell(rule('group'), 0, 'sword');
  expect(editor.readLabels()).toMatch(/Cannot rename "group" to "sword"/);
  editor.editCell(rule('group'), 0, 'spare');
  editor.press('Move the rule up');
  expect(Object.keys(readGroups(variation()))).toEqual(['sword', 'spare', 'shield']);
  expect(editor.readLabels()).not.toMatch(/Cannot/);
});

test('a click on the model makes a colour region, which the samples wear at once', () => {
  editor.press('Colors', page());
  editor.click(preview().get('stage'), [3, 3]);
  expect(region().get('source_colors')).toHaveLength(0);
  editor.click(preview().get('stage'), findInPreview(CHEST), { shift_pressed: true });
  editor.click(preview().get('stage'), findInPreview(FACE));
  expect([...region().get('source_colors')]).toEqual(closeTo([...CLOTH, 1, ...SKIN, 1]));
  expect(samples().is_visible()).toBe(true);
  const listWorn = () => new Set(upTo(12).map((id) => String([...samples().get_instance_region_color(id, 'color')])));
  expect(listWorn().size).toBeGreaterThan(2);

  editor.press('Remove this color', field('Replace'));
  expect([...region().get('source_colors')]).toEqual(closeTo([...SKIN, 1]));
  editor.press('Add a color to the palette');
  emit(shown('ColorPickerButton', field('Palette'))[6], 'color_changed', color(1, 0, 1));
  for (const weight of shown('EditorSpinSlider', field('Palette')).slice(0, 6)) slide(weight, 0);
  expect([...listWorn()]).toEqual(['1,0,1,1']);
  slide(field('Tolerance'), 0.2);
  emit(field('Meshes').get_popup(), 'index_pressed', 0);
  emit(field('Materials').get_popup(), 'index_pressed', 1);
  shown('ScrollContainer')[0].ensure_control_visible(field('Channel'));
  editor.frames(2);
  editor.dropOn([PICTURES[1]], shown('Button', field('Mask'))[0]);
  emit(field('Channel'), 'item_selected', 1);
  expect(describe(region())).toMatchObject({ meshes: ['Body'], materials: ['Skin'], mask: PICTURES[1] });

  editor.press('Colors', page());
  emit(field('Range'), 'resource_changed', editor.create('Gradient'));
});

test('props, sizes, blend shapes, clips and the seed are set', () => {
  choose('Props');
  expect(samples().is_visible()).toBe(true);
  editor.toggle(row('Hat'));
  editor.editCell(row('Hat'), 1, 40);
  expect(variation().get('prop_chances').Hat).toBeCloseTo(0.4);
  const listHats = () => upTo(12).map((id) => samples().is_instance_mesh_visible(id, 'Hat'));
  const hats = listHats();
  editor.press('Shuffle');
  expect(listHats()).not.toEqual(hats);

  choose('Size and Shape');
  slide(field('From'), 1.2);
  expect([...variation().get('size_range')]).toEqual(closeTo([1.2, 1.2]));
  editor.toggle(row('Belly'));
  editor.editCell(row('Belly'), 2, 0.5);
  expect([...variation().get('blend_shape_ranges').Belly]).toEqual([0, 0.5]);

  choose('Clips');
  for (const clip of ['walk', 'cheer']) editor.toggle(row(clip));
  editor.editCell(row('cheer'), 1, 3);
  expect(row('cheer').get_text(2)).toBe('75%');
  expect(samples().get('autoplay_clips')).toEqual(['walk', 'cheer']);
  slide(field('From'), 4);
  slide(field('Blend Time'), 0.5);
});

test('a texture that is dropped on a part becomes its albedo, and several become variants', () => {
  editor.page('Clips');
  editor.dropOn([PICTURES[0]], preview().get('stage'), [3, 40]);
  expect(editor.readLabels()).toMatch(/Cannot use red.png: the model has 2 materials/);
  dropOnPreview([PICTURES[0]], FACE);
  expect(readSaved().materials).toEqual([['Skin', [PICTURES[0], 0]]]);
  expect([...character().get_material('Skin').get('albedo_color')]).toEqual([1, 1, 1, 1]);
  editor.undo();
  expect([...character().get_material('Skin').get('albedo_color')]).toEqual(closeTo([...SKIN, 1]));
  editor.redo();

  dropOnPreview(PICTURES.slice(0, 2), CHEST);
  expect(rule('skin').is_selected(0)).toBe(true);
  editor.dropOn([PICTURES[2]], shown('Tree')[1]);
  editor.editCell(row('blue.png'), 1, 2);
  emit(shown('Tree')[1], 'button_clicked', row('red.png'), 0, 0, 1);
  expect(describe(variation()).texture_variants).toEqual([
    { name: 'skin', material: 'Cloth', textures: PICTURES.slice(1), weights: new Float32Array([1, 2]) },
  ]);
  editor.press('Textures', page());
  editor.press('Add Textures');
  const dialog = editor.find(page(), 'EditorFileDialog').at(-1);
  dialog.emit_signal('files_selected', [PICTURES[0]]);
  dialog.hide();
  editor.frames(2);
  expect(describe(variation()).texture_variants[1]).toMatchObject({ material: 'Skin', textures: [PICTURES[0]] });
});

test('a picture from outside the project is imported, and becomes the albedo too', () => {
  editor.page('Clips');
  const outside = join(editor.project, '.outside', 'guest.png');
  writeIfChanged(outside, buildPicture(1));
  editor.moveMouse(preview().get('stage'), findInPreview(FACE));
  editor.root.emit_signal('files_dropped', [outside]);
  editor.catchUp();
  editor.rescan();
  editor.until(() => character().get_material('Skin').get('albedo_texture').get_path().endsWith('guest.png'));
});

test("a slot's material is edited in the Inspector, and one that is not for meshes is refused", () => {
  const materials = editor.page('Materials');
  emit(shown('EditorResourcePicker', materials)[0], 'resource_changed', editor.create('CanvasItemMaterial'));
  expect(editor.readLabels()).toMatch(/Cannot use that material for "Cloth"/);
  editor.press('Edit', materials);
  editor.settle();
  const inspector = editor.api.get_inspector();
  expect(inspector.get_edited_object().objectId).toBe(character().get_material('Cloth').objectId);
  editor
    .find(inspector, 'EditorProperty')
    .find((property) => property.get_edited_property() === 'render_priority')
    .emit_changed('render_priority', 3);
  editor.frames(2);
  expect(readSaved().materials).toContainEqual(['Cloth', [null, 3]]);
});

test('the pages have edited every property of a variation and its rules', () => {
  const edited = describe(variation());
  for (const [type, found] of [
    ['GatVariation', [edited]],
    ['GatLoadoutGroup', edited.groups],
    ['GatColorRegion', edited.color_regions],
    ['GatTextureVariants', edited.texture_variants],
  ]) {
    const usual = Object.entries(describe(editor.create(type)));
    const isUntouched = ([name, value]) => found.every((one) => JSON.stringify(one[name]) === JSON.stringify(value));
    expect(usual.filter(isUntouched)).toEqual([]);
  }
});

test('the weight of a clip follows its new name', () => {
  editor.editCell(editor.selectRow('cheer'), COLUMN.name, 'wave');
  expect(readSaved().variation.clip_weights).toEqual({ walk: 1, wave: 3 });
});

test('the look outlasts a bake under way, another model, the command line and a restart', async () => {
  editor.press('Bake', editor.dock);
  page();
  editor.press('Shuffle');
  const look = readLook(character());
  expect(readSaved()).toEqual(look);

  editor.press('Change Model');
  editor.pickFile('res://models/other.scn');
  expect(readSaved()).toEqual(look);
  expect(character().get_mesh_names()).toContain('Axe');
  choose('shield');
  expect(row('Tall_Shield').get_tooltip_text(0)).toMatch(/no mesh of this name/);

  // Made as the editor closes.
  editor.press('Shuffle');
  look.variation.random_seed += 1;
  editor.api.close_scene();
  editor.stop();
  const command = ['--headless', '--script', 'res://addons/gat/cli/bake.gd', '--', FILE];
  expect(await runGodot(editor.project, command)).toMatchObject({ exitCode: 0 });
  editor.openDock();
  editor.until(() => character() !== null);
  expect(readLook(character())).toEqual(look);
  expect(rule('spare')).toBeDefined();
});
