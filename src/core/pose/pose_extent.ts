import { _Layout } from '../../data/layout';
import { _Box } from '../math/box';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _Vector } from '../math/vector';
import { _HitBoxes } from './hit_boxes';
import { _Skeleton } from './skeleton';

/** Where the skin is in a pose, in the character's space. */
export class _PoseExtent extends RefCounted {
  box: _Box = new _Box();
  /** The height of the lowest skin. A turned box's corners reach lower, so this goes by the ellipsoid in each joint's box. */
  bottom: float = 0.0;
  _skeleton: _Skeleton;
  _hit_boxes: _HitBoxes;
  _globals: PackedFloat32Array = PackedFloat32Array();
  _placed: PackedFloat32Array = PackedFloat32Array();
  _rows: _Rows = new _Rows();
  _pose: _Pose = new _Pose();
  _point: _Vector = new _Vector();

  constructor(skeleton: _Skeleton, hit_boxes: _HitBoxes) {
    super();
    this._skeleton = skeleton;
    this._hit_boxes = hit_boxes;
    this._placed.resize(_Layout.BOX_WORDS);
  }

  /** Each joint's local pose lies in `poses`, from `at` on. */
  measure(poses: PackedFloat32Array, at: int): void {
    const skeleton: _Skeleton = this._skeleton;
    const rows: _Rows = this._rows;
    this._globals.resize(skeleton.count * _Layout.MATRIX_WORDS);
    this.box.reset(-INF);
    this.bottom = INF;
    for (const joint of range(skeleton.count)) {
      if (skeleton.parents[joint] < 0) rows.reset();
      else rows.read(this._globals, skeleton.parents[joint] * _Layout.MATRIX_WORDS);
      skeleton.combine_offset(rows, joint);
      this._pose.read(poses, at + joint * _Layout.POSE_WORDS);
      rows.combine_pose(this._pose);
      rows.write(this._globals, joint * _Layout.MATRIX_WORDS);
      if (this._hit_boxes.has_skin(joint)) this._include(joint);
    }
    if (!this.box.is_empty()) return;
    this.box.reset(0.0);
    this.bottom = 0.0;
  }

  _include(joint: int): void {
    const rows: _Rows = this._rows;
    const point: _Vector = this._point;
    const placed: PackedFloat32Array = this._placed;
    point.read(this._hit_boxes.boxes, joint * _Layout.BOX_WORDS);
    rows.map_point(point, point);
    point.write(placed, 0);
    point.read(this._hit_boxes.boxes, joint * _Layout.BOX_WORDS + _Layout.BOX_HALF_SIZE);
    const half: int = _Layout.BOX_HALF_SIZE;
    placed[half] = absf(rows.xx) * point.x + absf(rows.xy) * point.y + absf(rows.xz) * point.z;
    placed[half + 1] = absf(rows.yx) * point.x + absf(rows.yy) * point.y + absf(rows.yz) * point.z;
    placed[half + 2] = absf(rows.zx) * point.x + absf(rows.zy) * point.y + absf(rows.zz) * point.z;
    this.box.merge(placed, 0);
    point.put(rows.yx * point.x, rows.yy * point.y, rows.yz * point.z);
    this.bottom = minf(this.bottom, placed[1] - point.length());
  }
}
