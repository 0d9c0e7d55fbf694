import { _VatProtocol } from '../../data/vat_protocol';
import { _KernelMessage } from '../../native/kernel_message';
import { _VatModel } from './vat_model';
import { _VatRows } from './vat_rows';
import { _VatTask } from './vat_task';
import { _VatTexture } from './vat_texture';

/** One way to read a model's frames from its textures. */
export class _VatReading extends RefCounted {
  frame_count: int = 0;
  positions: _VatTexture;
  rows: _VatRows = new _VatRows(PackedInt32Array(), 1);
  position_map: Transform3D = Transform3D.IDENTITY;
  is_absolute: boolean = false;
  /** Null while normals are to be worked out. */
  normals: _VatTexture | null = null;
  normal_rows: _VatRows = new _VatRows(PackedInt32Array(), 1);
  normal_map: Transform3D = Transform3D.IDENTITY;
  _model: _VatModel;
  _slots: PackedByteArray;

  constructor(model: _VatModel, slots: PackedByteArray, texture: _VatTexture) {
    super();
    this._model = model;
    this._slots = slots;
    this.positions = texture;
  }

  create_request(task: int, frames: PackedInt32Array): _KernelMessage {
    const message: _KernelMessage = this._model.create_request(task);
    message.set_int(_VatProtocol.VAT_FRAME_COUNT, frames.size());
    message.set_bytes(_VatProtocol.VAT_SLOTS, this._slots);
    message.set_bytes(_VatProtocol.VAT_POSITION_TEXELS, this.positions.gather(this.rows.list_rows(frames)));
    _VatTask.set_map(message, _VatProtocol.VAT_POSITION_MAP, this.position_map);
    message.set_int(_VatProtocol.VAT_IS_ABSOLUTE, int(this.is_absolute));
    if (this.normals !== null)
      message.set_bytes(_VatProtocol.VAT_NORMAL_TEXELS, this.normals.gather(this.normal_rows.list_rows(frames)));
    _VatTask.set_map(message, _VatProtocol.VAT_NORMAL_MAP, this.normal_map);
    return message;
  }

  /** The kernel's measures of a few frames, which are the same ones from either end. INF for what is no number. */
  judge(): PackedFloat64Array {
    const frames: PackedInt32Array = PackedInt32Array();
    for (const index of range(mini(_VatReading.JUDGED_PAIRS, this.frame_count))) {
      const frame: int = ceili(float(index * (this.frame_count - 1)) / (2 * _VatReading.JUDGED_PAIRS - 1));
      frames.append_array([frame, this.frame_count - 1 - frame]);
    }
    const message: _KernelMessage = this.create_request(_VatProtocol.VAT_JUDGE_TEXELS, frames);
    message.send();
    const measures: PackedFloat64Array = PackedFloat64Array();
    measures.resize(_VatProtocol.VAT_NORMAL_LENGTH_ERROR + 1);
    measures.fill(INF);
    for (const index of range(message.failure === '' ? message.sections.size() : 0))
      if (is_finite(message.get_float(index))) measures[index] = message.get_float(index);
    return measures;
  }
}

export namespace _VatReading {
  export const JUDGED_PAIRS: int = 4;
}
