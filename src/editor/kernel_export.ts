import { _KernelLibrary } from '../bake/kernel_library';

/** Puts the bake library into an exported game, where the platform has one. Playing a crowd does not need it. */
export class _KernelExport extends EditorExportPlugin {
  _get_name(): string {
    return 'GatKernel';
  }

  _export_begin(features: PackedStringArray, _is_debug: boolean, _path: string, _flags: int): void {
    const library: string = _KernelLibrary.find_library((feature: string) => features.has(feature));
    if (library === '') return;
    this.add_file(_KernelLibrary.EXTENSION, FileAccess.get_file_as_bytes(_KernelLibrary.EXTENSION), false);
    this.add_shared_object(library, PackedStringArray(), '');
  }
}
