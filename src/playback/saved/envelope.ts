import { _SavedLayout } from '../../data/saved_layout';

/** What lies around a saved state's contents: a tag, a version, their size, an MD5, and compression. */
export class _Envelope extends RefCounted {
  static seal(plain: PackedByteArray, version: int = _SavedLayout.VERSION): PackedByteArray {
    const packed: PackedByteArray = plain.compress(FileAccess.COMPRESSION_ZSTD);
    const bytes: PackedByteArray = PackedByteArray();
    bytes.resize(_SavedLayout.HEAD_DIGEST);
    bytes.encode_s32(_SavedLayout.HEAD_TAG, _SavedLayout.TAG);
    bytes.encode_s32(_SavedLayout.HEAD_VERSION, version);
    bytes.encode_s32(_SavedLayout.HEAD_SIZE, plain.size());
    bytes.append_array(_Envelope._digest(bytes, packed));
    bytes.append_array(packed);
    return bytes;
  }

  /** Why the bytes cannot be opened, or an empty string. */
  static find_problem(bytes: PackedByteArray): string {
    if (bytes.size() <= _SavedLayout.HEAD_BYTES || bytes.decode_s32(_SavedLayout.HEAD_TAG) !== _SavedLayout.TAG)
      return 'the bytes are not from save_state(). Pass what that returned.';
    const version: int = bytes.decode_s32(_SavedLayout.HEAD_VERSION);
    if (version > _SavedLayout.EXTRAS_VERSION)
      return `it has format ${version}, which is newer than this version of Gat Crowds. Update the add-on.`;
    const digest: PackedByteArray = _Envelope._digest(bytes, bytes.slice(_SavedLayout.HEAD_BYTES));
    const is_intact: boolean = digest === bytes.slice(_SavedLayout.HEAD_DIGEST, _SavedLayout.HEAD_BYTES);
    return is_intact ? '' : `the bytes are cut short or damaged. ${_Envelope.WAY_OUT}`;
  }

  /** Returns the contents of bytes that have no problem, or null. `bytes_to_var` makes no objects, so nothing in them can run. */
  static open(bytes: PackedByteArray): unknown {
    const packed: PackedByteArray = bytes.slice(_SavedLayout.HEAD_BYTES);
    const size: int = bytes.decode_s32(_SavedLayout.HEAD_SIZE);
    if (size < 4 || size > mini(_Envelope.MOST_BYTES, packed.size() * _Envelope.MOST_INFLATION)) return null;
    const plain: PackedByteArray = packed.decompress(size, FileAccess.COMPRESSION_ZSTD);
    return plain.size() === size ? bytes_to_var(plain) : null;
  }

  static _digest(head: PackedByteArray, packed: PackedByteArray): PackedByteArray {
    const hashing: HashingContext = new HashingContext();
    hashing.start(HashingContext.HASH_MD5);
    hashing.update(head.slice(0, _SavedLayout.HEAD_DIGEST));
    hashing.update(packed);
    return hashing.finish();
  }
}

export namespace _Envelope {
  /** Room for the most instances, each with clips of its own. */
  export const MOST_BYTES: int = 1 << 30;
  /** Zstandard packs a block of 128 KiB into four bytes at the least. */
  export const MOST_INFLATION: int = 32768;
  export const WAY_OUT: string = 'Pass all that save_state() returned, unchanged.';
}
