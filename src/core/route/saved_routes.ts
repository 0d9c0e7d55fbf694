import { _Agent } from '../agents/agent';
import { _Ground } from '../ground/ground';
import { _FlowFields } from './flow_fields';
import { _NumberReader } from './number_reader';
import { _Planner } from './planner';
import { _RouteParts } from './route_parts';
import { _Routes } from './routes';
import { _SavedFlowFields } from './saved_flow_fields';
import { _SearchQueue } from './search_queue';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';
import { _Waypoints } from './waypoints';

/**
 * A party's routes as saved numbers: a hash of the ground, what all parties share, and then each agent. On the same ground,
 * play goes on with the same bytes. On another, the agents keep their goals and find new routes.
 */
export class _SavedRoutes extends RefCounted {
  _routes: _Routes;
  _parts: _RouteParts;
  _reader: _NumberReader = new _NumberReader();
  _fields: _SavedFlowFields;
  _present: PackedFloat64Array = PackedFloat64Array();
  _is_same_ground: boolean = false;

  constructor(routes: _Routes) {
    super();
    this._routes = routes;
    this._parts = routes.parts;
    this._fields = new _SavedFlowFields(routes, this._reader);
  }

  /** Appends to `out`. */
  write_party(party: int, out: PackedFloat64Array): void {
    out.append(float(this._hash_ground()));
    this._fields.write(out);
    for (const id of range(this._parts.agents.parties.sizes[party]))
      this._write_agent(this._parts.agents.find(party, id), out);
  }

  /** Whether these are the numbers of so many agents. */
  accepts(given: PackedFloat64Array, count: int): boolean {
    const reader: _NumberReader = this._reader;
    const ground: _Ground = this._parts.ground;
    reader.begin(given);
    const saved_hash: int = reader.take_int(0, _NumberReader.MOST_INT);
    const is_same: boolean = saved_hash === this._hash_ground();
    this._is_same_ground = is_same;
    this._fields.most_cell = is_same ? ground.cell_count - 1 : _NumberReader.MOST_INT;
    this._fields.most_island = is_same ? ground.island_count - 1 : _NumberReader.MOST_INT;
    this._fields.most_field = is_same ? maxi(0, this._parts.fields.islands.size() - 1) : _FlowFields.MOST;
    this._fields.read(false);
    for (const _id of range(mini(count, given.size() + 1))) this._read_agent(_Agent.NONE);
    return !reader.is_bad && reader.at === given.size();
  }

  /** Call after the party's agents are loaded. Returns false, and changes nothing, for bad numbers. */
  read_party(party: int, given: PackedFloat64Array): boolean {
    const count: int = this._parts.agents.parties.sizes[party];
    if (!this.accepts(given, count)) return false;
    this._reader.at = 1;
    // Another party of the same saved game may have brought the fields already.
    const is_new: boolean = this._is_same_ground && !this._has_fields(given);
    this._fields.read(is_new);
    for (const id of range(count)) this._read_agent(this._parts.agents.find(party, id));
    return true;
  }

  _has_fields(given: PackedFloat64Array): boolean {
    this._present.clear();
    this._fields.write(this._present);
    if (this._present.size() >= given.size()) return false;
    for (const at of range(this._present.size())) if (this._present[at] !== given[at + 1]) return false;
    return true;
  }

