import { describe, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { distance, originOf, seededRandom } from '../support/math.ts';
import { slide, startArm, swing, Z } from '../support/rigs.ts';
import { addRulers, readRuler } from '../support/ruler.ts';

const godot = useEngine();
const close = (values, digits = 3) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

function addArm(clips) {
  const builder = startArm(godot);
  for (const clip of clips) builder.clip(...clip);
  return godot.add(createCrowd(godot, bake(godot, builder.pack())));
}

describe('a crossfade', () => {
  test('turns a bone from 0 to 90 degrees through 45 at half time', () => {
    const crowd = addArm([0, 90].map((degrees) => [`at${degrees}`, 5, [swing('Skeleton:B1', Z, [degrees, degrees])]]));
    crowd.play(0, 'at0');
    crowd.play(0, 'at90', 1);
    crowd.advance(0.5);
    expect(originOf(crowd.get_joint_transform(0, 'B2'))).toEqual(
      [-Math.SQRT1_2, 1 + Math.SQRT1_2, 0].map((value) => expect.closeTo(value, 3)),
    );
  });

  test('takes its time from the call, else the pair, else a star, else the default', () => {
    const crowd = addRulers(godot, { playback_default_blend_time: 1 });
    crowd.set_blend_time('loop', 'long', 0.5);
    crowd.set_blend_time('*', 'row', 0.25);
    const weightAfter = (from, to, blend) => {
      crowd.play(0, from, 0);
      crowd.play(0, to, blend);
      crowd.advance(0.1);
      return 1 - (crowd.get_clip_weights(0)[from] ?? 0);
    };
    const weights = [
      weightAfter('loop', 'long', 2),
      weightAfter('loop', 'long', -1),
      weightAfter('once', 'row', -1),
      weightAfter('long', 'loop', -1),
    ];
    expect(weights).toEqual([0.05, 0.2, 0.4, 0.1].map((weight) => expect.closeTo(weight, 4)));
    expect([crowd.get_blend_time('loop', 'long'), crowd.get_blend_time('long', 'loop')]).toEqual([0.5, 0]);
  });

  test.for([
    [0, 0.25],
    [1, 0.0625],
    [2, 0.4375],
    [3, 0.15625],
  ])('with easing %d has come %d of the way after a quarter', ([easing, weight]) => {
    const crowd = addRulers(godot, { blend_easing: easing, autoplay: 'loop' });
    crowd.play(0, 'long', 1);
    crowd.advance(0.25);
    expect(crowd.get_clip_weights(0)).toEqual(close({ long: weight, loop: 1 - weight }));
    expect(readRuler(crowd).clip).toBeCloseTo(2 * weight, 3);
  });

  test.for([0, 3])('never jumps, however often it is interrupted, with easing %d', (easing) => {
    const crowd = godot.add(createCrowd(godot, bake(godot, DEMO_MODEL), { autoplay: 'idle', blend_easing: easing }));
    godot.assignArray(crowd, 'sequences', [godot.create('GatSequence', { name: 'move', clips: ['walk', 'run'] })]);
    const random = seededRandom(7);
    const hand = () => originOf(crowd.get_joint_transform(0, 'RightHand'));
    for (let step = 0; step < 300; step++) {
      const before = hand();
      crowd.play(0, ['idle', 'walk', 'attack', 'death', 'move'][Math.floor(random() * 5)], 0.1 + random() * 0.7);
      crowd.set_blend_position(0, random(), 0.3);
      if (step % 7 === 0) crowd.play_override(0, step % 2 ? 'attack' : 'death');
      expect(distance(hand(), before), `step ${step}`).toBeLessThan(1e-4);
      crowd.advance(random() ** 3 * 0.4);
    }
  });
});

describe('a sequence', () => {
  function startRow(position) {
    const crowd = addRulers(godot);
    crowd.set_blend_position(0, position);
    crowd.play(0, 'row');
    return crowd;
  }

  test.for([
    [-1, { loop: 1 }],
    [0.2, { loop: 0.6, long: 0.4 }],
    [0.5, { long: 1 }],
    [0.9, { long: 0.2, pingpong: 0.8 }],
    [3, { pingpong: 1 }],
  ])('at %d weighs the clips on either side', ([position, weights]) => {
    const crowd = startRow(position);
    expect([crowd.get_current_clip(0), crowd.get_clip_weights(0)]).toEqual(['row', close(weights)]);
  });

  test('keeps clips of 1 and 2.5 seconds at one phase, at a pace between theirs', () => {
    const crowd = startRow(0.25);
    crowd.advance(10.5);
    const phase = (10.5 * (1 + 1 / 2.5)) / 2 - 7;
    expect(readRuler(crowd).time).toBeCloseTo((phase * 1 + phase * 2.5) / 2, 2);
  });

  test('glides past a clip to its target, and ends at the same phase whatever the step', () => {
    const times = [1, 7, 180].map((steps) => {
      const crowd = startRow(0);
      crowd.set_blend_position(0, 1, 2);
      for (let step = 0; step < steps; step++) {
        crowd.set_blend_position(0, 1, 2);
        crowd.advance(3 / steps);
      }
      expect([crowd.get_blend_position(0), crowd.get_clip_weights(0)]).toEqual([1, { pingpong: 1 }]);
      return crowd.get_current_animation_position(0);
    });
    // Two seconds at a mean of 0.7 cycles a second, and one at 1.
    expect(times).toEqual(Array(3).fill(expect.closeTo(0.4, 4)));
  });

  test('takes its own positions and speeds', () => {
    const crowd = addRulers(godot);
    const sequence = godot.create('GatSequence', {
      name: 'pace',
      clips: ['loop', 'long'],
      positions: [2, 6],
      speeds: [1, 5],
    });
    godot.assignArray(crowd, 'sequences', [sequence]);
    crowd.play(0, 'pace');
    crowd.set_blend_position(0, 5);
    crowd.advance(0.4);
    expect(crowd.get_clip_weights(0)).toEqual(close({ loop: 0.25, long: 0.75 }));
    expect(crowd.get_current_animation_position(0) / 2.5).toBeCloseTo(0.4 * 1.75, 4);
  });
});

test('a mix holds explicit times, and plays on when only its weights change', () => {
  const crowd = addRulers(godot);
  crowd.play_mix(0, ['loop', 'long'], [1, 3], [0.2, 2], -1, 0);
  crowd.advance(5);
  expect(readRuler(crowd)).toEqual(close({ time: 0.05 + 1.5, clip: 1.5 }, 2));
  crowd.play_mix(0, ['loop', 'long'], [1, 0]);
  crowd.advance(0.3);
  expect([crowd.get_current_clip(0), readRuler(crowd)]).toEqual(['loop', close({ time: 0.5, clip: 0 }, 2)]);
});

test('a mix of one-shots plays backwards from their ends, and starts over once it has finished', () => {
  const crowd = addRulers(godot);
  for (const _ of [0, 1]) {
    crowd.play_mix(0, ['once'], [1], [], -1, -1);
    crowd.advance(0.25);
    expect(readRuler(crowd).time).toBeCloseTo(0.75, 2);
    crowd.advance(2);
  }
});

test('a section that lies elsewhere in the playing clip is faded to', () => {
  const crowd = addRulers(godot, { autoplay: 'long' });
  crowd.advance(2);
  crowd.play_section(0, 'long', 0, 1, 0.4);
  crowd.advance(0.2);
  expect(readRuler(crowd).time).toBeCloseTo((2.2 + 0.2) / 2, 2);
});

describe('an override', () => {
  const options = (properties) => godot.create('GatOverrideOptions', properties);

  test('touches only the joints that its clip moves', () => {
    const crowd = godot.add(createCrowd(godot, bake(godot, DEMO_MODEL), { instance_count: 3, autoplay: 'run' }));
    crowd.play_override(1, 'wave');
    crowd.advance(0.9);
    const moved = (joint) => distance(...[0, 1].map((id) => originOf(crowd.get_joint_transform(id, joint))));
    expect(Math.max(...['RightHand', 'Head', 'LeftFoot'].map(moved))).toBeLessThan(1e-5);
    expect(moved('LeftHand')).toBeGreaterThan(0.2);
  });

  test('fades in, fades out to end with its clip, and says so once', () => {
    const crowd = addRulers(godot, { autoplay: 'loop' });
    const finished = godot.record(crowd, 'override_finished');
    crowd.play_override(0, 'long', options({ weight: 0.8, fade_in_time: 0.5, fade_out_time: 1 }));
    const weights = [0.25, 0.75, 1, 0.4].map((delta) => crowd.advance(delta) ?? readRuler(crowd).clip / 2);
    expect(weights).toEqual([0.4, 0.8, 0.4, 0.08].map((weight) => expect.closeTo(weight, 3)));
    expect([crowd.get_override_clip(0), finished()]).toEqual(['long', []]);
    crowd.advance(5);
    expect([crowd.get_override_clip(0), crowd.get_override_weight(0), finished()]).toEqual(['', 0, [[0, 'long']]]);
  });

  test('that loops stays until it is stopped, and its weight can change', () => {
    const crowd = addRulers(godot, { autoplay: 'loop' });
    crowd.play_override(0, 'long', options({ loop: true, layer: 1 }));
    crowd.advance(20);
    crowd.set_override_weight(0, 1, 0.5, 1);
    crowd.advance(0.5);
    expect(crowd.get_override_weight(0, 1)).toBeCloseTo(0.75, 4);
    crowd.stop_override(0, 1, 1);
    crowd.advance(0.5);
    expect(readRuler(crowd).clip).toBeCloseTo(0.75, 3);
  });

  test('whose weight is set while it replaces another never lifts the layer above 1', () => {
    const crowd = addRulers(godot, { autoplay: 'loop' });
    crowd.play_override(0, 'long', options({ loop: true, fade_in_time: 0 }));
    crowd.play_override(0, 'pingpong', options({ loop: true, fade_in_time: 1, weight: 0.5 }));
    const weights = [0, 0.5, 0.5].map(
      (delta) => crowd.advance(delta) ?? crowd.set_override_weight(0, 0, 1) ?? crowd.get_override_weight(0),
    );
    expect(weights).toEqual([1, 1, 1]);
  });

  test('takes each joint’s weight from the nearest named joint above it', () => {
    const lift = (bone, rest) => slide('position', `Skeleton:${bone}`, [1, rest, 0], [1, rest, 0]);
    const crowd = addArm([
      ['shift', 1, [lift('B0', 0), lift('B1', 1), lift('B2', 1)]],
      ['rest', 1, [swing('Skeleton:B0', Z, [0, 0])]],
    ]);
    crowd.play(0, 'rest');
    crowd.play_override(0, 'shift', options({ fade_in_time: 0, mask: { B0: 0.5, B2: 0.1 } }));
    expect(['B0', 'B1', 'B2'].map((joint) => crowd.get_joint_transform(0, joint)[9])).toEqual(
      [0.5, 1, 1.1].map((x) => expect.closeTo(x, 3)),
    );
  });
});

test('a clip steps, runs straight or curves between its frames', () => {
  const wave = (time) => Math.sin(2 * Math.PI * time);
  const keys = Array.from({ length: 9 }, (_, key) => [key / 8, [wave(key / 8), 0, 0]]);
  const crowd = addArm([['sine', 1, [['position', 'Skeleton:B0', keys]], { loop_mode: LOOP.linear }]]);
  const clip = crowd.get('character').get('rig').get_clip('sine');
  crowd.play(0, 'sine');
  const errors = [0, 1, 2].map((interpolation) => {
    clip.interpolation = interpolation;
    const times = Array.from({ length: 40 }, (_, step) => (step + 0.5) / 40);
    return Math.max(...times.map((time) => crowd.seek(0, time) ?? Math.abs(readRuler(crowd).time - wave(time))));
  });
  expect(errors).toEqual([expect.closeTo(0.65, 1), expect.closeTo(0.07, 2), expect.closeTo(0.012, 2)]);
});
