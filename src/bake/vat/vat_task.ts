import { _Protocol } from '../../data/protocol';
import { _VatProtocol } from '../../data/vat_protocol';
import { _VertexFrames } from '../../data/vertex_frames';
import { _Words } from '../../data/words';
import { _KernelMessage } from '../../native/kernel_message';

/** Begins the kernel's requests about vertex animation. */
export class _VatTask extends RefCounted {
  static create(task: int): _KernelMessage {
    const message: _KernelMessage = new _KernelMessage();
    message.set_int(_Protocol.OPERATION, _Protocol.VERTEX_ANIMATION);
    message.set_int(_VatProtocol.VAT_TASK, task);
    return message;
  }

  static create_on_records(task: int, frames: _VertexFrames, records: PackedByteArray): _KernelMessage {
    const message: _KernelMessage = _VatTask.create(task);
    const box: PackedVector3Array = PackedVector3Array([frames.offset_range.position, frames.offset_range.size]);
    message.set_bytes(_VatProtocol.VAT_RECORDS, records);
    message.set_bytes(_VatProtocol.VAT_RANGE, box.to_byte_array());
    message.set_int(_VatProtocol.VAT_RECORD_WORDS, frames.record_words);
    return message;
  }

  static set_map(message: _KernelMessage, section: int, map: Transform3D): void {
    message.set_bytes(section, _Words.rows_of(map).to_byte_array());
  }

  static get_box(message: _KernelMessage, section: int): AABB {
    return _Words.box_at(message.sections[section].to_float32_array(), 0);
  }

  static slice_frames(frames: _VertexFrames, first: int, end: int): PackedByteArray {
    const frame_bytes: int = frames.column_count * frames.record_words * 4;
    return frames.bytes.slice(first * frame_bytes, end * frame_bytes);
  }

  /** How many frames go to the kernel at once. */
  static count_chunk_frames(columns: int): int {
    return clampi(floori(float(_VatTask.CHUNK_RECORDS) / columns), 1, _VatTask.MOST_CHUNK_FRAMES);
  }
}

export namespace _VatTask {
  export const CHUNK_RECORDS: int = 1 << 21;
  /** So that a small mesh shows progress too, and can be cancelled. */
  export const MOST_CHUNK_FRAMES: int = 256;
}
