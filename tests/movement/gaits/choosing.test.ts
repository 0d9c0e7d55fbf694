// Which clips moving instances play, and how seldom that changes.
import { beforeAll, expect, test } from 'vitest';
import { bake } from '../../support/crowd.ts';
import { useEngine } from '../../support/engine.ts';
import { Nodes } from '../../support/graph.ts';
import { upTo } from '../../support/math.ts';
import { bend, startArm } from '../../support/rigs.ts';
import { vector3 } from '../../support/variant.ts';
import { bakeStrider, RUN, WALK, Walk } from './striders.ts';

const godot = useEngine();
const coreOf = (walk) => walk.crowd.get('_gat_state').get('core');
const warningsOf = (walk) => walk.crowd.get('_gat_party').get('gaits').get('warnings');
let character;
beforeAll(() => {
  character = bakeStrider(godot);
});

test('instances stand, walk and run by their speed, and those that never moved have no player', () => {
  const walk = new Walk(godot, character, { count: 4, autoplay: 'walk' }).run(0.2);
  expect([walk.listClips(), coreOf(walk).count_players()]).toEqual([Array(4).fill('idle'), 0]);
  expect(walk.go(1.1, 3.6).run(2).listClips()).toEqual(['walk', 'run', 'idle', 'idle']);
  expect(coreOf(walk).count_players()).toBe(2);
  for (const id of [0, 1]) walk.crowd.halt(id);
  expect(walk.run(2).listClips()).toEqual(Array(4).fill('idle'));
  expect(warningsOf(walk)).toEqual([]);
  walk.crowd.locomotion = null;
  expect(walk.listClips()).toEqual(['idle', 'idle', 'walk', 'walk']);
});

test('walkers are out of step, and at a steady speed nothing is changed', () => {
  const walk = new Walk(godot, character, { count: 12 }).go(...Array(12).fill(1.2)).run(8);
  const tenths = upTo(12).map((id) => Math.floor(walk.crowd.get_current_animation_position(id) * 10));
  expect(new Set(tenths).size).toBeGreaterThanOrEqual(5);
  const changes = coreOf(walk).count_gait_changes();
  expect(coreOf(walk.run(4)).count_gait_changes()).toBe(changes);
});

test('no foot jumps from standing to running and back', () => {
  const walk = new Walk(godot, character);
  const leaps = [3.6, 1.1, 0].flatMap((speed) => {
    const points = walk.go(speed).runner.trace(walk.navigation, walk.crowd, ['J3'], 20);
    return upTo(points.length / 6 - 1).map((at) =>
      Math.hypot(...[3, 4, 5].map((axis) => points[at * 6 + 6 + axis] - points[at * 6 + axis])),
    );
  });
  // A running foot swings at under twice the body's speed.
  expect(Math.max(...leaps)).toBeLessThan((2 * RUN.speed) / 120);
});

test('a mass start is spread over a few steps', () => {
  const walk = new Walk(godot, character, { count: 0 });
  const script = godot.script(`func fill(crowd):
	crowd.instance_count = 700
	for id in 700:
		crowd.set_instance_transform(id, Transform3D(Basis(), Vector3(id * 3, 0, 0)))`);
  script.fill(walk.crowd);
  walk.crowd.select_all().set_wanted_velocity(vector3(0, 0, 0.3));
  const counts = upTo(4).map(() => coreOf(walk.run(1 / 15)).count_players());
  expect([counts.filter((count) => count > 0 && count < 700).length > 1, counts.at(-1)]).toEqual([true, 700]);
});

test('each footstep is heard once, in a blend too', () => {
  const stepping = bakeStrider(godot);
  stepping.get('rig').get_clip('walk').add_event('step', 0.01);
  stepping
    .get('rig')
    .get_clip('run')
    .add_event('step', (1 - RUN.start) * RUN.seconds);
  const walk = new Walk(godot, stepping, { count: 3 }).go(1.1, 2.2, 0).run(2);
  const events = godot.record(walk.crowd, 'animation_event');
  const points = walk.runner.trace(walk.navigation, walk.crowd, ['J3'], 90);
  const heard = events();
  for (const id of upTo(3)) {
    const isDown = upTo(points.length / 18).map((moment) => points[moment * 18 + id * 6 + 4] < 0.07);
    const landings = isDown.filter((down, moment) => down && isDown[moment - 1] === false).length;
    expect(Math.abs(heard.filter(([who]) => who === id).length - landings)).toBeLessThanOrEqual(Math.min(landings, 1));
    expect(landings > 4).toBe(id < 2);
  }
});

