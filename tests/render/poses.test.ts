// What the passes make of autoplay that changes, of poses that were handed back, and of poses that stand still.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { upTo } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { vector2 } from '../support/variant.ts';
import { vary } from '../support/varied-clips.ts';

const godot = useEngine({ renders: true });
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

function addCrowd(properties) {
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 40], [0, 1, 0]);
  return stage.add(createCrowd(godot, soldier, { animation_lod_enabled: false, ...properties }));
}

function expectAgreement(crowd, ids, tolerance = 0.001) {
  godot.frames(2);
  const drawn = readDrawn(godot, crowd);
  for (const id of ids) expect(drawn.disagreement(id), `instance ${id}`).toBeLessThan(tolerance);
}

test('clips by weight, their changes and their fades are drawn as the queries give them, also after days', () => {
  const crowd = addCrowd({
    instance_count: 10,
    autoplay_clips: ['idle', 'walk', 'attack'],
    autoplay_speed_range: vector2(0.8, 1.2),
    rand_anim_offset: true,
    variation: vary(godot, { walk: 2 }),
  });
  crowd.advance(0.3);
  expectAgreement(crowd, upTo(10));
  Object.assign(crowd.get('variation'), { clip_change_interval: vector2(1, 2), clip_change_blend_time: 0.8 });
  for (const seconds of [0.4, 300000.7]) {
    crowd.advance(seconds);
    expect(upTo(10).some((id) => Object.keys(crowd.get_clip_weights(id)).length === 2)).toBe(true);
    expectAgreement(crowd, upTo(10));
  }
});
