import { _FrameLayout } from '../data/frame_layout';
import { _ClipTable } from './clip_table';
import { _Cues } from './cues';
import { _Layer } from './layer';
import { _Player } from './player';

/**
 * What every instance plays until it is told otherwise, with no state of its own: one of a few shared layers, and an
 * offset, both by a hash of its id. shaders/parts/layers.inc has the same hash.
 */
export class _Autoplay extends RefCounted {
  slots: PackedInt32Array = PackedInt32Array([_FrameLayout.SLOT_STILL]);
  speed_range: Vector2 = Vector2.ONE;
  has_offsets: boolean = false;
  /** 24 bits, which a float holds. */
  seed_bits: int = 0;
  /** It had played `seconds` at the clock `time`, and has gone on in `direction` since. */
  time: float = 0.0;
  seconds: float = 0.0;
  direction: float = 1.0;

  /** Has the clips that were found stand in for the slots of -1, by turns. Returns false if none was found. */
  static replace_missing(wanted: PackedInt32Array): boolean {
    const found: PackedInt32Array = PackedInt32Array();
    for (const slot of wanted) if (slot >= 0) found.append(slot);
    for (const index of range(found.is_empty() ? 0 : wanted.size()))
      if (wanted[index] < 0) wanted[index] = found[index % found.size()];
    return !found.is_empty();
  }

  count_layers(): int {
    return this.slots.size() * (this.speed_range.x === this.speed_range.y ? 1 : _Autoplay.SPEEDS);
  }

  create_layer(table: _ClipTable, index: int): _Layer {
    const layer: _Layer = table.create_layer(this.slots[index % this.slots.size()]);
    const frequency: float = table.frequency_of(layer) * this._speed_of(index);
    layer.begin(this.time, frequency < 0.0);
    layer.phase += frequency * this.seconds;
    layer.set_rate(frequency * this.direction, 0.0);
    return layer;
  }

  /** `start` is INF, but for a newcomer whose one-shot must not be over before it is seen. */
  create_player(table: _ClipTable, id: int, heard_until: float, start: float): _Player {
    const index: int = (this._hash(id, 0) >> 16) % this.count_layers();
    const layer: _Layer = this.create_layer(table, index);
    if (start !== INF) layer.begin(start, layer.rate < 0.0);
    if (this.has_offsets) {
      layer.phase += this.offset_of(id);
      layer.is_fresh = false;
    }
    if (!layer.is_fresh || this.seconds !== 0.0) layer.cue = layer.phase_at(layer.time);
    _Cues.catch_up(layer, heard_until);
    const player: _Player = new _Player();
    player.current.append(layer);
    player.source = layer.slot;
    player.speed = this._speed_of(index);
    player.has_ended = player.has_run_out(heard_until);
    player.follows_autoplay = start === INF;
    return player;
  }

  /** In cycles. */
  offset_of(id: int): float {
    return this.has_offsets ? (this._hash(id, 1) >> 16) / 65536.0 : 0.0;
  }

  turn_round(clock: float): void {
    this.seconds += (clock - this.time) * this.direction;
    this.time = clock;
    this.direction = -this.direction;
  }

  has_begun(clock: float): boolean {
    return this.seconds !== 0.0 || clock > this.time;
  }

  _speed_of(index: int): float {
    const step: float = floorf(float(index) / this.slots.size());
    return lerpf(this.speed_range.x, this.speed_range.y, step / (_Autoplay.SPEEDS - 1));
  }

  _hash(id: int, salt: int): int {
    let bits: int = ((id * 2 + salt + 1) * _FrameLayout.AUTOPLAY_HASH + this.seed_bits) & _Autoplay.WORD_MASK;
    bits = ((bits ^ (bits >> 15)) * _FrameLayout.AUTOPLAY_HASH) & _Autoplay.WORD_MASK;
    return ((bits ^ (bits >> 13)) * _FrameLayout.AUTOPLAY_HASH) & _Autoplay.WORD_MASK;
  }
}

export namespace _Autoplay {
  /** A range of speeds is this many steps, so that instances can share layers. */
  export const SPEEDS: int = 32;
  export const WORD_MASK: int = 4294967295;
}
