import { _Agent } from '../agents/agent';
import { _FieldLegs } from './field_legs';
import { _FlowFields } from './flow_fields';
import { _Leg } from './leg';
import { _RouteParts } from './route_parts';
import { _Traveller } from './traveller';
import { _Waypoints } from './waypoints';

/** The ways that agents are about to go, as lines to draw. It changes nothing. */
export class _RouteDrawing extends RefCounted {
  /** x, y and z of both ends of each. */
  segments: PackedFloat32Array = PackedFloat32Array();
  _parts: _RouteParts;
  _leg: _Leg;
  _field_legs: _FieldLegs;
  _y: float = 0.0;
  _left: int = 0;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
    this._leg = new _Leg(parts);
    this._field_legs = new _FieldLegs(parts, this._leg);
  }

  add_agent(agent: int, most_segments: int): void {
    const parts: _RouteParts = this._parts;
    const leg: _Leg = this._leg;
    const state: int = parts.travellers.read(agent, _Traveller.STATE);
    if (state === _Traveller.STATE_NO_GOAL || parts.agents.tags[agent + _Agent.MODE] === _Agent.MODE_ABSENT) return;
    leg.take_agent(agent);
    this._y = parts.agents.words[agent + _Agent.Y];
    this._left = most_segments;
    let is_whole: boolean = state === _Traveller.STATE_STRAIGHT || !leg.has_way();
    if (!is_whole)
      is_whole =
        parts.travellers.read(agent, _Traveller.HAS_PATH) === 1 ? this._add_path(agent) : this._add_field(agent);
    if (is_whole) this._add(leg.goal_cell, leg.goal_x, parts.agents.words[agent + _Agent.GOAL_Y], leg.goal_z);
  }

  /** This and the next return whether the goal comes next. */
  _add_path(agent: int): boolean {
    const waypoints: _Waypoints = this._parts.waypoints;
    let next: int = this._parts.travellers.read(agent, _Traveller.NEXT_WAYPOINT);
    while (next > 0) {
      this._add_in_cell(waypoints.cells[next], waypoints.x[next], waypoints.z[next]);
      next = waypoints.links[next];
    }
    return next === _Waypoints.GOAL;
  }

  _add_field(agent: int): boolean {
    const fields: _FlowFields = this._parts.fields;
    const leg: _Leg = this._leg;
    const field: int = this._parts.travellers.read(agent, _Traveller.FIELD);
    while (this._left > 0 && !leg.can_go_straight()) {
      if (field === 0 || this._parts.pages.estimate(fields.pages[field], leg.cell) === INF) return false;
      if (!fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.LEAVING_RATIO)) return false;
      if (!this._field_legs.choose(fields.pages[field])) return false;
      this._add_in_cell(leg.to_cell, leg.to_x, leg.to_z);
    }
    return true;
  }

  _add_in_cell(cell: int, x: float, z: float): void {
    this._add(cell, x, this._parts.ground.centers[cell * 3 + 1], z);
  }

  _add(cell: int, x: float, y: float, z: float): void {
    if (this._left <= 0) return;
    this._left -= 1;
    this.segments.append(this._leg.x);
    this.segments.append(this._y);
    this.segments.append(this._leg.z);
    this.segments.append(x);
    this.segments.append(y);
    this.segments.append(z);
    this._y = y;
    this._leg.start_at(cell, x, z);
  }
}
