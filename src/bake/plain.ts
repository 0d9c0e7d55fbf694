import { GatIKChain } from '../data/gat_ik_chain';
import { GatBakeOptions } from './gat_bake_options';
import { GatClipOptions } from './gat_clip_options';

/** Turns settings into dictionaries and back. Those compare by value, and a saved one names no script. */
export class _Plain extends RefCounted {
  static of(object: GodotObject): Dictionary<string, unknown> {
    const values: Dictionary<string, unknown> = {};
    for (const property of object.get_property_list()) {
      const name: string = str(property.get('name'));
      if (((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) !== 0)
        values.set(name, object.get(name) as int);
    }
    return values.duplicate(true);
  }

  /** What the dictionary lacks keeps its default. */
  static fill(object: GodotObject, values: Dictionary): void {
    const copy: Dictionary = values.duplicate(true);
    for (const name of copy.keys()) _Plain.put(object, str(name), copy.get(name));
  }

  /** A saved dictionary's arrays come back untyped, and `Object.set` silently ignores those for a typed property. */
  static put(object: GodotObject, property: string, value: unknown): void {
    const present: unknown = object.get(property);
    const type: int = gd.typeof(present as int);
    const is_container: boolean = type === Variant.Type.TYPE_ARRAY || type === Variant.Type.TYPE_DICTIONARY;
    if (!is_container || gd.typeof(value as int) !== type) {
      object.set(property, value as int);
      return;
    }
    const typed = (present as unknown[]).duplicate();
    typed.assign(value as unknown[]);
    object.set(property, typed);
  }

  static of_options(options: GatBakeOptions): Dictionary {
    const clips: Dictionary[] = [];
    for (const clip of options.clips) if (clip !== null) clips.append(_Plain.of(clip));
    const values: Dictionary = _Plain.of(options);
    values.set('ik_chains', _Plain.of_chains(options.ik_chains));
    values.set('clips', clips);
    return values;
  }

  static of_chains(chains: GatIKChain[]): Dictionary[] {
    const listed: Dictionary[] = [];
    for (const chain of chains) if (chain !== null) listed.append(_Plain.of(chain));
    for (const fields of listed) fields.erase('_offered_joints');
    return listed;
  }

  static to_options(values: Dictionary): GatBakeOptions {
    const options: GatBakeOptions = new GatBakeOptions();
    const others: Dictionary = values.duplicate();
    others.erase('clips');
    others.erase('ik_chains');
    _Plain.fill(options, others);
    for (const fields of values.get('ik_chains', []) as Dictionary[]) {
      options.ik_chains.append(new GatIKChain());
      _Plain.fill(options.ik_chains[options.ik_chains.size() - 1], fields);
    }
    for (const clip of values.get('clips', []) as Dictionary<string, unknown>[])
      options.clips.append(_Plain.to_clip(clip));
    return options;
  }

  static to_clip(values: Dictionary<string, unknown>): GatClipOptions {
    const clip: GatClipOptions = new GatClipOptions();
    _Plain.fill(clip, values);
    return clip;
  }
}
