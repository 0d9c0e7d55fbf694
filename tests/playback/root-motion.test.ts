import { describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { Duet } from '../support/duet.ts';
import { useEngine } from '../support/engine.ts';
import { combine, distance, originOf, place, separation, turn } from '../support/math.ts';
import { slide, swing, X, Y } from '../support/rigs.ts';
import { addRulers } from '../support/ruler.ts';
import { nodePath } from '../support/variant.ts';

const godot = useEngine();
const PARENT = place([3, 1, -2], turn([1, 3, 0], 50), [2, 2, 2]);

/** Walks straight at an uneven pace, or round a sixth of a circle, in each loop. */
function buildWalker() {
  const builder = new SceneBuilder(godot);
  builder.mesh('Arm', builder.chain(3), [tube({ weigh: alongChain(3) })]);
  const path = (where) => [
    'position',
    'Skeleton:B0',
    Array.from({ length: 31 }, (_, key) => [key / 30, where(key / 30)]),
  ];
  const sway = swing('Skeleton:B1', X, [0, 30, 0]);
  const arc = (time) => [2 - 2 * Math.cos((time * Math.PI) / 3), 0, 2 * Math.sin((time * Math.PI) / 3)];
  const loops = { loop_mode: LOOP.linear };
  builder.clip(
    'straight',
    1,
    [path((time) => [0, 0, 1.4 * time + 0.1 * Math.sin(time * 2 * Math.PI)]), swing('Skeleton:B0', Y, [0, 0]), sway],
    loops,
  );
  builder.clip('curve', 1, [path(arc), swing('Skeleton:B0', Y, [0, 60]), sway], loops);
  builder.clip(
    'idle',
    1,
    [slide('position', 'Skeleton:B0', [0, 0, 0], [0, 0, 0]), swing('Skeleton:B0', Y, [0, 0]), sway],
    loops,
  );
  return builder.pack();
}

function startDuet(scene, track, properties = {}) {
  const duet = new Duet(
    godot,
    scene,
    bake(godot, scene, { max_lod_count: 1 }),
    godot.add(godot.create('Node3D', { transform: PARENT })),
  );
  Object.assign(duet.crowd, properties);
  return duet.set('root_motion_track', nodePath(track));
}

/** Moves a transform by the engine's root motion, the way that AnimationMixer's manual gives. */
function follow({ crowd, player }, start, steps, step) {
  let placement = start;
  player.root_motion_local = true;
  for (let count = 0; count < steps; count++) {
    for (const driven of [crowd, player]) driven.advance(step);
    placement = combine(
      combine(placement, place([0, 0, 0], player.get_root_motion_rotation())),
      place(player.get_root_motion_position()),
    );
  }
  return placement;
}

test.for(['straight', 'curve'])(
  'ten loops of a %s walk end where the engine’s end, under a moved, turned and scaled parent',
  (clip) => {
    const duet = startDuet(buildWalker(), 'Skeleton:B0', { apply_root_motion: true }).play(clip);
    const start = place([1, 0, 5], turn(Y, 30), [1.5, 1.5, 1.5]);
    duet.crowd.set_instance_transform(0, start);
    const expected = combine(PARENT, follow(duet, start, 600, 1 / 60));
    expect(distance(originOf(expected), originOf(combine(PARENT, start)))).toBeGreaterThan(5);
    // 1% of the character's size, which is 6 m here.
    expect(
      separation(combine(duet.crowd.get_global_transform(), duet.crowd.get_instance_transform(0)), expected, 1),
    ).toBeLessThan(0.06);
  },
);

test.for([false, true])(
  'each step is the engine’s, also in a fade and backwards, with root_motion_local %s',
  (isLocal) => {
    const duet = startDuet(buildWalker(), 'Skeleton:B0').set('root_motion_local', isLocal).play('straight');
    const { crowd, player } = duet;
    for (let step = 0; step < 200; step++) {
      if (step === 70) duet.play('curve', 0.5);
      if (step === 140) duet.play('curve', 0, -1);
      for (const driven of [crowd, player]) driven.advance(1 / 57);
      expect(
        distance(crowd.get_root_motion_position(0), player.get_root_motion_position()),
        `step ${step}`,
      ).toBeLessThan(0.002);
      expect(crowd.get_root_motion_rotation(0)[1]).toBeCloseTo(player.get_root_motion_rotation()[1], 3);
    }
    expect(duet.twin.errorOf(crowd)).toBeLessThan(0.003);
  },
);

test('the way does not depend on the step, nor on the armature’s turn and scale', () => {
  const builder = new SceneBuilder(godot, { transform: place([0, 0, 0], turn(X, -90), [0.01, 0.01, 0.01]) });
  builder.mesh('Arm', builder.chain(3, 200), [tube({ height: 200, radius: 20, weigh: alongChain(3) })]);
  builder.clip('go', 1, [slide('position', 'Skeleton:B0', [0, 0, 0], [0, 100, 0])], { loop_mode: LOOP.linear });
  const scene = builder.pack();
  for (const steps of [1, 77]) {
    const { crowd } = startDuet(scene, 'Skeleton:B0', { apply_root_motion: true, autoplay: 'go' });
    for (let step = 0; step < steps; step++) crowd.advance(10.5 / steps);
    expect(originOf(crowd.get_instance_transform(0))).toEqual([0, 0, -10.5].map((value) => expect.closeTo(value, 2)));
  }
});

test.for([
  ['linear', 1],
  ['linear', -1],
  ['pingpong', 1],
  ['pingpong', -1],
])('many %s cycles at speed %i go as far in one step as in many, and a billion do not stall it', ([mode, speed]) => {
  const scene = buildWalker();
  const [whole, stepped] = [1, 11].map((steps) => {
    const { crowd } = startDuet(scene, 'Skeleton:B0', { apply_root_motion: true });
    crowd.play(0, 'curve', 0, speed);
    crowd.set_loop_mode(0, LOOP[mode]);
    for (let step = 0; step < steps; step++) crowd.advance(44.4 / steps);
    return crowd;
  });
  const expected = [...stepped.get_instance_transform(0)].map((value) => expect.closeTo(value, 3));
  expect([...whole.get_instance_transform(0)]).toEqual(expected);
  whole.set_playing_speed(0, 1000 * speed);
  whole.advance(1000000);
  expect(whole.get_instance_transform(0).every(Number.isFinite)).toBe(true);
});

test('an idle does not drift in a minute, and is not even visited', () => {
  const { crowd } = startDuet(DEMO_MODEL, 'Root', { apply_root_motion: true, autoplay: 'idle' });
  for (let step = 0; step < 600; step++) crowd.advance(0.1);
  expect(crowd.get_instance_transform(0)).toEqual(place());
  expect(crowd.get('_gat_state').get('core').count_root_movers()).toBe(0);
});

test('a step counts each clip of a queue for its own time, and a command afterwards does not change it', () => {
  const crowd = addRulers(godot, { root_motion_track: 'B0' });
  crowd.play(0, 'once', -1, 2);
  crowd.queue(0, 'pingpong');
  crowd.advance(1.75);
  crowd.play(0, 'long', 0, 9);
  crowd.seek(0, 1);
  expect(crowd.get_root_motion_position(0)).toEqual([1 + 1 - 0.25, 0, 0].map((value) => expect.closeTo(value, 2)));
  expect(originOf(crowd.get_joint_transform(0, 'B0'))).toEqual([0, 0, 0]);
});

test.for([
  ['get_instance_transform(id).origin', 'set_instance_transform(id, Transform3D())'],
  ['select_all().get_positions()[0]', 'select_all().set_positions([Vector3()])'],
  [null, 'select_all().set_transforms([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0])'],
  [null, 'select_all().set_positions([Vector3()])'],
  [null, 'set_instance_transforms([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0])'],
])(
  'a handler finds the instance where the event happened, and can put it elsewhere for good: %s, %s',
  ([getter, setter]) => {
    const crowd = addRulers(
      godot,
      { root_motion_track: 'B0', apply_root_motion: true, autoplay: 'long' },
      (animation) => animation.add_marker('fall', 0.9),
    );
    const handler = godot.script(`var fell_at := 0.0
func watch(crowd):
	crowd.animation_event.connect(respawn.bind(crowd))
func respawn(id, _clip, _event, _args, crowd):
	fell_at = ${getter ? `crowd.${getter}.x` : 'NAN'}
	crowd.${setter}`);
    handler.watch(crowd);
    crowd.advance(1);
    expect([handler.get('fell_at'), crowd.get_instance_transform(0)[9]]).toEqual([
      getter ? expect.closeTo(0.9, 2) : Number.NaN,
      expect.closeTo(0.1, 2),
    ]);
    crowd.active = false;
    crowd.advance(1);
    expect(crowd.get_root_motion_position(0)).toEqual([0, 0, 0]);
  },
);

describe.skipIf(!CHARACTERS)('a real roll (needs GAT_TEST_ASSETS)', () => {
  test('played ten times ends where the engine’s root motion does', () => {
    const model = assetPath('quaternius_ual/AnimationLibrary_Godot_Standard.gltf');
    const duet = startDuet(model, 'Rig/Skeleton3D:root', { apply_root_motion: true });
    const { crowd, player, twin } = duet;
    for (const clip of [crowd.get('character').get('rig').get_clip('Roll_RM'), player.get_animation('Roll_RM')])
      clip.loop_mode = LOOP.linear;
    const expected = follow(duet.play('Roll_RM'), place(), 900, player.get_current_animation_length() / 90);
    expect(Math.hypot(...originOf(expected))).toBeGreaterThan(49);
    expect(separation(crowd.get_instance_transform(0), expected, 1) / twin.size).toBeLessThan(0.01);
    crowd.root_motion_local = true;
    expect(distance(crowd.get_root_motion_position(0), player.get_root_motion_position())).toBeLessThan(0.001);
  });
});
