import { _Footing } from '../ground/footing';
import { _WakeHeap } from '../play/wake_heap';
import { _Sites } from './sites';

/** Lays out the spots of a gathering. It floods a lattice of triangles from the centre, nearest first, and walls stop the flood. */
export class _Lattice extends RefCounted {
  /** The numbers of the spots that were taken. There are fewer than asked for if the ground has no room. */
  taken: PackedInt32Array = PackedInt32Array();
  /** By number: x, y and z, and the site. */
  spots: PackedFloat64Array = PackedFloat64Array();
  sites: PackedInt32Array = PackedInt32Array();
  /** How far the last one is from the centre. */
  radius: float = 0.0;
  _footing: _Footing;
  _cells: PackedInt32Array = PackedInt32Array();
  _hops: PackedInt32Array = PackedInt32Array();
  // A hash set of sites, with open addressing.
  _seen: PackedInt32Array = PackedInt32Array();
  _front: _WakeHeap = new _WakeHeap();

  constructor(footing: _Footing) {
    super();
    this._footing = footing;
  }

  /** Starts where the footing is. */
  flood(count: int, spacing: float): void {
    let size: int = 256;
    while (size < 4 * count) size *= 2;
    this._seen.clear();
    this._seen.resize(size);
    this.taken.clear();
    this.spots.clear();
    this.sites.clear();
    this._cells.clear();
    this._hops.clear();
    this._front.clear();
    this._add(_Sites.MIDDLE * _Sites.ROW + _Sites.MIDDLE, 0, 0.0);
    while (this.taken.size() < count && this._front.size > 0) {
      const number: int = this._front.ids[0];
      this.radius = this._front.times[0];
      this._front.put(number, INF);
      this.taken.append(number);
      const is_full: boolean = this.sites.size() * 4 > size * 3 || this._hops[number] + 2 >= _Sites.MIDDLE;
      if (!is_full)
        for (const side of range(6)) this._try(number, _Sites.find_neighbour(this.sites[number], side), spacing);
    }
  }

  _try(from_number: int, site: int, spacing: float): void {
    if (this._seen[this._find_slot(site)] === site) return;
    const footing: _Footing = this._footing;
    const spots: PackedFloat64Array = this.spots;
    const at: int = from_number * 3;
    const row: float = float((site >> _Sites.ROW_SHIFT) - _Sites.MIDDLE);
    const x: float = (float((site & (_Sites.ROW - 1)) - _Sites.MIDDLE) + 0.5 * row) * spacing;
    const z: float = row * _Lattice.ROW_HEIGHT * spacing;
    const cell: int = this._cells[from_number];
    if (!footing.cast(cell, spots[at], spots[at + 2], spots[0] + x, spots[2] + z, _Lattice.MOST_CELLS)) return;
    footing.measure(footing.cell, footing.x, spots[at + 1], footing.z);
    // In the open the straight line is the longer of the two, and makes a disc. Behind a wall the hops are.
    const hops: int = this._hops[from_number] + 1;
    this._add(site, hops, maxf(sqrt(x * x + z * z), float(hops) * _Lattice.ROW_HEIGHT * spacing));
  }

  _add(site: int, hops: int, distance: float): void {
    const number: int = this.sites.size();
    this._seen[this._find_slot(site)] = site;
    this.sites.append(site);
    this.spots.append(this._footing.x);
    this.spots.append(this._footing.y);
    this.spots.append(this._footing.z);
    this._cells.append(this._footing.cell);
    this._hops.append(hops);
    this._front.put(number, distance);
  }

  _find_slot(site: int): int {
    const mask: int = this._seen.size() - 1;
    let slot: int = ((site * 2654435769) >> 24) & mask;
    while (this._seen[slot] !== 0 && this._seen[slot] !== site) slot = (slot + 1) & mask;
    return slot;
  }
}

export namespace _Lattice {
  export const ROW_HEIGHT: float = 0.8660254037844386;
  export const MOST_CELLS: int = 64;
}
