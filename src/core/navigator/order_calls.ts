import { _Agent } from '../agents/agent';
import { _Book } from '../orders/book';
import { _Duty } from '../orders/duty';
import { _Order } from '../orders/order';
import { _OrderCheck } from '../orders/order_check';
import { _AgentCalls } from './agent_calls';

/** The calls that give orders. They pass over ids that a party does not have, and do nothing with bad numbers. */
export class _OrderCalls extends _AgentCalls {
  _ordered: PackedInt32Array = PackedInt32Array();
  _marchers: PackedInt32Array = PackedInt32Array();
  _stragglers: PackedInt32Array = PackedInt32Array();

  move_agents_to(party: int, ids: PackedInt32Array, point: Vector3): void {
    if (!_OrderCheck.is_near(point.x, point.y, point.z)) return;
    this._list_ordered(party, ids);
    this.orders.gatherings.send_group(this._ordered, point.x, point.y, point.z, true);
    if (this._ordered.size() === 1) this.orders.meetings.add(this._ordered[0]);
  }

  /** Takes three floats for each id. */
  move_agents_to_points(party: int, ids: PackedInt32Array, points: PackedFloat32Array): void {
    if (points.size() !== ids.size() * 3) return;
    for (const index of range(ids.size())) {
      const agent: int = this.agents.find(party, ids[index]);
      const at: int = index * 3;
      if (agent !== _Agent.NONE && _OrderCheck.is_near(points[at], points[at + 1], points[at + 2]))
        this.orders.gatherings.send_alone(agent, points[at], points[at + 1], points[at + 2]);
    }
  }

  halt_agents(party: int, ids: PackedInt32Array): void {
    this._list_ordered(party, ids);
    for (const agent of this._ordered) this.orders.standing.join(agent, _Order.NONE, _Duty.IS_OWN);
  }

  /** Takes three floats for each id. */
  set_wanted_velocities(party: int, ids: PackedInt32Array, velocities: PackedFloat32Array): void {
    const book: _Book = this.orders.book;
    if (velocities.size() !== ids.size() * 3) return;
    for (const index of range(ids.size())) {
      const agent: int = this.agents.find(party, ids[index]);
      const x: float = velocities[index * 3];
      const z: float = velocities[index * 3 + 2];
      if (agent === _Agent.NONE || !_OrderCheck.is_near(x, 0.0, z)) continue;
      const is_still: boolean = x === 0.0 && z === 0.0;
      const is_driven: boolean = book.mark_of(agent, _Duty.KIND) === _Order.KIND_VELOCITY;
      // Those who are told to stand in every frame may sleep.
      if (is_still && is_driven && book.mark_of(agent, _Duty.STATE) !== _Duty.WALKING) continue;
      if (!is_driven) book.appoint(agent, _Order.KIND_VELOCITY, _Order.NONE, _Duty.IS_OWN);
      if (!is_driven) this.routes.drop(agent);
      book.set_spot(agent, x, 0.0, z);
      book.begin(agent, is_still ? _Duty.BRAKING : _Duty.WALKING);
    }
  }

  /** Any order from a formation to wandering, by its settings. Only a path has points. */
  give_order(party: int, ids: PackedInt32Array, settings: PackedFloat64Array, points: PackedFloat32Array): void {
    if (!this._accepts_order(party, settings, points) || int(settings[_Order.KIND]) < _Order.KIND_FORMATION) return;
    this._list_ordered(party, ids);
    if (this._ordered.is_empty()) return;
    const before: int = this.agents.find(party, this.agents.tags[this._ordered[0] + _Agent.ID] - 1);
    const is_formation: boolean = int(settings[_Order.KIND]) === _Order.KIND_FORMATION;
    const order: int = is_formation
      ? this.orders.standing.open(party, settings, points)
      : this.orders.standing.open_shared(party, settings, points, this.orders.book.mark_of(before, _Duty.ORDER));
    if (is_formation) this._form_up(order, settings);
    else for (const agent of this._ordered) this.orders.standing.join(agent, order, _Duty.IS_OWN);
    this.orders.book.release(order);
  }

