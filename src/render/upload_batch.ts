import { _Scatter } from './scatter';
import { _Upload } from './upload';

/** All that one frame sends to a crowd's buffers. */
export class _UploadBatch extends RefCounted {
  copies: _Upload[] = [];
  scatters: _Scatter[] = [];

  count_bytes(): int {
    let bytes: int = 0;
    for (const copy of this.copies) bytes += copy.bytes.size();
    for (const scatter of this.scatters) bytes += scatter.bytes.size();
    return bytes;
  }
}
