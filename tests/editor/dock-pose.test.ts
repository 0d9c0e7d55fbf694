// The dock's IK, Mirror and Retarget pages.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createEditorProject, Editor } from '../support/editor.ts';
import { distance, originOf } from '../support/math.ts';
import { vector2i } from '../support/variant.ts';

const editor = new Editor();
const saved = () => editor.loadSaved('res://models/soldier.crowd.res');
const previewed = () => editor.dock.get('_preview').get('player').get('crowd');
const rowsOf = (page) => editor.find(page, 'Tree')[0].get_root().get_children();
const listChains = (key) =>
  saved()
    .get('ik_chains')
    .map((chain) => chain.get(key));

function setField(page, property, value) {
  editor.setField(page.get_name(), property, value);
  editor.settle();
}

beforeAll(() => {
  editor.open(createEditorProject('dock-pose'));
  editor.root.set_size(vector2i(1600, 900));
  editor.dock.make_visible();
  editor.frames(3);
  editor.drop(['res://models/soldier.glb']);
  editor.settle();
});
afterAll(() => editor.stop());

test('IK chains are detected, edited and removed, and the preview follows a target', () => {
  const page = editor.page('IK');
  editor.press('Detect', page);
  editor.settle();
  expect(listChains('name')).toEqual(['left_foot', 'right_foot', 'left_hand', 'right_hand', 'head']);
  expect(listChains('joint')).toEqual(['LeftFoot', 'RightFoot', 'LeftHand', 'RightHand', 'Head']);
  editor.press('Detect', page);
  expect(editor.readLabels()).toMatch(/Cannot detect more chains/);

  rowsOf(page)[2].select(0);
  editor.frames(3);
  const hand = originOf(previewed().get_joint_transform(0, 'LeftHand'));
  expect(distance(hand, previewed().get_ik_target(0, 'left_hand'))).toBeLessThan(0.001);
  expect(previewed().get_ik_weight(0, 'left_foot')).toBe(0);

  setField(page, 'before_overrides', true);
  expect(listChains('before_overrides')).toEqual([false, false, true, false, false]);
  editor.undo();
  editor.settle();
  expect(listChains('before_overrides')).not.toContain(true);

  setField(page, 'joint', 'LeftHnad');
  expect(editor.readLabels()).toMatch(
    /This chain does nothing: the rig has no joint "LeftHnad". Did you mean "LeftHand"/,
  );
  editor.press('Remove the selected chain', page);
  editor.settle();
  editor.press('Add', page);
  editor.settle();
  expect(listChains('name')).toEqual(['left_foot', 'right_foot', 'right_hand', 'head', 'chain_1']);
});

test('mirroring is turned on, shown, and its pairs are corrected', () => {
  const page = editor.page('Mirror');
  const row = (joint) => rowsOf(page).find((item) => item.get_text(0) === joint);
  expect(row('LeftHand').get_text(1)).toBe('RightHand');
  editor.press('Mirroring', page);
  editor.settle();
  expect(saved().get('rig').get('mirroring_enabled')).toBe(true);
  expect(previewed().is_instance_mirrored(0)).toBe(true);

  editor.editCell(row('LeftToes'), 1, 'RightTose');
  expect(editor.readLabels()).toMatch(/Cannot pair "LeftToes" with "RightTose".*Did you mean "RightToes"/);
  editor.editCell(row('LeftToes'), 1, 'LeftToes');
  editor.settle();
  expect(saved().get('rig').get_mirror_joint('LeftToes')).toBe('LeftToes');
  editor.press('Use Detected', page);
  editor.settle();
  expect(saved().get('rig').get_mirror_joint('LeftToes')).toBe('RightToes');
  editor.page('Clips');
  expect(previewed().is_instance_mirrored(0)).toBe(false);
});

test('retargeting settings and bone maps are saved with the character', () => {
  const page = editor.page('Retarget');
  const map = editor.create('BoneMap', { profile: editor.create('SkeletonProfileHumanoid') });
  map.set_skeleton_bone_name('Hips', 'Hips');
  setField(page, 'fix_silhouette', false);
  setField(page, 'bone_map', map);
  const { settings } = saved().get('_origin');
  expect(settings.fix_silhouette).toBe(false);
  expect(settings.bone_map.get_skeleton_bone_name('Hips')).toBe('Hips');
  expect(listChains('name')).toHaveLength(5);
});
