// A navigation's clock, and crowds that join and leave it.
import { describe, expect, test } from 'vitest';
import { MANUAL } from '../support/crowd.ts';
import { USE_NATIVE, useEngine } from '../support/engine.ts';
import { distance, place, upTo } from '../support/math.ts';
import { vector3 } from '../support/variant.ts';
import { addNavigation, addWalkers, createWalkers, positionOf, runUntil, STEP } from '../support/walkers.ts';

const godot = useEngine();
const [PHYSICS, IDLE] = [0, 1];
const DISABLED = 4;
const FAR = vector3(0, 0, 200);

function addWalker(navigationProperties = {}) {
  const navigation = addNavigation(godot, navigationProperties);
  const crowd = addWalkers(godot, 1, { navigation });
  crowd.move_to(0, FAR);
  return { navigation, crowd };
}

describe('advance()', () => {
  function play(cuts, properties = {}) {
    const navigation = addNavigation(godot, properties);
    const crowds = upTo(2).map((side) => addWalkers(godot, 20, { navigation, position: vector3(0, 0, side * 5) }));
    for (const [side, crowd] of crowds.entries()) crowd.select_all().move_to(vector3(5, 0, side === 0 ? 12 : -6));
    for (const seconds of cuts) navigation.advance(seconds);
    expect(positionOf(crowds[0], 0)[2]).toBeGreaterThan(0.5);
    return crowds.map((crowd) => crowd.save_state());
  }

  test('gives the same bytes however the time is cut up, for any threads and on both builds', () => {
    const whole = play([2.05], { thread_count: 1 });
    expect(play(upTo(123).map(() => 1 / 60))).toEqual(whole);
    expect(play([0.01, 0, 0.99, 1 / 3, 2 / 3, 0.05], { thread_count: 4 })).toEqual(whole);
    const settings = godot.singleton('ProjectSettings');
    const usual = settings.get_setting(USE_NATIVE, true);
    settings.set_setting(USE_NATIVE, !usual);
    const other = play([2.05]);
    settings.set_setting(USE_NATIVE, usual);
    expect(other).toEqual(whole);
  });

  test.for([10, 30])('takes %i steps in a second', (step_rate) => {
    const { navigation, crowd } = addWalker({ step_rate });
    const places = upTo(60).map(() => {
      navigation.advance(1 / 60);
      return positionOf(crowd, 0)[2];
    });
    expect(new Set(places.filter((z) => z > 0)).size).toBe(step_rate);
  });

  test('works outside the tree, whatever the order of the properties', () => {
    const navigation = godot.create('GatNavigation3D');
    const crowd = godot.create('GatMultiMeshInstance3D', { navigation, instance_count: 1 });
    crowd.move_to(0, vector3(2, 0, 0));
    navigation.advance(5);
    expect(distance(positionOf(crowd, 0), [2, 0, 0])).toBeLessThan(0.3);
    for (const node of [navigation, crowd]) godot.free(node);
  });

  test.for([
    ['advance', -1],
    ['advance', Number.NaN],
    ['advance', 1e9],
    ['step_rate', 9],
    ['thread_count', 9],
    ['callback_mode_process', 3],
    ['body_radius', 0],
    ['debug_draw', 8],
  ])('%s refuses %s with one error', ([name, value]) => {
    const { navigation, crowd } = addWalker();
    const before = [crowd.save_state(), name === 'advance' || navigation.get(name)];
    const errors = godot.errorsOf(() => (name === 'advance' ? navigation.advance(value) : navigation.set(name, value)));
    expect(errors).toHaveLength(1);
    expect([crowd.save_state(), name === 'advance' || navigation.get(name)]).toEqual(before);
  });

  test('refuses another thread', () => {
    const { navigation, crowd } = addWalker();
    const worker = godot.script(`func run(navigation):
	var thread := Thread.new()
	thread.start(func(): navigation.advance(1.0))
	thread.wait_to_finish()`);
    expect(godot.errorsOf(() => worker.run(navigation))).toEqual([expect.stringContaining('a navigation in the tree')]);
    expect(positionOf(crowd, 0)).toEqual([0, 0, 0]);
  });
});

