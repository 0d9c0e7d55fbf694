// Selecting, moving, dressing, painting and erasing instances in the 3D view. The tests are the steps of one sitting.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { importProject, listComplaints } from '../../tools/godot/run.ts';
import { bake } from '../support/crowd.ts';
import { CONTROL, createEditorProject, Editor, KEY } from '../support/editor.ts';
import { distance, originOf, upTo } from '../support/math.ts';
import { color, vector2, vector2i, vector3 } from '../support/variant.ts';
import { View } from './view.ts';

const editor = new Editor();
const SCENE = 'res://square.tscn';
const [ESCAPE, PAGE_DOWN, E, Q, V, X, Y, BRACKET_RIGHT] = [4194305, 4194324, 69, 81, 86, 88, 89, 93];
const SHIFT = { shift_pressed: true };
const RED = color(1, 0, 0);
/** The middle of the top of each thing to paint on. */
const TOPS = { mesh: [-7, 1, 0], csg: [-7, 1.5, -5], gridMap: [1, 2, -7], collider: [7, 0.5, -3] };
let [level, crowd, view] = [];

const at = (id) => [...crowd.to_global(vector3(...originOf(crowd.get_instance_transform(id))))];
const chest = (id) => at(id).map((value, axis) => value + (axis === 1 ? 1.2 : 0));
const listIds = () => [...crowd.get_instance_ids()];
const listSelectedNodes = () =>
  editor.api
    .get_selection()
    .get_selected_nodes()
    .map((node) => node.get_name());
const yawOf = (id) => Math.atan2(crowd.get_instance_transform(id)[2], crowd.get_instance_transform(id)[8]);
const expectNear = (point, wanted) => expect(distance(point, wanted), `${point} for ${wanted}`).toBeLessThan(0.02);
const readPlaces = () => listIds().map((id) => [id, ...crowd.get_instance_transform(id).map((value) => value + 0)]);
const readCrowd = () => ({
  places: readPlaces(),
  looks: listIds().map((id) => [crowd.get_instance_look(id), crowd.get_instance_color(id), crowd.get_current_clip(id)]),
});
const add = (type, properties, parent = level) =>
  Object.assign(editor.add(editor.create(type, properties), parent), { owner: level });

/** Does something that must be one step of undo. */
function expectOneStep(action, read = readPlaces) {
  const before = read();
  action();
  const after = read();
  expect(after).not.toEqual(before);
  editor.undo();
  expect(read()).toEqual(before);
  editor.redo();
  expect(read()).toEqual(after);
}

/** In the mode that has no handles, since they may lie over the instance. */
function select(id) {
  view.useTool(V);
  view.click(chest(id));
  view.useTool(Q);
  expect(view.readTitle()).toBe(`Instance ${id}`);
}

function addThingsToPaintOn() {
  const box = (type, ...size) => editor.create(type, { size: vector3(...size) });
  add('MeshInstance3D', { name: 'Floor', mesh: editor.create('PlaneMesh', { size: vector2(24, 24) }) });
  add('MeshInstance3D', { mesh: box('BoxMesh', 1, 1, 1), scale: vector3(3, 1, 3), position: vector3(-7, 0.5, 0) });
  add('CSGBox3D', { size: vector3(3, 1.5, 3), position: vector3(-7, 0.75, -5) });
  const library = editor.create('MeshLibrary');
  library.create_item(0);
  library.set_item_mesh(0, box('BoxMesh', 2, 2, 2));
  const cells = add('GridMap', { mesh_library: library });
  editor.script('@tool\nfunc fill(cells): cells.set_cell_item(Vector3i(0, 0, -4), 0)').fill(cells);
  add('CollisionShape3D', { shape: box('BoxShape3D', 3, 1, 3) }, add('StaticBody3D', { position: vector3(7, 0, -3) }));
}

function createVariation() {
  const variation = editor.create('GatVariation');
  const skins = editor.create('GatTextureVariants', { name: 'Skin' });
  editor.assignArray(
    skins,
    'textures',
    upTo(2).map(() => editor.create('GradientTexture2D')),
  );
  editor.assignArray(variation, 'texture_variants', [skins]);
  editor.assignArray(variation, 'groups', [
    editor.create('GatLoadoutGroup', { name: 'Hat', weights: { Cap: 1, Crown: 0 } }),
  ]);
  editor.assignArray(variation, 'color_regions', [editor.create('GatColorRegion', { name: 'Team' })]);
  return variation;
}

function start(project) {
  editor.open(project);
  editor.root.set_size(vector2i(1920, 1080));
}

