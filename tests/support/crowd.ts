import { expect } from 'vitest';

export const MANUAL = 2;
export const HAND_OFF = { pose: 0, look: 1 };
export const LOOP = { none: 0, linear: 1, pingpong: 2 };
export const SKINNING = { dualQuaternion: 0, linear: 1 };
export const DEMO_MODEL = 'res://demo/character.glb';

export function bake(godot, scene, options) {
  const baker = godot.create('GatBaker');
  const packed = typeof scene === 'string' ? godot.load(scene) : scene;
  const settings = options ? godot.create('GatBakeOptions', options) : null;
  if (options?.clips) godot.assignArray(settings, 'clips', options.clips);
  const character = baker.bake(packed, settings);
  expect(baker.get_error_message()).toBe('');
  return character;
}

/**
 * A crowd of one, on a manual clock, unless the properties say otherwise. It has no impostors, since those arrive in
 * whichever frame their worker is done.
 */
export function createCrowd(godot, character, properties = {}) {
  return godot.create('GatMultiMeshInstance3D', {
    character,
    instance_count: 1,
    callback_mode_process: MANUAL,
    impostors_enabled: false,
    ...properties,
  });
}
