import { BOX_HALF_SIZE, BOX_WORDS } from './layout.generated';

/** A number of axis-aligned boxes that grow to hold what they are given. */
export class Boxes {
  private low: Float32Array;
  private high: Float32Array;

  constructor(count: i32) {
    this.low = new Float32Array(count * 3).fill(f32.POSITIVE_INFINITY);
    this.high = new Float32Array(count * 3).fill(f32.NEGATIVE_INFINITY);
  }

  include(box: i32, axis: i32, centre: f32, halfSize: f32 = 0): void {
    const at = box * 3 + axis;
    this.low[at] = min(this.low[at], centre - halfSize);
    this.high[at] = max(this.high[at], centre + halfSize);
  }

  longestSide(box: i32): f32 {
    let side: f32 = 0;
    for (let at = box * 3; at < box * 3 + 3; at++) side = max(side, this.high[at] - this.low[at]);
    return side;
  }

  /** Centres and half sizes. An empty box has a half size of -1. */
  encode(): Float32Array {
    const words = new Float32Array((this.low.length / 3) * BOX_WORDS);
    for (let index = 0; index < this.low.length; index++) {
      const at = (index / 3) * BOX_WORDS + (index % 3);
      const isEmpty = this.low[index] > this.high[index];
      words[at] = isEmpty ? 0 : (this.low[index] + this.high[index]) / 2;
      words[at + BOX_HALF_SIZE] = isEmpty ? -1 : (this.high[index] - this.low[index]) / 2;
    }
    return words;
  }
}
