import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Report } from '../agents/report';
import { _Footing } from '../ground/footing';
import { _Ground } from '../ground/ground';
import { _Destination } from './destination';
import { _Dispatch } from './dispatch';
import { _FieldWork } from './field_work';
import { _FlowFields } from './flow_fields';
import { _RouteParts } from './route_parts';
import { _SearchWork } from './search_work';
import { _SharedGoals } from './shared_goals';
import { _TautPath } from './taut_path';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** How agents get to their goals. These calls are serial, and lanes use a _Guide. */
export class _Routes extends RefCounted {
  agents: _Agents;
  ground: _Ground;
  parts: _RouteParts;
  dispatch: _Dispatch;
  field_work: _FieldWork;
  search_work: _SearchWork;
  destination: _Destination;
  /** The result of `trace`: x, y and z of each point. */
  traced: PackedFloat64Array = PackedFloat64Array();
  /** Steps on a mesh, counted round and round up to FORGET_PERIOD. */
  clock: int = 0;
  _footing: _Footing;

  constructor(all_agents: _Agents, the_ground: _Ground) {
    super();
    this.agents = all_agents;
    this.ground = the_ground;
    this.parts = new _RouteParts(all_agents, the_ground);
    this._footing = new _Footing(the_ground);
    this.destination = new _Destination(this.parts, this._footing);
    this.dispatch = new _Dispatch(this.parts);
    this.field_work = new _FieldWork(this.parts);
    this.search_work = new _SearchWork(this.parts, this.dispatch);
  }

  fit(count: int): void {
    this.parts.travellers.fit(count);
  }

  /** Does a step's share of the work on routes. */
  prepare(seconds: float): void {
    this.parts.seconds = seconds;
    this.parts.shared.sweep();
    if (this.parts.junctions.count === 0) return;
    this.clock = (this.clock + 1) % _Routes.FORGET_PERIOD;
    if (this.clock === 0) this.dispatch.demands.fill(0);
    if (this.clock % _Routes.COUNT_PERIOD === 0) this.field_work.count_crowd();
    this.search_work.work();
    this.field_work.work();
  }

  answer(agent: int, asks: int): void {
    const field: int = this.parts.travellers.read(agent, _Traveller.FIELD);
    if (this.parts.travellers.read(agent, _Traveller.STATE) === _Traveller.STATE_NO_GOAL) return;
    if ((asks & _Traveller.ASKS_ROUTE) !== 0) this.dispatch.choose_route(agent);
    else if (field !== 0) this.parts.fields.is_urgent[field] = 1;
  }

  /**
   * Returns a shared route for many who go to or near a point, or 0 if there are too many. It lasts while an agent uses it.
   * The spread does not matter: each agent leaves the route where its own goal needs that.
   */
  share(x: float, y: float, z: float, _spread: float): int {
    return this.parts.shared.obtain(_Destination.limit(x), _Destination.limit(y), _Destination.limit(z));
  }

  /** The shared route that the agent was sent by, or 0. */
  route_of(agent: int): int {
    return this.parts.shared.handles[this.parts.travellers.read(agent, _Traveller.SHARED_GOAL)];
  }

  move_shared(route: int, x: float, y: float, z: float): void {
    const shared: _SharedGoals = this.parts.shared;
    const fields: _FlowFields = this.parts.fields;
    const slot: int = shared.find_slot(route);
    if (slot === 0 || !is_finite(x + y + z)) return;
    const old_x: float = shared.x[slot];
    const old_y: float = shared.y[slot];
    const old_z: float = shared.z[slot];
    const moved: float = absf(x - old_x) + absf(y - old_y) + absf(z - old_z);
    if (moved < _Routes.LEAST_MOVE * this.ground.cell_size) return;
    shared.move(slot, _Destination.limit(x), _Destination.limit(y), _Destination.limit(z));
    for (const field of range(1, fields.end)) {
      if (fields.x[field] !== old_x || fields.y[field] !== old_y || fields.z[field] !== old_z) continue;
      fields.x[field] = shared.x[slot];
      fields.y[field] = shared.y[slot];
      fields.z[field] = shared.z[slot];
      fields.is_stale[field] = 1;
      if (moved > _Routes.FAR_MOVE * this.ground.cell_size) fields.is_urgent[field] = 1;
    }
  }

  /** Gives it a goal, with a shared route or 0. Returns false if it can only go to the nearest point. */
  send(agent: int, x: float, y: float, z: float, route: int): boolean {
    const travellers: _Travellers = this.parts.travellers;
    this.use_shared(agent, route);
    this.parts.waypoints.release_path(agent);
    travellers.write(agent, _Traveller.STATE, _Traveller.STATE_WAITING);
    travellers.write(agent, _Traveller.TIMER, 0);
    const is_reached: boolean = this.destination.choose(agent, x, y, z);
    this.dispatch.choose_route(agent);
    return is_reached;
  }

