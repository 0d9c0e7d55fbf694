// Each kind of node against a real AnimationTree that is given the same changes.
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { bake, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import {
  ACTOR_CLIPS,
  ADVANCE,
  buildActor,
  buildEverything,
  changeAtRandom,
  DEMO_CLIPS,
  MACHINE,
  Pair,
  REAL_CAST,
  SHOT,
  SWITCH,
  TREE_TOLERANCE,
} from '../support/graph.ts';
import { seededRandom } from '../support/math.ts';
import { float, vector2 } from '../support/variant.ts';

const godot = useEngine();
const AT_END = { advance_mode: ADVANCE.auto, switch_mode: SWITCH.atEnd };
let scene;
let actor;
beforeAll(() => {
  scene = buildActor(godot);
  actor = bake(godot, scene, { max_lod_count: 1 });
});

const start = (build) => new Pair(godot, scene, actor, build).run(0.11);
const expectAlike = (pair) => {
  expect(pair.worst).toBeLessThan(TREE_TOLERANCE);
};

function sweep(pair, name, values, seconds = 0.19) {
  for (const value of values) pair.set(name, typeof value === 'number' ? float(value) : value).run(seconds, 0.1);
  expectAlike(pair);
}

test('the comparison notices a tenth of a blend', () => {
  const pair = start((n) => n.node('mix', 'Blend2', ['walk', 'run']));
  pair.tree.set('parameters/mix/blend_amount', 0.1);
  expect(pair.run(0.3).worst).toBeGreaterThan(0.03);
});

describe('clips', () => {
  const custom = (timeline_length, more) => ({ use_custom_timeline: true, timeline_length, ...more });
  test.for([
    ['sway', {}],
    ['hit', { play_mode: 1 }],
    ['walk', { play_mode: 1 }],
    ['walk', custom(0.5, { loop_mode: LOOP.linear, start_offset: 0.1 })],
    ['hit', custom(0.6, { start_offset: 0.2 })],
    ['fall', custom(0.4, { loop_mode: LOOP.pingpong, start_offset: 0.3, stretch_time_scale: false })],
    ['fall', custom(0.45, { loop_mode: LOOP.linear, start_offset: 0.2, stretch_time_scale: false, play_mode: 1 })],
    ['walk', custom(0.5, { stretch_time_scale: false })],
  ])('%s with %j', ([clip, properties]) => {
    expectAlike(start((n) => n.clip(clip, properties)).run(1.3, 0.17));
  });

  test('TimeScale, also stopped and backwards', () => {
    const pair = start((n) => n.node('pace', 'TimeScale', [n.node('mix', 'Blend2', ['sway', 'hit'])]));
    sweep(pair.set('mix/blend_amount', 0.5), 'pace/scale', [2, 0, 3, -1, -4, 0.5]);
  });

  test('TimeSeek', () => {
    const pair = start((n) => n.node('seek', 'TimeSeek', [n.node('mix', 'Blend2', ['walk', 'hit'])]));
    sweep(pair.set('mix/blend_amount', 0.5), 'seek/seek_request', [0.5, 0, 1.3]);
    expect(pair.get('seek/seek_request')).toBe(-1);
  });
});

describe('blends', () => {
  const SETTINGS = [{}, { sync: true }, { below: 'B2' }, { below: 'B0' }];
  test.for(['Blend2', 'Add2', 'Sub2'].flatMap((type) => SETTINGS.map((more) => [type, more])))(
    '%s with %j',
    ([type, more]) => {
      const pair = start((n) => n.node('mix', type, ['walk', 'run'], more));
      sweep(pair, `mix/${type.slice(0, -1).toLowerCase()}_amount`, [0.3, 1, 0, 1.4, -0.3]);
    },
  );

  test.for(['Blend3', 'Add3'].flatMap((type) => SETTINGS.slice(0, 3).map((more) => [type, more])))(
    '%s with %j',
    ([type, more]) => {
      const pair = start((n) => n.node('mix', type, ['sway', 'walk', 'run'], more));
      sweep(pair, `mix/${type.slice(0, -1).toLowerCase()}_amount`, [0.3, -0.7, 1, 0, -1]);
    },
  );

  test('filters within filters, round a Blend3, over a clip with few tracks', () => {
    const pair = start((n) => {
      const inner = n.node('inner', 'Blend2', [n.node('three', 'Blend3', ['sway', 'walk', 'run']), 'wave'], {
        below: 'B1',
      });
      return n.node('outer', 'Blend2', [inner, n.node('top', 'Add2', ['idle', 'hit'], { below: 'B3' })], {
        below: 'B2',
      });
    });
    pair.set('three/blend_amount', -0.4).set('inner/blend_amount', 0.6).set('top/add_amount', 0.8);
    sweep(pair, 'outer/blend_amount', [0.5, 1, 0.2]);
  });

  const MODES = [{}, { sync: true }, { blend_mode: 1 }, { blend_mode: 2 }, { blend_mode: 2, sync: true }];
  test.for(MODES)('BlendSpace1D with %j', (more) => {
    const pair = start((n) =>
      n.space(
        [
          [1, 'run'],
          [-1, 'idle'],
          [0.25, 'walk'],
        ],
        more,
      ),
    );
    sweep(pair, 'blend_position', [-2, -0.5, 0.25, 0.8, 3, 0]);
  });

  test.for(MODES)('BlendSpace2D with %j', (more) => {
    const points = [
      [[0, 0], 'idle'],
      [[0, 1], 'walk'],
      [[1, 0], 'run'],
      [[-1, 0], 'fall'],
      [[0.2, -1], 'hit'],
    ];
    const places = [
      [0.2, 0.3],
      [0, 0.6],
      [2, 1.5],
      [-0.4, -0.3],
      [0, 1],
      [-3, 0],
      [0.6, -0.1],
    ];
    sweep(
      start((n) => n.space(points, more)),
      'blend_position',
      places.map((place) => vector2(...place)),
    );
  });
});

describe('OneShot', () => {
  const fades = { fadein_time: 0.2, fadeout_time: 0.3 };
  test.for([
    ['cuts', () => ({})],
    ['fades', () => fades],
    ['fades longer than the clip', () => ({ fadein_time: 0.6, fadeout_time: 0.5 })],
    ['curves', (n) => ({ ...fades, fadein_curve: n.curve(0, 2), fadeout_curve: n.curve(2.5, 0) })],
    ['a filter and sync', () => ({ ...fades, below: 'B2', sync: true })],
    ['adding', () => ({ ...fades, mix_mode: 1 })],
    ['restarts', () => ({ ...fades, autorestart: true, autorestart_delay: 0.13 })],
  ])('with %s', ([, settings]) => {
    const pair = start((n) => n.node('shot', 'OneShot', ['walk', 'hit'], settings(n)));
    const { fire, abort, fadeOut } = SHOT;
    for (const [request, seconds] of [
      [fire, 1.21],
      [fire, 0.1],
      [fire, 0.63],
      [fire, 0.33],
      [fadeOut, 0.37],
      [fire, 0.25],
      [abort, 0.3],
    ]) {
      pair.set('shot/request', request).run(seconds, 0.11);
      expect(pair.get('shot/active')).toBe(pair.tree.get('parameters/shot/active'));
    }
    expectAlike(pair);
  });

  test.for([true, false])('of a scaled loop, which is broken at its end: %s', (break_loop_at_end) => {
    const pair = start((n) =>
      n.node('shot', 'OneShot', ['idle', n.node('pace', 'TimeScale', ['walk'])], { ...fades, break_loop_at_end }),
    );
    expectAlike(pair.set('pace/scale', 1.5).set('shot/request', SHOT.fire).run(1));
    expect(pair.get('shot/active')).toBe(!break_loop_at_end);
  });
});

describe('Transition', () => {
  test.for([
    ['cuts', () => ({})],
    ['fades', () => ({ xfade_time: 0.3 })],
    ['a curve and sync', (n) => ({ xfade_time: 0.3, xfade_curve: n.curve(0, 2), sync: true })],
    ['restarts', () => ({ xfade_time: 0.3, allow_transition_to_self: true })],
  ])('with %s', ([, settings]) => {
    const inputs = [
      ['stand', 'idle', { reset: false }],
      ['strike', 'hit', { auto_advance: true }],
      ['flee', 'run', { auto_advance: true, break_loop_at_end: true }],
    ];
    const pair = start((n) => n.transition('pick', inputs, settings(n)));
    sweep(pair, 'pick/transition_request', ['flee', 'flee', 'stand', 'strike']);
    expectAlike(pair.run(1.6, 0.11));
    expect([pair.get('pick/current_state'), pair.get('pick/current_index')]).toEqual(['stand', 0]);
  });
});

describe('state machines', () => {
  const cases = Object.keys(SWITCH).flatMap((mode) =>
    [0, 0.25].flatMap((fade) => [true, false].map((reset) => [mode, fade, reset])),
  );
  test.for(cases)('switch %s over %s seconds, resetting: %s', ([mode, xfade_time, reset]) => {
    const link = { switch_mode: SWITCH[mode], xfade_time, reset, break_loop_at_end: true };
    const pair = start((n) =>
      n.machine({ a: 'fall', b: 'walk' }, [
        ['Start', 'a'],
        ['a', 'b', link],
        ['b', 'a', link],
      ]),
    );
    expectAlike(pair.run(0.2).travel('b').run(1.13, 0.13).travel('a').run(1.07, 0.13));
    expect(pair.get('playback')).toBe('a');
  });

  test.for([true, false])(
    'a one-shot in a state that is left and entered again starts over, as the engine’s does with abort_on_reset %s',
    (abort_on_reset) => {
      const pair = start((n) =>
        n.machine({ a: n.tree(n.node('shot', 'OneShot', ['walk', 'fall'], { abort_on_reset })), b: 'run' }, [
          ['Start', 'a'],
          ['a', 'b'],
          ['b', 'a'],
        ]),
      );
      expectAlike(pair.run(0.1).set('a/shot/request', SHOT.fire).run(0.3).travel('b').run(0.2).travel('a').run(0.5));
      expect(pair.get('a/shot/active')).toBe(true);
    },
  );

  test('travel takes the route that the engine takes, on random maps', () => {
    const random = seededRandom(5);
    const states = Object.fromEntries(ACTOR_CLIPS.map((clip) => [clip, clip]));
    for (let map = 0; map < 4; map++) {
      const links = ACTOR_CLIPS.flatMap((from) =>
        ACTOR_CLIPS.filter((to) => to !== from && random() < 0.33).map((to) => [
          from,
          to,
          {
            xfade_time: 0.06,
            priority: 1 + Math.floor(random() * 4),
            advance_mode: random() < 0.1 ? ADVANCE.disabled : ADVANCE.enabled,
          },
        ]),
      );
      const pair = start((n) => n.machine(states, [['Start', 'idle'], ...links]));
      for (let trip = 0; trip < 8; trip++)
        pair.travel(ACTOR_CLIPS[Math.floor(random() * 7)], random() < 0.5).run(0.203, 0.07);
      expectAlike(pair);
    }
  });

  test('conditions that are set together are weighed by priority, and wait for a fade to end', () => {
    const pair = start((n) =>
      n.machine({ idle: 'idle', walk: 'walk', run: 'run', hit: 'hit' }, [
        ['Start', 'idle'],
        ['idle', 'run', { advance_condition: 'scared', priority: 0, xfade_time: 0.3, xfade_curve: n.curve() }],
        ['idle', 'walk', { advance_condition: 'bored', xfade_time: 0.2 }],
        ['run', 'hit', { advance_condition: 'bored', xfade_time: 0.2, xfade_curve: n.curve(4, 0) }],
        ['hit', 'idle', { ...AT_END, xfade_time: 0.1 }],
      ]),
    );
    pair.set('conditions/bored', true).set('conditions/scared', true).run(0.2);
    expect(pair.get('playback')).toBe('run');
    expectAlike(pair.set('conditions/scared', false).run(1.3));
    expect(pair.get('playback')).toBe('walk');
  });

  test.for([true, false])('start, teleports and travel to itself, which is allowed: %s', (allow_transition_to_self) => {
    const pair = start((n) =>
      n.machine({ a: 'walk', b: 'hit', c: 'run' }, [['a', 'c', { xfade_time: 0.5 }]], { allow_transition_to_self }),
    );
    pair.start('a').run(0.2).travel('a').run(0.2).travel('c').run(0.2).travel('b').run(0.3);
    expectAlike(pair.start('a', false).travel('c').run(0.3).travel('b', false).run(0.2).start('b').run(0.2));
  });

  test.for([true, false])('fades from Start and to End, which are the rest pose: %s', (reset_ends) => {
    const links = [
      ['Start', 'a', { xfade_time: 0.3 }],
      ['a', 'End', { ...AT_END, xfade_time: 0.3 }],
    ];
    expectAlike(start((n) => n.machine({ a: 'hit' }, links, { reset_ends })).run(1));
  });

  test.for(['root', 'nested'])('one of the %s type within another, left and entered again', (type) => {
    const pair = start((n) => {
      const inner = n.machine(
        { a: 'walk', b: 'hit', c: 'wave' },
        [
          ['Start', 'a'],
          ['a', 'b', { xfade_time: 0.3 }],
          ['b', 'c', { xfade_time: 0.1 }],
          ['c', 'End', AT_END],
        ],
        { state_machine_type: MACHINE[type] },
      );
      return n.machine({ inner, run: 'run' }, [
        ['Start', 'inner'],
        ['inner', 'run', { advance_condition: 'leave', xfade_time: 0.3 }],
        ['inner', 'End', { advance_mode: ADVANCE.disabled }],
        ['run', 'inner', { xfade_time: 0.2 }],
      ]);
    });
    pair.travel('inner/b').run(0.1).travel('run').run(0.5).travel('inner').run(0.4);
    expect(pair.get('inner/playback')).toBe(type === 'root' ? 'a' : 'b');
    expectAlike(pair.travel('inner/c').run(1.5, 0.13).travel('run').run(0.35).travel('inner').run(0.4));
  });

  const back = { ...AT_END, xfade_time: 0.2 };
  test.for([
    [
      'a state machine',
      (n, combo) =>
        n.machine({ a: 'walk', combo }, [
          ['Start', 'a'],
          ['a', 'combo'],
          ['combo', 'a', back],
        ]),
      (pair) => pair.travel('combo'),
    ],
    [
      'a Transition',
      (n, combo) =>
        n.transition(
          'pick',
          [
            ['a', 'walk'],
            ['combo', combo, { auto_advance: true }],
          ],
          { xfade_time: 0.2 },
        ),
      (pair) => pair.set('pick/transition_request', 'combo'),
    ],
    [
      'a OneShot',
      (n, combo) => n.node('shot', 'OneShot', ['walk', combo], { fadeout_time: 0.2 }),
      (pair) => pair.set('shot/request', SHOT.fire),
    ],
  ])('a nested one that ends as %s fades it out starts over the next time', ([, build, enter]) => {
    const links = [
      ['Start', 'first'],
      ['first', 'second', AT_END],
      ['second', 'End', AT_END],
    ];
    const settings = { state_machine_type: MACHINE.nested };
    const pair = start((n) => build(n, n.machine({ first: 'hit', second: 'fall' }, links, settings)));
    for (const seconds of [2.13, 0.5]) enter(pair).run(seconds, 0.17);
    expectAlike(pair);
  });

  test('four fades at once, one inside the other', () => {
    const nest = (n, [clip, ...more]) =>
      more.length === 0
        ? clip
        : n.machine({ a: nest(n, more), b: clip }, [
            ['Start', 'a'],
            ['a', 'b', { xfade_time: 0.5 }],
          ]);
    const pair = start((n) => nest(n, ['idle', 'walk', 'run', 'sway', 'fall']));
    for (const state of ['a/a/a/b', 'b', 'a/a/b', 'a/b']) pair.travel(state).run(0.03);
    expectAlike(pair.run(0.6, 0.031));
  });
});

describe('everything at once, changed at random', () => {
  function expectToFollow(model, character, clips, bones, seed, changes) {
    const pair = new Pair(godot, model, character, (n) => buildEverything(n, clips, bones)).run(0.05);
    // The tree loses a step at each change, and over many that adds up.
    pair.stepper.rate = Math.max(12000, changes * 200);
    // Bones of a control rig move no skin. One of the knight's turns by exactly 180 degrees, so a blend may go either way.
    for (const name of pair.twin.joints.keys()) if (/IK/.test(name)) pair.twin.joints.delete(name);
    const random = seededRandom(seed);
    for (let change = 0; change < changes; change++) {
      changeAtRandom(pair, random);
      pair.run(0.01 + random() * 0.25, 1);
      expect(pair.worst, `after change ${change}`).toBeLessThan(TREE_TOLERANCE);
    }
    expectAlike(pair);
  }

  test.for([1, 2, 3, 4])('on a generated rig, with seed %i', (seed) => {
    expectToFollow(scene, actor, ACTOR_CLIPS, ['B1', 'B3'], seed, 80);
  });

  test('on the demo’s character', () => {
    expectToFollow(
      DEMO_MODEL,
      bake(godot, DEMO_MODEL, { max_lod_count: 1 }),
      DEMO_CLIPS,
      ['Spine', 'LeftShoulder'],
      7,
      40,
    );
  });

  test.skipIf(!CHARACTERS).for(REAL_CAST)('on %s', ([model, clips, bones]) => {
    const character = bake(godot, assetPath(model), { max_lod_count: 1 });
    for (const clip of clips.slice(0, 4)) character.get('rig').get_clip(clip).loop_mode = LOOP.linear;
    expectToFollow(assetPath(model), character, clips, bones, 11, 30);
  });
});
