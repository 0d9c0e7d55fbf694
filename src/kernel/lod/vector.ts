/** A 3D vector that is changed in place, since the runtime never frees. */
export class Vector {
  x: f64 = 0;
  y: f64 = 0;
  z: f64 = 0;

  set(x: f64, y: f64, z: f64): Vector {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  load(values: Float32Array, index: i32): Vector {
    // The bounds check on z covers x and y.
    const z = values[index * 3 + 2];
    return this.set(unchecked(values[index * 3]), unchecked(values[index * 3 + 1]), z);
  }

  store(values: Float32Array, index: i32): void {
    values[index * 3] = f32(this.x);
    values[index * 3 + 1] = f32(this.y);
    values[index * 3 + 2] = f32(this.z);
  }

  difference(a: Vector, b: Vector): Vector {
    return this.set(a.x - b.x, a.y - b.y, a.z - b.z);
  }

  cross(a: Vector, b: Vector): Vector {
    return this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  addScaled(other: Vector, factor: f64): Vector {
    return this.set(this.x + other.x * factor, this.y + other.y * factor, this.z + other.z * factor);
  }

  scale(factor: f64): Vector {
    return this.set(this.x * factor, this.y * factor, this.z * factor);
  }

  dot(other: Vector): f64 {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  length(): f64 {
    return sqrt(this.dot(this));
  }

  /** Scales to unit length and returns the length it had. A zero vector stays zero. */
  normalize(): f64 {
    const length = this.length();
    if (length > 0) this.scale(1 / length);
    return length;
  }
}
