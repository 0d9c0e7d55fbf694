import { _Cells } from './cells';
import { _Pose } from './pose';
import { _Quad } from './quad';
import { _Turn } from './turn';
import { _Vector } from './vector';

/** A transform that changes in place. In an array it is three rows of four floats, as in a MultiMesh's buffer. */
export class _Rows extends _Cells {
  put(
    ax: float,
    ay: float,
    az: float,
    aw: float,
    bx: float,
    by: float,
    bz: float,
    bw: float,
    cx: float,
    cy: float,
    cz: float,
    cw: float,
  ): void {
    this.xx = ax;
    this.xy = ay;
    this.xz = az;
    this.xw = aw;
    this.yx = bx;
    this.yy = by;
    this.yz = bz;
    this.yw = bw;
    this.zx = cx;
    this.zy = cy;
    this.zz = cz;
    this.zw = cw;
  }

  reset(): void {
    this.put(1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0);
  }

  copy(other: _Cells): void {
    this.put(
      other.xx,
      other.xy,
      other.xz,
      other.xw,
      other.yx,
      other.yy,
      other.yz,
      other.yw,
      other.zx,
      other.zy,
      other.zz,
      other.zw,
    );
  }

  read(words: PackedFloat32Array, at: int): void {
    this.xx = words[at];
    this.xy = words[at + 1];
    this.xz = words[at + 2];
    this.xw = words[at + 3];
    this.yx = words[at + 4];
    this.yy = words[at + 5];
    this.yz = words[at + 6];
    this.yw = words[at + 7];
    this.zx = words[at + 8];
    this.zy = words[at + 9];
    this.zz = words[at + 10];
    this.zw = words[at + 11];
  }

  write(words: PackedFloat32Array, at: int): void {
    words[at] = this.xx;
    words[at + 1] = this.xy;
    words[at + 2] = this.xz;
    words[at + 3] = this.xw;
    words[at + 4] = this.yx;
    words[at + 5] = this.yy;
    words[at + 6] = this.yz;
    words[at + 7] = this.yw;
    words[at + 8] = this.zx;
    words[at + 9] = this.zy;
    words[at + 10] = this.zz;
    words[at + 11] = this.zw;
  }

  take_transform(source: Transform3D): void {
    this.xx = source.basis.x.x;
    this.xy = source.basis.y.x;
    this.xz = source.basis.z.x;
    this.xw = source.origin.x;
    this.yx = source.basis.x.y;
    this.yy = source.basis.y.y;
    this.yz = source.basis.z.y;
    this.yw = source.origin.y;
    this.zx = source.basis.x.z;
    this.zy = source.basis.y.z;
    this.zz = source.basis.z.z;
    this.zw = source.origin.z;
  }

  to_transform(): Transform3D {
    return Transform3D(
      Vector3(this.xx, this.yx, this.zx),
      Vector3(this.xy, this.yy, this.zy),
      Vector3(this.xz, this.yz, this.zz),
      Vector3(this.xw, this.yw, this.zw),
    );
  }

  /** Becomes itself times another. */
  combine(inner: _Cells): void {
    this._combine(
      inner.xx,
      inner.xy,
      inner.xz,
      inner.xw,
      inner.yx,
      inner.yy,
      inner.yz,
      inner.yw,
      inner.zx,
      inner.zy,
      inner.zz,
      inner.zw,
    );
  }

  combine_pose(pose: _Pose): void {
    const rotation: _Turn = pose.rotation;
    const x: float = rotation.x;
    const y: float = rotation.y;
    const z: float = rotation.z;
    const w: float = rotation.w;
    const wide: float = 2.0 * pose.scale.x;
    const high: float = 2.0 * pose.scale.y;
    const deep: float = 2.0 * pose.scale.z;
    this._combine(
      (0.5 - y * y - z * z) * wide,
      (x * y - w * z) * high,
      (x * z + w * y) * deep,
      pose.position.x,
      (x * y + w * z) * wide,
      (0.5 - x * x - z * z) * high,
      (y * z - w * x) * deep,
      pose.position.y,
      (x * z - w * y) * wide,
      (y * z + w * x) * high,
      (0.5 - x * x - y * y) * deep,
      pose.position.z,
    );
  }

  scale_basis(factor: float): void {
    this.xx *= factor;
    this.xy *= factor;
    this.xz *= factor;
    this.yx *= factor;
    this.yy *= factor;
    this.yz *= factor;
    this.zx *= factor;
    this.zy *= factor;
    this.zz *= factor;
  }

  determinant(): float {
    return (
      this.xx * (this.yy * this.zz - this.yz * this.zy) +
      this.xy * (this.yz * this.zx - this.yx * this.zz) +
      this.xz * (this.yx * this.zy - this.yy * this.zx)
    );
  }

