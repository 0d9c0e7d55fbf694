// The other tests prove nothing about a driver unless the engine really draws with it.
import { expect, inject, test } from 'vitest';
import { Engine } from '../support/engine.ts';
import { Stage } from '../support/stage.ts';

test(`the engine draws with ${inject('driver')}`, () => {
  const godot = new Engine();
  godot.start();
  const adapter = godot.singleton('RenderingServer').get_video_adapter_name();
  godot.stop();
  expect(adapter).toContain(inject('driver'));
});

test.runIf(inject('driver') === 'ANGLE')('a material of 16 textures is too much for ANGLE, which fails a test', () => {
  const godot = new Engine();
  godot.start();
  const names = Array.from({ length: 16 }, (_, index) => `map${index}`);
  const code = `shader_type spatial;
${names.map((name) => `uniform sampler2D ${name};`).join('\n')}
void fragment() { ALBEDO = (${names.map((name) => `texture(${name}, UV)`).join(' + ')}).rgb; }`;
  const material = godot.create('ShaderMaterial', { shader: godot.create('Shader', { code }) });
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 0, 3], [0, 0, 0]);
  stage.add(godot.create('DirectionalLight3D', { shadow_enabled: true }));
  stage.add(godot.create('MeshInstance3D', { mesh: godot.create('BoxMesh', { material }) }));
  const coverage = stage.render().coverage();
  godot.freeNodes();
  expect(() => godot.stop()).toThrow(/ERROR: WebGL: .*sampler/);
  expect(coverage).toBe(0);
});
