import { _Fade } from '../fade';
import { _Parameter } from '../parameter';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Pair } from './pair';

/** A OneShot node. */
export class _OneShot extends _Pair {
  _fade_in!: _Fade;
  _fade_out!: _Fade;
  _breaks_loop: boolean = false;
  // The least wait before it fires again by itself, or INF, and how much longer it may be.
  _delay: float = INF;
  _random_delay: float = 0.0;
  _request: int = 0;
  _active: int = 0;
  // Set while it is active and not yet fading out.
  _holding: int = 0;
  // Clocks: the seconds of the present fade that have passed, and those until it fires again.
  _faded: int = 0;
  _countdown: int = 0;

  read(source: AnimationNode, plan: _Plan): void {
    const shot: AnimationNodeOneShot = source as AnimationNodeOneShot;
    this._fade_in = new _Fade(shot.fadein_time, shot.fadein_curve, false);
    this._fade_out = new _Fade(shot.fadeout_time, shot.fadeout_curve, false);
    this._breaks_loop = shot.break_loop_at_end;
    this._delay = shot.autorestart ? shot.autorestart_delay : INF;
    this._random_delay = shot.autorestart_random_delay;
    if (shot.autorestart && this._random_delay > 0.0) plan.has_chance = true;
    this.is_added = shot.mix_mode === AnimationNodeOneShot.MIX_MODE_ADD;
    this.is_synced = shot.sync;
    this.most_at_once = 2;
    this.filter = plan.add_filter(source, this.path);
    this._request = plan.add_words(PackedFloat64Array([AnimationNodeOneShot.ONE_SHOT_REQUEST_NONE, 0.0, 0.0]));
    this._active = this._request + 1;
    this._holding = this._request + 2;
    this._faded = plan.add_clock(0.0);
    this._countdown = plan.add_clock(INF);
    const requests: PackedStringArray = PackedStringArray(['None', 'Fire', 'Abort', 'Fade Out']);
    plan.expose(`${this.path}request`, _Parameter.CHOICE, this._request, this._request, requests);
    plan.expose(`${this.path}active`, _Parameter.FLAG, -1, this._active, PackedStringArray());
    plan.expose(`${this.path}internal_active`, _Parameter.FLAG, -1, this._holding, PackedStringArray());
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const words: PackedFloat64Array = walk.words;
    const pace: float = absf(speed);
    const fires: boolean = this._follow_request(walk, pace, seek === _Walk.RESET);
    if (words[this._active] === 0.0) return this.visit_input(walk, 0, speed, seek, parts, role);

    const is_holding: boolean = words[this._holding] !== 0.0;
    const fade: _Fade = is_holding ? this._fade_in : this._fade_out;
    const is_fading: boolean = !fade.is_over(walk, words[this._faded], pace);
    words[this._faded + 1] = pace;
    let amount: Vector2 = is_fading ? fade.weigh(walk, words[this._faded], pace) : Vector2.RIGHT;
    if (!is_holding) amount = gd.ops.sub(Vector2.RIGHT, amount);

    const switches: int = walk.switches;
    const under_seek: float = is_fading || this.is_synced || this.is_added ? seek : _Walk.NO_SEEK;
    const under: PackedFloat64Array = this.weigh_under(walk, parts, amount.x, amount.y);
    const main: int = this.visit_input(walk, 0, speed, under_seek, under, role);
    const over: PackedFloat64Array = this.weigh_over(walk, parts, amount.x, amount.y);
    const shot_role: int = this.lay_over(role, this.is_added) | _Walk.EXACT;
    const shot: int = this.inputs[1].visit(walk, speed, fires ? _Walk.RESET : _Walk.NO_SEEK, over, shot_role);
    if (walk.can_switch(switches)) this._follow_shot(walk, shot, pace, is_holding && !is_fading);
    return is_holding ? shot : main;
  }

  /** Also follows the clocks. Returns whether the shot starts over. */
  _follow_request(walk: _Walk, pace: float, is_reset: boolean): boolean {
    const words: PackedFloat64Array = walk.words;
    const request: int = int(words[this._request]);
    words[this._request] = AnimationNodeOneShot.ONE_SHOT_REQUEST_NONE;
    const is_holding: boolean = words[this._holding] !== 0.0;
    const is_leaving: boolean = words[this._active] !== 0.0 && !is_holding;
    let fires: boolean = request === AnimationNodeOneShot.ONE_SHOT_REQUEST_FIRE || (is_reset && is_holding);
    if (request === AnimationNodeOneShot.ONE_SHOT_REQUEST_ABORT || (is_reset && is_leaving && !fires)) {
      this._stop(walk, INF);
      return false;
    }
    if (request === AnimationNodeOneShot.ONE_SHOT_REQUEST_FADE_OUT && !is_leaving) {
      words[this._holding] = 0.0;
      words[this._faded] = 0.0;
      words[this._countdown] = INF;
    }
    const is_released: boolean = words[this._active] !== 0.0 && words[this._holding] === 0.0;
    if (is_released && !fires && this._fade_out.is_over(walk, words[this._faded], pace)) {
      this.take_leave(walk, 1);
      this._stop(walk, this._delay);
    }
    if (words[this._active] === 0.0 && !fires) {
      words[this._countdown + 1] = -pace;
      fires = walk.reaches(words[this._countdown], pace);
    }
    if (!fires) return false;
    if (words[this._holding] === 0.0) words[this._faded] = 0.0;
    words[this._active] = 1.0;
    words[this._holding] = 1.0;
    return true;
  }

  /** The fade out is timed to end with the shot, also where a TimeScale lies between them. */
  _follow_shot(walk: _Walk, shot: int, pace: float, may_release: boolean): void {
    const shot_pace: float = shot > _Walk.NO_LEAD ? absf(walk.words[shot + _Walk.CLIP_RATE]) : 0.0;
    const ratio: float = pace > 0.0 && shot_pace > 0.0 ? shot_pace / pace : 1.0;
    if (walk.is_ending(shot, this._breaks_loop, 0.0)) {
      this._stop(walk, this._delay);
      walk.switches += 1;
    } else if (may_release && walk.is_ending(shot, this._breaks_loop, this._fade_out.seconds * ratio)) {
      walk.words[this._holding] = 0.0;
      walk.words[this._faded] = this._fade_out.seconds - walk.remainder_of(shot, this._breaks_loop) / ratio;
      walk.switches += 1;
    }
  }

  /** The chance follows from the instance and the clock, so a loaded state plays out the same. */
  _stop(walk: _Walk, delay: float): void {
    const chance: float = (hash([walk.words[_Walk.ID], roundi(walk.now * 1000.0), this._request]) & 65535) / 65536.0;
    walk.words[this._active] = 0.0;
    walk.words[this._holding] = 0.0;
    walk.words[this._countdown] = delay + chance * this._random_delay;
  }
}
