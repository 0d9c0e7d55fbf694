import { Vector } from './vector';

/** xx, yy, zz, xy, xz, yz, x, y, z and the constant. */
const TERMS: i32 = 10;

/** For each point, a weighted sum of squared distances to planes, as a function of position. */
export class Quadrics {
  private terms: StaticArray<f64>;

  constructor(count: i32) {
    this.terms = new StaticArray<f64>(count * TERMS);
  }

  addPlane(point: i32, normal: Vector, through: Vector, weight: f64): void {
    const terms = this.terms;
    const at = point * TERMS;
    const offset = -normal.dot(through);
    terms[at] += weight * normal.x * normal.x;
    terms[at + 1] += weight * normal.y * normal.y;
    terms[at + 2] += weight * normal.z * normal.z;
    terms[at + 3] += 2 * weight * normal.x * normal.y;
    terms[at + 4] += 2 * weight * normal.x * normal.z;
    terms[at + 5] += 2 * weight * normal.y * normal.z;
    terms[at + 6] += 2 * weight * normal.x * offset;
    terms[at + 7] += 2 * weight * normal.y * offset;
    terms[at + 8] += 2 * weight * normal.z * offset;
    terms[at + 9] += weight * offset * offset;
  }

  /** Leaves `from` empty, since a refit may bring it back into use. */
  merge(from: i32, into: i32): void {
    for (let i = 0; i < TERMS; i++) {
      this.terms[into * TERMS + i] += this.terms[from * TERMS + i];
      this.terms[from * TERMS + i] = 0;
    }
  }

  evaluate(point: i32, position: Vector): f64 {
    const terms = this.terms;
    const at = point * TERMS;
    const x = position.x;
    const y = position.y;
    const z = position.z;
    return abs(
      x * (terms[at] * x + terms[at + 3] * y + terms[at + 4] * z + terms[at + 6]) +
        y * (terms[at + 1] * y + terms[at + 5] * z + terms[at + 7]) +
        z * (terms[at + 2] * z + terms[at + 8]) +
        terms[at + 9],
    );
  }
}
