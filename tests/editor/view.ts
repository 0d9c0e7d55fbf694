// Works in the editor's 3D view with the mouse and keys. Points are global, in the scene.
import { expect } from 'vitest';
import { distance, upTo } from '../support/math.ts';
import { vector2, vector3 } from '../support/variant.ts';

const [WHEEL_DOWN, ENTER, FOCUS_ALL] = [5, 4194309, 2];
const ZOOM_STEP = 1.08;
/** Pixels that the editor's handles measure, in a view of 400 or more. */
const HANDLE_SIZE = 80;

export class View {
  constructor(editor) {
    this.editor = editor;
    const settings = editor.api.get_editor_settings();
    for (const kind of ['orbit', 'translation', 'zoom'])
      settings.set_setting(`editors/3d/navigation_feel/${kind}_inertia`, 0.00001);
    editor.api.set_main_screen_editor('3D');
    editor.frames(2);
    this.viewport = editor.api.get_editor_viewport_3d(0);
    this.control = this.viewport.get_parent();
    this.camera = this.viewport.get_camera_3d();
  }

  zoomOut(metres) {
    const notches = Math.log(metres / distance(this.camera.get_global_position(), [0, 0, 0])) / Math.log(ZOOM_STEP);
    for (const _notch of upTo(Math.max(Math.round(notches), 0)))
      for (const pressed of [true, false])
        this.editor.point(this.control, undefined, { button_index: WHEEL_DOWN, pressed });
    this.editor.frames(4);
  }

  /** The editor's tools hear keys only while the view has the focus, and go by where a key is on the keyboard. */
  useTool(key) {
    const parts = this.control.get_parent().get_children();
    parts.find((part) => part.get_class() === 'Control' && part.get_focus_mode() === FOCUS_ALL).grab_focus();
    this.editor.key(key, { physical_keycode: key });
  }

  toScreen(point) {
    return this.camera.unproject_position(vector3(...point));
  }

  click(point, properties = {}) {
    this.editor.click(this.control, this.toScreen(point), properties);
  }

  /** Through points of the screen. `midway` runs before the button is let go. */
  dragOnScreen(path, properties = {}, midway = () => {}) {
    const { editor, control } = this;
    editor.point(control, path[0], properties);
    editor.point(control, path[0], { button_index: 1, pressed: true, ...properties });
    for (const at of [...path.slice(1), path.at(-1)])
      editor.point(control, at, { button_mask: 1, relative: vector2(20, 0), ...properties });
    midway();
    editor.point(control, path.at(-1), { button_index: 1, pressed: false, ...properties });
    editor.frames(3);
  }

  drag(points, ...rest) {
    this.dragOnScreen(
      points.map((point) => this.toScreen(point)),
      ...rest,
    );
  }

  /** A point of the editor's handles, when they are at `center`. The rings have a radius of 1.1, and arrows end at 1.75. */
  onHandles(center, offset) {
    const up = [1, 4, 7].map((index) => this.camera.get_global_transform()[index]);
    const [low, high] = [center, center.map((value, axis) => value + up[axis])].map((point) => this.toScreen(point));
    const size = (HANDLE_SIZE / Math.abs(high[1] - low[1])) * Math.min(1, this.control.get_size()[1] / 400);
    return center.map((value, axis) => value + offset[axis] * size);
  }

  get toolbar() {
    return this.editor.root.find_child('HandToolbar', true, false);
  }

  get panel() {
    return this.editor.api.get_inspector().find_child('HandPanel', true, false);
  }

  /** What the top of the inspector says is selected, or '' while that part is hidden. */
  readTitle() {
    return this.panel.is_visible() ? this.panel.get_child(0).get_text() : '';
  }

  field(property) {
    const found = this.editor.findField(property, this.panel);
    expect(found, property).toBeDefined();
    return found;
  }

  setField(property, value) {
    this.field(property).emit_changed(property, value);
    this.editor.frames(2);
  }

  pickField(property, title) {
    const [choice] = this.editor.find(this.field(property), 'OptionButton');
    this.editor.click(choice);
    this.pickFrom(choice.get_popup(), title);
  }

  /** Clicks the arrow, which is at the end of the field's label. */
  revertField(property) {
    const field = this.field(property);
    const [width, height] = field.get_size();
    this.editor.click(field, [width * field.get_name_split_ratio() - 16, Math.min(height / 2, 14)]);
  }

  chooseFromMenu(title) {
    const menu = this.editor.button('Hand Edits', this.toolbar);
    this.editor.click(menu);
    this.pickFrom(menu.get_popup(), title);
  }

  pickFrom(popup, title) {
    const titles = Array.from({ length: popup.get_item_count() }, (_, index) => popup.get_item_text(index));
    expect(titles).toContain(title);
    expect(popup.is_item_disabled(titles.indexOf(title)), `"${title}" is disabled`).toBe(false);
    popup.set_focused_item(titles.indexOf(title));
    this.editor.key(ENTER);
  }
}
