// Plays the demos as a user would, through the keyboard and the mouse.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { listDemos } from '../tools/command.ts';
import { ROOT } from '../tools/paths.ts';
import { MANUAL } from './support/crowd.ts';
import { useEngine } from './support/engine.ts';
import { aabb, vector2, vector3 } from './support/variant.ts';

const KEY = { escape: 4194305, space: 32, d: 68, i: 73, w: 87, shift: 4194325, ctrl: 4194326 };
const LEFT_BUTTON = 1;
const SECOND = 60;
const HERO = 0;

const godot = useEngine();

function open(name, count) {
  const demo = godot.add(Object.assign(godot.load(`res://demo/${name}.tscn`).instantiate(), { count }));
  return { crowd: demo.get('crowd'), camera: demo.get('camera') };
}

function send(type, properties) {
  const input = godot.singleton('Input');
  input.parse_input_event(godot.create(type, properties));
  input.flush_buffered_events();
}

const setKey = (key, pressed) => send('InputEventKey', { physical_keycode: key, pressed });
const tap = (key) => [true, false].map((pressed) => setKey(key, pressed));
const originOf = (transform) => transform.slice(9);
const distance = (from, to) => Math.hypot(...from.map((value, axis) => value - to[axis]));

test('the ragdoll demo throws those near a blast, takes each back just as it lies, and has them get up', () => {
  const demo = godot.add(Object.assign(godot.load('res://demo/ragdoll.tscn').instantiate(), { count: 14 }));
  const crowd = demo.get('crowd');
  const ragdolls = Object.entries(demo.get('ragdolls'));
  expect(ragdolls.length).toBeGreaterThan(2);
  // Where the physics has each head, up to the moment that its ragdoll is freed.
  const watcher = godot.script(`extends RefCounted
var heads := {}
func watch(id: int, actor: Node3D) -> void:
	var bone: PhysicalBone3D = actor.find_children("*", "PhysicalBone3D", true, false)[2]
	bone.get_parent().settled.connect(func(): heads[id] = (bone.global_transform * bone.body_offset.affine_inverse()).origin)
`);
  for (const [id, actor] of ragdolls) watcher.watch(Number(id), actor);
  for (let second = 0; second < 9 && Object.keys(demo.get('ragdolls')).length > 0; second++) godot.frames(SECOND);
  const heads = Object.entries(watcher.get('heads'));
  const headOf = (id) => originOf(crowd.get_joint_transform(Number(id), 'Head'));
  expect([heads.length, demo.get('ragdolls')]).toEqual([ragdolls.length, {}]);
  for (const [id, head] of heads) {
    expect(distance(headOf(id), head)).toBeLessThan(0.005);
    expect(head[1]).toBeLessThan(0.9);
  }
  tap(KEY.space);
  godot.frames(SECOND);
  for (const [id, [x, , z]] of heads) {
    expect(headOf(id)[1]).toBeGreaterThan(1.2);
    expect(distance(headOf(id), [x, headOf(id)[1], z])).toBeLessThan(1);
  }
});

