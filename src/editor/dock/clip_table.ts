import { GatClipOptions } from '../../bake/gat_clip_options';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _ClipEdits } from './clip_edits';
import { _ClipTableInput } from './clip_table_input';
import { _Document } from './document';
import { _Widgets } from './widgets';

/** A row for each clip, with its settings. What the user has not set is dimmed. */
export class _ClipTable extends MarginContainer {
  tree: Tree = _Widgets.create_tree(_ClipTable.TITLES);
  _document: _Document;
  _edits: _ClipEdits;
  _controls: _ClipTableInput;
  _is_refreshing: boolean = false;

  constructor(document: _Document, edits: _ClipEdits) {
    super();
    this._document = document;
    this._edits = edits;
    this.tree.hide_folding = true;
    this.tree.theme_type_variation = StringName('TreeTable');
    this.tree.accessibility_name = 'Clips';
    for (const column of range(this.tree.columns)) {
      this.tree.set_column_expand(column, column === _ClipTable.NAME);
      this.tree.set_column_clip_content(column, column === _ClipTable.NAME);
      this.tree.set_column_custom_minimum_width(column, _Widgets.scaled(_ClipTable.WIDTHS[column]));
      this.tree.set_column_title_tooltip_text(column, _ClipTable.TOOLTIPS[column]);
    }
    this.tree.cell_selected.connect(this._follow_selection);
    this.tree.item_edited.connect(this._apply_cell);
    this.tree.resized.connect(this.tree.ensure_cursor_is_visible, GodotObject.CONNECT_DEFERRED);
    this._controls = new _ClipTableInput(this.tree, _ClipTable.NAME, document, edits);
    this.add_child(this.tree);
    document.changed.connect(this._refresh);
  }

  _refresh(): void {
    this._is_refreshing = true;
    const items: TreeItem[] = _Widgets.fit_items(this.tree, this._document.options.clips.size());
    const selected: PackedInt32Array = this._edits.rows.list_selected();
    for (const index of range(items.size())) this._show_row(items[index], index, selected.has(index));
    if (!items.is_empty() && this.tree.get_selected() !== items[this._document.selected]) {
      items[this._document.selected].select(_ClipTable.NAME);
      this.tree.scroll_to_item(items[this._document.selected]);
    }
    this._is_refreshing = false;
    this._fit_names(items);
  }

  /** Long names often differ only at their ends. */
  _fit_names(items: TreeItem[]): void {
    const font: Font = this.tree.get_theme_font('font') as Font;
    const font_size: int = this.tree.get_theme_font_size('font_size');
    let width: float = _Widgets.scaled(_ClipTable.WIDTHS[_ClipTable.NAME]);
    for (const item of items) {
      const text_size: Vector2 = font.get_string_size(
        item.get_text(_ClipTable.NAME),
        HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT,
        -1,
        font_size,
      );
      width = maxf(width, text_size.x + _Widgets.scaled(28));
    }
    this.tree.set_column_custom_minimum_width(
      _ClipTable.NAME,
      mini(ceili(width), _Widgets.scaled(_ClipTable.WIDEST_NAME)),
    );
  }

