import { _Scatter } from './scatter';
import { _Upload } from './upload';

/** All that one frame sends to a crowd's buffers. */
export class _UploadBatch extends RefCounted {
  copies: _Upload[] = [];
  scatters: _Scatter[] = [];

  /** Has what is meant for one binding go into another's buffer, from a word on. */
  redirect(binding: int, target: int, first_word: int): void {
    for (const copy of this.copies) {
      if (copy.binding !== binding) continue;
      copy.binding = target;
      copy.offset += first_word * 4;
    }
    for (const scatter of this.scatters) {
      if (scatter.binding !== binding) continue;
      scatter.binding = target;
      scatter.first_word = first_word;
    }
  }

  count_bytes(): int {
    let bytes: int = 0;
    for (const copy of this.copies) bytes += copy.bytes.size();
    for (const scatter of this.scatters) bytes += scatter.bytes.size();
    return bytes;
  }
}
