import { List } from '../list';

/** Triangles, lines or points, each with the cell that it came from. */
export class Primitives {
  indices: List<i32> = new List<i32>();
  count: i32 = 0;
  /** Empty for as long as each primitive's number is its cell's, as in a file of triangles. */
  private cells: List<i32> = new List<i32>();

  constructor(public corners: i32) {}

  get isOneToOne(): bool {
    return this.cells.length === 0;
  }

  cellOf(primitive: i32): i32 {
    return this.isOneToOne ? primitive : this.cells.items[primitive];
  }

  /** Makes room for one primitive for each of `count` cells, and returns the place of the first index. */
  extend(firstCell: i32, count: i32): i32 {
    if (this.cells.length > 0 || firstCell !== this.count) {
      while (this.cells.length < this.count) this.cells.push(this.cells.length);
      for (let index = 0; index < count; index++) this.cells.push(firstCell + index);
    }
    this.count += count;
    return this.indices.extend(<i64>count * this.corners);
  }

  addLine(cell: i32, a: i32, b: i32): void {
    const at = this.extend(cell, 1);
    this.indices.items[at] = a;
    this.indices.items[at + 1] = b;
  }

  /** Takes the corners anticlockwise, as every format has them, and stores them clockwise, as Godot does. */
  addTriangle(cell: i32, a: i32, b: i32, c: i32): void {
    const at = this.extend(cell, 1);
    const items = this.indices.items;
    items[at] = a;
    items[at + 1] = c;
    items[at + 2] = b;
  }
}
