import { _Fade } from '../fade';
import { _Parameter } from '../parameter';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Weights } from '../weights';
import { _Branch } from './branch';

/** A Transition node, which plays one of its inputs. */
export class _Selector extends _Branch {
  _fade!: _Fade;
  _allows_self: boolean = false;
  _resets: boolean[] = [];
  _advances: boolean[] = [];
  _breaks_loop: boolean[] = [];
  _at: int = 0;
  _faded: int = 0;

  read(source: AnimationNode, plan: _Plan): void {
    const transition: AnimationNodeTransition = source as AnimationNodeTransition;
    this._fade = new _Fade(transition.xfade_time, transition.xfade_curve, true);
    this._allows_self = transition.allow_transition_to_self;
    this.is_synced = transition.sync;
    this.most_at_once = this._fade.seconds > 0.0 ? 2 : 1;
    const names: PackedStringArray = PackedStringArray();
    for (const index of range(this.inputs.size())) {
      names.append(transition.get_input_name(index));
      this._resets.append(transition.is_input_reset(index));
      this._advances.append(transition.is_input_set_as_auto_advance(index));
      this._breaks_loop.append(transition.is_input_loop_broken_at_end(index));
    }
    if (names.is_empty()) plan.refuse(this.path, 'has no inputs. Add some to it.');
    this._at = plan.add_words(PackedFloat64Array([-1.0, 0.0, 0.0, -1.0, 0.0]));
    this._faded = plan.add_clock(0.0);
    plan.limit([this._at, this._at + _Selector.PREVIOUS], -1, names.size() - 1);
    plan.limit([this._at + _Selector.CURRENT], 0, names.size() - 1);
    plan.limit([this._at + _Selector.PREVIOUS_ROLE], 0, _Walk.SILENT);
    plan.expose(`${this.path}transition_request`, _Parameter.NAME, this._at, this._at, names);
    plan.expose(`${this.path}current_state`, _Parameter.NAME, -1, this._at + _Selector.CURRENT, names);
    plan.expose(`${this.path}current_index`, _Parameter.CHOICE, -1, this._at + _Selector.CURRENT, names);
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const words: PackedFloat64Array = walk.words;
    const pace: float = absf(speed);
    const own_seek: float = this._follow_request(words, seek);
    const current: int = int(words[this._at + _Selector.CURRENT]);
    let previous: int = int(words[this._at + _Selector.PREVIOUS]);
    if (previous >= 0 && (seek === _Walk.RESET || this._fade.is_over(walk, words[this._faded], pace))) {
      this.take_leave(walk, previous);
      previous = -1;
    }
    words[this._at + _Selector.PREVIOUS] = previous;
    for (const index of range(this.is_synced ? this.inputs.size() : 0))
      if (index !== current && index !== previous) this._visit(walk, index, speed, seek, PackedFloat64Array(), role);

    const switches: int = walk.switches;
    const amount: Vector2 = previous < 0 ? Vector2.RIGHT : this._fade.weigh(walk, words[this._faded], pace);
    const lead: int = this._visit(
      walk,
      current,
      speed,
      own_seek,
      _Weights.scale(walk, parts, amount.x, amount.y),
      role,
    );
    if (previous >= 0) {
      words[this._faded + 1] = pace;
      const leaving: PackedFloat64Array = _Weights.scale(walk, parts, 1.0 - amount.x, -amount.y);
      this._visit(walk, previous, speed, seek, leaving, role | int(words[this._at + _Selector.PREVIOUS_ROLE]));
    } else if (this._can_advance(current) && walk.can_switch(switches)) {
      if (!walk.is_ending(lead, this._breaks_loop[current], this._fade.seconds)) return lead;
      words[this._at] = (current + 1) % this.inputs.size();
      words[this._at + _Selector.IS_AUTOMATIC] = 1.0;
      walk.switches += 1;
    }
    return lead;
  }

  _visit(walk: _Walk, index: int, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    return this.inputs[index].visit(walk, speed, seek, parts, role | (this._breaks_loop[index] ? _Walk.EXACT : 0));
  }

  _can_advance(current: int): boolean {
    return this._advances[current] && (this.inputs.size() > 1 || (this._allows_self && this._resets[current]));
  }

  /** Returns the seek for the current input. */
  _follow_request(words: PackedFloat64Array, seek: float): float {
    const at: int = this._at;
    const wanted: int = int(words[at]);
    if (wanted < 0) return seek;
    const is_automatic: boolean = words[at + _Selector.IS_AUTOMATIC] !== 0.0;
    words[at] = -1.0;
    words[at + _Selector.IS_AUTOMATIC] = 0.0;
    if (wanted === words[at + _Selector.CURRENT]) {
      if (this._allows_self) words[at + _Selector.PREVIOUS] = -1.0;
      return this._allows_self && this._resets[wanted] ? _Walk.RESET : seek;
    }
    words[at + _Selector.PREVIOUS] = words[at + _Selector.CURRENT];
    words[at + _Selector.PREVIOUS_ROLE] = is_automatic ? 0 : _Walk.SILENT;
    words[at + _Selector.CURRENT] = wanted;
    words[this._faded] = 0.0;
    return this._resets[wanted] && seek < 0.0 ? _Walk.RESET : seek;
  }
}

export namespace _Selector {
  // Its words, after the input that is asked for.
  export const IS_AUTOMATIC: int = 1;
  export const CURRENT: int = 2;
  export const PREVIOUS: int = 3;
  export const PREVIOUS_ROLE: int = 4;
}