  _hash_ground(): int {
    const ground: _Ground = this._parts.ground;
    let bits: int = ground.cell_count;
    for (const at of range(ground.vertex_count * 3)) bits = this._mix(bits, floori(ground.vertices[at] * 65536.0));
    for (const cell of range(ground.cell_count)) {
      bits = this._mix(bits, floori(ground.costs[cell] * 65536.0));
      for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1]))
        bits = this._mix(this._mix(bits, ground.corner_vertices[corner]), ground.corner_neighbours[corner]);
    }
    return bits;
  }

  _mix(bits: int, value: int): int {
    return posmod(bits * 48271 + value, _NumberReader.MOST_INT);
  }

  _write_agent(agent: int, out: PackedFloat64Array): void {
    const parts: _RouteParts = this._parts;
    const travellers: _Travellers = parts.travellers;
    for (const part of range(3)) out.append(parts.agents.words[agent + _Agent.GOAL_X + part]);
    out.append(float(travellers.read(agent, _Traveller.STATE)));
    if (travellers.read(agent, _Traveller.STATE) === _Traveller.STATE_NO_GOAL) return;
    for (const word of range(_Traveller.WORD_COUNT)) out.append(travellers.words[_Travellers.words_of(agent) + word]);
    out.append(float(travellers.read(agent, _Traveller.TIMER)));
    out.append(float(travellers.read(agent, _Traveller.GOAL_CELL)));
    out.append(float(travellers.read(agent, _Traveller.IS_CUT_OFF)));
    out.append(float(travellers.read(agent, _Traveller.PATIENCE)));
    out.append(float(travellers.read(agent, _Traveller.FIELD)));
    out.append(float(parts.queue.find_wait(agent)));
    const slot: int = travellers.read(agent, _Traveller.SHARED_GOAL);
    out.append(float(slot !== 0));
    if (slot !== 0) {
      out.append(parts.shared.x[slot]);
      out.append(parts.shared.y[slot]);
      out.append(parts.shared.z[slot]);
    }
    out.append(float(travellers.read(agent, _Traveller.HAS_PATH)));
    if (travellers.read(agent, _Traveller.HAS_PATH) === 1)
      this._write_path(travellers.read(agent, _Traveller.NEXT_WAYPOINT), out);
  }

  /** What follows the last waypoint, how many there are, and then each, from the last to the first. */
  _write_path(first: int, out: PackedFloat64Array): void {
    const waypoints: _Waypoints = this._parts.waypoints;
    let count: int = 0;
    let waypoint: int = first;
    while (waypoint > 0) {
      count += 1;
      waypoint = waypoints.links[waypoint];
    }
    out.append(float(waypoint));
    out.append(float(count));
    out.resize(out.size() + count * 4);
    waypoint = first;
    for (const place of range(count)) {
      const at: int = out.size() - (place + 1) * 4;
      out[at] = float(waypoints.cells[waypoint]);
      out[at + 1] = waypoints.x[waypoint];
      out[at + 2] = waypoints.z[waypoint];
      out[at + 3] = waypoints.rests[waypoint];
      waypoint = waypoints.links[waypoint];
    }
  }

  /** For NONE it only checks. */
  _read_agent(agent: int): void {
    const reader: _NumberReader = this._reader;
    const travellers: _Travellers = this._parts.travellers;
    const is_applied: boolean = agent !== _Agent.NONE;
    if (is_applied) this._routes.drop(agent);
    for (const part of range(3)) {
      const value: float = reader.take_coordinate();
      if (is_applied) this._parts.agents.words[agent + _Agent.GOAL_X + part] = value;
    }
    if (this._read_tag(agent, _Traveller.STATE, 0, _Traveller.STATE_STRAIGHT) === _Traveller.STATE_NO_GOAL) return;
    for (const word of range(_Traveller.WORD_COUNT)) {
      const value: float = reader.take_float(-_SavedRoutes.MOST_WORD, _SavedRoutes.MOST_WORD);
      if (is_applied) travellers.words[_Travellers.words_of(agent) + word] = value;
    }
    this._read_tag(agent, _Traveller.TIMER, 0, _Planner.FAR_PERIOD);
    this._read_tag(agent, _Traveller.GOAL_CELL, -1, this._fields.most_cell);
    this._read_tag(agent, _Traveller.IS_CUT_OFF, 0, 1);
    this._read_tag(agent, _Traveller.PATIENCE, 0, _NumberReader.MOST_INT);
    const field: int = reader.take_int(0, this._fields.most_field);
    const wait: int = reader.take_int(0, _SearchQueue.MOST_WAIT);
    if (reader.take_int(0, 1) === 1) this._read_shared_goal(agent);
    if (reader.take_int(0, 1) === 1) this._read_path(this._is_same_ground ? agent : _Agent.NONE);
    if (!is_applied) return;
    if (this._is_same_ground) {
      if (field !== 0 && this._parts.fields.islands[field] !== _FlowFields.CLOSED)
        this._parts.fields.join(agent, field);
      this._parts.queue.restore(agent, wait);
    } else {
      this._routes.destination.choose_again(agent);
      travellers.write(agent, _Traveller.TIMER, 0);
    }
  }

  _read_tag(agent: int, tag: int, least: int, most: int): int {
    const value: int = this._reader.take_int(least, most);
    if (agent !== _Agent.NONE) this._parts.travellers.write(agent, tag, value);
    return value;
  }

  _read_shared_goal(agent: int): void {
    const x: float = this._reader.take_coordinate();
    const y: float = this._reader.take_coordinate();
    const z: float = this._reader.take_coordinate();
    if (agent !== _Agent.NONE) this._routes.use_shared(agent, this._parts.shared.obtain(x, y, z));
  }

  _read_path(agent: int): void {
    const reader: _NumberReader = this._reader;
    const last: int = reader.take_int(_Waypoints.MORE, _Waypoints.GOAL);
    if (agent !== _Agent.NONE) this._parts.waypoints.begin_path(agent, last);
    for (const _place of range(reader.take_int(0, _Waypoints.MOST_IN_PATH))) {
      const cell: int = reader.take_int(0, this._fields.most_cell);
      const x: float = reader.take_coordinate();
      const z: float = reader.take_coordinate();
      const rest: float = reader.take_float(0.0, _SavedRoutes.MOST_WORD);
      if (agent !== _Agent.NONE) this._parts.waypoints.prepend(agent, cell, x, z, rest);
    }
  }
}

export namespace _SavedRoutes {
  export const MOST_WORD: float = 1e20;
}
