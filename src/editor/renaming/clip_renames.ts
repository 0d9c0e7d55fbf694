import { _Mirroring } from '../../data/mirroring';
import { GatVariation } from '../../data/variation/gat_variation';

/** What a run of edits does to the names of a character's baked clips. */
export class _ClipRenames extends RefCounted {
  /** By the name that a clip was baked with: the one it has now. */
  names: Dictionary<string, string> = {};

  is_empty(): boolean {
    return this.names.is_empty();
  }

  /** Takes one more edit: the new name of each clip that it renames. */
  add(step: Dictionary): void {
    const reached = this.names.values();
    for (const baked of this.names.keys())
      this.names.set(baked, str(step.get(this.names.get(baked), this.names.get(baked))));
    // A name that was given up, and that another clip has taken, no longer stands for the baked clip.
    for (const name of step.keys())
      if (!reached.has(str(name)) && !this.names.has(str(name))) this.names.set(str(name), str(step.get(name)));
    for (const baked of this.names.keys()) if (this.names.get(baked) === baked) this.names.erase(baked);
  }

  /** Drops those that did not happen, as for a clip that was made or left out in the same run. */
  keep(former: PackedStringArray, present: PackedStringArray): void {
    for (const baked of this.names.keys())
      if (!former.has(baked) || !present.has(this.names.get(baked))) this.names.erase(baked);
  }

  /** Also for a clip's mirror image. Any other name stays. */
  apply(name: string): string {
    if (this.names.has(name)) return this.names.get(name);
    const plain: string = name.trim_prefix(_Mirroring.PREFIX);
    return this.names.has(plain) ? _Mirroring.PREFIX + this.names.get(plain) : name;
  }

  apply_to_all(clips: PackedStringArray): PackedStringArray {
    const renamed: PackedStringArray = PackedStringArray();
    for (const clip of clips) renamed.append(this.apply(clip));
    return renamed;
  }

  /** Returns whether that changed it. One in a file of its own keeps the old names too, for its other characters. */
  apply_to_weights(variation: GatVariation): boolean {
    const weights: Dictionary<StringName, float> = Dictionary();
    for (const clip of variation.clip_weights.keys())
      if (!variation.is_built_in() || this.apply(String(clip)) === String(clip))
        weights.set(clip, variation.clip_weights.get(clip));
    for (const clip of variation.clip_weights.keys())
      if (this.apply(String(clip)) !== String(clip))
        weights.set(StringName(this.apply(String(clip))), variation.clip_weights.get(clip));
    if (weights === variation.clip_weights) return false;
    variation.clip_weights = weights;
    return true;
  }

  changes_any(clips: PackedStringArray): boolean {
    return this.apply_to_all(clips) !== clips;
  }
}
