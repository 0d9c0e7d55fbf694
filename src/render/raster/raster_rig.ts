import { _RigBuffer } from '../rig_buffer';
import { _Upload } from '../upload';
import { _WordTexture } from './word_texture';

/** A rig's texture. */
export class _RasterRig extends _RigBuffer {
  words: _WordTexture = new _WordTexture();

  _write(bytes: PackedByteArray): int {
    const uploads: _Upload[] = [new _Upload(0, 0, bytes)];
    if (!this.words.has_room(uploads)) this.words.allocate(uploads);
    this.words.write(uploads);
    return this.words.count_bytes();
  }
}