beforeAll(async () => {
  const project = createEditorProject('hand-edits');
  expect(listComplaints(await importProject(project))).toEqual([]);
  start(project);
  editor.singleton('ResourceSaver').save(bake(editor, 'res://models/soldier.glb'), 'res://soldier.res');
  level = editor.create('Node3D', { name: 'Square' });
  editor.api.add_root_node(level);
  addThingsToPaintOn();
  crowd = add('GatMultiMeshInstance3D', {
    name: 'Crowd',
    position: vector3(1, 0, 1),
    rotation: vector3(0, Math.PI / 2, 0),
    character: editor.load('res://soldier.res'),
    autoplay: 'idle',
    instance_count: 9,
    placement: editor.create('GatGridPlacement', { spacing: vector2(3, 3), columns: 3 }),
  });
  const mesh = editor.create('BoxMesh', { size: vector3(0.3, 0.15, 0.3) });
  const createProp = (name) => editor.create('GatAttachment', { name, mesh, position: vector3(0, 1.9, 0) });
  editor.assignArray(crowd, 'attachments', ['Cap', 'Crown', 'Halo'].map(createProp));
  crowd.variation = createVariation();
  editor.api.save_scene_as(SCENE, false);
  view = new View(editor);
  view.zoomOut(16);
});
afterAll(() => {
  editor.api.save_scene_as(SCENE, false);
  editor.stop();
});

describe('single instances', () => {
  test('one click selects the crowd, and the next an instance', () => {
    expect(view.toolbar.is_visible()).toBe(false);
    view.click(chest(0));
    expect([listSelectedNodes(), view.readTitle(), view.toolbar.is_visible()]).toEqual([['Crowd'], '', true]);
    select(0);
  });

  test("the editor's arrow moves it, and follows it through an undo", () => {
    const home = at(0);
    const pull = (from, midway) =>
      view.drag(
        [0, 1, 2].map((metres) => [from[0] + metres, from[1], from[2]]),
        {},
        midway,
      );
    expectOneStep(() => pull(view.onHandles(home, [1.55, 0, 0])));
    expectNear(at(0), [home[0] + 2, 0, home[2]]);
    editor.undo();
    pull(view.onHandles(home, [1.55, 0, 0]), () => {
      expectNear(at(0), [home[0] + 2, 0, home[2]]);
      editor.key(ESCAPE);
    });
    expectNear(at(0), home);
    editor.redo();
    expectNear(at(0), [home[0] + 2, 0, home[2]]);
    expect([...crowd.get_position()]).toEqual([1, 0, 1]);
  });

  test("the editor's ring turns it, with its snapping", () => {
    select(2);
    for (const key of [E, Y]) view.useTool(key);
    const onRing = (degrees) =>
      view.onHandles(
        at(2),
        [Math.sin, () => 0, Math.cos].map((part) => 1.1 * part((degrees * Math.PI) / 180)),
      );
    expectOneStep(() => view.drag([40, 55, 70].map(onRing)));
    expect(yawOf(2)).toBeCloseTo(Math.PI / 6, 4);
    for (const key of [Q, Y]) view.useTool(key);
  });

  test('its place can be typed, dropped to the floor and reverted', () => {
    select(8);
    const home = at(8);
    view.setField('Position', crowd.to_local(vector3(-7, 4, 0)));
    expectOneStep(() => editor.key(PAGE_DOWN));
    expectNear(at(8), TOPS.mesh);
    view.setField('Turn', 1.5);
    expect(yawOf(8)).toBeCloseTo(1.5, 4);
    expectOneStep(() => view.revertField('Turn'));
    expectNear(at(8), home);
    expect(yawOf(8)).toBe(0);
  });

  test('the inspector dresses it, and each arrow gives one choice back to the rules', () => {
    select(5);
    const plain = crowd.get_instance_look(5);
    const texture = 1 - plain.textures.Skin;
    expectOneStep(() => view.pickField('Wears/Hat', 'Crown'), readCrowd);
    expectOneStep(() => view.pickField('Clip', 'wave'), readCrowd);
    view.pickField('Textures/Skin', `Texture ${texture}`);
    view.setField('Colors/Team', RED);
    view.setField('Tint', color(1, 1, 0));
    editor.click(editor.find(view.field('Meshes/Halo'), 'CheckBox')[0]);
    expect(crowd.get_instance_look(5)).toMatchObject({
      variants: { Hat: 'Crown' },
      meshes: { Halo: false },
      colors: { Team: RED },
      textures: { Skin: texture },
    });
    expect([crowd.get_current_clip(5), crowd.get_instance_color(5)]).toEqual(['wave', color(1, 1, 0)]);
    expect([crowd.get_current_clip(4), crowd.get_instance_look(4).variants.Hat]).toEqual(['idle', 'Cap']);
    view.revertField('Wears/Hat');
    expect(crowd.get_instance_look(5)).toMatchObject({ variants: { Hat: 'Cap' }, colors: { Team: RED } });
    expectOneStep(() => editor.press('Reset Look', view.panel), readCrowd);
    expect([crowd.get_instance_look(5), crowd.get_current_clip(5)]).toEqual([plain, 'idle']);
    editor.undo();
  });

  test('Shift and a dragged box select several, and an edit goes to all', () => {
    select(6);
    view.useTool(V);
    view.click(chest(2), SHIFT);
    expect(view.readTitle()).toBe('2 Instances');
    view.pickField('Clip', 'run');
    expect(listIds().filter((id) => crowd.get_current_clip(id) === 'run')).toEqual([2, 6]);
    const spots = listIds().map((id) => view.toScreen(chest(id)));
    const xs = spots.map(([x]) => x).sort((a, b) => a - b);
    const [width, height] = view.control.get_size();
    view.dragOnScreen([
      [width - 5, height - 5],
      [width / 2, height / 2],
      [(xs[5] + xs[6]) / 2, 5],
    ]);
    expect(view.readTitle()).toBe('3 Instances');
  });

  test.each([
    ['in the view', () => {}, KEY.delete, {}],
    ['with Shift, which asks nothing', () => {}, KEY.delete, SHIFT],
    ['as Cut', () => {}, X, CONTROL],
    [
      'in the scene dock',
      () =>
        editor
          .find(editor.find(editor.root, 'SceneTreeDock')[0], 'Tree')
          .find((tree) => tree.is_visible_in_tree())
          .grab_focus(),
      KEY.delete,
      {},
    ],
  ])('Delete %s takes the instance and never the node, also when pressed twice', (_name, focus, key, modifiers) => {
    select(7);
    focus();
    for (const _press of upTo(2)) editor.key(key, modifiers);
    const dialogs = editor.find(editor.find(editor.root, 'SceneTreeDock')[0], 'AcceptDialog');
    expect(dialogs.filter((dialog) => dialog.is_visible())).toEqual([]);
    expect([crowd.is_inside_tree(), listIds(), view.readTitle()]).toEqual([true, [0, 1, 2, 3, 4, 5, 6, 8], '']);
    editor.undo();
    expect(listIds()).toEqual(upTo(9));
  });

  test('Duplicate leaves a copy, and not another crowd', () => {
    select(5);
    const nodes = level.get_child_count();
    expectOneStep(() => editor.key(KEY.d, CONTROL));
    expect([at(9), crowd.get_current_clip(9), level.get_child_count()]).toEqual([at(5), 'wave', nodes]);
    editor.undo();
    select(7);
    editor.press('Delete', view.panel);
    expect(crowd.has_instance(7)).toBe(false);
  });
});

