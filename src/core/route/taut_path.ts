import { _Jams } from './jams';
import { _Junctions } from './junctions';
import { _Leg } from './leg';
import { _PathSearch } from './path_search';
import { _RouteParts } from './route_parts';
import { _SightLine } from './sight_line';

/** Searches a path, and pulls it taut: what is left are the few points at which it must turn. */
export class _TautPath extends RefCounted {
  /** The points to walk by, from the start to the end, as indices into `x`, `z` and `cells`. */
  turns: PackedInt32Array = PackedInt32Array();
  /** All points that it might go by. */
  x: PackedFloat64Array = PackedFloat64Array();
  z: PackedFloat64Array = PackedFloat64Array();
  cells: PackedInt32Array = PackedInt32Array();
  sight: _SightLine;
  /** The cost from the start to each, along all those before it. */
  _costs: PackedFloat64Array = PackedFloat64Array();
  /** Where even the best way is jammed, the search only picks the door or street, and the path goes straight to that. */
  _is_queuing: boolean = false;
  _thick_cost: float = 0.0;
  _search: _PathSearch;
  _parts: _RouteParts;

  constructor(parts: _RouteParts) {
    super();
    this._parts = parts;
    this._search = new _PathSearch(parts);
    this.sight = new _SightLine(parts.ground, parts.jams);
  }

  /** The work since the last call, in junctions settled. */
  take_work(): int {
    const work: int = 1 + this._search.settled + this.sight.crossed / _TautPath.CELLS_FOR_JUNCTION;
    this._search.settled = 0;
    this.sight.crossed = 0;
    return work;
  }

  /** The two cells must be on one island. */
  find_path(cell: int, x: float, z: float, to_cell: int, to_x: float, to_z: float, greed: float): void {
    this.turns.clear();
    this.x.clear();
    this.z.clear();
    this.cells.clear();
    this._costs.clear();
    this._add(cell, x, z);
    const is_seen: boolean =
      this.sight.look(cell, x, z, to_cell, to_x, to_z, _SightLine.NO_LIMIT) === _SightLine.REACHED;
    const straight_jam_cost: float = this.sight.jam_cost;
    const least: float = this.sight.length * this._parts.junctions.cheapest;
    if (cell !== to_cell && !(is_seen && this.sight.find_cost() <= least * _TautPath.SLACK)) {
      this._search.run(cell, x, z, to_cell, to_x, to_z, greed);
      for (const junction of this._search.chain) this._add_junction(junction);
    }
    this._add(to_cell, to_x, to_z);
    this._is_queuing = false;
    const jam_cost: float = this._mend();
    this._is_queuing = _Leg.is_queue(jam_cost, this._thick_cost, straight_jam_cost, this._parts.ground.cell_size);
    if (this._is_queuing) this._mend();
    this._skip_ahead();
    this._tighten();
  }

  find_length(from_point: int, to_point: int): float {
    const dx: float = this.x[to_point] - this.x[from_point];
    const dz: float = this.z[to_point] - this.z[from_point];
    return sqrt(dx * dx + dz * dz);
  }

  /** What the taut path costs, with its jams. */
  find_cost(): float {
    this._is_queuing = false;
    let cost: float = 0.0;
    for (const index of range(1, this.turns.size()))
      cost += this._cost_between(this.turns[index - 1], this.turns[index]);
    return cost;
  }

  _add(cell: int, x: float, z: float): void {
    this.x.append(x);
    this.z.append(z);
    this.cells.append(cell);
  }

  /** One on the edge of a jam or a costly region is passed on its cheap side. */
  _add_junction(junction: int): void {
    const junctions: _Junctions = this._parts.junctions;
    const centers: PackedFloat64Array = this._parts.ground.centers;
    const x: float = junctions.passes[junction * 2];
    const z: float = junctions.passes[junction * 2 + 1];
    let least: float = INF;
    let most: float = 0.0;
    for (const at of range(junctions.first_cell[junction], junctions.first_cell[junction + 1])) {
      least = minf(least, this._parts.jams.weigh(junctions.cells[at], _Jams.NOW));
      most = maxf(most, this._parts.jams.weigh(junctions.cells[at], _Jams.NOW));
    }
    const cell: int = junctions.pass_cells[junction];
    if (least === most || junctions.on_wall[junction] === 1) {
      this._add(cell, x, z);
      return;
    }
    let to_x: float = x;
    let to_z: float = z;
    for (const at of range(junctions.first_cell[junction], junctions.first_cell[junction + 1])) {
      const other: int = junctions.cells[at];
      const pull: float = (_TautPath.INSET * (most - this._parts.jams.weigh(other, _Jams.NOW))) / (most - least);
      to_x += (centers[other * 3] - x) * pull;
      to_z += (centers[other * 3 + 2] - z) * pull;
    }
    this.sight.look(cell, x, z, _SightLine.ANY_CELL, to_x, to_z, _Leg.MOST_CELLS);
    this._add(this.sight.cell, this.sight.x, this.sight.z);
  }

