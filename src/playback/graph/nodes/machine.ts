import { _Parameter } from '../parameter';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Weights } from '../weights';
import { _Branch } from './branch';
import { _Link } from './link';
import { _StateMap } from './state_map';

/** A state machine. Its inputs are its states. */
export class _Machine extends _Branch {
  _map!: _StateMap;
  _is_nested: boolean = false;
  _allows_self: boolean = false;
  _resets_ends: boolean = false;
  // By state.
  _roles: PackedInt32Array = PackedInt32Array();
  _is_last: boolean[] = [];
  _at: int = 0;
  _faded: int = 0;

  read(source: AnimationNode, plan: _Plan): void {
    const machine: AnimationNodeStateMachine = source as AnimationNodeStateMachine;
    if (machine.state_machine_type === AnimationNodeStateMachine.STATE_MACHINE_TYPE_GROUPED)
      plan.refuse(this.path, 'is a grouped state machine. Set its State Machine Type to Nested or Root.');
    this._is_nested = machine.state_machine_type === AnimationNodeStateMachine.STATE_MACHINE_TYPE_NESTED;
    this._allows_self = machine.allow_transition_to_self;
    this._resets_ends = machine.reset_ends;
    this._at = plan.add_words(PackedFloat64Array([-1.0, 0.0, -1.0, 0.0, -1.0, -1.0, -1.0, 0.0, -1.0, 0.0, 0.0]));
    this._faded = plan.add_clock(0.0);
    const names: PackedStringArray = _StateMap.list_states(machine);
    plan.expose(`${this.path}playback`, _Parameter.NAME, this._at, this._at + _Machine.CURRENT, names);
    this._map = new _StateMap(machine, this.path, plan);
    for (const word of [_Machine.TRAVEL, _Machine.START, _Machine.CURRENT, _Machine.PREVIOUS, _Machine.GOAL])
      plan.limit([this._at + word], -1, names.size() - 1);
    plan.limit([this._at + _Machine.ORIGIN], 0, names.size() - 1);
    plan.limit([this._at + _Machine.LINK], -1, this._map.links.size() - 1);
    if (this._map.links.is_empty()) plan.limit([this._at + _Machine.PREVIOUS], -1, -1);
    this._roles.resize(names.size());
    for (const state of range(names.size())) {
      this._is_last.append(this._is_nested);
      for (const number of this._map.exits[state]) {
        const link: _Link = this._map.links[number];
        if (link.fade.seconds > 0.0) this.most_at_once = 2;
        if (link.breaks_loop && link.waits_for_end) this._roles[state] = _Walk.EXACT;
      }
    }
    for (const index of range(machine.get_transition_count()))
      this._is_last[names.find(machine.get_transition_from(index))] = false;
  }

  /** What to write to a machine's parameter for it to travel to a state, or to start there. */
  static encode_request(state: int, resets: boolean, is_start: boolean): PackedFloat64Array {
    const request: PackedFloat64Array = PackedFloat64Array([state, float(!resets)]);
    return is_start ? gd.ops.add(PackedFloat64Array([-1.0, 0.0]), request) : request;
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const words: PackedFloat64Array = walk.words;
    const at: int = this._at;
    if (this._follow_requests(words, seek === _Walk.RESET)) this._pass_through(walk);
    const current: int = int(words[at + _Machine.CURRENT]);
    if (current < 0) return _Walk.NO_LEAD;

    const switches: int = walk.switches;
    const amount: Vector2 = this._weigh(walk, absf(speed));
    const own_seek: float = words[at + _Machine.MUST_RESET] !== 0.0 ? _Walk.RESET : seek;
    words[at + _Machine.MUST_RESET] = 0.0;
    const coming: PackedFloat64Array = _Weights.scale(walk, parts, amount.x, amount.y);
    const lead: int = this.inputs[current].visit(walk, speed, own_seek, coming, role | this._roles[current]);
    let longest: int = lead;
    const previous: int = int(words[at + _Machine.PREVIOUS]);
    if (previous >= 0) {
      // A state that was cut short is silent: an interrupted attack must not land its blow.
      const silence: int = this._map.links[int(words[at + _Machine.LINK])].waits_for_end ? 0 : _Walk.SILENT;
      const leaving: PackedFloat64Array = _Weights.scale(walk, parts, 1.0 - amount.x, -amount.y);
      const other: int = this.inputs[previous].visit(
        walk,
        speed,
        seek,
        leaving,
        role | silence | this._roles[previous],
      );
      if (walk.remainder_of(other, false) >= walk.remainder_of(lead, false)) longest = other;
    }

    const next: int = this._find_next(words);
    const link: _Link | null = next < 0 ? null : this._map.links[next];
    if (link !== null && previous < 0 && walk.can_switch(switches)) {
      if (!this._must_wait(link, current) || walk.is_ending(lead, link.breaks_loop, link.fade.seconds)) {
        this._cross(walk, next, walk.position_of(lead));
        walk.switches += 1;
      }
    }
    const will_end: boolean = current === _StateMap.END || (link !== null && link.target === _StateMap.END);
    if (will_end || this._is_last[current]) return longest;
    return lead < 0 ? lead : ~lead;
  }

  /** The current state's weight, and its change in a second. */
  _weigh(walk: _Walk, pace: float): Vector2 {
    const words: PackedFloat64Array = walk.words;
    const at: int = this._at;
    if (words[at + _Machine.PREVIOUS] < 0.0) return Vector2.RIGHT;
    const link: _Link = this._map.links[int(words[at + _Machine.LINK])];
    if (link.fade.is_over(walk, words[this._faded], pace)) {
      this.take_leave(walk, int(words[at + _Machine.PREVIOUS]));
      words[at + _Machine.PREVIOUS] = -1.0;
      return Vector2.RIGHT;
    }
    words[this._faded + 1] = pace;
    if (!this._resets_ends && words[at + _Machine.PREVIOUS] === _StateMap.START) return Vector2.RIGHT;
    if (!this._resets_ends && link.target === _StateMap.END) return Vector2.ZERO;
    return link.fade.weigh(walk, words[this._faded], pace);
  }

