import { _Origin } from './origin';

/** A fingerprint of the files that a bake reads. It is the same on every machine, and wherever the files move. */
export class _SourceStamp extends RefCounted {
  /** Those that were given, and all that they depend on. */
  files: PackedStringArray = PackedStringArray();
  _parts: PackedStringArray = PackedStringArray();

  constructor(paths: PackedStringArray) {
    super();
    for (const path of paths) this._add(path);
  }

  get_text(): string {
    return ' '.join(this._parts).md5_text();
  }

  _add(path: string): void {
    if (this.files.has(path) || !FileAccess.file_exists(path) || ['gd', 'cs'].has(path.get_extension())) return;
    this.files.append(path);
    if (FileAccess.file_exists(`${path}.import`)) {
      this._add_import(path);
      return;
    }
    this._parts.append(FileAccess.get_md5(path));
    for (const dependency of ResourceLoader.get_dependencies(path)) {
      const moved: string = _Origin.resolve(dependency.get_slice('::', 0));
      this._add(moved === '' ? dependency.get_slice('::', 2) : moved);
    }
  }

  /** A bake reads what Godot imported, so the file counts as the importer last saw it, not as it is now. */
  _add_import(path: string): void {
    const record: ConfigFile = new ConfigFile();
    const is_hidden = ProjectSettings.get_setting('application/config/use_hidden_project_data_directory') as boolean;
    record.load(`res://${is_hidden ? '.' : ''}godot/imported/${path.get_file()}-${path.md5_text()}.md5`);
    this._parts.append(str(record.get_value('', 'source_md5', '')));
    const settings: ConfigFile = new ConfigFile();
    if (settings.load(`${path}.import`) !== Error.OK || !settings.has_section('params')) return;
    for (const key of settings.get_section_keys('params')) this._parts.append(str(settings.get_value('params', key)));
  }
}
