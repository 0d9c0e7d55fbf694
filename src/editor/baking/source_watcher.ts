import { _Origin } from '../../bake/origin';
import { _SourceStamp } from '../../bake/source_stamp';
import { GatCharacter } from '../../data/gat_character';
import { _BakeJob } from './bake_job';
import { _BakeQueue } from './bake_queue';

/** Knows the project's baked characters, and has each baked again when a file that it came from changes. */
export class _SourceWatcher extends Node {
  _queue: _BakeQueue;
  _files: EditorFileSystem = EditorInterface.get_resource_filesystem() as EditorFileSystem;
  // By resource file: its origin, and the time and size that the file had then.
  _origins: Dictionary<string, _Origin> = {};
  _versions: Dictionary<string, string> = {};
  // The stamp that each character was last baked for, so that a bake that fails is not tried for ever.
  _tried: Dictionary<string, string> = {};
  _unchecked: string[] = [];
  _reimported: PackedStringArray = PackedStringArray();
  _is_scan_due: boolean = true;
  _has_scanned: boolean = false;

  constructor(queue: _BakeQueue) {
    super();
    this._queue = queue;
    this._files.filesystem_changed.connect(this.scan_soon);
    this._files.resources_reimported.connect(this._note_reimport);
  }

  scan_soon(): void {
    this._is_scan_due = true;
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
    if (this._files.is_scanning()) return;
    if (this._is_scan_due) {
      this._is_scan_due = false;
      this._unchecked = this._list_resources(this._files.get_filesystem() as EditorFileSystemDirectory);
      this._has_scanned =
        this._has_scanned || (this._files.get_filesystem() as EditorFileSystemDirectory).get_subdir_count() > 0;
    }
    if (this._unchecked.is_empty()) this._reimported.clear();
    else this._check(this._unchecked.pop_back() as string);
  }

  // A glTF's .bin file is in no stamp, so a reimport counts by itself. A project's first import does not.
  _note_reimport(paths: PackedStringArray): void {
    if (this._has_scanned) this._reimported.append_array(paths);
    this.scan_soon();
  }

  _list_resources(folder: EditorFileSystemDirectory): string[] {
    const paths: string[] = [];
    for (const file of range(folder.get_file_count())) {
      if (folder.get_file_type(file) === 'Resource' && folder.get_file(file).ends_with('.res'))
        paths.append(folder.get_file_path(file));
    }
    for (const index of range(folder.get_subdir_count()))
      paths.append_array(this._list_resources(folder.get_subdir(index) as EditorFileSystemDirectory));
    return paths;
  }

  _read_origin(path: string): _Origin {
    if (!FileAccess.file_exists(path)) return new _Origin();
    const loaded: GatCharacter | null = gd.as(ResourceLoader.get_cached_ref(path), GatCharacter);
    const version: string = `${FileAccess.get_modified_time(path)} ${FileAccess.get_size(path)}`;
    if (loaded !== null || this._versions.get(path, '') !== version) {
      this._versions.set(path, version);
      this._origins.set(path, new _Origin(this._is_character(path) ? gd.as(load(path), GatCharacter) : null));
    }
    return this._origins.get(path);
  }

  _is_character(path: string): boolean {
    for (const dependency of ResourceLoader.get_dependencies(path))
      if (dependency.contains('/gat_character.gd')) return true;
    return false;
  }

  _check(path: string): void {
    const origin: _Origin = this._read_origin(path);
    if (origin.source_path === '' || !FileAccess.file_exists(origin.find_source())) return;
    const stamp: _SourceStamp = new _SourceStamp(origin.list_files());
    let is_stale: boolean = stamp.get_text() !== origin.stamp && stamp.get_text() !== this._tried.get(path, '');
    for (const file of this._reimported) is_stale = is_stale || stamp.files.has(file);
    if (!is_stale) return;
    this._tried.set(path, stamp.get_text());
    this._queue.request(new _BakeJob(path, origin.find_source(), this._queue.unsaved.get(path, origin.settings)));
  }
}
