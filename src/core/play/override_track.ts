import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Stage } from './stage';

/** The rules for an instance's two override channels. Callers pass valid numbers. */
export class _OverrideTrack extends RefCounted {
  _stage: _Stage;
  _players: _Players;
  _layers: _Layers;

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
    this._players = stage.players;
    this._layers = stage.players.layers;
  }

  /** The channel's override that has been neither stopped nor replaced, or NONE. */
  find(player: int, channel: int): int {
    let layer: int = this._next_on(channel, this._players.tags[player + _Player.FIRST]);
    while (this._layers.tags[layer + _Layer.STAGE] === _Layer.STAGE_STOPPED) layer = this._next_on(channel, layer);
    return layer;
  }

  /** The weight of all that is on the channel. */
  weigh(player: int, channel: int, now: float): float {
    let weight: float = 0.0;
    let layer: int = this._next_on(channel, this._players.tags[player + _Player.FIRST]);
    while (layer !== _Layer.NONE) {
      weight += this._layers.fade_at(layer, now);
      layer = this._next_on(channel, layer);
    }
    return weight;
  }

  /** When a one-shot must begin to fade out, or once it has, when it ends. */
  find_next_stage(layer: int): float {
    const layers: _Layers = this._layers;
    if (layers.tags[layer + _Layer.STAGE] === _Layer.STAGE_STOPPED) return INF;
    if (layers.tags[layer + _Layer.STAGE] === _Layer.STAGE_ENDING) return layers.find_fade_end(layer);
    return layers.find_end(layer) - layers.words[layer + _Layer.FADE_OUT_SECONDS];
  }

  /** A layer for `play` to copy. */
  create(slot: int, mask: int, channel: int, is_additive: boolean, loops: boolean, speed: float): int {
    const layers: _Layers = this._layers;
    const mode: int = loops ? maxi(this._stage.clips.loop_modes[slot], Animation.LOOP_LINEAR) : Animation.LOOP_NONE;
    const layer: int = layers.create(slot, mode);
    layers.tags[layer + _Layer.ROLE] = _Layer.ROLE_OVERRIDE;
    layers.tags[layer + _Layer.CHANNEL] = channel;
    layers.tags[layer + _Layer.MASK] = mask;
    layers.tags[layer + _Layer.IS_ADDITIVE] = int(is_additive);
    layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1;
    layers.words[layer + _Layer.SPEED] = speed;
    return layer;
  }

  play(player: int, now: float, model: int, weight: float, fade_in_time: float, fade_out_time: float): void {
    const layers: _Layers = this._layers;
    const layer: int = layers.create_copy(model);
    const channel: int = layers.tags[layer + _Layer.CHANNEL];
    const rate: float = this._stage.clips.frequency_of(layers, layer) * this._stage.direction;
    layers.begin(layer, now, rate < 0.0);
    layers.set_rate(layer, rate, 0.0);
    layers.fade(layer, now, 0.0, weight, fade_in_time, this._stage.easing);
    // Fades that are longer than the clip share it in proportion.
    const room: float = (layers.find_end(layer) - now) / maxf(fade_in_time + fade_out_time, 0.000000001);
    layers.words[layer + _Layer.FADE_OUT_SECONDS] = fade_out_time * minf(1.0, room);

    // The old ones leave no later than the new one arrives, so the channel's weights never add up to more than 1.
    this.stop(player, now, channel, fade_in_time);
    let earlier: int = this._players.tags[player + _Player.FIRST];
    let next: int = layers.tags[earlier + _Layer.NEXT];
    while (next !== _Layer.NONE && layers.tags[next + _Layer.CHANNEL] <= channel) {
      earlier = next;
      next = layers.tags[next + _Layer.NEXT];
    }
    this._players.insert_after(player, earlier, layer);
  }

  /** Negative seconds stand for the override's own fade_out_time. */
  stop(player: int, now: float, channel: int, seconds: float): void {
    const layers: _Layers = this._layers;
    let layer: int = this._next_on(channel, this._players.tags[player + _Player.FIRST]);
    while (layer !== _Layer.NONE) {
      const duration: float = seconds < 0.0 ? layers.words[layer + _Layer.FADE_OUT_SECONDS] : seconds;
      const leaves_sooner: boolean =
        layers.words[layer + _Layer.FADE_TO] === 0.0 && layers.find_fade_end(layer) <= now + duration;
      if (!leaves_sooner) this._fade_to(layer, now, 0.0, duration);
      layers.tags[layer + _Layer.STAGE] = _Layer.STAGE_STOPPED;
      layer = this._next_on(channel, layer);
    }
  }

  set_weight(player: int, now: float, channel: int, weight: float, seconds: float): void {
    const layers: _Layers = this._layers;
    const layer: int = this.find(player, channel);
    if (layer === _Layer.NONE || layers.tags[layer + _Layer.STAGE] === _Layer.STAGE_ENDING) return;
    if (layers.words[layer + _Layer.FADE_TO] === weight) return;
    // It must not arrive before those that it replaces have left.
    let duration: float = seconds;
    let other: int = this._next_on(channel, this._players.tags[player + _Player.FIRST]);
    while (other !== _Layer.NONE) {
      if (other !== layer) duration = maxf(duration, layers.find_fade_end(other) - now);
      other = this._next_on(channel, other);
    }
    this._fade_to(layer, now, weight, duration);
  }

  take_next_stage(layer: int, now: float): void {
    const layers: _Layers = this._layers;
    if (layers.tags[layer + _Layer.STAGE] === _Layer.STAGE_PLAYING)
      this._fade_to(layer, now, 0.0, layers.find_end(layer) - now);
    layers.tags[layer + _Layer.STAGE] += 1;
  }

  _fade_to(layer: int, now: float, weight: float, seconds: float): void {
    this._layers.fade(layer, now, this._layers.fade_at(layer, now), weight, seconds, this._stage.easing);
  }

  /** The first layer on the channel after `earlier`, or NONE. */
  _next_on(channel: int, earlier: int): int {
    const tags: PackedInt32Array = this._layers.tags;
    let layer: int = tags[earlier + _Layer.NEXT];
    while (layer !== _Layer.NONE && tags[layer + _Layer.CHANNEL] !== channel) layer = tags[layer + _Layer.NEXT];
    return layer;
  }
}
