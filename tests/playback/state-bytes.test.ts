// A saved state holds what the instances play, and nothing of how the core came by it.
import { expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { addRulers } from '../support/ruler.ts';

const godot = useEngine();

const override = (crowd, id) =>
  crowd.play_override(id, 'long', godot.create('GatOverrideOptions', { loop: true, mask: { B0: (id + 1) / 8 } }));

test('the order of commands, and instances that came and went, leave no trace', () => {
  const [plain, churned] = [4, 7].map((count) => addRulers(godot, { instance_count: count }));
  for (const id of [6, 4, 5]) override(churned, id);
  for (const id of [3, 2, 1, 0]) override(churned, id);
  churned.instance_count = 4;
  for (const id of [0, 1, 2, 3]) override(plain, id);
  expect(churned.save_state()).toEqual(plain.save_state());
});

test('a crowd that is saved in many pieces loads whole', () => {
  const count = 5000;
  const crowd = addRulers(godot, { instance_count: count });
  const game = godot.script(`extends RefCounted
func stir(crowd):
	for id in crowd.instance_count:
		if id % 7 == 0: continue
		crowd.play(id, "loop", 0.0)
		crowd.seek(id, id / 8192.0)
		if id % 3 == 0: crowd.play(id, "row", 2.0)
		if id % 5 == 0: crowd.queue(id, "long")
		if id % 11 == 0: crowd.remove_instance(id)
func read(crowd):
	crowd.advance(0.25)
	return Array(crowd.get_instance_ids()).map(func(id): return [id, crowd.get_clip_weights(id), crowd.get_queue(id), crowd.get_current_animation_position(id)])
`);
  game.stir(crowd);
  const loaded = godot.add(createCrowd(godot, crowd.get('character')));
  expect(loaded.load_state(crowd.save_state())).toBe(true);
  const expected = game.read(crowd);
  expect(expected.length).toBeGreaterThan(0.9 * count);
  expect(game.read(loaded)).toEqual(expected);
});

test('a state loads again after play has carried its numbers out of all range', () => {
  const crowd = addRulers(godot, { instance_count: 2 });
  const wild = { name: 'wild', clips: ['loop', 'long'], positions: [1e20, 1e30], speeds: [1e30, 1e30] };
  godot.assignArray(crowd, 'sequences', [godot.create('GatSequence', wild)]);
  crowd.play(0, 'wild');
  crowd.play(1, 'loop');
  crowd.advance(0.25);
  crowd.set_playing_speed(0, 2);
  const state = crowd.save_state();
  const loaded = godot.add(createCrowd(godot, crowd.get('character')));
  expect(loaded.load_state(state)).toBe(true);
  expect([loaded.get_playing_speed(0), loaded.get_current_animation_position(1)]).toEqual([2, 0.25]);
  expect(loaded.load_state(loaded.save_state())).toBe(true);
});
