import { _Bins } from './bins';
import { _Slot } from './slot';
import { _Step } from './step';

/** Finds the slots round a point. In a pile it takes a sample, so that the work for one agent has a bound. */
export class _Neighbours extends RefCounted {
  count: int = 0;
  slots: PackedInt32Array = PackedInt32Array();
  _step: _Step;

  constructor(step: _Step) {
    super();
    this._step = step;
    this.slots.resize(_Neighbours.MOST + _Neighbours.LONGEST_RUN);
  }

  /** Those within `reach` of the point, or that touch a circle of `radius` there. The slot `own` is left out. */
  find(own: int, x: float, z: float, reach: float, radius: float): void {
    const step: _Step = this._step;
    this.count = 0;
    if (step.large.count > 0) this._search(step.large, own, x, z, reach + step.large.largest_radius);
    if (step.small.count === 0) return;
    // A giant feels only the small ones that are close, or it would have too many.
    const small: float = step.small.largest_radius;
    this._search(step.small, own, x, z, clampf(reach, radius + small, radius + _Neighbours.FELT_RADII * small));
  }

  /** Nudges those who rest within reach of a point, at the height of the slot `own`. */
  wake_within(own: int, x: float, z: float, reach: float): void {
    const spots: PackedFloat32Array = this._step.spots;
    this.find(own, x, z, reach, reach);
    for (const index of range(this.count)) {
      const other: int = this.slots[index];
      const way_x: float = spots[other + _Slot.X] - x;
      const way_z: float = spots[other + _Slot.Z] - z;
      const rise: float = spots[other + _Slot.Y] - spots[own + _Slot.Y];
      const touch: float = reach + _Neighbours.TOUCH * spots[other + _Slot.RADIUS];
      if (rise > spots[own + _Slot.HEIGHT] || -rise > spots[other + _Slot.HEIGHT]) continue;
      if (way_x * way_x + way_z * way_z < touch * touch) this._step.marks[other + _Slot.IS_NUDGED] = 1;
    }
  }

  _search(bins: _Bins, own: int, x: float, z: float, wanted_reach: float): void {
    const reach: float = minf(wanted_reach * bins.density, 0.5 * float(_Bins.WIDEST - 2));
    const left: int = maxi(floori(x * bins.density - reach), bins.first_column);
    const width: int = mini(floori(x * bins.density + reach), bins.last_column) - left + 1;
    const top: int = maxi(floori(z * bins.density - reach), bins.first_row);
    const bottom: int = mini(floori(z * bins.density + reach), bins.last_row);
    if (width <= 0) return;
    const starts: PackedInt32Array = bins.starts;
    const limit: float = wanted_reach * wanted_reach;
    for (const row of range(top, bottom + 1)) {
      const bin: int = bins.find_bin(left, row);
      const over: int = bin + width - bins.mask - 1;
      this._scan(starts[bin], starts[bin + width - maxi(over, 0)], own, x, z, limit);
      if (over > 0) this._scan(starts[0], starts[over], own, x, z, limit);
    }
  }

  _scan(start: int, end: int, own: int, x: float, z: float, limit: float): void {
    const spots: PackedFloat32Array = this._step.spots;
    const found: PackedInt32Array = this.slots;
    let count: int = this.count;
    if (count >= _Neighbours.MOST) return;
    let first: int = start;
    if (end - start > _Neighbours.LONGEST_RUN)
      first = clampi((own >> _Slot.SIZE_SHIFT) - (_Neighbours.LONGEST_RUN >> 1), start, end - _Neighbours.LONGEST_RUN);
    for (const slot of range(
      first << _Slot.SIZE_SHIFT,
      mini(end, first + _Neighbours.LONGEST_RUN) << _Slot.SIZE_SHIFT,
      _Slot.SIZE,
    )) {
      const way_x: float = spots[slot + _Slot.X] - x;
      const way_z: float = spots[slot + _Slot.Z] - z;
      // With no branch, since it could not be predicted.
      found[count] = slot;
      count += int(way_x * way_x + way_z * way_z < limit) & int(slot !== own);
    }
    this.count = count;
  }
}

export namespace _Neighbours {
  export const MOST: int = 128;
  export const FELT_RADII: float = 8.0;
  export const LONGEST_RUN: int = 48;
  /** Less than the girth of one who stands, so that one who has stepped aside can rest. */
  export const TOUCH: float = 0.85;
}
