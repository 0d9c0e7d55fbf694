import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _Vector } from '../math/vector';
import { _Places } from '../space/places';
import { _RootTravel } from './root_travel';
import { _Sampler } from './sampler';
import { _Skeleton } from './skeleton';

/** Where the root joint stays in the character, and so how its travel moves an instance. */
export class _RootFrame extends RefCounted {
  /** In the character's space, without the joint's own scale, which does not stretch its steps. */
  rows: _Rows = new _Rows();
  _inverse: _Rows = new _Rows();
  _has_inverse: boolean = false;
  _placement: _Rows = new _Rows();
  _pose: _Pose = new _Pose();
  _way: _Vector = new _Vector();
  _path: PackedInt32Array = PackedInt32Array();

  /** The sampler's store must have the still clip. */
  locate(sampler: _Sampler): void {
    const skeleton: _Skeleton = sampler.skeleton;
    sampler.seek(_FrameLayout.SLOT_STILL, 0.0, _FrameLayout.INTERPOLATION_LINEAR);
    this.rows.reset();
    for (const depth of range(skeleton.list_path(skeleton.root_joint, this._path) - 1, -1, -1)) {
      const joint: int = this._path[depth];
      sampler.sample_joint(joint, sampler.joint_entry(_FrameLayout.SLOT_STILL, joint), this._pose);
      if (depth === 0) {
        this._pose.write(skeleton.root_pose, 0);
        this._pose.scale.put(1.0, 1.0, 1.0);
      }
      skeleton.combine_offset(this.rows, joint);
      this.rows.combine_pose(this._pose);
    }
    this._inverse.copy(this.rows);
    this._has_inverse = this._inverse.invert();
  }

  /** Puts an instance where its root ends up as the clip would have taken it, unless a navigation moves it. */
  move(places: _Places, id: int, travel: _RootTravel): void {
    const turns: boolean = this._has_inverse && !travel.turn.is_identity();
    if ((!turns && travel.way.is_zero()) || places.is_steered(id)) return;
    const placement: _Rows = this._placement;
    placement.read(places.rows, id * _Layout.MATRIX_WORDS);
    const size: float = places.sizes.find(id);
    if (turns) this._turn(travel, size);
    else {
      // Rounding would wear the basis out of shape over many steps.
      const way: _Vector = this._way;
      this.rows.map_direction(travel.way, way);
      way.put(way.x * size, way.y * size, way.z * size);
      placement.map_point(way, way);
      placement.xw = way.x;
      placement.yw = way.y;
      placement.zw = way.z;
    }
    if (!(absf(placement.xw) + absf(placement.yw) + absf(placement.zw) < _RootFrame.FARTHEST)) return;
    places.begin_move(id);
    placement.write(places.rows, id * _Layout.MATRIX_WORDS);
    places.end_move(id);
  }

  _turn(travel: _RootTravel, size: float): void {
    const change: _Pose = this._pose;
    change.position.copy(travel.way);
    change.position.rotate(travel.turn);
    change.rotation.copy(travel.turn);
    change.rotation.unit();
    this._placement.scale_basis(size);
    this._placement.combine(this.rows);
    this._placement.combine_pose(change);
    this._placement.combine(this._inverse);
    this._placement.scale_basis(1.0 / size);
  }
}

export namespace _RootFrame {
  /** What a 32-bit float still holds. */
  export const FARTHEST: float = 3e38;
}
