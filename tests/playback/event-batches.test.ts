// Events that a game takes once a frame, held against the signal.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { addRulers } from '../support/ruler.ts';
import { transform3d, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine();
const place = (x) => transform3d([1, 0, 0, 0, 1, 0, 0, 0, 1, x, 0, 0]);
const idsOf = (batch) => [...batch.get('ids')];
const countPlayers = (crowd) => crowd.get('_gat_state').get('core').count_players();

/** Instance n stands at x = n. */
function addWalkers(properties = {}) {
  const crowd = addRulers(godot, { instance_count: 6, collected_events: ['step', 'blow'], ...properties });
  const rig = crowd.get('character').get('rig');
  for (const time of [0.25, 0.75]) rig.get_clip('loop').add_event('step', time, [time]);
  rig.get_clip('long').add_event('step', 1);
  rig.get_clip('once').add_event('blow', 0.5);
  for (let id = 0; id < 6; id++) crowd.set_instance_transform(id, place(id));
  return crowd;
}

test('a batch has what the signal gives, in the same order, for clips, sequences, overrides and autoplay', () => {
  const [batched, heard] = [0, 1].map(() => addWalkers({ autoplay: 'loop', rand_anim_offset: true }));
  const takeSignals = godot.record(heard, 'animation_event');
  for (const crowd of [batched, heard]) {
    crowd.select([0, 1]).play_varied('loop', 0.1, vector2(0.5, 3));
    crowd.play(2, 'row');
    crowd.set_blend_position(2, 0.5, 2);
    crowd.play_override(3, 'once');
    for (const step of [0.3, 2.5, 0.01, 1]) crowd.advance(step);
  }
  const signals = takeSignals();
  for (const name of ['step', 'blow']) {
    const batch = batched.take_events(name);
    const events = idsOf(batch).map((id, index) => [id, batch.get_clip(index), name, batch.get_arguments(index)]);
    expect(events).toEqual(signals.filter((signal) => signal[2] === name));
    expect(batch.size()).toBeGreaterThan(name === 'step' ? 30 : 0);
    expect(batched.take_events(name).size()).toBe(0);
  }
});

test('it says how long ago each happened, and where the instance is in the world', () => {
  const crowd = addWalkers({ position: vector3(0, 10, 0), scale: vector3(2, 2, 2) });
  crowd.play(4, 'loop');
  crowd.advance(1);
  const batch = crowd.take_events('step');
  expect([...batch.get('ages')]).toEqual([0.75, 0.25]);
  expect([...batch.get('positions')]).toEqual([8, 10, 0, 8, 10, 0]);
});

test('groups and distance choose among one name, and leave the others waiting', () => {
  const crowd = addWalkers({ position: vector3(100, 0, 0) });
  crowd.select([1, 2, 3]).set_groups(2);
  crowd.select_all().play('loop');
  crowd.select_all().play_override('once');
  crowd.advance(0.6);
  expect(idsOf(crowd.take_events('step', 2, vector3(103.5, 0, 0), 1.6))).toEqual([2, 3]);
  expect(idsOf(crowd.take_events('step'))).toEqual([]);
  expect(idsOf(crowd.take_events('blow'))).toEqual([0, 1, 2, 3, 4, 5]);
});

test('an instance that is removed leaves no event to the one that gets its id', () => {
  const crowd = addWalkers();
  crowd.select([0, 1, 2]).play('loop');
  crowd.advance(0.3);
  crowd.select([0, 1]).remove_instances();
  crowd.play(crowd.add_instance(), 'loop');
  crowd.advance(0.3);
  expect(idsOf(crowd.take_events('step'))).toEqual([2, 1]);
});

test('collecting begins and ends with the list, and hears nothing of the past', () => {
  const crowd = addWalkers({ collected_events: [] });
  crowd.play(0, 'loop');
  crowd.advance(0.5);
  crowd.collected_events = ['step'];
  crowd.advance(0.5);
  expect([...crowd.take_events('step').get('ages')]).toEqual([0.25]);
  crowd.advance(1);
  crowd.collected_events = [];
  crowd.advance(1);
  crowd.collected_events = ['step'];
  expect(crowd.take_events('step').size()).toBe(0);
});

test('instances on a clip with no collected event get no player, also when another clip gets one', () => {
  const crowd = addWalkers({ autoplay: 'loop', collected_events: ['blow'] });
  crowd.advance(1);
  crowd.get('character').get('rig').get_clip('pingpong').add_event('blow', 0.5);
  crowd.advance(1);
  expect(countPlayers(crowd)).toBe(0);
});

test('events that are never taken stop at a limit, with a warning', () => {
  const crowd = addWalkers({ collected_events: ['step'] });
  crowd.play(0, 'loop', 0, 1000);
  crowd.advance(525);
  let batch = null;
  const warnings = godot.errorsOf(() => {
    batch = crowd.take_events('step', 1);
  });
  expect([warnings, batch.size()]).toEqual([[expect.stringMatching(/^1424 events were lost/)], 0]);
});

test.for([
  [['stop'], /does not collect them.*collected_events.*"step"/],
  [['step', -1, vector3(Number.NaN, 0, 0)], /Pass finite numbers/],
  [['step', -1, vector3(0, 0, 0), -1], /radius is -1/],
])('a bad call logs one error and takes nothing: %j', ([args, message]) => {
  const crowd = addWalkers();
  crowd.play(0, 'loop');
  crowd.advance(0.3);
  expect(godot.errorsOf(() => expect(crowd.take_events(...args).size()).toBe(0))).toEqual([
    expect.stringMatching(message),
  ]);
  const batch = crowd.take_events('step');
  expect(idsOf(batch)).toEqual([0]);
  expect(godot.errorsOf(() => batch.get_clip(1))).toEqual([expect.stringMatching(/the batch has 1/)]);
});
