import { _Layers } from '../play/layers';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _GraphWords } from './graph_words';
import { _Node } from './node';

/**
 * One instance's way down its graph, at one moment. It takes no time: nodes set the rates of their clocks, and say how
 * long those hold. The kinds of node call each other, so they are a chain of classes from this one to `_Runner`.
 *
 * A node answers with its lead, the clip whose time stands for it: the offset of that clip's words, or NO_LEAD. A lead
 * whose end cannot be foreseen is inverted, and so negative.
 */
export class _Walk extends RefCounted {
  /** The graph's table, once as whole numbers and once as it was given. */
  tags: PackedInt64Array = PackedInt64Array();
  reals: PackedFloat64Array = PackedFloat64Array();
  _stage: _Stage;
  _players: _Players;
  _layers: _Layers;
  // Those of all players. The instance's begin at `_base`.
  _words: PackedFloat64Array;
  _base: int = 0;
  _now: float = 0.0;
  // Seconds until something changes that the layers cannot follow by themselves.
  _wait: float = INF;
  // How often a node moved on after its inputs were visited. The walk is then repeated.
  _switches: int = 0;
  _may_switch: boolean = true;
  // What `_weigh_fade` found: a weight, and its change in a second.
  _amount: PackedFloat32Array = PackedFloat32Array();

  constructor(stage: _Stage) {
    super();
    this._stage = stage;
    this._players = stage.players;
    this._layers = stage.players.layers;
    this._words = stage.players.graph_words;
    this._amount.resize(2);
  }

  /** Whether a gap that closes at this rate is closed. If not, the instance is woken when it is. */
  _reaches(gap: float, rate: float): boolean {
    if (gap <= _Walk.NEAR * maxf(1.0, rate)) return true;
    if (rate > 0.0) this._wait = minf(this._wait, gap / rate);
    return false;
  }

  /** A node waits its turn while those beneath it are still switching. */
  _can_switch(switches_before: int): boolean {
    return this._may_switch && this._switches === switches_before;
  }

  /** Seconds into the lead. A loop that has just come round is at its end. */
  _position_of(lead: int): float {
    if (lead === _Walk.NO_LEAD || ~lead === _Walk.NO_LEAD) return 0.0;
    const at: int = this._base + (lead < 0 ? ~lead : lead);
    const played: float = this._words[at];
    const length: float = this._words[at + _GraphWords.CLIP_LENGTH];
    const mode: float = this._words[at + _GraphWords.CLIP_LOOP_MODE];
    if (mode === float(Animation.LOOP_PINGPONG)) return pingpong(played, length);
    if (mode === float(Animation.LOOP_NONE) || absf(played) <= _Walk.NEAR) return clampf(played, 0.0, length);
    return minf(length, fposmod(played - _Walk.NEAR, length) + _Walk.NEAR);
  }

  /** Seconds of the lead that are left. A loop has no end unless it is broken. */
  _remainder_of(lead: int, breaks_loop: boolean): float {
    if (lead === _Walk.NO_LEAD) return 0.0;
    if (lead < 0) return INF;
    const at: int = this._base + lead;
    if (this._words[at + _GraphWords.CLIP_LOOP_MODE] !== float(Animation.LOOP_NONE) && !breaks_loop) return INF;
    return this._words[at + _GraphWords.CLIP_LENGTH] - this._position_of(lead);
  }

  /** Whether no more than `margin` seconds of the lead are left. If more are, the instance is woken in time. */
  _is_ending(lead: int, breaks_loop: boolean, margin: float): boolean {
    const left: float = this._remainder_of(lead, breaks_loop);
    if (left === INF || lead === _Walk.NO_LEAD) return left === 0.0;
    const at: int = this._base + lead;
    const length: float = this._words[at + _GraphWords.CLIP_LENGTH];
    const mode: float = this._words[at + _GraphWords.CLIP_LOOP_MODE];
    const is_pingpong: boolean = mode === float(Animation.LOOP_PINGPONG);
    let rate: float = this._words[at + _GraphWords.CLIP_RATE];
    if (is_pingpong && fposmod(this._words[at], 2.0 * length) > length) rate = -rate;
    if (this._reaches(left - margin, rate)) return true;
    if (rate >= 0.0 || mode === float(Animation.LOOP_NONE)) return false;
    // Going backwards, a loop gets to its end by way of its start.
    return this._reaches(length - left + (is_pingpong ? length - margin : 0.0), -rate);
  }

  /** Sets `_amount` for what comes in. `elapsed` grows by `pace` each second. */
  _weigh_fade(fade: int, elapsed: float, pace: float): void {
    const reals: PackedFloat64Array = this.reals;
    const end: int = this.tags[fade + _Node.FADE_END];
    for (const next of range(fade + _Node.FADE_POINTS + 2, end, 2)) {
      const left: float = reals[next] - elapsed;
      if (this._reaches(left, pace)) continue;
      const slope: float = (reals[next + 1] - reals[next - 1]) / (reals[next] - reals[next - 2]);
      this._set_amount(reals[next + 1] - slope * left, slope * pace);
      return;
    }
    this._set_amount(reals[end - 1], 0.0);
  }

  _set_amount(weight: float, rate: float): void {
    this._amount[0] = weight;
    this._amount[1] = rate;
  }
}

export namespace _Walk {
  /** Seconds. A wake may be taken a little early, and what it was for must then count as due. */
  export const NEAR: float = 0.00003;
  export const NO_LEAD: int = 0;
  /** A role has this bit, for an input that reports no events, and the frame layout's flags for a graph's layers. */
  export const SILENT: int = 1;
}
