import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Stage } from './stage';

/**
 * What every instance plays until it is told otherwise, with no state of its own: one of a few shared layers, and an
 * offset, both by a hash of its id. shaders/parts/layers.inc has the same hash.
 */
export class _Autoplay extends RefCounted {
  slots: PackedInt32Array = PackedInt32Array();
  least_speed: float = 1.0;
  most_speed: float = 1.0;
  has_offsets: boolean = false;
  /** 24 bits, which a float holds. */
  seed_bits: int = 0;
  /** It had played `seconds` at the clock `time`, and has gone on in the stage's direction since. */
  time: float = 0.0;
  seconds: float = 0.0;
  _stage: _Stage;

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
    this.reset();
  }

  /** From 0 up to 1. */
  static draw(id: int, salt: int, bits_of_seed: int): float {
    return float(_Autoplay.autoplay_hash(id, salt, bits_of_seed)) / _Autoplay.STEPS;
  }

  /** 16 bits. Each salt, 0 or 1, gives an instance others. */
  static autoplay_hash(id: int, salt: int, bits_of_seed: int): int {
    let bits: int = ((id * 2 + salt + 1) * _FrameLayout.AUTOPLAY_HASH + bits_of_seed) & _Autoplay.WORD_MASK;
    bits = ((bits ^ (bits >> 15)) * _FrameLayout.AUTOPLAY_HASH) & _Autoplay.WORD_MASK;
    bits = ((bits ^ (bits >> 13)) * _FrameLayout.AUTOPLAY_HASH) & _Autoplay.WORD_MASK;
    return bits >> 16;
  }

  reset(): void {
    this.slots.clear();
    this.slots.append(_FrameLayout.SLOT_STILL);
    this.least_speed = 1.0;
    this.most_speed = 1.0;
    this.has_offsets = false;
    this.seed_bits = 0;
    this.start_over();
  }

  start_over(): void {
    this.time = this._stage.clock;
    this.seconds = 0.0;
  }

  count_layers(): int {
    return this.slots.size() * (this.least_speed === this.most_speed ? 1 : _Autoplay.SPEEDS);
  }

  create_layer(index: int): int {
    const layers: _Layers = this._stage.players.layers;
    const slot: int = this.slots[index % this.slots.size()];
    const layer: int = layers.create(slot, this._stage.clips.loop_modes[slot]);
    const frequency: float = this._stage.clips.frequency_of(layers, layer) * this._speed_of(index);
    layers.begin(layer, this.time, frequency < 0.0);
    layers.words[layer + _Layer.PHASE] += frequency * this.seconds;
    layers.set_rate(layer, frequency * this._stage.direction, 0.0);
    return layer;
  }

  /** Into a cleared player. `start` is INF, but for a newcomer whose one-shot must not be over before it is seen. */
  fill_player(player: int, id: int, heard_until: float, start: float): void {
    const players: _Players = this._stage.players;
    const layers: _Layers = players.layers;
    const index: int = _Autoplay.autoplay_hash(id, 0, this.seed_bits) % this.count_layers();
    const layer: int = this.create_layer(index);
    if (start !== INF) layers.begin(layer, start, layers.words[layer + _Layer.RATE] < 0.0);
    if (this.has_offsets) {
      layers.words[layer + _Layer.PHASE] += this.offset_of(id);
      layers.tags[layer + _Layer.IS_FRESH] = 0;
    }
    if (this.has_offsets || this.seconds !== 0.0)
      layers.words[layer + _Layer.CUE] = layers.phase_at(layer, layers.words[layer + _Layer.TIME]);
    layers.catch_up(layer, heard_until);
    players.tags[player + _Player.FIRST] = layer;
    players.tags[player + _Player.SOURCE] = layers.tags[layer + _Layer.SLOT];
    players.words[player + _Player.SPEED] = this._speed_of(index);
    players.set_flag(player, _Player.HAS_ENDED, players.has_run_out(player, heard_until));
    players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, start === INF);
  }

  /** In cycles. */
  offset_of(id: int): float {
    return this.has_offsets ? _Autoplay.draw(id, 1, this.seed_bits) : 0.0;
  }

  /** Call before the stage's direction changes. */
  note_turn(): void {
    this.seconds += (this._stage.clock - this.time) * this._stage.direction;
    this.time = this._stage.clock;
  }

  has_begun(): boolean {
    return this.seconds !== 0.0 || this._stage.clock > this.time;
  }

  _speed_of(index: int): float {
    const step: float = floorf(float(index) / float(this.slots.size()));
    return lerpf(this.least_speed, this.most_speed, step / float(_Autoplay.SPEEDS - 1));
  }
}

export namespace _Autoplay {
  /** A range of speeds is this many steps, so that instances can share layers. */
  export const SPEEDS: int = 32;
  export const STEPS: float = 65536.0;
  export const WORD_MASK: int = 4294967295;
}
