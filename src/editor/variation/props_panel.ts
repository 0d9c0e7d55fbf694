import { GatVariation } from '../../data/variation/gat_variation';
import { _LookEdits } from './look_edits';
import { _NumberTable } from './number_table';
import { _RulePanel } from './rule_panel';

/** The chance of each mesh that only some characters wear. */
export class _PropsPanel extends _RulePanel {
  _table: _NumberTable = new _NumberTable(['Mesh', 'Chance, %'], Vector3(0.0, 100.0, 0.1));

  constructor(edits: _LookEdits) {
    super(edits, 'Tick what only some characters wear.');
    this.add_child(this._table.tree);
    this._table.toggled.connect(this._toggle);
    this._table.number_edited.connect(this._set_chance);
  }

  show_rule(variation: GatVariation): void {
    const offered: PackedStringArray = this._list_wearables();
    const names: PackedStringArray = _NumberTable.join_names(offered, variation.prop_chances.keys());
    for (const item of this._table.fit_rows(names.size())) {
      const key: StringName = StringName(names[item.get_index()]);
      const numbers: float[] = [];
      if (variation.prop_chances.has(key)) numbers.append(variation.prop_chances.get(key) * 100.0);
      this._table.show_row(item, key, String(key), numbers);
      if (!offered.has(String(key))) this._table.mark_missing(item, _RulePanel.NO_SUCH_MESH);
    }
  }

  _toggle(mesh: unknown, is_on: boolean): void {
    const variation: GatVariation = this._edits.copy_variation();
    if (is_on) variation.prop_chances.set(mesh as StringName, 0.5);
    else variation.prop_chances.erase(mesh as StringName);
    this._edits.edit('Choose Props', variation);
  }

  _set_chance(mesh: unknown, _column: int, percent: float): void {
    const variation: GatVariation = this._edits.copy_variation();
    variation.prop_chances.set(mesh as StringName, percent / 100.0);
    this._edits.edit(`Set Chance of ${mesh}`, variation, true);
  }
}
