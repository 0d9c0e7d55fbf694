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

  enclose(point: Vector): void {
    const low = this.low;
    const high = this.high;
    low.set(min(low.x, point.x), min(low.y, point.y), min(low.z, point.z));
    high.set(max(high.x, point.x), max(high.y, point.y), max(high.z, point.z));
  }
}
