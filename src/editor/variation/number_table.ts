import { _Widgets } from '../dock/widgets';

/** A list of names to tick, with numbers to edit beside those that are ticked, and a last column that says what they come to. */
export class _NumberTable extends RefCounted {
  toggled = gd.signal<[key: unknown, is_on: boolean]>();
  /** `column` counts the numbers, from 0. */
  number_edited = gd.signal<[key: unknown, column: int, value: float]>();

  tree: Tree;
  _limits: Vector3;

  /** `limits` are the least number, the most, and the step. */
  constructor(titles: string[], limits: Vector3) {
    super();
    this.tree = _Widgets.create_tree(titles);
    this.tree.hide_folding = true;
    this._limits = limits;
    for (const column of range(1, titles.size())) {
      this.tree.set_column_expand(column, false);
      this.tree.set_column_custom_minimum_width(column, _Widgets.scaled(76));
    }
    this.tree.set_column_clip_content(0, true);
    this.tree.item_edited.connect(this._report);
  }

  /** Fill each with `show_row`. */
  fit_rows(count: int): TreeItem[] {
    return _Widgets.fit_items(this.tree, count);
  }

  /** A row with no numbers is not ticked. */
  show_row(item: TreeItem, key: unknown, title: string, numbers: float[], note: string = ''): void {
    item.set_cell_mode(0, TreeItem.CELL_MODE_CHECK);
    item.set_metadata(0, key);
    item.set_text(0, title);
    item.set_checked(0, !numbers.is_empty());
    item.set_editable(0, true);
    item.set_icon(0, null as never);
    item.set_tooltip_text(0, title);
    for (const column of range(1, this.tree.columns)) {
      const has_number: boolean = column <= numbers.size();
      item.set_cell_mode(column, has_number ? TreeItem.CELL_MODE_RANGE : TreeItem.CELL_MODE_STRING);
      item.set_editable(column, has_number);
      if (has_number) {
        item.set_range_config(column, this._limits.x, this._limits.y, snappedf(this._limits.z, 0.0001));
        item.set_range(column, numbers[column - 1]);
      } else item.set_text(column, column === this.tree.columns - 1 ? note : '');
    }
  }

  /** For a name that a rule has and the character has not. */
  mark_missing(item: TreeItem, why: string): void {
    item.set_icon(0, _Widgets.icon('NodeWarning'));
    item.set_tooltip_text(0, why);
  }

  static describe_share(weight: float, total: float): string {
    return `${roundi(total > 0.0 ? (100.0 * weight) / total : 0.0)}%`;
  }

  /** The offered names, and then those that only the rule has. */
  static join_names(offered: PackedStringArray, listed: unknown[]): PackedStringArray {
    const names: PackedStringArray = offered.duplicate();
    for (const name of listed) if (!names.has(str(name))) names.append(str(name));
    return names;
  }

  _report(): void {
    const item: TreeItem = this.tree.get_edited() as TreeItem;
    const column: int = this.tree.get_edited_column();
    if (column === 0) this.toggled.emit(item.get_metadata(0), item.is_checked(0));
    else this.number_edited.emit(item.get_metadata(0), column - 1, item.get_range(column));
  }
}
