// Reads an EXR of half floats, plain or ZIP. The engine's own reader rounds values under 2^-14 to zero.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';

const ZIP_ROWS = 16;

function unzip(packed) {
  const deltas = inflateSync(packed);
  for (let at = 1; at < deltas.length; at++) deltas[at] += deltas[at - 1] - 128;
  return deltas.map((_, at) => deltas[(at >> 1) + (at & 1) * (deltas.length >> 1)]);
}

export function readHalfExr(path) {
  const bytes = readFileSync(path);
  const header = {};
  let at = 8;
  while (bytes[at] !== 0) {
    const [name, type] = bytes.toString('latin1', at, at + 64).split('\0');
    const start = at + name.length + type.length + 6;
    at = start + bytes.readInt32LE(start - 4);
    header[name] = bytes.subarray(start, at);
  }
  const [width, height] = [8, 12].map((offset) => header.dataWindow.readInt32LE(offset) + 1);
  const channels = Math.floor(header.channels.length / 18);
  const blockRows = header.compression[0] === 0 ? 1 : ZIP_ROWS;
  const halves = new Float16Array(width * height * channels);
  for (let block = 0; block * blockRows < height; block++) {
    const start = bytes.readUInt32LE(at + 1 + block * 8);
    const [row, size] = [0, 4].map((offset) => bytes.readInt32LE(start + offset));
    const stored = bytes.subarray(start + 8, start + 8 + size);
    const isPlain = size === Math.min(blockRows, height - row) * width * channels * 2;
    new Uint8Array(halves.buffer).set(isPlain ? stored : unzip(stored), row * width * channels * 2);
  }
  // Channels are in the order of the alphabet, so red is last.
  const texelAt = (column, row) => [1, 2, 3].map((back) => halves[((row + 1) * channels - back) * width + column]);
  return { width, height, at: texelAt };
}