describe('the brush', () => {
  const paint = (points, ...rest) => {
    const known = listIds();
    view.drag(points, ...rest);
    return listIds().filter((id) => !known.includes(id));
  };

  test.each(Object.entries(TOPS))('a small one puts one instance on a %s', (_name, top) => {
    if (view.readTitle() !== 'Brush') editor.press('Paint', view.toolbar);
    view.setField('radius', 0.2);
    const painted = paint([top]);
    expect(painted).toHaveLength(1);
    expectNear(at(painted[0]), top);
  });

  test('a stroke is one step, keeps its spacing, and puts nobody inside a box', () => {
    view.setField('radius', 1.6);
    editor.key(BRACKET_RIGHT);
    let painted;
    expectOneStep(() => {
      painted = paint([
        [-5, 0, 5],
        [-5, 0, 0.5],
      ]);
    });
    expect(painted.length).toBeGreaterThan(12);
    const places = new Map(listIds().map((id) => [id, at(id)]));
    for (const id of painted) {
      const [x, y, z] = places.get(id);
      expect(Math.abs(x + 5)).toBeLessThan(2.001);
      expect(y).toBeCloseTo(x < -5.5 && Math.abs(z) < 1.5 ? 1 : 0, 3);
      for (const [other, place] of places) if (other !== id) expect(distance(place, [x, y, z])).toBeGreaterThan(0.999);
    }
    expect(listSelectedNodes()).toEqual(['Crowd']);
  });

  test('Escape takes back a stroke in the making, and Delete leaves the node alone', () => {
    const before = readPlaces();
    paint(
      [
        [3, 0, 7],
        [5, 0, 7],
      ],
      {},
      () => {
        expect(listIds().length).toBeGreaterThan(before.length);
        editor.key(ESCAPE);
      },
    );
    editor.key(KEY.delete, SHIFT);
    expect([readPlaces(), crowd.is_inside_tree(), view.readTitle()]).toEqual([before, true, 'Brush']);
  });

  test('it erases painted instances with Shift, and laid out ones as the eraser', () => {
    const near = (point) => [...crowd.get_instances_in_radius(vector3(...point), 1.95)];
    const before = readPlaces();
    expectOneStep(() => paint([[-5, 0, 5]], SHIFT));
    expect(near([-5, 0, 5])).toEqual([]);
    expect(before).toEqual(expect.arrayContaining(readPlaces()));
    editor.press('Erase', view.toolbar);
    expectOneStep(() => paint([[1, 0, 1]]));
    expect(near([1, 0, 1])).toEqual([]);
    editor.key(ESCAPE);
    expect([view.readTitle(), listSelectedNodes()]).toEqual(['', ['Crowd']]);
  });
});

