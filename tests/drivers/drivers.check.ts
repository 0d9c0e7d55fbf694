// The other tests prove nothing about a driver unless the engine really draws with it.
import { expect, inject, test } from 'vitest';
import { useEngine } from '../support/engine.ts';

const godot = useEngine();

test(`the engine draws with ${inject('driver')}`, () => {
  expect(godot.singleton('RenderingServer').get_video_adapter_name()).toContain(inject('driver'));
  godot.frames(2);
});
