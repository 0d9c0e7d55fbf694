import { _Agent } from '../agents/agent';
import { _Ground } from '../ground/ground';

/** How much each cell is slowed by a dense, slow crowd. It changes over some seconds, so that routes do not flip to and fro. */
export class _Jams extends RefCounted {
  /** Pages of a level for each cell. The first is the present, and each flow field keeps a copy of its own. */
  levels: PackedByteArray = PackedByteArray();
  /** By cell: a running mean of its slow agents. Whole numbers, so that the order of a count does not matter. */
  loads: PackedInt32Array = PackedInt32Array();
  /** Those with a load. */
  cells: PackedInt32Array = PackedInt32Array();
  _ground: _Ground;

  constructor(the_ground: _Ground) {
    super();
    this._ground = the_ground;
  }

  reset(): void {
    this.levels.clear();
    this.loads.clear();
    this.cells.clear();
    this.levels.resize(this._ground.cell_count);
    this.loads.resize(this._ground.cell_count);
  }

  /** What a metre in the cell costs. `start` is where a page of levels begins. */
  weigh(cell: int, start: int): float {
    return this._ground.costs[cell] + _Jams.COST_OF_LEVEL * float(this.levels[start + cell]);
  }

  /** Those who keep their pace, as a formation does, are no jam however close they are. */
  count_agent(words: PackedFloat64Array, agent: int, cell: int): void {
    const vx: float = words[agent + _Agent.VX];
    const vz: float = words[agent + _Agent.VZ];
    const pace: float = sqrt(vx * vx + vz * vz) / maxf(words[agent + _Agent.SPEED], 0.001);
    if (!(pace < _Jams.FREE_PACE)) return;
    const radius: float = words[agent + _Agent.RADIUS];
    const size: float = this._ground.cell_size;
    const people: float = minf(radius * radius * _Jams.PEOPLE_IN_SQUARED_RADIUS, 0.8 * size * size);
    const slowness: float = minf(1.0, 2.0 * (_Jams.FREE_PACE - pace));
    this.add_load(cell, int(minf(people * slowness, 10000.0) * _Jams.LOAD_OF_PERSON));
  }

  add_load(cell: int, added: int): void {
    if (added <= 0) return;
    if (this.loads[cell] === 0) this.cells.append(cell);
    this.loads[cell] = mini(this.loads[cell] + added, _Jams.MOST_LOAD);
  }

  /** Call after all agents are counted. Returns whether a level changed. */
  finish_count(): boolean {
    let has_changed: boolean = false;
    let kept: int = 0;
    for (const index of range(this.cells.size())) {
      const cell: int = this.cells[index];
      this.loads[cell] = (this.loads[cell] * (_Jams.MEMORY - 1)) / _Jams.MEMORY;
      if (this.update_level(cell)) has_changed = true;
      if (this.loads[cell] === 0) continue;
      this.cells[kept] = cell;
      kept += 1;
    }
    this.cells.resize(kept);
    return has_changed;
  }

  /** Returns whether it changed. */
  update_level(cell: int): boolean {
    const size: float = this._ground.cell_size;
    const people: float = float(this.loads[cell]) / (_Jams.LOAD_OF_PERSON * float(_Jams.MEMORY - 1));
    // Bodies reach out of their cell, which matters in a small one.
    const excess: float = maxf(0.0, people / (this._ground.areas[cell] + 0.25 * size * size) - _Jams.FREE_DENSITY);
    const level: int = int(minf(255.0, excess * excess * _Jams.LEVELS_FOR_SQUARED_EXCESS));
    if (level === this.levels[cell]) return false;
    this.levels[cell] = level;
    return true;
  }
}

export namespace _Jams {
  /** Where the present levels begin. */
  export const NOW: int = 0;
  export const COST_OF_LEVEL: float = 0.125;
  /** About how many counts the mean is over. */
  export const MEMORY: int = 8;
  export const LOAD_OF_PERSON: float = 256.0;
  export const MOST_LOAD: int = 1073741823;
  /** One person has a radius of 0.25 m. */
  export const PEOPLE_IN_SQUARED_RADIUS: float = 16.0;
  /** Above this share of its own speed, an agent does not count. */
  export const FREE_PACE: float = 0.7;
  /** In people a square metre. With the next number, a metre at 4 costs about 12, near what Weidmann's curve gives. */
  export const FREE_DENSITY: float = 0.8;
  export const LEVELS_FOR_SQUARED_EXCESS: float = 16.0;
}