describe('by itself', () => {
  test.for([IDLE, PHYSICS])('it moves its crowds in callback mode %i, and stops with the tree', (mode) => {
    const { crowd } = addWalker({ callback_mode_process: mode });
    runUntil(godot, () => positionOf(crowd, 0)[2] > 0.5);
    godot.root.get_tree().paused = true;
    const paused = positionOf(crowd, 0);
    godot.frames(20);
    expect(positionOf(crowd, 0)).toEqual(paused);
    godot.root.get_tree().paused = false;
    runUntil(godot, () => positionOf(crowd, 0)[2] > 1);
  });

  test('frames go on while a step is late, and the time is not made up', () => {
    // Frames that run ahead of the wall's clock would wait for the step, which here never ends.
    godot.add(godot.script('extends Node\nfunc _process(_delta):\n\tOS.delay_msec(17)'));
    const { navigation, crowd } = addWalker({ callback_mode_process: IDLE });
    runUntil(godot, () => positionOf(crowd, 0)[2] > 1);
    const gate = godot.script(`var gate := Semaphore.new()
func shut(navigation):
	navigation._gat_stepper.post(gate.wait)`);
    gate.shut(navigation);
    const before = positionOf(crowd, 0)[2];
    godot.frames(120);
    const held = positionOf(crowd, 0)[2];
    gate.get('gate').post();
    expect(held - before).toBeLessThan(0.2);
    runUntil(godot, () => positionOf(crowd, 0)[2] > held);
    expect(positionOf(crowd, 0)[2] - held).toBeLessThan(0.2);
  });

  test('saving in every frame does not make it run fast', () => {
    const { crowd } = addWalker({ callback_mode_process: IDLE });
    for (const _frame of upTo(60)) {
      godot.frames(1);
      crowd.save_state();
    }
    expect(positionOf(crowd, 0)[2]).toBeGreaterThan(0.8);
    expect(positionOf(crowd, 0)[2]).toBeLessThan(1.7);
  });

  test('a large crowd takes each step over several frames, and every instance gets every step', () => {
    const navigation = addNavigation(godot, { callback_mode_process: IDLE });
    const crowd = addWalkers(godot, 0, { navigation });
    const count = crowd.is_core_native() ? 8200 : 130;
    crowd.instance_count = count;
    crowd.select_all().set_instance_visible(false);
    const ids = [0, count - 1];
    for (const id of ids) {
      crowd.set_instance_transform(id, place([Math.sign(id) * 9, 0, 0]));
      crowd.set_instance_visible(id, true);
      crowd.set_instance_speed(id, 1);
      crowd.move_to(id, vector3(Math.sign(id) * 9, 0, 200));
    }
    const film = [];
    runUntil(godot, () => film.push(ids.map((id) => positionOf(crowd, id)[2])) && film.at(-1)[1] > 0.6);
    expect(film.some(([first, last]) => first > last + 0.03)).toBe(true);
    const [firsts, lasts] = [0, 1].map((column) => new Set(film.map((frame) => frame[column])));
    expect(firsts.size - lasts.size).toBeLessThanOrEqual(1);
  });
});

