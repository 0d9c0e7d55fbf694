// Drives the real editor from a test, through its controls, with the mouse and keyboard where they matter.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { addScripts, createProject } from '../../tools/godot/project.ts';
import { Picture } from '../../tools/picture.ts';
import { Engine } from './engine.ts';
import { vector2, vector2i } from './variant.ts';

export const COLUMN = {
  enabled: 0,
  name: 1,
  start: 2,
  end: 3,
  speed: 4,
  loop: 5,
  interpolation: 6,
  root: 7,
  tolerance: 8,
  groundSpeed: 9,
};
export const KEY = {
  a: 65,
  escape: 4194305,
  d: 68,
  z: 90,
  f2: 4194333,
  delete: 4194312,
  right: 4194321,
  up: 4194320,
  down: 4194322,
};
export const CONTROL = { command_or_control_autoremap: true };
const PATIENCE_MS = 90_000;

const SETTINGS = `config_version=5
[application]
config/name="My Game"
config/features=PackedStringArray("4.6", "Forward Plus")
[autoload]
Bridge="*res://tests/engine/editor_bridge.gd"
[editor_plugins]
enabled=PackedStringArray("res://addons/gat/plugin.cfg")
`;

/** A project as a user has it after installing the add-on: one model, no scene and no .godot folder. */
export function createEditorProject(name) {
  const project = createProject(name);
  addScripts(project, 'tests/engine');
  writeIfChanged(join(project, 'models', 'soldier.glb'), readFileSync(join(project, 'demo', 'character.glb')));
  rmSync(join(project, 'demo'), { recursive: true });
  writeIfChanged(join(project, 'project.godot'), SETTINGS);
  return project;
}

export class Editor extends Engine {
  open(project, { renders = false, args = [] } = {}) {
    // The editor keeps its settings and its trash in the project, not in the user's own.
    const env = { XDG_CONFIG_HOME: join(project, '.config'), XDG_DATA_HOME: join(project, '.data') };
    this.project = project;
    this.start({
      project,
      env,
      renders,
      validates: false,
      args: ['--editor', '--single-window', '--resolution', '1600x900', ...args],
    });
    this.frames();
    this.api = this.singleton('EditorInterface');
    this.files = this.api.get_resource_filesystem();
    this.until(() => this.findDock() && this.files.get_filesystem().get_subdir_count() > 0 && this.isIdle());
  }

  /** With room for the dock, which is shown. */
  openDock(project = this.project, options = {}) {
    this.open(project, options);
    this.root.set_size(vector2i(1920, 1080));
    this.dock.make_visible();
    this.frames(3);
  }

  isIdle() {
    return !this.files.is_scanning() && !this.find(this.root, 'ProgressDialog')[0].is_visible();
  }

  findDock() {
    return this.root.find_children('Crowd', 'EditorDock', true, false)[0];
  }

  get dock() {
    this.foundDock ??= this.findDock();
    return this.foundDock;
  }

  get document() {
    return this.dock.get('document');
  }

  stop() {
    this.foundDock = undefined;
    super.stop();
  }

  /** Call before stopping, if an array was unfolded in the inspector. Godot 4.6 leaks the buttons of its unused rows. */
  freeArrayButtons() {
    this.api.inspect_object(null);
    this.frames(2);
    this.script(`@tool
func free_buttons():
	for id in Node.get_orphan_node_ids():
		var node = instance_from_id(id)
		if node is Button and node.get_parent() == null and node.accessibility_name in ["Reorder", "Remove"]:
			node.free()`).free_buttons();
  }

  find(parent, type) {
    return parent.find_children('*', type, true, false);
  }

  until(isMet) {
    const deadline = Date.now() + PATIENCE_MS;
    while (!isMet()) {
      if (Date.now() > deadline) throw new Error(`The editor never got to: ${isMet}`);
      this.frames();
    }
  }

  /** Waits for every bake, and for the dock to show it. */
  settle() {
    const queue = this.document.get('queue');
    this.until(() => queue.get('running') === null && Object.keys(queue.get('_waiting')).length === 0);
    this.until(() => !queue.get('looks').is_waiting());
    this.frames(2);
  }

