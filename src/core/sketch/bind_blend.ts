import { _Layout } from '../../data/layout';
import { _Rows } from '../math/rows';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _JointPoses } from './joint_poses';
import { _SketchMesh } from './sketch_mesh';

/** Skins vertices. shaders/skin.gdshaderinc has the same blends, and shaders/parts/binds.inc the same rotations. */
export class _BindBlend extends RefCounted {
  /** By bind: its joint or -1, and the matrix into that joint's space. */
  joints: PackedInt32Array = PackedInt32Array();
  matrices: PackedFloat32Array = PackedFloat32Array();
  is_linear: boolean = false;
  // By bind, in the pose: its skinning matrix, the matrix for normals, its rotation, and the sign of its determinant.
  _skins: PackedFloat32Array = PackedFloat32Array();
  _normal_skins: PackedFloat32Array = PackedFloat32Array();
  _rotations: PackedFloat32Array = PackedFloat32Array();
  _facings: PackedFloat32Array = PackedFloat32Array();
  // The influences of the vertex in hand.
  _binds: PackedInt32Array = PackedInt32Array();
  _weights: PackedFloat32Array = PackedFloat32Array();
  _count: int = 0;
  _rows: _Rows = new _Rows();
  _other_rows: _Rows = new _Rows();
  _sum: _Turn = new _Turn();
  _turn: _Turn = new _Turn();
  _moved: _Vector = new _Vector();
  _position: _Vector = new _Vector();
  _normal: _Vector = new _Vector();

  follow(poses: _JointPoses): void {
    const rows: _Rows = this._rows;
    const other: _Rows = this._other_rows;
    this._skins.resize(this.matrices.size());
    this._normal_skins.resize(this.matrices.size());
    this._rotations.resize(this.joints.size() * 4);
    this._facings.resize(this.joints.size());
    this._binds.resize(8);
    this._weights.resize(8);
    for (const bind of range(this.joints.size())) {
      const at: int = bind * _Layout.MATRIX_WORDS;
      poses.read_joint(this.joints[bind], rows);
      other.read(this.matrices, at);
      rows.combine(other);
      rows.write(this._skins, at);
      this._facings[bind] = rows.is_flat() ? 0.0 : signf(rows.determinant());
      this._put_normal_rows(rows, other);
      other.write(this._normal_skins, at);
      if (this.is_linear) continue;
      this._take_scale_out(rows);
      this._find_rotation(rows, this._turn);
      this._turn.write(this._rotations, bind * 4);
    }
  }

  /** Moves a vertex from rest to the pose. Returns false for one of a part that is not drawn while its bind faces this way. */
  skin(mesh: _SketchMesh, vertex: int, position: _Vector, normal: _Vector): boolean {
    this._gather(mesh, vertex);
    const facing: float = mesh.facings[vertex];
    if (facing !== 0.0 && facing !== this._facings[this._binds[0]]) return false;
    const is_dual: boolean = !this.is_linear && this._count > 1;
    if (is_dual) this._blend_rotations();
    this._position.copy(position);
    this._normal.copy(normal);
    position.put(0.0, 0.0, 0.0);
    normal.put(0.0, 0.0, 0.0);
    for (const index of range(this._count)) {
      const at: int = this._binds[index] * _Layout.MATRIX_WORDS;
      this._turn.put(0.0, 0.0, 0.0, 1.0);
      if (is_dual) {
        this._turn.read(this._rotations, this._binds[index] * 4);
        this._turn.multiply(this._turn, this._sum);
      }
      this._rows.read(this._skins, at);
      this._rows.map_point(this._position, this._moved);
      this._add_turned(position, this._weights[index]);
      if (!this.is_linear || facing !== 0.0) this._rows.read(this._normal_skins, at);
      this._rows.map_direction(this._normal, this._moved);
      this._add_turned(normal, this._weights[index]);
    }
    return true;
  }

  /** The first takes whatever weight the others leave. */
  _gather(mesh: _SketchMesh, vertex: int): void {
    this._count = 0;
    this._add_influence(mesh.binds[vertex * 4], 1.0);
    for (const at of range(vertex * 4, vertex * 4 + 4)) {
      if (at > vertex * 4 && mesh.weights[at] > 0.0) this._add_influence(mesh.binds[at], mesh.weights[at]);
      const extra: float = mesh.extras[at];
      if (extra > 0.0 && extra < 1e9) this._add_influence(int(extra), 0.25 * (extra - floorf(extra)));
    }
  }

