import { _DressLayout } from '../../data/dress_layout';
import { GatCharacter } from '../../data/gat_character';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { GatLoadoutGroup } from '../../data/variation/gat_loadout_group';
import { GatTextureVariants } from '../../data/variation/gat_texture_variants';
import { GatVariation } from '../../data/variation/gat_variation';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _Preview } from '../preview/preview';
import { _BodyPanel } from './body_panel';
import { _ClipsPanel } from './clips_panel';
import { _GroupPanel } from './group_panel';
import { _GroupProposal } from './group_proposal';
import { _LookEdits } from './look_edits';
import { _PropsPanel } from './props_panel';
import { _RegionPanel } from './region_panel';
import { _RuleList } from './rule_list';
import { _RulePanel } from './rule_panel';
import { _TexturesPanel } from './textures_panel';

/** The rules that make a crowd's characters differ. While it shows, the preview has a dozen samples. */
export class _VariationPage extends VBoxContainer {
  textures: _TexturesPanel;
  _regions: _RegionPanel;
  _edits: _LookEdits;
  _rules: _RuleList = new _RuleList();
  // By the kind of rule.
  _panels: Dictionary<string, _RulePanel> = {};
  _bar: HFlowContainer = new HFlowContainer();
  _body: HSplitContainer = new HSplitContainer();
  _problem: Label = _Widgets.create_caption();
  _rule_buttons: _IconButton[] = [
    new _IconButton('', 'MoveUp', 'Move the rule up.', () => this._move(-1)),
    new _IconButton('', 'MoveDown', 'Move the rule down. Where colors overlap, the lower one wins.', () =>
      this._move(1),
    ),
    new _IconButton('', 'Remove', 'Remove the selected rule.', this._remove),
  ];

