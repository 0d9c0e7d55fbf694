import { _Words } from '../../data/words';
import { _BonePairs } from './bone_pairs';

/** Rewrites a clip for the model's skeleton, so that each paired bone turns from its rest as the source's does. */
export class _ClipRetarget extends RefCounted {
  _pairs: _BonePairs;
  _skeleton_path: NodePath;

  constructor(pairs: _BonePairs, model: Node) {
    super();
    this._pairs = pairs;
    this._skeleton_path = model.get_path_to(pairs.skeleton as Skeleton3D);
  }

  /** The result has the source's other tracks, such as its events, and those of its own bones turned off: a compressed one cannot be removed. */
  convert(source: Animation): Animation {
    const result: Animation = source.duplicate() as Animation;
    const tracks: Dictionary<unknown[], int> = Dictionary();
    for (const track of range(source.get_track_count())) {
      const type: int = source.track_get_type(track);
      if (type < Animation.TYPE_POSITION_3D || type > Animation.TYPE_SCALE_3D) continue;
      result.track_set_enabled(track, false);
      if (source.track_is_enabled(track) && source.track_get_key_count(track) > 0)
        tracks.get_or_add([String(source.track_get_path(track).get_concatenated_subnames()), type], track);
    }
    for (const part of this._pairs.parts) {
      const name: string = this._pairs.source.names[this._pairs.source.bones.get(part)];
      for (const type of [Animation.TYPE_POSITION_3D, Animation.TYPE_ROTATION_3D, Animation.TYPE_SCALE_3D]) {
        if (type !== Animation.TYPE_POSITION_3D || this._pairs.is_placed(part))
          this._add_track(result, part, type, source, tracks.get([name, type], -1));
      }
    }
    return result;
  }

  /** With no track, the source rests, which need not be the model's own rest. */
  _add_track(result: Animation, part: string, type: int, source: Animation, from: int): void {
    if (from < 0 && type !== Animation.TYPE_ROTATION_3D) return;
    const track: int = result.add_track(type);
    const name: string = this._pairs.target.names[this._pairs.target.bones.get(part)];
    result.track_set_path(track, NodePath(`${this._skeleton_path}:${name}`));
    const bone: int = this._pairs.source.bones.get(part);
    const own: int = this._pairs.target.bones.get(part);
    const before: Quaternion = gd.ops.mul(
      _Words.rotation_of(this._pairs.target.get_parent_rest(own).basis).inverse(),
      _Words.rotation_of(this._pairs.source.get_parent_rest(bone).basis),
    );
    const after: Quaternion = gd.ops.mul(
      this._pairs.source.get_rotation(bone).inverse(),
      this._pairs.target.get_rotation(own),
    );
    const rest: Basis = this._pairs.source.local_rests[bone].basis;
    if (from < 0) {
      result.track_insert_key(track, 0.0, gd.ops.mul(gd.ops.mul(before, _Words.rotation_of(rest)), after).normalized());
      return;
    }
    result.track_set_interpolation_type(track, source.track_get_interpolation_type(from));
    result.track_set_interpolation_loop_wrap(track, source.track_get_interpolation_loop_wrap(from));
    for (const key of range(source.track_get_key_count(from))) {
      let value: unknown = source.track_get_key_value(from, key);
      if (type === Animation.TYPE_ROTATION_3D)
        value = gd.ops.mul(gd.ops.mul(before, value as Quaternion), after).normalized();
      else if (type === Animation.TYPE_POSITION_3D) value = this._move(value as Vector3, bone, own);
      else value = this._scale(gd.ops.div(value as Vector3, rest.get_scale()), after, own);
      result.track_insert_key(
        track,
        source.track_get_key_time(from, key),
        value,
        source.track_get_key_transition(from, key),
      );
    }
  }

  _move(position: Vector3, bone: int, own: int): Vector3 {
    const moved: Vector3 = gd.ops.mul(position, this._pairs.source.motion_scale);
    const place: Vector3 = gd.ops.mul(gd.ops.mul(this._pairs.source.get_parent_rest(bone), moved), this._pairs.ratio);
    const local: Vector3 = gd.ops.mul(this._pairs.target.get_parent_rest(own).affine_inverse(), place);
    return gd.ops.div(local, this._pairs.target.motion_scale);
  }

  /** The two bones may have other axes along their length. */
  _scale(growth: Vector3, after: Quaternion, own: int): Vector3 {
    const turned: Basis = gd.ops.mul(Basis.from_scale(growth), Basis(after));
    return gd.ops.mul(_Words.lengths_of(turned), this._pairs.target.local_rests[own].basis.get_scale());
  }
}
