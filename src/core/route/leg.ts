import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Junctions } from './junctions';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';
import { _Traveller } from './traveller';

/** Where an agent is and where its goal is, and the next straight leg of its way once that is chosen. Safe in a lane. */
export class _Leg extends RefCounted {
  agent: int = 0;
  cell: int = 0;
  x: float = 0.0;
  z: float = 0.0;
  goal_cell: int = 0;
  goal_x: float = 0.0;
  goal_z: float = 0.0;
  /** To the goal, in a straight line. */
  distance: float = 0.0;
  /** The leg's end, and about how far the goal is from there. */
  to_cell: int = 0;
  to_x: float = 0.0;
  to_z: float = 0.0;
  rest: float = 0.0;
  sight: _SightLine;
  _parts: _RouteParts;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
    this.sight = new _SightLine(parts.ground, parts.jams);
  }

  /** The part of what jams add to a stretch that comes from their thick, and not from their fringe. */
  static find_thick(jam_cost: float, length: float): float {
    return maxf(0.0, jam_cost - _Leg.FRINGE * length);
  }

  /** Whether the best way is jammed too, so that it is no way round what lies straight ahead. All are what jams add. */
  static is_queue(best_way: float, in_thick: float, straight_way: float, cell_size: float): boolean {
    return maxf(in_thick, best_way - _Leg.WAY_ROUND * straight_way) > _Leg.NO_JAM * cell_size;
  }

  take_agent(agent: int): void {
    const words: PackedFloat64Array = this._parts.agents.words;
    this.agent = agent;
    this.goal_cell = this._parts.travellers.read(agent, _Traveller.GOAL_CELL);
    this.goal_x = words[agent + _Agent.GOAL_X];
    this.goal_z = words[agent + _Agent.GOAL_Z];
    this.start_at(this._parts.agents.tags[agent + _Agent.CELL], words[agent + _Agent.X], words[agent + _Agent.Z]);
  }

  start_at(cell: int, x: float, z: float): void {
    this.cell = cell;
    this.x = x;
    this.z = z;
    this.distance = this.find_distance(this.goal_x, this.goal_z);
  }

  end_at(cell: int, x: float, z: float, rest: float): void {
    this.to_cell = cell;
    this.to_x = x;
    this.to_z = z;
    this.rest = rest;
  }

  ask_for_route(): void {
    if (this._parts.travellers.read(this.agent, _Traveller.TICKET) === 0)
      this._parts.agents.ask(this.agent, _Traveller.ASKS_ROUTE);
  }

  /** The agent's chance for this step, from 0 up to 1. */
  draw(): float {
    const tags: PackedInt32Array = this._parts.agents.tags;
    return _AgentPool.draw(tags[this.agent + _Agent.ID], tags[this.agent + _Agent.AGE]);
  }

  find_distance(x: float, z: float): float {
    return sqrt((x - this.x) * (x - this.x) + (z - this.z) * (z - this.z));
  }

  /** A line that grazes a corner can hold an agent there. Ends the leg at the pass of one that it stands at, if any. */
  step_off_corner(): boolean {
    const junctions: _Junctions = this._parts.junctions;
    const first_corner: PackedInt32Array = this._parts.ground.first_corner;
    if (this.cell < 0 || this.distance < junctions.clearance) return false;
    for (const corner of range(first_corner[this.cell], first_corner[this.cell + 1])) {
      const junction: int = junctions.of_corner[corner];
      if (junctions.find_distance(junction, this.x, this.z) >= 0.25 * junctions.find_clearance(junction)) continue;
      this.end_at(
        junctions.pass_cells[junction],
        junctions.passes[junction * 2],
        junctions.passes[junction * 2 + 1],
        0.0,
      );
      return true;
    }
    return false;
  }

  /** Whether the leg goes by a point within so many metres. */
  passes(x: float, z: float, within: float): boolean {
    const dx: float = this.to_x - this.x;
    const dz: float = this.to_z - this.z;
    const along: float = (x - this.x) * dx + (z - this.z) * dz;
    const aside: float = (x - this.x) * dz - (z - this.z) * dx;
    const squared: float = dx * dx + dz * dz;
    return along > 0.0 && along < squared && aside * aside < within * within * squared;
  }

  grazes(junction: int): boolean {
    const junctions: _Junctions = this._parts.junctions;
    if (junctions.on_wall[junction] === 0) return false;
    return this.passes(
      junctions.points[junction * 2],
      junctions.points[junction * 2 + 1],
      0.5 * junctions.find_clearance(junction),
    );
  }

  look_at_point(cell: int, x: float, z: float): int {
    return this.sight.look(this.cell, this.x, this.z, cell, x, z, _Leg.MOST_CELLS);
  }

  /** Whether the way towards the goal is free for so many metres. `sight` has where that ends. */
  is_free_ahead(length: float): boolean {
    if (length >= this.distance)
      return this.look_at_point(this.goal_cell, this.goal_x, this.goal_z) !== _SightLine.BLOCKED;
    const x: float = this.x + ((this.goal_x - this.x) * length) / this.distance;
    const z: float = this.z + ((this.goal_z - this.z) * length) / this.distance;
    return this.look_at_point(_SightLine.ANY_CELL, x, z) !== _SightLine.BLOCKED;
  }

  /** Whether there is a mesh to find a way on, and both the agent and its goal are on one island of it. */
  has_way(): boolean {
    const islands: PackedInt32Array = this._parts.ground.islands;
    return this.cell >= 0 && this.goal_cell >= 0 && islands[this.cell] === islands[this.goal_cell];
  }

  /** Whether the goal is near and in sight, with no jam or costly ground on the way. */
  can_go_straight(): boolean {
    if (this.cell === this.goal_cell) return true;
    const size: float = this._parts.ground.cell_size;
    if (this.distance > _Leg.SIGHT * size) return false;
    if (this.look_at_point(this.goal_cell, this.goal_x, this.goal_z) !== _SightLine.REACHED) return false;
    if (this.distance < size) return true;
    const least: float = this.distance * this._parts.junctions.cheapest;
    return this.sight.ground_cost <= least * _Leg.COST_SLACK && (this.distance < 3.0 * size || !this.is_jammed());
  }

  /** Whether the last line of sight crossed a jam that may be worth walking round. */
  is_jammed(): boolean {
    return this.sight.jam_cost > _Leg.JAM_SLACK * this._parts.ground.cell_size;
  }
}

export namespace _Leg {
  /** How far an agent looks for its goal, in cell sizes, and across how many cells it looks at most. */
  export const SIGHT: float = 12.0;
  export const MOST_CELLS: int = 40;
  /** How far ahead it aims on a flow field, in cell sizes. */
  export const AHEAD: float = 2.0;
  /** In metres. */
  export const SHORTEST: float = 0.01;
  /** That an agent at a jam turns to another way, in each plan. */
  export const CHANCE_TO_TURN: float = 0.03;
  export const COST_SLACK: float = 1.02;
  /** What jams must add to a way, in cell sizes, to be worth a thought, and what they may add to one that counts as free. */
  export const JAM_SLACK: float = 2.0;
  export const NO_JAM: float = 0.5;
  /** A way round a jam meets at most this share of it. */
  export const WAY_ROUND: float = 0.15;
  /** What a jam adds to a metre at its fringe. */
  export const FRINGE: float = 1.0;
}