  constructor(edits: _LookEdits, preview: _Preview) {
    super();
    this.name = StringName('Variation');
    this._edits = edits;
    this.textures = new _TexturesPanel(edits);
    this._regions = new _RegionPanel(edits, preview);
    this._panels = {
      groups: new _GroupPanel(edits),
      color_regions: this._regions,
      texture_variants: this.textures,
      prop_chances: new _PropsPanel(edits),
      size_range: new _BodyPanel(edits),
      clip_weights: new _ClipsPanel(edits),
    };
    this._build_bar();
    const right: Control = _Widgets.expand(new VBoxContainer());
    right.size_flags_stretch_ratio = 2.6;
    for (const panel of this._panels.values()) right.add_child(panel);
    this._rules.tree.custom_minimum_size = Vector2(_Widgets.scaled(150), 0);
    this._body.add_child(this._rules.tree);
    this._body.add_child(right);
    for (const control of [this._bar, this._problem, _Widgets.expand(this._body)]) this.add_child(control);
    this._rules.selected.connect(this._follow_selection);
    this._rules.renamed.connect(this._rename);
    edits.document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  _build_bar(): void {
    const buttons: _IconButton[] = [
      new _IconButton('Colors', 'Add', 'Give a part of the model other colors.', this._add_region),
      new _IconButton('Group', 'Add', 'Add a group of meshes, of which each character wears one.', this._add_group),
      new _IconButton('Textures', 'Add', 'Add textures, of which each character wears one.', this._add_textures),
      new _IconButton(
        'Find Groups',
        'Search',
        'Group the props that are in the same place, such as the swords in one hand.',
        this._propose,
      ),
      new _IconButton('Shuffle', 'RandomNumberGenerator', 'Deal the looks anew, with the next seed.', this._shuffle),
    ];
    for (const button of gd.ops.add(buttons, this._rule_buttons)) this._bar.add_child(button);
  }

  /** Selects a rule. `kind` is its property in the variation. */
  select(kind: string, index: int): void {
    this._rules.kind = kind;
    this._rules.index = index;
    this._follow_selection();
  }

  _follow_selection(): void {
    this._regions.set_picking(false);
    this._edits.document.announce();
  }

  _refresh(): void {
    if (!this.is_visible_in_tree()) return;
    this._bar.visible = this._edits.is_editable();
    this._body.visible = this._edits.is_editable();
    this._problem.text = this._edits.find_obstacle();
    this._problem.visible = this._problem.text !== '';
    if (!this._edits.is_editable()) return;
    const variation: GatVariation = this._edits.copy_variation();
    this._rules.show_rules(variation);
    for (const kind of this._panels.keys()) this._panels.get(kind).visible = kind === this._rules.kind;
    this._panels.get(this._rules.kind).index = this._rules.index;
    this._panels.get(this._rules.kind).show_rule(variation);
    const count: int = this._rules.is_listed() ? this._list_siblings(variation).size() : 0;
    this._rule_buttons[0].disabled = this._rules.index === 0;
    this._rule_buttons[1].disabled = this._rules.index >= count - 1;
    this._rule_buttons[2].disabled = count === 0;
  }

  /** The variation's own list, of the selected rule's kind. */
  _list_siblings(variation: GatVariation): unknown[] {
    return variation.get(this._rules.kind) as unknown[];
  }

  _add_group(): void {
    this._add('Add Group', 'groups', new GatLoadoutGroup(), 'group');
  }

  _add_region(): void {
    if (this._edits.copy_variation().color_regions.size() >= _DressLayout.MAX_REGIONS) {
      const limit: string = `a character has at most ${_DressLayout.MAX_REGIONS} color regions`;
      this._edits.document.refuse(
        `Cannot add colors: ${limit}. Remove one, or pick more colors for one that is there.`,
      );
      return;
    }
    this._add('Add Color Region', 'color_regions', new GatColorRegion(), 'color');
    this._refresh();
    this._regions.set_picking(true);
  }

  _add_textures(): void {
    const variation: GatVariation = this._edits.copy_variation();
    const slots: PackedStringArray = (this._edits.document.character as GatCharacter).get_material_names();
    for (const other of variation.texture_variants) slots.erase(String(other.material));
    if (slots.is_empty() || variation.texture_variants.size() >= _DressLayout.MAX_TEXTURE_SETS) {
      const limit: string = `each material takes one set, and a character at most ${_DressLayout.MAX_TEXTURE_SETS}`;
      this._edits.document.refuse(`Cannot add a set of textures: ${limit}. Add them to a set that is there.`);
      return;
    }
    const variants: GatTextureVariants = new GatTextureVariants();
    variants.material = StringName(slots[0]);
    this._add('Add Texture Variants', 'texture_variants', variants, 'skin');
  }

  _add(action: string, kind: string, rule: Resource, word: string): void {
    const variation: GatVariation = this._edits.copy_variation();
    const siblings = variation.get(kind) as Resource[];
    rule.set('name', _GroupProposal.name_rule(word, siblings));
    this.select(kind, siblings.size());
    siblings.append(rule);
    this._edits.edit(action, variation);
  }

  _propose(): void {
    const variation: GatVariation = this._edits.copy_variation();
    const first: int = variation.groups.size();
    if (new _GroupProposal(this._edits.document.character as GatCharacter).add_to(variation) === 0) {
      this._edits.document.refuse(
        'Cannot find more groups: no other meshes are named as props and share a place. Press Group, and tick them.',
      );
      return;
    }
    this.select('groups', first);
    this._edits.edit('Find Groups', variation);
  }

  _shuffle(): void {
    const variation: GatVariation = this._edits.copy_variation();
    variation.random_seed += 1;
    this._edits.edit('Shuffle Looks', variation);
  }

  _rename(title: string): void {
    const variation: GatVariation = this._edits.copy_variation();
    const siblings = this._list_siblings(variation).duplicate();
    const rule: Resource = siblings.pop_at(this._rules.index) as Resource;
    const wanted: string = title.strip_edges();
    if (wanted === '' || String(_GroupProposal.name_rule(wanted, siblings)) !== wanted) {
      this._edits.document.refuse(`Cannot rename "${rule.get('name')}" to "${wanted}": give it a name of its own.`);
      return;
    }
    rule.set('name', StringName(wanted));
    this._edits.edit('Rename Rule', variation);
  }

  _move(step: int): void {
    const variation: GatVariation = this._edits.copy_variation();
    const siblings = this._list_siblings(variation);
    siblings.insert(this._rules.index + step, siblings.pop_at(this._rules.index) as Resource);
    this.select(this._rules.kind, this._rules.index + step);
    this._edits.edit('Move Rule', variation);
  }

  _remove(): void {
    const variation: GatVariation = this._edits.copy_variation();
    this._list_siblings(variation).remove_at(this._rules.index);
    this._follow_selection();
    this._edits.edit('Remove Rule', variation);
  }
}
