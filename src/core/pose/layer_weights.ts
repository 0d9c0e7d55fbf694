import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _ShownLayers } from '../play/shown_layers';

/**
 * How much each shown layer counts in one joint. shaders/parts/blending.inc has the same functions.
 *
 * As in AnimationPlayer, the weight beneath the overrides is divided among the clips that have a track for the joint.
 * A graph's is not. As in a filtered Blend2, a replacing override takes its weight from all below.
 */
export class _LayerWeights extends _ShownLayers {
  /** By layer: the frame layout's flags, and 0 or an override's channel. */
  flags: PackedInt32Array = PackedInt32Array();
  channels: PackedInt32Array = PackedInt32Array();
  /** By layer: its clip's entry for the joint. Fill it before `sum_channels`. */
  entries: PackedInt32Array = PackedInt32Array();
  /** The place of the pose that the player holds or is fading out of, or -1. */
  held_place: int = -1;
  _joint_weights: PackedFloat64Array = PackedFloat64Array();
  _now: float = 0.0;
  // The weight of each channel's layers, leaving out the additive ones and a graph's.
  _base_total: float = 0.0;
  _lower_total: float = 0.0;
  _upper_total: float = 0.0;

  /** `now` is the player's own time. */
  gather(player: int, now: float): void {
    this.list(player, now);
    this._now = now;
    const pool: _Layers = this._stage.players.layers;
    const id: int = this._stage.players.tags[player + _Player.ID];
    this.held_place = this._stage.held.capacity === 0 ? -1 : this._stage.held.find_shown(id, now);
    if (this.flags.size() < this.count) {
      this.flags.resize(this.count);
      this.channels.resize(this.count);
      this.entries.resize(this.count);
      this._joint_weights.resize(this.count);
    }
    for (const index of range(this.count)) {
      const layer: int = this.layers[index];
      const additive: int = pool.tags[layer + _Layer.IS_ADDITIVE] === 0 ? 0 : _FrameLayout.FLAG_ADDITIVE;
      const from_rest: int = pool.is_from_rest(layer) ? _FrameLayout.FLAG_FROM_REST : 0;
      this.flags[index] = pool.tags[layer + _Layer.GRAPH_FLAGS] | additive | from_rest;
      this.channels[index] = pool.tags[layer + _Layer.CHANNEL];
    }
  }

  /** Overrides come last. */
  count_beneath(): int {
    let beneath: int = this.count;
    while (this.channels[beneath - 1] > 0) beneath -= 1;
    return beneath;
  }

  /** Whether the first of so many layers has all the weight in every joint. */
  is_alone(layer_count: int): boolean {
    return layer_count === 1 && (this.flags[0] & (_FrameLayout.FLAG_GRAPH | _FrameLayout.FLAG_HELD)) === 0;
  }

  sampled_entry(index: int, entry: int): int {
    return (entry & _Layout.ENTRY_TRACKED) === 0 && (this.flags[index] & _FrameLayout.FLAG_FROM_REST) !== 0 ? 0 : entry;
  }

  /** Weighs the first layers in a joint, for `left_beneath` and `layer_share`. */
  sum_channels(joint: int, layer_count: int): void {
    this._base_total = 0.0;
    this._lower_total = 0.0;
    this._upper_total = 0.0;
    for (const index of range(layer_count)) {
      const weight: float = this._joint_weight(index, joint);
      this._joint_weights[index] = weight;
      if ((this.flags[index] & (_FrameLayout.FLAG_ADDITIVE | _FrameLayout.FLAG_GRAPH)) !== 0) continue;
      if (this.channels[index] === 0) this._base_total += weight;
      else if (this.channels[index] === 1) this._lower_total += weight;
      else this._upper_total += weight;
    }
  }

  /** What the overrides leave for the layers beneath them. */
  left_beneath(): float {
    return maxf(0.0, 1.0 - this._upper_total) * maxf(0.0, 1.0 - this._lower_total);
  }

  layer_share(index: int): float {
    const weight: float = this._joint_weights[index];
    if (this.channels[index] > 0)
      return this.channels[index] === 1 ? weight * maxf(0.0, 1.0 - this._upper_total) : weight;
    if ((this.flags[index] & _FrameLayout.FLAG_REST) !== 0) return 0.0;
    if ((this.flags[index] & _FrameLayout.FLAG_GRAPH) !== 0) return this.left_beneath() * weight;
    return this.left_beneath() * (this._base_total > 0.0 ? weight / this._base_total : float(index === 0));
  }

  /** An override or a graph's layer counts by its mask. Any other does not count without a track for the joint, but beside a held pose. */
  _joint_weight(index: int, joint: int): float {
    const mask: int = this.masks[index];
    if (mask >= 0) return this.weights[index] * this._stage.masks.weights[mask * this._stage.masks.joint_count + joint];
    if ((this.entries[index] & _Layout.ENTRY_DISCRETE_MASK) === _Layout.ENTRY_DISCRETE) {
      const pool: _Layers = this._stage.players.layers;
      if (pool.tags[this.layers[index] + _Layer.ROLE] === _Layer.ROLE_CURRENT)
        return pool.share_at(this.layers[index], this._now) * _Layout.DISCRETE_WEIGHT;
    }
    const counts: int = (this.entries[index] & _Layout.ENTRY_TRACKED) | (this.flags[index] & _FrameLayout.FLAG_REST);
    return counts === 0 && this.held_place < 0 ? 0.0 : this.weights[index];
  }
}
