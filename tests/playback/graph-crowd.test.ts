// What a crowd adds to a graph: parameters for many instances, what they cost, refusals, and the other features.

import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { ADVANCE, buildActor, MACHINE, Nodes, Pair, SHOT, SWITCH } from '../support/graph.ts';
import { combine, distance, originOf, place, separation } from '../support/math.ts';
import { bakeRuler, readRuler } from '../support/ruler.ts';
import { trackOf } from '../support/tree.ts';
import { float, vector2 } from '../support/variant.ts';

const godot = useEngine();
const n = new Nodes(godot);
const PLACE = 'parameters/body/move/blend_position';
const STATE = 'parameters/body/playback';
const REQUEST = 'parameters/shot/request';
let scene;
let actor;
beforeAll(() => {
  scene = buildActor(godot);
  actor = bake(godot, scene, { max_lod_count: 1 });
});

function buildGraph() {
  const move = n.space([
    [0, 'idle'],
    [0.5, 'walk'],
    [1, 'run'],
  ]);
  const body = n.machine({ move, hit: 'hit' }, [
    ['Start', 'move'],
    ['move', 'hit', { xfade_time: 0.3 }],
    ['hit', 'move', { advance_mode: ADVANCE.auto, switch_mode: SWITCH.atEnd, xfade_time: 0.2 }],
  ]);
  return n.graph(n.node('shot', 'OneShot', [n.named('body', body), 'wave'], { fadein_time: 0.2, fadeout_time: 0.2 }));
}

const addCrowd = (properties, character = actor) =>
  godot.add(createCrowd(godot, character, { instance_count: 4, graph: buildGraph(), ...properties }));
const readAll = (crowd, name) => [...crowd.get_instance_ids()].map((id) => crowd.get_parameter(id, name));
const coreOf = (crowd) => crowd.get('_gat_state').get('core');
const countEvaluations = (crowd) => coreOf(crowd).count_graph_evaluations();

describe('parameters', () => {
  test('an instance follows the default until it has a value of its own, and again once that is cleared', () => {
    const crowd = addCrowd();
    crowd.set_parameter(1, PLACE, 1);
    crowd.set_parameter(2, PLACE, 0);
    crowd.set(PLACE, 0.5);
    crowd.advance(0.1);
    expect([0, 1, 2].map((id) => crowd.get_clip_weights(id))).toEqual([{ walk: 1 }, { run: 1 }, { idle: 1 }]);
    crowd.clear_parameter(1, PLACE);
    crowd.set_default_parameter(PLACE, 0.75);
    crowd.advance(0.1);
    expect(readAll(crowd, PLACE)).toEqual([0.75, 0.75, 0, 0.75]);
    expect(crowd.get_clip_weights(1)).toEqual({ walk: 0.5, run: 0.5 });
  });

  test('a selection takes one value or one each, and a request as a default reaches everyone', () => {
    const crowd = addCrowd();
    crowd.select([0, 1]).set_parameter(PLACE, 0.25);
    crowd.select([3, 1]).set_parameter_values(PLACE, new Float32Array([1, 0.5]));
    crowd.select([1, 2]).travel('body/hit');
    crowd.set(REQUEST, SHOT.fire);
    crowd.advance(0.1);
    expect(readAll(crowd, PLACE)).toEqual([0.25, 0.5, 0, 1]);
    expect(readAll(crowd, STATE)).toEqual(['move', 'hit', 'hit', 'move']);
    expect(readAll(crowd, 'parameters/shot/active')).toEqual([true, true, true, true]);
  });

  test('from_tree takes the values that the tree has', () => {
    const pair = new Pair(godot, scene, actor, () => buildGraph().get('tree_root'));
    pair.tree.set(PLACE, 0.8);
    pair.crowd.graph = godot.create('GatGraph').from_tree(pair.tree);
    expect(pair.crowd.get(PLACE)).toBeCloseTo(0.8);
    expect(pair.run(0.3).worst).toBeLessThan(0.01);
  });

  test.for([
    [/no such parameter\. Did you mean "parameters\/shot\/request"/, (c) => c.set_parameter(0, `${REQUEST}s`, 1)],
    [/the value is fast\. Pass a number/, (c) => c.set_parameter(0, PLACE, 'fast')],
    [/the value is nan\. Pass a number/, (c) => c.set(PLACE, float(Number.NaN))],
    [/Pass a number/, (c) => c.select([0, 1]).set_parameter_values(PLACE, [1, vector2(0, 1)])],
    [/there are 2 values/, (c) => c.select_all().set_parameter_values(PLACE, [1, 1])],
    [/ONE_SHOT_REQUEST_/, (c) => c.set_parameter(0, REQUEST, 7)],
    [/read-only/, (c) => c.set_parameter(0, 'parameters/shot/active', true)],
    [/no such state\. Did you mean "body\/hit"/, (c) => c.travel(0, 'body/hitt')],
    [/instance 9/, (c) => c.set_parameter(9, PLACE, 1)],
    [/it is on the graph/, (c) => c.set_loop_mode(0, LOOP.none)],
  ])('a bad call gets the error %s, and changes nothing', ([message, call]) => {
    const crowd = addCrowd();
    const before = crowd.save_state();
    expect(godot.errorsOf(() => call(crowd))).toEqual([expect.stringMatching(message)]);
    expect(crowd.save_state()).toEqual(before);
  });
});

