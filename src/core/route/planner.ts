import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Footing } from '../ground/footing';
import { _Destination } from './destination';
import { _FieldLegs } from './field_legs';
import { _FlowFields } from './flow_fields';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';
import { _Waypoints } from './waypoints';

/** Chooses an agent's next leg: straight to its goal, down its flow field, or along its own path. Safe in a lane. */
export class _Planner extends RefCounted {
  destination: _Destination;
  _parts: _RouteParts;
  _leg: _Leg;
  _field_legs: _FieldLegs;

  constructor(parts: _RouteParts, footing: _Footing) {
    super();
    this._parts = parts;
    this.destination = new _Destination(parts, footing);
    this._leg = new _Leg(parts);
    this._field_legs = new _FieldLegs(parts, this._leg);
  }

  plan(agent: int): void {
    const travellers: _Travellers = this._parts.travellers;
    const tags: PackedInt32Array = this._parts.agents.tags;
    const leg: _Leg = this._leg;
    // Each agent has its own rhythm, so that a step has an even share of the plans.
    const stagger: int = (tags[agent + _Agent.AGE] + tags[agent + _Agent.ID] * 5) & (_Planner.PERIOD - 1);
    travellers.write(agent, _Traveller.TIMER, _Planner.PERIOD - stagger);
    leg.take_agent(agent);
    if (!leg.has_way()) {
      this.destination.choose_again(agent);
      travellers.write(agent, _Traveller.HAS_PATH, 0);
      leg.take_agent(agent);
    }
    let state: int = _Traveller.STATE_STRAIGHT;
    if (leg.has_way() && !leg.can_go_straight()) state = this._follow_route(agent);
    else travellers.write(agent, _Traveller.HAS_PATH, 0);
    const is_caught: boolean = tags[agent + _Agent.STUCK] > 1 && tags[agent + _Agent.TOUCHED] === _Agent.NONE;
    if (is_caught && state !== _Traveller.STATE_WAITING && leg.step_off_corner()) state = _Traveller.STATE_HEADING;
    travellers.write(agent, _Traveller.STATE, state);
    if (state !== _Traveller.STATE_HEADING) return;
    const at: int = _Travellers.words_of(agent);
    const dx: float = leg.to_x - leg.x;
    const dz: float = leg.to_z - leg.z;
    const squared: float = maxf(dx * dx + dz * dz, 1e-12);
    travellers.words[at + _Traveller.WAY_X] = leg.to_x;
    travellers.words[at + _Traveller.WAY_Z] = leg.to_z;
    travellers.words[at + _Traveller.HEAD_X] = dx / squared;
    travellers.words[at + _Traveller.HEAD_Z] = dz / squared;
    travellers.words[at + _Traveller.REST] = minf(maxf(leg.rest, leg.distance - sqrt(squared)), 1e9);
  }

