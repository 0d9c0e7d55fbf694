import { _Dispatch } from './dispatch';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';
import { _TautPath } from './taut_path';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';
import { _Waypoints } from './waypoints';

/** Searches paths for the agents in the queue, within a budget. */
export class _SearchWork extends RefCounted {
  path: _TautPath;
  /** The work that the budget has not paid for yet. Searches go on until it is about MOST_DEBT, and none is cut short. */
  debt: int = 0;
  /** In the last step, as junctions settled. */
  spent: int = 0;
  _parts: _RouteParts;
  _dispatch: _Dispatch;
  _leg: _Leg;

  constructor(parts: _RouteParts, dispatch: _Dispatch) {
    super();
    this._parts = parts;
    this._dispatch = dispatch;
    this.path = new _TautPath(parts);
    this._leg = new _Leg(parts);
  }

  work(): void {
    const awake: int = this._parts.agents.awake_count;
    const extra: int = (awake + this._parts.junctions.count) >> 2;
    this.debt = maxi(0, this.debt - _SearchWork.BUDGET - mini(4 * awake, _SearchWork.MOST_DEBT / 2) - extra);
    const most: int = _SearchWork.MOST_DEBT + extra;
    this.spent = 0;
    this.path.take_work();
    while (this._parts.queue.count > 0 && this.debt + this.spent < most) {
      const agent: int = this._parts.queue.take();
      if (!this._dispatch.reconsider(agent)) this._search(agent);
      const work: int = this.path.take_work();
      this.spent += work;
    }
    this.debt += this.spent;
  }

  _search(agent: int): void {
    const travellers: _Travellers = this._parts.travellers;
    const leg: _Leg = this._leg;
    leg.take_agent(agent);
    const greed: float = this._dispatch.is_busy() ? _SearchWork.BUSY_GREED : _SearchWork.GREED;
    this.path.find_path(leg.cell, leg.x, leg.z, leg.goal_cell, leg.goal_x, leg.goal_z, greed);
    // It changes its mind about a jam only for a clear gain.
    const old_cost: float = this._find_old_cost(agent);
    if (old_cost === INF || this.path.find_cost() < old_cost * _SearchWork.CLEAR_GAIN) this._keep_path(agent);
    travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT] = 0.0;
    travellers.write(agent, _Traveller.PATIENCE, _SearchWork.PATIENCE);
    travellers.write(agent, _Traveller.TIMER, 0);
  }

  /** What the rest of its present path costs. INF if that does not lead to its goal. */
  _find_old_cost(agent: int): float {
    const travellers: _Travellers = this._parts.travellers;
    const waypoints: _Waypoints = this._parts.waypoints;
    const sight: _SightLine = this.path.sight;
    const leg: _Leg = this._leg;
    if (travellers.read(agent, _Traveller.HAS_PATH) === 0) return INF;
    let cost: float = 0.0;
    let next: int = travellers.read(agent, _Traveller.NEXT_WAYPOINT);
    while (next !== _Waypoints.MORE) {
      if (next === _Waypoints.GOAL) leg.end_at(leg.goal_cell, leg.goal_x, leg.goal_z, 0.0);
      else leg.end_at(waypoints.cells[next], waypoints.x[next], waypoints.z[next], 0.0);
      if (
        sight.look(leg.cell, leg.x, leg.z, leg.to_cell, leg.to_x, leg.to_z, _SightLine.NO_LIMIT) !== _SightLine.REACHED
      )
        break;
      cost += sight.find_cost();
      if (next === _Waypoints.GOAL) return cost;
      leg.start_at(leg.to_cell, leg.to_x, leg.to_z);
      next = waypoints.links[next];
    }
    return INF;
  }

  _keep_path(agent: int): void {
    const path: _TautPath = this.path;
    const count: int = path.turns.size() - 2;
    this._parts.waypoints.begin_path(agent, count > _Waypoints.MOST_IN_PATH ? _Waypoints.MORE : _Waypoints.GOAL);
    let rest: float = 0.0;
    for (const index of range(count, 0, -1)) {
      const point: int = path.turns[index];
      rest += path.find_length(point, path.turns[index + 1]);
      if (index <= _Waypoints.MOST_IN_PATH)
        this._parts.waypoints.prepend(agent, path.cells[point], path.x[point], path.z[point], rest);
    }
  }
}

export namespace _SearchWork {
  /** Junctions in a step, besides those for the size of the crowd and of the map. */
  export const BUDGET: int = 1024;
  export const MOST_DEBT: int = 8192;
  export const GREED: float = 1.05;
  export const BUSY_GREED: float = 1.3;
  export const CLEAR_GAIN: float = 0.85;
  /** In plans, which are a second or two apart. */
  export const PATIENCE: int = 4;
}