  use_shared(agent: int, route: int): void {
    const slot: int = this.parts.shared.find_slot(route);
    this.parts.shared.add_users(slot, 1);
    this.parts.shared.add_users(this.parts.travellers.read(agent, _Traveller.SHARED_GOAL), -1);
    this.parts.travellers.write(agent, _Traveller.SHARED_GOAL, slot);
  }

  drop(agent: int): void {
    if (this.parts.travellers.read(agent, _Traveller.STATE) === _Traveller.STATE_NO_GOAL) return;
    this.use_shared(agent, 0);
    this.parts.fields.leave(agent);
    this.parts.queue.remove(agent);
    this.parts.waypoints.release_path(agent);
    this.parts.travellers.erase(agent);
  }

  /** Forgets the jams and closes all fields. Their users will ask for a route again. */
  forget_fields(): void {
    this.parts.jams.reset();
    this.parts.fields.reset(this.parts.junctions.count);
    this.dispatch.demands.fill(0);
  }

  follow_ground(): void {
    // The junctions look along lines, which reads the jams.
    this.parts.jams.reset();
    this.parts.junctions.rebuild();
    this.forget_fields();
    for (const party of range(this.agents.parties.count))
      for (const id of range(this.agents.parties.sizes[party])) this._reroute(this.agents.find(party, id));
  }

  /** Finds its goal on the ground again, and a new route to it. It finishes its leg meanwhile. */
  _reroute(agent: int): void {
    const travellers: _Travellers = this.parts.travellers;
    if (travellers.read(agent, _Traveller.STATE) === _Traveller.STATE_NO_GOAL) return;
    const words: PackedFloat64Array = this.agents.words;
    const old_x: float = words[agent + _Agent.GOAL_X];
    const old_z: float = words[agent + _Agent.GOAL_Z];
    const was_reached: boolean = travellers.read(agent, _Traveller.IS_CUT_OFF) === 0;
    const is_reached: boolean = this.destination.choose_again(agent);
    const is_present: boolean = this.agents.tags[agent + _Agent.MODE] !== _Agent.MODE_ABSENT;
    if (was_reached && !is_reached && is_present) this.agents.report(_Report.UNREACHABLE, agent, _Agent.NONE);
    if (absf(words[agent + _Agent.GOAL_X] - old_x) + absf(words[agent + _Agent.GOAL_Z] - old_z) > 0.01)
      this.agents.wake(agent);
    this.parts.waypoints.release_path(agent);
    travellers.write(agent, _Traveller.TIMER, 0);
    if (this.agents.is_awake(agent)) this.dispatch.choose_route(agent);
    else this.parts.queue.remove(agent);
  }

  /** Searches a path at once, into `traced`, with both ends. Returns false if it ends at the nearest point instead. */
  trace(x: float, y: float, z: float, to_x: float, to_y: float, to_z: float): boolean {
    const footing: _Footing = this._footing;
    this.traced.clear();
    footing.locate(_Destination.limit(x), _Destination.limit(y), _Destination.limit(z), -1);
    const cell: int = footing.cell;
    this._add_traced(footing.x, footing.y, footing.z);
    footing.locate(_Destination.limit(to_x), _Destination.limit(to_y), _Destination.limit(to_z), -1);
    const is_apart: boolean = cell >= 0 && this.ground.islands[footing.cell] !== this.ground.islands[cell];
    if (is_apart)
      footing.locate(
        _Destination.limit(to_x),
        _Destination.limit(to_y),
        _Destination.limit(to_z),
        this.ground.islands[cell],
      );
    if (cell >= 0) {
      const path: _TautPath = this.search_work.path;
      path.find_path(cell, this.traced[0], this.traced[2], footing.cell, footing.x, footing.z, _SearchWork.GREED);
      for (const index of range(1, path.turns.size() - 1)) {
        const point: int = path.turns[index];
        this._add_traced(path.x[point], this.ground.centers[path.cells[point] * 3 + 1], path.z[point]);
      }
    }
    this._add_traced(footing.x, footing.y, footing.z);
    return !is_apart && absf(footing.x - to_x) + absf(footing.z - to_z) <= 2.0 * _Destination.MARGIN;
  }

  _add_traced(x: float, y: float, z: float): void {
    this.traced.append(x);
    this.traced.append(y);
    this.traced.append(z);
  }
}

export namespace _Routes {
  /** In steps: how often the crowd is counted, and how often the demand for fields is forgotten. */
  export const COUNT_PERIOD: int = 8;
  export const FORGET_PERIOD: int = 128;
  /** A shared route follows its point in moves of at least this, in cell sizes. After a far one, its users wait for it. */
  export const LEAST_MOVE: float = 0.5;
  export const FAR_MOVE: float = 4.0;
}
