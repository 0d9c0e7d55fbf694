// A variation's dictionaries, edited in the inspector.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addDolls, bakeDoll, createVariation, PARTS } from '../support/dolls.ts';
import { createEditorProject, Editor } from '../support/editor.ts';

const godot = new Editor();
beforeAll(() => godot.open(createEditorProject('variation-inspector')));
afterAll(() => {
  godot.freeNodes();
  godot.freeArrayButtons();
  godot.stop();
});

test('a prop is picked from a drop-down and given its chance on a slider, and the crowd follows', () => {
  const variation = createVariation(godot);
  const crowd = addDolls(godot, bakeDoll(godot), { variation });
  godot.api.edit_resource(variation);
  godot.frames(3);
  const chances = godot
    .find(godot.api.get_inspector(), 'EditorPropertyDictionary')
    .find((editor) => editor.get_edited_property() === 'prop_chances');
  godot.find(chances, 'Button')[0].set_pressed(true);
  godot.find(chances, 'Button')[0].emit_signal('pressed');
  godot.frames(3);
  const [choices] = godot.find(godot.find(chances, 'EditorPropertyTextEnum')[0], 'OptionButton');
  const names = Array.from({ length: choices.get_item_count() }, (_, index) => choices.get_item_text(index));
  expect(names.filter(Boolean)).toEqual(PARTS);
  choices.emit_signal('item_selected', names.indexOf('lamp'));
  const [slider] = godot.find(chances, 'EditorSpinSlider');
  expect(slider.get_max()).toBe(1);
  slider.set_value(1);
  godot.frames(2);
  godot
    .find(chances, 'Button')
    .find((button) => button.get_text().startsWith('Add Key'))
    .emit_signal('pressed');
  godot.frames(2);
  expect([variation.get('prop_chances'), crowd.is_instance_mesh_visible(0, 'lamp')]).toEqual([{ lamp: 1 }, true]);
  godot.api.inspect_object(null);
});
