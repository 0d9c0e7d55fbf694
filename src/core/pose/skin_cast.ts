import { _Layout } from '../../data/layout';
import { _Box } from '../math/box';
import { _Rows } from '../math/rows';
import { _Segment } from '../math/segment';
import { _HitBoxes } from './hit_boxes';
import { _JointQuery } from './joint_query';
import { _RayHit } from './ray_hit';
import { _Skeleton } from './skeleton';

/** Tests a ray against the box on each joint of one posed instance. */
export class _SkinCast extends RefCounted {
  _query: _JointQuery;
  _boxes: _HitBoxes;
  // By joint: its transform in the character's space.
  _transforms: PackedFloat32Array = PackedFloat32Array();
  _rows: _Rows = new _Rows();
  _box: _Box = new _Box();
  _in_joint: _Segment = new _Segment();

  constructor(query: _JointQuery, boxes: _HitBoxes) {
    super();
    this._query = query;
    this._boxes = boxes;
  }

  /** `ray` is in the character's space. Returns false while a clip or the meshes' parts are lacking. */
  cast(id: int, player: int, ray: _Segment, hit: _RayHit): boolean {
    const skeleton: _Skeleton = this._query.skeleton;
    const rows: _Rows = this._rows;
    const is_partial: boolean = this._boxes.lacks_meshes(id);
    if (!this._query.begin(id, player, _JointQuery.ALL_CHAINS) || this._boxes.wants_parts) return false;
    this._transforms.resize(skeleton.count * _Layout.MATRIX_WORDS);
    for (const joint of range(skeleton.count)) {
      const parent: int = skeleton.parents[joint];
      if (parent < 0) rows.reset();
      else rows.read(this._transforms, parent * _Layout.MATRIX_WORDS);
      this._query.combine_joint(rows, joint);
      rows.write(this._transforms, joint * _Layout.MATRIX_WORDS);
      if (!this._boxes.has_skin(joint)) continue;
      this._boxes.read_box(id, joint, is_partial, this._box);
      if (!this._box.is_empty() && this._in_joint.put_within(rows, ray.start, ray.way))
        hit.offer(id, joint, this._in_joint.enter_box(this._box));
    }
    return true;
  }
}
