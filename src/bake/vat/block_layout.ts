import { _VatProtocol } from '../../data/vat_protocol';
import { _BakeReport } from '../bake_report';
import { GatVatOptions } from './gat_vat_options';
import { _VatAxes } from './vat_axes';
import { _VatLookup } from './vat_lookup';
import { _VatReading } from './vat_reading';
import { _VatRows } from './vat_rows';
import { _VatSidecar } from './vat_sidecar';
import { _VatTexture } from './vat_texture';

/**
 * Detects the layouts of Not Unreal Tools and of flement's exporter, whose files do not say which way up they are.
 * The right way is the one whose first frame is the mesh, and of those the one that stretches it least.
 */
export class _BlockLayout extends RefCounted {
  _reading: _VatReading;
  _marks: PackedFloat32Array;
  _sidecar: _VatSidecar;
  _report: _BakeReport;

  constructor(reading: _VatReading, marks: PackedFloat32Array, sidecar: _VatSidecar, report: _BakeReport) {
    super();
    this._reading = reading;
    this._marks = marks;
    this._sidecar = sidecar;
    this._report = report;
  }

  detect(): void {
    const reading: _VatReading = this._reading;
    const normals: _VatTexture | null = reading.normals;
    if (!this._sidecar.has_range() && !reading.positions.is_float()) {
      const way_out: string = 'Set value_min and value_max to the Min and Max that the exporter showed.';
      this._report.fail(`a PNG holds positions from 0 to 1, and no file says what those stand for. ${way_out}`);
      return;
    }
    const is_normalised: boolean = this._sidecar.has_range();
    reading.position_map = is_normalised
      ? _VatAxes.map_values(this._sidecar.get_range(), false)
      : _VatAxes.map_raw(false);
    reading.normal_map = _VatAxes.map_normals(false);
    reading.frame_count = this._count_frames();
    const candidates: _VatRows[] = this._list_candidates();
    if (candidates.is_empty()) {
      const cause: string = `${this._marks.size()} times ${reading.frame_count} frames do not fit its ${reading.positions.height} rows`;
      this._report.fail(`${cause}. Use the mesh of the same export, or set frame_count.`);
      return;
    }
    reading.normals = null;
    this._choose(this._keep_first_frames(candidates));
    reading.normals = normals;
    reading.normal_rows = new _VatRows(reading.rows.starts, reading.rows.step);
  }

  _count_frames(): int {
    const height: int = this._reading.positions.height;
    const normals: _VatTexture | null = this._reading.normals;
    if (this._sidecar.options.frame_count > 0) return this._sidecar.options.frame_count;
    if (this._marks.size() > 1) return roundi((this._marks[1] - this._marks[0]) * height);
    // A wrapped texture is padded with black, which no normal is.
    return normals === null || normals.filled_rows[0] < 0
      ? height
      : normals.filled_rows[1] - normals.filled_rows[0] + 1;
  }

  /** The likeliest first: Flip Y on, and then off. A Quick Export's EXR is upside down. */
  _list_candidates(): _VatRows[] {
    const texture: _VatTexture = this._reading.positions;
    const is_quick_export: boolean = texture.name.to_lower().ends_with('_positions.exr');
    const fitting: _VatRows[] = [];
    const covering: _VatRows[] = [];
    for (const is_mirrored of [is_quick_export, !is_quick_export]) {
      for (const rows of this._list_upright()) {
        if (is_mirrored) rows.mirror(texture.height);
        const span: Vector2i = rows.find_span(this._reading.frame_count);
        const order: int = rows.step < 0 ? GatVatOptions.ROW_ORDER_BOTTOM_UP : GatVatOptions.ROW_ORDER_TOP_DOWN;
        const is_allowed: boolean = [GatVatOptions.ROW_ORDER_DETECT, order].has(this._sidecar.options.row_order);
        if (!is_allowed || span.x < 0 || span.y >= texture.height) continue;
        fitting.append(rows);
        // Padding would pass for a first frame, and one that stretches nothing.
        if (span.x <= texture.filled_rows[0] && span.y >= texture.filled_rows[1]) covering.append(rows);
      }
    }
    return covering.is_empty() ? fitting : covering;
  }

