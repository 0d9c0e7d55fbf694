import { Box } from '../lod/box';
import { Triangle } from '../lod/triangle';
import { Vector } from '../lod/vector';
import { createIndices, NONE } from '../lod/weld';
import { MergedMesh } from '../mesh/merged';

/** Cells along the longest side. Pieces less than a cell apart grow together. */
const CELLS: i32 = 44;
/** Samples of a triangle along a cell's side: enough that the outside cannot leak through it. */
const SAMPLES_PER_CELL: f64 = 2;
const SOLID: u8 = 1;
const OUTSIDE: u8 = 2;

const face = new Triangle();
const sample = new Vector();
const place = new Vector();
const offset = new Vector();

/** The cells that a mesh touches or encloses. A cell has the number of its lowest corner. */
export class Voxels {
  /** Cells each way, with a layer of empty ones all round. */
  readonly side: i32 = CELLS + 3;
  /** By corner: the nearest spot on the mesh, and the vertex nearest to that. NONE away from the mesh. */
  readonly spots: Float32Array;
  readonly vertices: Int32Array;
  private gaps: Float32Array;
  private states: Uint8Array;
  private origin: Vector = new Vector();
  private cellSize: f64;

  constructor(private mesh: MergedMesh) {
    const count = (CELLS + 3) * (CELLS + 3) * (CELLS + 3);
    this.spots = new Float32Array(count * 3);
    this.vertices = createIndices(count);
    this.gaps = new Float32Array(count);
    this.states = new Uint8Array(count);
    this.cellSize = f64(mesh.measureSize()) / CELLS;
    const box = new Box().clear();
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) box.enclose(sample.load(mesh.positions, vertex));
    this.origin.set(-1.5, -1.5, -1.5).scale(this.cellSize).addScaled(box.low, 1);
    for (let first = 0; first < mesh.indices.length; first += 3) this.addTriangle(first);
    this.floodOutside();
  }

  /** From a cell to the next along an axis. */
  stride(axis: i32): i32 {
    return axis === 0 ? 1 : axis === 1 ? this.side : this.side * this.side;
  }

  isOutside(cell: i32): bool {
    return this.states[cell] === OUTSIDE;
  }

  private load(first: i32): Triangle {
    const indices = this.mesh.indices;
    return face.load(this.mesh.positions, indices[first], indices[first + 1], indices[first + 2]);
  }

  /** Leaves the point's position in the grid in `place`. */
  private cellOf(point: Vector): i32 {
    place.difference(point, this.origin).scale(1 / this.cellSize);
    return i32(place.x) + this.side * (i32(place.y) + this.side * i32(place.z));
  }

  private countSteps(from: Vector, to: Vector): i32 {
    return i32((offset.difference(from, to).length() * SAMPLES_PER_CELL) / this.cellSize) + 1;
  }

  private addTriangle(first: i32): void {
    this.load(first);
    const rows = max(this.countSteps(face.a, face.b), this.countSteps(face.a, face.c));
    const width = this.countSteps(face.b, face.c);
    for (let row = 0; row <= rows; row++) {
      const columns = (width * row) / rows + 1;
      for (let column = 0; column <= columns; column++) {
        const toC = (f64(row) * column) / (rows * columns);
        const toB = f64(row) / rows - toC;
        const corner = 1 - toB - toC >= max(toB, toC) ? 0 : toB >= toC ? 1 : 2;
        this.addSample(face.blend(toB, toC, sample), this.mesh.indices[first + corner]);
      }
    }
  }

  private addSample(point: Vector, vertex: i32): void {
    const cell = this.cellOf(point);
    this.states[cell] = SOLID;
    place.set(place.x - i32(place.x), place.y - i32(place.y), place.z - i32(place.z));
    for (let k = 0; k < 8; k++) {
      const corner = cell + (k & 1) + this.side * (((k >> 1) & 1) + this.side * (k >> 2));
      offset.difference(offset.set(k & 1, (k >> 1) & 1, k >> 2), place);
      const gap = f32(offset.dot(offset));
      if (this.vertices[corner] !== NONE && gap >= this.gaps[corner]) continue;
      this.gaps[corner] = gap;
      this.vertices[corner] = vertex;
      point.store(this.spots, corner);
    }
  }

  /** A step off the end of a row lands in the empty layer of the next, which is outside too. */
  private floodOutside(): void {
    const waiting = new Int32Array(this.states.length);
    this.states[0] = OUTSIDE;
    for (let count = 1; count > 0; ) {
      const cell = waiting[--count];
      for (let way = 0; way < 6; way++) {
        const next = cell + (way & 1 ? -1 : 1) * this.stride(way >> 1);
        if (next < 0 || next >= this.states.length || this.states[next] !== 0) continue;
        this.states[next] = OUTSIDE;
        waiting[count++] = next;
      }
    }
  }
}
