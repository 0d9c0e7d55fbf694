import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Footing } from '../ground/footing';
import { _Ground } from '../ground/ground';
import { _WakeHeap } from '../play/wake_heap';
import { _Guide } from '../route/guide';
import { _Routes } from '../route/routes';
import { _Duty } from './duty';
import { _Order } from './order';
import { _Sites } from './sites';
import { _Tracks } from './tracks';

/** All orders, and each agent's duty. An order lasts while it has a member. */
export class _Book extends RefCounted {
  agents: _Agents;
  ground: _Ground;
  routes: _Routes;
  /** For serial work. */
  footing: _Footing;
  guide: _Guide;
  records: PackedFloat64Array = PackedFloat64Array();
  notes: PackedFloat32Array = PackedFloat32Array();
  marks: PackedInt32Array = PackedInt32Array();
  tracks: _Tracks = new _Tracks(this.records);
  sites: _Sites = new _Sites(this.marks);
  /** When each wanderer's pause ends, by its duty's number. The clock counts whole milliseconds, so that sums are exact. */
  pauses: _WakeHeap = new _WakeHeap();
  clock: float = 0.0;
  /** Those who were sent to a point on their own since the last step. Their duties have IS_NEW. */
  newcomers: PackedInt32Array = PackedInt32Array();
  /** The result of `list_members`. */
  members: PackedInt32Array = PackedInt32Array();
  _free_orders: PackedInt32Array = PackedInt32Array();

  constructor(all_agents: _Agents, the_ground: _Ground, all_routes: _Routes) {
    super();
    this.agents = all_agents;
    this.ground = the_ground;
    this.routes = all_routes;
    this.footing = new _Footing(the_ground);
    this.guide = new _Guide(all_routes, this.footing);
    this.records.resize(_Order.SIZE);
  }

  fit(count: int): void {
    this.notes.resize(count * _Duty.SIZE);
    this.marks.resize(count * _Duty.SIZE);
    this.pauses.places.resize(count);
    this.sites.fit(count);
  }

  /** It counts as its own first member, until `release`. */
  open(party: int, kind: int): int {
    let order: int = this.records.size();
    if (this._free_orders.is_empty()) this.records.resize(order + _Order.SIZE);
    else {
      order = this._free_orders[this._free_orders.size() - 1];
      this._free_orders.resize(this._free_orders.size() - 1);
    }
    this.records[order + _Order.KIND] = float(kind);
    this.records[order + _Order.PARTY] = float(party);
    this.retain(order);
    return order;
  }

  retain(order: int): void {
    if (order !== _Order.NONE) this.records[order + _Order.MEMBER_COUNT] += 1.0;
  }

  release(order: int): void {
    if (order === _Order.NONE) return;
    this.records[order + _Order.MEMBER_COUNT] -= 1.0;
    if (this.records[order + _Order.MEMBER_COUNT] > 0.0) return;
    this.tracks.remove(order);
    for (const offset of range(_Order.SIZE)) this.records[order + offset] = 0.0;
    this._free_orders.append(order);
  }

  read(order: int, field: int): int {
    return int(this.records[order + field]);
  }

  /** Gives an agent a fresh duty, in which it comes to a stop. */
  appoint(agent: int, kind: int, order: int, flags: int): void {
    const duty: int = agent >> _Duty.SHIFT;
    this.clear_duty(agent);
    this.marks[duty + _Duty.KIND] = kind;
    this.marks[duty + _Duty.FLAGS] = flags;
    this.enlist(agent, order);
    this.begin(agent, _Duty.BRAKING);
  }

  enlist(agent: int, order: int): void {
    if (order === _Order.NONE) return;
    const duty: int = agent >> _Duty.SHIFT;
    const next: int = this.read(order, _Order.FIRST_MEMBER);
    this.marks[duty + _Duty.ORDER] = order;
    this.marks[duty + _Duty.NEXT_MEMBER] = next;
    if (next !== _Agent.NONE) this.marks[(next >> _Duty.SHIFT) + _Duty.PREVIOUS_MEMBER] = agent;
    this.records[order + _Order.FIRST_MEMBER] = float(agent);
    this.retain(order);
  }