test('gaits with telling names are preferred, and others are found by their feet', () => {
  const named = bakeStrider(godot, { gaits: { Walk_Back: WALK, Walk_Fwd: WALK, Walk_Tired: WALK, RunJump: RUN } });
  expect(new Walk(godot, named).go(3).run(2).listClips()).toEqual(['Walk_Fwd']);
  expect(new Walk(godot, bakeStrider(godot, { gaits: { Take2: WALK } })).go(1).run(2).listClips()).toEqual(['Take2']);
});

test('with no standing gait, the walk is frozen', () => {
  const walk = new Walk(godot, character, { count: 2, locomotion: { gaits: ['walk', 'run'] } }).go(1.1).run(1);
  expect(upTo(2).map((id) => walk.crowd.get_playing_speed(id) > 0)).toEqual([true, false]);
  walk.crowd.halt(0);
  expect([walk.run(1).listClips(), walk.crowd.get_playing_speed(0)]).toEqual([['walk', 'walk'], 0]);
});

test('a gait with no feet plays at its own pace at the usual speed, and a warning says where to enter its speed', () => {
  const builder = startArm(godot);
  for (const name of ['hover', 'flap']) builder.clip(name, 1, bend(), { loop_mode: 1 });
  const flyer = bake(godot, builder.pack());
  const walk = new Walk(godot, flyer, { locomotion: { gaits: ['hover', 'flap'], speed: 4 } }).go(4).run(6);
  expect(warningsOf(walk)).toEqual([expect.stringMatching(/"flap" has no ground speed.*4(\.0)? m\/s.*Crowd dock/)]);
  expect(walk.crowd.get_playing_speed(0)).toBeCloseTo(1, 1);
  flyer.get('rig').get_clip('flap').ground_speed = 2;
  expect([warningsOf(walk), walk.crowd.get_playing_speed(0)]).toEqual([[], expect.closeTo(2, 1)]);
});

test('a wrong name or number gets one error', () => {
  const walk = new Walk(godot, character);
  const errors = godot.errorsOf(() => {
    walk.locomotion.gaits = ['idle', 'wlak', 'run'];
    walk.locomotion.tilt = 0.5;
    godot.frames(2);
    walk.locomotion.radius = Number.NaN;
    walk.locomotion.front = vector3(0, 1, 0);
  });
  expect(errors).toEqual(
    [/"wlak" in its gaits.*Did you mean "walk"/, /radius to nan/, /front/].map((text) => expect.stringMatching(text)),
  );
  expect([walk.go(3.6).run(2).listClips(), walk.locomotion.get('radius')]).toEqual([['run'], 0.25]);
});

test("a graph's blend space gets the speed, and its time scale keeps the feet planted", () => {
  const nodes = new Nodes(godot);
  const space = nodes.space([
    [0, 'idle'],
    [1.5, 'walk'],
    [3, 'run'],
  ]);
  const graph = nodes.graph(nodes.node('pace', 'TimeScale', [nodes.named('move', space)]));
  const locomotion = {
    graph_speed_parameter: 'parameters/move/blend_position',
    graph_pace_parameter: 'parameters/pace/scale',
  };
  const walk = new Walk(godot, character, { count: 3, graph, locomotion }).go(1.5, 4).run(6);
  const read = (id) => Object.values(locomotion).map((name) => walk.crowd.get_parameter(id, name));
  expect(upTo(3).map(read)).toEqual(
    [
      [1.5, 1.5 / WALK.speed],
      [4, 4 / RUN.speed],
      [0, 1],
    ].map((pair) => pair.map((value) => expect.closeTo(value, 1))),
  );
  expect(Math.max(...walk.measureSlides(['J3', 'J6'], 3, 0.005).slice(0, 2))).toBeLessThan(0.1);
  walk.crowd.graph = null;
  expect(walk.run(1).listClips()).toEqual(['walk', 'run', 'idle']);
});
