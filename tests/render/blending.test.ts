// The engine against the CPU's joint query, and that against the GPU's joint texture.
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { bake, createCrowd, DEMO_MODEL, SKINNING } from '../support/crowd.ts';
import { Duet } from '../support/duet.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { distance, originOf, seededRandom } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { bonesBelow, Tree } from '../support/tree.ts';
import { vector2 } from '../support/variant.ts';

const godot = useEngine({ renders: true });

/** Model, four clips, and the joints where the upper body and one arm begin. */
const CAST = [
  [DEMO_MODEL, ['walk', 'run', 'attack', 'wave'], 'Spine', 'LeftShoulder'],
  [
    assetPath('quaternius_ual/AnimationLibrary_Godot_Standard.gltf'),
    ['Walk', 'Sprint', 'Sword_Attack', 'Dance'],
    'DEF-spine.002',
    'DEF-shoulder.L',
  ],
  [
    assetPath('gdquest_mannequiny/mannequiny-0.3.0.glb'),
    ['idle', 'run', 'fight_kick', 'dash'],
    'spine_01',
    'clavicle.l',
  ],
];

/** The camera is far enough to see everything, and to need only the coarsest level. */
const openStage = () => new Stage(godot, { size: [32, 32] }).look([0, 1, 40], [0, 1, 0]);
const override = (options) => godot.create('GatOverrideOptions', { fade_in_time: 0, fade_out_time: 0, ...options });

for (const [model, [walk, run, action, gesture], chest, shoulder] of CAST) {
  describe.skipIf(model !== DEMO_MODEL && !CHARACTERS)(`${model.split('/').at(-1)} agrees with the engine`, () => {
    let character;
    beforeAll(() => {
      character = bake(godot, model);
    });

    function startDuet() {
      const duet = new Duet(godot, model, character, openStage().viewport);
      duet.crowd.animation_lod_enabled = false;
      return duet;
    }

    function expectAgreement({ crowd, twin }) {
      godot.frames(1);
      const [query, texture] = [twin.errorOf(crowd), readDrawn(godot, crowd).disagreement() / twin.size];
      expect(texture).toBeLessThan(0.0005);
      expect(query + texture).toBeLessThan(0.01);
    }

    function expectTree(duet, build) {
      const builder = new Tree(godot, duet.twin);
      const tree = builder.start(build(builder));
      for (const step of [0.13, 0.2, 0.11]) {
        for (const driven of [duet.crowd, tree]) driven.advance(step);
        expectAgreement(duet);
      }
    }

    test('through fades that interrupt each other', () => {
      const duet = startDuet().play(walk).run(0.2);
      for (const [clip, blend] of [
        [action, 0.8],
        [run, 1],
        [gesture, 0.6],
        [walk, 0.3],
      ])
        expectAgreement(duet.interrupt(clip, blend).run(0.1));
      expect(duet.run(0.4).worst).toBeLessThan(0.01);
    });

    test('in a mix of four', () => {
      const duet = startDuet();
      duet.crowd.play_mix(0, [walk, run, action, gesture], [0.1, 0.3, 0.45, 0.15]);
      expectTree(duet, (tree) => {
        const halves = [
          tree.combine('Blend2', tree.clip(walk), tree.clip(run), 0.75),
          tree.combine('Blend2', tree.clip(action), tree.clip(gesture), 0.25),
        ];
        return tree.combine('Blend2', ...halves, 0.6);
      });
    });

    test.for([
      ['two replacing overrides', 'Blend2', 'Blend2'],
      ['an additive layer over a replacing one', 'Blend2', 'Add2'],
      ['a replacing layer over an additive one', 'Add2', 'Blend2'],
    ])('under %s', ([, lower, upper]) => {
      const duet = startDuet();
      duet.crowd.play(0, run);
      duet.crowd.play_override(
        0,
        gesture,
        override({ layer: 1, weight: 0.6, additive: upper === 'Add2', mask: { [shoulder]: 1 } }),
      );
      duet.crowd.play_override(0, action, override({ weight: 0.8, additive: lower === 'Add2', mask: { [chest]: 1 } }));
      expectTree(duet, (tree) => {
        const below = tree.combine(lower, tree.clip(run), tree.clip(action), 0.8, bonesBelow(duet.twin, chest));
        return tree.combine(upper, below, tree.clip(gesture), 0.6, bonesBelow(duet.twin, shoulder));
      });
    });
  });
}