describe('work', () => {
  test('instances that are never given anything share one evaluation, and have no state', () => {
    const crowd = addCrowd({ instance_count: 10000, rand_anim_offset: true });
    crowd.advance(0.1);
    const before = countEvaluations(crowd);
    crowd.set(PLACE, 0.7);
    godot.frames(1);
    for (let step = 0; step < 30; step++) crowd.advance(0.5);
    expect(countEvaluations(crowd) - before).toBe(1);
    expect(coreOf(crowd).count_players()).toBe(0);
    expect(crowd.get_joint_transform(1, 'B4')).not.toEqual(crowd.get_joint_transform(2, 'B4'));
  });

  test('an instance at rest is neither evaluated nor woken, even if it is given the same value again', () => {
    const crowd = addCrowd({ instance_count: 200 });
    const places = Float32Array.from({ length: 200 }, (_, id) => id / 200);
    crowd.select_all().set_parameter_values(PLACE, places);
    crowd.advance(0.1);
    const before = countEvaluations(crowd);
    for (let step = 0; step < 10; step++) {
      crowd.select_all().set_parameter_values(PLACE, places);
      expect(coreOf(crowd).find_next_wake()).toBe(Infinity);
      crowd.advance(1);
    }
    expect(countEvaluations(crowd)).toBe(before);

    // The start and the end of each of two fades, however many frames they take.
    crowd.travel(7, 'body/hit');
    for (let step = 0; step < 120; step++) crowd.advance(1 / 60);
    expect(countEvaluations(crowd) - before).toBe(4);
  });
});

