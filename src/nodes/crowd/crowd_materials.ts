import { _MaterialSlots } from '../../data/material_slots';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdIk } from './crowd_ik';

// The material slots of the node. They are stored by name, so they outlast a bake that changes their order.
export class _CrowdMaterials extends _CrowdIk {
  /** How many material slots the character has. [method GatCharacter.get_material_names] names them, in the same order. */
  get_surface_override_material_count(): int {
    return this._list_slot_names().size();
  }

  /** The material that [method set_surface_override_material] put into a slot, or [code]null[/code]. */
  get_surface_override_material(surface: int): Material | null {
    if (!this._has_slot(surface, 'get')) return null;
    return this._gat_state.slot_materials.get(StringName(this._list_slot_names()[surface])) as Material | null;
  }

  /**
   * Gives this crowd another material in one of the character's slots, as on a [MeshInstance3D]. It is worn at every level of
   * detail, and other crowds keep theirs. [code]null[/code] brings back the character's own.
   */
  set_surface_override_material(surface: int, material: Material | null): void {
    if (this._has_slot(surface, 'set'))
      this._gat_state.set_slot_material(StringName(this._list_slot_names()[surface]), material);
  }

  _list_slot_names(): PackedStringArray {
    return this._gat_state.character === null ? PackedStringArray() : this._gat_state.character.get_material_names();
  }

  _has_slot(surface: int, verb: string): boolean {
    const count: int = this._list_slot_names().size();
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    if (count === 0) guard.fail('the crowd has no character. Set its character first.');
    else if (surface < 0 || surface >= count) guard.fail(`the character has slots 0 to ${count - 1}.`);
    return guard.passes(`${verb} the material of slot ${surface}`);
  }

  // A slot that this character lacks stays in the scene, and in the inspector so that it can be cleared.
  _list_slot_properties(): Dictionary[] {
    const names: PackedStringArray = this._list_slot_names();
    for (const stored of this._gat_state.slot_materials.keys())
      if (!names.has(String(stored))) names.append(String(stored));
    const properties: Dictionary[] = [];
    for (const slot of names) {
      const is_set: boolean = this._gat_state.slot_materials.has(StringName(slot));
      const property: Dictionary<string, unknown> = {
        name: _MaterialSlots.PROPERTY_PREFIX + slot,
        type: Variant.Type.TYPE_OBJECT,
        hint: PropertyHint.PROPERTY_HINT_RESOURCE_TYPE,
        hint_string: 'BaseMaterial3D,ShaderMaterial',
        usage: is_set ? PropertyUsageFlags.PROPERTY_USAGE_DEFAULT : PropertyUsageFlags.PROPERTY_USAGE_EDITOR,
      };
      properties.append(property as Dictionary);
    }
    return properties;
  }

  _take_slot_property(slot: StringName, value: unknown): boolean {
    if (value === null || value instanceof Material) this._gat_state.set_slot_material(slot, value as Material | null);
    else push_error(`Cannot set the material of the slot "${slot}" to ${value}. Pass a Material, or null.`);
    return true;
  }

  // The slot that a property stands for, or nothing.
  _name_slot(property: StringName): StringName {
    const prefix: string = _MaterialSlots.PROPERTY_PREFIX;
    return StringName(property.begins_with(prefix) ? property.trim_prefix(prefix) : '');
  }
}
