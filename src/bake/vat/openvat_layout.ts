import { _VatProtocol } from '../../data/vat_protocol';
import { _BakeReport } from '../bake_report';
import { _VatAxes } from './vat_axes';
import { _VatReading } from './vat_reading';
import { _VatRows } from './vat_rows';
import { _VatSidecar } from './vat_sidecar';
import { _VatTexture } from './vat_texture';

/** Reads OpenVAT's layout off its lookup and its sidecar. Frames run down from the texel that a vertex points at. */
export class _OpenvatLayout extends RefCounted {
  static detect(reading: _VatReading, marks: PackedFloat32Array, sidecar: _VatSidecar, report: _BakeReport): void {
    const texture: _VatTexture = reading.positions;
    const starts: PackedInt32Array = PackedInt32Array();
    for (const mark of marks) starts.append(floori(mark * texture.height));
    reading.rows = new _VatRows(starts, 1);
    reading.frame_count = sidecar.options.frame_count;
    if (reading.frame_count === 0 && starts.size() > 1) reading.frame_count = starts[1] - starts[0];
    if (!sidecar.has_range() || reading.frame_count === 0) {
      const way_out: string = 'Put it beside the texture, or set value_min, value_max and frame_count.';
      report.fail(`it is an OpenVAT texture, and its "-remap_info.json" is missing. ${way_out}`);
      return;
    }
    const end: int = reading.rows.find_span(reading.frame_count).y + 1;
    if (end > texture.height) {
      const cause: string = `${reading.frame_count} frames need ${end} rows, and it has ${texture.height}`;
      report.fail(`${cause}. Use the sidecar of the same export, or set frame_count.`);
      return;
    }
    const values: AABB = sidecar.get_range();
    const is_raw: boolean = sidecar.states_remap ? !sidecar.is_remapped : _OpenvatLayout.looks_raw(texture, values);
    reading.position_map = is_raw ? _VatAxes.map_raw(true) : _VatAxes.map_values(values, true);
    reading.normal_map = _VatAxes.map_normals(true);
    reading.normal_rows = new _VatRows(starts, 1);
    if (reading.normals !== null || end * 2 > texture.height) return;
    reading.normals = texture;
    reading.normal_rows.shift(texture.height >> 1, 1);
    if (is_raw && values.has_volume()) reading.normal_map = _VatAxes.map_unmapped_normals(values);
  }

  /** No Remap writes the same sidecar, so it shows only in that the texels span the range, and not 0 to 1. */
  static looks_raw(texture: _VatTexture, values: AABB): boolean {
    if (texture.sample !== _VatProtocol.VAT_SAMPLE_FLOAT) return false;
    if (!AABB(Vector3.ZERO, Vector3.ONE).grow(_OpenvatLayout.SLACK).encloses(texture.box)) return true;
    const remapped: AABB = gd.ops.mul(_VatAxes.stretch(values), texture.box);
    return _OpenvatLayout.spans(texture.box, values) && !_OpenvatLayout.spans(remapped, values);
  }

  static spans(box: AABB, values: AABB): boolean {
    const margin: float = _OpenvatLayout.ROUNDING + _OpenvatLayout.SLACK;
    return values.grow(_OpenvatLayout.SLACK).encloses(box) && box.grow(margin).encloses(values);
  }
}

export namespace _OpenvatLayout {
  /** The sidecar's range is rounded outwards to this. */
  export const ROUNDING: float = 0.1;
  export const SLACK: float = 0.001;
}
