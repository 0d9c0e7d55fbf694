import { _Extension } from '../native/extension';
import { _KernelLibrary } from '../native/kernel_library';

/** Whether an export takes the native library, with which a game can bake, read mesh files and play mesh sequences. */
export class _ExportedLibrary extends RefCounted {
  path: string;
  /** Why it is left out, or an empty string. */
  lack: string = '';
  /** For a reason that the user did not choose and may not expect. */
  warning: string = '';

  constructor(preset: EditorExportPreset, features: PackedStringArray) {
    super();
    this.path = _Extension.find_library(_KernelLibrary.EXTENSION, (feature: string) => features.has(feature));
    if (features.has('double')) {
      this.lack = 'it does not run in a double-precision build of Godot.';
      this.warning = 'Crowds do not play in a double-precision build of Godot. Export with a standard build.';
    } else if (preset.has(_ExportedLibrary.OPTION) && !preset.get(_ExportedLibrary.OPTION)) {
      this.lack = `${_ExportedLibrary.OPTION_TITLE} is off in the preset.`;
    } else if (this.path === '' || !FileAccess.file_exists(this.path)) {
      this.lack = 'the add-on has none for this platform.';
    } else if (_ExportedLibrary.is_refused_by_signer(preset, features)) {
      this.lack = 'Godot cannot sign an app that has one with rcodesign.';
      const effect: string = 'Saved characters play, but the game cannot bake or read mesh files.';
      const way_out: string = `If it must, sign with Xcode codesign. If not, turn off ${_ExportedLibrary.OPTION_TITLE}.`;
      this.warning = `The native library is left out: ${this.lack} ${effect} ${way_out}`;
    }
  }

  static is_refused_by_signer(preset: EditorExportPreset, features: PackedStringArray): boolean {
    return features.has('macos') && preset.get('codesign/codesign') === _ExportedLibrary.RCODESIGN;
  }

  /** Shows in the export's results, and in its log. */
  static warn(plugin: EditorExportPlugin, message: string): void {
    const platform: EditorExportPlatform = plugin.get_export_platform() as EditorExportPlatform;
    platform.add_message(EditorExportPlatform.EXPORT_MESSAGE_WARNING, 'Gat Crowds', message);
  }
}

export namespace _ExportedLibrary {
  export const OPTION: string = 'gat_crowds/include_native_library';
  export const OPTION_TITLE: string = 'Gat Crowds > Include Native Library';
  /** A choice of the macOS preset's Codesign. */
  export const RCODESIGN: int = 2;
}
