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
}

/** Whether a stored box, grown by `margin` on every side, holds the point. */
export function isNearBox(boxes: Float32Array, index: i32, point: Vector, margin: f64): bool {
  const at = index * 6;
  if (point.y < boxes[at + 1] - margin || point.y > boxes[at + 4] + margin) return false;
  if (point.x < boxes[at] - margin || point.x > boxes[at + 3] + margin) return false;
  return point.z >= boxes[at + 2] - margin && point.z <= boxes[at + 5] + margin;
}
