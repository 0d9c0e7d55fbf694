import { _Plain } from '../../bake/plain';

/** Stands between an inspector and a resource, so that the dock, not the inspector, records each edit for undo. */
export class _FormFields extends RefCounted {
  edited = gd.signal<[property: string]>();

  resource: Resource | null = null;
  names: PackedStringArray = PackedStringArray();

  _get_property_list(): Dictionary[] {
    const listed: Dictionary[] = [];
    if (this.resource === null) return listed;
    const shown: int = PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE | PropertyUsageFlags.PROPERTY_USAGE_EDITOR;
    for (const property of this.resource.get_property_list()) {
      const is_named: boolean = this.names.is_empty() || this.names.has(str(property.get('name')));
      if (is_named && ((property.get('usage') as int) & shown) === shown) listed.append(property);
    }
    return listed;
  }

  _get(property: StringName): unknown {
    return this._has(property) ? (this.resource as Resource).get(String(property)) : null;
  }

  _set(property: StringName, value: unknown): boolean {
    if (!this._has(property)) return false;
    _Plain.put(this.resource as Resource, String(property), value);
    this.edited.emit(String(property));
    return true;
  }

  _has(property: StringName): boolean {
    for (const listed of this._get_property_list()) if (str(listed.get('name')) === String(property)) return true;
    return false;
  }

  // The inspector asks for these three.
  _dont_undo_redo(): boolean {
    return true;
  }

  _hide_script_from_inspector(): boolean {
    return true;
  }

  _hide_metadata_from_inspector(): boolean {
    return true;
  }
}
