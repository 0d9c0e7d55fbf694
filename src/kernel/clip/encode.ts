// Writes a quantised clip in the layout that playback reads.
import {
  CHANNELS,
  CLIP_BOUNDS,
  CLIP_ENTRIES,
  CLIP_FRAME_COUNT,
  CLIP_FRAME_RATE,
  CLIP_FRAME_WORDS,
  CLIP_FRAMES_ADDRESS,
  CLIP_LENGTH,
  ENTRY_ADDRESS_SHIFT,
  FIELD_BIT_SHIFT,
  FIELD_SECOND_WIDTH_SHIFT,
  FIELD_WORD_SHIFT,
  TRACK_ANIMATED,
  TRACK_FIELDS,
  TRACK_FLAG_BITS,
  TRACK_STEPPED,
  TRACK_STORED,
} from '../layout.generated';
import { QuantizedClip, QuantizedTrack } from './quantized';

/** Two neighbouring components of a track, which playback fetches with one read. */
class Field {
  readonly firstWidth: i32;
  readonly secondWidth: i32;
  word: i32 = 0;
  bit: i32 = 0;

  constructor(
    readonly track: QuantizedTrack,
    readonly part: i32,
    readonly recordAddress: i32,
  ) {
    this.firstWidth = track.widths[part];
    this.secondWidth = track.widths[part + 1];
  }

  get width(): i32 {
    return this.firstWidth + this.secondWidth;
  }

  encode(): i32 {
    const widths = this.firstWidth | (this.secondWidth << FIELD_SECOND_WIDTH_SHIFT);
    return widths | (this.bit << FIELD_BIT_SHIFT) | (this.word << FIELD_WORD_SHIFT);
  }

  write(words: Int32Array, frameAddress: i32, frame: i32): void {
    const at = frameAddress + this.word;
    const second = this.track.code(frame, this.part + 1);
    words[at] |= this.track.code(frame, this.part) << this.bit;
    if (this.width > 32) words[at + 1] |= second;
    else words[at] |= second << (this.bit + this.firstWidth);
  }
}

export function encodeClip(clip: QuantizedClip, tracked: Int32Array, bounds: Float32Array): Int32Array {
  const head = new Array<i32>(CLIP_ENTRIES + tracked.length);
  const fields: Field[] = [];
  for (let joint = 0; joint < tracked.length; joint++) {
    let entry = (head.length << ENTRY_ADDRESS_SHIFT) | tracked[joint];
    for (let channel = 0; channel < CHANNELS; channel++) {
      entry |= appendRecord(head, fields, clip.tracks[joint * CHANNELS + channel]) << (channel * TRACK_FLAG_BITS);
    }
    head[CLIP_ENTRIES + joint] = entry;
  }

  const frameWords = placeFields(fields);
  head[CLIP_FRAME_COUNT] = clip.frames.count;
  head[CLIP_FRAME_RATE] = reinterpret<i32>(clip.frames.rate);
  head[CLIP_LENGTH] = reinterpret<i32>(clip.frames.length);
  head[CLIP_FRAME_WORDS] = frameWords;
  head[CLIP_FRAMES_ADDRESS] = head.length;
  for (let word = 0; word < bounds.length; word++) head[CLIP_BOUNDS + word] = reinterpret<i32>(bounds[word]);

  const words = new Int32Array(head.length + frameWords * clip.frames.count);
  words.set(head);
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    words[field.recordAddress] = field.encode();
    for (let frame = 0; frame < clip.frames.count; frame++) field.write(words, head.length + frame * frameWords, frame);
  }
  return words;
}

/** Returns the track's flags. */
function appendRecord(head: i32[], fields: Field[], quantized: QuantizedTrack): i32 {
  if (!quantized.isStored) return 0;
  const size = quantized.track.size;
  for (let part = 0; part < size; part++) head.push(reinterpret<i32>(quantized.minimum[part]));
  if (!quantized.isAnimated) return TRACK_STORED;
  for (let part = 0; part < size; part++) head.push(reinterpret<i32>(quantized.stepSize[part]));
  for (let pair = 0; pair < TRACK_FIELDS; pair++) {
    fields.push(new Field(quantized, pair * 2, head.length));
    head.push(0);
  }
  return TRACK_STORED | TRACK_ANIMATED | (quantized.track.isStepped ? TRACK_STEPPED : 0);
}

/** Packs the fields into words, widest first, each in the first word with room. Returns the number of words. */
function placeFields(fields: Field[]): i32 {
  fields.sort((a: Field, b: Field): i32 => b.width - a.width);
  const usedBits: i32[] = [];
  for (let index = 0; index < fields.length && fields[index].width > 0; index++) {
    const field = fields[index];
    while (field.word < usedBits.length && usedBits[field.word] + field.width > 32) field.word++;
    if (field.word === usedBits.length) usedBits.push(0);
    field.bit = usedBits[field.word];
    if (field.width > 32) {
      usedBits[field.word] = field.firstWidth;
      usedBits.push(field.secondWidth);
    } else usedBits[field.word] += field.width;
  }
  return usedBits.length;
}