  _show_row(item: TreeItem, index: int, is_selected: boolean): void {
    item.visible = this._edits.rows.is_shown(index);
    const row: GatClipOptions = this._document.options.clips[index];
    const length: float = this._document.find_source_length(row);
    const detected: Dictionary = this._document.origin.detected.get(row._get_baked_name(), {});
    item.set_cell_mode(_ClipTable.ENABLED, TreeItem.CELL_MODE_CHECK);
    item.set_checked(_ClipTable.ENABLED, row.enabled);
    item.set_text(_ClipTable.NAME, row._get_baked_name());
    item.set_icon(_ClipTable.NAME, (length > 0.0 ? null : _Widgets.icon('NodeWarning')) as Texture2D);
    this._tint(item, _ClipTable.NAME, row.enabled);
    this._show_number(item, _ClipTable.START, row.start_time, length, row.start_time > 0.0);
    this._show_number(item, _ClipTable.END, row._find_end(length), length, row.end_time >= 0.0);
    this._show_number(item, _ClipTable.SPEED, row.speed, 100.0, row.speed !== 1.0);
    const tolerance: float = row.tolerance > 0.0 ? row.tolerance : this._document.options.tolerance;
    this._show_number(item, _ClipTable.TOLERANCE, tolerance * 1000.0, 1000.0, row.tolerance > 0.0);
    const ground_speed: float = row.ground_speed > 0.0 ? row.ground_speed : this._find_ground_speed(row);
    this._show_number(item, _ClipTable.GROUND_SPEED, ground_speed, 10000.0, row.ground_speed > 0.0);
    this._show_choices(item, row, detected);
    for (const column of range(this.tree.columns)) {
      item.set_editable(column, this._document.has_own_clips() && (column === _ClipTable.ENABLED || row.enabled));
      item.set_tooltip_text(column, _ClipTable.TOOLTIPS[column]);
      if (is_selected) item.set_custom_bg_color(column, Color(_Widgets.color('accent_color'), 0.15));
      else item.clear_custom_bg_color(column);
    }
    const place: string = length > 0.0 ? `From "${row.source}".` : `The source no longer has "${row.source}".`;
    item.set_tooltip_text(_ClipTable.NAME, `${place} ${_ClipTable.TOOLTIPS[_ClipTable.NAME]}`);
  }

  /** What the bake measured, or what a shared rig has. */
  _find_ground_speed(row: GatClipOptions): float {
    if (!this._document.has_own_clips() && this._document.find_source_length(row) > 0.0)
      return ((this._document.get_rig() as GatRig).get_clip(row.source) as GatClip).ground_speed;
    const detected: Dictionary = this._document.origin.detected.get(row._get_baked_name(), {});
    return detected.get('ground_speed', 0.0) as float;
  }

  _show_choices(item: TreeItem, row: GatClipOptions, detected: Dictionary): void {
    let interpolation: int = row.interpolation;
    let found: int = detected.get('loop_mode', -1) as int;
    if (!this._document.has_own_clips() && this._document.find_source_length(row) > 0.0) {
      const clip: GatClip = (this._document.get_rig() as GatRig).get_clip(row.source) as GatClip;
      interpolation = clip.interpolation;
      found = clip.loop_mode;
    }
    const automatic: string = found < 0 ? 'Detect' : `${_ClipTable.LOOPS[found]} (detected)`;
    this._show_choice(item, _ClipTable.LOOP, `${automatic},${','.join(_ClipTable.LOOPS)}`, row.loop_mode + 1, 0);
    this._show_choice(
      item,
      _ClipTable.INTERPOLATION,
      'Stepped,Linear,Smooth',
      interpolation,
      GatClip.INTERPOLATION_LINEAR,
    );
    let kept: string = detected.is_empty() ? 'Keep' : 'None (detected)';
    if (detected.get('travel_joint', '') !== '')
      kept = `${String.num(detected.get('travel') as float, 2)} m (detected)`;
    this._show_choice(
      item,
      _ClipTable.ROOT_MOTION,
      `${kept},In Place`,
      row.root_motion,
      GatClipOptions.ROOT_MOTION_KEEP,
    );
  }

  _show_number(item: TreeItem, column: int, value: float, most: float, is_set: boolean): void {
    item.set_cell_mode(column, TreeItem.CELL_MODE_RANGE);
    item.set_range_config(
      column,
      0.0,
      most + _ClipEdits.TIME_STEP,
      column <= _ClipTable.END ? _ClipEdits.TIME_STEP : 0.01,
    );
    item.set_range(column, value);
    this._tint(item, column, is_set);
  }

  _show_choice(item: TreeItem, column: int, choices: string, chosen: int, usual: int): void {
    item.set_cell_mode(column, TreeItem.CELL_MODE_RANGE);
    item.set_text(column, choices);
    item.set_range(column, chosen);
    this._tint(item, column, chosen !== usual);
  }