describe('refusals', () => {
  const addUp = (depth, name = 'sum') =>
    depth === 0 ? 'walk' : n.node(name, 'Add2', [addUp(depth - 1, `${name}a`), addUp(depth - 1, `${name}b`)]);
  const inState = (node) => n.machine({ outer: node }, []);
  const expression = { advance_mode: ADVANCE.auto, advance_expression: 'speed > 1' };
  test.for([
    [/"mix" has nothing on its input "blend"/, () => n.node('mix', 'Blend2', ['walk'])],
    [
      /"outer\/odd" is of the type AnimationRootNode/,
      () => inState(n.tree(n.named('odd', godot.create('AnimationRootNode')))),
    ],
    [/"outer" is a grouped state machine/, () => inState(n.machine({}, [], { state_machine_type: MACHINE.grouped }))],
    [
      /"outer\/a" has an advance expression/,
      () => inState(n.machine({ a: 'walk', b: 'run' }, [['a', 'b', expression]])),
    ],
    [/"outer" has no animation/, () => inState('')],
    [/"sum" can need 65 layers at once, and an instance has 64/, () => n.node('sum', 'Add2', [addUp(6, 'x'), 'run'])],
    [/no tree_root/, () => null],
  ])('%s, and the crowd keeps the graph that it had', ([message, build]) => {
    const crowd = addCrowd();
    crowd.set_parameter(0, PLACE, 1);
    const graph = n.graph(build());
    expect(graph.get_error_message()).toMatch(message);
    expect(godot.errorsOf(() => crowd.set('graph', graph))).toEqual([expect.stringMatching(message)]);
    expect(crowd.get_parameter(0, PLACE)).toBe(1);
  });

  test('as many layers as there are can be played', () => {
    const crowd = addCrowd({ graph: n.graph(addUp(6)) });
    for (const { name } of crowd.get_property_list()) if (name.endsWith('/add_amount')) crowd.set(name, 0.1);
    crowd.advance(0.1);
    // Each layer has three numbers.
    expect(coreOf(crowd).list_clip_weights(0).length / 3).toBe(64);
  });

  test('the deepest graph that is allowed can be played', () => {
    const nest = (depth) => (depth === 0 ? 'walk' : n.node(`mix${depth}`, 'Add2', [nest(depth - 1), 'run']));
    const chain = (depth) => (depth === 0 ? 'walk' : n.node(`pace${depth}`, 'TimeScale', [chain(depth - 1)]));
    for (const root of [nest(63), chain(99)]) {
      const crowd = addCrowd({ graph: n.graph(root) });
      crowd.advance(0.1);
      expect(crowd.get_clip_weights(0)).toEqual({ walk: 1 });
    }
    expect(n.graph(chain(100)).get_error_message()).toMatch(/too deep/);
  });

  test('a clip that the character lacks is reported once, and autoplay goes on', () => {
    const crowd = addCrowd({ autoplay: 'idle', graph: n.graph(inState('wlak')) });
    const message = /"outer" plays "wlak", but the character has no such clip\. Did you mean "walk"/;
    expect(godot.errorsOf(() => godot.frames(3))).toEqual([expect.stringMatching(message)]);
    expect(crowd.get_current_clip(0)).toBe('idle');
  });
});

describe('state', () => {
  /** The first instance shares the crowd's run, and the others are in the middle of something. */
  function addBusyCrowd() {
    const crowd = addCrowd({ instance_count: 5, rand_anim_offset: true, [PLACE]: 0.3 });
    crowd.set_parameter(1, PLACE, 0.9);
    crowd.advance(7.3);
    crowd.travel(2, 'body/hit');
    crowd.select([3, 4]).set_parameter(REQUEST, SHOT.fire);
    crowd.advance(0.1);
    crowd.pause(4);
    crowd.travel(1, 'body/hit');
    return crowd;
  }

  function expectSameFuture(crowd, expected) {
    for (const step of [0.05, 0.3, 0.4, 1]) {
      for (const driven of [crowd, expected]) driven.advance(step);
      for (const id of expected.get_instance_ids()) {
        expect([PLACE, STATE].map((name) => crowd.get_parameter(id, name))).toEqual(
          [PLACE, STATE].map((name) => expected.get_parameter(id, name)),
        );
        const tips = [crowd, expected].map((driven) => driven.get_joint_transform(id, 'B4'));
        expect(separation(...tips, 1), `instance ${id}`).toBeLessThan(0.0001);
      }
    }
  }

  test('another crowd with the same graph carries on from saved bytes', () => {
    const [first, second] = [addBusyCrowd(), addCrowd({ [PLACE]: 1 })];
    expect(second.load_state(first.save_state())).toBe(true);
    expect(second.get(PLACE)).toBe(0.3);
    expectSameFuture(second, first);
  });

  test.for([
    ['no', null],
    ['another', 'walk'],
  ])('bytes are refused by a crowd with %s graph', ([, root]) => {
    const crowd = addCrowd({ graph: root && n.graph(root) });
    expect(godot.errorsOf(() => crowd.load_state(addBusyCrowd().save_state()))).toEqual([
      expect.stringMatching(/saved with a graph that this crowd does not run/),
    ]);
  });

  test('a saved scene has the graph and the defaults', () => {
    const packed = godot.create('PackedScene');
    packed.pack(addCrowd({ [PLACE]: 0.75, [STATE]: 'hit' }));
    expect(godot.singleton('ResourceSaver').save(packed, 'user://graph_crowd.tscn')).toBe(0);
    const loaded = godot.add(godot.load('user://graph_crowd.tscn', { fresh: true }).instantiate());
    godot.frames(1);
    loaded.advance(0.4);
    expect(loaded.get_parameter(3, STATE)).toBe('hit');
    loaded.advance(1);
    expect(loaded.get_clip_weights(3)).toEqual({ walk: 0.5, run: 0.5 });
  });

  test('resizing keeps those that stay, and newcomers have the defaults', () => {
    const [crowd, expected] = [addBusyCrowd(), addBusyCrowd()];
    expected.instance_count = 3;
    for (const count of [300, 3, 6]) crowd.instance_count = count;
    expectSameFuture(crowd, expected);
    crowd.remove_instance(1);
    expect([crowd.add_instance(), ...readAll(crowd, PLACE)]).toEqual([1, ...Array(6).fill(0.3)]);
    expect(crowd.is_playing(4)).toBe(true);
  });

  test.for([
    ['the same rig', () => actor.duplicate()],
    ['another rig', () => bake(godot, scene, { max_lod_count: 1 })],
  ])('a character with %s carries on', ([, create]) => {
    const crowd = addBusyCrowd();
    crowd.character = create();
    expectSameFuture(crowd, addBusyCrowd());
  });

  test('a handler may swap the character for one whose clips are numbered otherwise, and mirroring stays', () => {
    const bakeMirrored = (options) => bake(godot, scene, { max_lod_count: 1, mirroring_enabled: true, ...options });
    const other = bakeMirrored({ clips: [godot.create('GatClipOptions', { source: 'fall', enabled: false })] });
    const swapper = godot.script(`extends RefCounted
func attach(crowd, character): crowd.animation_finished.connect(swap.bind(crowd, character))
func swap(_id, _clip, crowd, character): crowd.character = character`);
    const crowd = addCrowd({}, bakeMirrored());
    swapper.attach(crowd, other);
    crowd.set_instance_mirrored(2, true);
    crowd.advance(0.1);
    crowd.select([0, 1, 2]).travel('body/hit');
    for (const step of [2, 1]) crowd.advance(step);
    expect(crowd.get('character').objectId).toBe(other.objectId);
    expect(readAll(crowd, STATE)).toEqual(Array(4).fill('move'));
    expect([1, 2].map((id) => crowd.is_instance_mirrored(id))).toEqual([false, true]);
  });
});

