import { _Layout } from '../../data/layout';

/** A box along the axes. In an array it is a centre and a half size, which is negative for an empty one. */
export class _Box extends RefCounted {
  low_x: float = 0.0;
  low_y: float = 0.0;
  low_z: float = 0.0;
  high_x: float = 0.0;
  high_y: float = 0.0;
  high_z: float = 0.0;

  /** A cube about the origin. With -INF it is empty. */
  reset(half_size: float): void {
    this.low_x = -half_size;
    this.low_y = -half_size;
    this.low_z = -half_size;
    this.high_x = half_size;
    this.high_y = half_size;
    this.high_z = half_size;
  }

  is_empty(): boolean {
    return this.low_x > this.high_x;
  }

  merge(boxes: PackedFloat32Array, index: int): void {
    this.merge_at(boxes, index * _Layout.BOX_WORDS);
  }

  /** `at` counts words. */
  merge_at(boxes: PackedFloat32Array, at: int): void {
    const half: int = at + _Layout.BOX_HALF_SIZE;
    if (boxes[half] < 0.0) return;
    this.low_x = minf(this.low_x, boxes[at] - boxes[half]);
    this.low_y = minf(this.low_y, boxes[at + 1] - boxes[half + 1]);
    this.low_z = minf(this.low_z, boxes[at + 2] - boxes[half + 2]);
    this.high_x = maxf(this.high_x, boxes[at] + boxes[half]);
    this.high_y = maxf(this.high_y, boxes[at + 1] + boxes[half + 1]);
    this.high_z = maxf(this.high_z, boxes[at + 2] + boxes[half + 2]);
  }

  write(words: PackedFloat32Array, at: int): void {
    const half: int = at + _Layout.BOX_HALF_SIZE;
    words[at] = 0.5 * (this.low_x + this.high_x);
    words[at + 1] = 0.5 * (this.low_y + this.high_y);
    words[at + 2] = 0.5 * (this.low_z + this.high_z);
    words[half] = 0.5 * (this.high_x - this.low_x);
    words[half + 1] = 0.5 * (this.high_y - this.low_y);
    words[half + 2] = 0.5 * (this.high_z - this.low_z);
  }

  /** On every side, by a share of its diagonal. */
  grow(share: float): void {
    const x: float = this.high_x - this.low_x;
    const y: float = this.high_y - this.low_y;
    const z: float = this.high_z - this.low_z;
    const margin: float = share * sqrt(x * x + y * y + z * z);
    this.low_x -= margin;
    this.low_y -= margin;
    this.low_z -= margin;
    this.high_x += margin;
    this.high_y += margin;
    this.high_z += margin;
  }

  /** From the origin. */
  find_farthest(): float {
    const x: float = maxf(-this.low_x, this.high_x);
    const y: float = maxf(-this.low_y, this.high_y);
    const z: float = maxf(-this.low_z, this.high_z);
    return sqrt(x * x + y * y + z * z);
  }

  to_aabb(): AABB {
    return AABB(
      Vector3(this.low_x, this.low_y, this.low_z),
      Vector3(this.high_x - this.low_x, this.high_y - this.low_y, this.high_z - this.low_z),
    );
  }
}
