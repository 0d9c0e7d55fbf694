import { GatRig } from '../gat_rig';
import { _Layout } from '../layout';
import { _Words } from '../words';

/** The points on which a rig stands, found from where its skin touches the ground. */
export class _Soles extends RefCounted {
  // The rig's own arrays. It keeps what is measured on it, so this must not keep the rig.
  names: PackedStringArray;
  parents: PackedInt32Array;
  offsets: PackedFloat32Array;
  rest_poses: PackedFloat32Array;
  /** Of the skin. */
  height: float = 0.0;
  joints: PackedInt32Array = PackedInt32Array();
  /** Each in its joint's space. */
  points: PackedVector3Array = PackedVector3Array();
  /** The joints that move any sole, parents first. */
  path: PackedInt32Array = PackedInt32Array();
  /** Each joint's transform while the character stands. */
  stance: Transform3D[] = [];
  ground: float = INF;

  constructor(source: GatRig) {
    super();
    this.names = source.get_joint_names();
    this.parents = source._parents;
    this.offsets = source._offsets;
    this.rest_poses = source._rest_poses;
    if (source._vertex_frame_count > 0) {
      this.height = source._find_bounds().size.y;
      return;
    }
    this.stance = source._list_rest_transforms();
    let lowest: PackedVector3Array = this._measure_skin(source._skin_boxes);
    if (!source._bound_poses.is_empty()) {
      // Some rigs rest in a pose of a clip. The skin was bound standing, unless that was in other axes or units.
      const rest_height: float = this.height;
      this._take_bound_poses(source._bound_poses);
      lowest = this._measure_skin(source._skin_boxes);
      if (!(this.height > 0.9 * rest_height && this.height < 1.5 * rest_height)) {
        this.stance = source._list_rest_transforms();
        lowest = this._measure_skin(source._skin_boxes);
      }
    }
    const is_above: PackedByteArray = PackedByteArray();
    is_above.resize(lowest.size());
    for (const joint of range(lowest.size() - 1, -1, -1)) {
      if (is_above[joint] === 0 && !this._add(joint, lowest.get(joint))) continue;
      this.path.insert(0, joint);
      if (source._parents[joint] >= 0) is_above[source._parents[joint]] = 1;
    }
  }

  _take_bound_poses(poses: PackedFloat32Array): void {
    for (const joint of range(this.names.size())) {
      const pose: Transform3D = _Words.pose_at(this.rest_poses, joint * _Layout.POSE_WORDS);
      const local: Transform3D = gd.ops.mul(_Words.transform_at(this.offsets, joint), pose);
      if (this.parents[joint] >= 0) this.stance[joint] = gd.ops.mul(this.stance[this.parents[joint]], local);
      const bound: Transform3D = _Words.transform_at(poses, joint);
      if (bound.basis.determinant() !== 0.0) this.stance[joint] = bound;
    }
  }

  /** Returns the lowest point of each joint's skin, in the joint's space. It is not finite where there is none. */
  _measure_skin(boxes: PackedFloat32Array): PackedVector3Array {
    const lowest: PackedVector3Array = PackedVector3Array();
    let top: float = -INF;
    this.ground = INF;
    for (const joint of range(this.names.size())) {
      const box: AABB = _Words.box_at(boxes, joint);
      let point: Vector3 = Vector3.INF;
      let least: float = INF;
      // The middles of its faces, since the corners of a box that is turned lie far outside the skin.
      for (const face of range(box.size.x < 0.0 ? 0 : 6)) {
        const outwards: Vector3 = Vector3(float(face % 3 === 0), float(face % 3 === 1), float(face % 3 === 2));
        const way: Vector3 = gd.ops.mul(gd.ops.mul(outwards, box.size), face < 3 ? 0.5 : -0.5);
        const middle: Vector3 = gd.ops.add(box.get_center(), way);
        const y: float = gd.ops.mul(this.stance[joint], middle).y;
        top = maxf(top, y);
        if (y >= least) continue;
        least = y;
        point = middle;
      }
      lowest.append(point);
      this.ground = minf(this.ground, least);
    }
    this.height = maxf(0.0, top - this.ground);
    return lowest;
  }

  /** Returns whether the joint has a sole. A foot rolls about its joint, so that stands for it where it is low enough. */
  _add(joint: int, lowest: Vector3): boolean {
    const limit: float = this.ground + this.height * _Soles.NEAR_GROUND;
    if (!lowest.is_finite() || this.joints.size() === _Soles.MOST) return false;
    if (gd.ops.mul(this.stance[joint], lowest).y >= limit) return false;
    this.joints.append(joint);
    this.points.append(this.stance[joint].origin.y < limit ? Vector3.ZERO : lowest);
    return true;
  }
}

export namespace _Soles {
  /** As a share of the height. */
  export const NEAR_GROUND: float = 0.07;
  export const MOST: int = 16;
}
