// Finds and works the controls of the dock's Variation page.
import { float, vector3 } from '../support/variant.ts';

export function useVariationPage(editor) {
  const preview = () => editor.dock.get('_preview');
  const page = () => editor.page('Variation');
  const shown = (type, parent = page()) => editor.find(parent, type).filter((control) => control.is_visible_in_tree());
  const listRows = (tree) => shown('Tree')[tree].get_root().get_children();
  const rule = (title) => listRows(0).find((item) => item.get_text(0) === title);
  return {
    preview,
    page,
    shown,
    listRows,
    rule,
    row: (title) => listRows(1).find((item) => item.get_text(0) === title),
    field: (title, parent) => shown('Control', parent).find((control) => control.get('accessibility_name') === title),
    choose(title) {
      rule(title).select(0);
      editor.frames(2);
    },
    slide(slider, value) {
      slider.set_value(float(value));
      editor.frames(2);
    },
    /** Where a point of the one figure shows in the preview. */
    findInPreview(point) {
      const camera = preview().get('stage').get('viewport').get_camera_3d();
      return [...camera.unproject_position(vector3(...point))];
    },
  };
}
