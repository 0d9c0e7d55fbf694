// Tracks of visibility and of materials, as values. Each twin has a scene of its own, since playing one changes its materials.
import { describe, expect, test } from 'vitest';
import { dressedArm, keyed, PATHS, readAppearance, startDressedArm, stepped } from '../support/appearance.ts';
import { tube } from '../support/builder.ts';
import { bake, createCrowd, HAND_OFF, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { turn } from '../support/math.ts';
import { bend, startArm, swing, Z } from '../support/rigs.ts';
import { Tree } from '../support/tree.ts';
import { Twin } from '../support/twin.ts';
import { color, nodePath, vector3 } from '../support/variant.ts';

const godot = useEngine();
const MESHES = ['Arm', 'Sword', 'Tail', 'Bag', 'Lid', 'Ghost', 'Lamp', 'Face', 'Belt', 'Sign'];
const ARM = 'Skeleton/Arm';

function start(settings = {}, character = null) {
  const scene = dressedArm(godot, settings);
  const baked = character ?? bake(godot, scene, { max_lod_count: 1 });
  const twin = new Twin(godot, dressedArm(godot, settings), baked);
  return {
    scene,
    character: baked,
    twin,
    crowd: godot.add(createCrowd(godot, baked)),
    target: godot.add(scene.instantiate()),
  };
}

function expectValues({ crowd, target }, expected, label) {
  crowd.copy_pose_to(0, target);
  for (const [name, values] of Object.entries(readAppearance(target)))
    expect(values, `${name}, ${label}`).toEqual(expected[name].map((value) => expect.closeTo(value, 2)));
}

function expectSame(pair, label) {
  expectValues(pair, readAppearance(pair.twin.model), label);
  const shown = (name) => pair.twin.model.find_child(name).is_visible_in_tree();
  expect(
    MESHES.filter((name) => pair.crowd.is_instance_mesh_visible(0, name)),
    label,
  ).toEqual(MESHES.filter(shown));
}

function pose({ crowd, twin }, clip, time) {
  crowd.play(0, clip, 0);
  crowd.seek(0, time);
  twin?.pose(clip, time);
}

function warningsOf(builder, options = null) {
  const baker = godot.create('GatBaker');
  expect(baker.bake(builder.pack(), options)).not.toBeNull();
  return baker.get_warnings();
}

describe('a bake', () => {
  test('keeps the hidden meshes that a clip shows, lists no track as a joint, and has nothing to warn of', () => {
    const baker = godot.create('GatBaker');
    const character = baker.bake(dressedArm(godot));
    expect([character.get_mesh_names(), baker.get_warnings()]).toEqual([MESHES, []]);
    expect(
      character
        .get('rig')
        .get_joint_names()
        .filter((name) => name.includes(':')),
    ).toEqual([]);
    const clips = ['draw'].map((source) => godot.create('GatClipOptions', { source, enabled: false }));
    expect(bake(godot, dressedArm(godot), { clips }).get_mesh_names()).not.toContain('Sword');
  });

  test('stores nothing for tracks that repeat what the scene has', () => {
    const builder = startArm(godot, { material: godot.create('StandardMaterial3D') });
    const white = keyed(`${ARM}:mesh:surface_0/material:albedo_color`, { 0: color(1, 1, 1) });
    builder.clip('bend', 1, [...bend(), stepped(`${ARM}:visible`, { 0: true }), white]);
    const character = bake(godot, builder.pack());
    expect([character.get('_appearance'), character.get('rig').get('_joint_names')]).toEqual([
      null,
      ['B0', 'B1', 'B2'],
    ]);
  });

  test.for([
    [`${ARM}:material_override:cull_mode`, 1n, 'a clip can change only colour'],
    [`${ARM}:material_override:albedo_color:h`, 0.5, 'a clip can change only colour'],
    [`${ARM}:material_overlay:albedo_color`, color(1, 0, 0), 'a clip can change only colour'],
    [`${ARM}:material_override:albedo_color`, 'red', 'its keys are not numbers'],
    [`${ARM}:material_override:roughness:x`, 0.5, 'its keys are not numbers'],
    [`${ARM}:mesh:surface_0/material:albedo_color`, color(1, 0, 0), 'it changes no mesh'],
    ['Empty:visible', false, 'it changes no mesh'],
  ])('names %s, which it cannot play', ([path, value, reason]) => {
    const builder = startArm(godot, { material: godot.create('StandardMaterial3D') });
    builder.bones.get_child(0).material_override = godot.create('StandardMaterial3D');
    builder.node('Node3D', 'Empty');
    builder.clip('bend', 1, [...bend(), keyed(path, { 0: value })]);
    expect(warningsOf(builder)).toEqual([expect.stringMatching(`^The track "${path}" is left out: .*${reason}`)]);
  });

  test('of vertex animation names these tracks', () => {
    const builder = startArm(godot);
    builder.clip('bend', 1, [...bend(), stepped(`${ARM}:visible`, { 0.5: false })]);
    const baker = godot.create('GatBaker');
    baker.bake_vat(builder.pack());
    expect(baker.get_warnings()).toEqual([expect.stringMatching(/Arm:visible" is left out: vertex animation cannot/)]);
  });

  test('warns of a change that the next clip would not keep', () => {
    const builder = startArm(godot);
    builder.clip('vanish', 1, [stepped(`${ARM}:visible`, { 0: true, 0.5: false })]);
    builder.clip('bend', 1, bend());
    expect(warningsOf(builder)).toEqual([
      expect.stringMatching(/^The lasting change of the track "Arm:visible" is left out/),
    ]);
  });

  test('judges a loop by its motion alone', () => {
    const builder = startArm(godot, { material: godot.create('StandardMaterial3D') });
    const scroll = keyed(`${ARM}:mesh:surface_0/material:uv1_offset:x`, { 0: 0, 1: 1 });
    builder.clip('sway', 1, [swing('Skeleton:B1', Z, [0, 40, 0]), scroll]);
    builder.clip('lean', 1, [
      swing('Skeleton:B1', Z, [0, 30]),
      stepped(`${ARM}:mesh:surface_0/material:uv1_offset:x`, { 0: 0, 0.4: 0.5, 0.6: 0 }),
    ]);
    const rig = bake(godot, builder.pack()).get('rig');
    expect(['sway', 'lean'].map((name) => rig.get_clip(name).get('loop_mode'))).toEqual([LOOP.linear, LOOP.none]);
  });

  test.for([
    ['trimmed and sped up', 30, { start_time: 0.1, speed: 1.3 }],
    ['keyed 25 times a second', 25, {}],
  ])('keeps a step and the motion exact in a clip that is %s', ([, rate, options]) => {
    const builder = startArm(godot);
    const keys = Array.from({ length: rate + 1 }, (_, key) => [
      key / rate,
      turn(Z, rate === 25 ? (key % 2) * 20 : key),
    ]);
    builder.clip('blink', 1, [
      ['rotation', 'Skeleton:B1', keys],
      stepped(`${ARM}:visible`, { 0.523: false, 0.6: true }),
    ]);
    const character = bake(godot, builder.pack(), {
      clips: [godot.create('GatClipOptions', { source: 'blink', ...options })],
    });
    expect(character.get('rig').get_clip('blink').get('skin_error')).toBeLessThan(0.002);
    const crowd = godot.add(createCrowd(godot, character));
    const shownAt = (time) => {
      pose({ crowd }, 'blink', (time - (options.start_time ?? 0)) / (options.speed ?? 1));
      return crowd.is_instance_mesh_visible(0, 'Arm');
    };
    expect([0.2, 0.52, 0.535, 0.595, 0.612].map(shownAt)).toEqual([true, true, false, false, true]);
  });
});

describe('an instance has the values of the scene under', () => {
  test('an AnimationPlayer', () => {
    const pair = start();
    expectSame(pair, 'still');
    for (const [clip, time] of [
      ['bend', 0.5],
      ...[0, 0.15, 0.35, 0.39, 0.55, 0.75, 0.95].map((at) => ['draw', at]),
      ['flare', 0.2],
    ]) {
      pose(pair, clip, time);
      expectSame(pair, `${clip} ${time}`);
    }
  });

  test.for(['flare', 'bend'])('a crossfade from "draw" to "%s"', (clip) => {
    const pair = start();
    const drivers = [pair.crowd, pair.twin.player];
    pose(pair, 'draw', 0.71);
    pair.crowd.play(0, clip, 0.25);
    pair.twin.player.play(clip, 0.25);
    pair.twin.player.advance(0);
    for (const driver of drivers) driver.advance(0.005);
    for (const step of [1, 2, 3, 4]) {
      for (const driver of drivers) driver.advance(0.05);
      pair.twin.player.advance(0);
      expectSame(pair, `step ${step}`);
    }
  });

  test.for([
    ['Blend2', 'flare', true, null],
    ['Blend2', 'bend', true, null],
    ['Blend2', 'bend', false, null],
    ['Add2', 'flare', true, null],
    ['Blend2', 'flare', true, [PATHS.skin, PATHS.sword, PATHS.face]],
  ])('an AnimationTree: %s with "%s" (RESET: %s, filter: %j)', ([type, clip, hasReset, filter]) => {
    const pair = start({ hasReset });
    const tree = new Tree(godot, pair.twin);
    const top = tree.combine(type, tree.clip('draw'), tree.clip(clip), 0.25, filter && []);
    for (const path of filter ?? []) tree.graph.get_node(top).set_filter_path(nodePath(path), true);
    const mixer = tree.start(top);
    pair.crowd.graph = godot.load('res://addons/gat/playback/graph/gat_graph.gd').from_tree(mixer);
    const [parameter] = tree.amounts[0];
    for (const amount of [0.25, 0.7]) {
      mixer.set(parameter, amount);
      pair.crowd.set_parameter(0, parameter, amount);
      for (const driver of [pair.crowd, mixer]) driver.advance(0.41);
      expectSame(pair, `at ${amount}`);
    }
  });
});

test('an override takes what its clip changes, and leaves the rest', () => {
  const pair = start();
  pose(pair, 'draw', 0.8);
  const beneath = readAppearance(pair.twin.model);
  pair.twin.pose('flare', 0);
  const { skin, glow, energy, belt, lift, face, stripes } = readAppearance(pair.twin.model);
  pair.crowd.play_override(0, 'flare', godot.create('GatOverrideOptions', { fade_in_time: 0 }));
  expectValues(pair, { ...beneath, skin, glow, energy, belt, lift, face, stripes }, 'override');
});

test('a mesh shows only if both its clips and its instance allow it, and rays agree', () => {
  const pair = start();
  const { crowd, target } = pair;
  const shoot = (x, y) => crowd.intersect_ray(vector3(x, y, 5), vector3(x, y, -5)).id === 0;
  const lid = () => {
    crowd.copy_pose_to(0, target, HAND_OFF.look);
    return [crowd.is_instance_mesh_visible(0, 'Lid'), target.find_child('Lid').is_visible_in_tree(), shoot(1.2, 1.4)];
  };
  expect([...lid(), shoot(0, 2.6)]).toEqual([true, true, true, false]);
  pose(pair, 'draw', 0.5);
  crowd.set_instance_mesh_visible(0, 'Lid', true);
  expect([...lid(), shoot(1.2, 0.4)]).toEqual([false, false, false, true]);
  const [x, y] = pair.twin.jointTransforms() && pair.twin.model.find_child('Sword').to_global(vector3(0, 0.6, 0));
  expect(shoot(x, y)).toBe(true);
  pose(pair, 'draw', 0.1);
  crowd.set_instance_mesh_visible(0, 'Lid', false);
  expect(lid()).toEqual([false, false, false]);
});

test('the hand-off changes no shared material, can be done again, and leaves a scene that plays on', () => {
  const pair = start();
  const other = godot.add(pair.scene.instantiate());
  const still = readAppearance(other);
  pose(pair, 'draw', 0.8);
  expectSame(pair, 'first');
  expect(pair.target.find_child('Tail').get_active_material(0).get('albedo_color')[2]).toBeCloseTo(0.82, 2);
  pose({ crowd: pair.crowd }, 'bend', 0.5);
  expectValues(pair, still, 'second');
  const player = pair.target.find_child('AnimationPlayer');
  player.play('flare');
  player.advance(0);
  expect(readAppearance(pair.target).skin[2]).toBeCloseTo(0.2, 2);
  expect(readAppearance(other)).toEqual(still);
});

test('an instance that is handed a pose keeps what its tracks gave', () => {
  const pair = start();
  pose(pair, 'draw', 0.8);
  pair.crowd.copy_pose_from(0, pair.twin.model);
  pair.crowd.advance(0.5);
  expectSame(pair, 'held');
});

describe('the tracks come along', () => {
  test('in a file, and in the JSON of a rig', () => {
    expect(godot.singleton('ResourceSaver').save(bake(godot, dressedArm(godot)), 'user://dressed.res')).toBe(0);
    const loaded = godot.load('user://dressed.res', { fresh: true });
    const exchange = godot.create('GatExchange');
    loaded.rig = exchange.rig_from_json(exchange.rig_to_json(loaded.get('rig')));
    const pair = start({}, loaded);
    pose(pair, 'draw', 0.8);
    expectSame(pair, 'loaded');
    expect(exchange.save_joint_texture(loaded, 'user://dressed.png', 30)).toBe(true);
  });

  test('with a shared rig, where a clip with no track shows the own colour', () => {
    const skinColor = color(0.1, 0.9, 0.1);
    const rig = bake(godot, dressedArm(godot)).get('rig');
    const pair = start({ skinColor }, bake(godot, dressedArm(godot, { skinColor, hasClips: false }), { rig }));
    for (const clip of ['bend', 'draw']) {
      pose(pair, clip, 0.8);
      expectSame(pair, clip);
    }
  });

  test('from another file, by the names of their nodes', () => {
    const builder = startArm(godot);
    builder.clip('draw', 1, [stepped('Armature/Hilt/Sword:visible', { 0: false, 0.5: true })]);
    expect(godot.singleton('ResourceSaver').save(builder.library, 'user://drawing.res')).toBe(0);
    godot.free(builder.root);
    const character = bake(godot, dressedArm(godot, { hasClips: false }), { clip_sources: ['user://drawing.res'] });
    const crowd = godot.add(createCrowd(godot, character));
    const shownAt = (time) => pose({ crowd }, 'draw', time) ?? crowd.is_instance_mesh_visible(0, 'Sword');
    expect([0.2, 0.7].map(shownAt)).toEqual([false, true]);
  });

  test('in a mirrored clip, where the other eye winks', () => {
    const builder = startArm(godot);
    for (const [name, x] of [
      ['Eye_L', 0.3],
      ['Eye_R', -0.3],
    ])
      builder.mesh(name, builder.root, [tube()], { position: vector3(x, 0, 0) });
    builder.clip('wink', 1, [stepped('Eye_L:visible', { 0: false })]);
    builder.clip(
      'blink',
      1,
      ['L', 'R'].map((side) => stepped(`Eye_${side}:visible`, { 0: false })),
    );
    const crowd = godot.add(createCrowd(godot, bake(godot, builder.pack(), { mirroring_enabled: true })));
    crowd.play(0, 'mirrored/wink');
    expect(['Eye_L', 'Eye_R'].map((eye) => crowd.is_instance_mesh_visible(0, eye))).toEqual([true, false]);
  });
});

test('on a rig that lacks the tracks, a character looks as its scene does', () => {
  const character = bake(godot, dressedArm(godot));
  const builder = startDressedArm(godot, { hasClips: false });
  builder.root.find_child('Sword').visible = true;
  builder.clip('bend', 1, bend());
  character.rig = bake(godot, builder.pack()).get('rig');
  const pair = start({}, character);
  pose(pair, 'bend', 0.5);
  expectSame(pair, 'other rig');
});

test('a damaged character is refused', () => {
  const character = bake(godot, dressedArm(godot));
  character.get('_appearance').hidings = Int32Array.of(0, 99);
  expect(character._find_problem()).toMatch(/is damaged: an appearance track of it is out of range/);
});