  clear_duty(agent: int): void {
    const marks: PackedInt32Array = this.marks;
    const duty: int = agent >> _Duty.SHIFT;
    const order: int = marks[duty + _Duty.ORDER];
    if (order !== _Order.NONE) {
      const next: int = marks[duty + _Duty.NEXT_MEMBER];
      const previous: int = marks[duty + _Duty.PREVIOUS_MEMBER];
      if (previous === _Agent.NONE) this.records[order + _Order.FIRST_MEMBER] = float(next);
      else marks[(previous >> _Duty.SHIFT) + _Duty.NEXT_MEMBER] = next;
      if (next !== _Agent.NONE) marks[(next >> _Duty.SHIFT) + _Duty.PREVIOUS_MEMBER] = previous;
      this.sites.remove(agent);
      this.pauses.put(agent >> _Agent.SIZE_SHIFT, INF);
      this.release(order);
    }
    for (const offset of range(_Duty.SIZE)) {
      marks[duty + offset] = 0;
      this.notes[duty + offset] = 0.0;
    }
  }

  /** Wakes it, to start on a state from where it is. */
  begin(agent: int, state: int): void {
    this.enter(agent, state);
    this.agents.wake(agent);
  }

  /** The same for a lane's own agent. */
  enter(agent: int, state: int): void {
    const duty: int = agent >> _Duty.SHIFT;
    this.marks[duty + _Duty.STATE] = state;
    this.notes[duty + _Duty.HOME_X] = this.agents.words[agent + _Agent.X];
    this.notes[duty + _Duty.HOME_Z] = this.agents.words[agent + _Agent.Z];
    this.notes[duty + _Duty.BEST] = 0.0;
    this.notes[duty + _Duty.TIMER] = 0.0;
  }

  set_spot(agent: int, x: float, y: float, z: float): void {
    const duty: int = agent >> _Duty.SHIFT;
    this.notes[duty + _Duty.SPOT_X] = x;
    this.notes[duty + _Duty.SPOT_Y] = y;
    this.notes[duty + _Duty.SPOT_Z] = z;
  }

  /** Has it walk to its spot. Returns false if it can only get near. */
  send(agent: int, route: int): boolean {
    const at: int = agent >> _Duty.SHIFT;
    const notes: PackedFloat32Array = this.notes;
    this.begin(agent, _Duty.WALKING);
    return this.routes.send(agent, notes[at + _Duty.SPOT_X], notes[at + _Duty.SPOT_Y], notes[at + _Duty.SPOT_Z], route);
  }

  mark_of(agent: int, field: int): int {
    return this.marks[(agent >> _Duty.SHIFT) + field];
  }

  has_flag(agent: int, flag: int): boolean {
    return (this.marks[(agent >> _Duty.SHIFT) + _Duty.FLAGS] & flag) !== 0;
  }

  set_flag(agent: int, flag: int, is_set: boolean): void {
    const at: int = (agent >> _Duty.SHIFT) + _Duty.FLAGS;
    this.marks[at] = is_set ? this.marks[at] | flag : this.marks[at] & ~flag;
  }

  is_newcomer(agent: int): boolean {
    return this.mark_of(agent, _Duty.KIND) === _Order.KIND_MOVE && this.has_flag(agent, _Duty.IS_NEW);
  }

  is_present(agent: int): boolean {
    return this.agents.tags[agent + _Agent.MODE] !== _Agent.MODE_ABSENT;
  }

  /** Takes a key plus one. NONE for 0, and for one that is absent. */
  find_present(key: int): int {
    if (key <= 0) return _Agent.NONE;
    const agent: int = this.agents.find((key - 1) >> _Agent.KEY_SHIFT, (key - 1) & ((1 << _Agent.KEY_SHIFT) - 1));
    return this.is_present(agent) ? agent : _Agent.NONE;
  }

  /** Along the ground. */
  measure_to(agent: int, x: float, z: float): float {
    const way_x: float = x - this.agents.words[agent + _Agent.X];
    const way_z: float = z - this.agents.words[agent + _Agent.Z];
    return sqrt(way_x * way_x + way_z * way_z);
  }

  island_of(cell: int): int {
    return cell < 0 ? -1 : this.ground.islands[cell];
  }

  /** By id, since the order of the list itself depends on what happened before. */
  list_members(order: int): void {
    const members: PackedInt32Array = this.members;
    members.clear();
    let agent: int = this.read(order, _Order.FIRST_MEMBER);
    while (agent !== _Agent.NONE) {
      members.append(this.agents.tags[agent + _Agent.ID]);
      agent = this.mark_of(agent, _Duty.NEXT_MEMBER);
    }
    members.sort();
    const party: int = this.read(order, _Order.PARTY);
    for (const index of range(members.size())) members[index] = this.agents.find(party, members[index]);
  }
}
