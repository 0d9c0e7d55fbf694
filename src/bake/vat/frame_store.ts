import { _Layout } from '../../data/layout';
import { _VatProtocol } from '../../data/vat_protocol';
import { _VertexFrames } from '../../data/vertex_frames';
import { _Words } from '../../data/words';
import { _KernelMessage } from '../../native/kernel_message';
import { _BakeReport } from '../bake_report';
import { _VatTask } from './vat_task';

/** Collects frames from the kernel, a chunk at a time, and packs them once their range is known. */
export class _FrameStore extends RefCounted {
  frames: _VertexFrames = new _VertexFrames();
  _planned_count: int;
  _drafts: PackedByteArray[] = [];
  _boxes: PackedFloat32Array = PackedFloat32Array();
  _report: _BakeReport;

  /** Fails the report if that many frames would be too much. */
  constructor(columns: int, frame_count: int, has_tangents: boolean, report: _BakeReport) {
    super();
    this._planned_count = frame_count;
    this._report = report;
    this.frames.column_count = columns;
    this.frames.record_words = has_tangents ? _Layout.VERTEX_WORDS_WITH_TANGENT : _Layout.VERTEX_WORDS;
    const size: float = float(columns) * frame_count * this.frames.record_words * 4;
    const way_out: string = 'Use fewer frames, as with a larger frame_step, or a simpler mesh.';
    if (columns === 0) report.fail('it has no triangles. Give it solid surfaces.');
    else if (columns > _VertexFrames.MAX_COLUMNS)
      report.fail(`it has ${columns} vertices, and the limit is ${_VertexFrames.MAX_COLUMNS}. Use a simpler mesh.`);
    else if (frame_count > _VertexFrames.MAX_FRAMES)
      report.fail(`it has ${frame_count} frames, and the limit is ${_VertexFrames.MAX_FRAMES}. ${way_out}`);
    else if (size > _VertexFrames.MAX_BYTES) {
      const sizes: string = `${String.humanize_size(int(size))}, and the limit is ${_VertexFrames.MAX_BYTES >> 20} MiB`;
      report.fail(`${frame_count} frames of ${columns} vertices take ${sizes}. ${way_out}`);
    }
  }

  get_chunk_size(): int {
    return _VatTask.count_chunk_frames(this.frames.column_count);
  }

  /** Sends a request for the next `count` frames. */
  add(request: _KernelMessage, count: int): void {
    const first: int = this.frames.frame_count;
    this._report.note_progress((_FrameStore.FRAMES_DONE * first) / this._planned_count, `Packing frame ${first}`);
    if (this._report.has_failed()) return;
    request.set_int(_VatProtocol.VAT_FRAME_COUNT, count);
    request.set_int(_VatProtocol.VAT_RECORD_WORDS, this.frames.record_words);
    request.send();
    if (request.failure !== '') {
      this._report.fail(`in frames ${first} to ${first + count - 1}, ${request.failure}. Repair it in the source.`);
      return;
    }
    const offsets: AABB = _VatTask.get_box(request, _VatProtocol.VAT_OFFSET_BOX);
    this.frames.offset_range = first === 0 ? offsets : this.frames.offset_range.merge(offsets);
    this.frames.frame_count += count;
    this._drafts.append(request.sections[_VatProtocol.VAT_DRAFTS]);
    this._boxes.append_array(request.sections[_VatProtocol.VAT_FRAME_BOXES].to_float32_array());
  }

  pack(): void {
    const bytes: PackedByteArray = PackedByteArray();
    while (!this._drafts.is_empty()) {
      const drafts: PackedByteArray = this._drafts.pop_front() as PackedByteArray;
      const message: _KernelMessage = _VatTask.create_on_records(_VatProtocol.VAT_QUANTIZE, this.frames, drafts);
      if (this._send(message)) bytes.append_array(message.sections[_VatProtocol.VAT_RESULT]);
    }
    this.frames.bytes = bytes;
  }

  /** The farthest that packing moves a vertex. */
  find_error(): float {
    return this.frames.offset_range.size.length() / (2.0 * 65535.0);
  }

  find_bounds(shown: PackedInt32Array): AABB {
    let bounds: AABB = _Words.box_at(this._boxes, shown[0]);
    for (const frame of shown) bounds = bounds.merge(_Words.box_at(this._boxes, frame));
    return bounds.grow(this.find_error());
  }

  /** The farthest that a vertex moves between two packed frames. */
  measure_gap(first: int, second: int): float {
    const records: PackedByteArray = _VatTask.slice_frames(this.frames, first, first + 1);
    records.append_array(_VatTask.slice_frames(this.frames, second, second + 1));
    const message: _KernelMessage = _VatTask.create_on_records(_VatProtocol.VAT_MEASURE_GAP, this.frames, records);
    return this._send(message) ? message.get_float(_VatProtocol.VAT_RESULT) : 0.0;
  }

  _send(message: _KernelMessage): boolean {
    message.send();
    if (message.failure !== '') this._report.fail(`${message.failure}. Use fewer frames, or a simpler mesh.`);
    return message.failure === '';
  }
}

export namespace _FrameStore {
  export const FRAMES_DONE: float = 0.9;
}