  /** Returns whether it jumped to a state. */
  _follow_requests(words: PackedFloat64Array, is_reset: boolean): boolean {
    const at: int = this._at;
    const current: int = int(words[at + _Machine.CURRENT]);
    const start: int = int(words[at + _Machine.START]);
    const goal: int = int(words[at + _Machine.TRAVEL]);
    if (!is_reset && start < 0 && goal < 0) return false;
    words[at + _Machine.START] = -1.0;
    words[at + _Machine.TRAVEL] = -1.0;
    const has_ended: boolean = current === _StateMap.END && words[at + _Machine.PREVIOUS] < 0.0;
    if (start >= 0) this._jump(words, start, is_reset || words[at + _Machine.START_KEEPS_TIME] === 0.0);
    else if (current < 0 || (is_reset && (has_ended || !this._is_nested))) this._jump(words, _StateMap.START, true);
    else if (is_reset) {
      words[at + _Machine.PREVIOUS] = -1.0;
      words[at + _Machine.MUST_RESET] = 1.0;
    }
    const has_teleported: boolean = goal >= 0 && this._travel(words, goal);
    return has_teleported || is_reset || start >= 0 || current < 0;
  }

  /** With no route it teleports, and returns true. */
  _travel(words: PackedFloat64Array, goal: int): boolean {
    const at: int = this._at;
    const current: int = int(words[at + _Machine.CURRENT]);
    const resets: boolean = words[at + _Machine.TRAVEL_KEEPS_TIME] === 0.0;
    words[at + _Machine.GOAL] = -1.0;
    if (goal === current && !(this._allows_self && resets)) return false;
    if (goal === current || this._map.find_route(current, goal).is_empty()) {
      this._jump(words, goal, resets);
      return true;
    }
    words[at + _Machine.GOAL] = goal;
    words[at + _Machine.ORIGIN] = current;
    words[at + _Machine.STEPS] = 0.0;
    return false;
  }

  _jump(words: PackedFloat64Array, state: int, resets: boolean): void {
    words[this._at + _Machine.CURRENT] = state;
    words[this._at + _Machine.MUST_RESET] = float(resets);
    words[this._at + _Machine.PREVIOUS] = -1.0;
    words[this._at + _Machine.GOAL] = -1.0;
  }

  /** After a jump, takes the links that need no wait, so that a seek from above reaches the state where they end. */
  _pass_through(walk: _Walk): void {
    for (const _step of range(this.inputs.size())) {
      const next: int = this._find_next(walk.words);
      if (next < 0 || walk.words[this._at + _Machine.PREVIOUS] >= 0.0) return;
      if (this._must_wait(this._map.links[next], int(walk.words[this._at + _Machine.CURRENT]))) return;
      this._cross(walk, next, 0.0);
    }
  }

  _must_wait(link: _Link, current: int): boolean {
    return link.waits_for_end && current !== _StateMap.START;
  }

  /** The link to take next, or -1. Travel overrules the conditions. */
  _find_next(words: PackedFloat64Array): int {
    const at: int = this._at;
    const goal: int = int(words[at + _Machine.GOAL]);
    if (goal < 0) return this._map.find_open_link(int(words[at + _Machine.CURRENT]), words);
    const route: PackedInt32Array = this._map.find_route(int(words[at + _Machine.ORIGIN]), goal);
    const steps: int = int(words[at + _Machine.STEPS]);
    // The links may have been edited since a state was saved.
    return steps >= 0 && steps < route.size() ? route[steps] : -1;
  }

  /** `position` is that of the state that it leaves, in seconds. */
  _cross(walk: _Walk, number: int, position: float): void {
    const words: PackedFloat64Array = walk.words;
    const at: int = this._at;
    const link: _Link = this._map.links[number];
    const current: int = int(words[at + _Machine.CURRENT]);
    if (words[at + _Machine.MUST_RESET] !== 0.0) this._seek(walk, current, _Walk.RESET);
    if (link.is_synced) this._seek(walk, link.target, position);
    words[at + _Machine.PREVIOUS] = link.fade.seconds > 0.0 ? current : -1;
    words[at + _Machine.CURRENT] = link.target;
    words[at + _Machine.LINK] = number;
    words[at + _Machine.MUST_RESET] = float(link.resets);
    words[at + _Machine.STEPS] += 1.0;
    if (link.target === words[at + _Machine.GOAL]) words[at + _Machine.GOAL] = -1.0;
    words[this._faded] = 0.0;
  }

  _seek(walk: _Walk, state: int, seconds: float): void {
    this.inputs[state].visit(walk, 0.0, seconds, PackedFloat64Array(), 0);
  }
}

export namespace _Machine {
  // Its words. A state is -1 where there is none. First come the two requests.
  export const TRAVEL: int = 0;
  export const TRAVEL_KEEPS_TIME: int = 1;
  export const START: int = 2;
  export const START_KEEPS_TIME: int = 3;
  // PREVIOUS is fading out, over LINK.
  export const CURRENT: int = 4;
  export const PREVIOUS: int = 5;
  export const LINK: int = 6;
  export const MUST_RESET: int = 7;
  // It has come STEPS links along the route from ORIGIN to GOAL.
  export const GOAL: int = 8;
  export const ORIGIN: int = 9;
  export const STEPS: int = 10;
}
