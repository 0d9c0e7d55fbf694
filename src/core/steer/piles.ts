import { _Trig } from '../math/trig';
import { _Bins } from './bins';
import { _Slot } from './slot';
import { _Step } from './step';

/** Contacts would take minutes to part thousands who were put on one spot. So each leaps to its place in a spiral. */
export class _Piles extends RefCounted {
  leap_x: float = 0.0;
  leap_z: float = 0.0;
  _step: _Step;

  constructor(step: _Step) {
    super();
    this._step = step;
  }

  /** Returns whether it is in a pile. */
  find_leap(slot: int): boolean {
    const spots: PackedFloat32Array = this._step.spots;
    const number: int = slot >> _Slot.SIZE_SHIFT;
    const bins: _Bins = number < this._step.small.count ? this._step.small : this._step.large;
    const x: float = spots[slot + _Slot.X];
    const z: float = spots[slot + _Slot.Z];
    const bin: int = bins.find_bin(floori(x * bins.density), floori(z * bins.density));
    const first: int = bins.starts[bin];
    const end: int = bins.starts[bin + 1];
    if (end - first < _Piles.LEAST) return false;
    const radius: float = spots[slot + _Slot.RADIUS];
    const start: int = clampi(number, first, end - _Piles.LEAST) << _Slot.SIZE_SHIFT;
    let piled: int = 0;
    for (const other of range(start, start + _Piles.LEAST * _Slot.SIZE, _Slot.SIZE)) {
      const way: float = absf(spots[other + _Slot.X] - x) + absf(spots[other + _Slot.Z] - z);
      piled += int(way + absf(spots[other + _Slot.Y] - spots[slot + _Slot.Y]) < 2.0 * radius);
    }
    if (piled * 2 < _Piles.LEAST) return false;
    const rank: float = float(number - first);
    const distance: float = _Piles.SPACING * radius * sqrt(rank + 0.5);
    this.leap_x = distance * _Trig.cosine(rank * _Piles.GOLDEN_ANGLE);
    this.leap_z = distance * _Trig.sine(rank * _Piles.GOLDEN_ANGLE);
    return true;
  }
}

export namespace _Piles {
  /** More than can stand in one bin. */
  export const LEAST: int = 16;
  export const SPACING: float = 1.3;
  export const GOLDEN_ANGLE: float = 2.399963229728653;
}
