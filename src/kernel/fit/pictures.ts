import { createIndices, NONE } from '../lod/weld';
import { SIDE } from './camera';

export const VIEWS: i32 = 35;
export const VIEW_PIXELS: i32 = SIDE * SIDE;
export const PIXELS: i32 = VIEWS * VIEW_PIXELS;

/** What each pixel of each view shows of one mesh. */
export class Pictures {
  /** NONE for the background. The other arrays mean nothing there. */
  readonly triangles: Int32Array = createIndices(PIXELS);
  readonly depths: Float32Array = new Float32Array(PIXELS);
  /** The shares of the triangle's second and third corners. */
  readonly toB: Float32Array = new Float32Array(PIXELS);
  readonly toC: Float32Array = new Float32Array(PIXELS);
  /** 1 for its front, and -1 for its back. */
  readonly sides: Int8Array = new Int8Array(PIXELS);

  /** `spots` are the vertices as the view's camera projects them. `twoSided` is by triangle. */
  draw(view: i32, spots: Float32Array, indices: Int32Array, twoSided: Uint8Array): void {
    const origin = view * VIEW_PIXELS;
    const triangles = this.triangles.fill(NONE, origin, origin + VIEW_PIXELS);
    const depths = this.depths;
    for (let triangle = 0; triangle < twoSided.length; triangle++) {
      const a = indices[triangle * 3] * 3;
      const b = indices[triangle * 3 + 1] * 3;
      const c = indices[triangle * 3 + 2] * 3;
      const ax = spots[a];
      const ay = spots[a + 1];
      const bx = spots[b] - ax;
      const by = spots[b + 1] - ay;
      const cx = spots[c] - ax;
      const cy = spots[c + 1] - ay;
      // Front faces are clockwise. A corner that is not a number fails both tests.
      const area = bx * cy - by * cx;
      if (!(area < 0 || (area > 0 && twoSided[triangle] !== 0))) continue;
      const left = pixelAfter(ax + least(bx, cx));
      const right = pixelAfter(ax - least(-bx, -cx));
      if (left === right) continue;
      const top = pixelAfter(ay - least(-by, -cy));
      const scale: f32 = 1 / area;
      for (let row = pixelAfter(ay + least(by, cy)); row < top; row++) {
        const y = f32(row) - ay;
        for (let column = left; column < right; column++) {
          const x = f32(column) - ax;
          const toB = (x * cy - y * cx) * scale;
          const toC = (bx * y - by * x) * scale;
          if (!(least(toB, toC) >= 0 && toB + toC <= 1)) continue;
          const depth: f32 = (1 - toB - toC) * spots[a + 2] + toB * spots[b + 2] + toC * spots[c + 2];
          const pixel = origin + row * SIDE + column;
          if (triangles[pixel] !== NONE && depth <= depths[pixel]) continue;
          triangles[pixel] = triangle;
          depths[pixel] = depth;
          this.toB[pixel] = toB;
          this.toC[pixel] = toC;
          this.sides[pixel] = area < 0 ? 1 : -1;
        }
      }
    }
  }
}

/** Of these and 0. */
function least(a: f32, b: f32): f32 {
  const lesser = select(a, b, a < b);
  return select<f32>(lesser, 0, lesser < 0);
}

function pixelAfter(coordinate: f32): i32 {
  return coordinate > 0 ? (coordinate < f32(SIDE) ? SIDE - i32(f32(SIDE) - coordinate) : SIDE) : 0;
}
