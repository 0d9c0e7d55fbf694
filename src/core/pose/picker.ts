import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Box } from '../math/box';
import { _Rows } from '../math/rows';
import { _Segment } from '../math/segment';
import { _Stage } from '../play/stage';
import { _Timeline } from '../play/timeline';
import { _Looks } from '../space/looks';
import { _Places } from '../space/places';
import { _RaySearch } from '../space/ray_search';
import { _ClipBounds } from './clip_bounds';
import { _Goals } from './goals';
import { _HitBoxes } from './hit_boxes';
import { _JointQuery } from './joint_query';
import { _RayHit } from './ray_hit';
import { _SkinCast } from './skin_cast';

/** Finds the first instance that a ray hits. The index lists those near it, and only those that may come first are posed. */
export class _Picker extends RefCounted {
  clip_bounds: _ClipBounds;
  hit_boxes: _HitBoxes;
  _stage: _Stage;
  _timeline: _Timeline;
  _places: _Places;
  _looks: _Looks;
  _search: _RaySearch;
  _query: _JointQuery;
  _goals: _Goals;
  _skin: _SkinCast;
  // The instances that the ray comes near and that are yet to be posed, the nearest last.
  _waiting: PackedInt32Array = PackedInt32Array();
  _entries: PackedFloat64Array = PackedFloat64Array();
  _rows: _Rows = new _Rows();
  // What holds any instance's skin, and what holds one's.
  _any_box: _Box = new _Box();
  _box: _Box = new _Box();
  _in_instance: _Segment = new _Segment();

  constructor(
    stage: _Stage,
    timeline: _Timeline,
    places: _Places,
    looks: _Looks,
    search: _RaySearch,
    query: _JointQuery,
    goals: _Goals,
  ) {
    super();
    this.clip_bounds = new _ClipBounds(stage);
    this.hit_boxes = new _HitBoxes(looks);
    this._stage = stage;
    this._timeline = timeline;
    this._places = places;
    this._looks = looks;
    this._search = search;
    this._query = query;
    this._goals = goals;
    this._skin = new _SkinCast(query, this.hit_boxes);
  }

  /** Takes a joint and a box for each bind. */
  set_boxes(bind_joints: PackedInt32Array, bind_boxes: PackedFloat32Array): void {
    this.hit_boxes.reset(this._query.skeleton.count, bind_joints, bind_boxes);
    this._skin.spheres.reset();
  }

  /** `ray` is in the crowd's space. Returns false while something that it needs has not been handed over. */
  cast_at_joints(ray: _Segment, groups: int, excluded: PackedInt32Array, shooter: int, hit: _RayHit): boolean {
    const search: _RaySearch = this._search;
    const length: float = ray.way.length();
    this.clip_bounds.measure_used(this._timeline.autoplay.slots, this._any_box);
    this._any_box.grow(_Picker.BLEND_SLACK);
    this._list_near(ray, this._any_box.find_farthest(), groups);
    this._waiting.clear();
    this._entries.clear();
    for (const place of range(search.count)) {
      const least: float = length > 0.0 ? search.distances[place] / length : 0.0;
      if (!this._pose_waiting(ray, least, hit)) return false;
      if (least > hit.share) break;
      const id: int = search.ids[place];
      if (id === shooter || !this._enter_instance(ray, id)) continue;
      const entry: float = this._in_instance.enter_box(this._any_box);
      if (entry !== INF && this._can_be_hit(id, excluded)) this._add_waiting(id, entry);
    }
    return this._pose_waiting(ray, 1.0, hit);
  }

  /** Each instance is an upright capsule, as tall as the character stands. Nothing is posed. */
  cast_at_capsules(
    ray: _Segment,
    radius: float,
    groups: int,
    excluded: PackedInt32Array,
    shooter: int,
    hit: _RayHit,
  ): void {
    const search: _RaySearch = this._search;
    const length: float = ray.way.length();
    const still: int = _FrameLayout.SLOT_STILL * _Layout.BOX_WORDS;
    const middle: float = this.clip_bounds.boxes[still + 1];
    const half: float = maxf(0.0, this.clip_bounds.boxes[still + _Layout.BOX_HALF_SIZE + 1] - radius);
    this._list_near(ray, absf(middle) + half + radius, groups);
    for (const place of range(search.count)) {
      if (search.distances[place] > hit.share * length) break;
      const id: int = search.ids[place];
      if (id === shooter || !this._enter_instance(ray, id)) continue;
      const entry: float = this._in_instance.enter_capsule(middle - half, middle + half, radius);
      if (entry !== INF && this._can_be_hit(id, excluded)) hit.offer(id, -1, entry);
    }
  }

  _list_near(ray: _Segment, reach: float, groups: int): void {
    const x: float = ray.start.x;
    const y: float = ray.start.y;
    const z: float = ray.start.z;
    this._search.search(x, y, z, x + ray.way.x, y + ray.way.y, z + ray.way.z, reach * this._places.sizes.most, groups);
  }

  _enter_instance(ray: _Segment, id: int): boolean {
    this._places.read_drawn(id, this._rows);
    return this._in_instance.put_within(this._rows, ray.start, ray.way);
  }

  _can_be_hit(id: int, excluded: PackedInt32Array): boolean {
    const may_be_clear: boolean = (this._looks.features & _Looks.FEATURE_ALPHA) !== 0;
    return !(may_be_clear && this._looks.get_alpha(id, this._stage.clock) === 0.0) && !excluded.has(id);
  }

  _add_waiting(id: int, entry: float): void {
    let place: int = 0;
    while (place < this._entries.size() && this._entries[place] > entry) place += 1;
    this._waiting.insert(place, id);
    this._entries.insert(place, entry);
  }

  /** Poses those that the ray reaches by a share of its length, unless it hits another first. */
  _pose_waiting(ray: _Segment, share: float, hit: _RayHit): boolean {
    let last: int = this._waiting.size() - 1;
    while (last >= 0 && this._entries[last] <= minf(share, hit.share)) {
      const id: int = this._waiting[last];
      this._waiting.remove_at(last);
      this._entries.remove_at(last);
      last -= 1;
      if (!this._cast_at_instance(ray, id, hit)) return false;
    }
    return true;
  }

  _cast_at_instance(ray: _Segment, id: int, hit: _RayHit): boolean {
    const player: int = this._timeline.peek(id);
    const layer_count: int = this.clip_bounds.measure(player, this._box);
    const is_as_baked: boolean =
      layer_count === 1 && this._query.skeleton.root_joint < 0 && !this._goals.may_be_active();
    this._box.grow(is_as_baked ? _Picker.CLIP_SLACK : _Picker.BLEND_SLACK);
    this._enter_instance(ray, id);
    if (this._in_instance.enter_box(this._box) > minf(hit.share, 1.0)) return true;
    if (this._stage.held.capacity > 0) this._skin.spheres.include_held(this._stage.held);
    return this._skin.cast(id, player, this._in_instance, hit);
  }
}

export namespace _Picker {
  // Shares of a clip's size, for a mesh that is larger than the rig's own and for a blend that swings wider.
  export const CLIP_SLACK: float = 0.1;
  export const BLEND_SLACK: float = 0.5;
}
