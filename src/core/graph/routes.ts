import { _Node } from './node';
import { _Singles } from './singles';

/** The routes that travel takes through state machines. Each is searched for once. */
export class _Routes extends RefCounted {
  /** A route is an address here. */
  entries: PackedInt32Array = PackedInt32Array();
  _tags: PackedInt64Array;
  _reals: PackedFloat64Array;
  _singles: _Singles = new _Singles();
  // By state: the cost of the best way to it, and that way's last step, or -1 for a state that was not seen.
  _costs: PackedFloat64Array = PackedFloat64Array();
  _last_steps: PackedInt32Array = PackedInt32Array();
  // A step is a link and the step before it. The one at 0 stands for the origin.
  _steps: PackedInt32Array = PackedInt32Array();
  _frontier: PackedInt32Array = PackedInt32Array();

  constructor(tags: PackedInt64Array, reals: PackedFloat64Array) {
    super();
    this._tags = tags;
    this._reals = reals;
  }

  reset(): void {
    this.entries.resize(1);
  }

  /** A route with no links says that there is no way. */
  find_route(machine: int, origin: int, goal: int): int {
    const entries: PackedInt32Array = this.entries;
    const newest: int = machine + _Node.INPUTS + origin * _Node.INPUT_SIZE + _Node.STATE_ROUTE;
    let route: int = this._tags[newest];
    while (route !== 0 && entries[route + _Routes.GOAL] !== goal) route = entries[route + _Routes.EARLIER];
    if (route !== 0) return route;
    route = entries.size();
    entries.append(goal);
    entries.append(this._tags[newest]);
    entries.append(0);
    this._tags[newest] = route;
    let step: int = this._search(machine, origin, goal);
    while (step !== 0) {
      entries.insert(route + _Routes.LINKS, this._steps[step]);
      entries[route + _Routes.LINK_COUNT] += 1;
      step = this._steps[step + 1];
    }
    return route;
  }

  /**
   * A* over where the states lie in the editor, a link costing its length times its priority. Like the engine's, it
   * stops at the first sight of the goal. Returns the last step, or 0.
   */
  _search(machine: int, origin: int, goal: int): int {
    const tags: PackedInt64Array = this._tags;
    this._costs.resize(tags[machine + _Node.INPUT_COUNT]);
    this._last_steps.resize(tags[machine + _Node.INPUT_COUNT]);
    this._last_steps.fill(-1);
    this._costs[origin] = 0.0;
    this._last_steps[origin] = 0;
    this._steps.resize(1);
    this._frontier.clear();
    this._frontier.append(origin);
    while (!this._frontier.is_empty()) {
      const state: int = this._take_most_promising(machine, goal);
      let link: int = tags[machine + _Node.INPUTS + state * _Node.INPUT_SIZE + _Node.STATE_EXIT];
      while (link !== 0) {
        const target: int = tags[link + _Node.LINK_TARGET];
        const step: int = this._steps.size();
        this._steps.append(link);
        this._steps.append(this._last_steps[state]);
        if (target === goal) return step;
        const length: float = this._measure(machine, state, target);
        const cost: float = this._costs[state] + length * this._reals[link + _Node.LINK_PRIORITY];
        if (this._last_steps[target] < 0) this._frontier.append(target);
        if (this._last_steps[target] < 0 || cost < this._costs[target]) {
          this._costs[target] = cost;
          this._last_steps[target] = step;
        }
        link = tags[link + _Node.LINK_NEXT];
      }
    }
    return 0;
  }

  _take_most_promising(machine: int, goal: int): int {
    let best: int = this._frontier[0];
    let least: float = INF;
    for (const state of this._frontier) {
      const estimate: float = this._costs[state] + this._measure(machine, state, goal);
      if (estimate >= least) continue;
      best = state;
      least = estimate;
    }
    this._frontier.remove_at(this._frontier.find(best));
    return best;
  }

  _measure(machine: int, first_state: int, second_state: int): float {
    const reals: PackedFloat64Array = this._reals;
    const first: int = machine + _Node.INPUTS + first_state * _Node.INPUT_SIZE;
    const second: int = machine + _Node.INPUTS + second_state * _Node.INPUT_SIZE;
    const x: float = reals[first + _Node.X] - reals[second + _Node.X];
    return this._singles.length_of(x, reals[first + _Node.Y] - reals[second + _Node.Y]);
  }
}

export namespace _Routes {
  export const GOAL: int = 0;
  /** The route that was found before it from the same state, or 0. */
  export const EARLIER: int = 1;
  export const LINK_COUNT: int = 2;
  export const LINKS: int = 3;
}
