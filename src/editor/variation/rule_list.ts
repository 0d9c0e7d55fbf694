import { GatVariation } from '../../data/variation/gat_variation';
import { _Widgets } from '../dock/widgets';
import { _VariationValues } from './variation_values';

/** The rules of a variation, of which one is selected: first those that the user adds, then those that every variation has. */
export class _RuleList extends RefCounted {
  selected = gd.signal();
  renamed = gd.signal<[name: string]>();

  tree: Tree = _Widgets.create_tree(['Rules']);
  /** The selected rule's property in the variation. */
  kind: string = '';
  /** Its place there, if that is a list. */
  index: int = 0;

  constructor() {
    super();
    this.tree.hide_folding = true;
    this.tree.column_titles_visible = false;
    this.tree.item_selected.connect(this._take_selection);
    this.tree.item_edited.connect(() => this.renamed.emit((this.tree.get_edited() as TreeItem).get_text(0)));
  }

  /** Whether the selected rule is one that can be renamed, moved and removed. */
  is_listed(): boolean {
    return _VariationValues.LISTS.has(this.kind);
  }

  /** A rule that is gone hands the selection to its neighbour, or to the first. */
  show_rules(variation: GatVariation): void {
    const places: unknown[][] = [];
    for (const property of _RuleList.ICONS.keys()) {
      const count: int = _VariationValues.LISTS.has(property) ? (variation.get(property) as unknown[]).size() : 1;
      for (const at of range(count)) places.append([property, at]);
      if (property === this.kind) this.index = mini(this.index, count - 1);
    }
    const chosen: int = maxi(0, places.find([this.kind, this.index]));
    this.kind = places[chosen][0] as string;
    this.index = places[chosen][1] as int;
    for (const item of _Widgets.fit_items(this.tree, places.size())) {
      this._show_rule(item, variation, places[item.get_index()][0] as string, places[item.get_index()][1] as int);
      if (item.get_index() !== chosen || item.is_selected(0)) continue;
      item.select(0);
      this.tree.scroll_to_item(item);
    }
  }

  _show_rule(item: TreeItem, variation: GatVariation, property: string, at: int): void {
    const is_named: boolean = _VariationValues.LISTS.has(property);
    item.set_metadata(0, [property, at]);
    item.set_text(
      0,
      is_named ? str((variation.get(property) as Resource[])[at].get('name')) : _RuleList.TITLES.get(property),
    );
    if (item.get_text(0) === '') item.set_text(0, 'No name');
    item.set_icon(0, _Widgets.icon(_RuleList.ICONS.get(property)));
    item.set_editable(0, is_named);
    item.set_tooltip_text(0, is_named ? 'Double-click to rename it. Scripts use this name.' : '');
  }

  _take_selection(): void {
    const place = (this.tree.get_selected() as TreeItem).get_metadata(0) as unknown[];
    if (place[0] === this.kind && place[1] === this.index) return;
    this.kind = place[0] as string;
    this.index = place[1] as int;
    this.selected.emit();
  }
}

export namespace _RuleList {
  /** By kind, in the list's order. */
  export const ICONS: Dictionary<string, string> = {
    groups: 'MeshInstance3D',
    color_regions: 'Color',
    texture_variants: 'ImageTexture',
    prop_chances: 'RandomNumberGenerator',
    size_range: 'ToolScale',
    clip_weights: 'Animation',
  };
  export const TITLES: Dictionary<string, string> = {
    prop_chances: 'Props',
    size_range: 'Size and Shape',
    clip_weights: 'Clips',
  };
}
