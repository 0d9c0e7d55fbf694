import { _EditRecord } from '../../nodes/edits/edit_record';
import { _LookChoices } from '../../nodes/edits/look_choices';
import { _IconButton } from '../dock/icon_button';
import { _HandSession } from './hand_session';

/** Above the 3D view while a crowd is selected: the two brushes, and a menu that takes edits back. */
export class _HandToolbar extends HBoxContainer {
  _session: _HandSession;
  _brushes: Dictionary<int, Button> = {};
  _menu: MenuButton = new MenuButton();

  constructor(session: _HandSession) {
    super();
    this.name = 'HandToolbar';
    this._session = session;
    const keys: string = '[ and ] change its size, and Escape puts it down.';
    this._add_brush(_HandSession.TOOL_PAINT, 'Paint', `Paint instances onto any surface. Shift erases.\n${keys}`);
    this._add_brush(_HandSession.TOOL_ERASE, 'Eraser', `Erase instances, and keep that ground clear.\n${keys}`);
    this._menu.text = 'Hand Edits';
    this._menu.tooltip_text = 'Take back what was done to this crowd by hand.';
    this._menu.flat = false;
    this._menu.theme_type_variation = StringName('FlatMenuButton');
    this._menu.about_to_popup.connect(this._fill_menu);
    (this._menu.get_popup() as PopupMenu).id_pressed.connect(this._clear);
    this.add_child(this._menu);
    session.changed.connect(this._follow_session);
    this.hide();
  }

  _add_brush(brush: int, icon: string, tooltip: string): void {
    const button: Button = new _IconButton('', icon, tooltip, () => this._toggle(brush));
    button.toggle_mode = true;
    button.focus_mode = Control.FOCUS_ACCESSIBILITY;
    this._brushes.set(brush, button);
    this.add_child(button);
  }

  _toggle(brush: int): void {
    this._session.use_tool(this._session.active_tool === brush ? _HandSession.TOOL_SELECT : brush);
  }

  _follow_session(): void {
    this.visible = this._session.has_crowd();
    for (const brush of this._brushes.keys())
      this._brushes.get(brush).set_pressed_no_signal(brush === this._session.active_tool);
  }

  _fill_menu(): void {
    const popup: PopupMenu = this._menu.get_popup() as PopupMenu;
    const now: Dictionary = this._session.get_edits().record.write();
    popup.clear();
    for (const item of range(_HandToolbar.ITEMS.size())) {
      popup.add_item(_HandToolbar.ITEMS[item], item);
      popup.set_item_disabled(item, this._draft(item).write() === now);
    }
  }

  _clear(item: int): void {
    this._session.deselect();
    this._session.commit(_HandToolbar.ITEMS[item], this._draft(item));
  }

  /** The edits as an item of the menu would leave them. */
  _draft(item: int): _EditRecord {
    const draft: _EditRecord = this._session.begin();
    if (item === _HandToolbar.MOVES) {
      for (const id of draft.moved.keys()) draft.send_home(id);
    } else if (item === _HandToolbar.LOOKS) {
      draft.looks.clear();
    } else if (item === _HandToolbar.DELETED) {
      for (const id of draft.deleted.keys()) if (!draft.painted.has(id)) draft.deleted.erase(id);
    } else if (item === _HandToolbar.ERASED) {
      draft.erased.clear();
    } else if (item === _HandToolbar.PAINTED) {
      for (const id of draft.painted.keys()) draft.delete_instance(id);
    } else if (item === _HandToolbar.MISSING) {
      this._forget_missing(draft);
    } else draft.read({});
    return draft;
  }

  _forget_missing(draft: _EditRecord): void {
    if (this._session.get_crowd()._gat_state.playback === null) return;
    const choices: _LookChoices = new _LookChoices(this._session.get_crowd()._gat_state);
    for (const id of draft.looks.keys()) {
      const look: Dictionary = draft.looks.get(id);
      const known: Dictionary = choices.filter(look);
      if (look.has('tint')) known.set('tint', look.get('tint'));
      if (choices.clips.has(str(look.get('clip', '')))) known.set('clip', look.get('clip'));
      if (known.is_empty()) draft.looks.erase(id);
      else draft.looks.set(id, known);
    }
  }
}

export namespace _HandToolbar {
  export const MOVES: int = 0;
  export const LOOKS: int = 1;
  export const DELETED: int = 2;
  export const ERASED: int = 3;
  export const PAINTED: int = 4;
  export const MISSING: int = 5;
  /** In the order of those numbers. */
  export const ITEMS: string[] = [
    'Reset Moved Instances',
    'Reset Looks',
    'Bring Back Deleted Instances',
    'Refill Erased Ground',
    'Delete Painted Instances',
    'Forget Missing Choices',
    'Clear All Hand Edits',
  ];
}