describe('the steering demo', () => {
  afterEach(() => {
    for (const key of Object.values(KEY)) setKey(key, false);
  });

  test('the hero glides through idle, walk and run, followed by the camera and the marker', () => {
    const { crowd, camera } = open('steering', 30);
    const place = () => originOf(crowd.get_instance_transform(HERO));
    const travel = () => {
      godot.frames(SECOND);
      const before = place();
      godot.frames(SECOND);
      return place().map((value, axis) => Math.round((value - before[axis]) * 100) / 100 + 0);
    };
    expect(travel()).toEqual([0, 0, 0]);
    setKey(KEY.w, true);
    godot.frames(10);
    expect(Object.keys(crowd.get_clip_weights(HERO))).toEqual(['idle', 'walk']);
    expect(travel()).toEqual([0, 0, -1.2]);
    setKey(KEY.w, false);
    setKey(KEY.d, true);
    setKey(KEY.shift, true);
    expect(travel()).toEqual([3.3, 0, 0]);
    setKey(KEY.d, false);
    expect(travel()).toEqual([0, 0, 0]);

    expect(camera.get_position()[0]).toBeCloseTo(place()[0], 1);
    const head = originOf(crowd.get_joint_transform(HERO, 'Head'));
    expect(distance(crowd.get_child(0).get_global_position(), head)).toBeLessThan(0.001);
    expect(crowd.get_current_clip(29)).toBe('idle');
  });

  test('Space waves and Ctrl attacks, while the legs keep to their gait', () => {
    const { crowd } = open('steering', 30);
    const joint = (name) => originOf(crowd.get_joint_transform(HERO, name));
    const overrides = (id) => [0, 1].map((layer) => crowd.get_override_clip(id, layer));
    const foot = joint('LeftFoot');
    setKey(KEY.space, true);
    setKey(KEY.ctrl, true);
    godot.frames(0.6 * SECOND);
    expect([HERO, 1, 29].map(overrides)).toEqual([
      ['attack', 'wave'],
      ['', 'wave'],
      ['', ''],
    ]);
    expect(joint('LeftHand')[1]).toBeGreaterThan(joint('LeftShoulder')[1]);
    expect(distance(joint('LeftFoot'), foot)).toBeLessThan(0.01);
    godot.frames(2 * SECOND);
    expect(overrides(HERO)).toEqual(['', '']);
  });
});

/** Steps on worker threads go by the wall's clock, so the test takes the navigation's clock over. */
function walk(navigation, seconds) {
  navigation.callback_mode_process = MANUAL;
  for (let step = 0; step < seconds * 5; step++) {
    navigation.advance(0.2);
    godot.frames(SECOND / 5);
  }
}

function dragMouse(from, to) {
  send('InputEventMouseButton', { button_index: LEFT_BUTTON, position: vector2(...from), pressed: true });
  send('InputEventMouseButton', { button_index: LEFT_BUTTON, position: vector2(...to), pressed: false });
}

const listPlaces = (crowd) => [...crowd.get_instance_ids()].map((id) => originOf(crowd.get_instance_transform(id)));
const middleOf = (places) => [0, 1, 2].map((axis) => places.reduce((sum, at) => sum + at[axis], 0) / places.length);

test('in the crowd demo they stroll, and gather where the ground is clicked', () => {
  const { crowd, camera } = open('crowd', 40);
  walk(crowd.get('navigation'), 6);
  expect([...crowd.select_all().get_current_clips()]).toContain('walk');
  const onScreen = camera.unproject_position(vector3(2, 0, -9));
  dragMouse(onScreen, onScreen);
  walk(crowd.get('navigation'), 20);
  expect(distance(middleOf(listPlaces(crowd)), [2, 0, -9])).toBeLessThan(1);
});

describe('the battle demo', () => {
  test('is a script of under 150 lines', () => {
    expect(readFileSync(join(ROOT, 'demo', 'battle.gd'), 'utf8').split('\n').length).toBeLessThan(150);
  });

  test('the armies run over the hills, and soldiers of both fall', () => {
    const { crowd } = open('battle', 128);
    const ids = [...crowd.get_instance_ids()];
    expect(new Set(ids.map((id) => String(crowd.get_instance_color(id)))).size).toBe(2);
    walk(crowd.get('navigation'), 2);
    expect(ids.map((id) => crowd.get_current_clip(id))).toContain('run');
    const hills = crowd.get_parent().get_node('Hills');
    for (const at of listPlaces(crowd)) expect(at[1]).toBeCloseTo(hills.find_height(vector3(...at)), 1);
    walk(crowd.get('navigation'), 14);
    const dead = ids.filter((id) => crowd.get_current_clip(id) === 'death');
    expect(new Set(dead.map((id) => crowd.get_instance_groups(id)))).toEqual(new Set([1, 2]));
    expect(ids.filter((id) => crowd.get_instance_bar_value(id, 'health') === 0)).toEqual(dead);
  });

  test('a drag selects the blue soldiers, and a click sends them', () => {
    const { crowd, camera } = open('battle', 32);
    const navigation = crowd.get('navigation');
    crowd.select_groups(2).halt();
    camera.look_at_from_position(vector3(0, 90, 40), vector3(0, 0, 0), vector3(0, 1, 0));
    walk(navigation, 0.2);
    dragMouse([1, 1], [63, 63]);
    expect(crowd.get_parent().get('selected').get('ids')).toEqual(crowd.select_groups(1).get('ids'));
    expect([0, 1].map((id) => crowd.is_instance_mesh_visible(id, 'ring'))).toEqual([true, false]);
    const goal = navigation.get_closest_point(vector3(-30, 0, 5));
    const onScreen = camera.unproject_position(vector3(...goal));
    dragMouse(onScreen, onScreen);
    walk(navigation, 15);
    expect(distance(middleOf(listPlaces(crowd).filter((_, id) => id % 2 === 0)), goal)).toBeLessThan(1);
  });
});

