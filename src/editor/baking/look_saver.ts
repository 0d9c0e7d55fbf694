import { _ResourceFile } from '../../bake/resource_file';
import { GatCharacter } from '../../data/gat_character';

/** Saves a character whose variation or materials were edited, in the dock or in the Inspector. Neither needs a bake. */
export class _LookSaver extends Node {
  /** The file is as it was. */
  failed = gd.signal<[output: string, error_message: string]>();

  _has_job: Callable;
  // By a character's instance id: what its look was when it was last saved.
  _hashes: Dictionary<int, int> = {};
  _due: GatCharacter[] = [];
  _refused: GatCharacter[] = [];
  _last_edit: int = 0;
  _files: EditorFileSystem = EditorInterface.get_resource_filesystem() as EditorFileSystem;

  /** `has_job` tells whether a file is being baked. Such a file is left alone, or the bake would take it for replaced. */
  constructor(has_job: Callable) {
    super();
    this._has_job = has_job;
    // A material tells nobody of an edit, but the Inspector records each one for undo.
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.history_changed.connect(this._compare.bind(true), GodotObject.CONNECT_DEFERRED);
    history.version_changed.connect(this._compare.bind(true), GodotObject.CONNECT_DEFERRED);
    this._files.resources_reload.connect(this._compare.bind(false).unbind(1), GodotObject.CONNECT_DEFERRED);
  }

  /** From now on, and for as long as it is loaded. */
  watch(character: GatCharacter): void {
    if (!this._hashes.has(character.get_instance_id())) this._remember(character);
  }

  /** Has it saved once the edits pause. */
  note_edit(character: GatCharacter): void {
    this._remember(character);
    this._refused.erase(character);
    if (!this._due.has(character)) this._due.append(character);
    this._last_edit = Time.get_ticks_msec();
  }

  is_waiting(): boolean {
    return !this._due.is_empty();
  }

  /** The files that could not be written. */
  list_refused(): PackedStringArray {
    const paths: PackedStringArray = PackedStringArray();
    for (const character of this._refused) paths.append(character.resource_path);
    return paths;
  }

  /** Saves at once, and tries again where that has failed. */
  finish(): void {
    for (const character of this._refused.duplicate()) this.note_edit(character);
    this._save_due();
  }

  _process(_delta: float): void {
    if (this.is_waiting() && Time.get_ticks_msec() - this._last_edit >= _LookSaver.CALM_MSEC) this._save_due();
  }

  _save_due(): void {
    for (const character of this._due.duplicate()) {
      const path: string = character.resource_path;
      if (this._has_job.call(path)) continue;
      this._due.erase(character);
      if (!FileAccess.file_exists(path) || character._find_problem() !== '') continue;
      let problem: string = this._save(character);
      if (problem === '' && character.variation !== null && !character.variation.is_built_in())
        problem = this._save(character.variation);
      if (problem === '') continue;
      this._refused.append(character);
      this.failed.emit(path, problem);
    }
  }

  _save(resource: Resource): string {
    const problem: string = _ResourceFile.save(resource, resource.resource_path);
    if (problem !== '') return problem;
    EditorInterface.set_object_edited(resource, false);
    this._files.update_file(resource.resource_path);
    return '';
  }

  /** A difference that came from the file itself is no edit. */
  _compare(is_edit: boolean): void {
    for (const id of this._hashes.keys()) {
      const character = instance_from_id(id) as GatCharacter | null;
      if (character === null) this._hashes.erase(id);
      else if (is_edit && this._hash(character) !== this._hashes.get(id)) this.note_edit(character);
      else this._remember(character);
    }
  }

  _remember(character: GatCharacter): void {
    this._hashes.set(character.get_instance_id(), this._hash(character));
  }

  _hash(character: GatCharacter): int {
    return hash(this._unfold([character.variation, character.material_overrides.values()], []));
  }

  /** A value, with all that it would store in the character's file. */
  _unfold(value: unknown, seen: Resource[]): unknown {
    const parts: unknown[] = [];
    if (gd.typeof(value as int) === Variant.Type.TYPE_ARRAY) {
      for (const item of value as unknown[]) parts.append(this._unfold(item, seen));
      return parts;
    }
    if (!(value instanceof Resource)) return value;
    const has_pixels: boolean = value instanceof ImageTexture || value instanceof PortableCompressedTexture2D;
    if (has_pixels || !value.is_built_in() || seen.has(value)) return value.get_instance_id();
    seen.append(value);
    for (const property of value.get_property_list())
      if (((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) !== 0)
        parts.append(this._unfold(value.get(str(property.get('name'))), seen));
    return parts;
  }
}

export namespace _LookSaver {
  /** The file is written this long after the last edit, so that dragging a slider writes it once. */
  export const CALM_MSEC: int = 500;
}
