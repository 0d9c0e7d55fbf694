import { _FrameLayout } from '../../data/frame_layout';
import { _PoseBlend } from '../pose_blend';
import { _IkChain } from './ik_chain';

/**
 * Solves one chain, by the rules of shaders/parts/ik.inc. It works in the space of the first turned joint's local pose,
 * where turning that joint is rigid however the joints above it are scaled.
 */
export class _IkSolver extends RefCounted {
  _chain: _IkChain;
  // In the crowd's space until the first turned joint, and from there in the working space.
  _walked: Transform3D;
  _space: Transform3D = Transform3D.IDENTITY;
  _root: Vector3 = Vector3.ZERO;
  _root_rotation: Quaternion = Quaternion.IDENTITY;
  _middle: Vector3 = Vector3.ZERO;
  _middle_space: Basis = Basis.IDENTITY;
  _end_space: Basis = Basis.IDENTITY;

  constructor(chain: _IkChain, placement: Transform3D) {
    super();
    this._chain = chain;
    this._walked = placement;
  }

  /** Call for each joint of the chain's path. */
  walk(joint: int, offset: Transform3D, pose: _PoseBlend): void {
    const part: int = this._chain.turned.find(joint);
    this._walked = gd.ops.mul(this._walked, offset);
    if (part === 0) {
      this._space = this._walked;
      this._walked = Transform3D.IDENTITY;
      this._root = pose.position;
      this._root_rotation = pose.rotation;
    }
    this._end_space = this._walked.basis;
    this._walked = gd.ops.mul(this._walked, pose.compose());
    if (part !== 1) return;
    this._middle_space = this._end_space;
    this._middle = this._walked.origin;
  }

  /** What to turn each of the chain's joints by, or nothing where a scale of 0 leaves nothing to turn. */
  solve(target: Vector3, pole: Vector3, weight: float): Quaternion[] {
    if (this._is_flat(this._space.basis) || this._is_flat(this._middle_space)) return [];
    const inward: Transform3D = this._space.affine_inverse();
    const way: Vector3 = gd.ops.sub(gd.ops.mul(inward, target), this._root);
    const lean: Vector3 = gd.ops.sub(gd.ops.mul(inward, pole), this._root);
    if (!(way.length() < _IkSolver.FARTHEST)) return [];
    if (this._chain.looks) return [this._share(this._look(way), weight)];
    return this._reach(way, lean.length() < _IkSolver.FARTHEST ? lean : Vector3.ZERO, weight);
  }

  /** Too nearly so for floats to invert it. */
  _is_flat(basis: Basis): boolean {
    return !(absf(basis.determinant()) > 0.00001 * basis.x.length() * basis.y.length() * basis.z.length());
  }

  _look(way: Vector3): Quaternion {
    const forward: Vector3 = gd.ops.mul(this._root_rotation, this._chain.direction);
    const up: Vector3 = gd.ops.mul(this._root_rotation, this._chain.up);
    const side: Vector3 = up.cross(forward);
    const flat: Vector2 = Vector2(way.dot(forward), way.dot(side));
    const yaw: float = flat.angle();
    const limits: Vector2 = this._chain.limits;
    const interest: float =
      limits.x < PI - _FrameLayout.BLIND_ANGLE ? smoothstep(0.0, _FrameLayout.BLIND_ANGLE, PI - absf(yaw)) : 1.0;
    const pitch: float = clampf(atan2(way.dot(up), flat.length()), -limits.y, limits.y) * interest;
    return gd.ops.mul(
      Quaternion(up.normalized(), clampf(yaw, -limits.x, limits.x) * interest),
      Quaternion(side.normalized(), -pitch),
    );
  }

  _reach(way: Vector3, pole: Vector3, weight: float): Quaternion[] {
    const upper: Vector3 = gd.ops.sub(this._middle, this._root);
    const lower: Vector3 = gd.ops.sub(this._walked.origin, this._middle);
    if (upper.length_squared() * lower.length_squared() === 0.0) return [];
    const along: Vector3 = upper.normalized();
    const across: Vector3 = this._find_bend(along, lower);
    const inward: Basis = this._middle_space.inverse();
    const bone: Vector3 = gd.ops.mul(inward, lower);
    let bent: Vector3 = lower;
    for (const _round of range(_FrameLayout.LIMB_ROUNDS)) {
      const sides: float = way.length_squared() - upper.length_squared() - bent.length_squared();
      const cosine: float = clampf(sides / (2.0 * upper.length() * bent.length()), -1.0, 1.0);
      bent = gd.ops.add(gd.ops.mul(along, cosine), gd.ops.mul(across, sqrt(1.0 - cosine * cosine)));
      bent = gd.ops.mul(bent, bone.length() / gd.ops.mul(inward, bent).length());
    }
    const hinge: Vector3 = along.cross(across);
    const middle: Quaternion = this._share(
      this._arc(bone, gd.ops.mul(inward, bent), gd.ops.mul(inward, hinge)),
      weight,
    );
    const swing: Quaternion = this._arc(gd.ops.add(upper, bent), way, hinge);
    const axis: Vector3 = way.normalized();
    const knee: Vector3 = axis.cross(gd.ops.mul(swing, hinge));
    const root: Quaternion = this._share(
      gd.ops.mul(this._arc(knee, axis.cross(pole).cross(axis), axis), swing),
      weight,
    );
    const whole: Quaternion = gd.ops.mul(root, this._carry(middle, this._middle_space));
    return [root, middle, this._carry(whole.inverse(), this._end_space.transposed())];
  }

  /** The side of the upper bone that the lower one bends to. */
  _find_bend(along: Vector3, lower: Vector3): Vector3 {
    const bend: Vector3 = lower.slide(along);
    const lack: float = maxf(0.0, _FrameLayout.STRAIGHT_LIMB * lower.length() - bend.length());
    const usual: Vector3 = gd.ops.add(this._chain.direction, gd.ops.mul(this._chain.up, 0.001));
    return gd.ops
      .sub(bend, gd.ops.mul(gd.ops.mul(this._root_rotation, usual).slide(along).normalized(), 2.0 * lack))
      .normalized();
  }

  /** The shortest turn from one direction to another, about `axis` where they are opposite. None if either is zero. */
  _arc(start: Vector3, end: Vector3, axis: Vector3): Quaternion {
    if (start.length_squared() * end.length_squared() === 0.0) return Quaternion.IDENTITY;
    const half: Vector3 = gd.ops.add(start.normalized(), end.normalized());
    const middle: Vector3 = (half.length_squared() < 1e-8 ? axis.cross(start) : half).normalized();
    const normal: Vector3 = start.normalized().cross(middle);
    return Quaternion(normal.x, normal.y, normal.z, start.normalized().dot(middle)).normalized();
  }

  /** The same turn as seen through a basis. */
  _carry(turn: Quaternion, basis: Basis): Quaternion {
    const sines: Vector3 = Vector3(turn.x, turn.y, turn.z);
    if (basis.determinant() === 0.0) return Quaternion.IDENTITY;
    const carried: Vector3 = gd.ops.mul(
      gd.ops.mul(basis, sines).normalized(),
      sines.length() * signf(basis.determinant()),
    );
    return Quaternion(carried.x, carried.y, carried.z, turn.w).normalized();
  }

  _share(turn: Quaternion, weight: float): Quaternion {
    return Quaternion.IDENTITY.slerp(turn.normalized(), weight).normalized();
  }
}

export namespace _IkSolver {
  /** In the limb's own units. Beyond it, squaring twice overflows. */
  export const FARTHEST: float = 1e9;
}
