import { _KernelExport } from './kernel_export';

/** What the add-on adds to the editor. Its classes work without it. */
export class _Plugin extends EditorPlugin {
  _kernel_export: _KernelExport = new _KernelExport();

  _enter_tree(): void {
    this.add_export_plugin(this._kernel_export);
  }

  _exit_tree(): void {
    this.remove_export_plugin(this._kernel_export);
  }
}
