import { _VatProtocol } from '../../../data/vat_protocol';
import { _ExrEncoder } from '../exr_encoder';

/** A texture that is put together from the kernel's rows. The engine writes no 16-bit PNG, so this does. */
export class _VatImage extends RefCounted {
  /** A VAT_SAMPLE_ constant, which also decides between PNG and EXR. */
  sample: int;
  _width: int;
  _lines: PackedByteArray[] = [];

  /** Black. */
  constructor(width: int, height: int, sample_type: int) {
    super();
    this.sample = sample_type;
    this._width = width;
    const black: PackedByteArray = PackedByteArray();
    black.resize(width * 3 * _VatImage.SAMPLE_BYTES[sample_type] + int(this._is_png()));
    this._lines.resize(height);
    this._lines.fill(black);
  }

  /** `bytes` has those rows end to end. */
  set_rows(rows: PackedInt32Array, bytes: PackedByteArray): void {
    const size: int = this._lines[0].size();
    for (const index of range(rows.size())) this._lines[rows[index]] = bytes.slice(index * size, (index + 1) * size);
  }

  encode(): PackedByteArray {
    const sample_bytes: int = _VatImage.SAMPLE_BYTES[this.sample];
    if (!this._is_png()) return _ExrEncoder.encode_lines(this._lines, this._width, sample_bytes);
    const header: StreamPeerBuffer = this._create_stream();
    header.put_32(this._width);
    header.put_32(this._lines.size());
    header.put_data(PackedByteArray([sample_bytes * 8, _VatImage.RGB, 0, 0, 0]));
    const texels: PackedByteArray = PackedByteArray();
    for (const line of this._lines) texels.append_array(line);
    const file: StreamPeerBuffer = this._create_stream();
    file.put_data(_VatImage.PNG_SIGNATURE.hex_decode());
    this._put_chunk(file, 'IHDR', header.data_array);
    this._put_chunk(file, 'IDAT', texels.compress(FileAccess.COMPRESSION_DEFLATE));
    this._put_chunk(file, 'IEND', PackedByteArray());
    return file.data_array;
  }

  _is_png(): boolean {
    return this.sample <= _VatProtocol.VAT_SAMPLE_SHORT;
  }

  _create_stream(): StreamPeerBuffer {
    const stream: StreamPeerBuffer = new StreamPeerBuffer();
    stream.big_endian = true;
    return stream;
  }

  _put_chunk(file: StreamPeerBuffer, type: string, contents: PackedByteArray): void {
    const chunk: PackedByteArray = type.to_ascii_buffer();
    chunk.append_array(contents);
    file.put_32(contents.size());
    file.put_data(chunk);
    // Scripts have no CRC-32, but gzip's trailer holds the same one.
    const zipped: PackedByteArray = chunk.compress(FileAccess.COMPRESSION_GZIP);
    file.put_u32(zipped.decode_u32(zipped.size() - 8));
  }
}

export namespace _VatImage {
  /** By VAT_SAMPLE_ constant. */
  export const SAMPLE_BYTES: int[] = [1, 2, 2, 4];
  export const PNG_SIGNATURE: string = '89504e470d0a1a0a';
  export const RGB: int = 2;
}
