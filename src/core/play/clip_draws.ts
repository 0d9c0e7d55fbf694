import { _FrameLayout } from '../../data/frame_layout';

/**
 * Which of autoplay's clips an instance plays, where they have weights or change. An instance's time is cut into turns,
 * and each turn draws a clip. Turns start a period apart, each late by a random share of it, so the turn at any moment
 * is found with no memory of the earlier ones. shaders/parts/clip_draws.inc has the same rules.
 */
export class _ClipDraws extends RefCounted {
  is_on: boolean = false;
  /** Seconds. 0 while clips never change, which makes all time one turn. */
  period: float = 0.0;
  blend_time: float = 0.0;
  _most_delay: float = 0.0;
  _seed_bits: int = 0;
  // By clip: its share of the weights, plus those of the clips before it.
  _limits: PackedFloat32Array = PackedFloat32Array();

  /** 16 bits. Each salt, 0 or 1, gives an instance others. */
  static autoplay_hash(id: int, salt: int, bits_of_seed: int): int {
    let bits: int = ((id * 2 + salt + 1) * _FrameLayout.AUTOPLAY_HASH + bits_of_seed) & _ClipDraws.WORD_MASK;
    bits = ((bits ^ (bits >> 15)) * _FrameLayout.AUTOPLAY_HASH) & _ClipDraws.WORD_MASK;
    bits = ((bits ^ (bits >> 13)) * _FrameLayout.AUTOPLAY_HASH) & _ClipDraws.WORD_MASK;
    return bits >> 16;
  }

  turn_off(): void {
    this.is_on = false;
    this.period = 0.0;
  }

  /** Some weight must be above 0. A turn lasts from `least` to `most` seconds, and no fade outlasts it. */
  turn_on(weights: PackedFloat64Array, least: float, most: float, fade_seconds: float, seed_bits: int): void {
    this.is_on = true;
    this.period = 0.5 * (least + most);
    this.blend_time = fade_seconds;
    this._most_delay = most > 0.0 ? (most - least) / (most + least) : 0.0;
    this._seed_bits = seed_bits;
    let total: float = 0.0;
    for (const weight of weights) total += weight;
    let sum: float = 0.0;
    this._limits.clear();
    for (const weight of weights) {
      sum += weight;
      this._limits.append(sum / total);
    }
  }

  find_turn(id: int, clock: float): int {
    if (this.period === 0.0) return 0;
    const turn: int = floori(clock / this.period + this._draw(id, 0, _FrameLayout.DRAW_SHIFT));
    return this.find_start(id, turn) <= clock ? turn : turn - 1;
  }

  /** The clock at which a turn starts. */
  find_start(id: int, turn: int): float {
    const delay: float = this._most_delay * this._draw(id, turn, _FrameLayout.DRAW_DELAY);
    return (float(turn) + delay - this._draw(id, 0, _FrameLayout.DRAW_SHIFT)) * this.period;
  }

  /** An index into autoplay's clips. */
  pick_clip(id: int, turn: int): int {
    const lot: float = this._draw(id, turn, _FrameLayout.DRAW_CLIP);
    let clip: int = 0;
    while (lot >= this._limits[clip]) clip += 1;
    return clip;
  }

  /** False for a clip with no weight. */
  may_pick(clip: int): boolean {
    return !this.is_on || this._limits[clip] > (clip === 0 ? 0.0 : this._limits[clip - 1]);
  }

  count_words(): int {
    return this.is_on ? _FrameLayout.DRAWS_LIMITS + this._limits.size() : 0;
  }

  encode(words: PackedFloat32Array, at: int): void {
    words[at + _FrameLayout.DRAWS_SEED] = float(this._seed_bits);
    words[at + _FrameLayout.DRAWS_PERIOD] = this.period;
    words[at + _FrameLayout.DRAWS_MOST_DELAY] = this._most_delay;
    words[at + _FrameLayout.DRAWS_BLEND_TIME] = this.blend_time;
    words[at + _FrameLayout.DRAWS_CLIP_COUNT] = float(this._limits.size());
    for (const clip of range(this._limits.size())) words[at + _FrameLayout.DRAWS_LIMITS + clip] = this._limits[clip];
  }

  /** From 0 up to 1. */
  _draw(id: int, turn: int, kind: int): float {
    const number: int = posmod(turn, _FrameLayout.DRAW_TURNS) * _FrameLayout.DRAW_KINDS + kind + 1;
    const bits: int = _ClipDraws.autoplay_hash(id, 0, this._seed_bits + number * _FrameLayout.DRAW_HASH);
    return float(bits) / _ClipDraws.STEPS;
  }
}

export namespace _ClipDraws {
  export const STEPS: float = 65536.0;
  export const WORD_MASK: int = 4294967295;
}
