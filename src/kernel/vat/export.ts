// Records back to texels and a mesh. The exported mesh is the first frame, and offsets are measured from it.
import { Boxes } from '../boxes';
import {
  ARRAY_NORMALS,
  ARRAY_POSITIONS,
  ARRAY_TANGENTS,
  ARRAY_UVS,
  VAT_FIRST_FRAME,
  VAT_IS_ABSOLUTE,
  VAT_IS_REVERSED,
  VAT_MARKS,
  VAT_MESH_COLUMNS,
  VAT_MESH_POSITIONS,
  VAT_MESH_TANGENTS,
  VAT_NORMAL_MAP,
  VAT_POSITION_MAP,
  VAT_RECORDS,
  VAT_SAMPLE,
  VAT_SAMPLE_BYTE,
  VAT_SAMPLE_FLOAT,
  VAT_SAMPLE_HALF,
  VAT_SAMPLE_SHORT,
  VAT_WIDTH,
  VAT_WRITES_NORMALS,
  VAT_WRITTEN_BOX,
  VAT_WRITTEN_ROWS,
  VERTEX_WORDS,
} from '../layout.generated';
import { mapPoint } from '../matrix';
import { Message } from '../message';
import { unpackNormal, unpackTangent } from './directions';
import { copy3 } from './frame';
import { toHalf } from './half';
import { Records } from './records';

export function writeTexels(request: Message): Message {
  const records = new Records(request, VAT_RECORDS);
  const first = new Records(request, VAT_FIRST_FRAME);
  const writesNormals = request.int(VAT_WRITES_NORMALS) !== 0;
  const isReversed = request.int(VAT_IS_REVERSED) !== 0;
  const map = request.floats(writesNormals ? VAT_NORMAL_MAP : VAT_POSITION_MAP);
  const origins = findOrigins(request, first);
  const width = request.int(VAT_WIDTH);
  const blocks = (first.count + width - 1) / width;
  const rows = new Rows(width, blocks * (records.count / first.count), request.int(VAT_SAMPLE));
  const box = new Boxes(1);
  const vector = new Float32Array(3);
  for (let record = 0; record < records.count; record++) {
    const column = record % first.count;
    const slot = isReversed ? first.count - 1 - column : column;
    if (writesNormals) unpackNormal(vector, 0, records.normalBits(record));
    else for (let axis = 0; axis < 3; axis++) vector[axis] = origins[column * 3 + axis] + records.offset(record, axis);
    for (let axis = 0; axis < 3; axis++) {
      const value = mapPoint(map, 0, axis, vector, 0);
      box.include(0, axis, value);
      rows.set((record / first.count) * blocks + slot / width, slot % width, axis, value);
    }
  }
  const answer = new Message();
  answer.setFloats(VAT_WRITTEN_BOX, box.encode());
  answer.setInts(VAT_WRITTEN_ROWS, rows.words);
  return answer;
}

/** What to add to each column's stored offset. */
function findOrigins(request: Message, first: Records): Float32Array {
  const origins = new Float32Array(first.count * 3);
  if (request.int(VAT_IS_ABSOLUTE) === 0) {
    for (let at = 0; at < origins.length; at++) origins[at] = -first.offset(at / 3, at % 3);
    return origins;
  }
  const positions = request.floats(VAT_MESH_POSITIONS);
  const columns = request.floats(VAT_MESH_COLUMNS);
  for (let vertex = 0; vertex < columns.length; vertex++)
    copy3(origins, toColumn(columns[vertex], first) * 3, positions, vertex * 3);
  return origins;
}

function toColumn(number: f32, first: Records): i32 {
  if (!(number >= 1 && number <= f32(first.count))) throw new Error('a vertex names a column that does not exist');
  return i32(number) - 1;
}

/** An EXR row is planes of B, G and R. A PNG row is its filter, none, and then big-endian RGB. */
class Rows {
  readonly words: Int32Array;
  private rowBytes: i32;

  constructor(
    private width: i32,
    count: i32,
    private sample: i32,
  ) {
    const sampleBytes = sample === VAT_SAMPLE_BYTE ? 1 : sample === VAT_SAMPLE_FLOAT ? 4 : 2;
    const rowBytes = width * 3 * sampleBytes + i32(sample <= VAT_SAMPLE_SHORT);
    this.rowBytes = rowBytes;
    this.words = new Int32Array((rowBytes * count + 3) >> 2);
  }

  set(row: i32, column: i32, axis: i32, value: f32): void {
    const start = this.words.dataStart + row * this.rowBytes;
    const inPlanes = (2 - axis) * this.width + column;
    const share = min<f32>(max<f32>(value, 0), 1);
    if (this.sample === VAT_SAMPLE_FLOAT) store<f32>(start + inPlanes * 4, value);
    else if (this.sample === VAT_SAMPLE_HALF) store<u16>(start + inPlanes * 2, toHalf(value));
    else if (this.sample === VAT_SAMPLE_BYTE) store<u8>(start + 1 + column * 3 + axis, u8(nearest(share * 255)));
    else store<u16>(start + 1 + (column * 3 + axis) * 2, bswap<u16>(u16(nearest(share * 65535))));
  }
}

export function exportSurface(request: Message): Message {
  const first = new Records(request, VAT_FIRST_FRAME);
  const positions = request.floats(VAT_MESH_POSITIONS);
  const tangents = request.floats(VAT_MESH_TANGENTS);
  const columns = request.floats(VAT_MESH_COLUMNS);
  const marks = request.floats(VAT_MARKS);
  const width = request.int(VAT_WIDTH);
  const normals = new Float32Array(positions.length);
  const lookup = new Float32Array(columns.length * 2);
  for (let vertex = 0; vertex < columns.length; vertex++) {
    const column = toColumn(columns[vertex], first);
    const slot = request.int(VAT_IS_REVERSED) !== 0 ? first.count - 1 - column : column;
    for (let axis = 0; axis < 3; axis++) positions[vertex * 3 + axis] += first.offset(column, axis);
    unpackNormal(normals, vertex * 3, first.normalBits(column));
    if (first.recordWords > VERTEX_WORDS) unpackTangent(tangents, vertex * 4, first.tangentBits(column));
    lookup[vertex * 2] = f32((f64(slot % width) + 0.5) / width);
    lookup[vertex * 2 + 1] = marks[slot / width];
  }
  const answer = new Message();
  answer.setFloats(ARRAY_POSITIONS, positions);
  answer.setFloats(ARRAY_NORMALS, normals);
  answer.setFloats(ARRAY_TANGENTS, tangents);
  answer.setFloats(ARRAY_UVS, lookup);
  return answer;
}
