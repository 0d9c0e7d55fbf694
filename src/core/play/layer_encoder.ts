import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Stage } from './stage';

/** Writes a layer as the record that shaders/parts/layers.inc reads, but for its link to the next. */
export class _LayerEncoder extends RefCounted {
  /** Where the masks begin in the tables. */
  masks_address: int = -1;
  _stage: _Stage;
  _layers: _Layers;

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
    this._layers = stage.players.layers;
  }

  /** Everything is measured from the last whole second. A paused layer is written as one that never changes. */
  encode(target: PackedFloat32Array, record: int, layer: int, is_mirrored: boolean, paused_at: float): void {
    const words: PackedFloat64Array = this._layers.words;
    const tags: PackedInt32Array = this._layers.tags;
    const at: int = record * _FrameLayout.LAYER_WORDS;
    const anchor: float = floorf(this._stage.clock);
    const pace: float = paused_at === INF ? 1.0 : 0.0;
    const moment: float = paused_at === INF ? anchor : paused_at;
    const elapsed: float = moment - words[layer + _Layer.TIME];
    const acceleration: float = words[layer + _Layer.ACCELERATION];
    const old_rate: float = words[layer + _Layer.RATE];
    const phase: float = words[layer + _Layer.PHASE] + (old_rate + 0.5 * acceleration * elapsed) * elapsed;
    const rate: float = (old_rate + acceleration * elapsed) * pace;
    const fixed_rate: int = int((0.5 * rate - floorf(0.5 * rate)) * _LayerEncoder.FIXED_ONE + 0.5);
    const share_rate: float = words[layer + _Layer.SHARE_RATE];
    const fade_seconds: float = words[layer + _Layer.FADE_SECONDS];
    const fade_rate: float = fade_seconds > 0.0 ? 1.0 / fade_seconds : 0.0;
    const loop_mode: int = tags[layer + _Layer.LOOP_MODE];
    let slot: int = tags[layer + _Layer.SLOT];
    let mask: int = tags[layer + _Layer.MASK];
    if (is_mirrored) slot = this._stage.clips.reflect_slot(slot);
    if (is_mirrored && this._layers.has_mask(layer)) mask = this._stage.masks.reflections[mask];

    target[at + _FrameLayout.LAYER_SLOT] = float(slot);
    target[at + _FrameLayout.LAYER_FLAGS] = float(this._join_flags(layer));
    target[at + _FrameLayout.LAYER_MASK] = float(this.masks_address + mask * this._stage.masks.joint_count);
    target[at + _FrameLayout.LAYER_ANCHOR] = anchor;
    target[at + _FrameLayout.LAYER_PHASE] =
      loop_mode === Animation.LOOP_NONE ? phase : phase - 2.0 * floorf(0.5 * phase);
    target[at + _FrameLayout.LAYER_RATE] = rate;
    target[at + _FrameLayout.LAYER_RATE_HIGH] = float((fixed_rate >> 16) & 65535);
    target[at + _FrameLayout.LAYER_RATE_LOW] = float(fixed_rate & 65535);
    target[at + _FrameLayout.LAYER_ACCELERATION] = acceleration * pace;
    target[at + _FrameLayout.LAYER_START] = words[layer + _Layer.START];
    target[at + _FrameLayout.LAYER_SPAN] = words[layer + _Layer.SPAN];
    target[at + _FrameLayout.LAYER_SHARE] = words[layer + _Layer.SHARE] + share_rate * elapsed;
    target[at + _FrameLayout.LAYER_SHARE_RATE] = share_rate * pace;
    target[at + _FrameLayout.LAYER_FADE_PROGRESS] = (moment - words[layer + _Layer.FADE_TIME]) * fade_rate;
    target[at + _FrameLayout.LAYER_FADE_RATE] = fade_rate * pace;
    target[at + _FrameLayout.LAYER_FADE_FROM] = words[layer + _Layer.FADE_FROM];
    target[at + _FrameLayout.LAYER_FADE_TO] = words[layer + _Layer.FADE_TO];
  }

  _join_flags(layer: int): int {
    const tags: PackedInt32Array = this._layers.tags;
    return (
      (tags[layer + _Layer.LOOP_MODE] << _FrameLayout.FLAGS_LOOP_SHIFT) |
      (tags[layer + _Layer.CHANNEL] << _FrameLayout.FLAGS_CHANNEL_SHIFT) |
      (tags[layer + _Layer.EASING] << _FrameLayout.FLAGS_EASING_SHIFT) |
      (tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT ? _FrameLayout.FLAG_CURRENT : 0) |
      (tags[layer + _Layer.IS_ADDITIVE] * _FrameLayout.FLAG_ADDITIVE) |
      (this._layers.is_from_rest(layer) ? _FrameLayout.FLAG_FROM_REST : 0) |
      tags[layer + _Layer.GRAPH_FLAGS]
    );
  }
}

export namespace _LayerEncoder {
  export const FIXED_ONE: float = 4294967296.0;
}
