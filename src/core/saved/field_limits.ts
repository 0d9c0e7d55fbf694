import { _Format } from '../../data/format';
import { _SavedLayout } from '../../data/saved_layout';

/** The values that each field of a saved player may have. */
export class _FieldLimits extends RefCounted {
  // By field. The last stands for all of the graph's values.
  _lowest: PackedFloat64Array = PackedFloat64Array();
  _highest: PackedFloat64Array = PackedFloat64Array();
  _kinds: PackedByteArray = PackedByteArray();
  _field_count: int = 0;
  _room_for_layers: int = 0;

  /**
   * Play can carry a number past any limit, such as the phase of a clip that is absurdly fast. It is saved as the nearest
   * that loads, and NaN as 0.
   */
  static saturate(field: int, value: float): float {
    if (field === _SavedLayout.LAYER_POSITION) return value;
    if (value === INF && (field === _SavedLayout.PLAYER_PAUSED_AT || field === _SavedLayout.PLAYER_GRAPH_WAKE))
      return value;
    return is_nan(value) ? 0.0 : clampf(value, -_FieldLimits.LARGEST, _FieldLimits.LARGEST);
  }

  start(clock: float, clip_count: int, source_count: int, graph_size: int): void {
    this._field_count = _SavedLayout.PLAYER_GRAPH_VALUES + graph_size;
    this._room_for_layers = _FieldLimits.MOST_LAYERS;
    this._kinds.clear();
    this._kinds.resize(_SavedLayout.PLAYER_GRAPH_VALUES + 1);
    this._lowest.resize(this._kinds.size());
    this._highest.resize(this._kinds.size());
    const largest: float = _FieldLimits.LARGEST;
    for (const field of range(_SavedLayout.LAYER_FIELDS)) this._allow(field, _FieldLimits.FINITE, -largest, largest);
    this._allow(_SavedLayout.LAYER_POSITION, _FieldLimits.FINITE, -_FieldLimits.FARTHEST, _FieldLimits.FARTHEST);
    this._allow_whole(_SavedLayout.LAYER_SLOT, 0, clip_count - 1);
    this._allow_whole(_SavedLayout.LAYER_LOOP_MODE, Animation.LOOP_NONE, Animation.LOOP_PINGPONG);
    this._allow_whole(_SavedLayout.LAYER_HAS_OWN_LOOP_MODE, 0, 1);
    this._allow_whole(_SavedLayout.LAYER_EASING, _SavedLayout.EASING_LINEAR, _SavedLayout.EASING_IN_OUT);
    this._allow_whole(_SavedLayout.LAYER_HEADING, -1, 1);
    this._allow_whole(_SavedLayout.LAYER_IS_FRESH, 0, 1);
    this._allow_whole(_SavedLayout.LAYER_CHANNEL, 0, _FieldLimits.CHANNELS);
    this._allow_whole(_SavedLayout.LAYER_MASK, 0, _FieldLimits.MOST_LAYERS);
    this._allow_whole(_SavedLayout.LAYER_GRAPH_FLAGS, 0, _SavedLayout.LAYER_FLAG_BITS);
    this._allow_whole(_SavedLayout.LAYER_STAGE, _SavedLayout.STAGE_PLAYING, _SavedLayout.STAGE_STOPPED);
    this._allow_whole(_SavedLayout.LAYER_IS_ADDITIVE, 0, 1);
    this._allow_whole(_SavedLayout.LAYER_ROLE, _SavedLayout.ROLE_CURRENT, _SavedLayout.ROLE_OVERRIDE);
    this._allow_whole(_SavedLayout.PLAYER_ID_STEP, 0, _Format.MAX_INSTANCES);
    this._allow_whole(_SavedLayout.PLAYER_KIND, _SavedLayout.KIND_CLIP, _SavedLayout.KIND_GRAPH);
    this._allow_whole(_SavedLayout.PLAYER_SOURCE, 0, source_count - 1);
    this._allow_whole(_SavedLayout.PLAYER_QUEUED, 0, source_count - 1);
    this._allow_whole(_SavedLayout.PLAYER_FLAGS, 0, _SavedLayout.PLAYER_FLAG_BITS);
    this._allow_whole(_SavedLayout.PLAYER_GRAPH_SIZE, 0, graph_size);
    this._allow(_SavedLayout.PLAYER_SPEED, _FieldLimits.FINITE, -_Format.MAX_SPEED, _Format.MAX_SPEED);
    this._allow(_SavedLayout.PLAYER_PAUSED_AT, _FieldLimits.MAY_BE_INF, 0.0, clock);
    for (const field of range(_SavedLayout.PLAYER_BLEND_FROM, _SavedLayout.PLAYER_BLEND_SECONDS + 1))
      this._allow(field, _FieldLimits.FINITE, -largest, largest);
    this._allow(_SavedLayout.PLAYER_GRAPH_TIME, _FieldLimits.FINITE, -largest, largest);
    this._allow(_SavedLayout.PLAYER_GRAPH_WAKE, _FieldLimits.MAY_BE_INF, -largest, largest);
    this._allow(_SavedLayout.PLAYER_GRAPH_VALUES, _FieldLimits.MAY_BE_INF, -largest, largest);
  }

  /** Takes each piece of the list in turn. */
  accepts(fields: PackedInt32Array, values: PackedFloat64Array): boolean {
    if (fields.size() !== values.size()) return false;
    for (const index of range(fields.size())) {
      if (fields[index] < 0 || fields[index] >= this._field_count) return false;
      const field: int = mini(fields[index], _SavedLayout.PLAYER_GRAPH_VALUES);
      const value: float = values[index];
      const kind: int = this._kinds[field];
      if (kind === _FieldLimits.MAY_BE_INF && value === INF) continue;
      if (kind === _FieldLimits.UNKNOWN || !(value >= this._lowest[field] && value <= this._highest[field]))
        return false;
      if (kind === _FieldLimits.WHOLE && value !== floorf(value)) return false;
      if (field === _SavedLayout.LAYER_ROLE || field === _SavedLayout.PLAYER_QUEUED) this._room_for_layers -= 1;
    }
    return this._room_for_layers >= 0;
  }

  _allow_whole(field: int, lowest: int, highest: int): void {
    this._allow(field, _FieldLimits.WHOLE, float(lowest), float(highest));
  }

  _allow(field: int, kind: int, lowest: float, highest: float): void {
    this._kinds[field] = kind;
    this._lowest[field] = lowest;
    this._highest[field] = highest;
  }
}

export namespace _FieldLimits {
  export const UNKNOWN: int = 0;
  export const WHOLE: int = 1;
  export const FINITE: int = 2;
  export const MAY_BE_INF: int = 3;
  /** Its square still fits the shaders' floats. */
  export const LARGEST: float = 1e18;
  /** A sequence's positions are any 32-bit floats, and never change. */
  export const FARTHEST: float = 3.5e38;
  export const CHANNELS: int = 2;
  /** With queued clips, these take 1 GiB. A short list of changes could otherwise ask for all the memory that there is. */
  export const MOST_LAYERS: int = 5592405;
}
