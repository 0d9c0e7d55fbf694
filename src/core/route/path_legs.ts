import { _Agent } from '../agents/agent';
import { _Jams } from './jams';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';
import { _Waypoints } from './waypoints';

/** Chooses a leg from an agent's own path, and asks for a new path when that one no longer serves. Safe in a lane. */
export class _PathLegs extends RefCounted {
  _parts: _RouteParts;
  _leg: _Leg;

  constructor(parts: _RouteParts, leg: _Leg) {
    super();
    this._parts = parts;
    this._leg = leg;
  }

  /** Returns the agent's new state. */
  choose(agent: int): int {
    const travellers: _Travellers = this._parts.travellers;
    const waypoints: _Waypoints = this._parts.waypoints;
    const leg: _Leg = this._leg;
    let next: int = travellers.read(agent, _Traveller.NEXT_WAYPOINT);
    while (next > 0 && this._can_skip(agent, next)) next = waypoints.links[next];
    travellers.write(agent, _Traveller.NEXT_WAYPOINT, next);
    if (next === _Waypoints.MORE) {
      leg.ask_for_route();
      return _Traveller.STATE_WAITING;
    }
    this._end_leg_at(next);
    const is_lost: boolean = leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z) === _SightLine.BLOCKED;
    const patience: int = travellers.read(agent, _Traveller.PATIENCE);
    travellers.write(agent, _Traveller.PATIENCE, maxi(0, patience - 1));
    const is_running_out: boolean = next > 0 && waypoints.links[next] === _Waypoints.MORE;
    const is_fed_up: boolean = patience === 0 && leg.is_jammed() && leg.draw() < 2.0 * _Leg.CHANCE_TO_TURN;
    if (is_lost || is_running_out || is_fed_up) leg.ask_for_route();
    return next === _Waypoints.GOAL && !is_lost ? _Traveller.STATE_STRAIGHT : _Traveller.STATE_HEADING;
  }

  /** Whether it is at the waypoint, or gains by going straight to the one after. */
  _can_skip(agent: int, waypoint: int): boolean {
    const parts: _RouteParts = this._parts;
    const leg: _Leg = this._leg;
    const distance: float = leg.find_distance(parts.waypoints.x[waypoint], parts.waypoints.z[waypoint]);
    if (distance < maxf(_Leg.SHORTEST, 0.5 * parts.agents.words[agent + _Agent.SPEED] * parts.seconds)) return true;
    if (parts.waypoints.links[waypoint] === _Waypoints.MORE || distance > _Leg.SIGHT * parts.ground.cell_size)
      return false;
    this._end_leg_at(parts.waypoints.links[waypoint]);
    const is_near: boolean = distance < 0.6 * parts.junctions.clearance;
    // Such a short cut would only graze the corner that the waypoint keeps clear of.
    if (
      !is_near &&
      leg.passes(parts.waypoints.x[waypoint], parts.waypoints.z[waypoint], 1.5 * parts.junctions.clearance)
    )
      return false;
    const seen: int = leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z);
    if (seen === _SightLine.BLOCKED) return false;
    if (is_near) return true;
    const cell: int = parts.waypoints.cells[waypoint];
    const most: float =
      leg.sight.length * minf(parts.ground.costs[cell], parts.ground.costs[leg.cell]) * _Leg.COST_SLACK;
    // A waypoint in the clear may be there to lead round a jam.
    const level: int = maxi(parts.jams.levels[cell], parts.jams.levels[leg.cell]);
    const is_queuing: boolean = float(level) * _Jams.COST_OF_LEVEL > _Leg.FRINGE;
    const is_cheap: boolean = leg.sight.ground_cost <= most && (is_queuing || !leg.is_jammed());
    return is_cheap && (seen === _SightLine.REACHED || distance < parts.ground.cell_size);
  }

  _end_leg_at(waypoint: int): void {
    const waypoints: _Waypoints = this._parts.waypoints;
    const leg: _Leg = this._leg;
    if (waypoint === _Waypoints.GOAL) leg.end_at(leg.goal_cell, leg.goal_x, leg.goal_z, 0.0);
    else leg.end_at(waypoints.cells[waypoint], waypoints.x[waypoint], waypoints.z[waypoint], waypoints.rests[waypoint]);
  }
}
