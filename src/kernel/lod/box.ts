import { Vector } from './vector';

/** An axis-aligned bounding box. */
export class Box {
  low: Vector = new Vector();
  high: Vector = new Vector();

  clear(): Box {
    this.low.set(Infinity, Infinity, Infinity);
    this.high.set(-Infinity, -Infinity, -Infinity);
    return this;
  }

  load(values: Float32Array, index: i32): Box {
    this.low.load(values, index * 2);
    this.high.load(values, index * 2 + 1);
    return this;
  }

  store(values: Float32Array, index: i32): void {
    this.low.store(values, index * 2);
    this.high.store(values, index * 2 + 1);
  }

  enclose(point: Vector): void {
    const low = this.low;
    const high = this.high;
    low.set(min(low.x, point.x), min(low.y, point.y), min(low.z, point.z));
    high.set(max(high.x, point.x), max(high.y, point.y), max(high.z, point.z));
  }

  /** Whether the box, grown by `margin` on every side, holds the point. */
  isWithin(point: Vector, margin: f64): bool {
    const low = this.low;
    const high = this.high;
    if (point.y < low.y - margin || point.y > high.y + margin) return false;
    if (point.x < low.x - margin || point.x > high.x + margin) return false;
    return point.z >= low.z - margin && point.z <= high.z + margin;
  }
}
