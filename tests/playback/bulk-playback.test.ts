// A selection's commands with a value for each instance, held against the single calls.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { addRulers, readRuler } from '../support/ruler.ts';
import { vector2 } from '../support/variant.ts';

const godot = useEngine();
const IDS = [4, 0, 2, 5];
const CLIPS = ['loop', 'row', 'once'];
const addSix = (properties) => addRulers(godot, { instance_count: 6, autoplay: 'pingpong', ...properties });
const rounded = (values) => [...values].map(Math.fround);

test('setters leave the state that single calls do, and getters give their answers', () => {
  const [bulk, single] = [addSix({ speed_scale: 0.5 }), addSix({ speed_scale: 0.5 })];
  const [choices, times, speeds, positions] = [
    [1, 0, -1, 2],
    [0.5, 0.25, 0.75, 0.125],
    [2, -1, 0.5, 1],
    [0.75, 0, 1, 0.5],
  ];
  const squad = bulk.select(IDS);
  const takeStarts = godot.record(bulk, 'animation_started');
  squad.play_choices(CLIPS, choices, 0.5);
  expect(takeStarts()).toEqual([
    [4, 'row'],
    [0, 'loop'],
    [5, 'once'],
  ]);
  squad.set_animation_positions(times);
  squad.set_playing_speeds(speeds);
  squad.set_blend_positions(positions, 1);
  IDS.forEach((id, index) => {
    if (choices[index] >= 0) single.play(id, CLIPS[choices[index]], 0.5);
    single.seek(id, times[index]);
    single.set_playing_speed(id, speeds[index]);
    single.set_blend_position(id, positions[index], 1);
  });
  for (const crowd of [bulk, single]) crowd.advance(0.3);
  expect(bulk.save_state()).toEqual(single.save_state());

  expect([...squad.get_current_clips()]).toEqual(['row', 'loop', 'pingpong', 'once']);
  expect([...squad.get_choices(CLIPS)]).toEqual(choices);
  bulk.pause(0);
  expect([...squad.get_playing_speeds()]).toEqual(speeds);
  for (const [many, one] of [
    ['get_animation_positions', 'get_current_animation_position'],
    ['get_blend_positions', 'get_blend_position'],
  ])
    expect([...squad[many]()]).toEqual(rounded(IDS.map((id) => single[one](id))));
});

test('a removed instance is passed over, and keeps its place in the arrays', () => {
  const crowd = addSix();
  const squad = crowd.select(IDS);
  crowd.remove_instance(0);
  squad.play_choices(CLIPS, [0, 1, 2, 0]);
  squad.set_playing_speeds([2, 3, 4, 5]);
  expect([...squad.get_current_clips()]).toEqual(['loop', '', 'once', 'loop']);
  expect([[...squad.get_choices(CLIPS)], [...squad.get_playing_speeds()]]).toEqual([
    [0, -1, 2, 0],
    [2, 0, 4, 5],
  ]);
});

test.for([
  ['play_choices', [CLIPS, [0, 1]], /2 choices. Pass one for each instance/],
  ['play_choices', [CLIPS, [0, 1, 3, 0]], /choice 2 is 3/],
  [
    'play_choices',
    [
      ['loop', 'lop'],
      [0, 0, 0, 0],
    ],
    /no such clip/,
  ],
  ['get_choices', [['lop']], /no such clip/],
  ['set_animation_positions', [[0, 1]], /2 values. Pass one for each instance/],
  ['set_animation_positions', [[0, 0, Number.NaN, 0]], /instance 2 is nan/],
  ['set_playing_speeds', [[1, 1, 1, 5000]], /instance 5 is 5000/],
  ['set_blend_positions', [[0, 0, 0, 0], -1], /glide_time is -1/],
  ['play_varied', ['loop', 0, vector2(Number.NaN, 1)], /speed is nan/],
  ['play_varied', ['loop', 0, vector2(1, 1), 2], /spread is 2/],
  ['play_in_phase', [''], /no such clip/],
])('%s(%j) logs one error and changes nothing', ([method, args, message]) => {
  const crowd = addSix();
  const before = crowd.save_state();
  expect(godot.errorsOf(() => crowd.select(IDS)[method](...args))).toEqual([expect.stringMatching(message)]);
  expect(crowd.save_state()).toEqual(before);
});

test('play_varied spreads loops and speeds evenly, by the seed, and starts a one-shot at its start', () => {
  const crowd = addRulers(godot, { instance_count: 2000, autoplay: 'loop' });
  const all = crowd.select_all();
  const vary = (clip, ...rest) => {
    all.play_varied(clip, 0, vector2(0.5, 1.5), ...rest);
    return [[...all.get_animation_positions()], [...all.get_playing_speeds()]];
  };
  const [times, speeds] = vary('loop');
  for (const shares of [times, speeds.map((speed) => speed - 0.5)])
    for (let tenth = 0; tenth < 10; tenth++)
      expect(Math.abs(shares.filter((share) => Math.floor(share * 10) === tenth).length - 200)).toBeLessThan(50);
  expect(vary('loop')).toEqual([times, speeds]);
  expect(vary('loop', 1, 7)[0]).not.toEqual(times);
  expect(vary('row', 0.5)[0]).toEqual(times.map((time) => time / 2));
  expect(new Set(vary('once')[0])).toEqual(new Set([0]));
});

test('play_in_phase keeps the share of the cycle, and reports no event twice', () => {
  const crowd = addRulers(godot, { instance_count: 3 }, (animation) =>
    animation.add_marker('step', 0.25 * animation.get_length()),
  );
  crowd.play(0, 'loop');
  crowd.play(1, 'once');
  crowd.play(2, 'long');
  crowd.advance(3.25);
  const takeEvents = godot.record(crowd, 'animation_event');
  crowd.select([0, 1]).play_in_phase('long', 0);
  crowd.select([2]).play_choices(['row'], [0], 0, 1, true);
  expect([0, 1, 2].map((id) => readRuler(crowd, id).time)).toEqual(
    [0.625, 0, 0.3].map((time) => expect.closeTo(time, 3)),
  );
  crowd.advance(0.7);
  expect(takeEvents()).toEqual([[1, 'long', 'step', []]]);
});
