import { _Shapes } from '../core/space/shapes';
import { _BlendShapes } from '../data/blend_shapes';
import { GatClip } from '../data/gat_clip';
import { _Layout } from '../data/layout';
import { _CrowdState } from '../playback/crowd_state';
import { _Outfit } from './outfit';

/** Baked bounds hold blend shapes from 0 to 1. This is how much farther other values can take the skin. */
export class _ShapeMargin extends RefCounted {
  _shapes: _BlendShapes;
  // By shape: the farthest outside that range that the scene or a clip has it.
  _excesses: PackedFloat32Array = PackedFloat32Array();
  _version: int = -1;
  _ranges_version: int = -1;
  _metres: float = 0.0;

  constructor(outfit: _Outfit) {
    super();
    this._shapes = outfit.shapes as _BlendShapes;
    const clips: GatClip[] = outfit.rig._list_playable();
    clips.append(outfit.rig._still_clip as GatClip);
    for (const shape of range(this._shapes.names.size())) {
      let excess: float = _Shapes.find_excess(this._shapes.rest_values[shape]);
      if (outfit.shape_binds[shape] >= 0) {
        const joint: int = outfit.bind_joints[outfit.shape_binds[shape]];
        excess = _Shapes.find_excess(outfit.rig._rest_poses[joint * _Layout.POSE_WORDS + _Layout.POSE_POSITION]);
        for (const clip of clips) excess = maxf(excess, this._measure_track(clip, joint));
      }
      this._excesses.append(excess);
    }
  }

  /** The metres by which it has grown since the last call. */
  take_growth(state: _CrowdState): float {
    if (state.core.get_shape_excess_version() === this._version && state.shape_ranges.version === this._ranges_version)
      return 0.0;
    this._ranges_version = state.shape_ranges.version;
    this._version = state.core.get_shape_excess_version();
    const own: PackedFloat32Array = state.core.read_shape_excesses();
    let metres: float = 0.0;
    for (const shape of range(this._excesses.size())) {
      const index: int = state.shapes.names.find(this._shapes.names[shape]);
      const ends: Vector2 = state.shape_ranges.ends.get(this._shapes.names[shape], Vector2.ZERO);
      const ranged: float = maxf(_Shapes.find_excess(ends.x), _Shapes.find_excess(ends.y));
      metres += this._shapes.reaches[shape] * maxf(maxf(this._excesses[shape], ranged), index < 0 ? 0.0 : own[index]);
    }
    const growth: float = maxf(metres - this._metres, 0.0);
    this._metres += growth;
    return growth;
  }

  /** A joint's first record is its position's: three of minimum, three of step, and the field that has x's width. */
  _measure_track(clip: GatClip, joint: int): float {
    const entry: int = clip._entry_of(joint);
    if ((entry & _Layout.TRACK_STORED) === 0) return 0.0;
    const at: int = (entry >> _Layout.ENTRY_ADDRESS_SHIFT) * 4;
    const low: float = clip._data.decode_float(at);
    if ((entry & _Layout.TRACK_ANIMATED) === 0) return _Shapes.find_excess(low);
    const codes: int = (1 << (clip._data.decode_u32(at + 24) & _Layout.FIELD_MASK)) - 1;
    return maxf(_Shapes.find_excess(low), _Shapes.find_excess(low + clip._data.decode_float(at + 12) * codes));
  }
}
