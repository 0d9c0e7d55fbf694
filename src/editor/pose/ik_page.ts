import { GatBakeOptions } from '../../bake/gat_bake_options';
import { _HumanoidGuess } from '../../bake/retarget/humanoid_guess';
import { GatIKChain } from '../../data/gat_ik_chain';
import { GatRig } from '../../data/gat_rig';
import { _IkChains } from '../../playback/ik/ik_chains';
import { _Document } from '../dock/document';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _PreviewPlayer } from '../preview/preview_player';
import { _Form } from './form';

/** The character's IK chains. While it shows, the preview has the selected one follow a target. */
export class _IkPage extends HBoxContainer {
  _document: _Document;
  _player: _PreviewPlayer;
  _tree: Tree = _Widgets.create_tree(['Chains']);
  _form: _Form = new _Form();
  _problem: Label = new Label();
  _buttons: _IconButton[] = [
    new _IconButton('Add', 'Add', 'Add a chain.', this._add),
    new _IconButton('Detect', 'Search', 'Add chains for the feet, hands and head of a humanoid.', this._detect),
    new _IconButton('', 'Remove', 'Remove the selected chain.', this._remove),
  ];
  _selected: int = 0;

  constructor(document: _Document, player: _PreviewPlayer) {
    super();
    this.name = StringName('IK');
    this._document = document;
    this._player = player;
    const bar: HBoxContainer = new HBoxContainer();
    for (const button of this._buttons) bar.add_child(button);
    const left: Control = _Widgets.expand(new VBoxContainer());
    for (const control of [bar, this._tree]) left.add_child(control);
    const right: Control = _Widgets.expand(new VBoxContainer());
    right.size_flags_stretch_ratio = 2.0;
    for (const control of [this._problem, this._form]) right.add_child(control);
    this.add_child(left);
    this.add_child(right);
    this._problem.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART;
    this._tree.hide_folding = true;
    this._tree.item_selected.connect(this._select);
    this._form.edited.connect(this._apply);
    document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  _refresh(): void {
    this._player.ik_chain = '';
    if (!this.is_visible_in_tree()) return;
    const rig: GatRig | null = this._document.get_rig();
    const can_edit: boolean = this._document.is_editable() && rig !== null && rig._vertex_frame_count === 0;
    const chains: GatIKChain[] = this._document.copy_options().ik_chains;
    this._selected = clampi(this._selected, 0, maxi(0, chains.size() - 1));
    for (const button of this._buttons) button.disabled = !can_edit;
    this._buttons[2].disabled = !can_edit || chains.is_empty();
    for (const item of _Widgets.fit_items(this._tree, chains.size())) {
      item.set_text(0, String(chains[item.get_index()].name));
      if (item.get_index() === this._selected && !item.is_selected(0)) item.select(0);
    }
    const chain: GatIKChain | null = can_edit && !chains.is_empty() ? chains[this._selected] : null;
    if (chain !== null) {
      chain._offered_joints = (rig as GatRig).get_joint_names();
      this._player.ik_chain = String(chain.name);
    }
    this._form.show_resource(chain, PackedStringArray());
    const found: _IkChains = new _IkChains();
    found.look_up(this._document.character);
    const problem: string = chain === null ? '' : found.problems.get(String(chain.name), '');
    this._problem.text = problem === '' ? '' : `This chain does nothing: ${problem}`;
    this._problem.visible = this._problem.text !== '';
    this._problem.add_theme_color_override('font_color', _Widgets.color('warning_color'));
  }

  _select(): void {
    this._selected = (this._tree.get_selected() as TreeItem).get_index();
    this._document.announce();
  }

  _apply(property: string): void {
    const options: GatBakeOptions = this._document.copy_options();
    options.ik_chains[this._selected] = this._form.get_resource() as GatIKChain;
    this._document.edit(`Set ${property.capitalize()}`, options, true);
  }

  _add(): void {
    const options: GatBakeOptions = this._document.copy_options();
    const names: PackedStringArray = PackedStringArray();
    for (const other of options.ik_chains) names.append(String(other.name));
    const chain: GatIKChain = new GatIKChain();
    let number: int = 1;
    while (names.has(`chain_${number}`)) number += 1;
    chain.name = StringName(`chain_${number}`);
    this._selected = options.ik_chains.size();
    options.ik_chains.append(chain);
    this._document.edit('Add IK Chain', options);
  }

  _remove(): void {
    const options: GatBakeOptions = this._document.copy_options();
    options.ik_chains.remove_at(this._selected);
    this._document.edit('Remove IK Chain', options);
  }

  _detect(): void {
    const rig: GatRig = this._document.get_rig() as GatRig;
    const options: GatBakeOptions = this._document.copy_options();
    const names: PackedStringArray = rig.get_joint_names();
    const bones: Dictionary<string, int> = new _HumanoidGuess(names, rig._parents.slice(0, names.size())).bones;
    const count: int = options.ik_chains.size();
    const taken: PackedStringArray = PackedStringArray();
    for (const other of options.ik_chains) taken.append_array([String(other.name), String(other.joint)]);
    for (const parts of _IkPage.USUAL_CHAINS) {
      if (
        !bones.has_all(parts) ||
        taken.has(parts[0].to_snake_case()) ||
        taken.has(rig._joint_names[bones.get(parts[0])])
      )
        continue;
      const chain: GatIKChain = new GatIKChain();
      chain.name = StringName(parts[0].to_snake_case());
      if (parts.size() === 1) chain.type = GatIKChain.TYPE_LOOK_AT;
      for (const index of range(parts.size()))
        chain.set(_IkPage.JOINT_PROPERTIES[index], rig._joint_names[bones.get(parts[index])]);
      if (parts[0].ends_with('Hand')) {
        chain.direction = Vector3.FORWARD;
        chain.keep_end_rotation = false;
      }
      options.ik_chains.append(chain);
    }
    if (options.ik_chains.size() > count) this._document.edit('Detect IK Chains', options);
    else
      this._document.refuse(
        'Cannot detect more chains: no other joints are named like the feet, hands or head of a humanoid. Press Add.',
      );
  }
}

export namespace _IkPage {
  export const JOINT_PROPERTIES: string[] = ['joint', 'middle_joint', 'root_joint'];
  /** The humanoid profile's bones for those properties. */
  export const USUAL_CHAINS: string[][] = [
    ['LeftFoot', 'LeftLowerLeg', 'LeftUpperLeg'],
    ['RightFoot', 'RightLowerLeg', 'RightUpperLeg'],
    ['LeftHand', 'LeftLowerArm', 'LeftUpperArm'],
    ['RightHand', 'RightLowerArm', 'RightUpperArm'],
    ['Head'],
  ];
}
