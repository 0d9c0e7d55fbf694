import { _Origin } from '../../bake/origin';
import { _Plain } from '../../bake/plain';
import { GatCharacter } from '../../data/gat_character';
import { GatVariation } from '../../data/variation/gat_variation';
import { _Document } from '../dock/document';
import { _VariationValues } from './variation_values';

/** Edits the open character's variation and materials. Each edit shows at once, can be undone, and is saved with no bake. */
export class _LookEdits extends Node {
  document: _Document;
  _followed: GatVariation | null = null;

  constructor(shown: _Document) {
    super();
    this.document = shown;
    shown.changed.connect(this._follow_character);
  }

  is_editable(): boolean {
    return this.document.character !== null && this.document.has_file();
  }

  /** Why the character cannot be edited, where the dock does not say so already. */
  find_obstacle(): string {
    const is_built_in: boolean = this.document.character !== null && !this.document.has_file();
    return is_built_in ? 'This character is built in. To edit it here, save it as a file in the Inspector.' : '';
  }

  /** For `edit`. A character with no variation gives an empty one. */
  copy_variation(): GatVariation {
    const copy: GatVariation = new GatVariation();
    if (this.document.character !== null)
      _VariationValues.put(copy, _VariationValues.of(this.document.character.variation));
    return copy;
  }

  /** Edits of one name in quick succession, as from a slider, are one step if they `merge`. */
  edit(action: string, edited: GatVariation, merge: boolean = false): void {
    const values: Dictionary = _VariationValues.of(edited);
    if (!this.is_editable() || values === _VariationValues.of(this.copy_variation())) this.document.announce();
    else {
      const before: Dictionary = _VariationValues.of((this.document.character as GatCharacter).variation);
      this._commit(action, '_apply_variation', values, before, merge);
    }
  }

  /** Null gives the slot its model's material back. */
  set_material(action: string, slot: string, material: Material | null): void {
    if (!this.is_editable()) return;
    const before: Dictionary = (this.document.character as GatCharacter).material_overrides.duplicate();
    const after: Dictionary = before.duplicate();
    if (material === null) after.erase(StringName(slot));
    else after.set(StringName(slot), material);
    if (after !== before) this._commit(action, '_apply_materials', after, before, false);
  }

  _commit(action: string, method: string, after: Dictionary, before: Dictionary, merge: boolean): void {
    const reference: string = ResourceUID.path_to_uid(this.document.path);
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.create_action(action, merge ? UndoRedo.MERGE_ENDS : UndoRedo.MERGE_DISABLE, this, false, false);
    history.add_do_method(this, method, reference, after);
    history.add_undo_method(this, method, reference, before);
    history.commit_action();
  }

  _apply_variation(reference: string, values: Dictionary): void {
    const character: GatCharacter | null = this._open(reference);
    if (character === null) return;
    const variation: GatVariation = character.variation === null ? new GatVariation() : character.variation;
    _VariationValues.put(variation, values);
    if (values.is_empty()) character.variation = null;
    else if (character.variation === null) character.variation = variation;
  }

  _apply_materials(reference: string, materials: Dictionary): void {
    const character: GatCharacter | null = this._open(reference);
    if (character !== null) _Plain.put(character, 'material_overrides', materials);
  }

  /** Readies a character for an edit. An undo may be for one that has since been closed, moved or deleted. */
  _open(reference: string): GatCharacter | null {
    const file: string = _Origin.resolve(reference);
    if (file !== this.document.path && FileAccess.file_exists(file))
      this.document.open(gd.as(load(file), GatCharacter));
    if (file !== this.document.path || !this.is_editable()) return null;
    this.document.queue.looks.note_edit(this.document.character as GatCharacter);
    this.document.withdraw_refusal();
    return this.document.character;
  }

  /** The Inspector can edit the variation too. */
  _follow_character(): void {
    const character: GatCharacter | null = this.document.character;
    if (this.is_editable()) this.document.queue.looks.watch(character as GatCharacter);
    const variation: GatVariation | null = character === null ? null : character.variation;
    if (variation === this._followed) return;
    if (this._followed !== null) this._followed.changed.disconnect(this.document.announce);
    if (variation !== null) variation.changed.connect(this.document.announce);
    this._followed = variation;
  }
}
