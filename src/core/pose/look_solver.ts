import { _FrameLayout } from '../../data/frame_layout';
import { _Trig } from '../math/trig';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _Limb } from './limb';

/** Turns one joint to face a target, within limits. shaders/parts/ik.inc has the same function. */
export class _LookSolver extends RefCounted {
  _forward: _Vector = new _Vector();
  _up: _Vector = new _Vector();
  _side: _Vector = new _Vector();
  _nod: _Turn = new _Turn();

  /** The chain's record starts at `chain`. `way` leads from the joint to the target. */
  look(words: PackedFloat32Array, chain: int, limb: _Limb, way: _Vector, result: _Turn): void {
    this._forward.read(words, chain + _FrameLayout.CHAIN_DIRECTION);
    this._forward.rotate(limb.root_rotation);
    this._up.read(words, chain + _FrameLayout.CHAIN_UP);
    this._up.rotate(limb.root_rotation);
    this._side.put_cross(this._up, this._forward);
    const ahead: float = way.dot(this._forward);
    const aside: float = way.dot(this._side);
    const yaw: float = _Trig.angle_of(aside, ahead);
    const pitch: float = _Trig.angle_of(way.dot(this._up), sqrt(ahead * ahead + aside * aside));
    const yaw_limit: float = words[chain + _FrameLayout.CHAIN_LIMITS];
    const pitch_limit: float = words[chain + _FrameLayout.CHAIN_LIMITS + 1];
    // It lets go of a target straight behind, or it would snap from one limit to the other.
    const interest: float =
      yaw_limit < PI - _FrameLayout.BLIND_ANGLE ? smoothstep(0.0, _FrameLayout.BLIND_ANGLE, PI - absf(yaw)) : 1.0;
    result.turn_about(this._up, clampf(yaw, -yaw_limit, yaw_limit) * interest);
    this._nod.turn_about(this._side, -clampf(pitch, -pitch_limit, pitch_limit) * interest);
    result.multiply(result, this._nod);
    result.unit();
  }
}
