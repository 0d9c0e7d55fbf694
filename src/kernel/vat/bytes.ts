/** Reads from a file's bytes, and throws where they end. */
export class ByteReader {
  at: i32 = 0;

  /** `part` names the bytes in errors, where they are not the whole file. */
  constructor(
    public bytes: Uint8Array,
    private part: string = 'it',
  ) {}

  get left(): i32 {
    return this.bytes.length - this.at;
  }

  failAsShort(): void {
    throw new Error(`${this.part} is cut short at byte ${this.bytes.length}`);
  }

  take(count: i32): Uint8Array {
    const start = this.skip(count);
    return this.bytes.subarray(start, start + count);
  }

  /** Returns where the skipped bytes start. */
  skip(count: i32): i32 {
    if (count < 0 || count > this.left) this.failAsShort();
    this.at += count;
    return this.at - count;
  }

  read<Value>(): Value {
    return load<Value>(this.bytes.dataStart + this.skip(sizeof<Value>()));
  }

  /** Up to a zero byte. */
  name(): string {
    const start = this.at;
    while (this.read<u8>() !== 0) if (this.at - start > 256) throw new Error('its header is corrupt');
    return String.UTF8.decodeUnsafe(this.bytes.dataStart + start, this.at - start - 1);
  }
}
