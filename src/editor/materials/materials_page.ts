import { GatCharacter } from '../../data/gat_character';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _LookEdits } from '../variation/look_edits';
import { _NumberTable } from '../variation/number_table';
import { _DroppedLooks } from './dropped_looks';

/** A row for each of the character's material slots: the material that replaces the model's, and its albedo texture. */
export class _MaterialsPage extends ScrollContainer {
  _edits: _LookEdits;
  _looks: _DroppedLooks;
  _hint: Label = _Widgets.create_caption();
  _grid: GridContainer = new GridContainer();
  _slots: PackedStringArray = PackedStringArray();
  // For each row: its label, its material, its albedo and its button.
  _rows: Control[][] = [];

  constructor(edits: _LookEdits) {
    super();
    this.name = StringName('Materials');
    this._edits = edits;
    this._looks = new _DroppedLooks(edits);
    this._hint.modulate = Color(Color.WHITE, 0.7);
    this._grid.columns = 4;
    this._grid.add_theme_constant_override('h_separation', _Widgets.scaled(12));
    for (const title of ['Slot', 'Material', 'Albedo Texture', '']) {
      const label: Label = new Label();
      label.text = title;
      label.theme_type_variation = StringName('HeaderSmall');
      this._grid.add_child(label);
    }
    const column: Control = _Widgets.expand(new VBoxContainer());
    for (const control of [this._hint, this._grid]) column.add_child(control);
    this.add_child(column);
    edits.document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._refresh);
  }

  _refresh(): void {
    if (!this.is_visible_in_tree()) return;
    this._grid.visible = this._edits.is_editable();
    this._hint.text = this._edits.is_editable()
      ? "An empty slot keeps the model's own material. You can also drop a texture or a material on the preview."
      : this._edits.find_obstacle();
    if (!this._edits.is_editable()) return;
    const character: GatCharacter = this._edits.document.character as GatCharacter;
    const baked: PackedStringArray = character.get_material_names();
    this._slots = _NumberTable.join_names(baked, character.material_overrides.keys());
    while (this._rows.size() < this._slots.size()) this._add_row(this._rows.size());
    for (const row of range(this._rows.size())) {
      for (const control of this._rows[row]) control.visible = row < this._slots.size();
      if (row < this._slots.size()) this._show_row(row, character, row < baked.size());
    }
  }

  /** A slot that the model has lost keeps its material, in case it comes back. */
  _show_row(row: int, character: GatCharacter, is_in_model: boolean): void {
    const slot: StringName = StringName(this._slots[row]);
    const worn: Material | null = is_in_model ? character.get_material(slot) : null;
    const albedo: EditorResourcePicker = this._rows[row][2] as EditorResourcePicker;
    (this._rows[row][0] as Label).text = is_in_model ? String(slot) : `${slot} (not in the model)`;
    (this._rows[row][1] as EditorResourcePicker).edited_resource = character.material_overrides.get(slot);
    albedo.edited_resource = (worn instanceof BaseMaterial3D ? worn.albedo_texture : null) as Resource;
    albedo.editable = is_in_model && (worn === null || worn instanceof BaseMaterial3D);
    (this._rows[row][3] as Button).disabled = !is_in_model;
  }

  _add_row(row: int): void {
    const label: Label = new Label();
    label.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED;
    const chosen: EditorResourcePicker = _Widgets.create_picker('BaseMaterial3D,ShaderMaterial');
    chosen.resource_changed.connect((value: Resource | null) =>
      this._looks.set_material(this._slots[row], value as Material),
    );
    const albedo: EditorResourcePicker = _Widgets.create_picker('Texture2D');
    albedo.resource_changed.connect((value: Resource | null) =>
      this._looks.set_albedo(this._slots[row], value as Texture2D),
    );
    const button: _IconButton = new _IconButton(
      'Edit',
      'Edit',
      "Open the material in the Inspector. An empty slot first gets a copy of the model's.",
      () => this._inspect(this._slots[row]),
    );
    const controls: Control[] = [label, chosen, albedo, button];
    for (const control of controls) this._grid.add_child(control);
    this._rows.append(controls);
  }

  _inspect(slot: string): void {
    const character: GatCharacter = this._edits.document.character as GatCharacter;
    if (character.material_overrides.get(StringName(slot)) === null)
      this._looks.set_material(slot, this._looks.copy_material(slot));
    EditorInterface.edit_resource(character.get_material(StringName(slot)) as Resource);
  }
}
