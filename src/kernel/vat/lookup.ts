import {
  VAT_FOUND_MARKS,
  VAT_FOUND_SLOTS,
  VAT_LOOKUP_HEIGHT,
  VAT_LOOKUP_UVS,
  VAT_LOOKUP_WIDTH,
} from '../layout.generated';
import { Message } from '../message';

/** How far from the centre of a column a lookup may point, in columns, besides what a float loses. */
const OFF_CENTRE: f64 = 0.05;
const FLOAT_STEP: f64 = 1.0 / 16777216.0;

/** A UV set is a lookup if every u is the centre of a column, and the values of v could each mark a block of rows. */
export function findLookup(request: Message): Message {
  const uvs = request.floats(VAT_LOOKUP_UVS);
  const width = request.int(VAT_LOOKUP_WIDTH);
  const answer = new Message();
  answer.setInts(VAT_FOUND_SLOTS, new Int32Array(0));
  const slots = new Int32Array(uvs.length >> 1);
  const blocks = new Map<f32, i32>();
  for (let vertex = 0; vertex < slots.length; vertex++) {
    const place = f64(uvs[vertex * 2]) * width;
    const mark = uvs[vertex * 2 + 1];
    if (!(place > 0 && place < width && mark > 0 && mark < 2)) return answer;
    slots[vertex] = i32(place);
    if (abs(place - slots[vertex] - 0.5) > OFF_CENTRE + width * FLOAT_STEP) return answer;
    blocks.set(mark, 0);
    if (blocks.size > request.int(VAT_LOOKUP_HEIGHT)) return answer;
  }
  const marks = new Float32Array(blocks.size);
  marks.set(blocks.keys());
  marks.sort();
  for (let block = 0; block < marks.length; block++) blocks.set(marks[block], block);
  for (let vertex = 0; vertex < slots.length; vertex++) slots[vertex] += blocks.get(uvs[vertex * 2 + 1]) * width;
  answer.setFloats(VAT_FOUND_MARKS, marks);
  answer.setInts(VAT_FOUND_SLOTS, slots);
  return answer;
}