describe('the GPU and the CPU query', () => {
  const CLIPS = ['idle', 'walk', 'run', 'wave', 'attack', 'death'];

  function addSoldiers(properties) {
    const sequence = godot.create('GatSequence', { name: 'move', clips: ['idle', 'walk', 'run'] });
    const crowd = openStage().add(
      createCrowd(godot, bake(godot, DEMO_MODEL), { animation_lod_enabled: false, ...properties }),
    );
    godot.assignArray(crowd, 'sequences', [sequence]);
    return crowd;
  }

  function worstDisagreement(crowd) {
    godot.frames(1);
    const state = readDrawn(godot, crowd);
    return Math.max(...[...crowd.get_instance_ids()].map((id) => state.disagreement(id)));
  }

  function listCommands(crowd, random) {
    const pick = (list) => list[Math.floor(random() * list.length)];
    const speed = () => pick([1, 1, 0.4, 2.5, -1]);
    const rig = crowd.get('character').get('rig');
    return [
      (id) => crowd.play(id, pick([...CLIPS, 'move']), random() * 2, speed()),
      (id) => crowd.play(id, 'move', random()),
      (id) => crowd.play_section(id, pick(CLIPS), 0.1, 0.2 + random() * 0.4, random(), speed()),
      (id) => crowd.play_mix(id, [pick(CLIPS), pick(CLIPS), pick(CLIPS)], [random(), random(), 0.1], [], random()),
      (id) => crowd.set_blend_position(id, random() * 1.2 - 0.1, pick([0, random() * 2])),
      (id) => crowd.queue(id, pick(CLIPS)),
      (id) => crowd[pick(['pause', 'resume', 'resume', 'stop'])](id),
      (id) => crowd.seek(id, random() * 3),
      (id) => crowd.set_playing_speed(id, speed()),
      (id) => crowd.set_loop_mode(id, pick([0, 1, 2])),
      (id) => {
        const [layer, loop, additive] = [pick([0, 1]), random() < 0.4, random() < 0.3];
        const mask = pick([{}, { Chest: 1, Neck: 0.3 }]);
        crowd.play_override(
          id,
          pick(CLIPS),
          override({
            layer,
            loop,
            additive,
            mask,
            weight: random(),
            fade_in_time: random(),
            fade_out_time: random(),
          }),
        );
      },
      (id) => crowd.stop_override(id, pick([0, 1]), random()),
      (id) => crowd.set_override_weight(id, pick([0, 1]), random(), random()),
      (id) => [crowd.remove_instance(id), crowd.add_instance()],
      () => crowd.set('blend_easing', pick([0, 1, 2, 3])),
      () => crowd.set('speed_scale', pick([1, 1, 0.5, -1])),
      () => rig.get_clip(pick(CLIPS)).set(pick(['interpolation', 'loop_mode']), pick([0, 1, 2])),
    ];
  }

  test.for([1, 2, 3])('agree through random commands from seed %d', (seed) => {
    const random = seededRandom(seed);
    const autoplay = {
      autoplay_clips: CLIPS,
      rand_anim_offset: true,
      autoplay_speed_range: vector2(0.5, 2),
      autoplay_seed: seed,
    };
    const crowd = addSoldiers({
      instance_count: 8,
      skinning: seed % 2,
      root_motion_track: seed === 3 ? 'Hips' : '',
      ...autoplay,
    });
    const commands = listCommands(crowd, random);
    for (let round = 0; round < 25; round++) {
      expect(worstDisagreement(crowd), `round ${round}`).toBeLessThan(0.002);
      for (let count = 0; count < 10; count++)
        commands[Math.floor(random() * commands.length)](Math.floor(random() * 6));
      crowd.advance(random() ** 2 * 0.7);
    }
  });

  test('agree while more fades are under way than the shader keeps at hand', () => {
    const crowd = addSoldiers({});
    for (let step = 0; step < 200; step++) {
      crowd.play(0, CLIPS[step % 3], 5);
      crowd.advance(1 / 60);
    }
    expect(crowd.get('_gat_state').get('core').list_clip_weights(0).length / 3).toBeGreaterThan(13);
    expect(worstDisagreement(crowd)).toBeLessThan(0.001);
  });

  test('give the same pose at the same phase after ten hours', () => {
    const crowd = addSoldiers({ instance_count: 3, autoplay: 'run', skinning: SKINNING.linear });
    const length = crowd.get('character').get('rig').get_clip('run').get('length');
    crowd.play(1, 'run', -1, 1.25);
    crowd.set_blend_position(2, 1);
    crowd.play(2, 'move', -1, -3);
    crowd.advance(0.2);
    const readTexture = () => {
      expect(worstDisagreement(crowd)).toBeLessThan(0.001);
      const state = readDrawn(godot, crowd);
      return [0, 1, 2].flatMap((id) => state.skinTransforms(id).map(originOf));
    };
    const before = readTexture();
    for (let step = 0; step < 450; step++) crowd.advance(length * 120);
    expect(Math.max(...readTexture().map((origin, index) => distance(origin, before[index])))).toBeLessThan(0.001);
  });
});