  /** The order of all who have none of their own, now and later. */
  set_behavior(party: int, settings: PackedFloat64Array, points: PackedFloat32Array): void {
    if (!this._accepts_order(party, settings, points)) return;
    const kind: int = int(settings[_Order.KIND]);
    if (kind === _Order.KIND_NONE || kind >= _Order.KIND_FOLLOW)
      this.orders.standing.set_behavior(party, settings, points);
  }

  resume_behavior(party: int, ids: PackedInt32Array): void {
    this._list_ordered(party, ids);
    for (const agent of this._ordered) this.orders.standing.resume_behavior(agent);
  }

  /** Returns whether any order follows or flees that node. */
  move_target(party: int, target: int, point: Vector3): boolean {
    return (
      !_OrderCheck.is_near(point.x, point.y, point.z) ||
      this.orders.standing.move_target(party, target, point.x, point.y, point.z)
    );
  }

  /** Returns how many halted. */
  end_target(party: int, target: int): int {
    return this.agents.parties.has_party(party) ? this.orders.standing.end_target(party, target) : 0;
  }

  /** One that has arrived has none. */
  get_order_kind(party: int, id: int): int {
    const agent: int = this.agents.find(party, id);
    if (agent === _Agent.NONE) return _Order.KIND_NONE;
    const is_over: boolean =
      this.orders.book.has_flag(agent, _Duty.IS_DONE) && !this.orders.book.has_flag(agent, _Duty.FALLS_SHORT);
    return is_over ? _Order.KIND_NONE : this.orders.book.mark_of(agent, _Duty.KIND);
  }

  /** For each id, the party of its prey or that one's id, or -1. */
  list_prey(party: int, ids: PackedInt32Array, wants_party: boolean): PackedInt32Array {
    const book: _Book = this.orders.book;
    this._ordered.resize(ids.size());
    for (const index of range(ids.size())) {
      const agent: int = this.agents.find(party, ids[index]);
      const is_chaser: boolean = agent !== _Agent.NONE && book.mark_of(agent, _Duty.KIND) === _Order.KIND_CHASE;
      const prey: int = is_chaser ? book.find_present(book.mark_of(agent, _Duty.MARK)) : _Agent.NONE;
      this._ordered[index] =
        prey === _Agent.NONE ? -1 : this.agents.tags[prey + (wants_party ? _Agent.PARTY : _Agent.ID)];
    }
    return this._ordered.duplicate();
  }

  /** Those who are absent, or cut off from the first, go to the point on their own. */
  _form_up(order: int, settings: PackedFloat64Array): void {
    const book: _Book = this.orders.book;
    let island: int = -2;
    this._marchers.clear();
    this._stragglers.clear();
    for (const agent of this._ordered) {
      const own_island: int = book.island_of(this.agents.tags[agent + _Agent.CELL]);
      if (island === -2 && book.is_present(agent)) island = own_island;
      if (book.is_present(agent) && own_island === island) this._marchers.append(agent);
      else this._stragglers.append(agent);
    }
    if (!this._marchers.is_empty()) this.orders.formations.form_up(order, this._marchers);
    this.orders.gatherings.send_group(
      this._stragglers,
      settings[_Order.X],
      settings[_Order.Y],
      settings[_Order.Z],
      true,
    );
  }

  _accepts_order(party: int, settings: PackedFloat64Array, points: PackedFloat32Array): boolean {
    if (!this.agents.parties.has_party(party) || !_OrderCheck.accepts_settings(settings, 0)) return false;
    return int(settings[_Order.KIND]) !== _Order.KIND_PATH || _OrderCheck.accepts_points(points);
  }

  /** The agents, by id and each once. */
  _list_ordered(party: int, ids: PackedInt32Array): void {
    const ordered: PackedInt32Array = this._ordered;
    ordered.clear();
    ordered.append_array(ids);
    ordered.sort();
    let kept: int = 0;
    for (const index of range(ordered.size())) {
      const agent: int = this.agents.find(party, ordered[index]);
      if (agent === _Agent.NONE || (kept > 0 && ordered[kept - 1] === agent)) continue;
      ordered[kept] = agent;
      kept += 1;
    }
    ordered.resize(kept);
  }
}