describe('with other features', () => {
  test('a random delay parts instances that were never given anything', () => {
    const settings = { autorestart: true, autorestart_delay: 0, autorestart_random_delay: 2 };
    const crowd = addCrowd({
      instance_count: 20,
      graph: n.graph(n.node('shot', 'OneShot', ['idle', 'wave'], settings)),
    });
    crowd.set(REQUEST, SHOT.fire);
    crowd.advance(1.9);
    expect(new Set(readAll(crowd, 'parameters/shot/active')).size).toBe(2);
  });

  test('a random delay is the engine’s hash of the id and the clock, as saved states expect', () => {
    const engine = godot.script(`extends RefCounted
func draw(id, clock): return (hash([float(id), roundi(clock * 1000.0), 11]) & 65535) / 65536.0`);
    const settings = { autorestart: true, autorestart_delay: 1, autorestart_random_delay: 2 };
    for (const [id, start] of [
      [0, 0],
      [1, 7.3],
      [77, 900000],
    ]) {
      const graph = n.graph(n.node('shot', 'OneShot', ['idle', 'wave'], settings));
      const crowd = addCrowd({ instance_count: 100, graph });
      crowd.advance(start);
      crowd.set_parameter(id, REQUEST, SHOT.fire);
      crowd.advance(0.01);
      const end = coreOf(crowd).find_next_wake();
      crowd.advance(end - start);
      expect(coreOf(crowd).find_next_wake()).toBeCloseTo(end + 1 + 2 * engine.draw(id, end), 6);
    }
  });

  test('play takes an instance off the graph, and play_graph fades it back to where it was', () => {
    const crowd = addCrowd({ [PLACE]: 0.75 });
    crowd.advance(0.3);
    const left = crowd.get_joint_transform(0, 'B4');
    crowd.play(0, 'sway', 0.4);
    expect(separation(crowd.get_joint_transform(0, 'B4'), left, 1)).toBeLessThan(0.0001);
    crowd.advance(0.2);
    expect(crowd.get_clip_weights(0).sway).toBeCloseTo(0.5);
    crowd.advance(1);
    crowd.play_graph(0, 0);
    expect(separation(crowd.get_joint_transform(0, 'B4'), left, 1)).toBeLessThan(0.0001);
  });

  test('each event comes once, however often parameters change, and not from a state that was cut short', () => {
    const ruler = bakeRuler(godot, (animation) => animation.add_marker('middle', 0.5));
    const root = n.machine({ a: n.tree(n.node('pace', 'TimeScale', ['loop'])), b: 'once' }, [
      ['Start', 'a'],
      ['a', 'b', { xfade_time: 0.9 }],
    ]);
    const crowd = addCrowd({ instance_count: 2, graph: n.graph(root) }, ruler);
    const take = ['animation_event', 'animation_finished'].map((signal) => godot.record(crowd, signal))[0];
    const heardOf = (signals, id) => signals.filter((signal) => signal.includes(id)).map(String);
    for (let step = 0; step < 24; step++) {
      crowd.set_parameter(1, 'parameters/a/pace/scale', step % 2 === 0 ? 0.5 : 1.5);
      crowd.advance(0.125);
    }
    const signals = take();
    for (const id of [0, 1]) expect(heardOf(signals, id)).toEqual(Array(3).fill(`${id},loop,middle,`));
    crowd.travel(0, 'b');
    crowd.advance(2);
    expect(heardOf(take(), 0)).toEqual(['0,once,middle,', '0,once']);
    expect(readRuler(crowd).time).toBeCloseTo(1);
  });

  test('root motion moves an instance as the tree’s does', () => {
    const build = (nodes) =>
      nodes.machine({ a: 'idle', b: nodes.tree(nodes.node('mix', 'Blend2', ['fall', 'walk'])) }, [
        ['Start', 'a'],
        ['a', 'b', { xfade_time: 0.4 }],
      ]);
    const { crowd, tree, twin } = new Pair(godot, scene, actor, build, { apply_root_motion: true });
    const track = trackOf(twin, 'B0');
    Object.assign(tree, { root_motion_track: track, root_motion_local: true });
    crowd.root_motion_track = track;
    tree.set('parameters/b/mix/blend_amount', 0.3);
    crowd.set('parameters/b/mix/blend_amount', 0.3);
    let expected = place();
    for (let step = 0; step < 200; step++) {
      if (step === 10)
        for (const go of [() => crowd.travel(0, 'b'), () => tree.get('parameters/playback').travel('b')]) go();
      for (const driven of [crowd, tree]) driven.advance(1 / 120);
      expected = combine(expected, place(tree.get_root_motion_position(), tree.get_root_motion_rotation()));
    }
    expect(Math.hypot(...originOf(expected))).toBeGreaterThan(0.5);
    expect(separation(crowd.get_instance_transform(0), expected, 0.1) / twin.size).toBeLessThan(0.01);
  });

  test('a mirrored instance shows the reflection, filters included', () => {
    const soldier = bake(godot, DEMO_MODEL, { max_lod_count: 1 });
    soldier.get('rig').mirroring_enabled = true;
    const build = (nodes) => nodes.node('arm', 'Blend2', ['run', 'wave'], { below: 'LeftShoulder' });
    const { crowd } = new Pair(godot, DEMO_MODEL, soldier, build, { instance_count: 2 });
    crowd.set('parameters/arm/blend_amount', 0.8);
    crowd.set_instance_mirrored(1, true);
    crowd.advance(0.6);
    const locate = (id, joint) => originOf(crowd.get_joint_transform(id, joint));
    for (const [own, twin] of [
      ['LeftHand', 'RightHand'],
      ['RightHand', 'LeftHand'],
      ['LeftFoot', 'RightFoot'],
    ]) {
      const [x, y, z] = locate(0, own);
      expect(distance(locate(1, twin), [-x, y, z])).toBeLessThan(0.001);
    }
    expect(distance(locate(0, 'LeftHand'), locate(1, 'LeftHand'))).toBeGreaterThan(0.2);
  });
});
