import { _BlendShapes } from './blend_shapes';
import { _SideNames } from './side_names';

/** Pairs a rig's left and right joints, by their names and then by where they stand, and finds the plane between them. */
export class _JointTwins extends RefCounted {
  /** Each joint's twin. One on the middle is its own, and one that only one side has is -1. */
  twins: PackedInt32Array;
  plane: Plane = Plane(Vector3.RIGHT, 0.0);
  parents: PackedInt32Array;
  /** The joints from this one on are blend shapes, which have no place and pair only by name. */
  first_shape: int;
  _places: Vector3[] = [];
  _children: Dictionary<int, int[]> = {};
  _tolerance: float = 0.0;

  /** `chosen` pairs names whatever would be detected. */
  constructor(names: PackedStringArray, joint_parents: PackedInt32Array, rests: Transform3D[], chosen: Dictionary) {
    super();
    this.parents = joint_parents;
    this.first_shape = _BlendShapes.count_true_joints(names);
    let box: AABB = AABB(rests[0].origin, Vector3.ZERO);
    for (const joint of range(this.first_shape)) {
      this._places.append(rests[joint].origin);
      this._children.get_or_add(joint_parents[joint], []).append(joint);
      box = box.expand(rests[joint].origin);
    }
    this._tolerance = box.get_longest_axis_size() * _JointTwins.SAME_PLACE;
    this.twins = _SideNames.pair_up(names);
    for (const name of chosen.keys()) this._impose(names.find(str(name)), names.find(str(chosen.get(name))));
    this._fit_plane();
    for (const joint of range(this.first_shape)) if (this.twins[joint] < 0) this._pair_by_place(joint);
  }

  reflect(point: Vector3): Vector3 {
    return gd.ops.sub(point, gd.ops.mul(this.plane.normal, 2.0 * this.plane.distance_to(point)));
  }

  list_children(joint: int): PackedInt32Array {
    return PackedInt32Array(this._children.get(joint, []));
  }

  /** Of each axis by itself. */
  static find_median(points: Vector3[]): Vector3 {
    const median: PackedFloat32Array = PackedFloat32Array();
    for (const axis of _JointTwins.AXES) {
      const parts: PackedFloat32Array = PackedFloat32Array();
      for (const point of points) parts.append(point.dot(axis));
      parts.sort();
      median.append(parts[parts.size() >> 1]);
    }
    return Vector3(median[0], median[1], median[2]);
  }

  _impose(joint: int, twin: int): void {
    if (joint < 0 || twin < 0 || (mini(joint, twin) < this.first_shape && maxi(joint, twin) >= this.first_shape))
      return;
    for (const old of [this.twins[joint], this.twins[twin]]) if (old >= 0) this.twins[old] = -1;
    this.twins[joint] = twin;
    this.twins[twin] = joint;
  }

  /** Models face along an axis, so the plane is square to the one that the pairs lie farthest apart on. */
  _fit_plane(): void {
    let spread: Vector3 = Vector3.ZERO;
    const middles: Vector3[] = [];
    for (const joint of range(this.first_shape)) {
      if (this.twins[joint] <= joint) continue;
      spread = gd.ops.add(spread, gd.ops.sub(this._places[joint], this._places[this.twins[joint]]).abs());
      middles.append(this._places[joint].lerp(this._places[this.twins[joint]], 0.5));
    }
    if (middles.is_empty()) return;
    const normal: Vector3 = _JointTwins.AXES[spread.max_axis_index()];
    const distance: float = _JointTwins.find_median(middles).dot(normal);
    // A rig that rests in a pose sways a little off its origin.
    this.plane = Plane(normal, absf(distance) < this._tolerance * _JointTwins.SWAY ? 0.0 : distance);
  }

  /** Its twin hangs under its parent's. Below a joint on the middle, one with no twin is on the middle too. */
  _pair_by_place(joint: int): void {
    const parent: int = this.parents[joint];
    const other_parent: int = parent < 0 ? -1 : this.twins[parent];
    if (parent >= 0 && other_parent < 0) return;
    const wanted: Vector3 = this.reflect(this._places[joint]);
    const is_on_middle: boolean = other_parent === parent && wanted.distance_to(this._places[joint]) <= this._tolerance;
    let twin: int = other_parent === parent ? joint : -1;
    let nearest: float = is_on_middle ? 0.0 : this._tolerance;
    for (const other of this.list_children(other_parent)) {
      if (this.twins[other] >= 0 || wanted.distance_to(this._places[other]) >= nearest) continue;
      twin = other;
      nearest = wanted.distance_to(this._places[other]);
    }
    this._impose(joint, twin);
  }
}

export namespace _JointTwins {
  /** A share of the rig's size. */
  export const SAME_PLACE: float = 0.01;
  /** In multiples of that. */
  export const SWAY: float = 10.0;
  export const AXES: Vector3[] = [Vector3.RIGHT, Vector3.UP, Vector3.BACK];
}
