import { _TextureGrid } from './texture_grid';

/** Writes RGB floats as uncompressed OpenEXR, which is read without a library. The engine only writes PIZ. */
export class _ExrEncoder extends RefCounted {
  static encode(texels: PackedVector3Array, grid: _TextureGrid): PackedByteArray {
    const width: int = grid.width;
    const lines: PackedByteArray[] = [];
    const planes: PackedFloat32Array = PackedFloat32Array();
    planes.resize(width * 3);
    for (const y of range(grid.height)) {
      planes.fill(0.0);
      for (const x of range(mini(width, texels.size() - y * width))) {
        const texel: Vector3 = texels[y * width + x];
        planes[x] = texel.z;
        planes[width + x] = texel.y;
        planes[2 * width + x] = texel.x;
      }
      lines.append(planes.to_byte_array());
    }
    return _ExrEncoder.encode_lines(lines, width, 4);
  }

  /** Each line is planes of B, G and R, in samples of 2 or 4 bytes. */
  static encode_lines(lines: PackedByteArray[], width: int, sample_bytes: int): PackedByteArray {
    const file: StreamPeerBuffer = _ExrEncoder.begin(Vector2i(width, lines.size()), sample_bytes);
    for (const y of range(lines.size())) {
      file.put_32(y);
      file.put_32(lines[y].size());
      file.put_data(lines[y]);
    }
    return file.data_array;
  }

  /** The header, and the address of each line. */
  static begin(size: Vector2i, sample_bytes: int): StreamPeerBuffer {
    const type: int = sample_bytes === 2 ? _ExrEncoder.HALF_CHANNEL : _ExrEncoder.FLOAT_CHANNEL;
    const channels: StreamPeerBuffer = new StreamPeerBuffer();
    for (const name of ['B', 'G', 'R']) {
      _ExrEncoder.put_name(channels, name);
      // The type, four bytes of flags, and a sample at every texel in both directions.
      channels.put_data(PackedInt32Array([type, 0, 1, 1]).to_byte_array());
    }
    channels.put_8(0);
    const area: PackedByteArray = PackedInt32Array([0, 0, size.x - 1, size.y - 1]).to_byte_array();
    const one: PackedByteArray = PackedFloat32Array([1.0]).to_byte_array();
    const file: StreamPeerBuffer = new StreamPeerBuffer();
    file.put_32(_ExrEncoder.MAGIC);
    file.put_32(_ExrEncoder.VERSION);
    _ExrEncoder.put_attribute(file, 'channels', 'chlist', channels.data_array);
    _ExrEncoder.put_attribute(file, 'compression', 'compression', PackedByteArray([0]));
    _ExrEncoder.put_attribute(file, 'dataWindow', 'box2i', area);
    _ExrEncoder.put_attribute(file, 'displayWindow', 'box2i', area);
    _ExrEncoder.put_attribute(file, 'lineOrder', 'lineOrder', PackedByteArray([0]));
    _ExrEncoder.put_attribute(file, 'pixelAspectRatio', 'float', one);
    _ExrEncoder.put_attribute(file, 'screenWindowCenter', 'v2f', PackedFloat32Array([0.0, 0.0]).to_byte_array());
    _ExrEncoder.put_attribute(file, 'screenWindowWidth', 'float', one);
    file.put_8(0);
    const first_line: int = file.get_size() + size.y * 8;
    for (const y of range(size.y)) file.put_64(first_line + y * (8 + size.x * 3 * sample_bytes));
    return file;
  }

  static put_attribute(file: StreamPeerBuffer, name: string, type: string, value: PackedByteArray): void {
    _ExrEncoder.put_name(file, name);
    _ExrEncoder.put_name(file, type);
    file.put_32(value.size());
    file.put_data(value);
  }

  static put_name(file: StreamPeerBuffer, name: string): void {
    file.put_data(name.to_ascii_buffer());
    file.put_8(0);
  }
}

export namespace _ExrEncoder {
  export const MAGIC: int = 20000630;
  export const VERSION: int = 2;
  export const HALF_CHANNEL: int = 1;
  export const FLOAT_CHANNEL: int = 2;
}
