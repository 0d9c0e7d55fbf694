import { GatVariation } from '../../data/variation/gat_variation';
import { _Widgets } from '../dock/widgets';
import { _LookEdits } from './look_edits';
import { _NumberTable } from './number_table';
import { _RangeField } from './range_field';
import { _RulePanel } from './rule_panel';

/** The range of sizes, and of each blend shape. */
export class _BodyPanel extends _RulePanel {
  _sizes: _RangeField = new _RangeField(0.1, 4.0, 0.01, '×');
  _table: _NumberTable = new _NumberTable(['Blend Shape', 'From', 'To'], Vector3(-10.0, 10.0, 0.01));

  constructor(edits: _LookEdits) {
    super(edits, 'Each character gets a value within each range.');
    _Widgets.add_field(
      this._add_grid(2),
      'Size',
      'The smallest and the largest character. 1 is as modelled.',
      this._sizes,
    );
    this.add_child(this._table.tree);
    this._sizes.edited.connect(this._set_sizes);
    this._table.toggled.connect(this._toggle);
    this._table.number_edited.connect(this._move_end);
  }

  show_rule(variation: GatVariation): void {
    this._sizes.show_range(variation.size_range);
    const offered: PackedStringArray = this._get_character().get_blend_shape_names();
    const names: PackedStringArray = _NumberTable.join_names(offered, variation.blend_shape_ranges.keys());
    this._table.tree.visible = !names.is_empty();
    for (const item of this._table.fit_rows(names.size())) {
      const key: StringName = StringName(names[item.get_index()]);
      const ends: Vector2 = variation.blend_shape_ranges.get(key, Vector2.ZERO);
      const numbers: float[] = [];
      if (variation.blend_shape_ranges.has(key)) numbers.append_array([ends.x, ends.y]);
      this._table.show_row(item, key, String(key), numbers);
      if (!offered.has(String(key))) this._table.mark_missing(item, 'The character has no blend shape of this name.');
    }
  }

  _set_sizes(sizes: Vector2): void {
    const variation: GatVariation = this._edits.copy_variation();
    variation.size_range = sizes;
    this._edits.edit('Set Size Range', variation, true);
  }

  _toggle(shape: unknown, is_on: boolean): void {
    const variation: GatVariation = this._edits.copy_variation();
    if (is_on) variation.blend_shape_ranges.set(shape as StringName, Vector2(0.0, 1.0));
    else variation.blend_shape_ranges.erase(shape as StringName);
    this._edits.edit('Choose Blend Shapes', variation);
  }

  _move_end(shape: unknown, end: int, value: float): void {
    const variation: GatVariation = this._edits.copy_variation();
    const ends: Vector2 = variation.blend_shape_ranges.get(shape as StringName);
    variation.blend_shape_ranges.set(shape as StringName, _RangeField.move_end(ends, end, value));
    this._edits.edit(`Set Range of ${shape}`, variation, true);
  }
}