  /** Returns false, and stays as it is, if it has no inverse. */
  invert(): boolean {
    const volume: float = this.determinant();
    if (!(absf(volume) > 1e-200)) return false;
    const factor: float = 1.0 / volume;
    const x: float = this.xw;
    const y: float = this.yw;
    const z: float = this.zw;
    this.put(
      (this.yy * this.zz - this.yz * this.zy) * factor,
      (this.xz * this.zy - this.xy * this.zz) * factor,
      (this.xy * this.yz - this.xz * this.yy) * factor,
      0.0,
      (this.yz * this.zx - this.yx * this.zz) * factor,
      (this.xx * this.zz - this.xz * this.zx) * factor,
      (this.xz * this.yx - this.xx * this.yz) * factor,
      0.0,
      (this.yx * this.zy - this.yy * this.zx) * factor,
      (this.xy * this.zx - this.xx * this.zy) * factor,
      (this.xx * this.yy - this.xy * this.yx) * factor,
      0.0,
    );
    this.xw = -(this.xx * x + this.xy * y + this.xz * z);
    this.yw = -(this.yx * x + this.yy * y + this.yz * z);
    this.zw = -(this.zx * x + this.zy * y + this.zz * z);
    return true;
  }

  /** Drops the origin. */
  transpose(): void {
    this.put(this.xx, this.yx, this.zx, 0.0, this.xy, this.yy, this.zy, 0.0, this.xz, this.yz, this.zz, 0.0);
  }

  /** Too nearly so for a shader's floats to invert it. */
  is_flat(): boolean {
    const wide: float = this.xx * this.xx + this.yx * this.yx + this.zx * this.zx;
    const high: float = this.xy * this.xy + this.yy * this.yy + this.zy * this.zy;
    const deep: float = this.xz * this.xz + this.yz * this.yz + this.zz * this.zz;
    return !(absf(this.determinant()) > 0.00001 * sqrt(wide * high * deep));
  }

  /** It makes nothing longer by more than this factor: Gershgorin's bound, which is exact without shear. */
  find_stretch(): float {
    const wide_high: float = absf(this.xx * this.xy + this.yx * this.yy + this.zx * this.zy);
    const wide_deep: float = absf(this.xx * this.xz + this.yx * this.yz + this.zx * this.zz);
    const high_deep: float = absf(this.xy * this.xz + this.yy * this.yz + this.zy * this.zz);
    const wide: float = this.xx * this.xx + this.yx * this.yx + this.zx * this.zx + wide_high + wide_deep;
    const high: float = this.xy * this.xy + this.yy * this.yy + this.zy * this.zy + wide_high + high_deep;
    const deep: float = this.xz * this.xz + this.yz * this.yz + this.zz * this.zz + wide_deep + high_deep;
    return sqrt(maxf(wide, maxf(high, deep)));
  }

  /** Sets `result` to a direction as seen from outside. The two may be the same. */
  map_direction(direction: _Quad, result: _Vector): void {
    const x: float = direction.x;
    const y: float = direction.y;
    const z: float = direction.z;
    result.put(
      this.xx * x + this.xy * y + this.xz * z,
      this.yx * x + this.yy * y + this.yz * z,
      this.zx * x + this.zy * y + this.zz * z,
    );
  }

  map_point(point: _Quad, result: _Vector): void {
    this.map_direction(point, result);
    result.x += this.xw;
    result.y += this.yw;
    result.z += this.zw;
  }

  _combine(
    ax: float,
    ay: float,
    az: float,
    aw: float,
    bx: float,
    by: float,
    bz: float,
    bw: float,
    cx: float,
    cy: float,
    cz: float,
    cw: float,
  ): void {
    let x: float = this.xx;
    let y: float = this.xy;
    let z: float = this.xz;
    this.xx = x * ax + y * bx + z * cx;
    this.xy = x * ay + y * by + z * cy;
    this.xz = x * az + y * bz + z * cz;
    this.xw += x * aw + y * bw + z * cw;
    x = this.yx;
    y = this.yy;
    z = this.yz;
    this.yx = x * ax + y * bx + z * cx;
    this.yy = x * ay + y * by + z * cy;
    this.yz = x * az + y * bz + z * cz;
    this.yw += x * aw + y * bw + z * cw;
    x = this.zx;
    y = this.zy;
    z = this.zz;
    this.zx = x * ax + y * bx + z * cx;
    this.zy = x * ay + y * by + z * cy;
    this.zz = x * az + y * bz + z * cz;
    this.zw += x * aw + y * bw + z * cw;
  }
}
