/** Reads a text file as people's tools save it: UTF-8 or UTF-16, with or without a byte-order mark, any line ends. */
export class _TextReader extends RefCounted {
  /** Why the last file could not be read, to follow "Cannot load x: ". Empty if it could. */
  problem: string = '';
  most_bytes: int = _TextReader.MOST_BYTES;

  /** Lines end in a line feed. Empty on failure. */
  read_file(path: string): string {
    this.problem = '';
    if (path === '') return this._fail('the path is empty. Pass the path of a file.');
    if (DirAccess.dir_exists_absolute(path)) return this._fail('it is a folder. Pass the path of a file.');
    if (!FileAccess.file_exists(path)) return this._fail('there is no such file. Check the path.');
    const file: FileAccess | null = FileAccess.open(path, FileAccess.READ);
    if (file === null) {
      return this._fail(`it does not open (${error_string(FileAccess.get_open_error())}). Check its permissions.`);
    }
    if (file.get_length() > this.most_bytes) {
      const size: string = String.humanize_size(file.get_length());
      return this._fail(`it is ${size}, and the limit is ${String.humanize_size(this.most_bytes)}. Check the path.`);
    }
    return this.decode(file.get_buffer(file.get_length()));
  }

  // The engine's decoders log errors and carry on with wrong letters, so the bytes are checked first.
  decode(bytes: PackedByteArray): string {
    this.problem = '';
    const mark: int = bytes.size() < 2 ? 0 : bytes.decode_u16(0);
    const is_big_endian: boolean = mark === _TextReader.SWAPPED_MARK || (mark > 0 && bytes[0] === 0);
    const is_wide: boolean = is_big_endian || mark === _TextReader.MARK || (mark > 0 && bytes[1] === 0);
    return _TextReader.tidy(is_wide ? this._decode_utf16(bytes, is_big_endian) : this._decode_utf8(bytes));
  }

  /** Drops a byte-order mark, and ends lines in a line feed. */
  static tidy(text: string): string {
    return text.trim_prefix(char(_TextReader.MARK)).replace('\r\n', '\n').replace('\r', '\n');
  }

  /** From 1. */
  static line_at(text: string, index: int): int {
    return text.left(index).count('\n') + 1;
  }

  _decode_utf8(bytes: PackedByteArray): string {
    if (bytes.has(0)) return this._fail(_TextReader.NOT_TEXT);
    const letter_for_byte: string = bytes.get_string_from_ascii();
    const sequences: string = '|'.join(_TextReader.UTF8_SEQUENCES);
    const stray: RegExMatch | null = RegEx.create_from_string(
      '(?:' + sequences + ')(*SKIP)(*FAIL)|[\\x80-\\xff]',
    ).search(letter_for_byte);
    if (stray === null) return bytes.get_string_from_utf8();
    const line: int = _TextReader.line_at(letter_for_byte, stray.get_start());
    return this._fail(`line ${line} is not UTF-8, and its code page cannot be told. Save the file as UTF-8.`);
  }

  _decode_utf16(bytes: PackedByteArray, is_big_endian: boolean): string {
    if (bytes.size() % 2 !== 0) return this._fail(_TextReader.NOT_TEXT);
    const units: PackedByteArray = bytes.duplicate();
    if (is_big_endian) units.bswap16();
    let is_pair_open: boolean = false;
    for (const at of range(0, units.size(), 2)) {
      const unit: int = units.decode_u16(at);
      const kind: int = unit & _TextReader.SURROGATE_MASK;
      if (unit === 0 || is_pair_open !== (kind === _TextReader.LOW_SURROGATE)) return this._fail(_TextReader.NOT_TEXT);
      is_pair_open = kind === _TextReader.HIGH_SURROGATE;
    }
    return is_pair_open ? this._fail(_TextReader.NOT_TEXT) : units.get_string_from_utf16();
  }

  _fail(cause: string): string {
    this.problem = cause;
    return '';
  }
}

export namespace _TextReader {
  /** The engine keeps four bytes a letter, and parsing takes a few copies. */
  export const MOST_BYTES: int = 128 * 1024 * 1024;
  export const MARK: int = 0xfeff;
  export const SWAPPED_MARK: int = 0xfffe;
  export const SURROGATE_MASK: int = 0xfc00;
  export const HIGH_SURROGATE: int = 0xd800;
  export const LOW_SURROGATE: int = 0xdc00;
  export const NOT_TEXT: string = 'it is not text in UTF-8 or UTF-16. Check the path, or save the file as UTF-8.';
  export const UTF8_SEQUENCES: string[] = [
    '[\\xc2-\\xdf][\\x80-\\xbf]',
    '(?!\\xe0[\\x80-\\x9f]|\\xed[\\xa0-\\xbf])[\\xe0-\\xef][\\x80-\\xbf]{2}',
    '(?!\\xf0[\\x80-\\x8f]|\\xf4[\\x90-\\xbf])[\\xf0-\\xf4][\\x80-\\xbf]{3}',
  ];
}
