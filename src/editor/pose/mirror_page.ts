import { GatBakeOptions } from '../../bake/gat_bake_options';
import { GatRig } from '../../data/gat_rig';
import { _Names } from '../../data/names';
import { _Document } from '../dock/document';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _PreviewPlayer } from '../preview/preview_player';

/** Turns mirroring on, and corrects which joint mirrors which. While it shows, the preview is mirrored. */
export class _MirrorPage extends VBoxContainer {
  _document: _Document;
  _player: _PreviewPlayer;
  _enabled: CheckBox = new CheckBox();
  _caption: Label = _Widgets.create_caption();
  _tree: Tree = _Widgets.create_tree(['Joint', 'Mirrors']);
  _revert_button: _IconButton = new _IconButton(
    'Use Detected',
    'Reload',
    'Go back to the pairs that were detected.',
    this._revert,
  );

  constructor(document: _Document, player: _PreviewPlayer) {
    super();
    this.name = StringName('Mirror');
    this._document = document;
    this._player = player;
    this._enabled.text = 'Mirroring';
    this._enabled.tooltip_text = 'Lets any instance play any clip with left and right swapped.';
    this._enabled.toggled.connect(this._switch);
    const bar: HBoxContainer = new HBoxContainer();
    for (const control of [this._enabled, this._caption, this._revert_button]) bar.add_child(control);
    this._tree.hide_folding = true;
    this._tree.tooltip_text =
      'Type the joint that mirrors this one: its own name for one on the middle, or nothing to detect it.';
    this._tree.item_edited.connect(this._apply_cell);
    this.add_child(bar);
    this.add_child(this._tree);
    document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  _refresh(): void {
    this._player.is_mirrored = this.is_visible_in_tree();
    if (!this.is_visible_in_tree()) return;
    const rig: GatRig = this._document.character === null ? new GatRig() : (this._document.get_rig() as GatRig);
    const options: GatBakeOptions = this._document.options;
    const can_edit: boolean = this._document.has_own_clips() && rig._vertex_frame_count === 0;
    this._enabled.set_pressed_no_signal(can_edit ? options.mirroring_enabled : rig.mirroring_enabled);
    this._enabled.disabled = !can_edit;
    this._revert_button.disabled = !can_edit || options.mirror_pairs.is_empty();
    const names: PackedStringArray = rig.get_joint_names();
    const twins: PackedInt32Array = names.is_empty() ? PackedInt32Array() : rig._pair_joints().twins;
    let paired: int = 0;
    for (const item of _Widgets.fit_items(this._tree, names.size())) {
      const name: string = names[item.get_index()];
      const twin: int = twins[rig._joint_names.find(name)];
      const is_set: boolean = rig.mirror_pairs.has(name) || rig.mirror_pairs.values().has(name);
      item.set_text(0, name);
      item.set_text(1, twin < 0 ? '' : rig._joint_names[twin]);
      item.set_editable(1, can_edit);
      item.set_custom_color(1, is_set ? _Widgets.color('mono_color') : _Widgets.detected_color());
      paired += int(twin >= 0 && item.get_text(1) !== name);
    }
    this._caption.text = `${paired >> 1} pairs. ${twins.count(-1)} joints have no twin.`;
    if (options.rig !== null) this._caption.text = 'Mirroring belongs to the shared rig: set it there.';
  }

  _switch(is_on: boolean): void {
    const options: GatBakeOptions = this._document.copy_options();
    options.mirroring_enabled = is_on;
    this._document.edit('Set Mirroring', options);
  }

  _apply_cell(): void {
    const item: TreeItem = this._tree.get_edited() as TreeItem;
    const joint: string = item.get_text(0);
    const twin: string = item.get_text(1);
    const names: PackedStringArray = (this._document.get_rig() as GatRig).get_joint_names();
    if (twin !== '' && !names.has(twin)) {
      this._document.refuse(
        `Cannot pair "${joint}" with "${twin}": there is no such joint. ${_Names.suggest(twin, names)}`,
      );
      return;
    }
    const options: GatBakeOptions = this._document.copy_options();
    for (const first of options.mirror_pairs.keys()) {
      const pair: string[] = [first, options.mirror_pairs.get(first)];
      if (pair.has(joint) || pair.has(twin)) options.mirror_pairs.erase(first);
    }
    if (twin !== '') options.mirror_pairs.set(joint, twin);
    this._document.edit('Pair Joints', options);
  }

  _revert(): void {
    const options: GatBakeOptions = this._document.copy_options();
    options.mirror_pairs.clear();
    this._document.edit('Use Detected Pairs', options);
  }
}
