import { _ClipEdits } from './clip_edits';
import { _ClipRows } from './clip_rows';
import { _Document } from './document';
import { _Widgets } from './widgets';

/** The clip table's keys, its clicks that select several rows, and the dragging of a row. */
export class _ClipTableInput extends RefCounted {
  _tree: Tree;
  _name_column: int;
  _document: _Document;
  _edits: _ClipEdits;
  _rows: _ClipRows;

  constructor(tree: Tree, name_column: int, document: _Document, edits: _ClipEdits) {
    super();
    this._tree = tree;
    this._name_column = name_column;
    this._document = document;
    this._edits = edits;
    this._rows = edits.rows;
    tree.gui_input.connect(this._take_event);
    tree.set_drag_forwarding(this._begin_drag, this._can_drop, this._drop);
  }

  _take_event(event: InputEvent): void {
    if (event instanceof InputEventKey && event.pressed) this._take_key(event);
    else if (
      event instanceof InputEventMouseButton &&
      event.pressed &&
      event.button_index === MouseButton.MOUSE_BUTTON_LEFT
    )
      this._take_click(event);
  }

  /** A plain click on a setting of a selected row keeps the selection, since the edit is meant for all of it. */
  _take_click(click: InputEventMouseButton): void {
    const item: TreeItem | null = this._tree.get_item_at_position(click.position);
    if (item === null) return;
    const index: int = item.get_index();
    if (click.shift_pressed || click.is_command_or_control_pressed()) {
      this._tree.accept_event();
      if (click.shift_pressed) this._rows.select_up_to(index);
      else this._rows.toggle(index);
    } else if (
      this._tree.get_column_at_position(click.position) === this._name_column ||
      !this._rows.list_selected().has(index)
    ) {
      this._rows.select_only(index);
    }
  }

  /** Left alone, these keys would reach the Scene dock, and act on the selected node. */
  _take_key(key: InputEventKey): void {
    const action: Callable = this._find_key_action(key);
    if (!action.is_valid()) return;
    this._tree.accept_event();
    if (this._edits.can_edit() && !key.echo) action.call();
  }

  _find_key_action(key: InputEventKey): Callable {
    if (key.keycode === Key.KEY_F2) return this._begin_rename;
    if (key.keycode === Key.KEY_DELETE) return this._edits.remove;
    if (key.keycode === Key.KEY_ESCAPE) return this._rows.select_only.bind(this._document.selected);
    if (!key.is_command_or_control_pressed() || key.shift_pressed || key.alt_pressed) return Callable();
    if (key.keycode === Key.KEY_A) return this._rows.select_all;
    if (key.keycode === Key.KEY_D) return this._edits.duplicate_row;
    if (key.keycode === Key.KEY_UP) return this._edits.move_up;
    return key.keycode === Key.KEY_DOWN ? this._edits.move_down : Callable();
  }

  _begin_rename(): void {
    (this._tree.get_selected() as TreeItem).select(this._name_column);
    this._tree.edit_selected();
  }

  _begin_drag(at: Vector2): unknown {
    const item: TreeItem | null = this._tree.get_item_at_position(at);
    if (item === null || !this._edits.can_edit() || this._tree.get_column_at_position(at) > this._name_column)
      return null;
    this._rows.select_only(item.get_index());
    const label: Label = new Label();
    label.text = item.get_text(this._name_column);
    this._tree.set_drag_preview(label);
    return this;
  }

  _can_drop(_at: Vector2, data: unknown): boolean {
    const is_row: boolean = is_same(data as int, this);
    this._tree.drop_mode_flags = is_row ? Tree.DROP_MODE_INBETWEEN : Tree.DROP_MODE_DISABLED;
    return is_row;
  }

  _drop(at: Vector2, _data: unknown): void {
    const item: TreeItem | null = this._tree.get_item_at_position(at);
    if (item === null) this._edits.move(at.y < _Widgets.scaled(40) ? 0 : this._document.options.clips.size());
    else this._edits.move(item.get_index() + int(this._tree.get_drop_section_at_position(at) > 0));
  }
}
