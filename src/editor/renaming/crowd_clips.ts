import { GatCharacter } from '../../data/gat_character';
import { GatSequence } from '../../data/gat_sequence';
import { GatVariation } from '../../data/variation/gat_variation';
import { GatGraph } from '../../playback/graph/gat_graph';
import { _ClipRenames } from './clip_renames';

/**
 * Finds and renames the clips that crowds name. It uses properties alone, since a crowd whose own script is no tool
 * script has no methods in the editor.
 */
export class _CrowdClips extends RefCounted {
  /** The sequences and graphs that were changed in place. */
  edited: Resource[] = [];
  /** Whether a crowd was given a copy of one instead. */
  has_copied: boolean = false;
  _renames: _ClipRenames;
  _protected: Resource[];
  // By sequence or graph: itself or its copy, renamed. Crowds may share one, and a swap must not be made twice.
  _done: Dictionary<Resource, Resource> = Dictionary();
  _renamed_parts: Resource[] = [];

  /** `others` are the parts that something else plays too, which must keep the old names. */
  constructor(renames: _ClipRenames, others: Resource[]) {
    super();
    this._renames = renames;
    this._protected = others;
  }

  /** The sequences and animation nodes of a crowd or an AnimationTree. */
  static list_parts(node: Node): Resource[] {
    const parts: Resource[] = [];
    for (const holder of _CrowdClips._list_holders(node)) parts.append_array(_CrowdClips._list_parts_of(holder));
    return parts;
  }

  /** The clips that a crowd would play. */
  static list_played(crowd: Node): PackedStringArray {
    const names: PackedStringArray = (crowd.get('autoplay_clips') as PackedStringArray).duplicate();
    if (names.is_empty()) names.append(str(crowd.get('autoplay')));
    for (const part of _CrowdClips.list_parts(crowd)) names.append_array(_CrowdClips._list_names(part));
    return names;
  }

  static _list_holders(node: Node): Resource[] {
    const values: unknown[] = [node.get(node instanceof AnimationTree ? 'tree_root' : 'graph')];
    if (node.get('sequences')) values.append_array(node.get('sequences') as unknown[]);
    const holders: Resource[] = [];
    for (const value of values) if (value instanceof Resource) holders.append(value);
    return holders;
  }

  static _list_parts_of(holder: Resource): Resource[] {
    const parts: Resource[] = [holder];
    let next: int = 0;
    while (next < parts.size()) {
      for (const property of parts[next].get_property_list()) {
        if (property.get('type') !== Variant.Type.TYPE_OBJECT) continue;
        const value: unknown = parts[next].get(str(property.get('name')));
        if (value instanceof AnimationNode && !parts.has(value)) parts.append(value);
      }
      next += 1;
    }
    return parts;
  }

  static _list_names(part: Resource): PackedStringArray {
    if (part instanceof GatSequence) return part.clips;
    return part instanceof AnimationNodeAnimation ? PackedStringArray([part.animation]) : PackedStringArray();
  }

  /** Returns whether the crowd named any of the clips. */
  rename_in(crowd: Node): boolean {
    const values: Dictionary<string, unknown> = {
      autoplay: StringName(this._renames.apply(str(crowd.get('autoplay')))),
      autoplay_clips: this._renames.apply_to_all(crowd.get('autoplay_clips') as PackedStringArray),
    };
    if (crowd.get('_blend_times'))
      values.set('_blend_times', this._rename_pairs(crowd.get('_blend_times') as Dictionary));
    if (crowd.get('_hand_edits'))
      values.set('_hand_edits', this._rename_chosen(crowd.get('_hand_edits') as Dictionary));
    let is_changed: boolean = this._rename_weights(crowd);
    for (const holder of _CrowdClips._list_holders(crowd)) {
      this._rename_holder(holder);
      is_changed = is_changed || this._done.has(holder);
    }
    if (crowd.get('graph'))
      values.set('graph', this._done.get(crowd.get('graph') as Resource, crowd.get('graph') as Resource));
    if (crowd.get('sequences')) {
      const sequences: GatSequence[] = [];
      for (const sequence of crowd.get('sequences') as GatSequence[])
        sequences.append(this._done.get(sequence, sequence) as GatSequence);
      values.set('sequences', sequences);
    }
    for (const property of values.keys()) {
      if (crowd.get(property) === values.get(property)) continue;
      crowd.set(property, values.get(property) as int);
      is_changed = true;
    }
    return is_changed;
  }

  _rename_chosen(hand_edits: Dictionary): Dictionary {
    const renamed: Dictionary = hand_edits.duplicate(true);
    for (const look of (renamed.get('looks', {}) as Dictionary<int, Dictionary>).values())
      if (look.has('clip')) look.set('clip', StringName(this._renames.apply(str(look.get('clip')))));
    return renamed;
  }

  /** Those of the crowd's own variation. The character's has followed with its bake. */
  _rename_weights(crowd: Node): boolean {
    const variation = crowd.get('variation') as GatVariation | null;
    if (variation === null || variation === (crowd.get('character') as GatCharacter).variation) return false;
    if (this._renamed_parts.has(variation)) return true;
    if (!this._renames.apply_to_weights(variation)) return false;
    this._renamed_parts.append(variation);
    EditorInterface.set_object_edited(variation, true);
    return true;
  }

  /** A key is "from>to", and a name may have that sign too. */
  _rename_pairs(times: Dictionary): Dictionary {
    const renamed: Dictionary = {};
    for (const key of times.keys()) {
      let pair: string = str(key);
      for (const cut of range(1, str(key).count('>') + 1)) {
        const pieces: PackedStringArray = str(key).split('>');
        const ends: PackedStringArray = PackedStringArray([
          '>'.join(pieces.slice(0, cut)),
          '>'.join(pieces.slice(cut)),
        ]);
        if (this._renames.changes_any(ends)) pair = '>'.join(this._renames.apply_to_all(ends));
      }
      // A time that was left over from an earlier clip of the new name gives way.
      if (pair !== key || !renamed.has(pair)) renamed.set(pair, times.get(key));
    }
    return renamed;
  }

  _rename_holder(holder: Resource): void {
    if (this._done.has(holder)) return;
    let is_named: boolean = false;
    let is_protected: boolean = false;
    for (const part of _CrowdClips._list_parts_of(holder)) {
      if (!this._renamed_parts.has(part) && !this._renames.changes_any(_CrowdClips._list_names(part))) continue;
      is_named = true;
      is_protected = is_protected || this._protected.has(part);
    }
    if (!is_named) return;
    const own: Resource = is_protected ? (holder.duplicate_deep(Resource.DEEP_DUPLICATE_ALL) as Resource) : holder;
    if (is_protected) this.has_copied = true;
    else this.edited.append(holder);
    this._done.set(holder, own);
    for (const part of _CrowdClips._list_parts_of(own)) this._rename_part(part);
    if (own instanceof GatGraph) own.emit_changed();
  }

  _rename_part(part: Resource): void {
    const names: PackedStringArray = _CrowdClips._list_names(part);
    if (this._renamed_parts.has(part) || !this._renames.changes_any(names)) return;
    this._renamed_parts.append(part);
    if (part instanceof GatSequence) part.clips = this._renames.apply_to_all(names);
    else (part as AnimationNodeAnimation).animation = StringName(this._renames.apply(names[0]));
    // One that has a file of its own is then saved with the scene.
    EditorInterface.set_object_edited(part, true);
  }
}
