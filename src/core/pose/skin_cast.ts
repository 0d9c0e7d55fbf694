import { _FrameLayout } from '../../data/frame_layout';
import { _Box } from '../math/box';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _Segment } from '../math/segment';
import { _HitBoxes } from './hit_boxes';
import { _JointQuery } from './joint_query';
import { _RayHit } from './ray_hit';
import { _Skeleton } from './skeleton';
import { _SkinSpheres } from './skin_spheres';

/** Tests a ray against the boxes on one instance's joints. It takes the ray down the skeleton, as far as it comes near. */
export class _SkinCast extends RefCounted {
  spheres: _SkinSpheres;
  _query: _JointQuery;
  _boxes: _HitBoxes;
  // The ray in the character's space and then in each joint's, and 1 for those that it has come down to.
  _rays: PackedFloat64Array = PackedFloat64Array();
  _is_reached: PackedByteArray = PackedByteArray();
  _ray: _Segment = new _Segment();
  _pose: _Pose = new _Pose();
  _offset: _Rows = new _Rows();
  _box: _Box = new _Box();

  constructor(query: _JointQuery, boxes: _HitBoxes) {
    super();
    this.spheres = new _SkinSpheres(query.blend.sampler, boxes);
    this._query = query;
    this._boxes = boxes;
  }

  /** `ray` is in the character's space. Returns false while a clip or the meshes' parts are lacking. */
  cast(id: int, player: int, ray: _Segment, hit: _RayHit): boolean {
    const skeleton: _Skeleton = this._query.skeleton;
    const is_reached: PackedByteArray = this._is_reached;
    const is_switched: boolean = this._boxes.lacks_meshes(id);
    if (!this._query.blend.gather(player)) return false;
    const is_partial: boolean = this._boxes.hides_meshes(this._query) || is_switched;
    if (this._boxes.wants_parts) return false;
    for (const index of range(this._query.blend.playing.count))
      this.spheres.include(this._query.blend.playing.slots[index]);
    if (skeleton.root_joint >= 0) this.spheres.include(_FrameLayout.SLOT_STILL);
    this._query.solve_chains(id, _JointQuery.ALL_CHAINS);
    if (is_reached.size() <= skeleton.count) {
      is_reached.resize(skeleton.count + 1);
      this._rays.resize((skeleton.count + 1) * _Segment.WORDS);
    }
    is_reached.fill(0);
    is_reached[0] = 1;
    ray.write(this._rays, 0);
    for (const joint of range(skeleton.count)) {
      if (is_reached[skeleton.parents[joint] + 1] === 0 || !this._enter_joint(joint, minf(hit.share, 1.0))) continue;
      is_reached[joint + 1] = 1;
      this._ray.write(this._rays, (joint + 1) * _Segment.WORDS);
      if (!this._boxes.has_skin(joint)) continue;
      this._boxes.read_box(id, joint, is_partial, this._box);
      if (!this._box.is_empty()) hit.offer(id, joint, this._ray.enter_box(this._box));
    }
    return true;
  }

  /** Takes the ray into a joint's space, unless the part of it up to a share cannot hit anything from there down. */
  _enter_joint(joint: int, share: float): boolean {
    const skeleton: _Skeleton = this._query.skeleton;
    const ray: _Segment = this._ray;
    ray.read(this._rays, (skeleton.parents[joint] + 1) * _Segment.WORDS);
    if (!ray.meets_sphere(this.spheres.words, joint * _SkinSpheres.WORDS, share)) return false;
    if (skeleton.read_offset(joint, this._offset) && !ray.put_within(this._offset, ray.start, ray.way)) return false;
    this._query.turned_pose(joint, this._pose);
    return ray.go_within_pose(this._pose);
  }
}