  /** Has the editor notice files that changed, as it does when it gets the focus back. */
  rescan() {
    this.files.scan();
    this.until(() => this.isIdle());
    this.frames(10);
    this.until(() => this.isIdle());
  }

  /** Gives the source watcher time to look at each of a small project's resources, and waits for its bakes. */
  catchUp() {
    this.until(() => this.isIdle());
    this.frames(20);
    this.settle();
  }

  onDisk(path) {
    return join(this.project, path.replace('res://', ''));
  }

  /** As a game would load it. */
  loadSaved(path) {
    return this.singleton('ResourceLoader').load(path, '', 0);
  }

  /** Presses a key on a file in the FileSystem dock, and returns that dock. */
  keyOnFile(path, keycode, modifiers) {
    const dock = this.api.get_file_system_dock();
    dock.make_visible();
    this.api.select_file(path);
    this.find(dock, 'Tree')
      .find((tree) => tree.is_visible_in_tree())
      .grab_focus();
    this.key(keycode, modifiers);
    return dock;
  }

  renameFile(path, name) {
    this.type(name, this.keyOnFile(path, KEY.f2));
    this.catchUp();
  }

  deleteFile(path) {
    this.confirm(this.keyOnFile(path, KEY.delete));
    this.catchUp();
  }

  /** Presses OK in the dialog that is open. */
  confirm(parent = this.dock) {
    const dialog = this.find(parent, 'AcceptDialog').find((found) => found.is_visible());
    dialog.get_ok_button().emit_signal('pressed');
    this.frames(2);
  }

  /** Answers the file dialog that the dock has opened. */
  pickFile(path) {
    this.find(this.dock, 'EditorFileDialog').at(-1).set_current_path(path);
    this.confirm();
  }

  listRowNames() {
    return this.listRows().map((row) => row.get_text(COLUMN.name));
  }

  page(name) {
    const page = this.dock.find_child(name, true, false);
    page.show();
    this.frames(2);
    return page;
  }

  /** The shown button whose text, or else its tooltip, begins so. */
  button(start, parent = this.dock) {
    const found = this.find(parent, 'Button').filter(
      (button) => button.is_visible_in_tree() && (button.get_text() || button.get_tooltip_text()).startsWith(start),
    );
    expect(found.length, `buttons called "${start}"`).toBeGreaterThan(0);
    return found[0];
  }

  press(start, parent = this.dock) {
    const button = this.button(start, parent);
    expect(button.is_disabled(), `"${start}" is disabled`).toBe(false);
    this.click(button);
  }

  /** All the text that the dock shows in labels. */
  readLabels() {
    return this.find(this.dock, 'Label')
      .filter((label) => label.is_visible_in_tree())
      .map((label) => label.get_text())
      .join('\n');
  }

  /** `at` is in the control's own space, and its middle by default. */
  point(control, at, properties = {}) {
    const [x, y, width, height] = control.get_global_rect();
    const position = vector2(x + (at?.[0] ?? width / 2), y + (at?.[1] ?? height / 2));
    const type = 'button_index' in properties ? 'InputEventMouseButton' : 'InputEventMouseMotion';
    this.root.push_input(this.create(type, { position, global_position: position, ...properties }));
  }

  click(control, at, properties = {}) {
    this.point(control, at);
    for (const pressed of [true, false]) this.point(control, at, { button_index: 1, pressed, ...properties });
    this.frames(2);
  }

  drag(control, from, to) {
    this.point(control, from);
    this.point(control, from, { button_index: 1, pressed: true });
    for (const at of [[from[0] + 20, from[1]], to, to])
      this.point(control, at, { button_mask: 1, relative: vector2(20, 0) });
    this.point(control, to, { button_index: 1, pressed: false });
    this.frames(2);
  }

