import { _SceneSequences } from './scene_sequences';

/** Puts the files of each exported scene's mesh sequences into the game as they are. Godot would import or drop them. */
export class _SequenceExport extends EditorExportPlugin {
  _scenes: _SceneSequences = new _SceneSequences();
  /** Files that are in the game already, byte for byte. */
  _packed: Dictionary = {};

  _get_name(): string {
    return 'Crowds: mesh sequences';
  }

  _export_begin(_features: PackedStringArray, _is_debug: boolean, _path: string, _flags: int): void {
    this._scenes = new _SceneSequences();
    this._packed.clear();
  }

  _export_file(path: string, type: string, _features: PackedStringArray): void {
    // Godot packs a Medit .mesh itself, and whatever an include filter names, before the scene or after it.
    if (this._is_packed_raw(path)) {
      if (this._packed.has(path)) this.skip();
      this._packed.set(path, true);
    }
    if (type !== 'PackedScene') return;
    for (const file of this._scenes.list_files(path)) {
      if (!this._packed.has(file)) this.add_file(file, FileAccess.get_file_as_bytes(file), false);
      this._packed.set(file, true);
    }
  }

  _is_packed_raw(path: string): boolean {
    const settings: ConfigFile = new ConfigFile();
    if (!FileAccess.file_exists(`${path}.import`) || settings.load(`${path}.import`) !== Error.OK) return true;
    return settings.get_value('remap', 'importer', '') === 'keep';
  }
}
