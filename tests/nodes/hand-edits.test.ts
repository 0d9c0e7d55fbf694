// What becomes of hand edits when the layout changes, and in a game. tests/editor/hand-edits makes them with the mouse.
import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { originOf, place, seededRandom, upTo } from '../support/math.ts';
import { addMarker } from '../support/placement.ts';
import { color, nodePath, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine();
const [MOVED, PAINTED] = [[0, 50, 0], upTo(3).map((x) => [x, 60, 0])];
let [hand, character] = [];

const at = (crowd, id) => [...originOf(crowd.get_instance_transform(id))];
const readPlaces = (crowd) => Object.fromEntries([...crowd.get_instance_ids()].map((id) => [id, at(crowd, id)]));
const findAt = (crowd, point) => [...crowd.get_instances_in_radius(vector3(...point), 0.01)];
const createLine = () => godot.create('GatGridPlacement', { columns: 1000, centered: false, spacing: vector2(1, 1) });

beforeAll(() => {
  character = bake(godot, DEMO_MODEL);
  hand = godot.script(`
const Record = preload("res://addons/gat/nodes/edits/edit_record.gd")
func edit(crowd, method, args):
	var draft = Record.new()
	draft.read(crowd._hand_edits)
	draft.callv(method, args)
	draft.trim(crowd.instance_count)
	crowd._change_hand_edits(draft.write())
func paint(crowd, places):
	crowd._gat_placer.hand_edits.paint(Array(places, TYPE_TRANSFORM3D, &"", null))
func erase(crowd, center, radius):
	crowd._gat_placer.hand_edits.erase(Vector4(center.x, center.y, center.z, radius))
func dress(crowd, id, look):
	var edits = crowd._hand_edits
	edits.get_or_add("looks", {})[id] = look
	crowd._change_hand_edits(edits)
func is_stored(crowd):
	return not crowd._hand_edits.is_empty()
`);
});

/** Ten in a line, a metre apart. 2 is moved, 4 deleted, 6 erased and 7 dressed, and 10 to 12 are painted. */
function addEdited(properties = { placement: createLine() }) {
  const crowd = godot.add(createCrowd(godot, character, { instance_count: 10, autoplay: 'idle', ...properties }));
  if (!properties.placement) for (const id of upTo(10)) crowd.set_instance_transform(id, place([id, 0, 0]));
  hand.edit(crowd, 'move', [2, place(MOVED), crowd.get_instance_transform(2)]);
  hand.edit(crowd, 'delete_instance', [4]);
  hand.erase(crowd, vector3(6, 0, 0), 0.6);
  hand.paint(
    crowd,
    PAINTED.map((point) => place(point)),
  );
  hand.dress(crowd, 7, { clip: 'wave', tint: color(1, 0, 0) });
  hand.dress(crowd, 11, { clip: 'run' });
  return crowd;
}

const EDITED = {
  ...Object.fromEntries([0, 1, 3, 5, 7, 8, 9].map((id) => [id, [id, 0, 0]])),
  2: MOVED,
  10: PAINTED[0],
  11: PAINTED[1],
  12: PAINTED[2],
};

function reload(crowd) {
  const scene = godot.create('PackedScene');
  scene.pack(crowd);
  godot.singleton('ResourceSaver').save(scene, 'user://edited.tscn');
  return godot.add(godot.singleton('ResourceLoader').load('user://edited.tscn', '', 0).instantiate());
}

describe.each([
  ['a placement', () => addEdited()],
  ['no placement', () => addEdited({})],
])('with %s', (_name, add) => {
  test('a game loads the edits, and can clear them', () => {
    const crowd = reload(add());
    expect(readPlaces(crowd)).toEqual(EDITED);
    expect([7, 8, 11].map((id) => crowd.get_current_clip(id))).toEqual(['wave', 'idle', 'run']);
    expect(crowd.get_instance_color(7)).toEqual(color(1, 0, 0));
    crowd.clear_hand_edits();
    expect(Object.values(readPlaces(crowd))).toEqual(upTo(10).map((x) => [x, 0, 0]));
    expect([crowd.get_current_clip(7), crowd.get_instance_color(7)]).toEqual(['idle', color(1, 1, 1)]);
    expect(hand.is_stored(crowd)).toBe(false);
  });

  test('a higher count changes no id', () => {
    const crowd = add();
    crowd.instance_count = 15;
    expect(readPlaces(crowd)).toMatchObject(EDITED);
    expect(crowd.get_instance_ids()).toHaveLength(13);
  });

  test('a lower count keeps the moved and the painted, with their looks', () => {
    const crowd = add();
    for (const count of [8, 0]) {
      crowd.instance_count = count;
      expect(crowd.get('instance_count')).toBe(Math.max(count, 4));
      for (const loaded of [crowd, reload(crowd)]) {
        for (const point of [MOVED, ...PAINTED]) expect(findAt(loaded, point)).toHaveLength(1);
        expect(loaded.get_current_clip(findAt(loaded, PAINTED[1])[0])).toBe('run');
      }
    }
  });

  test('an instance that a script removed stays removed, and apart from the edits', () => {
    const crowd = add();
    crowd.remove_instance(8);
    const loaded = reload(crowd);
    loaded.clear_hand_edits();
    expect([...loaded.get_instance_ids()]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 9]);
  });
});