  _tint(item: TreeItem, column: int, is_set: boolean): void {
    item.set_custom_color(column, is_set ? _Widgets.color('mono_color') : _Widgets.detected_color());
  }

  _follow_selection(): void {
    const index: int = (this.tree.get_selected() as TreeItem).get_index();
    if (!this._is_refreshing && index !== this._document.selected) this._document.select(index);
  }

  _apply_cell(): void {
    const item: TreeItem = this.tree.get_edited() as TreeItem;
    const column: int = this.tree.get_edited_column();
    const value: float = item.get_range(column);
    this._document.select(item.get_index());
    const row: GatClipOptions = this._document.get_row() as GatClipOptions;
    const edits: _ClipEdits = this._edits;
    if (column === _ClipTable.ENABLED) edits.change_selected('Toggle Clip', { enabled: item.is_checked(column) });
    else if (column === _ClipTable.NAME) this._rename(row, item.get_text(column).strip_edges());
    else if (column === _ClipTable.START) edits.change_selected('Trim Clip', { start_time: value });
    else if (column === _ClipTable.END) edits.change_selected('Trim Clip', { end_time: value });
    else if (column === _ClipTable.SPEED) edits.change_selected('Set Clip Speed', { speed: value });
    else if (column === _ClipTable.LOOP) edits.change_selected('Set Loop Mode', { loop_mode: int(value) - 1 });
    else if (column === _ClipTable.INTERPOLATION)
      edits.change_selected('Set Interpolation', { interpolation: int(value) });
    else if (column === _ClipTable.ROOT_MOTION) edits.change_selected('Set Root Motion', { root_motion: int(value) });
    else if (column === _ClipTable.GROUND_SPEED) {
      const is_measured: boolean = absf(value - this._find_ground_speed(row)) < 0.0051;
      edits.change_selected('Set Ground Speed', { ground_speed: is_measured ? 0.0 : value });
    } else {
      const is_usual: boolean = is_equal_approx(value, this._document.options.tolerance * 1000.0);
      edits.change_selected('Set Clip Tolerance', { tolerance: is_usual ? 0.0 : value / 1000.0 });
    }
  }

  _rename(row: GatClipOptions, name: string): void {
    this._edits.change('Rename Clip', { name: StringName(name === String(row.source) ? '' : name) });
  }
}

export namespace _ClipTable {
  export const ENABLED: int = 0;
  export const NAME: int = 1;
  export const START: int = 2;
  export const END: int = 3;
  export const SPEED: int = 4;
  export const LOOP: int = 5;
  export const INTERPOLATION: int = 6;
  export const ROOT_MOTION: int = 7;
  export const TOLERANCE: int = 8;
  export const GROUND_SPEED: int = 9;
  export const TITLES: string[] = [
    '',
    'Clip',
    'Start',
    'End',
    'Speed',
    'Loop',
    'Interpolation',
    'Root Motion',
    'Tolerance',
    'Ground Speed',
  ];
  export const WIDTHS: int[] = [30, 130, 82, 82, 70, 152, 96, 160, 76, 76];
  export const WIDEST_NAME: int = 300;
  export const LOOPS: string[] = ['Once', 'Loop', 'Ping-Pong'];
  export const TOOLTIPS: string[] = [
    'Whether the clip is baked.',
    'Double-click to rename it, and drag to reorder. Ctrl-click or Shift-click selects several, to edit them together.',
    'Seconds into the source at which the clip starts.',
    'Seconds into the source at which the clip ends.',
    'Above 1, the clip is faster than the source.',
    'What happens at the end of the clip.',
    'How the pose moves between stored frames.',
    'How far the clip carries the character. A crowd takes that with Root Motion Track. In Place removes it.',
    'Millimetres that the skin may stray, on a character of 1.8 m. More gives a smaller clip.',
    'Metres a second at which the clip walks. A moving crowd sets its pace by this. Enter 0 to have it measured.',
  ];
}
