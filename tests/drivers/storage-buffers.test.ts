import { afterAll, expect, inject, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { Engine } from '../support/engine.ts';
import { arm } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';

const godot = new Engine();
afterAll(() => godot.stop());

test('a device with too few storage buffers draws no crowd, and says why once', () => {
  // SwiftShader's shim reports this limit. The engine's own shaders exceed it too, so they are not validated.
  godot.start({ renders: true, validates: false, env: { GAT_STORAGE_BUFFERS: '12' } });
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 5], [0, 1, 0]);
  const character = bake(godot, arm(godot));
  if (inject('driver') !== 'SwiftShader') {
    // Mesa's limit cannot be lowered, so lower what the crowds know of it.
    const empty = stage.add(createCrowd(godot, character, { visible: false }));
    godot.frames();
    empty.get('_gat_renderer').get('_surroundings').get('limits').storage_buffers = 12;
  }
  const errors = godot.errorsOf(() => {
    const crowd = stage.add(createCrowd(godot, character, { name: 'Army', autoplay: 'bend' }));
    expect(stage.render().coverage()).toBe(0);
    crowd.instance_count = 50;
    expect(stage.render().coverage()).toBe(0);
    godot.freeNodes();
    godot.frames();
  });
  expect(errors).toEqual([
    expect.stringMatching(/^Cannot draw "Army": .* 16 storage buffers, .* allows 12\. Use the Compatibility renderer/),
  ]);
});
