// Sizes, attachments in metres, rings and bars, as they are drawn.
import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { combine, place, turn, upTo } from '../support/math.ts';
import { arm, Y } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
let character;
beforeAll(() => {
  character = bake(godot, arm(godot), { max_lod_count: 1 });
});

describe('sizes', () => {
  const vary = (least, most) => godot.create('GatVariation', { size_range: vector2(least, most) });
  const grow = (size) => place([0, 0, 0], undefined, [size, size, size]);

  test('are drawn as that scale is, with what the instances carry', () => {
    const stages = upTo(2).map(() => new Stage(godot).look([5, 3, 20], [5, 2, 0]));
    const ball = godot.create('GatAttachment', {
      joint: 'B2',
      mesh: godot.create('BoxMesh'),
      scale: vector3(0.4, 0.4, 0.4),
    });
    const [sized, scaled] = stages.map((stage) =>
      stage.add(createCrowd(godot, character, { instance_count: 6, autoplay: 'bend' })),
    );
    sized.variation = vary(0.5, 2.5);
    for (const id of upTo(6)) {
      const stand = place([id * 2, 0, 0], turn(Y, id * 50));
      sized.set_instance_transform(id, stand);
      scaled.set_instance_transform(id, combine(stand, grow(sized.get_instance_size(id))));
    }
    for (const crowd of [sized, scaled]) {
      godot.assignArray(crowd, 'attachments', [ball]);
      crowd.advance(0.3);
    }
    godot.frames(2);
    const [drawn, expected] = stages.map((stage) => stage.picture());
    expect(drawn.save('sizes').coverage()).toBeGreaterThan(2000);
    expect(drawn.overlap(expected)).toBeGreaterThan(0.995);
  });

  test('wake a crowd that grows into view, and no bounds cut it off', () => {
    const stage = new Stage(godot, { size: [64, 64] }).look([0, 50, 20], [0, 50, 0]);
    const crowd = stage.add(createCrowd(godot, character, { instance_count: 5000, variation: vary(1, 1) }));
    crowd.select_all().set_instance_visible(false);
    crowd.set_instance_visible(4321, true);
    godot.frames(6);
    expect(stage.picture().coverage()).toBe(0);
    crowd.get('variation').size_range = vector2(29, 30);
    godot.frames(2);
    expect(stage.picture().coverage()).toBeGreaterThan(2000);
  });
});
