import { test } from 'vitest';
import { DEMO_MODEL, MANUAL, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { Comparison, expectParity, expectSameLook } from '../support/parity.ts';
import { RIGS } from '../support/rigs.ts';
import { nodePath } from '../support/variant.ts';
import { PARTS, SCENES } from './odd-scenes.ts';

const godot = useEngine({ renders: true });

test('the demo character plays as in Godot', () => {
  expectParity(godot, DEMO_MODEL, 'demo');
});

test.for(Object.keys(RIGS))('%s plays as in Godot', (name) => {
  expectParity(godot, RIGS[name](godot), name);
});

function expectSameLit(scene, name, skinning) {
  const comparison = new Comparison(godot, scene, { skinning, lod_bias: 128 });
  comparison.twin.player = comparison.twin.model.get_node(nodePath('AnimationPlayer'));
  comparison.twin.player.callback_mode_process = MANUAL;
  for (const stage of comparison.stages) stage.addLight('DirectionalLight3D', [2, 3, 2], [0, 0, 0]);
  comparison.frame([-1.5, 0, -1, 3, 2.5, 2]);
  for (const time of [0.4, 0.9]) {
    comparison.pose('bend', time);
    // A node that follows another may be a frame late.
    godot.frames(2);
    expectSameLook(comparison, `${name} ${time}`);
  }
}

test.for(Object.keys(PARTS))('a rigid part that is %s is lit as in Godot', (name) => {
  for (const skinning of Object.values(SKINNING)) expectSameLit(PARTS[name](godot), name, skinning);
});

test.for(Object.keys(SCENES))('a scene with %s looks as in Godot', (name) => {
  expectSameLit(SCENES[name](godot), name, SKINNING.linear);
});
