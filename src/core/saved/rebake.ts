import { _Clips } from '../play/clips';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _Timeline } from '../play/timeline';

/** Fits saved players to clips that a later bake has given other lengths or loop modes. */
export class _Rebake extends RefCounted {
  /** Whether some clip has, or may have, changed. */
  has_changed: boolean = false;
  _stage: _Stage;
  _timeline: _Timeline;
  _old_lengths: PackedFloat64Array = PackedFloat64Array();

  constructor(stage: _Stage, timeline: _Timeline) {
    super();
    this._stage = stage;
    this._timeline = timeline;
  }

  /** By present slot: the clip's saved length, or 0 where the state does not have it. */
  start(old_lengths: PackedFloat64Array, is_changed: boolean): void {
    this._old_lengths.clear();
    this._old_lengths.append_array(old_lengths);
    this.has_changed = is_changed;
  }

  /** Each clip goes on from the same share of its length, at its present pace and in its present loop mode. */
  adapt(player: int): void {
    if (!this._is_outdated(player)) return;
    const players: _Players = this._stage.players;
    const now: float = players.time_at(player, this._stage.clock);
    let layer: int = players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      this._adapt_layer(layer, now);
      layer = players.layers.tags[layer + _Layer.NEXT];
    }
    if (players.is_on_graph(player)) players.wake_graph(player, this._stage.clock);
    else this._timeline.base.retime(player, now);
  }

  _is_outdated(player: int): boolean {
    const clips: _Clips = this._stage.clips;
    const tags: PackedInt32Array = this._stage.players.layers.tags;
    let layer: int = this._stage.players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      const slot: int = tags[layer + _Layer.SLOT];
      if (this._old_lengths[slot] !== clips.lengths[slot]) return true;
      if (tags[layer + _Layer.HAS_OWN_LOOP_MODE] === 0 && tags[layer + _Layer.LOOP_MODE] !== clips.loop_modes[slot])
        return true;
      layer = tags[layer + _Layer.NEXT];
    }
    // A graph also keeps the times of clips that have no weight.
    return this._stage.players.is_on_graph(player);
  }

  _adapt_layer(layer: int, now: float): void {
    const clips: _Clips = this._stage.clips;
    const layers: _Layers = this._stage.players.layers;
    const slot: int = layers.tags[layer + _Layer.SLOT];
    const role: int = layers.tags[layer + _Layer.ROLE];
    if (layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] === 0) layers.set_loop_mode(layer, now, clips.loop_modes[slot]);
    if (role === _Layer.ROLE_CURRENT) return;
    const old_length: float = this._old_lengths[slot] > 0.0 ? this._old_lengths[slot] : clips.lengths[slot];
    const rate: float =
      role === _Layer.ROLE_OUTGOING
        ? (layers.words[layer + _Layer.RATE] * old_length) / clips.lengths[slot]
        : clips.frequency_of(layers, layer) * this._stage.direction;
    layers.rebase(layer, now);
    layers.set_rate(layer, rate, 0.0);
  }
}
