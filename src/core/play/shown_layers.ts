import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Stage } from './stage';

/** The layers that pose one player at one moment, in the order of blending. The first is always a current one. */
export class _ShownLayers extends RefCounted {
  count: int = 0;
  layers: PackedInt32Array = PackedInt32Array();
  weights: PackedFloat64Array = PackedFloat64Array();
  /** Reflected for a mirrored player. A layer with no mask has -1. */
  slots: PackedInt32Array = PackedInt32Array();
  masks: PackedInt32Array = PackedInt32Array();
  _stage: _Stage;

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
  }

  /** `now` is the player's own time. */
  list(player: int, now: float): void {
    const players: _Players = this._stage.players;
    const pool: _Layers = players.layers;
    const is_mirrored: boolean = players.has_flag(player, _Player.IS_MIRRORED);
    const first: int = players.tags[player + _Player.FIRST];
    const rest: float = players.weigh_current(player, now);
    this.count = 0;
    let layer: int = first;
    while (pool.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      const share: float = pool.share_at(layer, now);
      if (pool.is_of_graph(layer)) this._add(layer, share * rest * pool.fade_at(layer, now), is_mirrored);
      else if (share > 0.0) this._add(layer, share * rest, is_mirrored);
      layer = pool.tags[layer + _Layer.NEXT];
    }
    if (this.count === 0) this._add(first, 0.0, is_mirrored);
    while (layer !== _Layer.NONE) {
      const weight: float = pool.share_at(layer, now) * pool.fade_at(layer, now);
      if (weight !== 0.0) this._add(layer, weight, is_mirrored);
      layer = pool.tags[layer + _Layer.NEXT];
    }
  }

  _add(layer: int, weight: float, is_mirrored: boolean): void {
    const stage: _Stage = this._stage;
    const pool: _Layers = stage.players.layers;
    const index: int = this.count;
    if (index === this.layers.size()) {
      this.layers.resize(index + 1);
      this.weights.resize(index + 1);
      this.slots.resize(index + 1);
      this.masks.resize(index + 1);
    }
    const slot: int = pool.tags[layer + _Layer.SLOT];
    const mask: int = pool.has_mask(layer) ? pool.tags[layer + _Layer.MASK] : -1;
    this.layers[index] = layer;
    this.weights[index] = weight;
    this.slots[index] = is_mirrored ? stage.clips.reflect_slot(slot) : slot;
    this.masks[index] = is_mirrored && mask >= 0 ? stage.masks.reflections[mask] : mask;
    this.count = index + 1;
  }
}
