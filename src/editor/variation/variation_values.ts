import { _Plain } from '../../bake/plain';
import { GatVariation } from '../../data/variation/gat_variation';

/** Turns a variation into a dictionary and back, which compares by value and so serves for undo. */
export class _VariationValues extends RefCounted {
  /** Empty for null. Textures and gradients stay the objects that they are. */
  static of(resource: Resource | null): Dictionary {
    const values: Dictionary = {};
    if (resource === null) return values;
    const stored: int = PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE | PropertyUsageFlags.PROPERTY_USAGE_STORAGE;
    for (const property of resource.get_property_list()) {
      const name: string = str(property.get('name'));
      if (((property.get('usage') as int) & stored) !== stored) continue;
      if (_VariationValues.LISTS.has(name)) values.set(name, _VariationValues._list(resource.get(name) as Resource[]));
      else values.set(name, resource.get(name) as int);
    }
    return values.duplicate(true);
  }

  /** Sets only what differs, so that crowds redo no more than they must. */
  static put(variation: GatVariation, values: Dictionary): void {
    const present: Dictionary = _VariationValues.of(variation);
    const copy: Dictionary = values.duplicate(true);
    for (const key of copy.keys()) {
      const name: string = str(key);
      if (present.get(name) === copy.get(name)) continue;
      if (!_VariationValues.LISTS.has(name)) _Plain.put(variation, name, copy.get(name));
      else
        _Plain.put(
          variation,
          name,
          _VariationValues._build(copy.get(name) as Dictionary[], variation.get(name) as Resource[]),
        );
    }
  }

  static _list(rules: unknown[]): Dictionary[] {
    const listed: Dictionary[] = [];
    for (const rule of rules as Resource[]) {
      if (rule === null) continue;
      const entry: Dictionary<string, unknown> = { script: rule.get_script(), fields: _VariationValues.of(rule) };
      listed.append(entry);
    }
    return listed;
  }

  /** A rule that is unchanged stays the same object. */
  static _build(listed: unknown[], present: unknown[]): Resource[] {
    const rules: Resource[] = [];
    for (const entry of listed as Dictionary[]) {
      let found: Resource | null = null;
      for (const rule of present as Resource[])
        if (rule !== null && !rules.has(rule) && _VariationValues._list([rule])[0] === entry) found = rule;
      if (found === null) {
        found = (entry.get('script') as GDScript).call('new') as Resource;
        _Plain.fill(found, entry.get('fields') as Dictionary);
      }
      rules.append(found);
    }
    return rules;
  }
}

export namespace _VariationValues {
  /** The properties that hold rules. */
  export const LISTS: string[] = ['groups', 'color_regions', 'texture_variants'];
}
