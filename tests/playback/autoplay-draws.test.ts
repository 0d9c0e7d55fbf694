// Autoplay under a variation: clips by weight, and changes between them.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { upTo } from '../support/math.ts';
import { addRulers, readRuler } from '../support/ruler.ts';
import { vector2 } from '../support/variant.ts';
import { vary } from '../support/varied-clips.ts';

const godot = useEngine();
const LOOPS = ['loop', 'long', 'pingpong'];
const CHANGES = { clip_change_interval: vector2(1, 3), clip_change_blend_time: 0.4 };
const countPlayers = (crowd) => crowd.get('_gat_state').get('core').count_players();
const describeAll = (crowd) =>
  upTo(crowd.get('instance_count')).map((id) => [crowd.get_clip_weights(id), readRuler(crowd, id)]);

function addCrowd(count, weights, settings = {}, clips = LOOPS) {
  const crowd = addRulers(godot, { instance_count: count, autoplay_clips: clips, rand_anim_offset: true });
  if (weights) crowd.variation = vary(godot, weights, settings);
  return crowd;
}

const WATCHER = `extends RefCounted
func count(crowd) -> Dictionary:
	var counts := {}
	for id in crowd.instance_count:
		var clip := String(crowd.get_current_clip(id))
		counts[clip] = counts.get(clip, 0) + 1
	return counts
func list_starts(crowd, id, steps, step) -> Array:
	var starts := []
	var last = crowd.get_current_animation_position(id)
	for index in steps:
		crowd.advance(step)
		var now = crowd.get_current_animation_position(id)
		if now < last: starts.append((index + 1) * step - now)
		last = now
	return starts
`;

test('a variation with no rule for clips, or with even weights, leaves every clip and offset as it was', () => {
  const crowd = addCrowd(24);
  crowd.advance(0.3);
  const [plain, saved] = [describeAll(crowd), crowd.save_state()];
  for (const weights of [{}, { loop: 2, long: 2, pingpong: 2 }, { loop: 0, long: 0, pingpong: 0 }, { once: 5 }]) {
    crowd.variation = vary(godot, weights);
    expect(describeAll(crowd)).toEqual(plain);
  }
  crowd.variation = vary(godot, { loop: 9 }, CHANGES);
  expect(describeAll(crowd)).not.toEqual(plain);
  crowd.variation = null;
  expect(describeAll(crowd)).toEqual(plain);
  expect(crowd.save_state()).toEqual(saved);
});

test('clips are dealt by weight at any moment, one that is not listed weighs 1, and nobody needs a player', () => {
  const crowd = addCrowd(2000, { loop: 3, pingpong: 0 });
  const watcher = godot.script(WATCHER);
  for (const settings of [{}, CHANGES]) {
    Object.assign(crowd.get('variation'), settings);
    crowd.advance(500);
    const counts = watcher.count(crowd);
    expect(Object.keys(counts).sort()).toEqual(['long', 'loop']);
    expect(counts.loop / 2000).toBeCloseTo(0.75, 1);
  }
  expect(countPlayers(crowd)).toBe(0);
});

test('a one-shot starts anew at each change, and the times between changes fill the interval', () => {
  const crowd = addCrowd(1, {}, CHANGES, ['once']);
  const starts = godot.script(WATCHER).list_starts(crowd, 0, 1600, 0.25);
  const gaps = starts.slice(1).map((start, index) => start - starts[index]);
  expect(gaps.length).toBeGreaterThan(190);
  expect(Math.min(...gaps)).toBeGreaterThan(1);
  expect(Math.min(...gaps)).toBeLessThan(1.3);
  expect(Math.max(...gaps)).toBeGreaterThan(2.7);
  expect(Math.max(...gaps)).toBeLessThan(3);
});

test('a change fades, and a command goes on from the middle of that fade and ends the changes', () => {
  const crowd = addCrowd(40, {}, CHANGES);
  crowd.advance(7);
  const fading = upTo(40).filter((id) => Object.keys(crowd.get_clip_weights(id)).length === 2);
  expect(fading.length).toBeGreaterThan(1);
  const [id] = fading;
  const [before, clip] = [readRuler(crowd, id), crowd.get_current_clip(id)];
  crowd.set_playing_speed(id, 1);
  expect(readRuler(crowd, id)).toEqual(before);
  for (const _ of upTo(10)) {
    crowd.advance(2);
    expect(crowd.get_clip_weights(id)).toEqual({ [clip]: 1 });
  }
});

test('those whose events are heard play the same as the untouched, and report what they play, once', () => {
  const clips = ['loop', 'long', 'once'];
  const [untouched, heard, leaping] = upTo(3).map(() => addCrowd(6, {}, CHANGES, clips));
  for (const crowd of [heard, leaping]) {
    const rig = crowd.get('character').get('rig');
    for (const clip of clips) rig.get_clip(clip).add_event('mark', clip === 'once' ? 0 : 0.5);
    crowd.collected_events = ['mark'];
  }
  const listener = godot.script(`extends RefCounted
var wrong := 0
var ends := 0
func listen(crowd):
	crowd.animation_event.connect(func(id, clip, _event, _args):
		var time: float = crowd.get_current_animation_position(id)
		wrong += int(crowd.get_current_clip(id) != clip or absf(time - (0.0 if clip == "once" else 0.5)) > 0.001))
	crowd.animation_finished.connect(func(_id, _clip): ends += 1)
`);
  listener.listen(heard);
  for (const _ of upTo(16)) {
    for (const crowd of [untouched, heard]) crowd.advance(1.25);
    expect(describeAll(heard)).toEqual(describeAll(untouched));
  }
  leaping.advance(20);
  const [stepped, leapt] = [heard, leaping].map((crowd) => [...crowd.take_events('mark').get('ids')]);
  expect(stepped).toEqual(leapt);
  expect(stepped.length).toBeGreaterThan(50);
  expect([listener.get('wrong'), listener.get('ends') > 8]).toEqual([0, true]);
  expect([countPlayers(untouched), countPlayers(heard)]).toEqual([0, 6]);

  untouched.load_state(heard.save_state());
  for (const crowd of [untouched, heard]) crowd.advance(5);
  expect(describeAll(untouched)).toEqual(describeAll(heard));
  const plain = addCrowd(6, null, {}, clips);
  const dealt = upTo(6).map((id) => plain.get_current_clip(id));
  plain.load_state(heard.save_state());
  expect(upTo(6).map((id) => plain.get_current_clip(id))).toEqual(dealt);
});
