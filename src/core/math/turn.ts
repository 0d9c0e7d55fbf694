import { _Quad } from './quad';
import { _Trig } from './trig';

/** A quaternion that changes in place. Any argument may be the quaternion itself. */
export class _Turn extends _Quad {
  put(new_x: float, new_y: float, new_z: float, new_w: float): void {
    this.x = new_x;
    this.y = new_y;
    this.z = new_z;
    this.w = new_w;
  }

  reset(): void {
    this.x = 0.0;
    this.y = 0.0;
    this.z = 0.0;
    this.w = 1.0;
  }

  copy(other: _Quad): void {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.w = other.w;
  }

  read(words: PackedFloat32Array, at: int): void {
    this.x = words[at];
    this.y = words[at + 1];
    this.z = words[at + 2];
    this.w = words[at + 3];
  }

  write(words: PackedFloat32Array, at: int): void {
    words[at] = this.x;
    words[at + 1] = this.y;
    words[at + 2] = this.z;
    words[at + 3] = this.w;
  }

  is_identity(): boolean {
    return this.x === 0.0 && this.y === 0.0 && this.z === 0.0;
  }

  dot(other: _Quad): float {
    return this.x * other.x + this.y * other.y + (this.z * other.z + this.w * other.w);
  }

  /** Becomes a weighted sum of itself and another. */
  mix(own_weight: float, other: _Quad, weight: float): void {
    this.x = this.x * own_weight + other.x * weight;
    this.y = this.y * own_weight + other.y * weight;
    this.z = this.z * own_weight + other.z * weight;
    this.w = this.w * own_weight + other.w * weight;
  }

  /** Zero becomes the identity. */
  unit(): void {
    const squared: float = this.x * this.x + this.y * this.y + (this.z * this.z + this.w * this.w);
    const excess: float = squared - 1.0;
    if (squared === 0.0) {
      this.w = 1.0;
      return;
    }
    // Nearly all are close to a length of 1, where a series is as good as a root and much quicker.
    const factor: float = absf(excess) < 0.001 ? 1.0 + excess * (0.375 * excess - 0.5) : 1.0 / sqrt(squared);
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
    this.w *= factor;
  }

  conjugate(): void {
    this.x = -this.x;
    this.y = -this.y;
    this.z = -this.z;
  }

  /** Becomes the product. */
  multiply(first: _Quad, second: _Quad): void {
    this._multiply(first.x, first.y, first.z, first.w, second.x, second.y, second.z, second.w);
  }

  /** Becomes the turn that leads from one rotation to another, in the first one's space. */
  put_difference(end: _Quad, start: _Quad): void {
    this._multiply(-start.x, -start.y, -start.z, start.w, end.x, end.y, end.z, end.w);
  }

  /** `axis` has a length of 1. */
  turn_about(axis: _Quad, angle: float): void {
    const sine: float = _Trig.sine(0.5 * angle);
    this.put(axis.x * sine, axis.y * sine, axis.z * sine, _Trig.cosine(0.5 * angle));
  }

  /** Goes a part of the shorter way to another. Both have a length of 1. */
  slerp(end: _Quad, blend: float): void {
    const cosine: float = this.dot(end);
    const weight: float = _Trig.share_angle(absf(cosine), blend);
    this.mix(_Trig.share_angle(absf(cosine), 1.0 - blend), end, cosine < 0.0 ? -weight : weight);
  }

  /** Becomes a share of itself, the shorter way round. The share may be any number. */
  share_turn(share: float): void {
    const cosine: float = absf(this.w);
    const weight: float = _Trig.share_angle(cosine, share);
    const factor: float = this.w < 0.0 ? -weight : weight;
    const squared: float = 1.0 - weight * weight * (1.0 - cosine * cosine);
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
    // The root is quicker, but it knows no sign, and loses digits near half a turn.
    const is_plain: boolean = absf(share) <= 1.0 && squared > 0.1;
    this.w = is_plain ? sqrt(squared) : _Trig.share_angle(cosine, 1.0 - share) + weight * cosine;
  }

  to_quaternion(): Quaternion {
    return Quaternion(this.x, this.y, this.z, this.w);
  }

  _multiply(ax: float, ay: float, az: float, aw: float, bx: float, by: float, bz: float, bw: float): void {
    this.x = aw * bx + ax * bw + (ay * bz - az * by);
    this.y = aw * by + ay * bw + (az * bx - ax * bz);
    this.z = aw * bz + az * bw + (ax * by - ay * bx);
    this.w = aw * bw - ax * bx - (ay * by + az * bz);
  }
}
