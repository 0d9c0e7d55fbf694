import { GatCharacter } from '../data/gat_character';
import { _Plain } from './plain';

/** What a character was baked from and what the bake found there, so that it can be edited and baked again. */
export class _Origin extends RefCounted {
  /** The model's uid, which follows it when it moves, and its path for when the uid is gone. */
  source_uid: string = '';
  source_path: string = '';
  /** The bake's options, as `_Plain.of_options` gives them. */
  settings: Dictionary = {};
  /** Changes when any file that the bake read does. */
  stamp: string = '';
  warnings: PackedStringArray = PackedStringArray();
  /** Those that were left out too. */
  mesh_names: PackedStringArray = PackedStringArray();
  /** For each source clip: its `length`, its `events` and the clip source that is its `file`. */
  source_clips: Dictionary<string, Dictionary<string, unknown>> = {};
  /** For each baked clip, before any option overruled it: `loop_mode`, `mask`, `travel` and `travel_joint`. */
  detected: Dictionary<string, Dictionary<string, unknown>> = {};

  /** A character that a script baked has an empty origin. */
  constructor(character: GatCharacter | null = null) {
    super();
    if (character !== null) _Plain.fill(this, character._origin);
  }

  /** The path that a uid or a path stands for. Empty for a uid that the project no longer has. */
  static resolve(reference: string): string {
    if (!reference.begins_with('uid://')) return reference;
    const id: int = ResourceUID.text_to_id(reference);
    return ResourceUID.has_id(id) ? ResourceUID.get_id_path(id) : '';
  }

  find_source(): string {
    const moved: string = _Origin.resolve(this.source_uid);
    return moved !== '' && FileAccess.file_exists(moved) ? moved : this.source_path;
  }

  /** The model and the clip sources. */
  list_files(): PackedStringArray {
    const files: PackedStringArray = PackedStringArray([this.find_source()]);
    for (const file of _Plain.to_options(this.settings).clip_sources) files.append(_Origin.resolve(file));
    return files;
  }
}