  /** As from the FileSystem dock, onto the zone whose text begins so. */
  drop(files, zone = 'Open as') {
    this.beginDrag(files);
    this.release(this.find(this.dock, 'Label').find((label) => label.get_text().startsWith(zone)));
  }

  /** The same onto any control. */
  dropOn(files, control, at) {
    this.moveMouse(control, at);
    this.beginDrag(files);
    this.release(control, at);
  }

  /** For what asks the system where the mouse is, as a drop does. */
  moveMouse(control, at) {
    const [x, y, width, height] = control.get_global_rect();
    const position = vector2(x + (at?.[0] ?? width / 2), y + (at?.[1] ?? height / 2));
    const input = this.singleton('Input');
    input.warp_mouse(position);
    input.parse_input_event(this.create('InputEventMouseMotion', { position, global_position: position }));
    this.frames(2);
  }

  beginDrag(files) {
    this.api.get_file_system_dock().force_drag({ type: 'files', files }, null);
    this.frames(2);
  }

  release(control, at) {
    this.point(control, at, { button_mask: 1 });
    this.point(control, at, { button_index: 1, pressed: false });
    this.frames(2);
  }

  key(keycode, modifiers = {}) {
    for (const pressed of [true, false])
      this.root.push_input(this.create('InputEventKey', { keycode, pressed, ...modifiers }));
    this.frames(2);
  }

  undo() {
    this.key(KEY.z, CONTROL);
  }

  redo() {
    this.key(KEY.z, { ...CONTROL, shift_pressed: true });
  }

  /** Types into the field that has the focus, in any popup, and presses Enter. */
  type(text, parent = this.dock) {
    const field = this.find(parent, 'LineEdit').find((edit) => edit.has_focus());
    field.set_text(text);
    field.emit_signal('text_changed', text);
    this.frames();
    field.emit_signal('text_submitted', text);
    this.frames(2);
  }

  listRows() {
    return this.find(this.page('Clips'), 'Tree')[0].get_root().get_children();
  }

  selectRow(name) {
    const row = this.listRows().find((item) => item.get_text(COLUMN.name) === name);
    row.select(COLUMN.name);
    this.frames(2);
    return row;
  }

  /** Clicks the box at the start of a cell. */
  toggle(item, column = 0) {
    item.select(column);
    item.get_tree().scroll_to_item(item);
    this.frames(2);
    const [x, y, width, height] = item.get_tree().get_item_area_rect(item, column);
    this.click(item.get_tree(), [x + Math.min(width - 4, 12), y + height / 2]);
  }

  /** A string or a number is typed, and `{ choice }` is picked from the cell's menu. */
  editCell(item, column, value) {
    item.select(column);
    item.get_tree().edit_selected();
    if (value.choice === undefined) return this.type(String(value));
    const menu = this.find(item.get_tree(), 'PopupMenu').find((popup) => popup.is_visible());
    const texts = Array.from({ length: menu.get_item_count() }, (_, index) => menu.get_item_text(index));
    menu.emit_signal('id_pressed', menu.get_item_id(texts.indexOf(value.choice)));
    menu.hide();
    this.frames(2);
  }

  /** Double-clicks the selected clip's range at a time of its source, and types the event's name. */
  addEvent(time, name) {
    const timeline = this.page('Clips').get_child(2);
    this.click(timeline, [timeline.x_of(time), timeline.get_size()[1] * 0.8], { double_click: true });
    this.type(name);
  }

  findField(property, parent = this.api.get_inspector()) {
    return this.find(parent, 'EditorProperty').find((field) => field.get_edited_property() === property);
  }

  /** Edits a field of the editor's own inspector. */
  editProperty(property, value) {
    this.findField(property).emit_changed(property, value);
    this.frames(3);
  }

  /** Edits one of the inspector's fields on a page of the dock. */
  setField(page, property, value) {
    this.findField(property, this.page(page)).emit_changed(property, value);
    this.frames(2);
  }

  photograph(viewport, name) {
    const image = viewport.get_texture().get_image();
    image.convert(5);
    return new Picture(image.get_width(), image.get_height(), image.get_data()).save(name);
  }
}
