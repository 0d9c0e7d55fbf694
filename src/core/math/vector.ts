import { _Quad } from './quad';

/** A vector that changes in place, so that nothing is allocated. Any argument may be the vector itself. */
export class _Vector extends _Quad {
  put(new_x: float, new_y: float, new_z: float): void {
    this.x = new_x;
    this.y = new_y;
    this.z = new_z;
  }

  copy(other: _Quad): void {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
  }

  read(words: PackedFloat32Array, at: int): void {
    this.x = words[at];
    this.y = words[at + 1];
    this.z = words[at + 2];
  }

  write(words: PackedFloat32Array, at: int): void {
    words[at] = this.x;
    words[at + 1] = this.y;
    words[at + 2] = this.z;
  }

  /** Takes the bytes of a PackedVector3Array. */
  decode(bytes: PackedByteArray, index: int): void {
    const at: int = index * _Vector.BYTES;
    this.x = bytes.decode_float(at);
    this.y = bytes.decode_float(at + 4);
    this.z = bytes.decode_float(at + 8);
  }

  is_zero(): boolean {
    return this.x === 0.0 && this.y === 0.0 && this.z === 0.0;
  }

  dot(other: _Quad): float {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  length_squared(): float {
    return this.x * this.x + this.y * this.y + this.z * this.z;
  }

  length(): float {
    return sqrt(this.x * this.x + this.y * this.y + this.z * this.z);
  }

  stretch(factor: float): void {
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
  }

  add(other: _Quad, factor: float): void {
    this.x += other.x * factor;
    this.y += other.y * factor;
    this.z += other.z * factor;
  }

  put_difference(end: _Quad, start: _Quad): void {
    this.x = end.x - start.x;
    this.y = end.y - start.y;
    this.z = end.z - start.z;
  }

  put_cross(a: _Quad, b: _Quad): void {
    this.put(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  /** Zero stays zero. */
  normalize(): void {
    const size: float = this.length();
    if (size > 0.0) this.stretch(1.0 / size);
  }

  slide(normal: _Quad): void {
    this.add(normal, -this.dot(normal));
  }

  rotate(turn: _Quad): void {
    this._rotate(turn.x, turn.y, turn.z, turn.w);
  }

  rotate_back(turn: _Quad): void {
    this._rotate(turn.x, turn.y, turn.z, -turn.w);
  }

  to_vector3(): Vector3 {
    return Vector3(this.x, this.y, this.z);
  }

  _rotate(axis_x: float, axis_y: float, axis_z: float, cosine: float): void {
    const side_x: float = 2.0 * (axis_y * this.z - axis_z * this.y);
    const side_y: float = 2.0 * (axis_z * this.x - axis_x * this.z);
    const side_z: float = 2.0 * (axis_x * this.y - axis_y * this.x);
    this.x += cosine * side_x + (axis_y * side_z - axis_z * side_y);
    this.y += cosine * side_y + (axis_z * side_x - axis_x * side_z);
    this.z += cosine * side_z + (axis_x * side_y - axis_y * side_x);
  }
}

export namespace _Vector {
  export const BYTES: int = 12;
}