  /**
   * In a tight place, one pass may be hidden from the next. The junctions themselves never are.
   * Also fills in the costs, and returns what jams add to them.
   */
  _mend(): float {
    let jam_cost: float = 0.0;
    this._thick_cost = 0.0;
    const last: int = this.cells.size() - 1;
    let point: int = 1;
    this._costs.resize(last + 1);
    while (point <= last) {
      const cost: float = this._cost_between(point - 1, point);
      if (cost === INF && point < last && this._move_to_junction(point)) continue;
      if (cost === INF && point > 1 && this._move_to_junction(point - 1)) {
        point -= 1;
        continue;
      }
      const plain: float = this.find_length(point - 1, point) * this._parts.jams.weigh(this.cells[point], _Jams.NOW);
      this._costs[point] = this._costs[point - 1] + (cost < INF ? cost : plain);
      jam_cost += this.sight.jam_cost;
      this._thick_cost += _Leg.find_thick(this.sight.jam_cost, this.sight.length);
      point += 1;
    }
    return jam_cost;
  }

  /** Returns false if it is there already. */
  _move_to_junction(point: int): boolean {
    const junctions: _Junctions = this._parts.junctions;
    const junction: int = this._search.chain[point - 1];
    if (junctions.find_distance(junction, this.x[point], this.z[point]) === 0.0) return false;
    this.x[point] = junctions.points[junction * 2];
    this.z[point] = junctions.points[junction * 2 + 1];
    this.cells[point] = junctions.cells[junctions.first_cell[junction]];
    return true;
  }

  /** From each turn, takes about the farthest point that is in sight and no dearer to walk straight to. */
  _skip_ahead(): void {
    const last: int = this.cells.size() - 1;
    let turn: int = 0;
    this.turns.append(0);
    while (turn < last) {
      let best: int = turn + 1;
      let point: int = best;
      let misses: int = 0;
      while (point < last && misses < _TautPath.MOST_MISSES) {
        point = mini(last, point + 1 + ((point - turn) >> 2));
        misses += 1;
        if (this._cost_between(turn, point) > (this._costs[point] - this._costs[turn]) * _TautPath.SLACK) continue;
        best = point;
        misses = 0;
      }
      turn = best;
      this.turns.append(turn);
    }
  }

  /** The farthest point in sight tends to lie beyond the corner. This moves each turn to a corner, or drops it. */
  _tighten(): void {
    const turns: PackedInt32Array = this.turns;
    let index: int = 1;
    while (index < turns.size() - 1) {
      const before: int = turns[index - 1];
      const after: int = turns[index + 1];
      let cost: float = this._cost_between(before, turns[index]) + this._cost_between(turns[index], after);
      const direct: float = this._cost_between(before, after);
      if (direct < INF && direct <= cost) {
        turns.remove_at(index);
        continue;
      }
      let length: float = this.find_length(before, turns[index]) + this.find_length(turns[index], after);
      for (const point of range(before + 1, after)) {
        if (this._parts.junctions.on_wall[this._search.chain[point - 1]] === 0) continue;
        const new_length: float = this.find_length(before, point) + this.find_length(point, after);
        if (new_length >= length) continue;
        let new_cost: float = this._cost_between(point, after);
        if (new_cost < cost) new_cost += this._cost_between(before, point);
        if (new_cost >= cost) continue;
        cost = new_cost;
        length = new_length;
        turns[index] = point;
      }
      index += 1;
    }
  }

  /** INF if a wall is between. */
  _cost_between(a: int, b: int): float {
    const sight: _SightLine = this.sight;
    const seen: int = sight.look(
      this.cells[a],
      this.x[a],
      this.z[a],
      this.cells[b],
      this.x[b],
      this.z[b],
      _SightLine.NO_LIMIT,
    );
    if (seen !== _SightLine.REACHED) return INF;
    return this._is_queuing ? sight.ground_cost : sight.find_cost();
  }
}

export namespace _TautPath {
  /** A straight line may cost this much more than the way that it replaces. */
  export const SLACK: float = 1.01;
  /** A share of the way to a cell's centre. */
  export const INSET: float = 0.1;
  export const MOST_MISSES: int = 3;
  /** Looking across so many cells is as much work as settling a junction. */
  export const CELLS_FOR_JUNCTION: int = 8;
}