  _list_upright(): _VatRows[] {
    const count: int = this._reading.frame_count;
    const flipped: PackedInt32Array = PackedInt32Array();
    const unflipped: PackedInt32Array = PackedInt32Array();
    for (const block of range(this._marks.size())) {
      flipped.append((block + 1) * count - 1);
      unflipped.append(this._reading.positions.height - (this._marks.size() - block) * count);
    }
    const upright: _VatRows[] = [];
    if (count > 0 && _VatLookup.starts_at_top(this._marks)) upright.append(new _VatRows(flipped, -1));
    if (count > 0 && _VatLookup.starts_at_bottom(this._marks)) upright.append(new _VatRows(unflipped, 1));
    return upright;
  }

  /** Settles whether positions are absolute, and returns the candidates whose first frame is nearest to the mesh. */
  _keep_first_frames(candidates: _VatRows[]): _VatRows[] {
    const reading: _VatReading = this._reading;
    const as_offsets: float[] = [];
    const as_positions: float[] = [];
    for (const rows of candidates) {
      reading.rows = rows;
      const measures: PackedFloat64Array = reading.judge();
      as_offsets.append(measures[_VatProtocol.VAT_START_AS_OFFSETS]);
      as_positions.append(measures[_VatProtocol.VAT_START_AS_POSITIONS]);
    }
    const mode: int = this._sidecar.options.positions;
    reading.is_absolute = mode === GatVatOptions.POSITIONS_ABSOLUTE;
    if (mode === GatVatOptions.POSITIONS_DETECT)
      reading.is_absolute = (as_positions.min() as float) < (as_offsets.min() as float);
    const distances: float[] = reading.is_absolute ? as_positions : as_offsets;
    const least: float = distances.min() as float;
    if (least > _BlockLayout.FARTHEST_START + this._find_rounding()) return this._do_without_first_frame(candidates);
    const kept: _VatRows[] = [];
    for (const index of range(candidates.size()))
      if (distances[index] <= least * _BlockLayout.MARGIN + _BlockLayout.NOISE) kept.append(candidates[index]);
    return kept;
  }

  /** A step of an 8-bit texture may be a good part of a mesh that travels far. */
  _find_rounding(): float {
    if (this._reading.positions.sample !== _VatProtocol.VAT_SAMPLE_BYTE) return 0.0;
    return _BlockLayout.BYTE_ROUNDING;
  }

  _do_without_first_frame(candidates: _VatRows[]): _VatRows[] {
    const options: GatVatOptions = this._sidecar.options;
    const cause: string = 'Neither its top nor its bottom row is the mesh';
    if (options.positions !== GatVatOptions.POSITIONS_DETECT && options.row_order !== GatVatOptions.ROW_ORDER_DETECT)
      return candidates;
    if (!this._reading.positions.name.containsn('offsets')) {
      const way_out: string = 'Check the mesh and any value_min and value_max, or set both positions and row_order.';
      this._report.fail(`${cause.to_lower()}, so its layout cannot be detected. ${way_out}`);
    }
    // Not Unreal Tools gives that name, and has one layout.
    this._report.warn(`${cause}. If it plays wrongly, set positions and row_order.`);
    this._reading.is_absolute = options.positions === GatVatOptions.POSITIONS_ABSOLUTE;
    return candidates;
  }

  _choose(candidates: _VatRows[]): void {
    const reading: _VatReading = this._reading;
    const strains: float[] = [];
    for (const rows of candidates) {
      reading.rows = rows;
      strains.append(candidates.size() === 1 ? 0.0 : reading.judge()[_VatProtocol.VAT_STRAIN]);
    }
    const best: _VatRows[] = [];
    for (const index of range(candidates.size())) {
      if (strains[index] <= (strains.min() as float) * _BlockLayout.MARGIN + _BlockLayout.NOISE)
        best.append(candidates[index]);
    }
    reading.rows = best[0];
    for (const rows of best) {
      if (rows.step !== best[0].step && reading.frame_count > 2)
        this._report.warn('Its first and last frames are the same. If it plays backwards, set row_order.');
    }
  }
}

export namespace _BlockLayout {
  // Shares of the mesh's size.
  export const FARTHEST_START: float = 0.02;
  export const BYTE_ROUNDING: float = 0.05;
  export const NOISE: float = 0.000001;
  /** Measures within this factor of the best are as good. */
  export const MARGIN: float = 1.05;
}
