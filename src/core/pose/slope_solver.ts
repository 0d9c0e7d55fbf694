import { _Rows } from '../math/rows';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _Limb } from './limb';

/** Fits a foot that was animated on flat ground to a slope. shaders/parts/chains.inc has the same functions. */
export class _SlopeSolver extends RefCounted {
  /** The instance's transform. */
  placement: _Rows = new _Rows();
  _up: _Vector = new _Vector();
  _normal: _Vector = new _Vector();
  _way: _Vector = new _Vector();
  _inward: _Rows = new _Rows();
  _tilt: _Turn = new _Turn();
  _turn: _Turn = new _Turn();

  /** `point` comes in as the ground's normal. It leaves as the limb's end, raised by as much as the ground under it. */
  find_target(limb: _Limb, point: _Vector): void {
    const placement: _Rows = this.placement;
    const way: _Vector = this._way;
    this._normal.copy(point);
    this._up.put(placement.xy, placement.yy, placement.zy);
    this._up.normalize();
    limb.space.map_point(limb.end, point);
    way.put(point.x - placement.xw, point.y - placement.yw, point.z - placement.zw);
    point.add(this._up, way.dot(this._up) - way.dot(this._normal) / maxf(this._normal.dot(this._up), 0.5));
  }

  /** Call after `find_target`. Adds the ground's lean to the end's turn, which is at `at`. */
  tilt_end(limb: _Limb, weight: float, turns: PackedFloat32Array, at: int): void {
    const halfway: _Vector = this._normal;
    this._inward.copy(limb.space);
    this._inward.combine(limb.end_space);
    if (!this._inward.invert()) return;
    this._inward.map_direction(this._up, this._up);
    this._inward.map_direction(halfway, halfway);
    this._up.normalize();
    halfway.normalize();
    halfway.add(this._up, 1.0);
    this._way.put_cross(this._up, halfway);
    this._tilt.put(this._way.x, this._way.y, this._way.z, this._up.dot(halfway));
    this._tilt.unit();
    this._tilt.share_turn(weight);
    this._turn.read(turns, at);
    this._turn.multiply(this._turn, this._tilt);
    this._turn.write(turns, at);
  }
}
