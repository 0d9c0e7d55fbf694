// Cuts polygons into triangles: a fan where that covers the polygon, else ear clipping (Meisters, 1975).
import { FileMesh } from '../file_mesh';
import { List } from '../list';

/** Ear clipping is quadratic or worse, so one file gets this many tests of a corner: about a second. */
const MAX_TESTS: i64 = 200_000_000;

export function triangulatePolygons(mesh: FileMesh): void {
  const items = mesh.polygons.items;
  const length = mesh.polygons.length;
  let triangleCount = 0;
  for (let at = 0; at < length; at += 2 + items[at + 1]) triangleCount += items[at + 1] - 2;
  mesh.triangles.indices.reserve(<i64>triangleCount * 3);
  const outline = new Outline(mesh);
  for (let at = 0; at < length; at += 2 + items[at + 1]) outline.cut(items[at], at + 2, items[at + 1]);
}

/** One polygon at a time, flattened so that it runs anticlockwise. */
class Outline {
  private flat: List<f32> = new List<f32>();
  private next: List<i32> = new List<i32>();
  private tests: i64 = 0;
  private first: i32 = 0;
  private cell: i32 = 0;

  constructor(private mesh: FileMesh) {}

  cut(cell: i32, first: i32, count: i32): void {
    this.cell = cell;
    this.first = first;
    this.flatten(count);
    let isFan = true;
    for (let corner = 2; corner < count && isFan; corner++) isFan = this.turn(0, corner - 1, corner) >= 0;
    if (isFan) for (let corner = 2; corner < count; corner++) this.emit(0, corner - 1, corner);
    else this.clipEars(count);
  }

  /** Drops the axis along which the polygon's area is largest. */
  private flatten(count: i32): void {
    let areaX: f64 = 0;
    let areaY: f64 = 0;
    let areaZ: f64 = 0;
    for (let corner = 2; corner < count; corner++) {
      const x = this.offset(corner - 1, 0);
      const y = this.offset(corner - 1, 1);
      const z = this.offset(corner - 1, 2);
      areaX += y * this.offset(corner, 2) - z * this.offset(corner, 1);
      areaY += z * this.offset(corner, 0) - x * this.offset(corner, 2);
      areaZ += x * this.offset(corner, 1) - y * this.offset(corner, 0);
    }
    const axis = abs(areaX) > max(abs(areaY), abs(areaZ)) ? 0 : abs(areaY) > abs(areaZ) ? 1 : 2;
    const isFlipped = (axis === 0 ? areaX : axis === 1 ? areaY : areaZ) < 0;
    this.flat.length = 0;
    for (let corner = 0; corner < count; corner++) {
      this.flat.push(<f32>this.offset(corner, (axis + (isFlipped ? 2 : 1)) % 3));
      this.flat.push(<f32>this.offset(corner, (axis + (isFlipped ? 1 : 2)) % 3));
    }
  }

  private offset(corner: i32, axis: i32): f64 {
    const positions = this.mesh.positions.items;
    return <f64>positions[this.vertexOf(corner) * 3 + axis] - positions[this.vertexOf(0) * 3 + axis];
  }

  private clipEars(count: i32): void {
    this.next.length = 0;
    for (let corner = 1; corner <= count; corner++) this.next.push(corner % count);
    const next = this.next.items;
    let before = 0;
    let misses = 0;
    for (let left = count; left > 2; ) {
      const tip = next[before];
      // A polygon that crosses itself may have no ear. After a whole round, any corner will do.
      if (misses >= left || this.isEar(before, tip, next[tip])) {
        this.emit(before, tip, next[tip]);
        next[before] = next[tip];
        left--;
        misses = 0;
      } else misses++;
      before = next[before];
    }
  }

  private isEar(a: i32, b: i32, c: i32): bool {
    if (++this.tests > MAX_TESTS) {
      throw new Error(`at cell ${this.cell}, the concave polygons are too intricate to cut up. Export triangles.`);
    }
    if (this.turn(a, b, c) <= 0) return false;
    const next = this.next.items;
    for (let other = next[c]; other !== a; other = next[other]) {
      this.tests++;
      if (this.turn(c, a, other) < 0 || this.turn(a, b, other) < 0 || this.turn(b, c, other) < 0) continue;
      // The bridge to a hole visits its ends twice.
      if (!this.coincide(other, a) && !this.coincide(other, b) && !this.coincide(other, c)) return false;
    }
    return true;
  }

  private coincide(a: i32, b: i32): bool {
    const flat = this.flat.items;
    return flat[a * 2] === flat[b * 2] && flat[a * 2 + 1] === flat[b * 2 + 1];
  }

  private turn(a: i32, b: i32, c: i32): f64 {
    const flat = this.flat.items;
    const x = <f64>flat[a * 2];
    const y = <f64>flat[a * 2 + 1];
    return (flat[b * 2] - x) * (flat[c * 2 + 1] - y) - (flat[b * 2 + 1] - y) * (flat[c * 2] - x);
  }

  private vertexOf(corner: i32): i32 {
    return this.mesh.polygons.items[this.first + corner];
  }

  private emit(a: i32, b: i32, c: i32): void {
    this.mesh.triangles.addTriangle(this.cell, this.vertexOf(a), this.vertexOf(b), this.vertexOf(c));
  }
}