test('the town has no script, and people cross its bridge, pass under it, and use the gate only while it is open', () => {
  expect(readFileSync(join(ROOT, 'demo', 'town.tscn'), 'utf8')).not.toMatch(/demo\/\w+\.gd|GDScript/);
  const town = godot.add(godot.load('res://demo/town.tscn').instantiate());
  const [navigation, travellers, strollers] = ['Navigation', 'Travellers', 'Strollers'].map((name) =>
    town.get_node(name),
  );
  const countIn = (crowd, ...box) => crowd.get_instances_in_box(aabb(...box)).length;
  const gateway = [-2.5, -1, 11.7, 5, 2, 0.6];
  let inGateway = 0;
  for (let second = 0; second < 20; second++) {
    walk(navigation, 1);
    inGateway += countIn(travellers, ...gateway);
  }
  expect(inGateway).toBeGreaterThan(0);
  expect(countIn(travellers, -6, -0.01, -14.5, 12, 0.02, 5)).toBeGreaterThan(0);
  for (let second = 0; second < 12; second++) {
    walk(navigation, 1);
    expect(countIn(travellers, ...gateway)).toBe(0);
  }
  walk(navigation, 10);
  expect(countIn(strollers, -6, 3.19, -14.5, 12, 0.02, 5)).toBeGreaterThan(0);
});

test('the stadium has no script, and of its 20,000 fans no two neighbours look alike', () => {
  for (const file of ['stadium.tscn', 'fans.tres'])
    expect(readFileSync(join(ROOT, 'demo', file), 'utf8')).not.toMatch(/demo\/\w+\.gd|GDScript/);
  const fans = godot.add(godot.load('res://demo/stadium.tscn').instantiate()).get_node('Fans');
  godot.frames(2);
  expect([fans.get('instance_count'), fans._get_configuration_warnings()]).toEqual([20_000, []]);
  // Only what shows from across a stand counts: the head, the props, and the palettes of the clothes.
  const survey = godot.create('GDScript', {
    source_code: `
static func compare(fans) -> Array:
	var looks := []
	for id in fans.instance_count:
		var look: Dictionary = fans.get_instance_look(id)
		looks.append([look.variants, look.meshes, look.colors.shirt, look.colors.stripe, look.colors.trousers])
	var pairs := 0
	var twins := []
	for id in fans.instance_count:
		for other in fans.get_instances_in_radius(fans.get_instance_transform(id).origin, 1.3):
			pairs += int(other > id)
			if other > id and looks[other] == looks[id]: twins.append([id, other])
	return [pairs, twins]`,
  });
  survey.reload();
  const [pairs, twins] = survey.compare(fans);
  expect(pairs).toBeGreaterThan(60_000);
  expect(twins).toEqual([]);
});

