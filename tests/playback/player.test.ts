import { beforeAll, describe, expect, test } from 'vitest';
import { bake, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { Duet } from '../support/duet.ts';
import { useEngine } from '../support/engine.ts';
import { originOf, place, turn } from '../support/math.ts';
import { addRulers, readRuler } from '../support/ruler.ts';

const godot = useEngine();
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

const addRuler = (properties) => addRulers(godot, properties);

describe('an instance follows an AnimationPlayer', () => {
  test.for([
    ['through several loops', (duet) => duet.play('run').run(2.1)],
    ['to the end of a one-shot, and holds it', (duet) => duet.play('death').run(2)],
    ['backwards from the end', (duet) => duet.play('attack', -1, -1.5).run(1.2)],
    ['when a playing clip is played again, faster', (duet) => duet.play('walk').run(0.3).play('walk', -1, 2).run(0.5)],
    ['when a finished clip is played again', (duet) => duet.play('attack').run(1.5).play('attack').run(0.5)],
    ['after a seek', (duet) => duet.play('walk').run(0.2).seek(0.77).run(0.5)],
    [
      'after a seek in a finished clip',
      (duet) => duet.play('attack').run(1.5).seek(0.4).run(0.3).play('attack').run(0.3),
    ],
    ['through a fade', (duet) => duet.play('idle').run(0.3).play('run', 0.5).run(0.7)],
    ['through a fade out of a finished clip', (duet) => duet.play('death').run(1.7).play('walk', 0.6).run(0.7)],
    [
      'through interrupted fades',
      (duet) =>
        duet
          .play('walk')
          .run(0.2)
          .play('attack', 1)
          .run(0.3)
          .interrupt('run', 0.8)
          .run(0.1)
          .interrupt('idle', 0.5)
          .run(1),
    ],
  ])('%s', ([, script]) => {
    expect(script(new Duet(godot, DEMO_MODEL, soldier)).worst).toBeLessThan(0.003);
  });
});

test('a loop never leaks into the clip stored next to it, in either direction', () => {
  const crowd = addRuler();
  for (const speed of [1, -1]) {
    crowd.play(0, 'loop', -1, speed);
    crowd.seek(0, speed > 0 ? 0.99 : 0.01);
    for (let step = 0; step < 60; step++) {
      crowd.advance(1 / 3000);
      expect(readRuler(crowd).time).toSatisfy((time) => time < 0.012 || (time > 0.988 && time < 1.002));
      expect(readRuler(crowd).clip).toBeCloseTo(0, 3);
    }
  }
});

test('a ping-pong runs there and back', () => {
  const crowd = addRuler();
  crowd.play(0, 'pingpong');
  const times = [0.75, 0.5, 0.5, 0.5].map((delta) => crowd.advance(delta) ?? readRuler(crowd).time);
  expect(times).toEqual([0.75, 0.75, 0.25, 0.25].map((time) => expect.closeTo(time, 2)));
});

test('a change of loop mode carries on from where each instance is', () => {
  const crowd = addRuler({ autoplay: 'loop', instance_count: 2 });
  const clip = crowd.get('character').get('rig').get_clip('loop');
  crowd.play(1, 'loop', -1, 2);
  crowd.advance(7.2);
  clip.loop_mode = LOOP.none;
  crowd.advance(0.1);
  expect([0, 1].map((id) => readRuler(crowd, id).time)).toEqual([expect.closeTo(0.3, 2), expect.closeTo(0.6, 2)]);
  crowd.advance(5);
  expect(readRuler(crowd).time).toBeCloseTo(1, 2);
});

describe('autoplay', () => {
  test('plays for every instance that was given no clip, in step unless offsets are on', () => {
    const crowd = addRuler({ autoplay: 'loop', instance_count: 200 });
    const times = () => Array.from({ length: 200 }, (_, id) => readRuler(crowd, id).time);
    crowd.advance(0.25);
    expect(times()).toEqual(Array(200).fill(expect.closeTo(0.25, 2)));
    crowd.rand_anim_offset = true;
    const tenths = new Set(times().map((time) => Math.floor(time * 10)));
    expect(tenths.size).toBeGreaterThanOrEqual(10);

    crowd.play(3, 'once');
    expect(readRuler(crowd, 3).time).toBeCloseTo(0, 2);
    crowd.autoplay = 'pingpong';
    expect([2, 3].map((id) => crowd.get_current_clip(id))).toEqual(['pingpong', 'once']);
  });

  test('starts a one-shot afresh for an instance that is added later', () => {
    const crowd = addRuler({ autoplay: 'once' });
    crowd.advance(0.6);
    crowd.instance_count = 2;
    crowd.advance(0.1);
    expect([0, 1].map((id) => readRuler(crowd, id).time)).toEqual([expect.closeTo(0.7, 2), expect.closeTo(0.1, 2)]);
  });
});

describe('a seek in a finished clip', () => {
  test('leaves it standing at that time with no signal, as in AnimationPlayer, until it is played', () => {
    const duet = new Duet(godot, DEMO_MODEL, bake(godot, DEMO_MODEL, { max_lod_count: 1 }));
    const finished = godot.record(duet.crowd, 'animation_finished');
    const read = () => [duet.crowd.is_playing(0), duet.crowd.get_current_animation_position(0), finished().length];
    duet.play('attack').run(1.5);
    expect(finished()).toHaveLength(1);
    duet.crowd.seek(0, 0.4);
    duet.player.seek(0.4, true);
    duet.crowd.set_playing_speed(0, 2);
    duet.crowd.advance(3);
    expect([duet.player.is_playing(), duet.player.get_current_animation_position()]).toEqual([false, 0.4]);
    expect(read()).toEqual([false, expect.closeTo(0.4, 5), 0]);
    expect(duet.play('attack').run(0.2).worst).toBeLessThan(0.003);
    expect(read()).toEqual([true, expect.closeTo(0.6, 5), 0]);
  });

  test('lets overrides play on, lasts through a saved state, and ends with resume', () => {
    const crowd = addRuler();
    crowd.play(0, 'once');
    crowd.advance(2);
    crowd.seek(0, 0.25);
    crowd.play_override(0, 'long');
    crowd.load_state(crowd.save_state());
    crowd.advance(3);
    expect([crowd.get_override_clip(0), crowd.get_current_animation_position(0)]).toEqual(['', 0.25]);
    crowd.resume(0);
    crowd.advance(0.5);
    expect(crowd.get_current_animation_position(0)).toBe(0.75);
  });
});

describe('autoplay', () => {
  test('goes on with the clips that the character has, and names the one that it lacks', () => {
    const properties = { instance_count: 30, autoplay_clips: ['loop', 'long', 'pingpong'] };
    const whole = addRuler(properties);
    let short;
    const errors = godot.errorsOf(() => {
      short = addRuler({ ...properties, autoplay_clips: ['loop', 'renamed', 'pingpong'] });
      godot.frames(1);
    });
    expect(errors).toEqual([expect.stringContaining('Cannot autoplay "renamed"')]);
    const list = (crowd) => Array.from({ length: 30 }, (_, id) => crowd.get_current_clip(id));
    expect(list(short)).toEqual(list(whole).map((clip) => (clip === 'long' ? 'pingpong' : clip)));
  });

  test('whose clips all end gets a configuration warning', () => {
    const crowd = addRuler({ autoplay: 'once' });
    expect(crowd._get_configuration_warnings()).toEqual([expect.stringMatching(/freeze at the end of "once"/)]);
    crowd.autoplay_clips = ['once', 'loop'];
    expect(crowd._get_configuration_warnings()).toEqual([]);
  });
});

describe('animation_finished', () => {
  test('fires once for each one-shot, in the order of their ends, and never for a loop', () => {
    const crowd = addRuler({ instance_count: 5 });
    const finished = godot.record(crowd, 'animation_finished');
    [
      ['once', 1],
      ['once', 4],
      ['loop', 1],
      ['once', -2],
      ['once', 8],
    ].forEach(([clip, speed], id) => {
      crowd.play(id, clip, -1, speed);
    });
    crowd.play(4, 'pingpong');
    crowd.advance(0.2);
    expect(finished()).toEqual([]);
    crowd.advance(0.8);
    expect(finished()).toEqual([1, 3, 0].map((id) => [id, 'once']));
    crowd.advance(100);
    expect(finished()).toEqual([]);
  });

  test('reaches a listener who comes late, and skips instances that are gone', () => {
    const crowd = addRuler({ instance_count: 3, autoplay: 'once' });
    crowd.advance(0.5);
    const finished = godot.record(crowd, 'animation_finished');
    crowd.advance(0.1);
    crowd.instance_count = 2;
    crowd.advance(1);
    expect(finished()).toEqual([0, 1].map((id) => [id, 'once']));
  });
});

test.for([
  ['physics', 0, 0.2],
  ['idle', 1, 0.2],
  ['manual', 2, 0],
])(
  'in %s mode, twelve frames move the clock as expected, and none do while the tree is paused',
  ([, mode, seconds]) => {
    const crowd = addRuler({ autoplay: 'loop', callback_mode_process: mode });
    godot.frames(12);
    expect(readRuler(crowd).time).toBeCloseTo(seconds, 2);
    crowd.get_tree().paused = true;
    godot.frames(12);
    crowd.get_tree().paused = false;
    expect(readRuler(crowd).time).toBeCloseTo(seconds, 2);
  },
);

test('a joint is in the node’s space: moved by its instance, and not by the node', () => {
  const crowd = addRuler({ autoplay: 'loop', transform: place([50, 0, 0]) });
  crowd.advance(0.5);
  crowd.set_instance_transform(0, place([0, 2, 0], turn([0, 1, 0], 90), [2, 2, 2]));
  expect(originOf(crowd.get_joint_transform(0, 'B0'))).toEqual([0, 2, -1].map((value) => expect.closeTo(value, 2)));
});
