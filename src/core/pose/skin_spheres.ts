import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _Vector } from '../math/vector';
import { _HeldPoses } from '../play/held_poses';
import { _HitBoxes } from './hit_boxes';
import { _Sampler } from './sampler';
import { _Skeleton } from './skeleton';

/**
 * For each joint, a sphere in its parent's space that holds the skin on it and below it, however those joints turn.
 * A ray that misses the sphere need not pose any of them.
 */
export class _SkinSpheres extends RefCounted {
  /** By joint: a centre, and a radius that is negative where there is no skin. */
  words: PackedFloat32Array = PackedFloat32Array();
  _sampler: _Sampler;
  _hit_boxes: _HitBoxes;
  // By slot: 1 once the next two allow for it.
  _is_included: PackedByteArray = PackedByteArray();
  // By joint: the farthest that any of those clips takes its position and its scale from the rest pose.
  _slides: PackedFloat64Array = PackedFloat64Array();
  _swells: PackedFloat64Array = PackedFloat64Array();
  // By joint: how far the skin may lie from it, in its own space.
  _reaches: PackedFloat64Array = PackedFloat64Array();
  _held_stamp: int = 0;
  _pose: _Pose = new _Pose();
  _offset: _Rows = new _Rows();
  _corner: _Vector = new _Vector();

  constructor(sampler: _Sampler, hit_boxes: _HitBoxes) {
    super();
    this._sampler = sampler;
    this._hit_boxes = hit_boxes;
  }

  reset(): void {
    const joint_count: int = this._sampler.skeleton.count;
    this._held_stamp = 0;
    this._is_included.clear();
    this._is_included.resize(this._sampler.store.originals.size());
    this._slides.clear();
    this._slides.resize(joint_count);
    this._swells.clear();
    this._swells.resize(joint_count);
    this._reaches.resize(joint_count);
    this.words.resize(joint_count * _SkinSpheres.WORDS);
  }

  /** Grows them to hold for a clip, which the store must have. That may move the sampler. */
  include(slot: int): void {
    if (this._is_included[slot] === 1) return;
    const sampler: _Sampler = this._sampler;
    this._is_included[slot] = 1;
    sampler.seek(slot, 0.0, sampler.store.interpolations[slot]);
    for (const joint of range(sampler.skeleton.count)) {
      const entry: int = sampler.joint_entry(slot, joint);
      this._slides[joint] = maxf(this._slides[joint], sampler.measure_vector(joint, entry, false));
      this._swells[joint] = maxf(this._swells[joint], sampler.measure_vector(joint, entry, true));
    }
    this._measure_all();
  }

  /** Grows them to hold for every pose that has been held. */
  include_held(held: _HeldPoses): void {
    if (held.stamp === this._held_stamp) return;
    this._held_stamp = held.stamp;
    for (const joint of range(held.slides.size())) {
      this._slides[joint] = maxf(this._slides[joint], held.slides[joint]);
      this._swells[joint] = maxf(this._swells[joint], held.swells[joint]);
    }
    this._measure_all();
  }

  _measure_all(): void {
    this._reaches.fill(-1.0);
    for (const joint of range(this._sampler.skeleton.count - 1, -1, -1)) this._measure(joint);
  }

  /** Its children must have been measured. */
  _measure(joint: int): void {
    const skeleton: _Skeleton = this._sampler.skeleton;
    const reach: float = maxf(this._reaches[joint], this._find_farthest_corner(joint));
    const at: int = joint * _SkinSpheres.WORDS;
    this.words[at + _SkinSpheres.RADIUS] = -1.0;
    if (reach < 0.0) return;
    const centre: _Vector = this._pose.position;
    skeleton.read_rest(joint, this._pose);
    this._offset.read(skeleton.offsets, joint * _Layout.MATRIX_WORDS);
    this._offset.map_point(centre, centre);
    const rest_scale: float = maxf(absf(this._pose.scale.x), maxf(absf(this._pose.scale.y), absf(this._pose.scale.z)));
    const strays: float = _SkinSpheres.MOST_WEIGHT * (this._slides[joint] + this._swells[joint] * reach);
    const radius: float = this._offset.find_stretch() * (rest_scale * reach + strays) * _SkinSpheres.ROUNDED_UP;
    centre.write(this.words, at);
    this.words[at + _SkinSpheres.RADIUS] = radius;
    const parent: int = skeleton.parents[joint];
    if (parent >= 0) this._reaches[parent] = maxf(this._reaches[parent], centre.length() + radius);
  }

  _find_farthest_corner(joint: int): float {
    const at: int = joint * _Layout.BOX_WORDS;
    const boxes: PackedFloat32Array = this._hit_boxes.boxes;
    const corner: _Vector = this._corner;
    corner.read(boxes, at + _Layout.BOX_HALF_SIZE);
    if (corner.x < 0.0) return -1.0;
    corner.put(corner.x + absf(boxes[at]), corner.y + absf(boxes[at + 1]), corner.z + absf(boxes[at + 2]));
    return corner.length();
  }
}

export namespace _SkinSpheres {
  export const RADIUS: int = 3;
  export const WORDS: int = 4;
  /** A clip and two additive overrides, and room for smooth interpolation to overshoot. */
  export const MOST_WEIGHT: float = 4.0;
  export const ROUNDED_UP: float = 1.001;
}
