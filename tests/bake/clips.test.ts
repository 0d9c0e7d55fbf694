import { describe, expect, test } from 'vitest';
import { INTERPOLATION, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { apply, distance, turn } from '../support/math.ts';
import { bend, slide, startArm, swing, X, Z } from '../support/rigs.ts';
import { Twin } from '../support/twin.ts';
import { vector3 } from '../support/variant.ts';

const godot = useEngine();

/** One sine wave of B1, with a key on every frame. */
function sway(length, keyRate, degrees = 40, cycles = 1) {
  const frames = Math.round(length * keyRate);
  const angles = Array.from(
    { length: frames + 1 },
    (_, frame) => degrees * Math.sin((2 * Math.PI * cycles * frame) / frames),
  );
  return [swing('Skeleton:B1', Z, angles, length)];
}

function bakeArm(clips, options, rootProperties) {
  const builder = startArm(godot, {}, rootProperties);
  for (const clip of clips) builder.clip(...clip);
  const scene = builder.pack();
  const character = bake(godot, scene, options);
  const rig = character.get('rig');
  return { scene, character, rig, read: (property) => clips.map(([name]) => rig.get_clip(name).get(property)) };
}

/** The farthest that a point on the rim of the arm's tip strays from Godot's, over many moments. */
function measureTip({ scene, character }, clip, length, moments = 200) {
  const crowd = godot.add(createCrowd(godot, character));
  const twin = new Twin(godot, scene, character);
  crowd.play(0, clip);
  let worst = 0;
  for (let moment = 0; moment < moments; moment++) {
    const time = (length * (moment + 0.37)) / moments;
    crowd.seek(0, time);
    twin.pose(clip, time);
    const tips = [crowd.get_joint_transform(0, 'B2'), twin.jointTransforms().at(-1)[1]];
    worst = Math.max(worst, distance(...tips.map((tip) => apply(tip, [0.2, 0, 0]))));
  }
  return worst;
}

describe('loops', () => {
  test('a clip that ends as it begins loops, and any other does not', () => {
    const clips = [
      ['sway', 1, sway(1, 30)],
      ['reach', 1, bend()],
      ['pose', 1, [swing('Skeleton:B1', Z, [30, 30])]],
    ];
    expect(bakeArm(clips).read('loop_mode')).toEqual([LOOP.linear, LOOP.none, LOOP.none]);
  });

  test('a cycle whose last frame was left out loops', () => {
    const [[type, path, keys]] = sway(1, 30);
    expect(bakeArm([['walk', 29 / 30, [[type, path, keys.slice(0, -1)]]]]).read('loop_mode')).toEqual([LOOP.linear]);
  });

  test('an action does not loop just because it returns to its first pose', () => {
    const clips = ['Rig|SwordAttack2', 'jump', 'jump_loop', 'whitewash'].map((name) => [name, 1, sway(1, 30)]);
    expect(bakeArm(clips).read('loop_mode')).toEqual([LOOP.none, LOOP.none, LOOP.linear, LOOP.linear]);
  });

  test('an author who has set loop modes is believed, also about the clips that do not loop', () => {
    const clips = [
      ['attack', 1, bend(), { loop_mode: LOOP.linear }],
      ['rock', 1, sway(1, 30), { loop_mode: LOOP.pingpong }],
      ['sway', 1, sway(1, 30)],
      ['walk', 1, sway(1, 30)],
    ];
    expect(bakeArm(clips).read('loop_mode')).toEqual([LOOP.linear, LOOP.pingpong, LOOP.none, LOOP.none]);
  });

  test('with detection off, only the source makes a clip loop', () => {
    expect(bakeArm([['walk', 1, sway(1, 30)]], { detect_loops: false }).read('loop_mode')).toEqual([LOOP.none]);
  });

  test('a range of a take is judged by itself, whatever the author set for other clips', () => {
    const clips = [
      ['take', 2, sway(2, 30, 40, 2)],
      ['rock', 1, sway(1, 30), { loop_mode: LOOP.pingpong }],
    ];
    const cut = godot.create('GatClipOptions', { source: 'take', end_time: 1 });
    expect(bakeArm(clips, { clips: [cut] }).read('loop_mode')).toEqual([LOOP.linear, LOOP.pingpong]);
  });

  /** It eases at both ends, so the steps beside its seam are next to nothing. */
  function ease(degreesOff, degrees = 23) {
    const angle = (_, frame) => degrees * Math.sin((Math.PI * frame) / 24) ** 4 + (degreesOff * frame) / 24;
    return [swing('Skeleton:B0', Z, Array.from({ length: 25 }, angle))];
  }

  test('a seam is closed if it is no wider than the largest step of the clip', () => {
    const clips = [0.3, 1.2, 3, 7].map((off) => [`sway${off * 10}`, 1, ease(off)]);
    expect(bakeArm(clips).read('loop_mode')).toEqual([LOOP.linear, LOOP.linear, LOOP.linear, LOOP.none]);
  });

  test("a cycle's name counts where the clip barely moves, or travels, but not where it ends in another pose", () => {
    const stride = [...sway(1, 30), slide('position', 'Skeleton:B0', [0, 0, 0], [0, 0, 1.5])];
    const clips = [
      ['Idle', 1, ease(0.2, 0.2)],
      ['Shiver', 1, ease(0.2, 0.2)],
      ['Rig|Walking_B', 1, stride],
      ['Lunge', 1, stride],
      ['Run', 1, bend()],
    ];
    expect(bakeArm(clips).read('loop_mode')).toEqual([LOOP.linear, LOOP.none, LOOP.linear, LOOP.none, LOOP.none]);
  });

  test.for([
    [LOOP.linear, ['Swimming', 'fly', 'JumpIdle', 'Strafe_Left', 'run_attack_loop', 'Runic']],
    [LOOP.none, ['RunAttack', 'walk_start', 'Idle_Break', 'flip', 'Back_Flip2']],
  ])('a closed clip has loop mode %i by the names %j', ([mode, names]) => {
    expect(bakeArm(names.map((name) => [name, 1, sway(1, 30)])).read('loop_mode')).toEqual(names.map(() => mode));
  });

  test('vertex animation follows the same rules', () => {
    const modes = (clips) => {
      const rig = godot.create('GatBaker').bake_vat(bakeArm(clips).scene).get('rig');
      return clips.map(([name]) => rig.get_clip(name).get('loop_mode'));
    };
    const walk = ['walk', 1, ease(1.2)];
    expect(modes([walk, ['flip', 1, ease(0)]])).toEqual([LOOP.linear, LOOP.none]);
    expect(modes([walk, ['rock', 1, bend(), { loop_mode: LOOP.linear }]])).toEqual([LOOP.none, LOOP.linear]);
  });

  test('a loop blends from its last key round to its first, as Godot does', () => {
    const keys = [
      [0.2, turn(Z, 10)],
      [0.6, turn(Z, 80)],
    ];
    const baked = bakeArm([['lap', 1, [['rotation', 'Skeleton:B1', keys]], { loop_mode: LOOP.linear }]]);
    expect(measureTip(baked, 'lap', 1)).toBeLessThan(0.0012);
  });
});

test("the demo's cycles loop, and its wave is partial with only the arm in its mask", () => {
  const rig = bake(godot, DEMO_MODEL).get('rig');
  const where = (property) => rig.get_clip_names().filter((name) => rig.get_clip(name).get(property));
  expect(where('loop_mode')).toEqual(['idle', 'run', 'walk']);
  expect(where('is_partial')).toEqual(['wave']);
  const mask = rig.get_clip('wave').get('mask');
  const moved = rig.get_joint_names().filter((_, joint) => mask[joint] === 1);
  expect(moved).toEqual(expect.arrayContaining(['LeftUpperArm', 'LeftLowerArm', 'LeftHand']));
  expect(moved.filter((joint) => !/^Left(?!.*(Leg|Foot|Toes))/.test(joint))).toEqual([]);
});

describe('frame rates', () => {
  test('each clip gets its own: a slow one few frames, a fast one its keys', () => {
    const baked = bakeArm([
      ['slow', 8, sway(8, 60, 10)],
      ['fast', 1, sway(1, 24, 60, 3)],
      ['video', 100 / 29.97, sway(100 / 29.97, 29.97, 60, 9)],
      ['steady', 2, [swing('Skeleton:B1', Z, [0, 90], 2)]],
    ]);
    const [slow, fast, video, steady] = baked.read('frame_rate');
    expect(slow).toBeLessThan(6);
    expect([fast, steady]).toEqual([24, 0.5]);
    expect(video).toBeCloseTo(29.97, 3);
    expect(baked.read('length')[2]).toBeCloseTo(100 / 29.97, 5);
  });

  test('clips of 12, 24 and 29.97 frames a second in one rig each finish at their own length', () => {
    const lengths = [12, 24, 29.97].map((rate) => 50 / rate);
    const clips = lengths.map((length, index) => [`clip${index}`, length, sway(length, 50 / length, 60, 4.25)]);
    const crowd = godot.add(createCrowd(godot, bakeArm(clips).character));
    const finished = godot.record(crowd, 'animation_finished');
    for (const [name, length] of clips) {
      crowd.play(0, name);
      crowd.advance(length - 0.001);
      expect(finished()).toEqual([]);
      crowd.advance(0.002);
      expect(finished()).toEqual([[0, name]]);
    }
  });

  test.for([0.0001, 0.001, 0.01])('the skin stays within a tolerance of %d, and uses most of it', (tolerance) => {
    const baked = bakeArm([['sway', 4, sway(4, 120)]], { tolerance });
    const allowed = (tolerance * 2) / 1.8;
    expect(measureTip(baked, 'sway', 4)).toBeLessThan(allowed);
    expect(baked.read('skin_error')[0]).toBeGreaterThan(allowed / 2);
  });

  test('the tolerance scales with the model', () => {
    const rates = [0.01, 1, 100].map(
      (size) => bakeArm([['sway', 4, sway(4, 120)]], null, { scale: vector3(size, size, size) }).read('frame_rate')[0],
    );
    expect(new Set(rates).size).toBe(1);
  });

  test('steps that no rate can follow are reported, not hidden', () => {
    const keys = [0, 0.123456, 0.123656, 0.6983].map((time, index) => [time, turn(X, index * 40)]);
    const builder = startArm(godot);
    builder.clip('twitch', 1, [['rotation', 'Skeleton:B1', keys, INTERPOLATION.step]]);
    const baker = godot.create('GatBaker');
    expect(baker.bake(builder.pack())).not.toBeNull();
    expect(baker.get_warnings()).toEqual([expect.stringMatching(/^"twitch" strays up to \d.* mm from the source/)]);
  });
});

describe('packing', () => {
  test('tracks that never change cost nothing for each frame', () => {
    const still = ['B0', 'B2'].flatMap((bone) => [
      swing(`Skeleton:${bone}`, X, Array(121).fill(0), 4),
      slide('scale', `Skeleton:${bone}`, [1, 1, 1], [1, 1, 1], 4),
    ]);
    const [lean, padded] = bakeArm([
      ['lean', 4, sway(4, 30)],
      ['padded', 4, [...sway(4, 30), ...still]],
    ]).read('_data');
    expect(padded.length).toBe(lean.length);
    expect(lean.length).toBeLessThan(121 * 4 + 100);
  });

  test('a flight of 500 m on every axis keeps its millimetres', () => {
    const keys = Array.from({ length: 61 }, (_, key) => [
      key / 30,
      [key * 8.3, key * key * 0.14, 500 * Math.sin(key / 20)],
    ]);
    expect(measureTip(bakeArm([['fly', 2, [['position', 'Skeleton:B0', keys]]]]), 'fly', 2)).toBeLessThan(0.0012);
  });

  test('a clip may have more than 8,192 frames', () => {
    const baked = bakeArm([['long', 300, sway(300, 30, 60, 400)]]);
    expect(baked.read('frame_rate')[0] * 300).toBeGreaterThan(8192);
    expect(measureTip(baked, 'long', 300)).toBeLessThan(0.0015);
  });

  test('compressed source tracks are read', () => {
    const builder = startArm(godot);
    builder.clip('sway', 1, sway(1, 30)).compress();
    const scene = builder.pack();
    expect(measureTip({ scene, character: bake(godot, scene) }, 'sway', 1)).toBeLessThan(0.0012);
  });

  test('bounds follow the skin, also between distant keys', () => {
    const builder = new SceneBuilder(godot);
    builder.mesh('Hand', builder.root, [tube({ radius: 0.01 })]);
    builder.clip('sweep', 1, [swing('Hand', Z, [0, 170]), slide('position', 'Hand', [0, 0, 0], [0, 0, 10])]);
    const [x, y, z, , height, depth] = bake(godot, builder.pack()).get('rig').get_clip('sweep').get_bounds();
    expect([x, y, y + height, z, z + depth]).toEqual([-2, -1.97, 2, 0, 10].map((value) => expect.closeTo(value, 1)));
  });
});
