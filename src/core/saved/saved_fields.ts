import { _SavedLayout } from '../../data/saved_layout';
import { _Layer } from '../play/layer';
import { _LayerPool } from '../play/layer_pool';
import { _Player } from '../play/player';
import { _FieldMap } from './field_map';

/** The parts of layers and players that are saved as they are. Masks, sources, roles and graphs need more than a copy. */
export class _SavedFields extends RefCounted {
  layer_words: _FieldMap = new _FieldMap();
  layer_tags: _FieldMap = new _FieldMap();
  player_words: _FieldMap = new _FieldMap();
  player_tags: _FieldMap = new _FieldMap();

  constructor() {
    super();
    this.layer_words.pair(_Layer.START, _SavedLayout.LAYER_START);
    this.layer_words.pair(_Layer.SPAN, _SavedLayout.LAYER_SPAN);
    this.layer_words.pair(_Layer.SPEED, _SavedLayout.LAYER_SPEED);
    this.layer_words.pair(_Layer.TIME, _SavedLayout.LAYER_TIME);
    this.layer_words.pair(_Layer.PHASE, _SavedLayout.LAYER_PHASE);
    this.layer_words.pair(_Layer.RATE, _SavedLayout.LAYER_RATE);
    this.layer_words.pair(_Layer.ACCELERATION, _SavedLayout.LAYER_ACCELERATION);
    this.layer_words.pair(_Layer.SHARE, _SavedLayout.LAYER_SHARE);
    this.layer_words.pair(_Layer.SHARE_RATE, _SavedLayout.LAYER_SHARE_RATE);
    this.layer_words.pair(_Layer.POSITION, _SavedLayout.LAYER_POSITION);
    this.layer_words.pair(_Layer.FADE_TIME, _SavedLayout.LAYER_FADE_TIME);
    this.layer_words.pair(_Layer.FADE_SECONDS, _SavedLayout.LAYER_FADE_SECONDS);
    this.layer_words.pair(_Layer.FADE_FROM, _SavedLayout.LAYER_FADE_FROM);
    this.layer_words.pair(_Layer.FADE_TO, _SavedLayout.LAYER_FADE_TO);
    this.layer_words.pair(_Layer.CUE, _SavedLayout.LAYER_CUE);
    this.layer_words.pair(_Layer.FADE_OUT_SECONDS, _SavedLayout.LAYER_FADE_OUT_SECONDS);
    this.layer_tags.pair(_Layer.SLOT, _SavedLayout.LAYER_SLOT);
    this.layer_tags.pair(_Layer.LOOP_MODE, _SavedLayout.LAYER_LOOP_MODE);
    this.layer_tags.pair(_Layer.HAS_OWN_LOOP_MODE, _SavedLayout.LAYER_HAS_OWN_LOOP_MODE);
    this.layer_tags.pair(_Layer.EASING, _SavedLayout.LAYER_EASING);
    this.layer_tags.pair(_Layer.HEADING, _SavedLayout.LAYER_HEADING);
    this.layer_tags.pair(_Layer.IS_FRESH, _SavedLayout.LAYER_IS_FRESH);
    this.layer_tags.pair(_Layer.CHANNEL, _SavedLayout.LAYER_CHANNEL);
    this.layer_tags.pair(_Layer.IS_ADDITIVE, _SavedLayout.LAYER_IS_ADDITIVE);
    this.layer_tags.pair(_Layer.STAGE, _SavedLayout.LAYER_STAGE);
    this.layer_tags.pair(_Layer.GRAPH_FLAGS, _SavedLayout.LAYER_GRAPH_FLAGS);
    this.player_words.pair(_Player.SPEED, _SavedLayout.PLAYER_SPEED);
    this.player_words.pair(_Player.PAUSED_AT, _SavedLayout.PLAYER_PAUSED_AT);
    this.player_words.pair(_Player.BLEND_FROM, _SavedLayout.PLAYER_BLEND_FROM);
    this.player_words.pair(_Player.BLEND_TO, _SavedLayout.PLAYER_BLEND_TO);
    this.player_words.pair(_Player.BLEND_TIME, _SavedLayout.PLAYER_BLEND_TIME);
    this.player_words.pair(_Player.BLEND_SECONDS, _SavedLayout.PLAYER_BLEND_SECONDS);
    this.player_tags.pair(_Player.KIND, _SavedLayout.PLAYER_KIND);
    this.player_tags.pair(_Player.FLAGS, _SavedLayout.PLAYER_FLAGS);
  }

  /** Sets all but its mask, from saved values that begin at `at`. */
  fill_layer(values: PackedFloat64Array, at: int, layers: _LayerPool, layer: int): void {
    this.layer_words.copy_floats(values, at, layers.words, layer);
    this.layer_tags.copy_ints(values, at, layers.tags, layer);
    layers.tags[layer + _Layer.ROLE] = int(values[at + _SavedLayout.LAYER_ROLE]);
  }
}
