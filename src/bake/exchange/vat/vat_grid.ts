import { _VatRows } from '../../vat/vat_rows';
import { GatVatExportOptions } from './gat_vat_export_options';

/** The size of an exported texture, and where its layout puts each block of vertices. */
export class _VatGrid extends RefCounted {
  width: int;
  height: int;
  /** The lookup's v for each block. */
  marks: PackedFloat32Array = PackedFloat32Array();
  _blocks: int = 1;
  _frames: int;
  _options: GatVatExportOptions;

  constructor(columns: int, frames: int, options: GatVatExportOptions) {
    super();
    this._frames = frames;
    this._options = options;
    const halves: int = options.normals === GatVatExportOptions.NORMALS_PACKED ? 2 : 1;
    this.width = columns;
    // Both exporters aim for a square of powers of two.
    if (options.wrap !== GatVatExportOptions.WRAP_NONE)
      this.width = clampi(
        nearest_po2(ceili(sqrt(columns * frames * halves * 0.5))),
        _VatGrid.NARROWEST,
        _VatGrid.WIDEST,
      );
    this._blocks = ceili(float(columns) / this.width);
    this.height = this._blocks * frames * halves;
    if (options.wrap === GatVatExportOptions.WRAP_PADDED) this.height = nearest_po2(this.height);
    for (const block of range(this._blocks)) this.marks.append(this._find_mark(block));
  }

  /** As in a PNG, and in any texture of normals. */
  create_rows(): _VatRows {
    const is_openvat: boolean = this._options.layout === GatVatExportOptions.LAYOUT_OPENVAT;
    const starts: PackedInt32Array = PackedInt32Array();
    for (const block of range(this._blocks)) starts.append(block * this._frames + (is_openvat ? 0 : this._frames - 1));
    const rows: _VatRows = new _VatRows(starts, is_openvat ? 1 : -1);
    if (!is_openvat && !this._options.flip_y) rows.mirror(this.height);
    return rows;
  }

  _find_mark(block: int): float {
    const top: float = float(block * this._frames) / this.height;
    if (this._options.layout === GatVatExportOptions.LAYOUT_OPENVAT) return top + 0.5 / this.height;
    return this._options.flip_y ? top + 1.0 / this._blocks : 1.0 - top;
  }
}

export namespace _VatGrid {
  export const NARROWEST: int = 64;
  export const WIDEST: int = 8192;
}