test('a count that falls and rises again brings back every id and edit', () => {
  const crowd = addEdited();
  for (const count of [9, 2, 6, 13]) crowd.instance_count = count;
  expect(readPlaces(crowd)).toEqual(EDITED);
  expect([7, 11].map((id) => crowd.get_current_clip(id))).toEqual(['wave', 'run']);
});

test('a deleted instance is gone wherever it would stand, and erased ground is clear of whoever would', () => {
  const crowd = addEdited();
  crowd.get('placement').spacing = vector2(2, 1);
  expect([...crowd.get_instance_ids()]).toEqual([0, 1, 2, 5, 6, 7, 8, 9, 10, 11, 12]);
  expect([at(crowd, 2), at(crowd, 7), crowd.get_current_clip(7)]).toEqual([MOVED, [14, 0, 0], 'wave']);
  hand.edit(crowd, 'send_home', [2]);
  expect(at(crowd, 2)).toEqual([4, 0, 0]);
});

test('a new layout leaves alone what a script has since told a dressed instance', () => {
  const crowd = addEdited();
  crowd.play(7, 'walk', 0);
  crowd.apply_placement();
  expect(crowd.get_current_clip(7)).toBe('walk');
});

test('erasing a painted instance renumbers nobody, and the next one painted takes its id', () => {
  const crowd = addEdited();
  hand.erase(crowd, vector3(...PAINTED[1]), 0.1);
  crowd.apply_placement();
  expect([crowd.has_instance(11), at(crowd, 12)]).toEqual([false, PAINTED[2]]);
  hand.paint(crowd, [place([0, 70, 0]), place([1, 70, 0])]);
  expect([at(crowd, 11), at(crowd, 13), crowd.get_current_clip(11)]).toEqual([[0, 70, 0], [1, 70, 0], 'idle']);
  expect([4, 6].map((id) => crowd.has_instance(id))).toEqual([false, false]);
});

test('every node gets its instance, with the moved and the painted after them', () => {
  const crowd = addEdited();
  const markers = upTo(12).map((x) => addMarker(godot, crowd, [x, 0, 0]));
  crowd.placement = godot.create('GatNodePlacement', { follow: true });
  expect(markers.map((marker) => at(crowd, crowd.get_node_instance(marker)))).toEqual(upTo(12).map((x) => [x, 0, 0]));
  expect([MOVED, ...PAINTED].flatMap((point) => findAt(crowd, point)).sort()).toEqual([12, 13, 14, 15]);
  crowd.placement = createLine();
  expect(readPlaces(crowd)).toMatchObject(EDITED);
});