describe('afterwards', () => {
  test('a change of count or of placement keeps the edits, and is undone exactly', () => {
    const pinned = [0, 2, ...listIds().filter((id) => id >= 9)].map(at);
    const changes = [
      ['instance_count', 80],
      ['placement', editor.create('GatScatterPlacement', { size: vector3(8, 0, 8) })],
      ['instance_count', 1],
    ];
    const before = readCrowd();
    for (const [property, value] of changes) {
      expectOneStep(() => editor.editProperty(property, value), readCrowd);
      expect(listIds().map(at)).toEqual(expect.arrayContaining(pinned));
      expect(crowd.get_instances_in_radius(vector3(1, 0, 1), 1.95)).toHaveLength(0);
    }
    for (const _change of changes) editor.undo();
    expect(readCrowd()).toEqual(before);
  });

  test('all is there after a restart, and the menu takes back each kind of edit', () => {
    const before = readCrowd();
    editor.api.save_scene_as(SCENE, false);
    editor.stop();
    start(editor.project);
    editor.api.open_scene_from_path(SCENE);
    level = editor.api.get_edited_scene_root();
    crowd = level.get_node('Crowd');
    view = new View(editor);
    expect(readCrowd()).toEqual(before);
    editor.api.edit_node(crowd);
    editor.frames(3);
    const results = {
      'Reset Moved Instances': () => expectNear(at(0), [4, 0, 4]),
      'Reset Looks': () => expect(crowd.get_current_clip(5)).toBe('idle'),
      'Bring Back Deleted Instances': () => expect(crowd.has_instance(7)).toBe(true),
      'Refill Erased Ground': () => expect(crowd.has_instance(4)).toBe(true),
      'Delete Painted Instances': () => expect(crowd.get('instance_count')).toBe(9),
      'Clear All Hand Edits': () => expect(listIds()).toEqual(upTo(9)),
    };
    for (const [title, check] of Object.entries(results)) {
      view.chooseFromMenu(title);
      check();
      editor.undo();
      expect(readCrowd(), title).toEqual(before);
    }
    editor.redo();
    editor.api.save_scene_as(SCENE, false);
    expect(readFileSync(editor.onDisk(SCENE), 'utf8')).not.toContain('_hand_edits');
  });

  test('an instance that stands on a node moves by its node, and is not deleted', () => {
    const marker = add('Node3D', { position: vector3(2, 0, 0) }, crowd);
    editor.editProperty('placement', editor.create('GatNodePlacement'));
    view.zoomOut(16);
    select(0);
    expectOneStep(() => view.setField('Position', vector3(3, 0, 1)));
    expectNear(marker.get_position(), [3, 0, 1]);
    editor.key(KEY.delete);
    expect([listIds(), crowd.is_inside_tree()]).toEqual([[0], true]);
  });

  test('a crowd with no placement and no instances is painted from nothing', () => {
    crowd = add('GatMultiMeshInstance3D', { name: 'Guests', character: editor.load('res://soldier.res') });
    editor.api.edit_node(crowd);
    editor.frames(3);
    editor.press('Paint', view.toolbar);
    expect(view.field('radius').get_edited_object().get('radius')).toBe(2);
    expectOneStep(() => view.drag([[3, 0, 5]]));
    editor.undo();
    expect(crowd.get('instance_count')).toBe(0);
  });
});
