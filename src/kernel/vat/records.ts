// The records of layout.ts.
import { VAT_RANGE, VAT_RECORD_WORDS, VAT_RECORDS, VAT_RESULT, VERTEX_WORDS } from '../layout.generated';
import { length3 } from '../matrix';
import { Message } from '../message';
import { DRAFT_EXTRA_WORDS } from './drafts';

const TOP_SHARE: f64 = 65535;

export class Records {
  readonly count: i32;
  readonly recordWords: i32;
  private words: Int32Array;
  private range: Float32Array;

  constructor(request: Message, section: i32) {
    const words = request.ints(section);
    this.words = words;
    this.range = request.floats(VAT_RANGE);
    this.recordWords = request.int(VAT_RECORD_WORDS);
    this.count = words.length / request.int(VAT_RECORD_WORDS);
  }

  offset(record: i32, axis: i32): f32 {
    const share = (this.words[record * this.recordWords + (axis >> 1)] >>> ((axis & 1) * 16)) & 0xffff;
    return f32(this.range[axis] + (f64(this.range[3 + axis]) * share) / TOP_SHARE);
  }

  normalBits(record: i32): i32 {
    return this.words[record * this.recordWords + 1] >>> 16;
  }

  tangentBits(record: i32): i32 {
    return this.words[record * this.recordWords + VERTEX_WORDS];
  }
}

/** The second pass, which turns drafts into records. */
export function quantize(request: Message): Message {
  const drafts = request.ints(VAT_RECORDS);
  const range = request.floats(VAT_RANGE);
  const recordWords = request.int(VAT_RECORD_WORDS);
  const draftWords = recordWords + DRAFT_EXTRA_WORDS;
  const records = new Int32Array((drafts.length / draftWords) * recordWords);
  for (let from = 0, to = 0; from < drafts.length; from += draftWords, to += recordWords) {
    records[to] = toShare(drafts[from], range, 0) | (toShare(drafts[from + 1], range, 1) << 16);
    records[to + 1] = toShare(drafts[from + 2], range, 2) | (drafts[from + 3] << 16);
    if (recordWords > VERTEX_WORDS) records[to + 2] = drafts[from + 4];
  }
  const answer = new Message();
  answer.setInts(VAT_RESULT, records);
  return answer;
}

function toShare(offsetBits: i32, range: Float32Array, axis: i32): i32 {
  if (range[3 + axis] <= 0) return 0;
  const share = (f64(reinterpret<f32>(offsetBits)) - range[axis]) / range[3 + axis];
  return i32(nearest(min(max(share, 0), 1) * TOP_SHARE));
}

/** The records are those of two frames. */
export function measureGap(request: Message): Message {
  const records = new Records(request, VAT_RECORDS);
  const columns = records.count >> 1;
  let gap: f32 = 0;
  for (let column = 0; column < columns; column++) {
    const x = records.offset(column, 0) - records.offset(columns + column, 0);
    const y = records.offset(column, 1) - records.offset(columns + column, 1);
    const z = records.offset(column, 2) - records.offset(columns + column, 2);
    gap = max(gap, length3(x, y, z));
  }
  const answer = new Message();
  answer.setFloat(VAT_RESULT, gap);
  return answer;
}