test('the million demo stands its fans on the hills, flies until a key takes over, and switches impostors', () => {
  const { crowd, camera } = open('million', 1100);
  const hills = crowd.get_parent().get('hills');
  for (const id of [0, 1023, 1099]) {
    const place = originOf(crowd.get_instance_transform(id));
    expect(place[1]).toBeCloseTo(hills.find_height(vector3(...place)), 3);
    expect(['cheer', 'sway']).toContain(crowd.get_current_clip(id));
  }
  const travel = () => {
    const before = camera.get_position();
    godot.frames(3 * SECOND);
    return distance(before, camera.get_position());
  };
  expect(travel()).toBeGreaterThan(0);
  expect([crowd._get_configuration_warnings(), crowd.get('draw_distance')]).toEqual([[], 0]);
  tap(KEY.w);
  tap(KEY.i);
  expect([travel(), crowd.get('impostors_enabled')]).toEqual([0, false]);
});

test('the sequence demo plays its files as it writes them, and Space pauses it', () => {
  const demo = godot.add(godot.load('res://demo/sequence.tscn').instantiate());
  const [pond, spray] = ['pond', 'spray'].map((name) => Object.assign(demo.get(name), { wait_for_frames: true }));
  godot.frames(0.5 * SECOND);
  expect(pond.get_files().length).toBeLessThan(48);
  expect(pond.get_mesh().surface_get_array_index_len(0)).toBe(48 * 64 * 6);
  godot.frames(SECOND);
  expect([pond, spray].map((sequence) => sequence.get_files().length)).toEqual([48, 48]);
  expect(spray.get_multimesh().get_instance_count()).toBeGreaterThan(500);

  tap(KEY.space);
  const frame = pond.get('frame');
  godot.frames(10);
  expect(frame).toBeGreaterThan(20);
  expect(spray.get_current_file()).toBe(`user://sequence_demo/spray_${frame}.ply`);
});

test('in the IK demo, the nearest hand holds the ball, and follows it', () => {
  const { crowd } = open('ik', 12);
  const ball = crowd.get_parent().get('ball');
  ball.set_position(vector3(0.8, 1.4, 0.35));
  godot.frames(2);
  const hand = (id) => originOf(crowd.get_joint_transform(id, 'LeftHand'));
  expect(distance(hand(6), ball.get_position())).toBeLessThan(0.001);
  expect([0, 6].map((id) => [crowd.get_ik_weight(id, 'head'), crowd.get_ik_weight(id, 'hand')])).toEqual([
    [1, 0],
    [1, 1],
  ]);
  setKey(KEY.d, true);
  godot.frames(31);
  setKey(KEY.d, false);
  expect(distance(hand(7), ball.get_position())).toBeLessThan(0.001);
});

test('in the mirroring demo, each half is the other’s reflection, and Space swaps them', () => {
  const { crowd } = open('mirroring', 6);
  godot.frames(40);
  const [x, y, z] = originOf(crowd.get_joint_transform(0, 'LeftHand'));
  expect(distance(originOf(crowd.get_joint_transform(5, 'RightHand')), [-x, y, z])).toBeLessThan(0.001);
  tap(KEY.space);
  expect([0, 5].map((id) => crowd.is_instance_mirrored(id))).toEqual([true, false]);
});

test('in the retargeting demo, three builds play one rig, and Space changes the clip', () => {
  const crowds = open('retargeting', 3).crowd.get_parent().get('crowds');
  tap(KEY.space);
  godot.frames(10);
  expect(new Set(crowds.map((crowd) => crowd.get('character').get('rig').objectId)).size).toBe(1);
  expect(crowds.map((crowd) => crowd.get_current_clip(0))).toEqual(['run', 'run', 'run']);
  const [soldier, tall, short] = crowds.map((crowd) => originOf(crowd.get_joint_transform(0, 'Hips'))[1]);
  expect(tall).toBeGreaterThan(soldier);
  expect(short).toBeLessThan(soldier);
});

