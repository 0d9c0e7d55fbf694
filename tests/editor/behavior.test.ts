// A crowd's behaviour, in the editor's preview.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createEditorProject, Editor } from '../support/editor.ts';
import { nodePath, vector3 } from '../support/variant.ts';
import { addNavigation, addWalkers, positionOf } from '../support/walkers.ts';

const WALK_PATH = 1;
const godot = new Editor();
beforeAll(() => godot.open(createEditorProject('behavior')));
afterAll(() => {
  godot.freeNodes();
  godot.stop();
});

test('the preview walks a path as soon as it has points, and puts the crowd back afterwards', () => {
  const curve = godot.create('Curve3D');
  godot.add(godot.create('Path3D', { name: 'Street', curve }));
  const navigation = addNavigation(godot);
  const settings = { behavior: WALK_PATH, behavior_target: nodePath('../Street'), behavior_path_mode: 0 };
  const crowd = addWalkers(godot, 3, { navigation, ...settings });
  navigation.preview = true;
  godot.frames(20);
  expect([...crowd._get_configuration_warnings()]).toContainEqual(expect.stringMatching(/fewer than two points/));
  for (const z of [0, 20]) curve.add_point(vector3(0, 0, z));
  godot.until(() => positionOf(crowd, 2)[2] > 1);
  navigation.preview = false;
  expect(positionOf(crowd, 2)).toEqual([2, 0, 0]);
});
