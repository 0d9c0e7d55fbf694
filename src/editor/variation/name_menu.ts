import { _NumberTable } from './number_table';

/** A drop-down in which several names can be ticked. With none ticked, all count. */
export class _NameMenu extends MenuButton {
  chosen = gd.signal<[names: PackedStringArray]>();

  _ticked: PackedStringArray = PackedStringArray();

  constructor() {
    super();
    this.flat = false;
    this.theme_type_variation = StringName('Button');
    this.alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT;
    this.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS;
    this.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED;
    const menu: PopupMenu = this.get_popup() as PopupMenu;
    menu.hide_on_checkable_item_selection = false;
    menu.index_pressed.connect(this._toggle);
  }

  show_names(offered: PackedStringArray, ticked: PackedStringArray): void {
    const menu: PopupMenu = this.get_popup() as PopupMenu;
    this._ticked = ticked;
    this.text = ticked.is_empty() ? 'All' : ', '.join(ticked);
    menu.clear();
    for (const title of _NumberTable.join_names(offered, Array(ticked))) {
      menu.add_check_item(title);
      menu.set_item_checked(menu.item_count - 1, ticked.has(title));
    }
  }

  _toggle(index: int): void {
    const title: string = (this.get_popup() as PopupMenu).get_item_text(index);
    const names: PackedStringArray = this._ticked.duplicate();
    if (!names.erase(title)) names.append(title);
    this.chosen.emit(names);
  }
}
