import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { originOf } from '../support/math.ts';

const KEY = { space: 32, ctrl: 4194326 };
const godot = useEngine();

function press(key) {
  for (const pressed of [true, false])
    godot.root.push_input(godot.create('InputEventKey', { physical_keycode: key, pressed }));
}

test('in the graph demo each column has its pace, Space waves an arm, and Ctrl attacks once', () => {
  const crowd = godot.add(Object.assign(godot.load('res://demo/graph.tscn').instantiate(), { count: 9 })).get('crowd');
  const listClips = () => [0, 4, 8].map((id) => Object.keys(crowd.get_clip_weights(id)).join());
  const heightOf = (joint) => originOf(crowd.get_joint_transform(7, joint))[1];
  godot.frames(180);
  expect(listClips()).toEqual(['idle', 'walk', 'run']);
  expect(heightOf('LeftHand')).toBeLessThan(heightOf('LeftShoulder'));
  press(KEY.space);
  godot.frames(36);
  expect(listClips()).toEqual(['idle,wave', 'walk,wave', 'run,wave']);
  expect(heightOf('LeftHand')).toBeGreaterThan(heightOf('LeftShoulder'));
  godot.frames(150);
  press(KEY.ctrl);
  godot.frames(20);
  expect(listClips()).toEqual(['attack', 'attack', 'attack']);
  godot.frames(120);
  expect(listClips()).toEqual(['idle', 'walk', 'run']);
});
