import { _FrameLayout } from '../../data/frame_layout';
import { _Rows } from '../math/rows';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';
import { _Limb } from './limb';

/** Bends a limb of two bones so that its end is on a target, or as near as it gets. shaders/parts/ik.inc has the same functions. */
export class _ReachSolver extends RefCounted {
  _upper: _Vector = new _Vector();
  _lower: _Vector = new _Vector();
  // The upper bone's direction, the side that the lower one bends to, and the axis of that bend.
  _along: _Vector = new _Vector();
  _across: _Vector = new _Vector();
  _hinge: _Vector = new _Vector();
  // The lower bone once it is bent.
  _bent: _Vector = new _Vector();
  // Into the space of the middle joint's local pose.
  _inward: _Rows = new _Rows();
  _start: _Vector = new _Vector();
  _end: _Vector = new _Vector();
  _axis: _Vector = new _Vector();
  _spare: _Vector = new _Vector();
  _root_turn: _Turn = new _Turn();
  _middle_turn: _Turn = new _Turn();
  _swing: _Turn = new _Turn();

  /**
   * Writes the turns of the root, the middle and the end from `at` on. The chain's record starts at `chain`. `way` and
   * `pole` lead from the root, and `pole` is zero for none. Returns false where a bone has no length.
   */
  reach(
    words: PackedFloat32Array,
    chain: int,
    limb: _Limb,
    way: _Vector,
    pole: _Vector,
    weight: float,
    turns: PackedFloat32Array,
    at: int,
  ): boolean {
    this._upper.put_difference(limb.middle, limb.root);
    this._lower.put_difference(limb.end, limb.middle);
    this._inward.copy(limb.middle_space);
    if (this._upper.length_squared() * this._lower.length_squared() === 0.0 || !this._inward.invert()) return false;
    this._along.copy(this._upper);
    this._along.normalize();
    this._find_bend(words, chain, limb.root_rotation);
    this._hinge.put_cross(this._along, this._across);
    this._bend(way);
    this._middle_turn.share_turn(weight);
    this._middle_turn.write(turns, at + 4);
    this._aim(way, pole);
    this._root_turn.share_turn(weight);
    this._root_turn.write(turns, at);
    // The end undoes both.
    const whole: _Turn = this._middle_turn;
    this._carry(whole, limb.middle_space);
    whole.multiply(this._root_turn, whole);
    whole.conjugate();
    this._inward.copy(limb.end_space);
    this._inward.transpose();
    this._carry(whole, this._inward);
    whole.write(turns, at + 8);
    return true;
  }

  /** A limb that is nearly straight takes its side from the chain's direction. */
  _find_bend(words: PackedFloat32Array, chain: int, root_rotation: _Turn): void {
    const usual: _Vector = this._start;
    this._across.copy(this._lower);
    this._across.slide(this._along);
    const lack: float = maxf(0.0, _FrameLayout.STRAIGHT_LIMB * this._lower.length() - this._across.length());
    usual.read(words, chain + _FrameLayout.CHAIN_DIRECTION);
    this._spare.read(words, chain + _FrameLayout.CHAIN_UP);
    usual.add(this._spare, 0.001);
    usual.rotate(root_rotation);
    usual.slide(this._along);
    usual.normalize();
    this._across.add(usual, -2.0 * lack);
    this._across.normalize();
  }

  /** Under an uneven scale the lower bone's length depends on its direction, so the law of cosines is applied again. */
  _bend(way: _Vector): void {
    const bent: _Vector = this._bent;
    const upper_length: float = this._upper.length();
    const sides: float = way.length_squared() - this._upper.length_squared();
    this._inward.map_direction(this._lower, this._start);
    const bone_length: float = this._start.length();
    let lower_length: float = this._lower.length();
    for (const _round of range(_FrameLayout.LIMB_ROUNDS)) {
      const cosine: float = clampf(
        (sides - lower_length * lower_length) / (2.0 * upper_length * lower_length),
        -1.0,
        1.0,
      );
      bent.copy(this._along);
      bent.stretch(cosine);
      bent.add(this._across, sqrt(1.0 - cosine * cosine));
      this._inward.map_direction(bent, this._end);
      bent.stretch(bone_length / maxf(this._end.length(), 1e-15));
      const earlier_length: float = lower_length;
      lower_length = bent.length();
      if (lower_length === 0.0 || absf(lower_length - earlier_length) < 1e-9 * lower_length) break;
    }
    this._inward.map_direction(this._hinge, this._axis);
    this._arc(this._middle_turn);
  }

  /** Swings the bent limb onto the target, then twists it towards the pole. */
  _aim(way: _Vector, pole: _Vector): void {
    this._start.copy(this._upper);
    this._start.add(this._bent, 1.0);
    this._end.copy(way);
    this._axis.copy(this._hinge);
    this._arc(this._swing);
    this._axis.copy(way);
    this._axis.normalize();
    this._hinge.rotate(this._swing);
    this._start.put_cross(this._axis, this._hinge);
    this._end.put_cross(this._axis, pole);
    this._end.put_cross(this._end, this._axis);
    this._arc(this._root_turn);
    this._root_turn.multiply(this._root_turn, this._swing);
  }

  /** The shortest turn from `_start` to `_end`, about `_axis` where they are opposite. None if either is zero. */
  _arc(result: _Turn): void {
    const halfway: _Vector = this._end;
    result.reset();
    if (this._start.length_squared() * halfway.length_squared() === 0.0) return;
    this._start.normalize();
    halfway.normalize();
    halfway.add(this._start, 1.0);
    if (halfway.length_squared() < 1e-8) halfway.put_cross(this._axis, this._start);
    halfway.normalize();
    this._spare.put_cross(this._start, halfway);
    result.put(this._spare.x, this._spare.y, this._spare.z, this._start.dot(halfway));
    result.unit();
  }

  /** Makes a turn the same turn as seen through a basis. */
  _carry(turn: _Turn, basis: _Rows): void {
    const sines: _Vector = this._spare;
    sines.copy(turn);
    const size: float = sines.length() * signf(basis.determinant());
    basis.map_direction(sines, sines);
    sines.normalize();
    turn.put(sines.x * size, sines.y * size, sines.z * size, turn.w);
    turn.unit();
  }
}
