import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _Routes } from './routes';
import { _SelectorNodes } from './selector_nodes';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** State machines. `at` is where one's words lie, and a link of 0 is none. */
export class _MachineNodes extends _SelectorNodes {
  _routes: _Routes = new _Routes(this.tags, this.reals);

  _visit_machine(node: int, speed: float, seek: float, parts: int, role: int): int {
    const tags: PackedInt64Array = this.tags;
    const words: PackedFloat64Array = this._words;
    const at: int = this._base + tags[node + _Node.AT];
    if (this._follow_state_requests(node, at, seek === _GraphWords.RESET)) this._pass_through(node, at);
    const current: int = int(words[at + _GraphWords.CURRENT]);
    if (current < 0) return _Walk.NO_LEAD;

    const switches: int = this._switches;
    this._weigh_state(node, at, absf(speed));
    const amount: float = this._amount[0];
    const rate: float = this._amount[1];
    const own_seek: float = words[at + _GraphWords.MUST_RESET] !== 0.0 ? _GraphWords.RESET : seek;
    words[at + _GraphWords.MUST_RESET] = 0.0;
    const state: int = node + _Node.INPUTS + current * _Node.INPUT_SIZE;
    const coming: int = this._scale(parts, _Node.EVERY_GROUP, amount, rate, _Weights.NONE);
    const lead: int = this._visit(tags[state], speed, own_seek, coming, role | tags[state + _Node.STATE_ROLE]);
    let longest: int = lead;
    const previous: int = int(words[at + _GraphWords.PREVIOUS]);
    if (previous >= 0) {
      const left: int = node + _Node.INPUTS + previous * _Node.INPUT_SIZE;
      // A state that was cut short is silent: an interrupted attack must not land its blow.
      const silence: int = tags[this._find_last_link(node, at) + _Node.LINK_WAITS_FOR_END] === 1 ? 0 : _Walk.SILENT;
      const leaving: int = this._scale(parts, _Node.EVERY_GROUP, 1.0 - amount, -rate, _Weights.NONE);
      const other: int = this._visit(tags[left], speed, seek, leaving, role | silence | tags[left + _Node.STATE_ROLE]);
      if (this._remainder_of(other, false) >= this._remainder_of(lead, false)) longest = other;
    }

    const link: int = this._find_next_link(node, at);
    if (link !== 0 && previous < 0 && this._can_switch(switches)) {
      const breaks_loop: boolean = tags[link + _Node.LINK_BREAKS_LOOP] === 1;
      if (!this._must_wait(link, at) || this._is_ending(lead, breaks_loop, this.reals[tags[link + _Node.LINK_FADE]])) {
        this._cross_link(node, at, link, this._position_of(lead));
        this._switches += 1;
      }
    }
    const will_end: boolean = link !== 0 && tags[link + _Node.LINK_TARGET] === _Node.END_STATE;
    if (will_end || current === _Node.END_STATE || tags[state + _Node.STATE_IS_LAST] === 1) return longest;
    return lead < 0 ? lead : ~lead;
  }

  /** Sets `_amount` for the current state, and ends a fade that is over. */
  _weigh_state(node: int, at: int, pace: float): void {
    const tags: PackedInt64Array = this.tags;
    const words: PackedFloat64Array = this._words;
    const previous: int = int(words[at + _GraphWords.PREVIOUS]);
    if (previous >= 0) {
      const link: int = this._find_last_link(node, at);
      const faded: float = words[at + _GraphWords.MACHINE_FADED];
      if (!this._reaches(this.reals[tags[link + _Node.LINK_FADE]] - faded, pace)) {
        words[at + _GraphWords.MACHINE_FADED + 1] = pace;
        const holds_ends: boolean = tags[node + _Node.MACHINE_RESETS_ENDS] === 0;
        if (holds_ends && previous === _Node.START_STATE) this._set_amount(1.0, 0.0);
        else if (holds_ends && tags[link + _Node.LINK_TARGET] === _Node.END_STATE) this._set_amount(0.0, 0.0);
        else this._weigh_fade(tags[link + _Node.LINK_FADE], faded, pace);
        return;
      }
      this._take_leave(node + _Node.INPUTS + previous * _Node.INPUT_SIZE);
      words[at + _GraphWords.PREVIOUS] = -1.0;
    }
    this._set_amount(1.0, 0.0);
  }

  /** Returns whether it jumped to a state. */
  _follow_state_requests(node: int, at: int, is_reset: boolean): boolean {
    const words: PackedFloat64Array = this._words;
    const start: int = int(words[at + _GraphWords.START]);
    const goal: int = int(words[at + _GraphWords.TRAVEL]);
    if (!is_reset && start < 0 && goal < 0) return false;
    const current: int = int(words[at + _GraphWords.CURRENT]);
    words[at + _GraphWords.START] = -1.0;
    words[at + _GraphWords.TRAVEL] = -1.0;
    const has_ended: boolean = current === _Node.END_STATE && words[at + _GraphWords.PREVIOUS] < 0.0;
    const starts_over: boolean = is_reset && (has_ended || this.tags[node + _Node.MACHINE_IS_NESTED] === 0);
    if (start >= 0) this._jump(at, start, is_reset || words[at + _GraphWords.START_KEEPS_TIME] === 0.0);
    else if (current < 0 || starts_over) this._jump(at, _Node.START_STATE, true);
    else if (is_reset) {
      words[at + _GraphWords.PREVIOUS] = -1.0;
      words[at + _GraphWords.MUST_RESET] = 1.0;
    }
    const has_teleported: boolean = goal >= 0 && this._travel(node, at, goal);
    return has_teleported || is_reset || start >= 0 || current < 0;
  }

