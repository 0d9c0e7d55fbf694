import { _Box } from '../math/box';
import { _Rows } from '../math/rows';
import { _Segment } from '../math/segment';
import { _Vector } from '../math/vector';
import { _RayHit } from '../pose/ray_hit';
import { _RootCalls } from './root_calls';

/** The calls that cast rays at posed instances. */
export class _RayCalls extends _RootCalls {
  _hits: PackedByteArray = PackedByteArray();
  _hit: _RayHit = new _RayHit();
  _into_crowd: _Rows = new _Rows();
  _global_ray: _Segment = new _Segment();
  _ray: _Segment = new _Segment();
  _clip_box: _Box = new _Box();

  set_hit_boxes(bind_joints: PackedInt32Array, bind_boxes: PackedFloat32Array): void {
    this.picker.set_boxes(bind_joints, bind_boxes);
  }

  /** Takes what `_AppearanceValues` has, with the rig's joint or -1 for each value. */
  set_mesh_tracks(joints: PackedInt32Array, own_values: PackedFloat32Array, hidings: PackedInt32Array): void {
    this.picker.hit_boxes.tracks.reset(joints, own_values, hidings);
  }

  wants_hit_parts(): boolean {
    return this.picker.hit_boxes.wants_parts;
  }

  set_hit_parts(starts: PackedInt32Array, meshes: PackedInt32Array, boxes: PackedFloat32Array): void {
    this.picker.hit_boxes.set_parts(starts, meshes, boxes);
  }

  /** The first of these ids that is neither -1 nor in range, as a place among them. Or -1. */
  find_bad_ray_id(ids: PackedInt32Array): int {
    for (const place of range(ids.size())) if (ids[place] < -1 || ids[place] >= this.roll.count) return place;
    return -1;
  }

  /**
   * `starts` and `ends` are the bytes of as many global points, and `shooters` has as many ids or none. Returns the bytes
   * of an id for each ray, then of a joint for each, then of a point for each. Returns none for a bad id or point, and
   * while a clip or the meshes' parts are wanted.
   */
  cast_rays(
    node: Transform3D,
    starts: PackedByteArray,
    ends: PackedByteArray,
    groups: int,
    excluded: PackedInt32Array,
    capsule_radius: float,
    shooters: PackedInt32Array,
  ): PackedByteArray {
    const count: int = int(float(starts.size()) / float(_Vector.BYTES));
    const outer: _Segment = this._global_ray;
    if (!this._can_pose() || this.find_bad_ray_id(excluded) >= 0 || this.find_bad_ray_id(shooters) >= 0)
      return this._hits.slice(0, 0);
    for (const ray of range(count)) if (!this._read_ray(starts, ends, ray)) return this._hits.slice(0, 0);
    this._into_crowd.take_transform(node);
    const has_space: boolean = this._into_crowd.invert();
    this._hits.resize(count * (8 + _Vector.BYTES));
    for (const ray of range(count)) {
      const shooter: int = ray < shooters.size() ? shooters[ray] : -1;
      this._read_ray(starts, ends, ray);
      this._into_crowd.map_point(outer.start, this._ray.start);
      this._into_crowd.map_direction(outer.way, this._ray.way);
      this._hit.reset();
      if (has_space && capsule_radius > 0.0)
        this.picker.cast_at_capsules(this._ray, capsule_radius, groups, excluded, shooter, this._hit);
      else if (has_space && !this.picker.cast_at_joints(this._ray, groups, excluded, shooter, this._hit))
        return this._hits.slice(0, 0);
      this._write_hit(ray, count);
    }
    return this._hits.duplicate();
  }

  /** The box of the clips that an instance is playing, in its own space. The id must be good. */
  get_clip_bounds(id: int): AABB {
    this._clip_box.reset(0.0);
    if (this._can_pose()) this.picker.clip_bounds.measure(this.timeline.peek(id), this._clip_box);
    return this._clip_box.to_aabb();
  }

  /** Returns whether it is finite. */
  _read_ray(starts: PackedByteArray, ends: PackedByteArray, ray: int): boolean {
    const outer: _Segment = this._global_ray;
    outer.start.decode(starts, ray);
    outer.way.decode(ends, ray);
    outer.way.put_difference(outer.way, outer.start);
    return is_finite(outer.way.length_squared());
  }

  _write_hit(ray: int, count: int): void {
    const point: _Vector = this._global_ray.start;
    const at: int = count * 8 + ray * _Vector.BYTES;
    point.add(this._global_ray.way, minf(this._hit.share, 1.0));
    this._hits.encode_s32(ray * 4, this._hit.id);
    this._hits.encode_s32((count + ray) * 4, this._hit.joint);
    this._hits.encode_float(at, point.x);
    this._hits.encode_float(at + 4, point.y);
    this._hits.encode_float(at + 8, point.z);
  }
}
