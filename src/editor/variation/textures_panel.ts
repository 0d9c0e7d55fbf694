import { GatTextureVariants } from '../../data/variation/gat_texture_variants';
import { GatVariation } from '../../data/variation/gat_variation';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _DroppedLooks } from '../materials/dropped_looks';
import { _LookEdits } from './look_edits';
import { _NumberTable } from './number_table';
import { _RulePanel } from './rule_panel';

/** The textures of which a material shows one, and their weights. */
export class _TexturesPanel extends _RulePanel {
  _slot: OptionButton = _Widgets.create_choice();
  _table: _NumberTable = new _NumberTable(['Texture', 'Weight', 'Worn By'], _RulePanel.WEIGHT_LIMITS);

  constructor(edits: _LookEdits) {
    super(edits, 'Each character wears one of these textures. Drop more here.');
    const grid: GridContainer = this._add_grid(3);
    _Widgets.add_field(grid, 'Material', 'The material whose albedo texture is replaced.', this._slot);
    grid.add_child(new _IconButton('Add Textures...', 'Load', 'Pick textures of the project.', this._ask));
    this.add_child(this._table.tree);
    this._slot.item_selected.connect(this._choose_slot);
    this._table.number_edited.connect(this._weigh);
    this._table.tree.button_clicked.connect(this._remove);
    this._table.tree.set_drag_forwarding(
      Callable(),
      (_at: Vector2, data: unknown) => _DroppedLooks.are_all('Texture2D', _DroppedLooks.list_files(data)),
      (_at: Vector2, data: unknown) => this.add_textures(_DroppedLooks.list_files(data)),
    );
  }

  show_rule(variation: GatVariation): void {
    const variants: GatTextureVariants = variation.texture_variants[this.index];
    const slots: PackedStringArray = _NumberTable.join_names(this._get_character().get_material_names(), [
      variants.material,
    ]);
    this._slot.clear();
    for (const slot of slots) {
      this._slot.add_item(slot === '' ? 'All' : slot);
      this._slot.set_item_metadata(this._slot.item_count - 1, slot);
    }
    this._slot.select(slots.find(String(variants.material)));
    const weights: PackedFloat32Array = _RulePanel.fill_weights(variants.weights, variants.textures.size());
    let total: float = 0.0;
    for (const weight of weights) total += weight;
    for (const item of this._table.fit_rows(weights.size())) {
      const row: int = item.get_index();
      const texture: Texture2D | null = variants.textures[row];
      this._table.show_row(item, row, '', [weights[row]], _NumberTable.describe_share(weights[row], total));
      item.set_cell_mode(0, TreeItem.CELL_MODE_STRING);
      item.set_editable(0, false);
      item.set_text(0, texture === null ? 'Empty' : texture.resource_path.get_file());
      item.set_icon(0, texture as Texture2D);
      item.set_icon_max_width(0, _Widgets.scaled(24));
      item.clear_buttons();
      item.add_button(0, _Widgets.icon('Remove'), 0, false, 'Remove this texture.');
    }
  }

  add_textures(paths: PackedStringArray): void {
    const variation: GatVariation = this._edits.copy_variation();
    const problem: string = _DroppedLooks.add_variants(variation.texture_variants[this.index], paths);
    if (problem === '') this._edits.edit('Add Textures', variation);
    else this._edits.document.refuse(problem);
  }

  _ask(): void {
    const extensions: PackedStringArray = ResourceLoader.get_recognized_extensions_for_type('Texture2D');
    _Widgets.ask_for_files(
      this,
      'Add Textures',
      PackedStringArray([`*.${', *.'.join(extensions)} ; Textures`]),
      FileDialog.FILE_MODE_OPEN_FILES,
      this._edits.document.path.get_base_dir().path_join(''),
      this.add_textures,
    );
  }

  _choose_slot(item: int): void {
    const variation: GatVariation = this._edits.copy_variation();
    variation.texture_variants[this.index].material = StringName(str(this._slot.get_item_metadata(item)));
    this._edits.edit('Choose Material of Textures', variation);
  }

  _weigh(row: unknown, _column: int, weight: float): void {
    const variation: GatVariation = this._edits.copy_variation();
    const variants: GatTextureVariants = variation.texture_variants[this.index];
    const weights: PackedFloat32Array = _RulePanel.fill_weights(variants.weights, variants.textures.size());
    weights[row as int] = weight;
    variants.weights = weights;
    this._edits.edit(`Set Weight of Texture ${(row as int) + 1}`, variation, true);
  }

  _remove(item: TreeItem, _column: int, _id: int, _button: int): void {
    const variation: GatVariation = this._edits.copy_variation();
    const variants: GatTextureVariants = variation.texture_variants[this.index];
    const weights: PackedFloat32Array = variants.weights;
    if (item.get_index() < weights.size()) weights.remove_at(item.get_index());
    variants.weights = weights;
    variants.textures.remove_at(item.get_index());
    this._edits.edit('Remove Texture', variation);
  }
}
