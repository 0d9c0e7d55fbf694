import { _AppearancePath } from '../../data/appearance/appearance_path';
import { _Layout } from '../../data/layout';
import { _Protocol } from '../../data/protocol';
import { _ClipCut } from '../clip_cut';
import { _TrackTarget } from '../scene/track_target';
import { _SourceClip } from '../source_clip';
import { _SourceTrack } from '../source_track';
import { _SourceAppearance } from './source_appearance';
import { _SourceValue } from './source_value';

/** One clip's appearance tracks, sampled into a track for each number that they set. */
export class _AppearanceKeys extends RefCounted {
  /** By the value's place. Where two tracks set one, the later wins. */
  tracks: Dictionary<int, _SourceTrack> = {};
  /** The values whose tracks are discrete. */
  discrete: Dictionary<int, boolean> = {};
  _cut: _ClipCut;
  _times: PackedFloat64Array = PackedFloat64Array();

  constructor(appearance: _SourceAppearance, cut: _ClipCut) {
    super();
    this._cut = cut;
    const animation: Animation = cut.source.animation;
    for (const index of range(appearance.found.is_empty() ? 0 : animation.get_track_count())) {
      const target: _TrackTarget = new _TrackTarget(animation, index, cut.source._root);
      if (target.kind !== _TrackTarget.KIND_APPEARANCE) continue;
      for (const component of target.components) {
        const value: int = appearance.find(target.appearance, component);
        if (value >= 0) this._sample(index, value, appearance.found[value]);
      }
    }
  }

  /** Whether the track ever has another value than `own`. */
  differs(value: int, own: float): boolean {
    const words: PackedFloat32Array = this.tracks.get(value).key_words;
    for (const at of range(_Protocol.KEY_VALUE, words.size(), _AppearanceKeys.KEY_WORDS))
      if (words[at + 1] > 0.0 && !is_equal_approx(words[at], own)) return true;
    return false;
  }

  /** Whether the track ends on a value that is neither its first nor `own`. */
  leaves_change(value: int, own: float): boolean {
    const words: PackedFloat32Array = this.tracks.get(value).key_words;
    const at: int = words.size() - _AppearanceKeys.KEY_WORDS + _Protocol.KEY_VALUE;
    const is_as_first: boolean =
      words[_Protocol.KEY_VALUE + 1] > 0.0 && is_equal_approx(words[at], words[_Protocol.KEY_VALUE]);
    return words[at + 1] > 0.0 && !is_as_first && !is_equal_approx(words[at], own);
  }

  _sample(index: int, number: int, value: _SourceValue): void {
    const source: _SourceClip = this._cut.source;
    const track: _SourceTrack = new _SourceTrack(value.node, value.bone, _Layout.CHANNEL_POSITION);
    const is_whole_number: boolean = [Variant.Type.TYPE_BOOL, Variant.Type.TYPE_INT].has(
      gd.typeof(source._property_at(index, 0.0) as int),
    );
    track.is_stepped = is_whole_number || source._is_property_stepped(index);
    const start: float = _TrackTarget.find_start(source.animation, index) - _AppearanceKeys.SAME_TIME;
    let last: Vector3 = Vector3.INF;
    for (const time of this._list_times()) {
      let key: Vector3 = Vector3.ZERO;
      if (time >= start)
        key = Vector3(_AppearancePath.read_component(source._property_at(index, time), value.component), 1.0, 0.0);
      if (key !== last || !track.is_stepped) track.append_key(time, key);
      last = key;
    }
    this.tracks.set(number, track);
    const is_value: boolean = source.animation.track_get_type(index) === Animation.TYPE_VALUE;
    this.discrete.set(
      number,
      is_value && source.animation.value_track_get_update_mode(index) === Animation.UPDATE_DISCRETE,
    );
  }

  /** A step can be packed only on a frame. So these are frames of the baked clip, however it is trimmed or sped up. */
  _list_times(): PackedFloat64Array {
    if (!this._times.is_empty()) return this._times;
    const step: float = this._cut.options.speed / this._choose_rate();
    const start: float = this._cut.options.start_time;
    for (const frame of range(ceili((this._cut.end - start - _AppearanceKeys.SAME_TIME) / step)))
      this._times.append(start + frame * step);
    this._times.append(this._cut.end);
    return this._times;
  }

  /** The frames must also fall on the joints' keys, which at 25 or 50 a second takes another rate. */
  _choose_rate(): float {
    const source: Animation = this._cut.source.animation;
    let fits_usual: boolean = true;
    for (const track of range(source.get_track_count())) {
      if (
        source.track_get_type(track) < Animation.TYPE_POSITION_3D ||
        source.track_get_type(track) > Animation.TYPE_BLEND_SHAPE
      )
        continue;
      for (const key of range(source.track_get_key_count(track))) {
        const time: float =
          (source.track_get_key_time(track, key) - this._cut.options.start_time) / this._cut.options.speed;
        if (!this._is_on_frame(time, _AppearanceKeys.DECIMAL_RATE)) return _SourceClip.SAMPLE_RATE;
        fits_usual = fits_usual && this._is_on_frame(time, _SourceClip.SAMPLE_RATE);
      }
    }
    return fits_usual ? _SourceClip.SAMPLE_RATE : _AppearanceKeys.DECIMAL_RATE;
  }

  _is_on_frame(time: float, rate: float): boolean {
    return absf(time - snappedf(time, 1.0 / rate)) < _AppearanceKeys.SAME_TIME;
  }
}

export namespace _AppearanceKeys {
  export const KEY_WORDS: int = _Protocol.KEY_VALUE + 3;
  export const DECIMAL_RATE: float = 100.0;
  /** Seconds. Key times are stored as 32-bit floats. */
  export const SAME_TIME: float = 0.00001;
}
