import { _KernelLibrary } from '../native/kernel_library';

/** Keeps the editor's files out of an exported game, and puts in the bake library where the platform has one. */
export class _GameExport extends EditorExportPlugin {
  // Plug-ins run in the order of their names, and the one called GDScript takes every script that gets to it.
  _get_name(): string {
    return 'Crowds';
  }

  _export_begin(features: PackedStringArray, _is_debug: boolean, _path: string, _flags: int): void {
    const library: string = _KernelLibrary.find_library((feature: string) => features.has(feature));
    // A user may have deleted it, to keep it out of the game.
    if (library === '' || !FileAccess.file_exists(library)) return;
    this.add_file(_KernelLibrary.EXTENSION, FileAccess.get_file_as_bytes(_KernelLibrary.EXTENSION), false);
    this.add_shared_object(library, PackedStringArray(), '');
  }

  _export_file(path: string, _type: string, _features: PackedStringArray): void {
    for (const folder of _GameExport.EDITOR_FOLDERS) if (path.begins_with(`res://addons/gat/${folder}/`)) this.skip();
  }
}

export namespace _GameExport {
  export const EDITOR_FOLDERS: string[] = ['editor', 'cli', 'icons'];
}
