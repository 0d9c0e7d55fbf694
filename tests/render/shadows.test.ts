import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { place } from '../support/math.ts';
import { Comparison } from '../support/parity.ts';
import { arm } from '../support/rigs.ts';
import { vector2, vector3 } from '../support/variant.ts';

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
