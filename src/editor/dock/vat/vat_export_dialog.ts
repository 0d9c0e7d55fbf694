import { GatExchange } from '../../../bake/exchange/gat_exchange';
import { GatVatExportOptions } from '../../../bake/exchange/vat/gat_vat_export_options';
import { _VatExport } from '../../../bake/exchange/vat/vat_export';
import { _Document } from '../document';
import { _Widgets } from '../widgets';
import { _VatFields } from './vat_fields';

/** Asks for a layout and then for a file, and exports the open character's vertex animation. */
export class _VatExportDialog extends ConfirmationDialog {
  _document: _Document;
  _options: GatVatExportOptions = new GatVatExportOptions();
  _fields: _VatFields;

  constructor(document: _Document) {
    super();
    this._document = document;
    this.title = 'Export a Vertex Animation Texture';
    this.ok_button_text = 'Choose a File...';
    this._fields = new _VatFields(this._options, {
      layout: 'The Blender exporter whose files to write.',
      high_precision: '32-bit EXR or 16-bit PNG, in place of half floats or 8 bits.',
      normals: 'Only OpenVAT packs them with the positions.',
      wrap: 'Breaks the row of a frame into blocks, for a squarer texture.',
      normalize: 'Maps an EXR to the range 0 to 1, as a PNG always is.',
      flip_y: 'As in that exporter.',
      absolute_positions: 'Writes positions, not offsets from the mesh.',
    });
    this._fields.edited.connect(this._change);
    this.add_child(this._fields);
    this.confirmed.connect(this._ask_for_file, GodotObject.CONNECT_DEFERRED);
  }

  ask(): void {
    this._show_values();
    this.popup_centered(Vector2i(_Widgets.scaled(360), 0));
  }

  _change(property: string, value: unknown, _is_sliding: boolean): void {
    this._options.set(property, value as int);
    this._show_values();
  }

  _show_values(): void {
    const shown: string = `layout high_precision normals ${_VatExportDialog.OWN_OPTIONS[this._options.layout]}`;
    this._fields.show_values(this._options, shown.split(' '));
  }

  _ask_for_file(): void {
    const filters: PackedStringArray = PackedStringArray(['*.exr ; OpenEXR', '*.png ; PNG']);
    const start: string = `${this._document.get_stem()}_export.exr`;
    _Widgets.ask_for_files(
      this.get_parent() as Node,
      this.title,
      filters,
      FileDialog.FILE_MODE_SAVE_FILE,
      start,
      this._check_files,
    );
  }

  /** The file dialog asks only about the name that was typed, and each file adds a suffix to that. */
  _check_files(paths: PackedStringArray): void {
    const sources: PackedStringArray = this._document.origin.list_files();
    const taken: PackedStringArray = PackedStringArray();
    for (const path of new _VatExport(paths[0], this._options).list_paths()) {
      if (sources.has(path)) {
        this._document.refuse(
          `Cannot export over ${path.get_file()}: the character is made from it. Choose another name.`,
        );
        return;
      }
      if (FileAccess.file_exists(path)) taken.append(path.get_file());
    }
    if (taken.is_empty()) this._save(paths[0]);
    else this.call_deferred('_ask_to_replace', paths[0], taken);
  }

  _ask_to_replace(path: string, taken: PackedStringArray): void {
    const question: ConfirmationDialog = new ConfirmationDialog();
    question.dialog_text = `These files are there already:\n${'\n'.join(taken)}`;
    question.ok_button_text = 'Replace';
    question.confirmed.connect(() => this._save(path));
    _Widgets.add_passing(this.get_parent() as Node, question);
    question.popup_centered();
  }

  _save(path: string): void {
    const exchange: GatExchange = new GatExchange();
    exchange.save_vat(this._document.character, path, this._options);
    this._document.refuse(exchange.get_error_message());
    (EditorInterface.get_resource_filesystem() as EditorFileSystem).scan_sources();
  }
}

export namespace _VatExportDialog {
  /** By layout. */
  export const OWN_OPTIONS: string[] = ['wrap normalize', '', 'wrap normalize flip_y absolute_positions'];
}
