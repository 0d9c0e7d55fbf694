/** Bytes on their way from the main thread into one of a crowd's buffers. */
export class _Upload extends RefCounted {
  binding: int;
  offset: int;
  bytes: PackedByteArray;

  constructor(target: int, byte_offset: int, contents: PackedByteArray) {
    super();
    this.binding = target;
    this.offset = byte_offset;
    this.bytes = contents;
  }
}
