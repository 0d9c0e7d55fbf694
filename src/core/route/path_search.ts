import { _Ground } from '../ground/ground';
import { _WakeHeap } from '../play/wake_heap';
import { _Jams } from './jams';
import { _Junctions } from './junctions';
import { _RouteParts } from './route_parts';

/** A* from junction to junction, for one pair of points on the same island. */
export class _PathSearch extends RefCounted {
  /** The junctions on the way, in order. */
  chain: PackedInt32Array = PackedInt32Array();
  /** By junction: the cost from the start. */
  costs: PackedFloat64Array = PackedFloat64Array();
  whole_cost: float = 0.0;
  /** How many junctions all searches have settled. Whoever has a budget resets it. */
  settled: int = 0;
  _parts: _RouteParts;
  _front: _WakeHeap = new _WakeHeap();
  _parents: PackedInt32Array = PackedInt32Array();
  /** The number of the last search that came to each junction, so that nothing need be cleared. */
  _visits: PackedInt64Array = PackedInt64Array();
  _visit: int = 0;
  _to_x: float = 0.0;
  _to_z: float = 0.0;
  _pull: float = 1.0;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
  }

  /** A `greed` above 1 makes the search much shorter, and the way a little longer. */
  run(cell: int, x: float, z: float, to_cell: int, to_x: float, to_z: float, greed: float): void {
    const junctions: _Junctions = this._parts.junctions;
    const front: _WakeHeap = this._front;
    this._begin();
    this._to_x = to_x;
    this._to_z = to_z;
    this._pull = greed * junctions.cheapest;
    this._cross(cell, x, z, -1, 0.0);
    let last: int = -1;
    while (front.size > 0 && front.times[0] < this.whole_cost) {
      const junction: int = front.ids[0];
      const cost: float = this.costs[junction];
      front.put(junction, INF);
      this.settled += 1;
      for (const at of range(junctions.first_cell[junction], junctions.first_cell[junction + 1])) {
        const next: int = junctions.cells[at];
        this._cross(next, junctions.points[junction * 2], junctions.points[junction * 2 + 1], junction, cost);
        if (next !== to_cell) continue;
        const whole: float =
          cost + this._parts.jams.weigh(next, _Jams.NOW) * junctions.find_distance(junction, to_x, to_z);
        if (whole >= this.whole_cost) continue;
        this.whole_cost = whole;
        last = junction;
      }
    }
    front.clear();
    while (last >= 0) {
      this.chain.append(last);
      last = this._parents[last];
    }
    this.chain.reverse();
  }

  _begin(): void {
    const count: int = this._parts.junctions.count;
    this.costs.resize(count);
    this._parents.resize(count);
    this._visits.resize(count);
    this._front.places.resize(count);
    this._visit += 1;
    this.chain.clear();
    this.whole_cost = INF;
  }

  _cross(cell: int, x: float, z: float, parent: int, parent_cost: float): void {
    const ground: _Ground = this._parts.ground;
    const junctions: _Junctions = this._parts.junctions;
    const weight: float = this._parts.jams.weigh(cell, _Jams.NOW);
    for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1])) {
      const junction: int = junctions.of_corner[corner];
      const is_known: boolean = this._visits[junction] === this._visit;
      if (is_known && this._front.places[junction] === 0) continue;
      const cost: float = parent_cost + weight * junctions.find_distance(junction, x, z);
      if (is_known && cost >= this.costs[junction]) continue;
      this._visits[junction] = this._visit;
      this.costs[junction] = cost;
      this._parents[junction] = parent;
      this._front.put(junction, cost + this._pull * junctions.find_distance(junction, this._to_x, this._to_z));
    }
  }
}
