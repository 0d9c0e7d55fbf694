// Graphs on a scene that was saved in a pose, and whose clips lack tracks, against a real AnimationTree.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { Duet } from '../support/duet.ts';
import { useEngine } from '../support/engine.ts';
import { ADVANCE, buildPosedActor, Pair, SHOT, SWITCH, TREE_TOLERANCE } from '../support/graph.ts';
import { float } from '../support/variant.ts';

const godot = useEngine();
const CLIPS = ['walk', 'sway', 'hit', 'blink', 'shout'];
const ROUGHNESS = 'Skeleton/Body:material_override:roughness';
let scene;
let actor;
beforeAll(() => {
  scene = buildPosedActor(godot);
  actor = bake(godot, scene, { max_lod_count: 1 });
});

const start = (build, character = actor) => new Pair(godot, scene, character, build).run(0.11);
const expectAlike = (pair) => expect(pair.worst).toBeLessThan(TREE_TOLERANCE);

test.for(CLIPS)('%s alone leaves the joints that it lacks at rest', (clip) => {
  expectAlike(start((n) => n.clip(clip)).run(0.9, 0.3));
});

test('a player still leaves them as the scene has them', () => {
  expect(new Duet(godot, scene, actor).play('sway').run(0.3).worst).toBeLessThan(TREE_TOLERANCE);
});

test.for(['Add2', 'Sub2', 'Blend2'].flatMap((type) => ['shout', 'blink', 'hit'].map((clip) => [type, clip])))(
  '%s of %s',
  ([type, clip]) => {
    const pair = start((n) => n.node('mix', type, ['sway', clip]));
    for (const amount of [0.4, 1, 0])
      pair.set(`mix/${type.slice(0, -1).toLowerCase()}_amount`, float(amount)).run(0.2, 0.1);
    expectAlike(pair);
  },
);

test('through every state, with fades', () => {
  const ring = CLIPS.map((clip, index) => [clip, CLIPS[(index + 1) % CLIPS.length], { xfade_time: 0.2 }]);
  const back = { advance_mode: ADVANCE.auto, switch_mode: SWITCH.atEnd, xfade_time: 0.1 };
  const states = Object.fromEntries(CLIPS.map((clip) => [clip, clip]));
  const pair = start((n) => n.machine(states, [['Start', 'walk'], ...ring.slice(0, -1), ['shout', 'walk', back]]));
  for (const clip of CLIPS.slice(1)) pair.travel(clip).run(0.33, 0.11);
  expectAlike(pair.run(0.6, 0.11));
  expect(pair.get('playback')).toBe('walk');
});

test.for([
  ['hit', {}],
  ['shout', { mix_mode: 1 }],
  ['blink', { tracks: [ROUGHNESS] }],
  ['hit', { tracks: ['Lamp:position'] }],
  ['shout', { below: 'B0' }],
])('a shot of %s with %j', ([clip, more]) => {
  const pair = start((n) =>
    n.node('shot', 'OneShot', ['walk', clip], { fadein_time: 0.1, fadeout_time: 0.1, ...more }),
  );
  expectAlike(pair.set('shot/request', SHOT.fire).run(1.1, 0.11));
  expect(pair.get('shot/active')).toBe(false);
});

test("a filter of nothing but a material's track keeps its input running", () => {
  const pair = start((n) => {
    const links = [
      ['Start', 'blink'],
      ['blink', 'shout', { advance_mode: ADVANCE.auto, switch_mode: SWITCH.atEnd }],
    ];
    const face = n.named('face', n.machine({ blink: 'blink', shout: 'shout' }, links));
    return n.node('mix', 'Blend2', ['walk', face], { tracks: [ROUGHNESS] });
  });
  expectAlike(pair.set('mix/blend_amount', float(1)).run(0.7));
  expect([pair.get('face/playback'), pair.playbackOf('face/x').get_current_node()]).toEqual(['shout', 'shout']);
});

test('a clip that is left out of the bake still says which bones a tree takes to rest', () => {
  const clips = ['walk', 'hit'].map((source) => godot.create('GatClipOptions', { source, enabled: false }));
  const few = bake(godot, scene, { max_lod_count: 1, clips });
  expectAlike(start((n) => n.clip('sway'), few).run(0.3));
});

test('an additive override adds nothing to a joint that its clip lacks', () => {
  const crowd = godot.add(createCrowd(godot, actor, { instance_count: 2, autoplay: 'walk' }));
  crowd.play_override(1, 'shout', godot.create('GatOverrideOptions', { additive: true, mask: { B0: 1 } }));
  crowd.advance(0.3);
  expect(crowd.get_joint_transform(1, 'B5')).toEqual(
    crowd.get_joint_transform(0, 'B5').map((value) => expect.closeTo(value, 5)),
  );
});

test("the rig's JSON keeps the tracks that move no joint", () => {
  const exchange = godot.create('GatExchange');
  const text = exchange.rig_to_json(actor.get('rig'));
  expect(JSON.parse(text)).toMatchObject({ version: 2, other_tracks: expect.arrayContaining([ROUGHNESS, '.']) });
  expect(exchange.rig_from_json(text).get('_other_tracks')).toEqual(actor.get('rig').get('_other_tracks'));
});
