// A state that is loaded after its clips were baked again goes on from the same poses, by the new clips' rules.
import { createHash } from 'node:crypto';
import { zstdCompressSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bake, createCrowd, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Nodes } from '../support/graph.ts';
import { originOf } from '../support/math.ts';
import { slide, startArm } from '../support/rigs.ts';

const godot = useEngine();

/** B0's x is the share of the clip that has played. */
function addCrowd({ length = 1, loop_mode = LOOP.linear }, properties) {
  const builder = startArm(godot);
  const track = (seconds) => [slide('position', 'Skeleton:B0', [0, 0, 0], [1, 0, 0], seconds)];
  builder.clip('walk', length, track(length), { loop_mode }).add_marker('step', length * 0.75);
  builder.clip('stand', 1, [slide('position', 'Skeleton:B0', [0, 0, 0], [0, 0, 0])], { loop_mode: LOOP.linear });
  const crowd = godot.add(createCrowd(godot, bake(godot, builder.pack(), { max_lod_count: 1 }), properties));
  godot.assignArray(crowd, 'sequences', [godot.create('GatSequence', { name: 'row', clips: ['walk', 'stand'] })]);
  return crowd;
}

/** The first format has no lengths or loop modes. */
function toVersion1(bytes) {
  const plain = godot
    .script(`func run(bytes):
	var saved = bytes_to_var(bytes.slice(28).decompress(bytes.decode_s32(8), FileAccess.COMPRESSION_ZSTD))
	saved.erase("lengths")
	saved.erase("loop_modes")
	return var_to_bytes(saved)`)
    .run(bytes);
  const [head, packed] = [Buffer.from(Int32Array.of(1131700551, 1, plain.length).buffer), zstdCompressSync(plain)];
  return new Uint8Array(Buffer.concat([head, createHash('md5').update(head).update(packed).digest(), packed]));
}

const shareOf = (crowd) => originOf(crowd.get_joint_transform(0, 'B0'))[0];
const override = (crowd) =>
  crowd.play_override(0, 'walk', godot.create('GatOverrideOptions', { loop: true, fade_in_time: 0 }));
const WAYS = {
  'a clip': (crowd) => crowd.play(0, 'walk'),
  'a mix': (crowd) => crowd.play_mix(0, ['walk'], [1]),
  'a sequence': (crowd) => crowd.play(0, 'row'),
  'an override': override,
  'the shared graph': () => {},
  'a graph of its own': (crowd) => crowd.set_playing_speed(0, 1),
};

describe.for([
  [2, (bytes) => bytes],
  [1, toVersion1],
])('from format %i', ([, convert]) => {
  function carryOver(way, before, after, seconds) {
    const nodes = new Nodes(godot);
    const [first, second] = [before, after].map((clip) =>
      addCrowd(clip, way.includes('graph') ? { graph: nodes.graph('walk') } : {}),
    );
    WAYS[way](first);
    first.advance(seconds);
    expect(second.load_state(convert(first.save_state()))).toBe(true);
    return second;
  }

  test.for(Object.keys(WAYS))('%s that is twice as long plays at half the pace', (way) => {
    const crowd = carryOver(way, { length: 1 }, { length: 2 }, 3.25);
    const events = godot.record(crowd, 'animation_event');
    expect(shareOf(crowd)).toBeCloseTo(0.25, 2);
    crowd.advance(0.9);
    expect([shareOf(crowd), events().length]).toEqual([expect.closeTo(0.7, 2), 0]);
    crowd.advance(0.2);
    expect(events()).toHaveLength(1);
  });

  const FOLLOWERS = ['a clip', 'a mix', 'the shared graph', 'a graph of its own'];
  test.for(FOLLOWERS)('%s that no longer loops ends', (way) => {
    const crowd = carryOver(way, {}, { loop_mode: LOOP.none }, 3.25);
    const finished = godot.record(crowd, 'animation_finished');
    crowd.advance(1.5);
    expect([shareOf(crowd), finished()]).toEqual([expect.closeTo(1, 2), [[0, 'walk']]]);
  });

  test.for(FOLLOWERS)('%s that now loops goes round', (way) => {
    const crowd = carryOver(way, { loop_mode: LOOP.none }, {}, 0.25);
    crowd.advance(1.25);
    expect(shareOf(crowd)).toBeCloseTo(0.5, 2);
  });

  test('autoplay that was listened to plays as that of a new crowd does', () => {
    const [first, second, fresh] = [1, 2, 2].map((length) => addCrowd({ length }, { autoplay: 'walk' }));
    const events = godot.record(first, 'animation_event');
    for (const crowd of [first, fresh]) crowd.advance(3.25);
    expect(events()).toHaveLength(3);
    second.load_state(convert(first.save_state()));
    for (const crowd of [second, fresh]) crowd.advance(0.4);
    expect(shareOf(second)).toBeCloseTo(shareOf(fresh), 5);
  });
});

test('a clip that is fading out takes its new pace too, and a paused one once it is resumed', () => {
  const [first, second] = [1, 2].map((length) => addCrowd({ length }));
  first.play(0, 'walk');
  first.advance(0.2);
  first.play(0, 'stand', 2);
  first.pause(0);
  first.advance(5);
  second.load_state(first.save_state());
  second.resume(0);
  second.advance(1);
  expect(shareOf(second)).toBeCloseTo(0.7 * 0.5, 2);
});
