import { _FrameLayout } from '../../data/frame_layout';
import { _Chance } from './chance';
import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _SpaceNodes } from './space_nodes';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** OneShot nodes. */
export class _ShotNodes extends _SpaceNodes {
  _chance: _Chance = new _Chance();

  _visit_shot(node: int, speed: float, seek: float, parts: int, role: int): int {
    const tags: PackedInt64Array = this.tags;
    const words: PackedFloat64Array = this._words;
    const at: int = this._base + tags[node + _Node.AT];
    const pace: float = absf(speed);
    const fires: boolean = this._follow_shot_request(node, at, pace, seek === _GraphWords.RESET);
    if (words[at + _GraphWords.SHOT_ACTIVE] === 0.0)
      return this._visit(tags[node + _Node.INPUTS], this._speed_for(node, parts, speed), seek, parts, role);

    const is_holding: boolean = words[at + _GraphWords.SHOT_HOLDING] !== 0.0;
    const fade: int = tags[node + (is_holding ? _Node.SHOT_FADE_IN : _Node.SHOT_FADE_OUT)];
    const is_fading: boolean = !this._reaches(this.reals[fade] - words[at + _GraphWords.SHOT_FADED], pace);
    words[at + _GraphWords.SHOT_FADED + 1] = pace;
    if (is_fading) this._weigh_fade(fade, words[at + _GraphWords.SHOT_FADED], pace);
    else this._set_amount(1.0, 0.0);
    if (!is_holding) this._set_amount(1.0 - this._amount[0], -this._amount[1]);
    const amount: float = this._amount[0];
    const rate: float = this._amount[1];

    const switches: int = this._switches;
    const passes_seek: boolean = is_fading || tags[node + _Node.IS_SYNCED] === 1 || tags[node + _Node.IS_ADDED] === 1;
    const under_seek: float = passes_seek ? seek : _GraphWords.NO_SEEK;
    const under: int = this._weigh_under(node, parts, amount, rate);
    const under_speed: float = this._speed_for(node, under, speed);
    const main: int = this._visit(tags[node + _Node.INPUTS], under_speed, under_seek, under, role);
    const over: int = this._scale(parts, tags[node + _Node.GROUPS], amount, rate, _Weights.NONE);
    const shot_seek: float = fires ? _GraphWords.RESET : _GraphWords.NO_SEEK;
    const shot_role: int = this._lay_over(node, role) | _FrameLayout.FLAG_EXACT;
    const shot: int = this._visit(tags[node + _Node.SECOND_INPUT], speed, shot_seek, over, shot_role);
    if (this._can_switch(switches)) this._follow_shot(node, at, shot, pace, is_holding && !is_fading);
    return is_holding ? shot : main;
  }

  /** Also follows the clocks. Returns whether the shot starts over. */
  _follow_shot_request(node: int, at: int, pace: float, is_reset: boolean): boolean {
    const words: PackedFloat64Array = this._words;
    const request: float = words[at];
    words[at] = _ShotNodes.NO_REQUEST;
    const is_holding: boolean = words[at + _GraphWords.SHOT_HOLDING] !== 0.0;
    const is_leaving: boolean = words[at + _GraphWords.SHOT_ACTIVE] !== 0.0 && !is_holding;
    let fires: boolean = request === _ShotNodes.FIRE || (is_reset && is_holding);
    if (request === _ShotNodes.ABORT || (is_reset && is_leaving && !fires)) {
      this._stop_shot(node, at, INF);
      return false;
    }
    if (request === _ShotNodes.FADE_OUT && !is_leaving) {
      words[at + _GraphWords.SHOT_HOLDING] = 0.0;
      words[at + _GraphWords.SHOT_FADED] = 0.0;
      words[at + _GraphWords.SHOT_COUNTDOWN] = INF;
    }
    if (words[at + _GraphWords.SHOT_ACTIVE] !== 0.0 && words[at + _GraphWords.SHOT_HOLDING] === 0.0 && !fires) {
      const seconds: float = this.reals[this.tags[node + _Node.SHOT_FADE_OUT]];
      if (this._reaches(seconds - words[at + _GraphWords.SHOT_FADED], pace)) {
        this._take_leave(node + _Node.SECOND_INPUT);
        this._stop_shot(node, at, this.reals[node + _Node.SHOT_DELAY]);
      }
    }
    if (words[at + _GraphWords.SHOT_ACTIVE] === 0.0 && !fires) {
      words[at + _GraphWords.SHOT_COUNTDOWN + 1] = -pace;
      fires = this._reaches(words[at + _GraphWords.SHOT_COUNTDOWN], pace);
    }
    if (!fires) return false;
    if (words[at + _GraphWords.SHOT_HOLDING] === 0.0) words[at + _GraphWords.SHOT_FADED] = 0.0;
    words[at + _GraphWords.SHOT_ACTIVE] = 1.0;
    words[at + _GraphWords.SHOT_HOLDING] = 1.0;
    return true;
  }

  /** The fade out is timed to end with the shot, also where a TimeScale lies between them. */
  _follow_shot(node: int, at: int, shot: int, pace: float, may_release: boolean): void {
    const words: PackedFloat64Array = this._words;
    const breaks_loop: boolean = this.tags[node + _Node.SHOT_BREAKS_LOOP] === 1;
    const seconds: float = this.reals[this.tags[node + _Node.SHOT_FADE_OUT]];
    const shot_pace: float = shot > _Walk.NO_LEAD ? absf(words[this._base + shot + _GraphWords.CLIP_RATE]) : 0.0;
    const ratio: float = pace > 0.0 && shot_pace > 0.0 ? shot_pace / pace : 1.0;
    if (this._is_ending(shot, breaks_loop, 0.0)) {
      this._stop_shot(node, at, this.reals[node + _Node.SHOT_DELAY]);
      this._switches += 1;
    } else if (may_release && this._is_ending(shot, breaks_loop, seconds * ratio)) {
      words[at + _GraphWords.SHOT_HOLDING] = 0.0;
      words[at + _GraphWords.SHOT_FADED] = seconds - this._remainder_of(shot, breaks_loop) / ratio;
      this._switches += 1;
    }
  }

  /** The chance follows from the instance and the clock, so a loaded state plays out the same. */
  _stop_shot(node: int, at: int, delay: float): void {
    const words: PackedFloat64Array = this._words;
    let extra: float = this.reals[node + _Node.SHOT_RANDOM_DELAY];
    if (extra !== 0.0)
      extra *= this._chance.draw(words[this._base + _GraphWords.ID], roundi(this._now * 1000.0), at - this._base);
    words[at + _GraphWords.SHOT_ACTIVE] = 0.0;
    words[at + _GraphWords.SHOT_HOLDING] = 0.0;
    words[at + _GraphWords.SHOT_COUNTDOWN] = delay + extra;
  }
}

export namespace _ShotNodes {
  // AnimationNodeOneShot's requests.
  export const NO_REQUEST: float = 0.0;
  export const FIRE: float = 1.0;
  export const ABORT: float = 2.0;
  export const FADE_OUT: float = 3.0;
}
