import { GatClipOptions } from '../../bake/gat_clip_options';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _ClipEdits } from './clip_edits';
import { _Document } from './document';
import { _IconButton } from './icon_button';
import { _Widgets } from './widgets';

/** The joints that the selected clip touches as an override, as a tree. */
export class _MaskPage extends VBoxContainer {
  _document: _Document;
  _edits: _ClipEdits;
  _tree: Tree = _Widgets.create_tree(['Joint', 'Weight']);
  _clips: OptionButton = _Widgets.create_choice();
  _caption: Label = _Widgets.create_caption();
  _revert_button: _IconButton;
  _items: TreeItem[] = [];
  _shown_joints: unknown[] = [];

  constructor(document: _Document) {
    super();
    this.name = StringName('Mask');
    this._document = document;
    this._edits = new _ClipEdits(document);
    this._revert_button = new _IconButton(
      'Use Detected',
      'Reload',
      'Go back to the joints that the clip moves.',
      this._revert,
    );
    this._clips.custom_minimum_size = Vector2(_Widgets.scaled(180), 0);
    this._clips.tooltip_text = 'The clip whose mask is shown: the joints that it touches as an override.';
    this._clips.item_selected.connect(document.select);
    const bar: HBoxContainer = new HBoxContainer();
    for (const control of [this._clips, this._caption, this._revert_button]) bar.add_child(control);
    this._tree.set_column_expand(1, false);
    this._tree.set_column_custom_minimum_width(1, _Widgets.scaled(90));
    this._tree.tooltip_text = 'A change holds for the joint and all below it. Hold Shift to change one joint alone.';
    this._tree.item_edited.connect(this._apply_cell);
    this.add_child(bar);
    this.add_child(this._tree);
    document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  /** Empty until the row has been baked. */
  _list_weights(): PackedFloat32Array {
    const clip: GatClip | null = this._document.find_clip();
    if (clip === null) return PackedFloat32Array();
    const row: GatClipOptions = this._document.get_row() as GatClipOptions;
    if (!row.mask.is_empty()) return (this._document.get_rig() as GatRig)._spread_weights(row.mask);
    return (
      this._document.origin.detected.get(clip.resource_name, {}).get('mask', clip.mask) as PackedFloat32Array
    ).duplicate();
  }

  _refresh(): void {
    if (!this.is_visible_in_tree()) return;
    this._clips.clear();
    for (const listed of this._document.options.clips) this._clips.add_item(listed._get_baked_name());
    const row: GatClipOptions | null = this._document.get_row();
    if (row !== null) this._clips.select(this._document.selected);
    const is_set: boolean = row !== null && !row.mask.is_empty();
    const weights: PackedFloat32Array = this._list_weights();
    const counts: string = `${weights.size() - weights.count(0.0)} of ${weights.size()} joints`;
    this._caption.text = weights.is_empty() ? 'This clip is not baked.' : `${counts}${is_set ? '' : ' (detected)'}.`;
    this._revert_button.disabled = !is_set;
    this._list_joints(weights.is_empty() ? new GatRig() : (this._document.get_rig() as GatRig));
    for (const joint of range(weights.size())) {
      this._items[joint].set_checked(0, weights[joint] > 0.0);
      this._items[joint].set_range(1, weights[joint]);
      for (const column of range(2)) {
        this._items[joint].set_editable(column, this._edits.can_edit());
        this._items[joint].set_custom_color(column, is_set ? _Widgets.color('mono_color') : _Widgets.detected_color());
      }
    }
  }

  _list_joints(rig: GatRig): void {
    const joints: unknown[] = [rig._joint_names, rig._parents];
    if (joints === this._shown_joints) return;
    this._shown_joints = joints;
    _Widgets.fit_items(this._tree, 0);
    this._items.clear();
    for (const joint of range(rig._parents.size())) {
      const parent: int = rig._parents[joint];
      const item: TreeItem = (
        parent < 0 ? (this._tree.get_root() as TreeItem) : this._items[parent]
      ).create_child() as TreeItem;
      item.set_cell_mode(0, TreeItem.CELL_MODE_CHECK);
      item.set_text(0, rig._joint_names[joint]);
      item.set_tooltip_text(0, this._tree.tooltip_text);
      item.set_cell_mode(1, TreeItem.CELL_MODE_RANGE);
      item.set_range_config(1, 0.0, 1.0, 0.01);
      this._items.append(item);
    }
  }

  _apply_cell(): void {
    const item: TreeItem = this._tree.get_edited() as TreeItem;
    const weight: float = this._tree.get_edited_column() === 0 ? float(item.is_checked(0)) : item.get_range(1);
    const rig: GatRig = this._document.get_rig() as GatRig;
    const weights: PackedFloat32Array = this._list_weights();
    const touched: Dictionary<int, boolean> = {};
    const named: Dictionary<string, float> = {};
    for (const joint of range(weights.size())) {
      const parent: int = rig._parents[joint];
      if (this._items[joint] === item || (touched.has(parent) && !Input.is_key_pressed(Key.KEY_SHIFT))) {
        touched.set(joint, true);
        weights[joint] = weight;
      }
      // Naming only where the weight changes lets a joint that the source gains follow its parent.
      if (parent < 0 || weights[joint] !== weights[parent])
        named.set(rig._joint_names[joint], snappedf(weights[joint], 0.01));
    }
    this._edits.change('Edit Mask', { mask: named });
  }

  _revert(): void {
    this._edits.change('Use Detected Mask', { mask: {} });
  }
}
