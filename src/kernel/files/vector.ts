export const RADIANS_A_DEGREE: f64 = Math.PI / 180;

/** For the few sums that set up a coordinate system. Each result is an allocation, so it suits no loop over vertices. */
export class Vector {
  constructor(
    public x: f64,
    public y: f64,
    public z: f64,
  ) {}

  plus(other: Vector, times: f64): Vector {
    return new Vector(this.x + other.x * times, this.y + other.y * times, this.z + other.z * times);
  }

  dot(other: Vector): f64 {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  cross(other: Vector): Vector {
    return new Vector(
      this.y * other.z - this.z * other.y,
      this.z * other.x - this.x * other.z,
      this.x * other.y - this.y * other.x,
    );
  }

  unit(): Vector {
    return new Vector(0, 0, 0).plus(this, 1 / sqrt(this.dot(this)));
  }
}

/** An origin and three axes. */
export class Frame {
  constructor(
    public origin: Vector,
    public x: Vector,
    public y: Vector,
    public z: Vector,
  ) {}

  /** Writes the point that has these coordinates in the frame. */
  place(x: f64, y: f64, z: f64, target: StaticArray<f32>, at: i32): void {
    target[at] = <f32>(this.origin.x + this.x.x * x + this.y.x * y + this.z.x * z);
    target[at + 1] = <f32>(this.origin.y + this.x.y * x + this.y.y * y + this.z.y * z);
    target[at + 2] = <f32>(this.origin.z + this.x.z * x + this.y.z * y + this.z.z * z);
  }
}
