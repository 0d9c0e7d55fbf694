import { _Agent } from '../agents/agent';
import { _Duty } from './duty';
import { _Order } from './order';

/** Who is on the way to each site of each gathering: a hash table whose lists run through the duties. */
export class _Sites extends RefCounted {
  _marks: PackedInt32Array;
  _heads: PackedInt32Array = PackedInt32Array();

  constructor(marks: PackedInt32Array) {
    super();
    this._marks = marks;
  }

  fit(count: int): void {
    let size: int = 64;
    while (size < count) size *= 2;
    if (size === this._heads.size()) return;
    this._heads.clear();
    this._heads.resize(size);
    for (const agent of range(0, count << _Agent.SIZE_SHIFT, _Agent.SIZE)) this.add(agent);
  }

  /** Call once its duty has a site. */
  add(agent: int): void {
    const duty: int = agent >> _Duty.SHIFT;
    if (!this._has_site(duty)) return;
    const bucket: int = this._find_bucket(this._marks[duty + _Duty.ORDER], this._marks[duty + _Duty.MARK]);
    this._marks[duty + _Duty.OTHER] = this._heads[bucket];
    this._heads[bucket] = agent;
  }

  /** Takes away its site, if it has one. */
  remove(agent: int): void {
    const marks: PackedInt32Array = this._marks;
    const duty: int = agent >> _Duty.SHIFT;
    if (!this._has_site(duty)) return;
    const bucket: int = this._find_bucket(marks[duty + _Duty.ORDER], marks[duty + _Duty.MARK]);
    let link: int = (this._heads[bucket] >> _Duty.SHIFT) + _Duty.OTHER;
    if (this._heads[bucket] === agent) this._heads[bucket] = marks[duty + _Duty.OTHER];
    else {
      while (marks[link] !== agent) link = (marks[link] >> _Duty.SHIFT) + _Duty.OTHER;
      marks[link] = marks[duty + _Duty.OTHER];
    }
    marks[duty + _Duty.MARK] = 0;
    marks[duty + _Duty.OTHER] = _Agent.NONE;
  }

  find_owner(order: int, site: int): int {
    let agent: int = this._heads[this._find_bucket(order, site)];
    while (agent !== _Agent.NONE) {
      const duty: int = agent >> _Duty.SHIFT;
      if (this._marks[duty + _Duty.MARK] === site && this._marks[duty + _Duty.ORDER] === order) return agent;
      agent = this._marks[duty + _Duty.OTHER];
    }
    return _Agent.NONE;
  }

  /** Rows start at golden steps through a table, so that neighbours in a row stay together. */
  static spread(site: int): int {
    return (site & (_Sites.ROW - 1)) + (site >> _Sites.ROW_SHIFT) * 2654435769;
  }

  /** The six neighbours of a site, in turn. */
  static find_neighbour(site: int, side: int): int {
    const step: int = side % 3 === 0 ? 1 : side % 3 === 1 ? _Sites.ROW : _Sites.ROW - 1;
    return side < 3 ? site + step : site - step;
  }

  _has_site(duty: int): boolean {
    return this._marks[duty + _Duty.KIND] === _Order.KIND_MOVE && this._marks[duty + _Duty.MARK] !== 0;
  }

  _find_bucket(order: int, site: int): int {
    return (_Sites.spread(site) + (order >> _Order.SIZE_SHIFT) * 40503) & (this._heads.size() - 1);
  }
}

export namespace _Sites {
  /** A site is a point of a lattice of triangles: its row times ROW, plus its column. Both count from MIDDLE. */
  export const ROW_SHIFT: int = 15;
  export const ROW: int = 32768;
  export const MIDDLE: int = 16384;
}
