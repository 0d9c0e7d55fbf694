import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Destination } from './destination';
import { _FieldLegs } from './field_legs';
import { _FlowFields } from './flow_fields';
import { _Leg } from './leg';
import { _PathLegs } from './path_legs';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** Chooses an agent's next leg: straight to its goal, down its flow field, or along its own path. Safe in a lane. */
export class _Planner extends RefCounted {
  destination: _Destination;
  _parts: _RouteParts;
  _leg: _Leg;
  _field_legs: _FieldLegs;
  _path_legs: _PathLegs;
  /** In how many steps, at most, the agent at hand plans again. A power of 2. */
  _period: int = 1;

  constructor(parts: _RouteParts, footing: _Footing) {
    super();
    this._parts = parts;
    this.destination = new _Destination(parts, footing);
    this._leg = new _Leg(parts);
    this._field_legs = new _FieldLegs(parts, this._leg);
    this._path_legs = new _PathLegs(parts, this._leg);
  }

  plan(agent: int): void {
    const travellers: _Travellers = this._parts.travellers;
    const tags: PackedInt32Array = this._parts.agents.tags;
    const leg: _Leg = this._leg;
    this._period = _Planner.PERIOD;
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
    // Each agent has its own rhythm, so that a step has an even share of the plans.
    const stagger: int = (tags[agent + _Agent.AGE] + tags[agent + _Agent.ID] * 5) & (this._period - 1);
    travellers.write(agent, _Traveller.TIMER, this._period - stagger);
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
    const is_far: boolean = leg.distance > _Leg.SIGHT * parts.ground.cell_size;
    if (field !== 0 && parts.fields.islands[field] === parts.ground.islands[leg.cell]) {
      const page: int = parts.fields.pages[field];
      if (parts.pages.estimate(page, leg.cell) === INF) {
        if (parts.fields.is_urgent[field] === 0) parts.agents.ask(agent, _Traveller.ASKS_REACH);
        const state: int = this._carry_on(agent);
        if (state === _Traveller.STATE_WAITING) this._period = _Planner.WAITING_PERIOD;
        return state;
      }
      const is_useful: boolean = parts.fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.LEAVING_RATIO);
      if (is_useful && this._field_legs.choose(page)) {
        if (this._field_legs.is_at_jam) this._hesitate(agent);
        else if (is_far) this._period = _Planner.FAR_PERIOD;
        this._push_on(agent);
        return _Traveller.STATE_HEADING;
      }
    }
    const drift: float = parts.travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT];
    if (drift > leg.distance) parts.travellers.write(agent, _Traveller.HAS_PATH, 0);
    if (parts.travellers.read(agent, _Traveller.HAS_PATH) === 1) {
      if (drift > _Planner.MOST_DRIFT * leg.distance + parts.ground.cell_size) leg.ask_for_route();
      if (is_far) this._period = _Planner.FAR_PERIOD >> 1;
      return this._path_legs.choose(agent);
    }
    leg.ask_for_route();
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
    if (leg.draw() < _Leg.CHANCE_TO_TURN) return;
    if (leg.look_at_point(_SightLine.ANY_CELL, x, z) === _SightLine.REACHED)
      leg.end_at(leg.sight.cell, x, z, words[at + _Traveller.REST]);
  }

  /** In a tight gap, two short legs can undo each other for ever. Now and then it does not turn back. */
  _push_on(agent: int): void {
    const words: PackedFloat32Array = this._parts.travellers.words;
    const leg: _Leg = this._leg;
    const at: int = _Travellers.words_of(agent);
    const head_x: float = words[at + _Traveller.HEAD_X];
    const head_z: float = words[at + _Traveller.HEAD_Z];
    if (this._parts.travellers.read(agent, _Traveller.STATE) !== _Traveller.STATE_HEADING) return;
    if ((leg.to_x - leg.x) * head_x + (leg.to_z - leg.z) * head_z >= 0.0) return;
    if (leg.find_distance(leg.to_x, leg.to_z) > this._parts.junctions.clearance || leg.draw() > 0.5) return;
    const x: float = words[at + _Traveller.WAY_X];
    const z: float = words[at + _Traveller.WAY_Z];
    if ((x - leg.x) * head_x + (z - leg.z) * head_z > 0.0) leg.end_at(leg.cell, x, z, leg.rest);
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
}

export namespace _Planner {
  /** In steps: as a rule, for one who stands and waits for its field, and far from the goal, where each leg's end is enough. */
  export const PERIOD: int = 16;
  export const WAITING_PERIOD: int = 2;
  export const FAR_PERIOD: int = 64;
  /** A path is searched again when its goal has moved by this share of the distance to it. */
  export const MOST_DRIFT: float = 0.25;
}
