import { GatRig } from '../../data/gat_rig';
import { GatVariation } from '../../data/variation/gat_variation';
import { _Widgets } from '../dock/widgets';
import { _LookEdits } from './look_edits';
import { _NumberTable } from './number_table';
import { _RangeField } from './range_field';
import { _RulePanel } from './rule_panel';

/** The weights of autoplay's clips, and how often a character changes between them. */
export class _ClipsPanel extends _RulePanel {
  _table: _NumberTable = new _NumberTable(['Clip', 'Weight', 'Played By'], _RulePanel.WEIGHT_LIMITS);
  _interval: _RangeField = new _RangeField(0.0, 120.0, 0.1, 's');
  _blend_time: EditorSpinSlider = _Widgets.create_slider(0.0, 2.0, 0.01, 's');

  constructor(edits: _LookEdits) {
    super(edits, "How often each of a crowd's Autoplay Clips is played.");
    this.add_child(this._table.tree);
    const grid: GridContainer = this._add_grid(2);
    _Widgets.add_field(
      grid,
      'Change Every',
      'How long a character plays a clip before it picks again. At 0 it never changes.',
      this._interval,
    );
    _Widgets.add_field(grid, 'Blend Time', 'How long the fade to the next clip takes.', this._blend_time);
    this._table.toggled.connect(this._toggle);
    this._table.number_edited.connect(this._weigh);
    this._interval.edited.connect((value: Vector2) => this._change('clip_change_interval', value));
    this._blend_time.value_changed.connect((value: float) => this._change('clip_change_blend_time', value));
  }

  show_rule(variation: GatVariation): void {
    const offered: PackedStringArray = (this._get_character().rig as GatRig).get_clip_names();
    const names: PackedStringArray = _NumberTable.join_names(offered, variation.clip_weights.keys());
    let total: float = 0.0;
    for (const weight of variation.clip_weights.values()) total += weight;
    for (const item of this._table.fit_rows(names.size())) {
      const key: StringName = StringName(names[item.get_index()]);
      const weight: float = variation.clip_weights.get(key, -1.0);
      if (weight < 0.0) this._table.show_row(item, key, String(key), []);
      else this._table.show_row(item, key, String(key), [weight], _NumberTable.describe_share(weight, total));
      if (!offered.has(String(key))) this._table.mark_missing(item, 'The character has no clip of this name.');
    }
    this._interval.show_range(variation.clip_change_interval);
    this._blend_time.set_value_no_signal(variation.clip_change_blend_time);
  }

  _toggle(clip: unknown, is_on: boolean): void {
    const variation: GatVariation = this._edits.copy_variation();
    if (is_on) variation.clip_weights.set(clip as StringName, 1.0);
    else variation.clip_weights.erase(clip as StringName);
    this._edits.edit('Choose Clips of Variation', variation);
  }

  _weigh(clip: unknown, _column: int, weight: float): void {
    const variation: GatVariation = this._edits.copy_variation();
    variation.clip_weights.set(clip as StringName, weight);
    this._edits.edit(`Set Weight of ${clip}`, variation, true);
  }

  _change(property: string, value: unknown): void {
    const variation: GatVariation = this._edits.copy_variation();
    variation.set(property, value as int);
    this._edits.edit(`Set ${property.capitalize()}`, variation, true);
  }
}
