import { _Gaits } from '../gait/gaits';
import { _Rows } from '../math/rows';
import { _Vector } from '../math/vector';
import { _Places } from '../space/places';
import { _Ledger } from './ledger';

/** Converts between an instance's rows, in the crowd's space, and how the navigator sees it: a global point and a heading. */
export class _Stance extends RefCounted {
  to_global: _Rows = new _Rows();
  to_local: _Rows = new _Rows();
  /** False for a crowd that is scaled to nothing. */
  has_space: boolean = true;
  /** Whether the two spaces differ only by a shift, as they mostly do. */
  is_shifted_only: boolean = true;
  /** A global metre is at most this long in the crowd's space. */
  local_metre: float = 1.0;

  /** What `measure` found. */
  point: _Vector = new _Vector();
  scale: _Vector = new _Vector();
  face_x: float = 0.0;
  face_z: float = 1.0;
  size: float = 1.0;

  _gaits: _Gaits;
  _front: _Vector = new _Vector();
  _up: _Vector = new _Vector();
  _side: _Vector = new _Vector();

  constructor(gaits: _Gaits) {
    super();
    this._gaits = gaits;
  }

  is_in_space(node: Transform3D): boolean {
    const rows: _Rows = this.to_global;
    const has_x: boolean = rows.xx === node.basis.x.x && rows.yx === node.basis.x.y && rows.zx === node.basis.x.z;
    const has_y: boolean = rows.xy === node.basis.y.x && rows.yy === node.basis.y.y && rows.zy === node.basis.y.z;
    const has_z: boolean = rows.xz === node.basis.z.x && rows.yz === node.basis.z.y && rows.zz === node.basis.z.z;
    const has_origin: boolean = rows.xw === node.origin.x && rows.yw === node.origin.y && rows.zw === node.origin.z;
    return has_x && has_y && has_z && has_origin;
  }

  /** Call when `to_global` has changed. */
  follow_space(): void {
    const rows: _Rows = this.to_global;
    this.to_local.copy(rows);
    this.has_space = this.to_local.invert();
    this.local_metre = this.to_local.find_stretch();
    const shear: float = absf(rows.xy) + absf(rows.xz) + absf(rows.yx) + absf(rows.yz) + absf(rows.zx) + absf(rows.zy);
    this.is_shifted_only = shear === 0.0 && rows.xx === 1.0 && rows.yy === 1.0 && rows.zz === 1.0;
  }

  /** Returns false for an instance that is too far out or too large to take part. */
  measure(rows: PackedFloat32Array, at: int): boolean {
    const front: _Vector = this._front;
    const scale: _Vector = this.scale;
    scale.x = sqrt(_Places.multiply_axes(rows, at, at));
    scale.y = sqrt(_Places.multiply_axes(rows, at + 1, at + 1));
    scale.z = sqrt(_Places.multiply_axes(rows, at + 2, at + 2));
    const front_x: float = this._gaits.front_x;
    const front_z: float = this._gaits.front_z;
    const along_x: float = scale.x > 0.0 ? front_x / scale.x : 0.0;
    const along_z: float = scale.z > 0.0 ? front_z / scale.z : 0.0;
    front.x = rows[at] * along_x + rows[at + 2] * along_z;
    front.y = rows[at + 4] * along_x + rows[at + 6] * along_z;
    front.z = rows[at + 8] * along_x + rows[at + 10] * along_z;
    this.to_global.map_direction(front, front);
    const level: float = sqrt(front.x * front.x + front.z * front.z);
    this.face_x = level > _Stance.TINY ? front.x / level : 0.0;
    this.face_z = level > _Stance.TINY ? front.z / level : 1.0;
    this.size = front.length() * (front_x * front_x * scale.x + front_z * front_z * scale.z);
    this.point.put(rows[at + 3], rows[at + 7], rows[at + 11]);
    this.to_global.map_point(this.point, this.point);
    const extent: float = this.point.length() + scale.length() + this.size;
    // The mirror goes to the axis that leaves the front alone.
    if (this._is_mirrored(rows, at)) {
      if (absf(front_z) >= absf(front_x)) scale.x = -scale.x;
      else scale.z = -scale.z;
    }
    return extent < _Stance.FARTHEST;
  }

  /** Writes the basis of an instance that heads as its ledger `words` say, on ground of that slope. */
  write_basis(rows: PackedFloat32Array, at: int, words: PackedFloat32Array, slope_x: float, slope_z: float): void {
    const front: _Vector = this._front;
    const up: _Vector = this._up;
    const side: _Vector = this._side;
    const lean_x: float = slope_x * this._gaits.tilt;
    const lean_z: float = slope_z * this._gaits.tilt;
    const face_x: float = words[at + _Ledger.FACE_X];
    const face_z: float = words[at + _Ledger.FACE_Z];
    front.put(face_x, lean_x * face_x + lean_z * face_z, face_z);
    up.put(-lean_x, 1.0, -lean_z);
    if (!this.is_shifted_only) {
      this.to_local.map_direction(front, front);
      this.to_local.map_direction(up, up);
    }
    front.normalize();
    side.put_cross(up, front);
    side.normalize();
    up.put_cross(front, side);
    const front_x: float = this._gaits.front_x;
    const front_z: float = this._gaits.front_z;
    const scale_x: float = words[at + _Ledger.SCALE_X];
    const scale_y: float = words[at + _Ledger.SCALE_Y];
    const scale_z: float = words[at + _Ledger.SCALE_Z];
    rows[at] = (front_x * front.x + front_z * side.x) * scale_x;
    rows[at + 4] = (front_x * front.y + front_z * side.y) * scale_x;
    rows[at + 8] = (front_x * front.z + front_z * side.z) * scale_x;
    rows[at + 1] = up.x * scale_y;
    rows[at + 5] = up.y * scale_y;
    rows[at + 9] = up.z * scale_y;
    rows[at + 2] = (front_z * front.x - front_x * side.x) * scale_z;
    rows[at + 6] = (front_z * front.y - front_x * side.y) * scale_z;
    rows[at + 10] = (front_z * front.z - front_x * side.z) * scale_z;
  }

  _is_mirrored(rows: PackedFloat32Array, at: int): boolean {
    const x: float = rows[at] * (rows[at + 5] * rows[at + 10] - rows[at + 6] * rows[at + 9]);
    const y: float = rows[at + 1] * (rows[at + 6] * rows[at + 8] - rows[at + 4] * rows[at + 10]);
    return x + y + rows[at + 2] * (rows[at + 4] * rows[at + 9] - rows[at + 5] * rows[at + 8]) < 0.0;
  }
}

export namespace _Stance {
  export const TINY: float = 1e-9;
  /** Metres. Beyond this, a 32-bit float cannot tell one step from the next. */
  export const FARTHEST: float = 10000000.0;
}