  /** With no route it teleports, and returns true. */
  _travel(node: int, at: int, goal: int): boolean {
    const words: PackedFloat64Array = this._words;
    const current: int = int(words[at + _GraphWords.CURRENT]);
    const resets: boolean = words[at + _GraphWords.TRAVEL_KEEPS_TIME] === 0.0;
    words[at + _GraphWords.GOAL] = -1.0;
    if (goal === current && !(this.tags[node + _Node.ALLOWS_SELF] === 1 && resets)) return false;
    const route: int = goal === current ? 0 : this._routes.find_route(node, current, goal);
    if (route === 0 || this._routes.entries[route + _Routes.LINK_COUNT] === 0) {
      this._jump(at, goal, resets);
      return true;
    }
    words[at + _GraphWords.GOAL] = float(goal);
    words[at + _GraphWords.ORIGIN] = float(current);
    words[at + _GraphWords.STEPS] = 0.0;
    return false;
  }

  _jump(at: int, state: int, resets: boolean): void {
    this._words[at + _GraphWords.CURRENT] = float(state);
    this._words[at + _GraphWords.MUST_RESET] = float(resets);
    this._words[at + _GraphWords.PREVIOUS] = -1.0;
    this._words[at + _GraphWords.GOAL] = -1.0;
  }

  /** After a jump, takes the links that need no wait, so that a seek from above reaches the state where they end. */
  _pass_through(node: int, at: int): void {
    for (const _step of range(this.tags[node + _Node.INPUT_COUNT])) {
      const link: int = this._find_next_link(node, at);
      if (link === 0 || this._words[at + _GraphWords.PREVIOUS] >= 0.0 || this._must_wait(link, at)) return;
      this._cross_link(node, at, link, 0.0);
    }
  }

  _must_wait(link: int, at: int): boolean {
    const is_at_start: boolean = int(this._words[at + _GraphWords.CURRENT]) === _Node.START_STATE;
    return this.tags[link + _Node.LINK_WAITS_FOR_END] === 1 && !is_at_start;
  }

  _find_last_link(node: int, at: int): int {
    return this.tags[node + _Node.MACHINE_LINKS] + maxi(0, int(this._words[at + _GraphWords.LINK])) * _Node.LINK_SIZE;
  }

  /** Travel overrules the conditions. */
  _find_next_link(node: int, at: int): int {
    const words: PackedFloat64Array = this._words;
    const goal: int = int(words[at + _GraphWords.GOAL]);
    if (goal < 0) return this._find_open_link(node, int(words[at + _GraphWords.CURRENT]));
    const route: int = this._routes.find_route(node, int(words[at + _GraphWords.ORIGIN]), goal);
    const steps: float = words[at + _GraphWords.STEPS];
    // The links may have been edited since a state was saved.
    if (steps < 0.0 || steps >= float(this._routes.entries[route + _Routes.LINK_COUNT])) return 0;
    return this._routes.entries[route + _Routes.LINKS + int(steps)];
  }

  /** Of the automatic links whose conditions hold, the last of those with the lowest priority number. */
  _find_open_link(node: int, state: int): int {
    const tags: PackedInt64Array = this.tags;
    let best: int = 0;
    let link: int = tags[node + _Node.INPUTS + state * _Node.INPUT_SIZE + _Node.STATE_EXIT];
    while (link !== 0) {
      const condition: int = tags[link + _Node.LINK_CONDITION];
      if (
        tags[link + _Node.LINK_IS_AUTOMATIC] === 1 &&
        (condition === 0 || this._words[this._base + condition] !== 0.0)
      )
        if (best === 0 || tags[link + _Node.LINK_PRIORITY] <= tags[best + _Node.LINK_PRIORITY]) best = link;
      link = tags[link + _Node.LINK_NEXT];
    }
    return best;
  }

  /** `position` is that of the state that it leaves, in seconds. */
  _cross_link(node: int, at: int, link: int, position: float): void {
    const tags: PackedInt64Array = this.tags;
    const words: PackedFloat64Array = this._words;
    const current: float = words[at + _GraphWords.CURRENT];
    const target: float = this.reals[link + _Node.LINK_TARGET];
    if (words[at + _GraphWords.MUST_RESET] !== 0.0) this._seek_state(node, int(current), _GraphWords.RESET);
    if (tags[link + _Node.LINK_IS_SYNCED] === 1) this._seek_state(node, int(target), position);
    words[at + _GraphWords.PREVIOUS] = this.reals[tags[link + _Node.LINK_FADE]] > 0.0 ? current : -1.0;
    words[at + _GraphWords.CURRENT] = target;
    words[at + _GraphWords.LINK] = this.reals[link + _Node.LINK_NUMBER];
    words[at + _GraphWords.MUST_RESET] = this.reals[link + _Node.LINK_RESETS];
    words[at + _GraphWords.STEPS] += 1.0;
    if (target === words[at + _GraphWords.GOAL]) words[at + _GraphWords.GOAL] = -1.0;
    words[at + _GraphWords.MACHINE_FADED] = 0.0;
  }

  _seek_state(node: int, state: int, seconds: float): void {
    this._visit(this.tags[node + _Node.INPUTS + state * _Node.INPUT_SIZE], 0.0, seconds, _Weights.NONE, 0);
  }
}
