// The tests of playback run on both builds of the core. This fails if a project is not on the one that it stands for.
import { expect, inject, test } from 'vitest';
import { useEngine } from '../support/engine.ts';

const godot = useEngine();
const isNative = !inject('usesFallback');

test(`crowds play on the ${isNative ? 'native core' : 'fallback'}`, () => {
  expect(godot.add(godot.create('GatMultiMeshInstance3D')).is_core_native()).toBe(isNative);
});
