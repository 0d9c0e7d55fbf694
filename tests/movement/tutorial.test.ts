// Plays the game that the manual's tutorial makes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../tools/paths.ts';
import { bake, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { vector2, vector3 } from '../support/variant.ts';
import { addNavigation } from '../support/walkers.ts';

const LEFT_BUTTON = 1;
const godot = useEngine();

test('the soldiers who are selected go where the player clicks, and fight there', () => {
  const page = readFileSync(join(ROOT, 'docs', 'strategy-game.md'), 'utf8');
  const blocks = [...page.matchAll(/^```gdscript\n(.*?)^```/gms)].map(([, code]) => code);
  const script = godot.create('GDScript', { source_code: blocks.join('\n\n') });
  script.reload();
  const game = godot.create('Node3D', { script });
  const camera = godot.create('Camera3D', { name: 'Camera3D', position: vector3(0, 45, 45) });
  camera.rotate_x(-Math.PI / 4);
  const navigation = addNavigation(godot, {}, game);
  const locomotion = godot.create('GatLocomotion', { speed: 3 });
  const character = bake(godot, DEMO_MODEL);
  const soldiers = godot.create('GatMultiMeshInstance3D', { name: 'Soldiers', character, navigation, locomotion });
  for (const node of [camera, soldiers]) game.add_child(node);
  godot.add(game);

  const drag = (from, to) => {
    for (const position of [from, to]) {
      const event = { button_index: LEFT_BUTTON, position, pressed: position === from };
      game._unhandled_input(godot.create('InputEventMouseButton', event));
    }
  };
  const play = (seconds) => {
    for (let step = 0; step < seconds * 5; step++) {
      navigation.advance(0.2);
      godot.frames(12);
    }
  };
  const listDead = () => [...game.get('health').entries()].filter(([, left]) => left <= 0).map(([id]) => id);
  play(2);
  expect(listDead()).toEqual([]);
  drag(vector2(-1000, -1000), vector2(1000, 1000));
  expect(game.get('selected').get('ids')).toHaveLength(1000);
  drag(...[0, 1].map(() => vector2(...camera.unproject_position(vector3(2, 0, 0)))));
  play(35);
  const dead = listDead();
  expect(new Set(dead.map((id) => id % 2))).toEqual(new Set([0, 1]));
  expect(new Set(dead.map((id) => soldiers.get_current_clip(id)))).toEqual(new Set(['death']));
});
