import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { place } from '../support/math.ts';
import { Comparison } from '../support/parity.ts';
import { arm } from '../support/rigs.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const CAST = { off: 0, on: 1, doubleSided: 2, shadowsOnly: 3 };
const LIGHTS = {
  DirectionalLight3D: { directional_shadow_max_distance: 20 },
  OmniLight3D: { omni_range: 30, light_energy: 8 },
  SpotLight3D: { spot_range: 30, spot_angle: 60, light_energy: 8 },
};

/** A light behind the arm throws its shadow towards -Z. The camera sees that ground, and not the arm. */
function compareShadows(type) {
  const comparison = new Comparison(godot, arm(godot));
  for (const stage of comparison.stages) {
    stage.add(
      godot.create('MeshInstance3D', {
        mesh: godot.create('PlaneMesh', { size: vector2(30, 30) }),
        cast_shadow: CAST.off,
      }),
    );
    stage.addLight(type, [0, 3, 6], [0, 0, -1], { shadow_enabled: true, ...LIGHTS[type] });
    stage.look([0, 1.5, -1.4], [0, 0, -3]);
    stage.camera.fov = 75;
  }
  return comparison;
}

const countShade = (picture) => picture.count((at) => picture.isCovered(at) && picture.data[at] < 100);

test.for(Object.keys(LIGHTS))('the shadow of a %s moves as a Skeleton3D’s does, from outside the view', (type) => {
  const comparison = compareShadows(type);
  // On Mobile the twin has no shadow in the engine's first frame.
  godot.frames(1);
  const pictures = [0, 0.3, 0.5].map((time) => {
    comparison.pose('bend', time);
    const [actual, expected] = comparison.render();
    expect(countShade(expected.save(`${type} ${time} twin`))).toBeGreaterThan(500);
    expect(actual.save(`${type} ${time}`).differences(expected, 40) / countShade(expected)).toBeLessThan(0.1);
    return actual;
  });
  expect(pictures[1].differences(pictures[0], 40)).toBeGreaterThan(300);
  const state = readDrawn(godot, comparison.crowd);
  expect(state.drawn({ shadows: true })).toEqual([0]);
  // Compatibility's cells have wider bounds.
  if (godot.hasCompute) expect(state.drawn()).toEqual([]);
});

test.for(Object.keys(CAST))('cast_shadow %s means what it does on a MeshInstance3D', (setting) => {
  const comparison = compareShadows('DirectionalLight3D');
  for (const stage of comparison.stages) stage.look([3, 4, 2], [0, 0, -1]);
  for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')]) node.cast_shadow = CAST[setting];
  comparison.pose('bend', 0.3);
  const [actual, expected] = comparison.render();
  expect(actual.save(`cast ${setting}`).differences(expected, 40)).toBeLessThan(60);
});

test('an instance whose shadow cannot reach the view is not posed', ({ skip }) => {
  skip(!godot.hasCompute, 'Compatibility culls whole cells');
  const { crowd, stages } = compareShadows('DirectionalLight3D');
  crowd.instance_count = 3;
  crowd.set_instance_transform(1, place([40, 0, 0]));
  crowd.set_instance_transform(2, place([0, 0, -60]));
  stages[0].render();
  expect(readDrawn(godot, crowd).poseCount).toBe(1);

  stages[0].add(godot.create('OmniLight3D', { position: vector3(25, 3, 0), omni_range: 30, shadow_enabled: true }));
  stages[0].render();
  expect(readDrawn(godot, crowd).drawn({ shadows: true })).toEqual([0, 1]);
});

test('under a sun, an omni and a spot light with shadows, a cut-out with an outline has a Skeleton3D’s colours', () => {
  const holes = godot.create('ImageTexture');
  const pixels = Uint8Array.of(230, 160, 90, 255, 0, 0, 0, 0);
  holes.set_image(godot.create('Image').create_from_data(1, 2, false, 5, pixels));
  const cutOut = { albedo_texture: holes, transparency: 2, uv1_scale: vector3(1, 3, 1) };
  const outline = godot.create('StandardMaterial3D', {
    ...cutOut,
    albedo_color: color(0, 0, 1),
    cull_mode: 1,
    grow: true,
    grow_amount: 0.04,
  });
  const material = godot.create('StandardMaterial3D', { ...cutOut, roughness: 0.4, next_pass: outline });
  // Shadows take the finest level too, as the twin's do.
  const comparison = new Comparison(godot, arm(godot, { material }), { lod_bias: 100 });
  const lamp = { shadow_enabled: true, light_energy: 2 };
  for (const stage of comparison.stages) {
    stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(6, 6) }) }));
    stage.addLight('DirectionalLight3D', [0, 3, 2], [0, 0, 0], {
      shadow_enabled: true,
      light_energy: 0.3,
      directional_shadow_max_distance: 12,
    });
    stage.addLight('OmniLight3D', [2, 2.5, 1], [0, 0, 0], { ...lamp, omni_range: 9, light_color: color(1, 0.2, 0.2) });
    stage.addLight('SpotLight3D', [-2, 3, 2], [0, 0.5, 0], { ...lamp, spot_range: 9, light_color: color(0.2, 1, 0.2) });
    stage.look([0.5, 2.5, 4.5], [0, 0.7, -0.3]);
  }
  const pictures = [0.1, 0.5].map((time) => {
    comparison.pose('bend', time);
    const [actual, expected] = comparison.render();
    expect(actual.save(`three lights ${time}`).differences(expected.save(`three lights ${time} twin`))).toBeLessThan(
      100,
    );
    return actual;
  });
  expect(pictures[1].differences(pictures[0])).toBeGreaterThan(3000);
});