describe('a crowd', () => {
  test.for([
    ['is not active', (crowd, isOn) => crowd.set('active', isOn)],
    ['is disabled', (crowd, isOn) => crowd.set('process_mode', isOn ? 0 : DISABLED)],
    ['is out of the tree', (crowd, isOn) => (isOn ? godot.root.add_child(crowd) : godot.root.remove_child(crowd))],
  ])('stands while it %s, and then goes on with its orders', ([, turn]) => {
    const { navigation, crowd } = addWalker();
    navigation.advance(1);
    turn(crowd, false);
    navigation.advance(0.4);
    const stopped = positionOf(crowd, 0);
    navigation.advance(1);
    expect([positionOf(crowd, 0), [...crowd.get_instance_velocity(0)]]).toEqual([stopped, [0, 0, 0]]);
    turn(crowd, true);
    navigation.advance(1);
    expect(positionOf(crowd, 0)[2]).toBeGreaterThan(stopped[2] + 0.8);
  });

  test('that changes navigation in mid-step stays where it is, and leaves nothing to the next in its place', () => {
    const { navigation, crowd } = addWalker({ callback_mode_process: IDLE });
    runUntil(godot, () => positionOf(crowd, 0)[2] > 0.5);
    const other = addNavigation(godot);
    crowd.navigation = other;
    const left = positionOf(crowd, 0);
    const next = addWalkers(godot, 1, { navigation });
    navigation.advance(1);
    other.advance(1);
    expect(distance(positionOf(crowd, 0), left)).toBeLessThan(1e-6);
    expect(positionOf(next, 0)).toEqual([0, 0, 0]);
  });

  test('outlives its navigation, and a selection outlives both', () => {
    const { navigation, crowd } = addWalker({ callback_mode_process: IDLE });
    const selection = crowd.select_all();
    runUntil(godot, () => positionOf(crowd, 0)[2] > 0.5);
    godot.free(navigation);
    godot.frames(8);
    expect([crowd.get('navigation'), [...crowd.get_instance_velocity(0)]]).toEqual([null, [0, 0, 0]]);
    expect(godot.errorsOf(() => crowd.halt(0))).toEqual([expect.stringContaining('has no navigation')]);
    godot.free(crowd);
    expect(godot.errorsOf(() => selection.halt())).toHaveLength(1);
  });

  test.for(
    [MANUAL, IDLE].flatMap((mode) =>
      ['holder.free()', 'other.free()', 'level.free()', 'crowd.navigation = null', 'crowd.instance_count = 0'].map(
        (action) => [action, mode],
      ),
    ),
  )('may have a handler call %s, in callback mode %i', ([action, mode]) => {
    const [holder, level] = upTo(2).map(() => godot.create('Node3D'));
    const root = godot.add(godot.create('Node3D'));
    for (const node of [holder, level]) root.add_child(node);
    const navigation = addNavigation(godot, { callback_mode_process: mode }, level);
    const crowd = addWalkers(godot, 2, { navigation }, holder);
    const other = addWalkers(godot, 2, { navigation, position: vector3(20, 0, 0) }, root);
    const handler = godot.script(`var holder
var level
var crowd
var other
var calls := 0
func hear(_id):
	calls += 1
	if calls == 1:
		${action}
func listen():
	crowd.instance_arrived.connect(hear)`);
    Object.assign(handler, { holder, level, crowd, other }).listen();
    for (const id of upTo(2))
      for (const [x, one] of [crowd, other].entries()) one.move_to(id, vector3(x * 20 + id, 0, 1));
    if (mode === MANUAL) navigation.advance(3);
    runUntil(godot, () => handler.get('calls') > 0);
    godot.frames(10);
    expect(handler.get('calls')).toBeLessThanOrEqual(2);
  });

  test('is refused an advance() from a handler', () => {
    const { navigation, crowd } = addWalker();
    const handler = godot.script(
      'func listen(crowd):\n\tcrowd.instance_arrived.connect(func(_id): crowd.navigation.advance(1.0))\n',
    );
    handler.listen(crowd);
    crowd.move_to(0, vector3(0, 0, 1));
    expect(godot.errorsOf(() => navigation.advance(3))).toEqual([expect.stringContaining('advancing already')]);
  });

  test('is warned of what does not go with a navigation', () => {
    const navigation = addNavigation(godot);
    expect(navigation._get_configuration_warnings().join()).toContain('No crowd uses it');
    const crowd = godot.add(createWalkers(godot, 1, { locomotion: godot.create('GatLocomotion') }));
    const warnings = () => crowd._get_configuration_warnings().join();
    expect(warnings()).toContain('does nothing without a navigation');
    Object.assign(crowd, { navigation, upload_interval: 2 });
    expect(warnings()).toMatch(/^(?!.*without a navigation).*Upload Interval/);
    expect(navigation._get_configuration_warnings().join()).not.toContain('No crowd uses it');
  });
});

describe('a body', () => {
  function findClosest(navigation, crowd, body) {
    const distances = upTo(120).map(() => {
      navigation.advance(STEP);
      return distance(positionOf(crowd, 0), body);
    });
    expect(positionOf(crowd, 0)[2]).toBeGreaterThan(body[2] + 1);
    return Math.min(...distances);
  }

  test.for([
    ['in the list', (navigation, node) => godot.assignArray(navigation, 'bodies', [node]), 0.5],
    ['with its own size', (navigation, node) => navigation.add_body(node, 1.5), 1.5],
  ])('%s is walked round', ([, add, radius]) => {
    const { navigation, crowd } = addWalker();
    add(navigation, godot.add(godot.create('Node3D', { position: vector3(0.05, 0, 4) })));
    expect(findClosest(navigation, crowd, [0.05, 0, 4])).toBeGreaterThan(radius + 0.2);
  });

  test.for(['removed', 'freed'])("that was %s is in nobody's way", (fate) => {
    const { navigation, crowd } = addWalker();
    const node = godot.add(godot.create('Node3D', { position: vector3(0, 0, 4) }));
    navigation.add_body(node);
    godot.assignArray(navigation, 'bodies', [node]);
    navigation.advance(STEP);
    if (fate === 'freed') godot.free(node);
    else navigation.remove_body(node);
    expect(findClosest(navigation, crowd, [0, 0, 4])).toBeLessThan(0.1);
  });

  test('that moves has those who stand make way', () => {
    const navigation = addNavigation(godot);
    const crowd = addWalkers(godot, 1, { navigation });
    const node = godot.add(godot.create('Node3D', { position: vector3(0.05, 0, -3) }));
    navigation.add_body(node);
    navigation.advance(2);
    const distances = upTo(60).map((step) => {
      node.position = vector3(0.05, 0, step * 0.1 - 3);
      navigation.advance(STEP);
      return distance(positionOf(crowd, 0), [0.05, 0, step * 0.1 - 3]);
    });
    expect(Math.min(...distances)).toBeGreaterThan(0.55);
  });
});
