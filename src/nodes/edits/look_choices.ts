import { GatVariation } from '../../data/variation/gat_variation';
import { _CrowdState } from '../../playback/crowd_state';

/** What an instance of a crowd can be dressed in, as its character, variation and attachments are now. */
export class _LookChoices extends RefCounted {
  /** For each of PARTS, its names. Each name has the values that it can take, or none if it takes any. */
  parts: Dictionary<string, Dictionary> = {};
  clips: PackedStringArray;

  constructor(state: _CrowdState) {
    super();
    this.clips = state.list_clip_names();
    for (const part of _LookChoices.PARTS) this.parts.set(part, {});
    for (const mesh of state.switch_names) this._offer('meshes', mesh, []);
    if (state.variation !== null) this._offer_rules(state.variation);
  }

  /** Those parts of a stored look that set_instance_look would take. */
  filter(look: Dictionary): Dictionary {
    const known: Dictionary = {};
    for (const part of _LookChoices.PARTS) {
      const chosen: Dictionary = look.get(part, {}) as Dictionary;
      const kept: Dictionary = {};
      for (const name of chosen.keys())
        if (this._offers(part, str(name), chosen.get(name))) kept.set(name, chosen.get(name));
      if (!kept.is_empty()) known.set(part, kept);
    }
    return known;
  }

  /** Names what a stored look asks for and the crowd does not have. */
  list_missing(look: Dictionary): PackedStringArray {
    const missing: PackedStringArray = PackedStringArray();
    for (const part of _LookChoices.PARTS) {
      const chosen: Dictionary = look.get(part, {}) as Dictionary;
      for (const name of chosen.keys()) {
        if (this._offers(part, str(name), chosen.get(name))) continue;
        missing.append(this.parts.get(part).has(name) ? `${name}: ${chosen.get(name)}` : str(name));
      }
    }
    if (look.has('clip') && !this.clips.has(str(look.get('clip')))) missing.append(str(look.get('clip')));
    return missing;
  }

  _offers(part: string, name: string, value: unknown): boolean {
    if (!this.parts.get(part).has(name)) return false;
    const values: unknown[] = this.parts.get(part).get(name) as unknown[];
    return values.is_empty() || values.has(value);
  }

  _offer_rules(variation: GatVariation): void {
    for (const group of variation.groups) {
      if (group === null) continue;
      const members: unknown[] = [StringName('')];
      for (const mesh of group.weights.keys()) if (this.parts.get('meshes').has(mesh)) members.append(mesh);
      this._offer('variants', String(group.name), members);
    }
    for (const region of variation.color_regions) if (region !== null) this._offer('colors', String(region.name), []);
    for (const variants of variation.texture_variants)
      if (variants !== null && !variants.textures.is_empty())
        this._offer('textures', String(variants.name), range(variants.textures.size()));
  }

  _offer(part: string, name: string, values: unknown[]): void {
    if (name !== '') this.parts.get(part).set(name, values);
  }
}

export namespace _LookChoices {
  /** The keys of a look. */
  export const PARTS: string[] = ['variants', 'meshes', 'colors', 'textures'];
}
