import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Arrivals } from './arrivals';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Lattice } from './lattice';
import { _Order } from './order';
import { _Pairing } from './pairing';

/** Sends a group to stand around a point. */
export class _Gatherings extends RefCounted {
  _book: _Book;
  _arrivals: _Arrivals;
  _lattice: _Lattice;
  _pairing: _Pairing;
  _waiting: PackedInt32Array = PackedInt32Array();
  _group: PackedInt32Array = PackedInt32Array();

  constructor(book: _Book, arrivals: _Arrivals, pairing: _Pairing) {
    super();
    this._book = book;
    this._arrivals = arrivals;
    this._pairing = pairing;
    this._lattice = new _Lattice(book.footing);
  }

  send_alone(agent: int, x: float, y: float, z: float): void {
    this._book.appoint(agent, _Order.KIND_MOVE, _Order.NONE, _Duty.IS_OWN);
    this._book.set_spot(agent, x, y, z);
    this._arrivals.set_off(agent, 0);
  }

  /** Those on each island gather apart, as near as they can. `is_new` is false if they had this goal already. */
  send_group(members: PackedInt32Array, x: float, y: float, z: float, is_new: boolean): void {
    const book: _Book = this._book;
    const waiting: PackedInt32Array = this._waiting;
    waiting.clear();
    for (const agent of members) {
      if (book.is_present(agent) && members.size() > 1) waiting.append(agent);
      else if (is_new || !book.has_flag(agent, _Duty.FALLS_SHORT)) this.send_alone(agent, x, y, z);
      else this._part_company(agent, x, y, z);
    }
    while (!waiting.is_empty()) {
      const island: int = book.island_of(book.agents.tags[waiting[0] + _Agent.CELL]);
      let kept: int = 0;
      this._group.clear();
      for (const index of range(waiting.size())) {
        const agent: int = waiting[index];
        if (book.island_of(book.agents.tags[agent + _Agent.CELL]) === island) this._group.append(agent);
        else {
          waiting[kept] = agent;
          kept += 1;
        }
      }
      waiting.resize(kept);
      this._gather(island, x, y, z, is_new);
    }
  }

  /** Lays the group out again. Once some have arrived, that is only for those whose nearest point is another one now. */
  follow_ground(order: int): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const x: float = records[order + _Order.X];
    const y: float = records[order + _Order.Y];
    const z: float = records[order + _Order.Z];
    book.list_members(order);
    let has_begun: boolean = false;
    for (const agent of book.members) if (book.has_flag(agent, _Duty.IS_DONE)) has_begun = true;
    let island: int = -2;
    let has_moved: boolean = false;
    let kept: int = 0;
    for (const index of range(book.members.size())) {
      const agent: int = book.members[index];
      if (book.has_flag(agent, _Duty.IS_DONE) && !book.has_flag(agent, _Duty.FALLS_SHORT)) continue;
      if (book.island_of(book.agents.tags[agent + _Agent.CELL]) !== island) {
        island = book.island_of(book.agents.tags[agent + _Agent.CELL]);
        book.footing.locate(x, y, z, island);
        const shift: float =
          absf(book.footing.x - records[order + _Order.CENTER_X]) +
          absf(book.footing.z - records[order + _Order.CENTER_Z]);
        has_moved = shift > records[order + _Order.SPACING];
      }
      book.members[kept] = agent;
      kept += int(has_moved || !has_begun);
    }
    book.members.resize(kept);
    this.send_group(book.members, x, y, z, false);
  }

  /** For one that was told already that it cannot get there. */
  _part_company(agent: int, x: float, y: float, z: float): void {
    this._book.appoint(agent, _Order.KIND_MOVE, _Order.NONE, _Duty.IS_OWN | _Duty.FALLS_SHORT);
    this._book.set_spot(agent, x, y, z);
    this._book.send(agent, 0);
  }

  _gather(island: int, x: float, y: float, z: float, is_new: boolean): void {
    const book: _Book = this._book;
    const footing: _Footing = book.footing;
    const group: PackedInt32Array = this._group;
    const lattice: _Lattice = this._lattice;
    const records: PackedFloat64Array = book.records;
    const is_reachable: boolean = this._arrivals.can_reach(group[0], x, y, z);
    const order: int = book.open(book.agents.tags[group[0] + _Agent.PARTY], _Order.KIND_MOVE);
    footing.locate(x, y, z, island);
    records[order + _Order.X] = x;
    records[order + _Order.Y] = y;
    records[order + _Order.Z] = z;
    records[order + _Order.CENTER_X] = footing.x;
    records[order + _Order.CENTER_Y] = footing.y;
    records[order + _Order.CENTER_Z] = footing.z;
    records[order + _Order.SPACING] = _Gatherings.choose_spacing(book, group);
    lattice.flood(group.size(), records[order + _Order.SPACING]);
    records[order + _Order.RADIUS] = lattice.radius;
    this._pair();
    const spots: PackedFloat64Array = lattice.spots;
    const route: int = book.routes.share(spots[0], spots[1], spots[2], lattice.radius);
    for (const index of range(group.size())) {
      const agent: int = group[index];
      const choice: int = this._pairing.choices[index];
      const number: int = choice < lattice.taken.size() ? lattice.taken[choice] : 0;
      const was_told: boolean = !is_new && !is_reachable && book.has_flag(agent, _Duty.FALLS_SHORT);
      book.appoint(agent, _Order.KIND_MOVE, order, was_told ? _Duty.IS_OWN | _Duty.FALLS_SHORT : _Duty.IS_OWN);
      book.set_spot(agent, spots[number * 3], spots[number * 3 + 1], spots[number * 3 + 2]);
      if (choice < lattice.taken.size()) book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = lattice.sites[number];
      book.sites.add(agent);
      book.send(agent, route);
      if (!is_reachable) this._arrivals.fall_short(agent);
    }
    book.release(order);
  }

  /** Strips run the way that the group goes. Those for whom there is no room make for the centre. */
  _pair(): void {
    const words: PackedFloat64Array = this._book.agents.words;
    const spots: PackedFloat64Array = this._lattice.spots;
    const taken: PackedInt32Array = this._lattice.taken;
    let way_x: float = 0.0;
    let way_z: float = 0.001;
    for (const agent of this._group) {
      way_x += spots[0] - words[agent + _Agent.X];
      way_z += spots[2] - words[agent + _Agent.Z];
    }
    const length: float = maxf(sqrt(way_x * way_x + way_z * way_z), 1e-9);
    way_x /= length;
    way_z /= length;
    this._pairing.clear();
    for (const index of range(this._group.size())) {
      const x: float = words[this._group[index] + _Agent.X];
      const z: float = words[this._group[index] + _Agent.Z];
      const at: int = index < taken.size() ? taken[index] * 3 : 0;
      this._pairing.add_walker(z * way_x - x * way_z, x * way_x + z * way_z);
      this._pairing.add_place(spots[at + 2] * way_x - spots[at] * way_z, spots[at] * way_x + spots[at + 2] * way_z);
    }
    this._pairing.pair(0, ceili(sqrt(float(this._group.size()))));
  }

  /** From the mean of their areas. */
  static choose_spacing(book: _Book, group: PackedInt32Array): float {
    let sum: float = 0.0;
    for (const agent of group)
      sum += book.agents.words[agent + _Agent.RADIUS] * book.agents.words[agent + _Agent.RADIUS];
    return _Gatherings.SPACING * sqrt(sum / float(group.size()));
  }
}

export namespace _Gatherings {
  /** In radii. It leaves nearly enough room to pass between two. */
  export const SPACING: float = 3.7;
}
