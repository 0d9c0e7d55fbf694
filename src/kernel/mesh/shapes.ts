// Keeps only what a blend shape changes: for each vertex, a list of the shapes that move or turn it.
import {
  ARRAY_NORMALS,
  ARRAY_POSITIONS,
  ARRAY_TANGENTS,
  BUILT_SHAPE_REACHES,
  BUILT_SHAPE_RECORDS,
  BUILT_SHAPE_STEP,
  DELTA_IS_LAST,
  DELTA_MAX_RECORDS,
  DELTA_OFFSET_ZERO,
  DELTA_TURN_BITS,
  DELTA_TURN_STEP,
  DELTA_TURN_ZERO,
  DELTA_WORDS,
  MESH_SHAPES,
  PART_MATRIX,
  SHAPE_ARRAYS,
  SHAPE_IS_RELATIVE,
  SHAPE_NUMBER,
  SHAPE_PART,
} from '../layout.generated';
import { cofactors, length3, mapDirection } from '../matrix';
import { Message } from '../message';
import { MergedMesh, SHAPE_GROUPS } from './merged';
import { Part } from './part';

/** A delta is an offset, a change of the normal and one of the tangent, in the order of the protocol's arrays. */
const DELTA_FLOATS = 9;
/** An offset under this share of its vertex's distance from the origin is an exporter's rounding. */
const UNSEEN_OFFSET: f32 = 1e-6;

const vector = new Float32Array(3);

/** The blend shapes of one source surface. */
class PartShapes {
  /** Where each starts in the request's section. */
  readonly starts: i32[] = [];
  readonly words: Float32Array;
  private arrays: Float32Array[] = [];
  private matrices: Float32Array[] = [];

  constructor(request: Message, section: i32) {
    this.words = request.floats(MESH_SHAPES);
    for (let at = 0; at < this.words.length; ) {
      const part = i32(this.words[at + SHAPE_PART]);
      if (part === section) this.starts.push(at);
      at += SHAPE_ARRAYS;
      for (let array = ARRAY_POSITIONS; array <= ARRAY_TANGENTS; array++) at += request.ints(part + array).length;
      if (at > this.words.length) throw new Error('the request is cut short');
    }
    const matrix = request.floats(section + PART_MATRIX);
    const normalMatrix = cofactors(matrix);
    if (mapDirection(matrix, 0, 0, normalMatrix, 0) < 0) {
      for (let at = 0; at < normalMatrix.length; at++) normalMatrix[at] = -normalMatrix[at];
    }
    for (let array = ARRAY_POSITIONS; array <= ARRAY_TANGENTS; array++) {
      this.arrays.push(request.floats(section + array));
      this.matrices.push(array === ARRAY_NORMALS ? normalMatrix : matrix);
    }
  }

  /** Writes a vertex's delta under each shape, in model space. */
  measure(out: Float32Array, vertex: i32): void {
    let skipped = SHAPE_ARRAYS;
    for (let array = ARRAY_POSITIONS; array <= ARRAY_TANGENTS; array++) {
      if (this.arrays[array].length > 0) this.measureArray(out, array, vertex, skipped);
      skipped += this.arrays[array].length;
    }
  }

  private measureArray(out: Float32Array, array: i32, vertex: i32, skipped: i32): void {
    const base = this.arrays[array];
    const matrix = this.matrices[array];
    const at = vertex * (array === ARRAY_TANGENTS ? 4 : 3);
    const x = mapDirection(matrix, 0, 0, base, at);
    const y = mapDirection(matrix, 0, 1, base, at);
    const z = mapDirection(matrix, 0, 2, base, at);
    const length = max<f32>(length3(x, y, z), 1e-30);
    const isOffset = array === ARRAY_POSITIONS;
    let isSeen = false;
    for (let shape = 0; shape < this.starts.length; shape++) {
      const start = this.starts[shape];
      const kept: f32 = this.words[start + SHAPE_IS_RELATIVE] !== 0 ? 0 : 1;
      for (let axis = 0; axis < 3; axis++)
        vector[axis] = this.words[start + skipped + at + axis] - base[at + axis] * kept;
      const to = shape * DELTA_FLOATS + array * 3;
      // The merged mesh's directions are unit vectors, and their deltas shrink with them.
      for (let axis = 0; axis < 3; axis++)
        out[to + axis] = mapDirection(matrix, 0, axis, vector, 0) / (isOffset ? 1 : length);
      const size = length3(out[to], out[to + 1], out[to + 2]);
      if (!isFinite(size) && isOffset) throw new Error('a vertex of a blend shape is not a finite number');
      if (!(size > (isOffset ? UNSEEN_OFFSET * length : DELTA_TURN_STEP / 2))) out.fill(0, to, to + 3);
      const stray = length3(out[to] - x / length, out[to + 1] - y / length, out[to + 2] - z / length);
      isSeen = isSeen || isOffset || kept === 1 || stray > DELTA_TURN_STEP / 2;
    }
    // A relative shape adds a whole direction. Where all add the vertex's own, it never turns.
    for (let to = array * 3; to < out.length && !isSeen; to += DELTA_FLOATS) out.fill(0, to, to + 3);
  }
}