  _add_influence(bind: int, weight: float): void {
    this._binds[this._count] = clampi(bind, 0, this.joints.size() - 1);
    this._weights[this._count] = weight;
    if (this._count > 0) this._weights[0] -= weight;
    this._count += 1;
  }

  /** Leaves the inverse of the blend in `_sum`. A rotation from the far hemisphere gets a negative weight. */
  _blend_rotations(): void {
    const first: int = this._binds[0] * 4;
    this._sum.read(this._rotations, first);
    for (const index of range(1, this._count)) {
      this._turn.read(this._rotations, this._binds[index] * 4);
      if (this._turn.dot(this._sum) < 0.0) this._weights[index] *= -1.0;
    }
    this._sum.put(0.0, 0.0, 0.0, 0.0);
    for (const index of range(this._count)) {
      this._turn.read(this._rotations, this._binds[index] * 4);
      this._sum.mix(1.0, this._turn, this._weights[index]);
    }
    const factor: float = 1.0 / maxf(this._sum.dot(this._sum), 1e-12);
    this._sum.put(-this._sum.x * factor, -this._sum.y * factor, -this._sum.z * factor, this._sum.w * factor);
  }

  _add_turned(sum: _Vector, weight: float): void {
    const turn: _Turn = this._turn;
    const moved: _Vector = this._moved;
    sum.x += (turn.w * moved.x + turn.z * moved.y - turn.y * moved.z) * weight;
    sum.y += (turn.w * moved.y + turn.x * moved.z - turn.z * moved.x) * weight;
    sum.z += (turn.w * moved.z + turn.y * moved.x - turn.x * moved.y) * weight;
  }

  /** The inverse transpose, at the size of a rotation. */
  _put_normal_rows(rows: _Rows, result: _Rows): void {
    result.copy(rows);
    if (result.invert()) result.transpose();
    this._give_unit_size(result);
  }

  _give_unit_size(rows: _Rows): void {
    const x: float = rows.xx * rows.xx + rows.xy * rows.xy + rows.xz * rows.xz;
    const y: float = rows.yx * rows.yx + rows.yy * rows.yy + rows.yz * rows.yz;
    const z: float = rows.zx * rows.zx + rows.zy * rows.zy + rows.zz * rows.zz;
    rows.scale_basis(sqrt(3.0 / maxf(x + y + z, 1e-30)));
  }

  /** Newton's iteration for the polar decomposition. */
  _take_scale_out(rows: _Rows): void {
    const other: _Rows = this._other_rows;
    if (rows.determinant() < 0.0) rows.scale_basis(-1.0);
    for (const _round of range(3)) {
      this._give_unit_size(rows);
      this._put_normal_rows(rows, other);
      rows.xx += other.xx;
      rows.xy += other.xy;
      rows.xz += other.xz;
      rows.yx += other.yx;
      rows.yy += other.yy;
      rows.yz += other.yz;
      rows.zx += other.zx;
      rows.zy += other.zy;
      rows.zz += other.zz;
      rows.scale_basis(0.5);
    }
  }

  /** Shepperd's method. */
  _find_rotation(rows: _Rows, turn: _Turn): void {
    const trace: float = rows.xx + rows.yy + rows.zz;
    const largest: float = maxf(maxf(rows.xx, rows.yy), maxf(rows.zz, trace));
    const own: float = 1.0 + 2.0 * largest - trace;
    if (largest === rows.xx) turn.put(own, rows.yx + rows.xy, rows.xz + rows.zx, rows.zy - rows.yz);
    else if (largest === rows.yy) turn.put(rows.yx + rows.xy, own, rows.zy + rows.yz, rows.xz - rows.zx);
    else if (largest === rows.zz) turn.put(rows.xz + rows.zx, rows.zy + rows.yz, own, rows.yx - rows.xy);
    else turn.put(rows.zy - rows.yz, rows.xz - rows.zx, rows.yx - rows.xy, own);
    turn.unit();
  }
}
