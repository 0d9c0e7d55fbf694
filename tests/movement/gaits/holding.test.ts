// Attacks and deaths take over from the gaits, and give back.
import { beforeAll, expect, test } from 'vitest';
import { USE_NATIVE, useEngine } from '../../support/engine.ts';
import { Nodes, SHOT } from '../../support/graph.ts';
import { place } from '../../support/math.ts';
import { vector3 } from '../../support/variant.ts';
import { positionOf } from '../../support/walkers.ts';
import { bakeStrider, Walk } from './striders.ts';

const godot = useEngine();
let character;
beforeAll(() => {
  character = bakeStrider(godot);
});

const start = (properties) => new Walk(godot, character, properties).go(1.1).run(1);

/** Whether the first instance gets anywhere in that time. */
function moves(walk, seconds) {
  const before = positionOf(walk.crowd, 0)[2];
  return positionOf(walk.run(seconds).crowd, 0)[2] - before > 0.05;
}

test('an attack holds to its end, whatever the orders, and then the walk goes on', () => {
  const walk = start();
  const finished = godot.record(walk.crowd, 'animation_finished');
  walk.crowd.play(0, 'attack');
  expect([moves(walk, 0.3), moves(walk.go(1.2), 0.4), walk.listClips()]).toEqual([false, false, ['attack']]);
  expect([moves(walk, 1), walk.listClips(), finished()]).toEqual([true, ['walk'], [[0, 'attack']]]);
});

test('one that stands goes back to its idle, and a queue holds to its last clip', () => {
  const walk = start({ count: 2 });
  walk.crowd.select_all().play('attack');
  walk.crowd.queue(0, 'attack');
  expect([moves(walk, 1.4), walk.listClips()]).toEqual([false, ['attack', 'idle']]);
  expect([moves(walk, 1), walk.listClips()]).toEqual([true, ['walk', 'idle']]);
});

test.for([
  ['a loop that is no gait', (crowd) => crowd.play(0, 'dance')],
  ['a pause', (crowd) => crowd.pause(0)],
])('%s holds until the next order', ([, command]) => {
  const walk = start();
  command(walk.crowd);
  expect(moves(walk, 2)).toBe(false);
  expect([moves(walk.go(1.1), 1), walk.listClips(), walk.crowd.is_playing(0)]).toEqual([true, ['walk'], true]);
  command(walk.crowd);
  expect(moves(walk.go(1.1), 1)).toBe(true);
  command(walk.go(1.1).crowd);
  expect(moves(walk, 1)).toBe(false);
});

test('an override, a seek or a gait does not hold', () => {
  const walk = start();
  walk.crowd.play_override(0, 'attack');
  walk.crowd.seek(0, 0.3);
  expect(moves(walk, 0.3)).toBe(true);
  walk.crowd.play(0, 'run');
  expect([moves(walk, 0.3), walk.listClips()]).toEqual([true, ['walk']]);
});

test('the dead stay down and block nobody, until they play something else', () => {
  const walk = start({ count: 2 });
  walk.crowd.play(0, 'Death_A');
  const [, , z] = positionOf(walk.run(0.2).crowd, 0);
  walk.crowd.set_instance_transform(1, place([0, 0, z - 2]));
  expect(moves(walk.go(1.1, 1.1), 4)).toBe(false);
  expect([walk.listClips()[0], walk.crowd.get_current_animation_position(0)]).toEqual(['Death_A', expect.closeTo(0.6)]);
  expect(positionOf(walk.crowd, 1)).toEqual([0, 0, expect.toSatisfy((far) => far > z + 2)]);
  walk.crowd.play(0, 'idle');
  expect([moves(walk.go(1.1), 1), walk.listClips()[0]]).toEqual([true, 'walk']);
});

test('so does one that holds a pose, on the spot where it was handed back', () => {
  const walk = start();
  const skeleton = godot.add(godot.create('Skeleton3D'));
  for (const joint of character.get('rig').get_joint_names()) skeleton.add_bone(joint);
  walk.crowd.copy_pose_to(0, skeleton);
  walk.run(0.5).crowd.copy_pose_from(0, skeleton);
  const spot = walk.crowd.get_instance_transform(0);
  expect([moves(walk.go(1.1), 1), walk.crowd.get_instance_transform(0)]).toEqual([false, spot]);
  walk.crowd.play(0, 'idle');
  expect([moves(walk.go(1.1), 1), walk.listClips()]).toEqual([true, ['walk']]);
});

test('a final clip that loops ends all the same, and a reused id is alive', () => {
  const walk = start({ locomotion: { final_clips: ['dance'] } });
  walk.crowd.play(0, 'dance');
  expect([moves(walk.go(1.1), 2), walk.crowd.is_playing(0)]).toEqual([false, false]);
  walk.crowd.remove_instance(0);
  walk.crowd.add_instance(place());
  expect([moves(walk.go(1.1), 1), walk.listClips()]).toEqual([true, ['walk']]);
});

test('on a graph, a one-shot of the whole body holds, and a played clip gives back to the graph', () => {
  const nodes = new Nodes(godot);
  const space = nodes.space([
    [0, 'idle'],
    [1.1, 'walk'],
  ]);
  const graph = nodes.graph(nodes.node('hit', 'OneShot', [nodes.named('move', space), 'attack']));
  const walk = start({ graph, locomotion: { graph_speed_parameter: 'parameters/move/blend_position' } });
  walk.crowd.set_parameter(0, 'parameters/hit/request', SHOT.fire);
  expect([moves(walk.run(0.1), 0.5), moves(walk, 1)]).toEqual([false, true]);
  walk.crowd.play(0, 'attack');
  expect([moves(walk, 0.7), moves(walk, 1), walk.listClips()]).toEqual([false, true, ['walk']]);
});

test('a saved state plays on with the same bytes, on either build', () => {
  const walk = new Walk(godot, character, { count: 6 }).go(1.1, 2, 3.6, 1.5, 1.5).run(1);
  for (const [id, clip] of [
    [0, 'attack'],
    [3, 'Death_A'],
    [4, 'dance'],
  ])
    walk.crowd.play(id, clip);
  walk.run(0.2).go(1.1, 3, 0.5);
  walk.crowd.set_wanted_velocity(4, vector3(0, 0, 1));
  const saved = walk.crowd.save_state();
  const settings = godot.singleton('ProjectSettings');
  const wasNative = settings.get_setting(USE_NATIVE, true);
  const copies = [wasNative, false].map((isNative) => {
    settings.set_setting(USE_NATIVE, isNative);
    return new Walk(godot, character);
  });
  settings.set_setting(USE_NATIVE, wasNative);
  const later = walk.run(2).crowd.save_state();
  expect(walk.listClips()).toEqual(['walk', 'run', 'walk', 'Death_A', 'walk', 'idle']);
  for (const copy of copies) {
    expect(copy.crowd.load_state(saved)).toBe(true);
    expect(copy.crowd.get_current_clip(0)).toBe('attack');
    expect(copy.run(2).crowd.save_state()).toEqual(later);
  }
});
