import { _FrameLayout } from '../../data/frame_layout';
import { _ClipDraws } from './clip_draws';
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
  draws: _ClipDraws = new _ClipDraws();
  _stage: _Stage;

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
    this.reset();
  }

  /** From 0 up to 1. */
  static draw(id: int, salt: int, bits_of_seed: int): float {
    return float(_ClipDraws.autoplay_hash(id, salt, bits_of_seed)) / _ClipDraws.STEPS;
  }

  reset(): void {
    this.slots.clear();
    this.slots.append(_FrameLayout.SLOT_STILL);
    this.least_speed = 1.0;
    this.most_speed = 1.0;
    this.has_offsets = false;
    this.seed_bits = 0;
    this.draws.turn_off();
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
    const index: int = _ClipDraws.autoplay_hash(id, 0, this.seed_bits) % this.count_layers();
    const layer: int = this.draws.is_on
      ? this._create_drawn_layers(player, id, index, start)
      : this._create_own_layer(id, index, start);
    layers.catch_up(layer, heard_until);
    players.tags[player + _Player.FIRST] = layer;
    players.tags[player + _Player.SOURCE] = layers.tags[layer + _Layer.SLOT];
    players.words[player + _Player.SPEED] = this._speed_of(index);
    players.set_flag(player, _Player.HAS_ENDED, players.has_run_out(player, heard_until));
    players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, start === INF);
  }

  /** Takes a player that follows autoplay into its next turn. */
  take_turn(player: int, id: int, heard_until: float): void {
    const players: _Players = this._stage.players;
    const turn: int = this._find_turn(id);
    if (!this._starts_clip(id, turn)) {
      players.words[player + _Player.NEXT_TURN] = this.draws.find_start(id, turn + 1);
      return;
    }
    players.clear(player);
    players.tags[player + _Player.ID] = id;
    this.fill_player(player, id, heard_until, INF);
  }

  /** What the instance plays while clips are not drawn. */
  find_dealt_slot(id: int): int {
    return this.slots[_ClipDraws.autoplay_hash(id, 0, this.seed_bits) % this.slots.size()];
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

  _create_own_layer(id: int, index: int, start: float): int {
    const layers: _Layers = this._stage.players.layers;
    const layer: int = this.create_layer(index);
    if (start !== INF) layers.begin(layer, start, layers.words[layer + _Layer.RATE] < 0.0);
    if (this.has_offsets) {
      layers.words[layer + _Layer.PHASE] += this.offset_of(id);
      layers.tags[layer + _Layer.IS_FRESH] = 0;
    }
    if (this.has_offsets || this.seconds !== 0.0)
      layers.words[layer + _Layer.CUE] = layers.phase_at(layer, layers.words[layer + _Layer.TIME]);
    return layer;
  }

  /** The layer of the present turn, and after it that of the turn before while it fades out. `dealt` gives the speed. */
  _create_drawn_layers(player: int, id: int, dealt: int, start: float): int {
    const draws: _ClipDraws = this.draws;
    const first_index: int = dealt - (dealt % this.slots.size());
    if (draws.period === 0.0) return this._create_own_layer(id, first_index + draws.pick_clip(id, 0), start);
    const layers: _Layers = this._stage.players.layers;
    const turn: int = this._find_turn(id);
    const turn_start: float = draws.find_start(id, turn);
    const layer: int = this._create_turn_layer(id, first_index, turn);
    this._stage.players.words[player + _Player.NEXT_TURN] = draws.find_start(id, turn + 1);
    if (this._stage.clock >= turn_start + draws.blend_time || !this._starts_clip(id, turn)) return layer;
    const outgoing: int = this._create_turn_layer(id, first_index, turn - 1);
    layers.tags[outgoing + _Layer.ROLE] = _Layer.ROLE_OUTGOING;
    layers.fade(outgoing, turn_start, 1.0, 0.0, draws.blend_time, _FrameLayout.EASING_IN_OUT);
    return layers.join(layer, outgoing);
  }

  /** A loop is where it would be had it always played. A one-shot starts with its turn. */
  _create_turn_layer(id: int, first_index: int, turn: int): int {
    const clip: int = this.draws.pick_clip(id, turn);
    if (!this._is_one_shot(clip)) return this._create_own_layer(id, first_index + clip, INF);
    const layers: _Layers = this._stage.players.layers;
    const layer: int = this.create_layer(first_index + clip);
    layers.begin(layer, this.draws.find_start(id, turn), layers.words[layer + _Layer.RATE] < 0.0);
    return layer;
  }

  _find_turn(id: int): int {
    return this.draws.find_turn(id, this._stage.clock + _Autoplay.EARLIEST_TURN);
  }

  /** A loop that is drawn again just plays on. */
  _starts_clip(id: int, turn: int): boolean {
    const clip: int = this.draws.pick_clip(id, turn);
    return this._is_one_shot(clip) || clip !== this.draws.pick_clip(id, turn - 1);
  }

  _is_one_shot(clip: int): boolean {
    return this._stage.clips.loop_modes[this.slots[clip]] === Animation.LOOP_NONE;
  }

  _speed_of(index: int): float {
    const step: float = floorf(float(index) / float(this.slots.size()));
    return lerpf(this.least_speed, this.most_speed, step / float(_Autoplay.SPEEDS - 1));
  }
}

export namespace _Autoplay {
  /** A range of speeds is this many steps, so that instances can share layers. */
  export const SPEEDS: int = 32;
  /** Seconds. A wake comes up to twice SAME_TIME early, and must find its turn begun. */
  export const EARLIEST_TURN: float = 3.0 * _Player.SAME_TIME;
}
