// Follows the tutorial "Fill a stand" in the real editor. For its pictures, give it a renderer in support/renderers.ts.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { ROOT } from '../../tools/paths.ts';
import { createEditorProject, Editor } from '../support/editor.ts';
import { originOf, upTo } from '../support/math.ts';
import { nodePath } from '../support/variant.ts';
import { useVariationPage } from './variation-page.ts';

const HEADS = ['ShortHair', 'LongHair', 'Curls', 'Bun', 'Cap', 'Beanie'];
const CLIPS = ['cheer', 'sit_clap', 'sit_idle', 'sit_lean', 'sway'];
// Points on the seated fan.
const [SHIRT, STRIPE, TROUSERS] = [
  [-0.08, 0.88, -0.3],
  [-0.08, 0.77, -0.3],
  [0.14, 0.3, -0.05],
];
const renders = inject('renderer') !== undefined;
const editor = new Editor();
const { preview, page, row, field, choose, slide, findInPreview } = useVariationPage(editor);
let dressed;

const findCrowd = () => editor.api.get_edited_scene_root().get_node(nodePath('FanCrowd'));
const readFans = () =>
  upTo(40).map((id) => [findCrowd().get_instance_look(id), [...findCrowd().get_instance_transform(id)]]);

function photograph(name) {
  if (renders) editor.photograph(editor.root, name);
}

beforeAll(async () => {
  const project = createEditorProject('fill-a-stand');
  rmSync(join(project, 'models'), { recursive: true });
  for (const file of ['fan.glb', 'parts/stand.tscn'])
    writeIfChanged(join(project, file.split('/').at(-1)), readFileSync(join(ROOT, 'demo', file)));
  if (renders) expect(listComplaints(await importProject(project))).toEqual([]);
  editor.openDock(project, { renders });
  editor.drop(['res://fan.glb']);
  editor.settle();
});
afterAll(() => editor.stop());

test('the fans are dressed in the dock', () => {
  choose('hair');
  for (const mesh of HEADS.slice(2)) editor.toggle(row(mesh));
  editor.press('Group');
  for (const mesh of ['Flag', 'Cup', 'Nothing']) editor.toggle(row(mesh));
  editor.editCell(row('Nothing'), 1, 6);
  choose('Props');
  for (const mesh of ['Beard', 'Sunglasses', 'Scarf']) {
    editor.toggle(row(mesh));
    editor.editCell(row(mesh), 1, 25);
  }
  for (const point of [TROUSERS, STRIPE, SHIRT]) {
    editor.press('Colors', page());
    editor.click(preview().get('stage'), findInPreview(point));
  }
  photograph('stand variation');
  choose('Size and Shape');
  slide(field('From'), 0.9);
  slide(field('To'), 1.05);
  choose('Clips');
  for (const clip of CLIPS) editor.toggle(row(clip));
  editor.editCell(row('sit_idle'), 1, 5);
  slide(field('From'), 4);
  slide(field('To'), 12);
  editor.settle();
  const regions = editor.document.get('character').get('variation').get('color_regions');
  // The model's own colours, which a mesh keeps in 8 linear bits.
  expect(regions.map((region) => [...region.get('source_colors')].slice(0, 3))).toEqual(
    [0x3d4055, 0xe9b23c, 0x2c66b8].map((hex) =>
      [16, 8, 0].map((shift) => expect.closeTo(((hex >> shift) & 255) / 255, 1)),
    ),
  );
});

test('they are seated on the stand', () => {
  editor.press('Add to Scene');
  editor.press('Add Camera and Light');
  const root = editor.api.get_edited_scene_root();
  const stand = editor.load('res://stand.tscn').instantiate();
  root.add_child(stand);
  stand.owner = root;
  const rows = editor.create('GatRowPlacement');
  editor.editProperty('placement', rows);
  Object.assign(rows, { surface: nodePath('../Stand'), occupancy: 0.95 });
  editor.frames(20);
  const crowd = findCrowd();
  expect([crowd.get('instance_count'), crowd._get_configuration_warnings()]).toEqual([247, []]);
  expect(crowd.get('autoplay_clips')).toEqual(CLIPS);
  const steps = upTo(247).map((id) => Math.round(originOf(crowd.get_instance_transform(id))[1] * 100) / 42);
  expect([...new Set(steps)].sort((a, b) => a - b)).toEqual(upTo(10).map((step) => step + 1));
  dressed = readFans();
  expect(new Set(dressed.map(([{ variants }]) => variants.hair))).toEqual(new Set(HEADS));
  photograph('stand seated');
});

test('after a restart they sit and look as they did', () => {
  editor.api.save_scene_as('res://match.tscn', false);
  editor.stop();
  editor.open(editor.project);
  editor.api.open_scene_from_path('res://match.tscn');
  editor.frames(20);
  const round = (value) => JSON.stringify(value, (_, item) => (typeof item === 'number' ? item.toFixed(4) : item));
  expect(round(readFans())).toBe(round(dressed));
});
