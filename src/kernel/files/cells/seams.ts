import { FileMesh } from '../file_mesh';
import { List, zeros } from '../list';
import { TripleTable } from '../triple_table';

/**
 * Splits a vertex whose corners differ in UV or normal, which two integers stand for. The first corner keeps the
 * vertex, so the file's vertices keep their numbers, and copies follow them.
 */
export class Seams {
  /** The two integers of each vertex. Those of a vertex that no corner names are zero. */
  keys: List<i32>;
  private isUsed: StaticArray<bool>;
  private copies: TripleTable = new TripleTable(0);
  private originals: List<i32> = new List<i32>();

  constructor(private mesh: FileMesh) {
    this.keys = zeros<i32>(mesh.vertexCount * 2);
    this.isUsed = new StaticArray<bool>(mesh.vertexCount);
  }

  vertexFor(vertex: i32, first: i32, second: i32): i32 {
    if (<u32>vertex >= <u32>this.isUsed.length) this.mesh.failOnVertex(vertex);
    const keys = this.keys.items;
    if (!this.isUsed[vertex]) {
      this.isUsed[vertex] = true;
      keys[vertex * 2] = first;
      keys[vertex * 2 + 1] = second;
    }
    if (keys[vertex * 2] === first && keys[vertex * 2 + 1] === second) return vertex;
    const copy = this.copies.add(vertex, first, second);
    if (copy === this.originals.length) {
      this.mesh.announceVertices(1);
      this.originals.push(vertex);
      this.keys.push(first);
      this.keys.push(second);
    }
    return this.isUsed.length + copy;
  }

  /** Gives the copies their positions and attributes. */
  finish(): void {
    this.copyRows(this.mesh.positions, 3);
    const attributes = this.mesh.pointData.all;
    for (let index = 0; index < attributes.length; index++) {
      attributes[index].resize(this.isUsed.length);
      this.copyRows(attributes[index].values, attributes[index].size);
    }
  }

  private copyRows(values: List<f32>, size: i32): void {
    let at = values.extend(<i64>this.originals.length * size);
    const items = values.items;
    for (let copy = 0; copy < this.originals.length; copy++) {
      for (let part = 0; part < size; part++) items[at++] = items[this.originals.items[copy] * size + part];
    }
  }
}
