import { _Cores } from '../native/cores';
import { _Extension } from '../native/extension';
import { _ExportedLibrary } from './exported_library';

/** Puts the core's library into an export. A game without it plays the same, more slowly. */
export class _ExportedCore extends RefCounted {
  static add(plugin: EditorExportPlugin, features: PackedStringArray): void {
    const preset: EditorExportPreset = plugin.get_export_preset() as EditorExportPreset;
    if (features.has('double') || !preset.get_project_setting(_Cores.SETTING)) return;
    const path: string = _Extension.find_library(_Cores.EXTENSION, (feature: string) => features.has(feature));
    if (path === '' || !FileAccess.file_exists(path)) return;
    if (_ExportedLibrary.is_refused_by_signer(preset, features)) {
      const cause: string = 'Godot cannot sign an app that has a library with rcodesign. Crowds play more slowly.';
      const way_out: string = `Sign with Xcode codesign, or turn off ${_Cores.SETTING} in Project Settings.`;
      _ExportedLibrary.warn(plugin, `The native core is left out: ${cause} ${way_out}`);
      return;
    }
    plugin.add_file(_Cores.EXTENSION, FileAccess.get_file_as_bytes(_Cores.EXTENSION), false);
    // An Android export files a library under the architecture in its tags.
    plugin.add_shared_object(path, PackedStringArray(features.has('android') ? ['arm64'] : []), '');
  }
}
