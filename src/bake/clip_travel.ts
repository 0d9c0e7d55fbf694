import { _Protocol } from '../data/protocol';
import { _Words } from '../data/words';
import { _ClipCut } from './clip_cut';
import { _SourceTrack } from './source_track';

/** How far one position track carries a character over the ground during a clip. */
export class _ClipTravel extends RefCounted {
  track: _SourceTrack;
  joint: int;
  /** Metres from the clip's start to its end. */
  distance: float;
  /** Metres from the source's start to the clip's, which a range of a long take may have. */
  lead: float;
  _start: float;
  // In the track's own space.
  _offset: Vector3;
  _velocity: Vector3;

  /** `space` takes the track's values to the character's space. */
  constructor(source_track: _SourceTrack, source_joint: int, space: Basis, cut: _ClipCut) {
    super();
    this.track = source_track;
    this.joint = source_joint;
    const words: PackedFloat32Array = source_track.key_words;
    const last_key: float = words[words.size() - _ClipTravel.STRIDE];
    this._start = clampf(cut.options.start_time, words[0], last_key);
    const end: float = clampf(cut.end, words[0], last_key);
    const step: Vector3 = this._find_ground_step(space, this._start, end);
    const head_start: Vector3 = this._find_ground_step(space, words[0], this._start);
    this.distance = step.length();
    this.lead = head_start.length();
    this._offset = gd.ops.mul(space.inverse(), head_start);
    this._velocity = gd.ops.div(gd.ops.mul(space.inverse(), step), maxf(end - this._start, 0.000001));
  }

  /** For each joint, the share of all joints with skin that are it or below it. */
  static list_skin_shares(parents: PackedInt32Array, skin_boxes: PackedFloat32Array): PackedFloat32Array {
    const shares: PackedFloat32Array = PackedFloat32Array();
    for (const joint of range(parents.size())) shares.append(float(_Words.box_at(skin_boxes, joint).size.x >= 0.0));
    const total: int = maxi(1, shares.count(1.0));
    for (const joint of range(parents.size() - 1, -1, -1)) {
      if (parents[joint] >= 0) shares[parents[joint]] += shares[joint];
      shares[joint] /= total;
    }
    return shares;
  }

  /** Only the steady drift goes, so hips still sway and a jump still rises. */
  list_keys_in_place(): PackedFloat32Array {
    const words: PackedFloat32Array = this.track.key_words.duplicate();
    for (const at of range(0, words.size(), _ClipTravel.STRIDE)) {
      const drift: Vector3 = gd.ops.add(this._offset, gd.ops.mul(this._velocity, words[at] - this._start));
      const value: Vector3 = _Words.vector_at(words, at + _Protocol.KEY_VALUE);
      _Words.write_vector(words, at + _Protocol.KEY_VALUE, gd.ops.sub(value, drift));
    }
    return words;
  }

  _find_ground_step(space: Basis, first: float, last: float): Vector3 {
    const step: Vector3 = gd.ops.mul(space, gd.ops.sub(this._sample(last), this._sample(first)));
    return Vector3(step.x, 0.0, step.z);
  }

  _sample(time: float): Vector3 {
    const words: PackedFloat32Array = this.track.key_words;
    let at: int = 0;
    while (at + _ClipTravel.STRIDE < words.size() && words[at + _ClipTravel.STRIDE] <= time) at += _ClipTravel.STRIDE;
    const value: Vector3 = _Words.vector_at(words, at + _Protocol.KEY_VALUE);
    const next: int = at + _ClipTravel.STRIDE;
    if (next >= words.size() || this.track.is_stepped) return value;
    return value.lerp(_Words.vector_at(words, next + _Protocol.KEY_VALUE), inverse_lerp(words[at], words[next], time));
  }
}

export namespace _ClipTravel {
  export const STRIDE: int = _Protocol.KEY_VALUE + 3;
  /** A step shorter than this share of the character's size is no travel. */
  export const LEAST_SHARE: float = 0.03;
}
