import { _JointTwins } from './joint_twins';
import { _Words } from './words';

/**
 * A pose in which twins are each other's reflection, which tells how their axes correspond. A rig may rest in mid-stride,
 * but its mesh is nearly always modelled evenly, so this starts from the pose that the skin was bound in.
 */
export class _EvenPose extends RefCounted {
  /** In the character's space. */
  transforms: Transform3D[] = [];
  _pairs: _JointTwins;

  /** `bound` has a transform for each joint, which is flat where the joint has no skin, or is empty. */
  constructor(pairs: _JointTwins, rests: Transform3D[], bound: PackedFloat32Array) {
    super();
    this._pairs = pairs;
    const is_bound: PackedByteArray = PackedByteArray();
    for (const joint of range(rests.size())) {
      const parent: int = pairs.parents[joint];
      let transform: Transform3D = bound.is_empty() ? rests[joint] : _Words.transform_at(bound, joint);
      const has_skin: boolean = transform.basis.determinant() !== 0.0;
      const follows: boolean = parent >= 0 && is_bound[parent] === 1 && rests[parent].basis.determinant() !== 0.0;
      if (!has_skin && follows)
        transform = gd.ops.mul(gd.ops.mul(this.transforms[parent], rests[parent].affine_inverse()), rests[joint]);
      is_bound.append(int(has_skin || follows));
      this.transforms.append(has_skin || follows ? transform : rests[joint]);
    }
    this._stand_upright(is_bound);
    for (const joint of range(rests.size()))
      if (pairs.twins[joint] >= 0 && pairs.twins[joint] < joint) this._swing(joint);
  }

  /** The bake keeps the bound pose hanging from one joint at rest, which may lean. Medians pass over a limb that is bent. */
  _stand_upright(is_bound: PackedByteArray): void {
    const normal: Vector3 = this._pairs.plane.normal;
    const spans: Vector3[] = [];
    const middles: Vector3[] = [];
    for (const joint of range(this._pairs.first_shape)) {
      const twin: int = this._pairs.twins[joint];
      if (twin <= joint || is_bound[joint] === 0) continue;
      const span: Vector3 = gd.ops.sub(this.transforms[joint].origin, this.transforms[twin].origin).normalized();
      if (span === Vector3.ZERO) continue;
      spans.append(span.dot(normal) < 0.0 ? gd.ops.minus(span) : span);
      middles.append(this.transforms[joint].origin.lerp(this.transforms[twin].origin, 0.5));
    }
    if (spans.is_empty()) return;
    const turn: Basis = Basis(Quaternion(_JointTwins.find_median(spans).normalized(), normal));
    for (const index of range(middles.size())) middles[index] = gd.ops.mul(turn, middles[index]);
    const shift: Vector3 = gd.ops.mul(normal, -this._pairs.plane.distance_to(_JointTwins.find_median(middles)));
    for (const joint of range(is_bound.size()))
      if (is_bound[joint] === 1) this.transforms[joint] = gd.ops.mul(Transform3D(turn, shift), this.transforms[joint]);
  }

  /** Points a joint, with all below it, as its twin points. */
  _swing(joint: int): void {
    const pivot: Vector3 = this.transforms[joint].origin;
    const twin_pivot: Vector3 = this._pairs.reflect(this.transforms[this._pairs.twins[joint]].origin);
    let own: Vector3 = Vector3.ZERO;
    let wanted: Vector3 = Vector3.ZERO;
    for (const child of this._pairs.list_children(joint)) {
      const twin: int = this._pairs.twins[child];
      if (twin < 0) continue;
      own = gd.ops.add(own, gd.ops.sub(this.transforms[child].origin, pivot));
      wanted = gd.ops.add(wanted, gd.ops.sub(this._pairs.reflect(this.transforms[twin].origin), twin_pivot));
    }
    if (own.is_zero_approx() || wanted.is_zero_approx() || own.angle_to(wanted) < _EvenPose.UNSEEN_ANGLE) return;
    const turn: Basis = Basis(Quaternion(own.normalized(), wanted.normalized()));
    const swing: Transform3D = Transform3D(turn, gd.ops.sub(pivot, gd.ops.mul(turn, pivot)));
    const waiting: int[] = [joint];
    while (!waiting.is_empty()) {
      const moved: int = waiting.pop_back() as int;
      this.transforms[moved] = gd.ops.mul(swing, this.transforms[moved]);
      for (const child of this._pairs.list_children(moved)) waiting.append(child);
    }
  }
}

export namespace _EvenPose {
  /** Radians. */
  export const UNSEEN_ANGLE: float = 0.002;
}
