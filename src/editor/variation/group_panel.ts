import { GatLoadoutGroup } from '../../data/variation/gat_loadout_group';
import { GatVariation } from '../../data/variation/gat_variation';
import { _LookEdits } from './look_edits';
import { _NumberTable } from './number_table';
import { _RulePanel } from './rule_panel';

/** The meshes of a group, and their weights. */
export class _GroupPanel extends _RulePanel {
  _table: _NumberTable = new _NumberTable(['Mesh', 'Weight', 'Worn By'], _RulePanel.WEIGHT_LIMITS);

  constructor(edits: _LookEdits) {
    super(edits, 'Each character wears one of the ticked meshes.');
    this.add_child(this._table.tree);
    this._table.toggled.connect(this._toggle);
    this._table.number_edited.connect(this._weigh);
  }

  show_rule(variation: GatVariation): void {
    const group: GatLoadoutGroup = variation.groups[this.index];
    const offered: PackedStringArray = this._list_wearables();
    const names: PackedStringArray = _NumberTable.join_names(offered, group.weights.keys());
    let total: float = group.none_weight;
    for (const weight of group.weights.values()) total += weight;
    const rows: TreeItem[] = this._table.fit_rows(names.size() + 1);
    for (const row of range(names.size())) {
      const key: StringName = StringName(names[row]);
      if (group.weights.has(key)) this._show_choice(rows[row], key, names[row], group.weights.get(key), total);
      else this._table.show_row(rows[row], key, names[row], []);
      if (!offered.has(names[row])) this._table.mark_missing(rows[row], _RulePanel.NO_SUCH_MESH);
    }
    if (group.none_weight > 0.0)
      this._show_choice(rows[names.size()], StringName(''), 'Nothing', group.none_weight, total);
    else this._table.show_row(rows[names.size()], StringName(''), 'Nothing', []);
  }

  _show_choice(item: TreeItem, key: StringName, title: string, weight: float, total: float): void {
    this._table.show_row(item, key, title, [weight], _NumberTable.describe_share(weight, total));
  }

  /** A mesh that joins this group leaves its other group, since two would contradict each other. */
  _toggle(mesh: unknown, is_on: boolean): void {
    const variation: GatVariation = this._edits.copy_variation();
    for (const group of is_on ? variation.groups : [variation.groups[this.index]])
      group.weights.erase(mesh as StringName);
    if (is_on || mesh === '') this._put(variation.groups[this.index], mesh as StringName, is_on ? 1.0 : 0.0);
    this._edits.edit('Choose Meshes of Group', variation);
  }

  _weigh(mesh: unknown, _column: int, weight: float): void {
    const variation: GatVariation = this._edits.copy_variation();
    this._put(variation.groups[this.index], mesh as StringName, weight);
    this._edits.edit(`Set Weight of ${mesh === '' ? 'Nothing' : mesh}`, variation, true);
  }

  _put(group: GatLoadoutGroup, mesh: StringName, weight: float): void {
    if (mesh === '') group.none_weight = weight;
    else group.weights.set(mesh, weight);
  }
}
