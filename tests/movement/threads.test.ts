// Steps on real threads.
import { expect, test } from 'vitest';
import { USE_NATIVE, useEngine } from '../support/engine.ts';
import { vector3 } from '../support/variant.ts';
import { addNavigation, addWalkers, positionOf } from '../support/walkers.ts';
import { room } from './maps.ts';
import { scatter, Throng } from './throng.ts';

const IDLE = 1;
const godot = useEngine();

function play({ threads, isNative, seconds }) {
  godot.singleton('ProjectSettings').set_setting(USE_NATIVE, isNative);
  const throng = new Throng(godot, room({ width: 40, depth: 30 }));
  throng.navigation.thread_count = threads;
  const [east, west] = [0, 20].map((left) => throng.add(scatter(800, [left + 0.5, 0.5, left + 19.5, 29.5])));
  expect(east.is_core_native()).toBe(isNative);
  east.select_all().move_to(vector3(48, 0, 15));
  west.select_all().wander(vector3(10, 0, 15), 9);
  throng.navigation.advance(seconds);
  const states = [east, west].map((crowd) => crowd.save_state());
  godot.freeNodes();
  godot.singleton('ProjectSettings').set_setting(USE_NATIVE, true);
  return states;
}

test('a crowd that fills several lanes gives the same bytes on any number of threads', () => {
  const alone = play({ threads: 1, isNative: true, seconds: 10 });
  for (const threads of [2, 8]) expect(play({ threads, isNative: true, seconds: 10 })).toEqual(alone);
});

test('and so does the core as a script', () => {
  expect(play({ threads: 3, isNative: false, seconds: 1 })).toEqual(play({ threads: 1, isNative: true, seconds: 1 }));
});

test("frames that run ahead of the wall's clock leave no step out", () => {
  const navigation = addNavigation(godot, { callback_mode_process: IDLE });
  const crowd = addWalkers(godot, 1, { navigation });
  crowd.set_wanted_velocity(0, vector3(0, 0, 1));
  godot.frames(600);
  expect(positionOf(crowd, 0)[2]).toBeGreaterThan(9.2);
});

test('a navigation refuses its 1,025th crowd', () => {
  const navigation = addNavigation(godot);
  const filler = godot.script(`extends RefCounted
func fill(navigation):
	for index in 1024:
		var crowd := GatMultiMeshInstance3D.new()
		crowd.navigation = navigation
		navigation.add_child(crowd)
`);
  filler.fill(navigation);
  const late = addWalkers(godot, 1);
  expect(godot.errorsOf(() => late.set('navigation', navigation))).toEqual([expect.stringContaining('1,024 crowds')]);
  expect(late.get('navigation')).toBe(null);
});
