import { _VatProtocol } from '../../data/vat_protocol';
import { _KernelMessage } from '../../native/kernel_message';
import { _BakeReport } from '../bake_report';
import { _VatFiles } from './vat_files';
import { _VatTask } from './vat_task';

/** An EXR or PNG file as its numbers, with no import setting in between. */
export class _VatTexture extends RefCounted {
  name: string;
  width: int = 0;
  height: int = 0;
  /** A VAT_SAMPLE_ constant. */
  sample: int = 0;
  /** The first and the last row that are not black, or -1. */
  filled_rows: PackedInt32Array = PackedInt32Array();
  box: AABB = AABB();
  _texels: PackedByteArray = PackedByteArray();

  /** Fails the report if it cannot be read. */
  constructor(path: string, report: _BakeReport) {
    super();
    this.name = path.get_file();
    const problem: string = _VatFiles.find_problem(path);
    if (problem !== '') report.fail(`the texture "${path}" ${problem}`);
    if (report.has_failed()) return;
    const message: _KernelMessage = _VatTask.create(_VatProtocol.VAT_DECODE);
    message.set_bytes(_VatProtocol.VAT_FILE, FileAccess.get_file_as_bytes(path));
    message.send();
    if (message.failure !== '') {
      report.fail(`${this.name} cannot be read: ${message.failure}. Export it again, as plain RGB in EXR or PNG.`);
      return;
    }
    this._texels = message.sections[_VatProtocol.VAT_IMAGE_TEXELS];
    this.width = message.get_int(_VatProtocol.VAT_IMAGE_WIDTH);
    this.height = message.get_int(_VatProtocol.VAT_IMAGE_HEIGHT);
    this.sample = message.get_int(_VatProtocol.VAT_IMAGE_SAMPLE);
    this.filled_rows = message.sections[_VatProtocol.VAT_IMAGE_FILLED_ROWS].to_int32_array();
    this.box = _VatTask.get_box(message, _VatProtocol.VAT_IMAGE_BOX);
  }

  is_float(): boolean {
    return this.sample >= _VatProtocol.VAT_SAMPLE_HALF;
  }

  /** The rows' texels, end to end. */
  gather(rows: PackedInt32Array): PackedByteArray {
    const row_bytes: int = this.width * 3 * 4;
    const bytes: PackedByteArray = PackedByteArray();
    for (const row of rows) bytes.append_array(this._texels.slice(row * row_bytes, (row + 1) * row_bytes));
    return bytes;
  }
}
