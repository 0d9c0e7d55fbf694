import { _Document } from './document';

/** The rows of the clip table that the search shows, and those that are selected along with the document's own. */
export class _ClipRows extends RefCounted {
  _document: _Document;
  _words: PackedStringArray = PackedStringArray();
  _others: PackedInt32Array = PackedInt32Array();
  // The file and the rows' sources when those were selected. They are dropped once their numbers mean other rows.
  _layout: PackedStringArray = PackedStringArray();

  constructor(document: _Document) {
    super();
    this._document = document;
  }

  /** Shows the rows whose names have all of these words. The selection moves to one of them. */
  search(text: string): void {
    this._words = text.split(' ', false);
    const shown: PackedInt32Array = this._list_shown(0, this._document.options.clips.size() - 1);
    if (shown.is_empty() || shown.has(this._document.selected)) this._document.announce();
    else this._document.select(shown[0]);
  }

  is_shown(index: int): boolean {
    const name: string = this._document.options.clips[index]._get_baked_name();
    for (const word of this._words) if (!name.containsn(word)) return false;
    return true;
  }

  count_shown(): int {
    return this._list_shown(0, this._document.options.clips.size() - 1).size();
  }

  /** Rising. A row that the search hides is left out, so that no edit reaches what cannot be seen. */
  list_selected(): PackedInt32Array {
    const selected: PackedInt32Array = PackedInt32Array();
    const has_others: boolean = this._others.has(this._document.selected) && this._layout === this._describe_layout();
    for (const index of has_others ? this._others : PackedInt32Array([this._document.selected]))
      if (index < this._document.options.clips.size() && this.is_shown(index)) selected.append(index);
    selected.sort();
    return selected;
  }

  select_only(index: int): void {
    this._select(PackedInt32Array([index]), index);
  }

  toggle(index: int): void {
    const selected: PackedInt32Array = this.list_selected();
    if (!selected.has(index)) selected.append(index);
    else if (selected.size() > 1) selected.erase(index);
    this._select(selected, selected.has(index) ? index : selected[0]);
  }

  /** From the document's row, which stays. */
  select_up_to(index: int): void {
    const start: int = this._document.selected;
    this._select(this._list_shown(mini(start, index), maxi(start, index)), start);
  }

  select_all(): void {
    this._select(this._list_shown(0, this._document.options.clips.size() - 1), this._document.selected);
  }

  _select(rows: PackedInt32Array, current: int): void {
    this._others = rows;
    this._layout = this._describe_layout();
    this._document.select(current);
  }

  _list_shown(first: int, last: int): PackedInt32Array {
    const shown: PackedInt32Array = PackedInt32Array();
    for (const index of range(first, last + 1)) if (this.is_shown(index)) shown.append(index);
    return shown;
  }

  _describe_layout(): PackedStringArray {
    const layout: PackedStringArray = PackedStringArray([this._document.path]);
    for (const row of this._document.options.clips) layout.append(String(row.source));
    return layout;
  }
}
