import { _KnownSettings } from '../known_settings';
import { _Plan } from '../plan';
import { _Link } from './link';

/** A state machine's states and transitions, and the routes that travel takes through them. */
export class _StateMap extends RefCounted {
  names: PackedStringArray;
  links: _Link[] = [];
  /** For each state, the numbers of the links that leave it. */
  exits: PackedInt32Array[] = [];
  _places: Vector2[] = [];
  _routes: Dictionary<Vector2i, PackedInt32Array> = Dictionary();

  constructor(source: AnimationNodeStateMachine, path: string, plan: _Plan) {
    super();
    this.names = _StateMap.list_states(source);
    for (const name of this.names) {
      this.exits.append(PackedInt32Array());
      this._places.append(source.get_node_position(name));
    }
    for (const index of range(source.get_transition_count())) {
      const transition = source.get_transition(index) as AnimationNodeStateMachineTransition;
      const origin: string = source.get_transition_from(index);
      const target: string = source.get_transition_to(index);
      const link: _Link = new _Link(transition, this.names.find(target), path, plan);
      _KnownSettings.check(transition, `${path}${origin}/`, plan);
      if (link.is_automatic && transition.advance_expression.strip_edges() !== '') {
        const cause: string = `has an advance expression on its transition to "${target}", and a crowd runs no code.`;
        plan.refuse(`${path}${origin}/`, `${cause} Clear it, and use an Advance Condition.`);
      }
      if (transition.advance_mode === AnimationNodeStateMachineTransition.ADVANCE_MODE_DISABLED) continue;
      this.exits[this.names.find(origin)].append(this.links.size());
      this.links.append(link);
      plan.outline.append(`${origin}>${target}`);
    }
  }

  /** Start and End, then the others by name. */
  static list_states(source: AnimationNodeStateMachine): PackedStringArray {
    const ends: PackedStringArray = PackedStringArray(['Start', 'End']);
    const others: PackedStringArray = PackedStringArray();
    for (const name of source.get_node_list()) if (!ends.has(name)) others.append(name);
    others.sort();
    return gd.ops.add(ends, others);
  }

  /** Of the links whose conditions hold, the last of those with the lowest priority number, or -1. */
  find_open_link(state: int, words: PackedFloat64Array): int {
    let best: int = -1;
    for (const number of this.exits[state]) {
      const link: _Link = this.links[number];
      if (link.is_open(words) && (best < 0 || link.priority <= this.links[best].priority)) best = number;
    }
    return best;
  }

  /** The links from one state to another. Empty if there is no way. */
  find_route(origin: int, goal: int): PackedInt32Array {
    const key: Vector2i = Vector2i(origin, goal);
    if (!this._routes.has(key)) this._routes.set(key, this._search(origin, goal));
    return this._routes.get(key);
  }

  /**
   * A* over where the states lie in the editor, a link costing its length times its priority. Like the engine's, it
   * stops at the first sight of the goal.
   */
  _search(origin: int, goal: int): PackedInt32Array {
    const costs: Dictionary<int, float> = {};
    const routes: Dictionary<int, PackedInt32Array> = {};
    costs.set(origin, 0.0);
    routes.set(origin, PackedInt32Array());
    const frontier: PackedInt32Array = PackedInt32Array([origin]);
    while (!frontier.is_empty()) {
      const state: int = this._take_most_promising(frontier, costs, goal);
      for (const number of this.exits[state]) {
        const target: int = this.links[number].target;
        const route: PackedInt32Array = gd.ops.add(routes.get(state), PackedInt32Array([number]));
        if (target === goal) return route;
        const cost: float = costs.get(state) + this._measure(state, target) * this.links[number].priority;
        if (!costs.has(target)) frontier.append(target);
        else if (cost >= costs.get(target)) continue;
        costs.set(target, cost);
        routes.set(target, route);
      }
    }
    return PackedInt32Array();
  }

  _take_most_promising(frontier: PackedInt32Array, costs: Dictionary<int, float>, goal: int): int {
    let best: int = frontier[0];
    for (const state of frontier)
      if (costs.get(state) + this._measure(state, goal) < costs.get(best) + this._measure(best, goal)) best = state;
    frontier.remove_at(frontier.find(best));
    return best;
  }

  _measure(first: int, second: int): float {
    return this._places[first].distance_to(this._places[second]);
  }
}

export namespace _StateMap {
  export const START: int = 0;
  export const END: int = 1;
}
