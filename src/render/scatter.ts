/** Records on their way to places all over one of a crowd's buffers. shaders/scatter.glsl puts them there. */
export class _Scatter extends RefCounted {
  binding: int;
  /** For each record its number, as a float, and then its words. */
  bytes: PackedByteArray;
  record_words: int;
  count: int;
  /** What the buffer must have room for. */
  buffer_words: int;
  /** Where the record of number 0 lies in it. */
  first_word: int = 0;

  constructor(target: int, contents: PackedByteArray, words: int, total_words: int) {
    super();
    this.binding = target;
    this.bytes = contents;
    this.record_words = words;
    this.count = roundi(contents.size() / (4.0 * (words + 1)));
    this.buffer_words = total_words;
  }
}
