// What the compute shaders ask of a driver, read from their SPIR-V, since Mesa accepts more than other drivers do.
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { listFiles } from '../../tools/files.ts';
import { ADDON } from '../../tools/paths.ts';
import { useEngine } from '../support/engine.ts';
import { inspectSpirv } from './spirv.ts';

const godot = useEngine();
const COMPUTE_STAGE = 4;
const SHADER_CAPABILITY = 1;
const FILES = listFiles(join(ADDON, 'shaders')).filter((file) => file.endsWith('.glsl'));

let shaders;
beforeAll(() => {
  const read = (file) => godot.load(`res://addons/gat/shaders/${file}`).get_spirv().get_stage_bytecode(COMPUTE_STAGE);
  shaders = Object.fromEntries(FILES.map((file) => [file, inspectSpirv(read(file))]));
});

test.for(FILES)('%s has only specialization constants that Direct3D 12 can take', (file) => {
  const { constantTypes, derivedConstants } = shaders[file];
  expect(constantTypes.filter((type) => !['uint32', 'float32', 'bool'].includes(type))).toEqual([]);
  // A cast of a constant is compiled to another constant, which may be of any type.
  expect(derivedConstants).toBe(0);
});

test('the pose pass is specialized', () => {
  expect(shaders['pose.glsl'].constantTypes).toEqual(['uint32']);
});

test.for(FILES)('%s needs no optional feature, and no larger group than Vulkan promises', (file) => {
  expect(shaders[file].capabilities).toEqual([SHADER_CAPABILITY]);
  expect(shaders[file].threads).toBeLessThanOrEqual(128);
});

test('a device is asked for as many storage buffers as the largest pass has', () => {
  const limits = godot.create('res://addons/gat/render/device_limits.gd');
  const most = Math.max(...Object.values(shaders).map(({ storageBuffers }) => storageBuffers));
  // The last is Metal's "no limit", which overflows a script's integer.
  const isEnough = [4, most - 1, most, -1].map((count) => {
    limits.storage_buffers = count;
    return limits.check_passes() === '';
  });
  expect(isEnough).toEqual([false, false, true, true]);
});