  /** This and the methods below return the agent's new state. */
  _follow_route(agent: int): int {
    const parts: _RouteParts = this._parts;
    const leg: _Leg = this._leg;
    const field: int = parts.travellers.read(agent, _Traveller.FIELD);
    if (field !== 0 && parts.fields.islands[field] === parts.ground.islands[leg.cell]) {
      const page: int = parts.fields.pages[field];
      if (parts.pages.estimate(page, leg.cell) === INF) {
        if (parts.fields.is_urgent[field] === 0) parts.agents.ask(agent, _Traveller.ASKS_REACH);
        parts.travellers.write(agent, _Traveller.TIMER, 2);
        return this._carry_on(agent);
      }
      const is_useful: boolean = parts.fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.LEAVING_RATIO);
      if (is_useful && this._field_legs.choose(page)) {
        if (this._field_legs.is_at_jam) this._hesitate(agent);
        return _Traveller.STATE_HEADING;
      }
    }
    const drift: float = parts.travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT];
    if (drift > leg.distance) parts.travellers.write(agent, _Traveller.HAS_PATH, 0);
    if (parts.travellers.read(agent, _Traveller.HAS_PATH) === 1) {
      if (drift > _Planner.MOST_DRIFT * leg.distance + parts.ground.cell_size) this._ask_for_route(agent);
      return this._follow_path(agent);
    }
    this._ask_for_route(agent);
    return this._carry_on(agent);
  }

  /** When another door becomes better, few turn to it at a time. If all did, that one would jam, and they would all turn back. */
  _hesitate(agent: int): void {
    const parts: _RouteParts = this._parts;
    const words: PackedFloat32Array = parts.travellers.words;
    const leg: _Leg = this._leg;
    const at: int = _Travellers.words_of(agent);
    if (parts.travellers.read(agent, _Traveller.STATE) !== _Traveller.STATE_HEADING) return;
    const x: float = words[at + _Traveller.WAY_X];
    const z: float = words[at + _Traveller.WAY_Z];
    const length: float = leg.find_distance(x, z);
    const is_ahead: boolean =
      (x - leg.x) * words[at + _Traveller.HEAD_X] + (z - leg.z) * words[at + _Traveller.HEAD_Z] > 0.0;
    const along: float = (x - leg.x) * (leg.to_x - leg.x) + (z - leg.z) * (leg.to_z - leg.z);
    const is_turn: boolean = along < _FieldLegs.SAME_WAY * length * leg.find_distance(leg.to_x, leg.to_z);
    if (!is_ahead || !is_turn || length < parts.ground.cell_size) return;
    if (this._draw(agent) < _Planner.CHANCE_TO_TURN) return;
    if (leg.look_at_point(_SightLine.ANY_CELL, x, z) === _SightLine.REACHED)
      leg.end_at(leg.sight.cell, x, z, words[at + _Traveller.REST]);
  }

  _draw(agent: int): float {
    const tags: PackedInt32Array = this._parts.agents.tags;
    return _AgentPool.draw(tags[agent + _Agent.ID], tags[agent + _Agent.AGE]);
  }

  _follow_path(agent: int): int {
    const travellers: _Travellers = this._parts.travellers;
    const waypoints: _Waypoints = this._parts.waypoints;
    const leg: _Leg = this._leg;
    let next: int = travellers.read(agent, _Traveller.NEXT_WAYPOINT);
    while (next > 0 && this._can_skip(agent, next)) next = waypoints.links[next];
    travellers.write(agent, _Traveller.NEXT_WAYPOINT, next);
    if (next === _Waypoints.MORE) {
      this._ask_for_route(agent);
      return _Traveller.STATE_WAITING;
    }
    this._end_leg_at(next);
    const is_lost: boolean = leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z) === _SightLine.BLOCKED;
    const patience: int = travellers.read(agent, _Traveller.PATIENCE);
    travellers.write(agent, _Traveller.PATIENCE, maxi(0, patience - 1));
    const is_running_out: boolean = next > 0 && waypoints.links[next] === _Waypoints.MORE;
    const is_fed_up: boolean = patience === 0 && leg.is_jammed() && this._draw(agent) < 2.0 * _Planner.CHANCE_TO_TURN;
    if (is_lost || is_running_out || is_fed_up) this._ask_for_route(agent);
    return next === _Waypoints.GOAL && !is_lost ? _Traveller.STATE_STRAIGHT : _Traveller.STATE_HEADING;
  }

  /** Whether it is at the waypoint, or gains by going straight to the one after. */
  _can_skip(agent: int, waypoint: int): boolean {
    const parts: _RouteParts = this._parts;
    const leg: _Leg = this._leg;
    const distance: float = leg.find_distance(parts.waypoints.x[waypoint], parts.waypoints.z[waypoint]);
    if (distance < maxf(_FieldLegs.SHORTEST, 0.5 * parts.agents.words[agent + _Agent.SPEED] * parts.seconds))
      return true;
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
    const is_queuing: boolean = parts.jams.levels[cell] > 0 || parts.jams.levels[leg.cell] > 0;
    const is_cheap: boolean = leg.sight.ground_cost <= most && (is_queuing || !leg.is_jammed());
    return is_cheap && (seen === _SightLine.REACHED || distance < parts.ground.cell_size);
  }

  _end_leg_at(waypoint: int): void {
    const waypoints: _Waypoints = this._parts.waypoints;
    const leg: _Leg = this._leg;
    if (waypoint === _Waypoints.GOAL) leg.end_at(leg.goal_cell, leg.goal_x, leg.goal_z, 0.0);
    else leg.end_at(waypoints.cells[waypoint], waypoints.x[waypoint], waypoints.z[waypoint], waypoints.rests[waypoint]);
  }

  /** While it waits for a route, it finishes its last leg, or sets off towards its goal if nothing is in the way nearby. */
  _carry_on(agent: int): int {
    const travellers: _Travellers = this._parts.travellers;
    const leg: _Leg = this._leg;
    if (travellers.read(agent, _Traveller.STATE) === _Traveller.STATE_HEADING) {
      const at: int = _Travellers.words_of(agent);
      const x: float = travellers.words[at + _Traveller.WAY_X];
      const z: float = travellers.words[at + _Traveller.WAY_Z];
      leg.end_at(_SightLine.ANY_CELL, x, z, travellers.words[at + _Traveller.REST]);
      const is_ahead: boolean = leg.find_distance(x, z) > this._parts.junctions.clearance;
      if (is_ahead && leg.look_at_point(_SightLine.ANY_CELL, x, z) !== _SightLine.BLOCKED)
        return _Traveller.STATE_HEADING;
    }
    if (!leg.is_free_ahead(_Leg.AHEAD * this._parts.ground.cell_size)) return _Traveller.STATE_WAITING;
    leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, 0.0);
    return _Traveller.STATE_HEADING;
  }

  _ask_for_route(agent: int): void {
    if (this._parts.travellers.read(agent, _Traveller.TICKET) === 0)
      this._parts.agents.ask(agent, _Traveller.ASKS_ROUTE);
  }
}

export namespace _Planner {
  /** An agent plans at least once in so many steps. A power of 2. */
  export const PERIOD: int = 16;
  /** A path is searched again when its goal has moved by this share of the distance to it. */
  export const MOST_DRIFT: float = 0.25;
  /** In each plan at a jam. */
  export const CHANCE_TO_TURN: float = 0.03;
}
