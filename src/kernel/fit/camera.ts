import { Box } from '../lod/box';
import { Vector } from '../lod/vector';

/** Pixels each way. */
export const SIDE: i32 = 56;
/** Room around the source for what a level adds, in the longer side of its outline. */
const MARGIN: f64 = 0.09;

const point = new Vector();

/** An orthographic view whose picture is stretched to fit a mesh. */
export class Camera {
  /** In model units. */
  pixelWidth: f64 = 1;
  pixelHeight: f64 = 1;
  private right: Vector = new Vector();
  private up: Vector = new Vector();
  private corner: Vector = new Vector();

  /** Frames `positions` as seen from the unit vector `back`, which must not be vertical. */
  constructor(
    private back: Vector,
    positions: Float32Array,
  ) {
    this.right.set(back.z, 0, -back.x).normalize();
    this.up.cross(back, this.right);
    const box = new Box().clear();
    for (let vertex = 0; vertex < positions.length / 3; vertex++) {
      point.load(positions, vertex);
      box.enclose(point.set(point.dot(this.right), point.dot(this.up), 0));
    }
    point.difference(box.high, box.low);
    const margin = max(max(point.x, point.y) * MARGIN, 1e-20);
    this.pixelWidth = (point.x + 2 * margin) / SIDE;
    this.pixelHeight = (point.y + 2 * margin) / SIDE;
    this.corner.set(box.low.x - margin, box.low.y - margin, 0);
  }

  /** To pixels, whose centres lie at whole numbers, and model units towards the camera. */
  project(positions: Float32Array, out: Float32Array): void {
    const columns = 1 / this.pixelWidth;
    const rows = 1 / this.pixelHeight;
    for (let vertex = 0; vertex < positions.length / 3; vertex++) {
      point.load(positions, vertex);
      const x = (point.dot(this.right) - this.corner.x) * columns - 0.5;
      const y = (point.dot(this.up) - this.corner.y) * rows - 0.5;
      point.set(x, y, point.dot(this.back)).store(out, vertex);
    }
  }
}
