// One LZ4 block, with no frame around it.
import { CUT_SHORT, copyMatch, fail, TOO_LONG } from './match';

const SHORTEST_MATCH = 4;

/** Returns the bytes written to `target`. */
export function decodeLz4(source: Uint8Array, target: Uint8Array): i32 {
  const inputEnd = source.dataStart + source.length;
  const outputEnd = target.dataStart + target.length;
  let input = source.dataStart;
  let output = target.dataStart;
  while (input < inputEnd) {
    const token = <usize>load<u8>(input++);
    let literals = token >> 4;
    if (literals === 15) {
      const added = readLength(input, inputEnd);
      input += added / 255 + 1;
      literals += added;
    }
    if (literals > inputEnd - input) fail(CUT_SHORT);
    if (literals > outputEnd - output) fail(TOO_LONG);
    memory.copy(output, input, literals);
    input += literals;
    output += literals;
    if (input === inputEnd) break;
    if (input + 2 > inputEnd) fail(CUT_SHORT);
    const distance = <usize>load<u16>(input);
    input += 2;
    let length = token & 15;
    if (length === 15) {
      const added = readLength(input, inputEnd);
      input += added / 255 + 1;
      length += added;
    }
    output = copyMatch(target.dataStart, output, outputEnd, distance, length + SHORTEST_MATCH);
  }
  return <i32>(output - target.dataStart);
}

/** The sum of a run of bytes that ends with the first below 255. */
function readLength(from: usize, end: usize): usize {
  let at = from;
  while (at < end && load<u8>(at) === 255) at++;
  if (at === end) fail(CUT_SHORT);
  if (at - from > 1 << 22) fail(TOO_LONG);
  return (at - from) * 255 + load<u8>(at);
}
