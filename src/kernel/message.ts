/** A list of sections, each a word count and then that many words. */
export class Message {
  private sections: Int32Array[] = [];

  static decode(buffer: ArrayBuffer): Message {
    const words = Int32Array.wrap(buffer, 0, buffer.byteLength >> 2);
    const message = new Message();
    for (let at = 0; at < words.length; at += 1 + words[at]) {
      if (words[at] < 0 || words[at] > words.length - at - 1) throw new Error('the request is cut short');
      message.sections.push(words.subarray(at + 1, at + 1 + words[at]));
    }
    return message;
  }

  get length(): i32 {
    return this.sections.length;
  }

  ints(section: i32): Int32Array {
    if (section >= this.sections.length) throw new Error('the request is cut short');
    return this.sections[section];
  }

  floats(section: i32): Float32Array {
    const words = this.ints(section);
    return Float32Array.wrap(words.buffer, words.byteOffset, words.length);
  }

  int(section: i32): i32 {
    return this.ints(section)[0];
  }

  float(section: i32): f32 {
    return this.floats(section)[0];
  }

  setInts(section: i32, values: Int32Array): void {
    while (this.sections.length <= section) this.sections.push(new Int32Array(0));
    this.sections[section] = values;
  }

  setFloats(section: i32, values: Float32Array): void {
    this.setInts(section, Int32Array.wrap(values.buffer, values.byteOffset, values.length));
  }

  setInt(section: i32, value: i32): void {
    this.setInts(section, new Int32Array(1).fill(value));
  }

  setFloat(section: i32, value: f32): void {
    this.setFloats(section, new Float32Array(1).fill(value));
  }

  encode(): ArrayBuffer {
    let total = this.sections.length;
    for (let index = 0; index < this.sections.length; index++) total += this.sections[index].length;
    const words = new Int32Array(total);
    let at = 0;
    for (let index = 0; index < this.sections.length; index++) {
      words[at] = this.sections[index].length;
      words.set(this.sections[index], at + 1);
      at += 1 + words[at];
    }
    return words.buffer;
  }
}
