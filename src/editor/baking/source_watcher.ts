import { _Origin } from '../../bake/origin';
import { _SourceStamp } from '../../bake/source_stamp';
import { GatCharacter } from '../../data/gat_character';
import { _BakeJob } from './bake_job';
import { _BakeQueue } from './bake_queue';

/** Knows the project's baked characters, and has each baked again when a file that it came from changes. */
export class _SourceWatcher extends Node {
  _queue: _BakeQueue;
  _files: EditorFileSystem = EditorInterface.get_resource_filesystem() as EditorFileSystem;
  // By resource file: its origin, and the version of the file that it was read from.
  _origins: Dictionary<string, _Origin> = {};
  _versions: Dictionary<string, string> = {};
  // By character: its version and its sources' stamp at the last check, so that a bake that fails is not tried for ever.
  _checked: Dictionary<string, string> = {};
  // By character: the files in that stamp.
  _sources: Dictionary<string, PackedStringArray> = {};
  _unchecked: string[] = [];
  _is_scan_due: boolean = true;

  constructor(queue: _BakeQueue) {
    super();
    this._queue = queue;
    this._files.filesystem_changed.connect(this._scan_soon);
    this._files.resources_reimported.connect(this._note_reimport);
  }

  /** The character that was baked from a model, wherever it has moved, or an empty string. */
  find_character(model: string): string {
    for (const path of this._list_resources(this._files.get_filesystem() as EditorFileSystemDirectory)) {
      if (this._read_origin(path).find_source() === model) return path;
    }
    return '';
  }

  // One file a frame, since reading an origin loads the character.
  _process(_delta: float): void {
    if (this._files.is_scanning() || this._queue.is_importing()) return;
    if (this._is_scan_due) {
      this._is_scan_due = false;
      this._unchecked = this._list_resources(this._files.get_filesystem() as EditorFileSystemDirectory);
    }
    if (!this._unchecked.is_empty()) this._check(this._unchecked.pop_back() as string, false);
  }

  // The editor takes no note of a file that it cannot open itself, as most of a sequence's are.
  _notification(what: int): void {
    if (what === Node.NOTIFICATION_APPLICATION_FOCUS_IN) this._scan_soon();
  }

  _scan_soon(): void {
    this._is_scan_due = true;
  }

  _note_reimport(paths: PackedStringArray): void {
    for (const path of this._sources.keys()) {
      let is_touched: boolean = false;
      for (const file of this._sources.get(path)) is_touched = is_touched || paths.has(file);
      if (is_touched) this._check(path, true);
    }
    this._scan_soon();
  }

  _list_resources(folder: EditorFileSystemDirectory): string[] {
    const paths: string[] = [];
    for (const file of range(folder.get_file_count())) {
      if (folder.get_file_type(file) === 'Resource' && ['res', 'tres'].has(folder.get_file(file).get_extension()))
        paths.append(folder.get_file_path(file));
    }
    for (const index of range(folder.get_subdir_count()))
      paths.append_array(this._list_resources(folder.get_subdir(index) as EditorFileSystemDirectory));
    return paths;
  }

  /** From the file, since a loaded character may be behind it. */
  _read_origin(path: string): _Origin {
    const version: string = _BakeJob.find_version(path);
    if (version === '') return new _Origin();
    if (this._versions.get(path, '') !== version) {
      let character: GatCharacter | null = null;
      if (this._is_character(path))
        character = gd.as(ResourceLoader.load(path, '', ResourceLoader.CACHE_MODE_IGNORE), GatCharacter);
      this._versions.set(path, version);
      this._origins.set(path, new _Origin(character));
    }
    return this._origins.get(path);
  }

  _is_character(path: string): boolean {
    for (const dependency of ResourceLoader.get_dependencies(path))
      if (dependency.contains('/gat_character.gd')) return true;
    return false;
  }

  _check(path: string, is_reimported: boolean): void {
    const origin: _Origin = this._read_origin(path);
    if (origin.source_path === '' || !FileAccess.file_exists(origin.find_source())) return;
    const stamp: _SourceStamp = new _SourceStamp(origin);
    const state: string = `${this._versions.get(path)} ${stamp.get_text()}`;
    const is_as_before: boolean = state === this._checked.get(path, '');
    this._checked.set(path, state);
    this._sources.set(path, stamp.files);
    // A reimport that changes no stamp is for something that is in none, such as a glTF's .bin file.
    if (is_as_before ? is_reimported : stamp.get_text() !== origin.stamp) this._queue.request(path);
  }
}
