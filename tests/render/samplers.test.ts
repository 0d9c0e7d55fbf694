// OpenGL ES and WebGL promise only 16 texture units, and the engine takes up to nine of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles } from '../../tools/files.ts';
import { ROOT } from '../../tools/paths.ts';
import { useEngine } from '../support/engine.ts';
import { morphingArm } from '../support/morphs.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { arm } from '../support/rigs.ts';
import { shaderMaterial, wornShader } from '../support/shaders.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const UPDATE_ALWAYS = 1;
const gradient = () => godot.create('GradientTexture2D', { gradient: godot.create('Gradient'), width: 8, height: 8 });
const codeOf = (crowd) => godot.singleton('RenderingServer').shader_get_code(wornShader(crowd).get_rid());
const listSamplers = (crowd) => [...codeOf(crowd).matchAll(/uniform [\w ]*sampler\w+ (\w+)/g)].map(([, name]) => name);

/** Eight samplers: these five, and albedo, metallic and roughness. */
const FEATURES = ['emission', 'ao', 'rim', 'clearcoat', 'backlight'];
const eightSamplers = () =>
  godot.create('StandardMaterial3D', {
    ...Object.fromEntries(FEATURES.map((feature) => [`${feature}_enabled`, true])),
    albedo_texture: gradient(),
    emission: color(0.2, 0, 0),
  });

function compare(scene) {
  const comparison = new Comparison(godot, scene);
  for (const stage of comparison.stages)
    stage.look([1, 2, 5], [0, 1, 0]).addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  comparison.pose(comparison.rig.get_clip_names()[0], 0.5);
  return comparison;
}

test('a material of eight samplers is drawn inside a reflection probe, with only those that have a texture', () => {
  const material = eightSamplers();
  const comparison = compare(arm(godot, { material }));
  const probe = { size: vector3(20, 20, 20), cull_mask: 0, update_mode: UPDATE_ALWAYS };
  for (const stage of comparison.stages) stage.add(godot.create('ReflectionProbe', probe));
  godot.frames(4);
  const plain = expectSameLook(comparison, 'eight samplers and a probe');
  expect(plain.coverage()).toBeGreaterThan(2000);
  expect(listSamplers(comparison.crowd)).toEqual(['texture_albedo', 'gat_joints']);
  material.emission_texture = gradient();
  godot.frames(8);
  expect(expectSameLook(comparison, 'a texture that is set later').differences(plain)).toBeGreaterThan(1000);
});

test('a shader of one’s own gets the engine’s default colours for its empty samplers', () => {
  const material = shaderMaterial(
    godot,
    `render_mode unshaded;
    uniform sampler2D white; uniform sampler2D black : hint_default_black; uniform sampler2D bumps : hint_normal;
    uniform sampler2D passed;
    vec4 triplanar_texture(sampler2D map, float gain) { return texture(map, vec2(0.5)) * gain; }
    void fragment() {
      ALBEDO = vec3(texture(white, fract(UV * (1.0 + 1.0))).r * 0.3, textureLod(black, UV, 0.0).g + triplanar_texture(passed, 0.2).r, texture(bumps, UV).r);
    }`,
  );
  const comparison = compare(arm(godot, { material }));
  expectSameLook(comparison, 'empty samplers');
  expect(listSamplers(comparison.crowd)).toEqual(['passed', 'gat_joints']);
});

test('blend shapes take one sampler more', () => {
  const comparison = compare(morphingArm(godot));
  expectSameLook(comparison, 'blend shapes in one texture');
  expect(listSamplers(comparison.crowd)).toEqual(['gat_joints', 'gat_shapes']);
});

test('a material with more textures than there is room for gets one warning', () => {
  const material = Object.assign(eightSamplers(), { resource_name: 'Armour' });
  for (const feature of FEATURES) material[`${feature}_texture`] = gradient();
  compare(arm(godot, { material }));
  godot.frames(1);
  material.metallic_texture = gradient();
  expect(godot.errorsOf(() => godot.frames(16))).toEqual([
    expect.stringMatching(/"Armour" has 7 textures, .* room for 6\..*ReflectionProbe/),
  ]);
});

// ANGLE on Metal rewrites the index buffer of each draw that has a flat varying.
test('no shader has a flat varying, but the passes whose line segments end in different values', () => {
  const withFlat = ['addons/gat', 'demo'].flatMap((folder) =>
    listFiles(join(ROOT, folder))
      .filter((file) => /\.(gd|gdshader|gdshaderinc)$/.test(file))
      .filter((file) => /varying\s+flat\b/.test(readFileSync(join(ROOT, folder, file), 'utf8'))),
  );
  expect(withFlat).toEqual(
    ['dress', 'joints', 'lists', 'locals', 'roster'].map((name) => `shaders/raster_${name}.gdshader`),
  );
});