test('in the morphs demo a clip squashes the blobs, a script moves their smiles, and their builds stay', () => {
  const { crowd } = open('morphs', 9);
  const read = () => {
    godot.frames(20);
    const valuesOf = (shape) => [0, 1, 2].map((id) => crowd.get_blend_shape_value(id, shape));
    return Object.fromEntries(['squash', 'smile', 'pear', 'ears'].map((shape) => [shape, valuesOf(shape)]));
  };
  const [before, after] = [read(), read()];
  for (const values of Object.values(after)) expect(new Set(values).size).toBe(3);
  for (const shape of ['squash', 'smile']) expect(after[shape]).not.toEqual(before[shape]);
  for (const shape of ['pear', 'ears']) expect(after[shape]).toEqual(before[shape]);
});

test('in the graph demo each column has its pace, Space waves an arm, and Ctrl attacks once', () => {
  const { crowd } = open('graph', 9);
  const listClips = () => [0, 4, 8].map((id) => Object.keys(crowd.get_clip_weights(id)).join());
  const heightOf = (joint) => originOf(crowd.get_joint_transform(7, joint))[1];
  godot.frames(180);
  expect(listClips()).toEqual(['idle', 'walk', 'run']);
  expect(heightOf('LeftHand')).toBeLessThan(heightOf('LeftShoulder'));
  tap(KEY.space);
  godot.frames(36);
  expect(listClips()).toEqual(['idle,wave', 'walk,wave', 'run,wave']);
  expect(heightOf('LeftHand')).toBeGreaterThan(heightOf('LeftShoulder'));
  godot.frames(150);
  tap(KEY.ctrl);
  godot.frames(20);
  expect(listClips()).toEqual(['attack', 'attack', 'attack']);
  godot.frames(120);
  expect(listClips()).toEqual(['idle', 'walk', 'run']);
});

test('in the vertex animation demo, a gust passes over the flags', () => {
  const { crowd } = open('vertex_animation', 30);
  const listGales = () => [...crowd.get_instance_ids()].filter((id) => crowd.get_current_clip(id) === 'gale');
  godot.frames(0.6 * SECOND);
  expect(listGales()).toEqual([0, 1, 15, 16]);
  expect(Object.keys(crowd.get_clip_weights(1))).toEqual(['gale', 'breeze']);
  godot.frames(1.25 * SECOND);
  expect(listGales().slice(0, 5)).toEqual([2, 3, 4, 5, 6]);
});

test('the menu has a button for every demo, and Escape comes back to it', () => {
  const menu = godot.add(godot.load('res://demo/menu.tscn').instantiate());
  const buttons = menu.find_children('*', 'Button', true, false);
  expect([...buttons.map((button) => button.get_name()), 'menu'].sort()).toEqual(listDemos());
  buttons.find((button) => button.get_name() === 'mirroring').emit_signal('pressed');
  expect([menu.get('page').is_visible(), menu.get('demo').get('crowd').get('instance_count')]).toEqual([false, 60]);
  tap(KEY.escape);
  godot.frames(1);
  expect([menu.get('page').is_visible(), menu.get_child_count()]).toEqual([true, 1]);
});

test.for([
  [['--demo', 'sequence', '--count', '9'], {}, /^Cannot open the sequence demo with a count/],
  [
    ['--demo', 'duel'],
    {},
    /^Cannot open the demo "duel"\. Give --demo one of battle, crowd, .*, vertex_animation\.\n$/,
  ],
  [['hero.glb', '--demo', 'battle'], {}, /^Cannot open hero\.glb in the battle demo/],
  // What npm passes on of options that have no "--" before them.
  [['duel'], { npm_config_demo: 'true' }, /^Cannot open the demo "duel"/],
  [['battle', 'few'], { npm_config_demo: 'true', npm_config_count: 'true' }, /^Cannot draw "few" characters/],
])('start %j says what is wrong', ([args, env, message]) => {
  const options = { cwd: ROOT, env: { ...process.env, ...env }, encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, ['tools/start.ts', ...args], options);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