/** The deltas of all levels. A vertex names the first record of its list, counting from 1. */
export class Shapes {
  private deltas: f32[] = [];
  /** By record: its shape, with DELTA_IS_LAST where a list ends. */
  private tags: i32[] = [];
  /** By shape: its longest offset. */
  private reaches: f32[] = [];

  constructor(private request: Message) {}

  add(part: Part, mesh: MergedMesh): void {
    const source = new PartShapes(this.request, part.section);
    if (source.starts.length === 0) return;
    if (mesh.shifts.length === 0) mesh.shifts = new Float32Array(mesh.vertexCount * SHAPE_GROUPS * 3);
    const deltas = new Float32Array(source.starts.length * DELTA_FLOATS);
    for (let vertex = 0; vertex < part.vertexCount; vertex++) {
      const first = this.tags.length;
      source.measure(deltas, vertex);
      for (let index = 0; index < source.starts.length; index++) {
        const shape = i32(source.words[source.starts[index] + SHAPE_NUMBER]);
        const shift = ((part.firstVertex + vertex) * SHAPE_GROUPS + (shape % SHAPE_GROUPS)) * 3;
        for (let axis = 0; axis < 3; axis++) mesh.shifts[shift + axis] += deltas[index * DELTA_FLOATS + axis];
        this.keep(shape, deltas, index * DELTA_FLOATS);
      }
      if (this.tags.length === first) continue;
      this.tags[this.tags.length - 1] |= DELTA_IS_LAST;
      mesh.shapeLists[part.firstVertex + vertex] = f32(first + 1);
    }
  }

  /** How far values from 0 to 1 can take a vertex along a row of a matrix, towards `side`, which is 1 or -1. */
  measureSide(list: f32, matrices: Float32Array, at: i32, axis: i32, side: f32): f32 {
    if (list === 0) return 0;
    let sum: f32 = 0;
    for (let record = i32(list) - 1; record < this.tags.length; record++) {
      for (let part = 0; part < 3; part++) vector[part] = this.deltas[record * DELTA_FLOATS + part];
      sum += max<f32>(0, side * mapDirection(matrices, at, axis, vector, 0));
      if (this.tags[record] & DELTA_IS_LAST) break;
    }
    return sum * side;
  }

  write(answer: Message): void {
    const reaches = new Float32Array(this.reaches.length);
    let step: f32 = 1e-30;
    for (let shape = 0; shape < reaches.length; shape++) {
      reaches[shape] = this.reaches[shape];
      step = max(step, reaches[shape] / f32(DELTA_OFFSET_ZERO - 1));
    }
    const words = new Int32Array(this.tags.length * DELTA_WORDS);
    for (let record = 0; record < this.tags.length; record++) {
      const from = record * DELTA_FLOATS;
      const at = record * DELTA_WORDS;
      words[at] = this.encode(from, step, DELTA_OFFSET_ZERO) | (this.encode(from + 1, step, DELTA_OFFSET_ZERO) << 16);
      words[at + 1] = this.encode(from + 2, step, DELTA_OFFSET_ZERO) | (this.tags[record] << 16);
      for (let part = 0; part < 6; part++) {
        const code = this.encode(from + 3 + part, DELTA_TURN_STEP, DELTA_TURN_ZERO);
        words[at + 2 + part / 3] |= code << ((part % 3) * DELTA_TURN_BITS);
      }
    }
    answer.setInts(BUILT_SHAPE_RECORDS, words);
    answer.setFloat(BUILT_SHAPE_STEP, step);
    answer.setFloats(BUILT_SHAPE_REACHES, reaches);
  }

  private encode(at: i32, step: f32, zero: i32): i32 {
    const most = f32(zero) - 1;
    return zero + i32(max(-most, min(most, nearest(this.deltas[at] / step))));
  }

  private keep(shape: i32, deltas: Float32Array, at: i32): void {
    let changes = false;
    for (let part = 0; part < DELTA_FLOATS; part++) changes = changes || deltas[at + part] !== 0;
    if (!changes) return;
    if (this.tags.push(shape) > DELTA_MAX_RECORDS) throw new Error('the blend shapes move too many vertices');
    for (let part = 0; part < DELTA_FLOATS; part++) this.deltas.push(deltas[at + part]);
    while (this.reaches.length <= shape) this.reaches.push(0);
    this.reaches[shape] = max(this.reaches[shape], length3(deltas[at], deltas[at + 1], deltas[at + 2]));
  }
}