test('whatever is edited and laid out in turn, the pinned instances stay, and clearing gives the plain layout', () => {
  const random = seededRandom(5);
  const pick = (count) => Math.floor(random() * count);
  const crowd = godot.add(createCrowd(godot, null, { instance_count: 12, placement: createLine() }));
  // Each pinned instance has a height of its own.
  const heights = new Set();
  for (const height of upTo(150).map((step) => step + 1)) {
    const ids = crowd.get_instance_ids();
    const [id, kind] = [ids[pick(ids.length)], pick(5)];
    if (kind === 0 || id === undefined) {
      hand.paint(crowd, [place([0, height, 0])]);
      heights.add(height);
    } else if (kind === 1) {
      heights.delete(at(crowd, id)[1]);
      hand.edit(crowd, 'move', [id, place([0, height, 0]), crowd.get_instance_transform(id)]);
      heights.add(height);
    } else if (kind === 2) {
      heights.delete(at(crowd, id)[1]);
      hand.edit(crowd, 'delete_instance', [id]);
    } else if (kind === 3) crowd.instance_count = pick(50);
    else crowd.placement = pick(3) === 0 ? null : createLine();
    const found = [...crowd.select_all().get_positions()].filter((value, index) => index % 3 === 1 && value > 0);
    expect(found.sort(), `step ${height}`).toEqual([...heights].sort());
  }
  crowd.placement = createLine();
  crowd.clear_hand_edits();
  expect(Object.values(readPlaces(crowd))).toEqual(upTo(crowd.get('instance_count')).map((x) => [x, 0, 0]));
});

test('a choice that the crowd no longer has is named in a warning, and is worn when it is back', () => {
  const crowd = addEdited();
  hand.dress(crowd, 0, { clip: 'dance', colors: { Team: color(0, 0, 1) }, meshes: { Soldier: false } });
  expect(crowd.is_instance_mesh_visible(0, 'Soldier')).toBe(false);
  expect(crowd._get_configuration_warnings()).toEqual([expect.stringContaining('given "Team", "dance" by hand')]);
  const variation = godot.create('GatVariation');
  godot.assignArray(variation, 'color_regions', [godot.create('GatColorRegion', { name: 'Team' })]);
  crowd.variation = variation;
  for (const shown of [crowd, reload(crowd)])
    expect(shown.get_instance_region_color(0, 'Team')).toEqual(color(0, 0, 1));
});

test('a moved instance that was erased comes back to its place in the layout', () => {
  const crowd = addEdited({});
  hand.erase(crowd, vector3(...MOVED), 0.5);
  crowd.clear_hand_edits();
  expect(at(crowd, 2)).toEqual([2, 0, 0]);
});

test('sharing a placement and taking that back keeps the count and the edits', () => {
  const crowd = addEdited();
  const placement = crowd.get('placement');
  placement.share_between_crowds = true;
  expect(crowd.get('instance_count')).toBe(103);
  placement.share_between_crowds = false;
  expect(readPlaces(crowd)).toEqual(EDITED);
});

test('an instance of a filtered layout of nodes is moved like any other', () => {
  const level = godot.add(godot.create('Node3D'));
  const markers = godot.add(godot.create('Node3D', { name: 'Markers' }), level);
  for (const x of upTo(3)) addMarker(godot, markers, [x, 0, 0]);
  const placement = godot.create('GatNodePlacement', { parent: nodePath('../Markers'), face_target: nodePath('..') });
  const crowd = godot.add(createCrowd(godot, character, { placement }), level);
  godot.frames(1);
  hand.edit(crowd, 'move', [1, place(MOVED), crowd.get_instance_transform(1)]);
  expect(readPlaces(crowd)).toEqual({ 0: [0, 0, 0], 1: MOVED, 2: [2, 0, 0] });
});

test('a scene that inherits painted instances can delete them', () => {
  const base = createCrowd(godot, character, { instance_count: 0 });
  hand.paint(
    base,
    PAINTED.map((point) => place(point)),
  );
  // The order in which an inherited scene's own values follow those of its base.
  Object.assign(base, { instance_count: 0, _hand_edits: {} });
  expect(godot.add(base).get('instance_count')).toBe(0);
});

test('what a script changed in a dressed instance outlasts a loaded state and another seed', () => {
  const crowd = addEdited();
  crowd.variation = godot.create('GatVariation');
  crowd.play(7, 'death');
  crowd.load_state(crowd.save_state());
  crowd.variation_seed = 5;
  expect(crowd.get_current_clip(7)).toBe('death');
});
